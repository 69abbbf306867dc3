"""What is read off a curve. The records are synthetic polylines, so each answer follows by hand."""

from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from support import run
from synthetic_curves import CORNERS, HEADINGS, polyline, refusal_of, result_of, warnings_of, write_record


@pytest.fixture
def read(tmp_path):
    def read(columns, *options, headings=HEADINGS):
        return result_of("curve", write_record(tmp_path / "curve.csv", columns, headings), *options)

    return read


@pytest.mark.parametrize(("along", "load"), [(1, 1), (-1, -1), (1, -1), (-1, 1)])
def test_signs_and_the_gauges_zero_do_not_matter(read, along, load):
    delta, F = polyline()
    result = read((along * delta - 755, load * F))
    assert (result["F_max"], result["deflection"], result["stiffness"]) == approx((10, 30, 0.5))
    assert result["residual_deflection"] is None
    assert not warnings_of(result)


def test_the_stiffness_is_the_secant_and_not_the_initial_slope(read):
    # 6 kN is reached at 5 + 20 / 4 mm.
    assert read(polyline(((0, 0), (5, 5), (25, 9), (40, 5))))["stiffness"] == approx(6 / 10)


def test_a_curve_that_softens_from_the_start_has_no_seating(read):
    delta = np.linspace(0, 40, 2001)
    result = read((delta, delta * np.exp(1 - delta / 10)))
    assert result["seating"] == approx(0, abs=1e-9)
    assert result["stiffness"] == approx(10 / 1.5 / 3.46982, rel=1e-4)  # x e^(1 − x) = 2/3 at 0.346982


def test_slack_is_taken_off_and_reported(read):
    result = read(polyline(((0, 0), (3, 0.1), (5, 0.5), (20, 8), (34, 10), (74, 4))))
    assert (result["seating"], result["stiffness"], result["deflection"]) == approx((4, 0.5, 30))
    assert "4 mm of seating" in warnings_of(result)["seating"]


def test_a_preload_is_a_real_load_with_its_deflection(read):
    result = read(polyline(((0, 1), (14, 8), (28, 10), (68, 4))))
    assert (result["F_max"], result["stiffness"], result["deflection"]) == approx((10, 0.5, 30))
    assert "load-offset" in warnings_of(result)


def test_a_gauge_that_is_zeroed_after_the_record_starts(read):
    delta, F = polyline()
    result = read((np.r_[[90] * 20, delta], np.r_[[0] * 20, F]), "--span", 2000)
    assert (result["F_failure"], result["stiffness"], result["deflection"]) == approx((10, 0.5, 30))


@pytest.mark.parametrize(
    "spikes",
    [
        {50: 30},
        {50: -99},
        {199: 10.3},
        {250: 12},
        {0: 40},
        {300: 40},
        {1: 40},
        {60: 30, 62: 30},
        {60: 30, 61: 25},
    ],
    ids=str,
)
def test_a_spike_is_flagged_and_never_the_peak(read, spikes):
    delta, F = polyline()
    F[list(spikes)] = list(spikes.values())
    result = read((delta, F))
    assert (result["F_max"], result["stiffness"]) == approx((10, 0.5))
    assert str(min(spikes) + 2) in warnings_of(result)["spike"]


def test_a_spike_at_the_moment_of_fracture_is_not_the_peak(read):
    delta, F = polyline(((0, 0), (20, 10)))
    result = read((np.r_[delta, 20.1, 21, 22, 23], np.r_[F, 12, 0.5, 0.4, 0.4]))
    assert result["F_max"] == approx(10)


def test_a_spike_of_the_gauge_does_not_trip_the_deformation_limit(read):
    delta, F = polyline()
    delta[40] = 500
    result = read((delta, F), "--span", 2000)
    assert result["F_failure"] == approx(10)
    assert "line 42" in warnings_of(result)["spike"]


@pytest.mark.parametrize(
    "loads", [[0, 2, 4, 6, 8, 10, 3, 2], [0, 5, 10, 5, 0], [0, 10, 9.7, 9.65, 9.6, 9.5], [0, 10, 4]]
)
def test_a_sharp_peak_in_a_few_readings_is_no_spike(read, loads):
    result = read((range(len(loads)), loads))
    assert result["F_max"] == 10
    assert "spike" not in warnings_of(result)


def test_noise_is_neither_spikes_nor_loops(read):
    delta, F = polyline(per_leg=3000)
    random = np.random.default_rng(7)
    result = read((delta + random.normal(0, 0.01, 9001), F + random.normal(0, 0.02, 9001)))
    assert (result["F_max"], result["stiffness"]) == approx((10, 0.5), rel=0.01)
    assert (result["unloadings"], warnings_of(result)) == ([], {})
    assert len(result["curve"]) <= 610
    assert max(load for _, load in result["curve"]) == result["F_max"]


def test_unloading_loops_give_residual_deflections_and_leave_the_secant_alone(read):
    loops = ((0, 0), (10, 5), (1, 0), (10, 5), (16, 8), (23, 9), (7, 1), (23, 9), (30, 10), (70, 4))
    result = read(polyline(loops))
    assert (result["F_max"], result["stiffness"], result["residual_deflection"]) == approx((10, 0.5, 5))
    assert [(each["F_from"], each["residual"]) for each in result["unloadings"]] == [
        approx((5, 1)),
        approx((9, 5)),
    ]
    assert not warnings_of(result)


