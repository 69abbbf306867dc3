"""Each rule for choosing the value that counts."""

import math

import pytest
from pytest import approx

from support import T40, codes, declared, giving, nominal_rows, scattered, series

M_CALCULATED = 2.390  # the reference value of T40 at 0.75 mm
ENDS = {"R_end": 500, "V": 500}


def span(*groups, **settings):
    return series("single-span", [row for group in groups for row in group], **settings)


def ends(*groups):
    return series("end-support", [row for group in groups for row in group])


def support(*groups, **settings):
    return series("internal-support", [row for group in groups for row in group], **settings)


def value(analysis, quantity="M_span", t_nom=0.75):
    capacity = analysis.capacity(quantity, t_nom)
    return capacity["R_k"], capacity["source"]


def test_1_tested_else_declared_else_calculated_even_if_lower(analyse):
    approval = [declared(M_span=2.0)]
    assert value(analyse(section=T40, declared=approval, series=[span(giving(1.5))])) == (1.5, "tested")
    assert value(analyse(section=T40, declared=approval)) == (2.0, "declared")
    assert value(analyse(section=T40)) == (approx(M_CALCULATED, rel=3e-4), "calculated")


def test_1_the_characteristic_value_counts_not_the_mean(analyse):
    analysis = analyse(series=[span(nominal_rows([2.9, 3.1], failure_mode="yielding"))])
    assert value(analysis) == (approx(2.7), "tested")


def test_1_of_several_groups_the_lowest_counts(analyse):
    analysis = analyse(series=[span(giving(3, span=2000), giving(2.8, span=3000)), span(giving(2.9))])
    assert value(analysis) == (approx(2.8), "tested")


def test_1_each_source_has_its_own_partial_factor(analyse):
    analysis = analyse(
        factors={"gamma_M": 1.2, "gamma_sys": 1.1, "gamma_M0": 1.05},
        section=T40,
        series=[span(giving(3))],
        declared=[declared(R_end=10, gamma_M=1.3, I_cm4=20)],
    )
    design = [analysis.capacity(name)["R_d"] for name in ("M_span", "R_end", "V", "I_eff")]
    assert design == approx([3 / 1.32, 10 / 1.3, 46.29 / 1.05, 200_000], rel=3e-4)


def test_1_a_direction_says_nothing_of_the_other(analyse):
    assert value(
        analyse(series=[span(giving(3), direction="up")], declared=[declared(direction="up", M_span=3)])
    ) == (None, None)


def test_2_nothing_falls_back_or_interpolates_across_a_group_without_a_value(analyse):
    analysis = analyse(
        product={"thicknesses": [0.63, 0.70, 0.75, 0.88, 1.0]},
        section=T40,
        declared=[declared(M_span=2.0)],
        series=[span(giving(2, 0.63), scattered(0.75, span=2000), giving(3, span=3000), giving(4, 1.0))],
    )
    filled = {cell["t_nom"]: cell["q_uls"] is not None for cell in analysis.cells}
    assert filled == {0.63: True, 0.70: False, 0.75: False, 0.88: False, 1.0: True}


def test_2_a_waiver_does_not_give_such_a_group_a_value(analyse):
    waivers = [{"code": code, "reason": "x"} for code in ("small-sample-scatter", "not-covered")]
    analysis = analyse(section=T40, series=[span(scattered())], waivers=waivers)
    assert not codes(analysis)
    assert analysis.cell()["q_uls"] is None


def test_2_a_wholly_excluded_group_gives_way_to_other_tests_but_not_to_the_calculation(analyse):
    excluded = giving(1, span=900, exclude="wrong span")
    assert value(analyse(section=T40, series=[span(excluded, giving(3, span=2000))])) == (3, "tested")
    assert value(analyse(section=T40, series=[span(excluded)])) == (None, None)


def test_3_log_log_in_the_design_thickness_and_no_extrapolation(analyse):
    tests = span(giving(5 * 0.71**1.7), giving(5 * 0.96**1.7, 1.0))
    analysis = analyse(product={"thicknesses": [0.74, 0.88, 1.01]}, series=[tests])
    assert value(analysis, t_nom=0.88) == (approx(5 * 0.84**1.7), "tested")
    assert value(analysis, t_nom=0.74) == value(analysis, t_nom=1.01) == (None, None)


