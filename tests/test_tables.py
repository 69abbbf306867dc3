"""A cell: its checks, its loads, and each way in which it stays blank."""

import math

import pytest
from pytest import approx

from support import T40, codes, declared, giving, scattered, series

STRONG = {"M_span": 500, "M_support": 500, "V": 500, "R_end": 500, "R_support": 500}
FASTENERS = {"code": "fasteners-not-checked", "reason": "by others"}


def without(*names, **more):
    return {name: value for name, value in STRONG.items() if name not in names} | more


def waiver(subject):
    return [{"code": "not-covered", "subject": subject, "reason": "agreed"}]


# Spans of 2 m. On two, M = 0.5 q, R = 2.5 q and V = 1.25 q at the middle support.
@pytest.mark.parametrize(
    ("rules", "system", "weak", "governs", "q_uls"),
    [
        ("en-2006", 1, {"M_span": 2}, "M_span", 4),
        ("en-2006", 1, {"R_end": 3}, "R_end", 3),
        ("en-2006", 1, {"V": 3}, "V", 3),
        ("en-2006", 2, {"M_support": 2}, "M_support", 4),
        ("en-2006", 2, {"R_support": 10}, "R_support", 4),
        ("en-2006", 2, {"M_support": 2, "R_support": 10}, "M+R", 2.5),
        ("en-2006", 2, {"M_support": 2, "R_support": 10, "M0": 2.5, "R0": 12.5, "exponent": 1}, "M+R", 2.5),
        ("en-2006", 2, {"M_support": 2, "R_support": 10, "M0": 50, "R0": 50, "exponent": 2}, "M_support", 4),
        ("en-2006", 2, {"M0": 2, "R0": 2.5 * 3 / 0.5, "exponent": 2}, "M+R", 3),
        ("env", 2, {"M_support": 0.5 / 0.3, "V": 1.25 / 0.4}, "M+V", 2),
        ("env-fr", 2, {"M_support": 0.5 / 0.3, "V": 1.25 / 0.4}, "M+V", 2),
        ("en-2006", 2, {"M_support": 2, "V": 10.01}, "M_support", 4),
        ("en-2006", 2, {"M_support": 2, "V": 5}, "M+V", 3),
    ],
)
def test_each_check_can_govern(analyse, rules, system, weak, governs, q_uls):
    cell = analyse(rules=rules, declared=[declared(**STRONG | weak)], table={"systems": [system]}).cell()
    assert (cell["governs"], cell["q_uls"], cell["q_allow"]) == (governs, approx(q_uls), approx(q_uls / 1.5))


@pytest.mark.parametrize(
    ("direction", "slope", "g_uls", "g_sls"),
    [("down", 60, 0.27, 0.2), ("up", 0, -0.2, -0.2), ("up", 60, -0.1, -0.1), ("up", 90, 0, 0)],
)
def test_own_weight(analyse, direction, slope, g_uls, g_sls):
    table = {"directions": [direction], "slope": slope, "self_weight": True, "deflection_limits": [250]}
    analysis = analyse(
        declared=[declared(direction=direction, **STRONG | {"M_span": 2}, I_cm4=10, g=0.2)], table=table
    )
    q_sls = 384 * 210e6 * 10e-8 / (5 * 2**3 * 250)
    assert analysis.cell()["q_allow"] == approx((4 - g_uls) / 1.5)
    assert analysis.cell()["q_sls"] is None
    limited = analysis.cell(250)
    assert (limited["q_sls"], limited["q_allow"], limited["governs"]) == (
        approx(q_sls),
        approx(q_sls - g_sls),
        "deflection",
    )


def test_stated_load_factors(analyse):
    settings = {"factors": {"gamma_G": 1.2, "gamma_Q": 1.6}, "table": {"self_weight": True}}
    assert analyse(declared=[declared(**STRONG | {"M_span": 2}, g=0.5)], **settings).cell()[
        "q_allow"
    ] == approx(3.4 / 1.6)


def test_an_interaction_takes_the_last_of_its_sources(analyse):
    cell = analyse(section=T40, declared=[declared(M_support=2)], table={"systems": [2]}).cell()
    assert (cell["governs"], cell["source"]) == ("M+R", "calculated")


