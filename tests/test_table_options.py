"""Fasteners, load patterns, overhangs, redistribution, calibration and the inverse table, against hand statics."""

import csv
import math

import pytest
from pytest import approx

import loadspan
from profiles import DECK, section_values
from support import (
    APPROVAL,
    T40,
    codes,
    declared,
    giving,
    nominal_rows,
    scattered,
    series,
    write_csv,
    write_project,
)

STRONG = {"M_span": 400, "M_support": 400, "V": 900, "R_end": 900, "R_support": 900}
UP = declared(direction="up", **STRONG)
SCREWS = {"d": 6.3, "d_w": 16, "t_sup": 4, "f_u_sup": 360, "thread_pitch": 1.8}
F_P = 0.5 * 16 * 0.71 * 390  # N, pull-through under repeated wind


def uplift(analyse, fasteners, table=None, values=(), **settings):
    bending = declared(direction="up", M_span=400, M_support=400, V=900, **dict(values))
    return analyse(
        section=T40,
        fasteners=fasteners,
        declared=[bending],
        table={"directions": ["up"]} | (table or {}),
        **settings,
    )


@pytest.mark.parametrize(
    ("rules", "change", "per_trough"),
    [
        ("en-2006", {}, F_P),
        ("en-2006", {"repeated_wind": False}, 2 * F_P),
        ("en-2006", {"position": "off-centre"}, 0.9 * F_P),
        ("en-2006", {"position": "two"}, 1.4 * F_P),
        ("env", {"t_sup": 1.2}, 0.65 * 6.3 * 1.2 * 360),
        ("en-2006", {"t_sup": 1.2}, 0.45 * 6.3 * 1.2 * 360),
        ("en-2006", {"t_sup": 1.2, "thread_pitch": 1.2}, 0.65 * 6.3 * 1.2 * 360),
        ("en-2006", {"t_sup": 1.2, "thread_pitch": None}, 0.45 * 6.3 * 1.2 * 360),
    ],
)
def test_screws_limit_uplift(analyse, rules, change, per_trough):
    analysis = uplift(analyse, SCREWS | change, {"systems": [1, 2]}, rules=rules)
    R_d = per_trough / 200 / 1.25
    assert not codes(analysis)
    assert [(cell["q_uls"], cell["governs"], cell["source"]) for cell in analysis.cells] == [
        (approx(R_d), "fasteners", "calculated"),
        (approx(R_d / 2.5), "fasteners", "calculated"),
    ]


def test_every_other_rib_halves_the_screws_and_the_supports(analyse):
    analysis = uplift(analyse, SCREWS, {"fastened_every": 2})
    assert analysis.cell()["q_uls"] == approx(F_P / 400 / 1.25)
    assert [analysis.capacity(name, direction="up")["R_k"] for name in ("M_span", "M_support", "V")] == [
        400,
        200,
        450,
    ]


def test_a_declared_screw_counts_before_a_calculated_one(analyse):
    cell = uplift(analyse, SCREWS | {"position": "two"}, values={"F_pull": 3, "gamma_M": 1.33}).cell()
    assert (cell["q_uls"], cell["source"]) == (approx(1.4 * 3 / 0.2 / 1.33), "declared")


@pytest.mark.parametrize(
    ("screws", "failed"),
    [(SCREWS | {"t_sup": 0.8}, {"out-of-range", "not-covered"}), ({"d": 6.3}, {"not-covered"})],
)
def test_screws_that_cannot_be_calculated_leave_a_blank(analyse, screws, failed):
    analysis = uplift(analyse, screws)
    assert (codes(analysis), analysis.cell()["q_uls"]) == (failed, None)


def test_several_bearings_make_a_table_each(analyse):
    values = [declared(**STRONG | {"R_support": 10}), declared(R_support=20, internal_bearing=160)]
    analysis = analyse(declared=values, table={"systems": [2], "internal_bearing": [60, 160]})
    assert [(cell["table"], cell["q_uls"]) for cell in analysis.cells] == [
        ("roof (40/60)", approx(4)),
        ("roof (40/160)", approx(8)),
    ]


# Spans of 2 m. One of two loaded: M = 49/512 q L², R_end = 7/16 q L. Two of three: M = 7/60 q L², R = 1.2 q L.
@pytest.mark.parametrize(
    ("system", "weak", "q_uls"),
    [
        (2, {"M_span": 2}, 2 / (4 * 49 / 512)),
        (2, {"R_end": 7}, 8),
        (3, {"M_support": 2}, 2 / (4 * 7 / 60)),
        (3, {"R_support": 12}, 5),
    ],
)
def test_the_worst_pattern(analyse, system, weak, q_uls):
    analysis = analyse(
        declared=[declared(**STRONG | weak), UP], table={"systems": [system], "pattern": "worst"}
    )
    assert (analysis.cell()["q_uls"], analysis.cell()["governs"]) == (approx(q_uls), *weak)