@pytest.mark.parametrize(("bearing", "R_end"), [(39, None), (40, 8), (55, 9), (100, 12), (200, 12)])
def test_3_linear_in_the_bearing_and_never_narrower(analyse, bearing, R_end):
    analysis = analyse(
        series=[ends(giving(8, bearing=40), giving(12, bearing=100))], table={"end_bearing": bearing}
    )
    assert analysis.capacity("R_end")["R_k"] == approx(R_end)


@pytest.mark.parametrize(("bearing", "R_support"), [(59, None), (60, 20), (159, 20), (160, 30), (200, 30)])
def test_3_declared_values_hold_from_their_bearing_up(analyse, bearing, R_support):
    approval = [declared(R_support=20), declared(R_support=30, internal_bearing=160)]
    assert (
        analyse(declared=approval, table={"internal_bearing": bearing}).capacity("R_support")["R_k"]
        == R_support
    )


def test_3_declared_values_hold_for_their_own_thickness(analyse):
    analysis = analyse(
        product={"thicknesses": [0.75, 0.88, 1.0]}, declared=[declared(M_span=2), declared(1.0, M_span=4)]
    )
    assert value(analysis, t_nom=0.88) == (None, None)


@pytest.mark.parametrize(("tested", "ratio"), [(0.8 * M_CALCULATED, 0.8), (1.2 * M_CALCULATED, 1)])
def test_4_low_tests_scale_the_calculation_of_other_thicknesses(analyse, tested, ratio):
    settings = {"product": {"thicknesses": [0.63]}, "section": T40}
    alone = analyse(**settings)
    beside = analyse(
        **settings, series=[span(giving(tested, span=2000), giving(1.3 * M_CALCULATED, span=3000))]
    )
    assert value(beside, t_nom=0.63) == (approx(ratio * value(alone, t_nom=0.63)[0], rel=3e-4), "calculated")
    assert value(beside, "V", 0.63) == value(alone, "V", 0.63)


def test_4_and_of_a_narrower_bearing(analyse):
    analysis = analyse(section=T40, series=[ends(giving(5, bearing=100))])
    assert value(analysis, "R_end") == (approx(5), "calculated")


def test_4_and_the_calculated_envelope(analyse):
    # On the ray M/R = 0.15 m, formula 5.26c gives R = 1.25 / (0.15 / 2.390 + 1 / 23.39).
    tested = 0.7 * 1.25 / (0.15 / M_CALCULATED + 1 / 23.39)
    settings = {"product": {"thicknesses": [0.88]}, "section": T40}
    alone, beside = (
        analyse(**settings),
        analyse(**settings, series=[support(giving(tested, span=600, bearing=60))]),
    )
    for name in ("M_support", "R_support"):
        assert value(beside, name, 0.88)[0] == approx(0.7 * value(alone, name, 0.88)[0], rel=3e-4)


def test_4_low_tests_without_a_characteristic_value_still_lower_it(analyse):
    settings = {"product": {"thicknesses": [0.63]}, "section": T40}
    alone, beside = analyse(**settings), analyse(**settings, series=[span(scattered(around=2))])
    ratio = 0.9 * 0.7 * 1.6 / M_CALCULATED
    assert value(beside, t_nom=0.63)[0] == approx(ratio * value(alone, t_nom=0.63)[0], rel=3e-4)


# On two spans R = 1.25 q L and M/R = L / 10, so a test span s stands for L = 2.5 s.
def two_spans(analyse, L, *groups, t_nom=0.75, bearing=60, **values):
    analysis = analyse(
        product={"thicknesses": [t_nom]},
        series=[support(*groups)],
        declared=[declared(t_nom, M_span=500, **ENDS | values)],
        table={"systems": [2], "spans_m": [L], "internal_bearing": bearing},
    )
    cell = analysis.cell()
    assert cell["q_uls"] is None or (cell["governs"], cell["source"]) == ("M+R", "tested")
    return cell["q_uls"] and 1.25 * cell["q_uls"] * L


# The points are (R, M) = (20, 2) and (10, 3); between them M = 4 − R / 10.
@pytest.mark.parametrize(("L", "R"), [(0.5, 20), (1, 20), (2, 4 / 0.3), (3, 10), (6, 3 / 0.6)])
def test_5_the_envelope_is_a_polyline_with_caps(analyse, L, R):
    assert two_spans(
        analyse, L, giving(10, span=1200, bearing=60), giving(20, span=400, bearing=60)
    ) == approx(R)