def test_a_tested_end_reaction_covers_the_shear_there(analyse):
    analysis = analyse(
        series=[series("end-support", giving(5, bearing=40))], declared=[declared(M_span=500, V=1)]
    )
    assert (analysis.cell()["q_uls"], analysis.cell()["not_checked"]) == (approx(5), None)


@pytest.mark.parametrize("missing", STRONG)
def test_blank_without_a_capacity(analyse, missing):
    analysis = analyse(declared=[declared(**without(missing))], table={"systems": [1, 2]})
    assert codes(analysis) == {"not-covered"}
    assert [analysis.cell(system=2)[name] for name in ("q_uls", "q_allow", "governs", "source")] == [None] * 4
    assert (analysis.cell(system=1)["q_uls"] is not None) == (missing in ("M_support", "R_support"))


def test_blank_for_a_bearing_that_is_too_narrow(analyse):
    analysis = analyse(declared=[declared(**STRONG)], table={"end_bearing": 30})
    assert analysis.cell()["q_uls"] is None
    assert "40 mm or more" in next(each.message for each in analysis.findings if each.status == "failed")


def test_blank_without_the_own_weight(analyse):
    analysis = analyse(declared=[declared(**STRONG)], table={"self_weight": True})
    assert (codes(analysis), analysis.cell()["q_uls"]) == ({"not-covered"}, None)


def test_without_I_only_the_line_without_a_limit_is_filled(analyse):
    analysis = analyse(declared=[declared(**STRONG)], table={"deflection_limits": [200]})
    assert codes(analysis) == {"not-covered"}
    assert analysis.cell()["q_allow"] > 0
    assert [analysis.cell(200)[name] for name in ("q_uls", "q_sls", "q_allow")] == [None] * 3


def test_blank_where_the_own_weight_takes_it_all(analyse):
    analysis = analyse(declared=[declared(**STRONG | {"M_span": 0.05}, g=0.1)], table={"self_weight": True})
    assert (analysis.cell()["q_uls"], analysis.cell()["q_allow"]) == (approx(0.1), None)


def test_blank_outside_the_range_of_the_calculation_unless_it_is_not_needed(analyse):
    section = T40 | {"radius": 8}
    analysis = analyse(section=section)
    assert (codes(analysis), analysis.cell()["q_uls"]) == ({"not-covered", "out-of-range"}, None)
    analysis = analyse(section=section, declared=[declared(R_end=9)])
    assert (codes(analysis), codes(analysis, "warning")) == (set(), {"out-of-range"})


def test_blank_for_a_purlin_with_only_a_cross_sections_moment(analyse):
    analysis = analyse(product={"kind": "purlin"}, declared=[declared(**STRONG)], waivers=waiver("stability"))
    assert (codes(analysis), analysis.cell()["q_uls"]) == (set(), None)


def test_blank_for_a_purlin_whose_tests_give_no_span(analyse):
    analysis = analyse(
        product={"kind": "purlin"}, declared=[declared(**STRONG)], series=[series("single-span", giving(5))]
    )
    assert (codes(analysis), analysis.cell()["q_uls"]) == ({"not-covered"}, None)


@pytest.mark.parametrize(
    ("kind", "missing", "subject", "filled"),
    [
        ("sheeting", "V", "V", True),
        ("sheeting", "V", None, False),
        ("sheeting", "R_end", "R_end", False),
        ("liner-tray", "R_end", "R_end", False),
        ("purlin", "R_end", "R_end", True),
        ("member", "R_end", "R_end", True),
    ],
)
def test_which_waivers_fill_a_cell(analyse, kind, missing, subject, filled):
    analysis = analyse(
        product={"kind": kind},
        series=[series("single-span", giving(2, span=2000))],
        declared=[declared(**without("M_span", missing))],
        waivers=waiver(subject),
        table={"slope": 0},
    )
    assert (codes(analysis), codes(analysis, "waived")) == (set(), {"not-covered"})
    assert (analysis.cell()["q_uls"], analysis.cell()["not_checked"]) == (
        (approx(4), missing) if filled else (None, None)
    )


def test_a_waiver_fills_nothing_where_there_is_some_data(analyse):
    approval = [declared(**without("V")), declared(1.0, **STRONG)]
    analysis = analyse(product={"thicknesses": [0.75, 1.0]}, declared=approval, waivers=waiver("V"))
    assert analysis.cell(t_nom=0.75)["q_uls"] is None