def test_the_own_weight_stays_on_every_span(analyse):
    values = declared(**STRONG | {"R_end": 7}, g=1, I_cm4=10)
    table = {"systems": [2], "pattern": "worst", "self_weight": True, "deflection_limits": [200]}
    analysis = analyse(declared=[values, UP], table=table)
    assert analysis.cell()["q_allow"] == approx((7 - 1.35 * 2 * 3 / 8) / (1.5 * 2 * 7 / 16))
    # With M = (2 g + q) L² / 16 at the middle support, on a fine grid.
    q, EI = analysis.cell(200)["q_allow"], 21
    deflections = (
        (q + 1) * x * (8 - 4 * x**2 + x**3) / 24 - (2 + q) / 4 * x * (4 - x**2) / 12
        for x in (n / 1000 for n in range(2000))
    )
    assert max(deflections) / EI == approx(2 / 200, rel=1e-5)


def test_a_support_that_lifts_under_a_pattern_is_checked_for_its_pull(analyse):
    table = {"systems": [2], "pattern": "worst"}
    assert codes(analyse(declared=[declared(**STRONG)], table=table)) == {"fasteners-not-checked"}
    cell = analyse(declared=[declared(**STRONG), declared(direction="up", R_end=0.5)], table=table).cell()
    assert (cell["q_uls"], cell["governs"]) == (approx(0.5 * 16 / 2), "R_end")


def test_an_overhang_bends_its_support_and_unequal_shears_shorten_the_bearing(analyse):
    table = {"overhangs_m": [0, 0.5], "end_bearing": 60}
    cell = analyse(declared=[declared(**STRONG | {"M_support": 0.5})], table=table).cell()
    assert (cell["q_uls"], cell["governs"]) == (approx(4), "M_support")
    # The shears are 1.0625 q and 0.5 q, so β_V = 0.36 and l_a = 10 mm.
    cell = analyse(declared=[declared(**STRONG | {"R_support": 10})], table=table).cell()
    assert cell["q_uls"] == approx(
        10 * (0.5 + math.sqrt(0.2 / 0.71)) / (0.5 + math.sqrt(1.2 / 0.71)) / 1.5625
    )


def test_a_short_overhang_is_still_an_end_support(analyse):
    cell = analyse(
        declared=[declared(**STRONG | {"R_end": 2.2})], table={"overhangs_m": [0.1, 0.1], "end_bearing": 60}
    ).cell()
    assert (cell["q_uls"], cell["governs"]) == (approx(2), "R_end")


def test_a_point_load_acts_with_the_even_one(analyse):
    analysis = analyse(
        declared=[declared(**STRONG | {"M_span": 2}, I_cm4=10)],
        table={"point_load": 1.0, "deflection_limits": [200]},
    )
    assert analysis.cell()["q_allow"] == approx((2 - 1.5 * 2 / 4) * 8 / 4 / 1.5)
    assert analysis.cell(200)["q_allow"] == approx((0.01 * 21 - 8 / 48) * 384 / (5 * 16))


def test_the_web_under_a_point_load_is_checked(analyse):
    R_d = 4 * (0.5 + math.sqrt(0.2 / 0.71)) / (0.5 + math.sqrt(1.2 / 0.71))
    values = [declared(**STRONG | {"M_span": 2, "R_support": 4})]
    cell = analyse(declared=values, table={"point_load": 1.0}).cell()
    assert (cell["q_uls"], cell["governs"]) == (approx((2 * (1.25 - 1.5 / R_d) - 0.75) * 2), "M+R")
    assert analyse(declared=values, table={"point_load": 2.0}).cell()["q_allow"] is None


def hinge(analyse, tmp_path, curve, M_span=2.0, redistribution=True, **table):
    """Two spans of 4 m on a support with M_k = 2 up to R = 40, which keeps 0.9 times the curve's moment."""
    write_csv(tmp_path / "curve.csv", [{"theta": theta, "M": M} for theta, M in curve])
    rows = giving(40, column="F_max", span=200, width=1000, bearing=60, moment_rotation="curve.csv")
    values = declared(M_span=M_span, V=900, R_end=900, I_cm4=20)
    table = {"systems": [2], "spans_m": [4.0], "redistribution": redistribution} | table
    return analyse(series=[series("internal-support", rows)], declared=[values], table=table)