def test_5_along_the_ray_then_by_bearing_then_by_thickness(analyse):
    groups = [
        giving(10, span=800, bearing=60),
        giving(28, span=400, bearing=160),
        giving(30, 1.0, span=1200, bearing=60),
    ]
    thin, thick = (10 + 14) / 2, 30
    exponent = math.log(0.84 / 0.71) / math.log(0.96 / 0.71)
    assert two_spans(analyse, 2, *groups, t_nom=0.88, bearing=110) == approx(
        thin * (thick / thin) ** exponent
    )


def test_5_the_envelope_replaces_every_other_check_there(analyse):
    weak = {"M_support": 0.1, "R_support": 0.1, "V": 3.1, "M0": 0.1, "R0": 0.1, "exponent": 1}
    assert two_spans(analyse, 2, giving(10, span=800, bearing=60), **weak) == approx(10)


@pytest.mark.parametrize(("L", "R"), [(1, 20), (2, 15), (2.5, None), (5, None)])
def test_5_a_point_without_a_value_blanks_the_rays_beside_it(analyse, L, R):
    groups = [
        giving(20, span=400, bearing=60),
        giving(15, span=800, bearing=60),
        scattered(span=1200, bearing=60),
    ]
    assert two_spans(analyse, L, *groups) == approx(R)


@pytest.mark.parametrize(("kind", "systems"), [("purlin", {1}), ("member", {1}), ("liner-tray", {1, 2})])
def test_6_a_moment_holds_for_the_spans_and_the_system_tested(analyse, kind, systems):
    analysis = analyse(
        product={"kind": kind},
        series=[span(giving(5, span=4000), giving(6, span=5000))],
        declared=[declared(M_support=50, R_support=500, **ENDS)],
        table={"spans_m": [3.91, 3.92, 4.5, 5.1, 5.11], "systems": [1, 2], "slope": 0},
    )
    filled = {(cell["system"], cell["span_m"]) for cell in analysis.cells if cell["q_uls"]}
    assert filled == {(system, L) for system in systems for L in (3.92, 4.5, 5.1)}
    assert codes(analysis) == {"not-covered"}


def test_6_but_for_any_span_of_plain_sheeting(analyse):
    analysis = analyse(series=[span(giving(5, span=4000))], declared=[declared(**ENDS)])
    assert analysis.cell()["q_uls"] == approx(10)


def test_1_nearly_equal_bearings_are_one(analyse):
    assert value(analyse(series=[ends(giving(4, bearing=39.8), giving(8, bearing=40))]), "R_end") == (
        4,
        "tested",
    )
    groups = [giving(10, span=800, bearing=59.5), giving(30, span=400, bearing=60)]
    assert two_spans(analyse, 2, *groups) == approx(10)


def test_1_uplift_tests_without_a_bearing_count_at_every_bearing(analyse):
    tests = [series("end-support", rows, "up") for rows in (giving(4), giving(8, bearing=40))]
    assert analyse(series=tests, table={"directions": ["up"]}).capacity("R_end", direction="up")["R_k"] == 4


def test_3_a_calculated_value_is_no_higher_than_one_declared_for_a_wider_bearing(analyse):
    assert value(analyse(section=T40, declared=[declared(R_end=3, end_bearing=60)]), "R_end") == (
        3,
        "calculated",
    )


def test_4_tests_outside_the_range_of_the_formula_still_lower_it(analyse):
    # r/t is 10.3 at 0.75 mm and 8.7 at 0.88 mm.
    settings = {"product": {"thicknesses": [0.88]}, "section": T40 | {"radius": 7.3}}
    formula = 6.696 * (1 - 0.1 * math.sqrt(7.3 / 0.71)) / (1 - 0.1 * math.sqrt(4 / 0.71))
    alone, beside = analyse(**settings), analyse(**settings, series=[ends(giving(formula / 2, bearing=40))])
    assert value(beside, "R_end", 0.88)[0] == approx(value(alone, "R_end", 0.88)[0] / 2, rel=3e-4)


def test_5_more_moment_never_raises_the_reaction(analyse):
    assert two_spans(
        analyse, 2, giving(10, span=400, bearing=60), giving(11, span=800, bearing=60)
    ) == approx(10)