def test_uplift_has_no_calculated_crippling_and_fails_for_its_fasteners(analyse):
    settings = {"section": T40, "table": {"directions": ["up"], "spans_m": [1.0]}}
    analysis = analyse(**settings)
    assert codes(analysis) == {"fasteners-not-checked"}
    assert (analysis.cell()["q_uls"], analysis.cell()["not_checked"]) == (
        approx(8 * 2.390, rel=3e-4),
        "fasteners",
    )
    assert not codes(analyse(**settings, waivers=[FASTENERS]))


def test_reactions_declared_for_uplift_apply_and_every_support_needs_one(analyse):
    table = {"directions": ["up"], "systems": [1, 2]}
    analysis = analyse(declared=[declared(direction="up", **without("R_support", R_end=3))], table=table)
    assert [(cell["q_uls"], cell["not_checked"]) for cell in analysis.cells] == [
        (approx(3), None),
        (approx(4), "fasteners"),
    ]

    values = without("R_support", M0=2, R0=15, exponent=2)
    analysis = analyse(declared=[declared(direction="up", **values)], table=table)
    assert (codes(analysis), analysis.cell(system=2)["q_uls"]) == (set(), approx(3))


@pytest.mark.parametrize("rows", [scattered(), giving(3, bearing=100)], ids=["no value", "wider bearing"])
def test_uplift_tests_that_cannot_be_used_leave_a_blank(analyse, rows):
    analysis = analyse(
        section=T40,
        series=[series("end-support", rows, "up")],
        table={"directions": ["up"]},
        waivers=[FASTENERS],
    )
    assert analysis.cell()["q_uls"] is None


def test_a_waiver_with_a_subject_covers_only_that_specimen(analyse):
    rows = [row | {"t_obs": 0.81 + n / 1000} for n, row in enumerate(giving(3))]
    waivers = [
        {"code": "thickness-range", "subject": "S2", "reason": "known coil"},
        {"code": "yield-range", "reason": "x"},
    ]
    analysis = analyse(section=T40, series=[series("single-span", rows)], waivers=waivers)
    ranges = [(each.status, each.reason) for each in analysis.findings if each.code == "thickness-range"]
    assert ranges == [("failed", None), ("waived", "known coil"), ("failed", None), ("failed", None)]
    assert "waiver-unused" in codes(analysis, "warning")


def test_a_range_of_spans_includes_its_end(analyse):
    analysis = analyse(
        declared=[declared(**STRONG)], table={"spans_m": {"from": 1.1, "to": 1.4, "step": 0.1}}
    )
    assert [cell["span_m"] for cell in analysis.cells] == [1.1, 1.2, 1.3, 1.4]
    assert all(math.isfinite(cell["q_uls"]) for cell in analysis.cells)


def test_uplift_between_tests_of_a_wider_bearing_is_blank(analyse):
    tests = [series("end-support", giving(3, bearing=60) + giving(4, 1.0, bearing=60), "up")]
    analysis = analyse(
        product={"thicknesses": [0.88]}, section=T40, series=tests, table={"directions": ["up"]}
    )
    assert analysis.cell()["q_uls"] is None


def test_an_unchecked_pull_is_no_higher_than_a_thicker_sheets(analyse):
    tests = [
        series("end-support", giving(1.5, 1.0), "up"),
        series("internal-support", giving(2.5, 1.0, span=800), "up"),
    ]
    analysis = analyse(section=T40, series=tests, table={"directions": ["up"], "systems": [1, 2]})
    assert codes(analysis) == {"fasteners-not-checked"}
    assert analysis.cell(system=1)["q_uls"] == approx(1.5)
    assert analysis.cell(system=2)["q_uls"] <= 1 + 1e-9


@pytest.mark.parametrize(("cleats", "failed"), [(False, {"out-of-range"}), (True, set())])
def test_a_table_may_not_rest_on_the_crippling_of_a_channel_without_lips(analyse, cleats, failed):
    section = {"shape": "plain-c", "height": 120, "top": 50, "bottom": 50, "radius": 3, "cleats": cleats}
    analysis = analyse(product={"kind": "member", "thicknesses": [3.0]}, section=section)
    assert (codes(analysis), analysis.cell()["q_uls"] > 0) == (failed, True)