def test_redistribution_to_the_mechanism_of_an_end_span(analyse, tmp_path):
    M, M_span = 1.8, 1.6
    mechanism = 2 * (math.sqrt(M_span) + math.sqrt(M_span + M)) ** 2 / 16
    cell = hinge(analyse, tmp_path, [(0, 2), (0.1, 2)], M_span).cell()
    assert cell["governs"] == "M_span"
    assert mechanism * 0.998 < cell["q_uls"] <= mechanism
    assert hinge(analyse, tmp_path, [(0, 2), (0.1, 2)], M_span, redistribution=False).cell()[
        "q_uls"
    ] == approx(1)


def test_redistribution_ends_with_the_rotation_tested(analyse, tmp_path):
    cell = hinge(analyse, tmp_path, [(0, 2), (0.02, 2)], 5).cell()
    assert (cell["q_uls"], cell["governs"]) == (approx(12 * 42 * 0.02 / 64 + 8 * 1.8 / 16), "M+R")


def test_redistribution_stops_short_of_yielding_in_service(analyse, tmp_path):
    assert hinge(analyse, tmp_path, [(0, 2), (0.3, 2)], 50).cell()["q_allow"] == approx(0.9 * 8 * 2 / 16)


def test_a_brittle_support_keeps_its_elastic_load(analyse, tmp_path):
    assert hinge(analyse, tmp_path, [(0, 2), (0.005, 0.2), (0.2, 0.1)], 1.5).cell()["q_uls"] == approx(1)


def test_redistribution_without_a_curve_warns_and_stays_elastic(analyse):
    analysis = analyse(
        declared=[declared(**STRONG | {"M_support": 2}, I_cm4=20)],
        table={"systems": [2], "redistribution": True},
    )
    assert (codes(analysis, "warning"), analysis.cell()["q_uls"]) == ({"redistribution"}, approx(4))


def double_span(analyse, rows, values, **table):
    table = {"systems": [2, 3], "spans_m": [2.9, 3.0, 3.06, 3.1]} | table
    return analyse(series=[series("double-span", rows)], declared=[declared(**values)], table=table)


def test_a_double_span_failure_load_holds_for_that_system_and_span_alone(analyse):
    analysis = double_span(
        analyse, giving(12, column="F_max", span=3000, width=1000, bearing=60), {"R_end": 900, "V": 900}
    )
    filled = {
        (cell["system"], cell["span_m"]): (cell["q_uls"], cell["not_checked"])
        for cell in analysis.cells
        if cell["q_uls"]
    }
    assert filled == {(2, 3.0): (approx(2), "service"), (2, 3.06): (approx(2 / 1.02**2), "service")}


def test_a_double_span_test_counts_even_where_it_is_lower_and_blanks_without_a_value(analyse):
    columns = {"column": "F_max", "span": 3000, "width": 1000, "bearing": 60}
    assert double_span(analyse, giving(12, **columns), STRONG).cell(system=2, span_m=3.0)["q_uls"] == approx(
        2
    )
    analysis = double_span(analyse, scattered(around=12, **columns), STRONG)
    assert [analysis.cell(system=2, span_m=L)["q_uls"] is None for L in (3.0, 3.1)] == [True, False]


def test_a_measured_middle_reaction_is_a_point_of_the_envelope(analyse):
    rows = giving(12, column="F_max", span=3000, width=1000, bearing=60, R_middle=7)
    # M = 3 · (14 − 12) / 4 = 1.5, which caps the elastic moment.
    assert double_span(analyse, rows, STRONG).cell(system=2, span_m=3.0)["q_uls"] == approx(8 * 1.5 / 9)


def calculated_moment(folder, t, f_yb):
    product = {"grade": None, "f_yb": f_yb, "f_u": 500}
    return section_values(folder / "alone", DECK, round(t + 0.04, 4), product=product)[0]["down M_span"]


def test_the_family_model_calibrates_the_calculation_and_carries_it_between_thicknesses(analyse, tmp_path):
    specimens = [
        (0.75, 0.70, 360, 1.08),
        (0.75, 0.73, 300, 1.12),
        (1.25, 1.2, 350, 1.09),
        (1.25, 1.24, 380, 1.11),
    ]
    rows = [
        {"t_nom": t_nom, "t_obs": t, "f_yb_obs": f, "R_obs": ratio * calculated_moment(tmp_path, t, f)}
        for t_nom, t, f, ratio in specimens
    ]
    tests = [series("single-span", rows, family="model", annex_d="model", v_rt=0.08)]
    analysis = analyse(product={"thicknesses": [0.75, 0.88, 1.25, 1.5]}, section=DECK, series=tests)
    factor = 1.1 * (1 - 2.63 * math.sqrt(0.001 / 3) / 1.1)
    for t_nom, expected, source in [
        (0.75, factor, "tested"),
        (0.88, factor, "tested"),
        (1.5, 1, "calculated"),
    ]:
        capacity = analysis.capacity("M_span", t_nom)
        assert (capacity["R_k"], capacity["source"]) == (
            approx(expected * calculated_moment(tmp_path, t_nom - 0.04, 320)),
            source,
        )
    assert [trial["mean_ratio"] for trial in analysis.json["trials"]] == approx([1.1, 1.1])
    assert loadspan.build(tmp_path, pdf=False).failed is False


