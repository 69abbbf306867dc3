"""Series whose values come from recorded curves and coupons. The records are synthetic polylines."""

import hashlib

import numpy as np
import pytest
from pytest import approx

from loadspan import InputError
from loadspan.documents.html import render
from support import codes, declared, nominal_rows, series

MEMBER = {"kind": "member"}


def record(path, corners, heading="Deflection [mm],Load [kN]"):
    steps = np.linspace(0, len(corners) - 1, 200 * (len(corners) - 1) + 1)
    points = np.transpose(
        [np.interp(steps, range(len(corners)), axis) for axis in zip(*corners, strict=True)]
    )
    np.savetxt(path, points, "%.6f", ",", header=heading, comments="")
    return path.name


@pytest.fixture
def specimen(tmp_path):
    def row(corners, name="a.csv", **columns):
        (nominal,) = nominal_rows([record(tmp_path / name, corners)], column="curve", **columns)
        return nominal

    return row


def result(analysis):
    return analysis.json["series"][0]["groups"][0]["specimens"][0]


TO_FAILURE = [(0, 0), (40, 8), (55, 9), (70, 5)]


def test_a_curve_gives_the_failure_load_and_the_stiffness(analyse, specimen, tmp_path):
    analysis = analyse(series=[series("single-span", [specimen(TO_FAILURE, span=3000, width=900)])])
    body = analysis.json["series"][0]
    assert result(analysis)["R_obs"] == approx(9 * 3 / 8 / 0.9)
    I = body["stiffness"]["groups"][0]["specimens"][0]["R_obs"]
    assert approx(5 * 200 * 3000**3 / (384 * 210_000) / 0.9) == I
    assert body["files"] == {"a.csv": hashlib.sha256((tmp_path / "a.csv").read_bytes()).hexdigest()}
    assert render("test-report", analysis.content).count('alt="Load against deflection"') == 1


@pytest.mark.parametrize(("typed", "counts", "warns"), [(9.05, 9, False), (10, 9, True), (8, 8, True)])
def test_of_a_typed_and_a_recorded_load_the_lower_counts(analyse, specimen, typed, counts, warns):
    analysis = analyse(
        series=[series("single-span", [specimen(TO_FAILURE, span=3000, width=1000, F_max=typed)])]
    )
    assert result(analysis)["R_obs"] == approx(counts * 3 / 8)
    assert ("typed-differs" in codes(analysis, "warning")) == warns


@pytest.mark.parametrize("typed", [{}, {"F_max": 9, "deflection": 55}])
def test_a_member_stops_at_a_fiftieth_of_its_span_once(analyse, specimen, typed):
    analysis = analyse(
        product=MEMBER, series=[series("single-span", [specimen(TO_FAILURE, span=2000, **typed)])]
    )
    assert result(analysis)["R_obs"] == approx(8 * 2 / 8, rel=1e-4)
    assert codes(analysis, "warning") == {"deformation-limit"}


@pytest.mark.parametrize(
    ("settings", "is_read"),
    [({}, False), ({"loading": "central"}, True), ({"displacement_channels": "Stroke"}, True)],
)
def test_the_machines_travel_gives_no_stiffness_unasked(analyse, specimen, tmp_path, settings, is_read):
    row = specimen(TO_FAILURE, span=3000, width=900)
    record(tmp_path / "a.csv", TO_FAILURE, "Stroke [mm],Load [kN]")
    analysis = analyse(series=[series("single-span", [row], **settings)])
    assert bool(analysis.content.series[0].stiffness) == is_read
    assert ("mid-span-gauge" in codes(analysis, "warning")) != is_read


def mid_span_over_travel(places):
    """By superposition, for equal loads at these fractions of a simple span."""
    a = np.array(places)

    def deflection(x):
        near, far = np.minimum(a, x), 1 - np.maximum(a, x)
        return (near * far * (1 - near**2 - far**2)).sum()

    return deflection(0.5) / np.mean([deflection(x) for x in a])


