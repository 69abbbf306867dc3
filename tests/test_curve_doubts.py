"""Records that could give too high a load or stiffness, and files as spreadsheets save them. All synthetic."""

import numpy as np
import pytest
from pytest import approx

from loadspan import InputError
from loadspan.documents.html import render
from support import codes, nominal_rows, series
from synthetic_curves import (
    CORNERS,
    HEADINGS,
    polyline,
    refusal_of,
    result_of,
    rows_of,
    warnings_of,
    write_lines,
    write_record,
)

DELTA, LOAD = polyline()
BOTTOMS_OUT = (*CORNERS, (90, 14))
NOT_ZEROED = [(delta, F + 1) for delta, F in CORNERS]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.csv"


@pytest.fixture
def span_test(analyse, path):
    """On 8 m, the moment in kN·m is the load in kN."""

    def run(columns, headings=HEADINGS, settings=None, **typed):
        write_record(path, columns, headings)
        rows = nominal_rows([path.name], column="curve", span=8000, width=1000, **typed)
        return analyse(series=[series("single-span", rows, **settings or {})])

    return run


def load_of(analysis):
    return analysis.json["series"][0]["groups"][0]["specimens"][0]["R_obs"]


@pytest.mark.parametrize(
    "corners",
    [
        BOTTOMS_OUT,
        (*CORNERS, (90, 60)),
        (*CORNERS, (62, 0), (70, 4), (90, 14)),
        NOT_ZEROED,
        [(delta, F + 1) for delta, F in BOTTOMS_OUT],
    ],
)
def test_a_series_takes_the_lower_load_where_the_curve_leaves_a_doubt(span_test, corners):
    analysis = span_test(polyline(corners))
    assert load_of(analysis) == approx(10)
    assert "load-in-doubt" in codes(analysis, "warning")


def test_the_report_and_the_json_show_the_lower_load(span_test, path):
    assert "if in doubt" in render("test-report", span_test(polyline(BOTTOMS_OUT)).content)
    result = result_of("curve", path)
    assert (result["F_max"], result["F_safe"]) == approx((14, 10))


def test_a_typed_load_settles_the_doubt(span_test):
    analysis = span_test(polyline(BOTTOMS_OUT), F_max=14)
    assert load_of(analysis) == approx(14)
    assert "earlier-peak" in codes(analysis, "warning")


@pytest.mark.parametrize(
    "corners",
    [
        ((0, 0), (12, 6), (1, 0), (12, 6), *CORNERS[1:]),  # a loop
        ((0, 0), (3, 1.5), (3.1, 0.8), *CORNERS[1:]),  # the rig settles
        ((2, 1), *CORNERS[1:]),  # no row of zeros
        ((0, 1), *CORNERS[1:], (71, 0)),  # a preload, and a zero at the end
    ],
)
def test_an_ordinary_record_keeps_its_peak(span_test, corners):
    assert load_of(span_test(polyline(corners))) == approx(10)


@pytest.mark.parametrize(("lowest", "F_safe"), [(4, 10), (0, None)])
def test_without_a_gauge_only_a_fall_to_zero_is_an_unloading(path, lowest, F_safe):
    columns = polyline(((0, 0), (30, 10), (70, lowest), (90, 14)))
    assert result_of("curve", write_record(path, columns, ("Time [s]", "Load [kN]")))["F_safe"] == F_safe


def test_no_stiffness_is_read_off_the_rise_after_a_failure(path):
    assert result_of("curve", write_record(path, polyline((*CORNERS, (75, 60)))))["stiffness"] is None


def test_two_tests_below_one_header(path):
    result = result_of("curve", write_record(path, (np.r_[DELTA, DELTA], np.r_[LOAD, 1.2 * LOAD])))
    assert result["F_safe"] == approx(10)
    assert "line 303" in warnings_of(result)["curve-blocks"]


def test_a_burst_of_overflow_readings_is_not_the_peak(path):
    F = LOAD.copy()
    F[240:248] = 9999
    result = result_of("curve", write_record(path, (DELTA, F)))
    assert (result["F_max"], "spike" in warnings_of(result)) == (10, True)


@pytest.mark.parametrize(
    "headings",
    [
        ("Mid-span deflection", "Mid-span lateral"),
        ("Mid-span A", "Mid-span B"),
        ("Crosshead", "Lateral deflection"),
        ("LVDT 1", "Deflection at quarter point"),
        ("Deflection", "End slip left", "End slip right"),
    ],
)
def test_a_gauge_that_measures_something_else_does_not_stiffen_the_specimen(path, headings):
    columns = (LOAD, DELTA, *[0.1 * DELTA] * (len(headings) - 1))
    write_record(path, columns, ("Load [kN]", *(f"{each} [mm]" for each in headings)))
    assert result_of("curve", path)["stiffness"] == approx(0.5)


@pytest.mark.parametrize(("unit", "size"), [("kN", 1000), ("kip", 25.4)])
def test_metres_and_inches_without_a_unit_give_no_stiffness(path, unit, size):
    result = result_of("curve", write_record(path, (DELTA / size, LOAD), ("Deflection", f"Load [{unit}]")))
    assert result["stiffness"] is None
    assert "probably not in mm" in warnings_of(result)["curve-channels"]