def test_a_partial_unloading_gives_no_residual_deflection(read):
    result = read(polyline(((0, 0), (16, 8), (10, 5), *CORNERS[1:])))
    assert (len(result["unloadings"]), result["residual_deflection"]) == (1, None)


def test_a_drop_before_the_peak_and_a_test_without_failure_are_reported(read):
    warnings = warnings_of(read(polyline(((0, 0), (16, 8), (20, 6), (40, 10)))))
    assert "from 8 kN to 6 kN" in warnings["earlier-peak"]
    assert "no-failure" in warnings


def test_support_settlement_is_subtracted(read):
    delta, F = polyline()
    columns = (F, delta + 0.2 * F, 0.1 * F + 3, 0.3 * F - 2)
    named = ("Load [kN]", "Mid-span [mm]", "Support A [mm]", "Support B [mm]")
    nameless = ("Load [kN]", "W1 [mm]", "W2 [mm]", "W3 [mm]")
    assert read(columns, headings=named)["stiffness"] == approx(0.5)
    assert read(columns, "--settlement", "W2", "--settlement", "W3", headings=nameless)[
        "deflection"
    ] == approx(30)
    assert read(columns, "--settlement", "none", headings=named)["stiffness"] == approx(1 / 2.2)
    one_end = read(columns[:3], headings=named[:3])
    assert one_end["stiffness"] == approx(1 / 2.2)
    assert "Not subtracted" in warnings_of(one_end)["support-settlement"]


def test_a_member_fails_at_a_fiftieth_of_its_span_and_sheeting_is_warned(read):
    member, sheet = (read(polyline(), "--span", 1150, "--kind", kind) for kind in ("purlin", "sheeting"))
    assert (member["F_max"], member["F_failure"], member["deflection"]) == approx((10, 9, 23))
    assert (sheet["F_limit"], sheet["F_failure"], sheet["deflection"]) == approx((9, 10, 30))
    assert "deformation-limit" in warnings_of(sheet)
    assert read(polyline(), "--span", 1500)["F_limit"] is None


def test_a_member_whose_gauge_stops_early_counts_only_so_far(read):
    delta, F = polyline()
    delta[151:] = np.nan
    result = read((delta, F), "--span", 3000)
    assert (result["F_max"], result["F_failure"], result["stiffness"]) == approx((10, 9, 0.5))
    assert result["deflection_at_peak"] is None


def test_without_a_gauge_only_the_load_is_read(read):
    result = read(polyline(), "--span", 3000, headings=("Time [s]", "Load [kN]"))
    assert (result["F_max"], result["stiffness"], result["curve"]) == (10, None, [])
    assert [each["status"] for each in result["findings"]] == ["not-run", "not-run"]


def test_moment_and_rotation_follow_formulas_a3_and_a4(read):
    with_loop = (*CORNERS[:3], (50, 7), (40, 2), (50, 7), (70, 4), (62, 0))
    options = ("--span", 2000, "--rotation", "--settlement-distance", 100)
    gross = read(polyline(with_loop), *options)
    assert gross["moment_rotation"][-1] == approx([2 * (70 - 8) / 1000, 2])
    assert "e = 0" in warnings_of(gross)["support-settlement"]
    result = read(polyline(with_loop), *options, headings=("Net deflection [mm]", "Load [kN]"))
    theta, M = np.transpose(result["moment_rotation"])
    assert (theta[0], M[0]) == approx((0, 5))
    assert (theta[-1], M[-1]) == approx((2 * (70 - 8) / 900, 2))
    assert np.interp(2 * (50 - 14) / 900, theta, M) == approx(3.5)
    assert np.all(np.diff(theta) > 0)
    assert "40 % of F_max, and to 3.5 times" in warnings_of(result)["falling-branch"]


def test_text_and_plots(tmp_path):
    delta, F = polyline((*CORNERS, (62, 0)))
    F[50] = 30
    path = write_record(tmp_path / "curve.csv", (delta, F))
    plots = tmp_path / "load.svg", tmp_path / "rotation.svg"
    outcome = run("curve", path, "--span", 1150, "--steps", "--plot", plots[0], "--rotation-plot", plots[1])
    assert "F_max / (1.5 · δ_ser) = 10 / (1.5 · 13.333) = 0.5000 kN/mm" in outcome.stdout
    assert all(ElementTree.parse(each).getroot().tag.endswith("svg") for each in plots)
    drawing = plots[0].read_text(encoding="utf-8")
    for label in ("Peak 10 kN", "Secant 0.5 kN/mm", "At L/50: 9 kN", "Residual 62 mm", "Spike"):
        assert label in drawing


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--span", 3], "3 mm is not plausible"),
        (["--span", "nan"], "not plausible"),
        (["--rotation"], "option --span"),
        (["--span", 1000, "--settlement-distance", 500], "less than half"),
        (["--kind", "beam"], "option --kind"),
        (["--decimal", ";"], "option --decimal"),
        (["--plot", "curve.csv"], "end its name in .svg"),
        (["--displacement", "1", "--settlement", "1"], "named twice"),
    ],
)
def test_bad_options_are_refused(tmp_path, options, cause):
    assert cause in refusal_of("curve", write_record(tmp_path / "curve.csv", polyline()), *options)