@pytest.mark.parametrize(
    ("test", "settings", "places"),
    [
        ("single-span", {}, (np.arange(200) + 0.5) / 200),
        ("single-span", {"loading": "third-points"}, [1 / 3, 2 / 3]),
        ("single-span", {"loading": "quarter-points"}, [1 / 4, 3 / 4]),
        ("bending", {}, [0.4, 0.6]),
    ],
)
def test_a_plain_displacement_is_read_as_the_travel_of_the_loads(
    analyse, specimen, tmp_path, test, settings, places
):
    row = specimen(TO_FAILURE, span=2000, load_distance=800)
    record(tmp_path / "a.csv", TO_FAILURE, "Displacement [mm],Load [kN]")
    for stated, ratio in (({}, mid_span_over_travel(places)), ({"displacement_channels": 1}, 1)):
        analysis = analyse(product=MEMBER, tables=[], series=[series(test, [row], **settings, **stated)])
        values = analysis.content.series[0].file.specimens[0].values
        # The record rises by 200 N/mm, and L/50 is 40 mm.
        assert (values["stiffness"], values["F_max"]) == approx((200 / ratio, 8000 / ratio), rel=1e-3)
        assert ("mid-span-gauge" in codes(analysis, "warning")) == (not stated)


def greatest_over_mean_deflection_of_two_spans():
    x = (np.arange(2000) + 0.5) / 2000
    deflection = x - 3 * x**3 + 2 * x**4  # of a propped cantilever under an even load
    return deflection.max() / deflection.mean()


@pytest.mark.parametrize(
    ("test", "direction", "ratio"),
    [
        ("double-span", "down", greatest_over_mean_deflection_of_two_spans()),
        ("prototype-failure", None, mid_span_over_travel((np.arange(200) + 0.5) / 200)),
    ],
)
def test_a_machines_travel_does_not_hide_a_deflection_beyond_the_limit(
    analyse, specimen, tmp_path, test, direction, ratio
):
    row = specimen(TO_FAILURE, span=2000, bearing=60)
    record(tmp_path / "a.csv", TO_FAILURE, "Crosshead [mm],Load [kN]")
    for stated, F_max in (({}, 8000 / ratio), ({"displacement_channels": 1}, 8000)):
        analysis = analyse(product=MEMBER, tables=[], series=[series(test, [row], direction, **stated)])
        assert analysis.content.series[0].file.specimens[0].values["F_max"] == approx(F_max, rel=1e-3)
        assert ("mid-span-gauge" in codes(analysis, "warning")) == (not stated)


@pytest.mark.parametrize(("place", "is_read"), [("Quarter point", False), ("Load point", True)])
def test_under_a_central_load_a_gauge_elsewhere_gives_no_stiffness(
    analyse, specimen, tmp_path, place, is_read
):
    row = specimen(TO_FAILURE, span=3000, width=900)
    record(tmp_path / "a.csv", TO_FAILURE, f"{place} deflection [mm],Load [kN]")
    analysis = analyse(series=[series("single-span", [row], loading="central")])
    assert bool(analysis.content.series[0].stiffness) == is_read


def test_a_stainless_member_deflects_in_its_table_as_in_its_test(analyse):
    rows = nominal_rows([9.0, 9.1], column="F_max", span=2000, stiffness=0.2, t_obs=0.75)
    analysis = analyse(
        product=MEMBER | {"grade": None, "f_yb": 320, "stainless": True},
        table={"deflection_limits": [200]},
        series=[series("single-span", rows)],
        declared=[declared(V=50, R_end=50)],
    )
    assert analysis.cell(200)["q_sls"] == approx(0.2 * 10 / 2)


def test_a_joint_that_is_slack_up_to_its_slip_limit_is_refused(analyse, specimen):
    row = specimen([(0, 0), (4, 0), (5, 3), (9, 4), (12, 1)], fasteners=1)
    with pytest.raises(InputError, match="no load is recorded within slip_limit = 3 mm"):
        analyse(series=[series("fastener-shear", [row], None, slip_limit=3)])


def test_a_lower_recorded_load_does_not_raise_the_support_moment(analyse, specimen):
    row = specimen(TO_FAILURE, span=3000, width=1000, bearing=60, F_max=10, R_middle=6)
    analysis = analyse(series=[series("double-span", [row])])
    assert result(analysis)["R_obs"] == approx(5.4)
    assert list(analysis.content.series[0].levers.values()) == approx([3000 * (12 - 10) / 4 / 6])


def test_a_falling_branch_gives_the_moment_rotation_curve(analyse, specimen):
    row = specimen([(0, 0), (5, 10), (32, 4)], span=600, width=800, bearing=60)
    (curve,) = analyse(series=[series("internal-support", [row])]).content.series[0].rotations.values()
    # At 4 kN the elastic deflection is 2 mm: formula A.4.
    assert (curve.theta[-1], curve.M_k[-1]) == approx((2 * (32 - 2) / 300, 0.9 * 4000 * 150 / 800), rel=1e-3)