def test_the_family_model_has_no_values_outside_the_calculations_range(analyse):
    analysis = analyse(
        section=T40 | {"radius": 8}, series=[series("end-support", giving(7, bearing=40), family="model")]
    )
    assert "out-of-range" in codes(analysis)
    assert analysis.cell()["q_uls"] is None


@pytest.mark.parametrize(("results", "status"), [([2.3, 2.4], "warning"), ([2.35, 2.5], "passed")])
def test_a_calculation_above_the_tests_is_flagged(analyse, results, status):
    assert "calculation-above-tests" in codes(
        analyse(section=T40, series=[series("single-span", nominal_rows(results))]), status
    )


@pytest.mark.parametrize("options", [{}, {"pattern": "worst"}])
def test_the_inverse_table_inverts_the_direct_one(tmp_path, options):
    table = {
        "systems": [1, 3],
        "deflection_limits": [300],
        "internal_bearing": 160,
        "self_weight": True,
    } | options
    inverse = table | {"spans_m": [2.5, 4.0, 7.0], "load_unit": "daN", "loads": [20, 100, 175, 300, 900]}
    loadspan.build(write_project(tmp_path / "inverse", declared=[APPROVAL, UP], table=inverse), pdf=False)
    every_cm = table | {"spans_m": {"from": 2.5, "to": 7.0, "step": 0.01}}
    cells = loadspan.build(
        write_project(tmp_path / "direct", declared=[APPROVAL, UP], table=every_cm), pdf=False
    ).cells.fillna(0)
    rows = list(csv.DictReader((tmp_path / "inverse/reports/span-tables.csv").read_text().splitlines()))
    assert len(rows) == 20
    for row in rows:
        carrying = cells.query(
            f"system == {row['system']} and deflection_limit == {row['deflection_limit'] or 0} and q_allow >= {row['q']}"
        )
        assert row["span_m"] == ("" if carrying.empty else str(carrying.span_m.max()))
        assert (row["governs"] == "range") == (row["span_m"] == "7.0")
    assert {row["q"] for row in rows} == {"0.2", "1.0", "1.75", "3.0", "9.0"}


def test_the_limiting_span_for_foot_traffic_is_marked(tmp_path):
    values = APPROVAL | {"walkable_single_m": 4.0, "walkable_multi_m": 5.0}
    table = {"spans_m": [4.0, 5.0, 6.0], "systems": [1, 2], "internal_bearing": 160}
    loadspan.build(write_project(tmp_path, declared=[values], table=table), pdf=False)
    assert (tmp_path / "reports/load-tables.html").read_text(encoding="utf-8").count(
        'class="declared unwalkable"'
    ) == 3


def test_a_low_double_span_test_lowers_the_calculation_at_other_spans(analyse):
    rows = giving(7, column="F_max", span=3000, width=1000, bearing=60)
    analysis = analyse(
        section=T40, series=[series("double-span", rows)], table={"systems": [2], "spans_m": [3.0, 3.1]}
    )
    assert "calculation-above-tests" in codes(analysis, "warning")
    assert (
        7 / 6 / 1.07
        < analysis.cell(span_m=3.1)["q_uls"]
        < analysis.cell(span_m=3.0)["q_uls"]
        == approx(7 / 6)
    )


def test_a_point_load_cripples_a_stiffened_web_from_the_top_flange(analyse, tmp_path):
    R_d = section_values(tmp_path / "alone", DECK | {"turned_over": True}, flags=["--bearing", 10])[0][
        "down R_support"
    ]
    loads = [
        analyse(
            section=DECK,
            declared=[declared(M_span=400)],
            table={"point_load": share * R_d / 1.5, "internal_bearing": 160, "end_bearing": 40},
        ).cell()["q_uls"]
        for share in (0.999, 1.001)
    ]
    assert [load is None for load in loads] == [False, True]


def test_the_own_weight_holds_a_support_down_without_its_factor(analyse):
    values = [declared(**STRONG, g=0.2), declared(direction="up", R_end=0.5)]
    cell = analyse(declared=values, table={"systems": [2], "pattern": "worst", "self_weight": True}).cell()
    assert cell["q_allow"] == approx((0.5 + 0.2 * 2 * 3 / 8) * 16 / 2 / 1.5)