@pytest.mark.parametrize(("first", "rows"), [(np.nan, 15), (0, 15), (np.nan, 40)])
def test_a_gauge_that_starts_late_does_not_stiffen_the_specimen(path, first, rows):
    delta = np.r_[[first] * rows, DELTA[rows:] - DELTA[rows - 1]]
    result = result_of("curve", write_record(path, (delta, LOAD)))
    assert (result["stiffness"], result["deflection_at_peak"]) == approx((0.5, 30))
    assert ("readings-missing" in warnings_of(result)) == (rows == 40)


@pytest.mark.parametrize("cell", ["#DIV/0!", "inf", "ca. 0", "\uff10"])
def test_a_first_row_that_is_not_read_is_named(path, cell):
    write_lines(path, [",".join(HEADINGS), f"{cell},0", *rows_of(DELTA[1:], LOAD[1:])])
    assert "line 2" in warnings_of(result_of("curve", path))["lines-skipped"]


def test_a_unit_in_the_title_is_not_overruled(path):
    write_lines(path, ["Charges en daN", "Flèche,Charge", *rows_of(DELTA, 9 * LOAD)])
    assert "line 1 names another than kN" in refusal_of("curve", path)
    assert result_of("curve", path, "--load", "Charge [daN]")["F_max"] == approx(0.9)


@pytest.mark.parametrize(
    "header",
    [
        '"Deflection\n[mm]","Load\n[N]"',
        '"Mid-span\r\ndeflection\r\n(mm)",Load (N)',
        "Deflection {mm},Load <N>",
        "Max deflection [mm],Load step [N]",
        "End shortening [mm],Load [N]",
        "x,F [N]",
        "Deflection [mm],Load [N],,Fmax,10000",
    ],
)
def test_usual_headers(path, header):
    result = result_of("curve", write_lines(path, [header, *rows_of(DELTA, 1e3 * LOAD)]))
    assert (result["F_max"], result["stiffness"], result["points"]) == approx((10, 0.5, 301))
    assert result["trace"][0]["formula"].endswith(f"line {202 + header.count(chr(10))}")


def test_a_note_beside_the_table(path):
    rows = [f"{row},,," for row in rows_of(DELTA, LOAD)]
    rows[1] = rows[1].replace(",,,", ",,Fmax,99")
    result = result_of("curve", write_lines(path, ["Deflection [mm],Load [kN],,,", *rows]))
    assert (result["F_max"], result["points"]) == (10, 301)


@pytest.mark.parametrize(
    ("headings", "is_read"),
    [(("Displacement", "Load"), True), (("Displacement", "Load", "Time"), False)],
)
def test_a_plain_pair_of_columns_gives_the_stiffness(span_test, headings, is_read):
    analysis = span_test((DELTA, LOAD, np.arange(301))[: len(headings)], headings)
    assert bool(analysis.content.series[0].stiffness) == is_read
    assert "mid-span-gauge" in codes(analysis, "warning")


def test_gauges_inside_the_span_are_not_subtracted_in_a_span_test(span_test):
    with pytest.raises(InputError, match="settlement_distance: belongs to an internal-support test"):
        span_test((DELTA, LOAD), settings={"settlement_distance": 100})


@pytest.mark.parametrize(("F_test", "warns"), [(39, False), (45, True)])
def test_a_held_load_that_the_curve_does_not_reach(analyse, path, F_test, warns):
    write_record(path, polyline([(0, 0), (30, 30), (1, 0), (40, 37), (3, 0)]))
    loads = {"G_self": 2, "G_other": 10, "Q": 20, "F_test": F_test, "hold_minutes": 60}
    rows = nominal_rows([path.name], column="curve", **loads)
    analysis = analyse(product={"kind": "member"}, tables=[], series=[series("acceptance", rows, None)])
    assert ("typed-differs" in codes(analysis, "warning")) == warns


STRAIN, STRESS = polyline([(0, 0), (340 / 2100, 340), (2, 340), (15, 450), (20, 400)])


def test_a_deformation_beside_a_stress_is_a_strain(path):
    write_record(path, (STRAIN, STRESS), ("Déformation", "Contrainte"))
    assert result_of("coupon", path)["R_p02"] == approx(340)


@pytest.mark.parametrize(("area", "warns"), [({}, True), ({"area": 14}, False)])
def test_the_machines_own_area_may_include_the_coating(analyse, path, area, warns):
    write_record(path, (STRAIN, STRESS, 14 * STRESS), ("Strain [%]", "Stress [MPa]", "Load [N]"))
    row = {"t_nom": 0.75, "t_obs": 0.71, "R_obs": 3, "coil": 7}
    analysis = analyse(
        series=[series("single-span", [row], coupons=[{"coil": 7, "file": path.name, **area}])]
    )
    assert ("coupon-dimensions" in codes(analysis, "warning")) == warns