def test_the_restraint_is_read_at_a_tenth_of_the_height(analyse, specimen):
    row = specimen([(0, 0), (10, 0.2), (30, 0.3)], length=1000, height=200)
    analysis = analyse(product=MEMBER, tables=[], series=[series("torsional-restraint", [row])])
    assert result(analysis)["R_obs"] == approx(0.25 / 1 / 0.02, rel=1e-3)
    assert "no-failure" not in codes(analysis, "warning")


@pytest.mark.parametrize(("limit", "F"), [(None, 4), (3, 3.25), (20, 4)])
def test_a_slip_limit(analyse, specimen, limit, F):
    row = specimen([(0, 0), (1, 3), (9, 4), (12, 1)], fasteners=1)
    assert result(analyse(series=[series("fastener-shear", [row], None, slip_limit=limit)]))[
        "R_obs"
    ] == approx(F, rel=1e-3)


@pytest.mark.parametrize("typed", [{}, {"deflection": 30, "residual": 3}])
def test_the_residual_deflection_of_an_acceptance_test(analyse, specimen, typed):
    loads = {"G_self": 2, "G_other": 10, "Q": 20, "F_test": 39, "hold_minutes": 60}
    row = specimen([(0, 0), (20, 25), (32, 30), (8, 0), (45, 37), (12, 0)], **loads, **typed)
    analysis = analyse(product=MEMBER, tables=[], series=[series("acceptance", [row], None)])
    (proof,) = analysis.json["series"][0]["specimens"]
    assert (proof["passed"], proof["trace"][-1]["value"]) == (False, approx(8 / 32, rel=1e-3))


def test_one_curve_for_two_specimens_fails(analyse, specimen):
    rows = [specimen(TO_FAILURE, span=3000, width=width) for width in (900, 901)]
    assert "duplicate-results" in codes(analyse(series=[series("single-span", rows)]))


def test_only_an_excluded_specimen_may_lack_its_curve(analyse, specimen):
    row = specimen(TO_FAILURE, span=3000, width=900)
    lost = row | {"curve": "lost.csv"}
    analysis = analyse(series=[series("single-span", [row, lost | {"exclude": "No record"}])])
    assert analysis.json["series"][0]["groups"][0]["n"] == 1
    with pytest.raises(InputError, match="line 3, column curve: there is no file"):
        analyse(series=[series("single-span", [row, lost])])


def coupons(folder):
    corners = {f: [(0, 0), (f / 2100, f), (2, f), (15, 450), (20, 400)] for f in (340, 364)}
    heading = "Strain [%],Stress [MPa]"
    return [{"coil": 7, "file": record(folder / f"c{f}.csv", each, heading)} for f, each in corners.items()]


@pytest.mark.parametrize(
    ("typed", "f_yb_obs"), [({}, 352), ({"f_yb_obs": 330}, 352), ({"f_yb_obs": 384}, 384)]
)
def test_the_yield_strength_is_the_mean_of_the_coils_coupons(analyse, tmp_path, typed, f_yb_obs):
    row = {"t_nom": 0.75, "t_obs": 0.71, "R_obs": 3, "coil": 7, **typed}
    analysis = analyse(series=[series("single-span", [row], coupons=coupons(tmp_path))])
    assert result(analysis)["mu_R"] == approx(f_yb_obs / 320)
    assert ("typed-differs" in codes(analysis, "warning")) == bool(typed)
    assert set(analysis.json["series"][0]["files"]) == {"c340.csv", "c364.csv"}
    assert render("test-report", analysis.content).count('alt="Stress against strain"') == 2


def test_a_coil_without_coupons_is_refused(analyse, tmp_path):
    row = {"t_nom": 0.75, "t_obs": 0.71, "R_obs": 3, "coil": 8}
    with pytest.raises(InputError, match="line 2, column coil: unknown coil '8'"):
        analyse(series=[series("single-span", [row], coupons=coupons(tmp_path))])


def test_a_series_takes_the_file_settings_and_the_further_statistics(analyse):
    rows = nominal_rows([3.0, 3.02, 2.98, 3.01, 2.99, 3.9], column="Mu")
    analysis = analyse(series=[series("single-span", rows, columns={"R_obs": "Mu"}, annex_d="log-normal")])
    assert [each["method"] for each in analysis.json["series"][0]["statistics"]] == ["annex-d-log-normal"]
    assert "outlier" in codes(analysis, "warning")
    assert "no load table rests on these values" in render("test-report", analysis.content)
