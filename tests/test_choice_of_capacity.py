"""The value that counts where several could: each case has a higher one at hand. See docs/rules.md."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from loadspan.capacities.comparison import predicted
from loadspan.capacities.fastening import Fastening
from loadspan.capacities.results import Case, Gap
from loadspan.core.findings import Finding
from loadspan.project.schema import Declared, Fasteners
from loadspan.reduction.rotation import RotationCurve
from loadspan.rules.rule_sets import ENV
from loadspan.rules.steel import Material, Steel
from round_numbers import buckling, calculation, capacities, evidence, group
from support import declared

SECTION = {"M_span": 4000, "M_support": 4000, "V": 50, "R_end": 10, "R_support": 20}


def value(known, quantity, **case):
    return capacities(known, **case).values[quantity]


def log_log(R_1, R_2, t_1, t_2, t):
    return R_1 * (R_2 / R_1) ** (math.log(t / t_1) / math.log(t_2 / t_1))


def test_the_nearest_thicknesses_and_bearings_are_interpolated():
    moments = [group("M_span", M, t) for t, M in [(0.54, 3000), (0.64, 3100), (0.84, 4000), (1.04, 9000)]]
    assert value(evidence(*moments), "M_span").R_k == approx(log_log(3100, 4000, 0.6, 0.8, 0.71))
    ends = [group("R_end", R, bearing=b) for b, R in [(20, 7), (30, 8), (50, 10), (100, 30)]]
    assert value(evidence(*ends), "R_end").R_k == approx(9)


@pytest.mark.parametrize("bearings", [(40, 60), (60, 40)])
def test_both_thicknesses_must_cover_the_bearing(bearings):
    ends = (group("R_end", 10, t, bearing=b) for t, b in zip((0.63, 0.88), bearings, strict=True))
    gap = value(evidence(*ends), "R_end")
    assert (type(gap), gap.data) == (Gap, "here")


def test_bearings_within_two_per_cent_are_one_and_the_weaker_counts():
    ends = evidence(group("R_end", 10, bearing=40), group("R_end", 8, bearing=40.5))
    assert value(ends, "R_end").R_k == 8


def test_a_test_without_a_bearing_counts_at_every_bearing():
    ends = evidence(group("R_end", 10, direction="up"), group("R_end", 6, direction="up", bearing=80))
    assert [value(ends, "R_end", direction="up", end=b).R_k for b in (40, 80)] == [10, 6]
    ends = evidence(group("R_end", 5, direction="up"), group("R_end", 6, direction="up", bearing=80))
    assert value(ends, "R_end", direction="up", end=80).R_k == 5


def test_an_excluded_group_gives_way_to_another_test_but_not_to_the_calculation():
    excluded, section = group("M_span", None), calculation(**SECTION)
    assert value(evidence(excluded, group("M_span", 3000), calculate=section), "M_span").R_k == 3000
    assert isinstance(value(evidence(excluded, calculate=section), "M_span"), Gap)


def test_the_greatest_factor_and_overhang_of_the_groups_count():
    ends = group("R_end", 10, overhang=50, gamma=1.2), group("R_end", 11, overhang=80, gamma=1.1)
    for kind in ("sheeting", "liner-tray"):
        R_end = value(evidence(*ends, kind=kind), "R_end")
        assert (R_end.R_d, R_end.overhang) == (approx(10 / 1.2), 80)
    points = (group("R_support", 10, lever=100, gamma=gamma) for gamma in (1.1, 1.2))
    assert capacities(evidence(*points)).envelope.gamma == 1.2


def test_a_calculated_end_support_needs_40_mm_of_overhang():
    assert value(evidence(calculate=calculation(**SECTION)), "R_end").overhang == 40


def calibrated(R_k, t_nom, **facts):
    return group("M_span", R_k, t_nom, **{"model": lambda t_nom: t_nom**4, "R_floor": 1} | facts)


def test_a_calibrated_model_carries_both_groups_to_the_thickness_between():
    carried = 2000 * (0.75 / 0.64) ** 4, 5000 * (0.75 / 0.84) ** 4
    M = value(evidence(calibrated(2000, 0.64), calibrated(5000, 0.84)), "M_span")
    assert M.R_k == approx(log_log(*carried, 0.6, 0.8, 0.71))


@pytest.mark.parametrize(
    "change",
    [
        {"model": None},
        {"model": {0.84: 1.0}.get},
        {"model": {0.75: 1.0}.get},
        {"rotation": RotationCurve(np.array([0, 0.1]), np.ones(2))},
    ],
)
def test_a_model_that_cannot_carry_one_group_carries_none(change):
    M = value(evidence(calibrated(2000, 0.64), calibrated(5000, 0.84, **change)), "M_span")
    assert M.R_k == approx(log_log(2000, 5000, 0.6, 0.8, 0.71))


def test_a_model_does_not_carry_a_group_without_a_value():
    assert isinstance(value(evidence(calibrated(2000, 0.64), calibrated(None, 0.84)), "M_span"), Gap)


def test_a_moment_between_thicknesses_holds_for_the_spans_that_both_were_tested_at():
    def moment(thin, thick):
        groups = group("M_span", 3000, 0.63, spans=thin), group("M_span", 5000, 0.88, spans=thick)
        return value(evidence(*groups, kind="liner-tray"), "M_span")

    assert moment((3000, 5000), (4000, 6000)).spans == approx((0.98 * 4000, 1.02 * 5000))
    assert isinstance(moment((3000,), (4000,)), Gap)
    assert isinstance(moment((3000,), ()), Gap)


def test_the_calculation_does_not_stand_in_for_a_trays_other_spans():
    tray = evidence(group("M_span", 3000, spans=(3000,)), kind="liner-tray", calculate=calculation(**SECTION))
    assert capacities(tray).section_moment is None


def stand_in(quantity, *groups, **section):
    """At a thickness that was not tested."""
    return value(evidence(*groups, calculate=calculation(**SECTION | section)), quantity, t_nom=1.0)


def test_the_lowest_ratio_of_design_values_lowers_the_calculation_and_none_raises_it():
    weak, strong = group("M_span", 3300, gamma=1.1), group("M_span", 6000, 0.88)
    assert stand_in("M_span", weak, strong, gamma=1.25).R_d == approx(3000)
    assert stand_in("M_span", strong).R_k == 4000


def test_a_group_without_a_value_lowers_the_calculation_by_its_lowest_result():
    assert stand_in("M_span", group("M_span", None, R_floor=2000)).R_k == approx(2000)


# On the ray M/R, the section holds the least of 20, 4000 / (M/R) and 1.25 / ((M/R) / 4000 + 1/20).
@pytest.mark.parametrize(("lever", "R"), [(10, 20), (200, 12.5), (2000, 2)])
def test_a_weak_internal_support_lowers_both_its_moment_and_its_reaction(lever, R):
    point = group("R_support", 0.8 * R, lever=lever)
    assert [stand_in(name, point).R_k for name in ("M_support", "R_support")] == approx([3200, 16])


def test_a_point_of_the_envelope_is_no_capacity_by_itself():
    known = evidence(group("R_support", 10, lever=100))
    assert [type(value(known, name)) for name in ("M_support", "R_support")] == [Gap, Gap]


def by_span(region, L, L_m):
    return 1000 / L


def test_a_test_is_set_against_the_calculation_at_its_shortest_span():
    span = group("M_span", 1000, spans=(2000, 2040))
    assert stand_in("M_span", span, span_effect=by_span).R_k == approx(4000 * 1000 / 2000)
    # A support test of 800 mm stands for spans of 2 m, where M = 2000 and so R = 1.
    point = group("R_support", 0.5, lever=2000, spans=(800,))
    assert stand_in("M_support", point, span_effect=by_span).R_k == approx(2000)


def test_a_double_span_is_set_against_the_elastic_support_at_its_shortest_span():
    # At L = 2 m the section holds M = 2000 and R = 20, so R = 1.25 q L = 1.25 / (200 / 2000 + 1/20).
    test = group("q", 0.5 / 0.15 / 2000, spans=(2000, 2040))
    assert stand_in("M_support", test, span_effect=by_span).R_k == approx(2000)


def failure_loads(*groups, **case):
    return [(span, each.R_k) for span, each in capacities(evidence(*groups), **case).double_spans]


def test_a_double_span_holds_for_its_own_direction_and_span():
    tests = (
        group("q", 3, spans=(3000, 3050)),
        group("q", 2, spans=(3040, 3100)),
        group("q", 1, spans=(4000,)),
        group("q", 0.5, direction="up", spans=(3000,)),
    )
    assert failure_loads(*tests) == [(3000, 2), (3040, 2), (4000, 1)]
    assert failure_loads(*tests, direction="up") == [(3000, 0.5)]
    assert failure_loads(*tests, direction="up", fastened_every=2) == []
    assert failure_loads(*tests, fastened_every=2) == failure_loads(*tests)


def test_every_other_rib_halves_an_envelope_and_an_interaction_in_uplift_alone():
    def halves(direction):
        point = group("R_support", 10, direction=direction, lever=100)
        stated = declared(direction=direction, M0=4, R0=30, exponent=1)
        found = capacities(evidence(point, declared=[stated]), direction=direction, fastened_every=2)
        return float(found.envelope.R_k(np.array(100.0))), found.interaction.M0, found.interaction.R0

    assert halves("up") == approx((5, 2000, 15))
    assert halves("down") == approx((10, 4000, 30))


def test_an_unknown_pull_is_capped_by_the_next_thicker_sheet():
    pulls = [declared(t, "up", R_end=R) for t, R in [(0.63, 3), (0.88, 5), (1.0, 7)]]
    thicker = capacities(evidence(declared=pulls), direction="up").thicker
    assert {name: each.values[name].R_k for name, each in thicker.items()} == {"R_end": 5}


def test_what_is_known_for_a_wider_bearing_alone_is_a_gap_here():
    def data(*known):
        pulls = [declared(t, "up", R_end=5, end_bearing=b) for t, b in known]
        return value(evidence(declared=pulls), "R_end", direction="up").data

    assert [data((0.75, 60)), data((0.88, 60)), data()] == ["here", "elsewhere", "none"]
    assert data((0.75, 60), (0.88, 30)) == "here"
    tests = (group("R_end", 5, t, "up", bearing=60) for t in (0.63, 0.88))
    assert value(evidence(*tests), "R_end", direction="up").data == "here"


@pytest.mark.parametrize("direction", ["down", "up"])
def test_a_calculation_out_of_range_is_a_gap_with_its_finding(direction):
    beyond = Finding("out-of-range", "failed", "5.8", "Synthetic", ("V",))
    known = evidence(calculate=calculation(findings=(beyond,)))
    gaps = (value(known, name, direction=direction) for name in ("V", "R_end"))
    assert [(gap.data, gap.causes) for gap in gaps] == [("here", (beyond,)), ("none", ())]


def test_the_lower_of_two_declared_span_moments_counts_whatever_their_bearings():
    stated = [declared(M_span=2), declared(M_span=3, internal_bearing=160)]
    assert value(evidence(declared=stated), "M_span", internal=160).R_k == 2000


def test_a_model_is_calibrated_on_characteristic_values():
    values = calculation(1.25, **SECTION)(0.75, "down", 60).values
    assert [predicted(values, "M_span", 0, None, design) for design in (False, True)] == [4000, 3200]


def test_the_least_of_the_values_declared_for_wider_bearings_caps_the_calculation():
    def R_d(*values):
        stated = [declared(R_end=R, end_bearing=60 + 20 * n, gamma_M=1.1) for n, R in enumerate(values)]
        return value(evidence(declared=stated, calculate=calculation(1.25, **SECTION)), "R_end").R_d

    assert [R_d(7.7, 6.6), R_d(9.9)] == approx([6, 8])


def test_a_declaration_counts_for_its_own_thickness_and_the_widest_bearing_that_fits():
    stated = [
        declared(0.63, g=0.06, walkable_single_m=1.0, walkable_multi_m=1.5),
        declared(M0=4, R0=30, exponent=1, g=0.08, walkable_single_m=3.0, walkable_multi_m=3.5),
        declared(M0=3, R0=40, exponent=2, internal_bearing=160, walkable_single_m=2.0, walkable_multi_m=4.0),
    ]
    found = capacities(evidence(declared=stated), internal=200)
    assert (found.interaction.M0, found.g.R_k, found.walkable) == (3000, approx(0.08e-3), (2000, 3500))


def test_a_joint_has_no_calculated_support():
    known = evidence(calculate=calculation(**SECTION), is_jointed=True)
    gaps = {name for name, each in capacities(known).values.items() if isinstance(each, Gap)}
    assert gaps == {"M_support", "R_support", "I"}


def test_a_cleat_takes_only_a_downward_reaction_that_nothing_is_known_of():
    def R_end(*stated, **case):
        return value(evidence(declared=stated, kind="purlin", is_cleated=True), "R_end", **case)

    assert (R_end().data, R_end(direction="up").data) == ("not-needed", "none")
    assert R_end(declared(R_end=5)).R_k == 5000


def member(*groups, **others):
    """Its section holds 4 kN·m, and a single span of L buckles at 8000 / L kN·m, with L in mm."""
    section = calculation(1.25, M_span=5e6, M_support=5e6, R_support=1e9)
    return evidence(*groups, **{"kind": "member", "calculate": section, "stability": buckling(64e9)} | others)


def share(known):
    return capacities(known).stability.share


def test_the_lowest_declared_moment_lowers_the_stability_but_not_that_of_a_joint():
    assert share(member(declared=[declared(M_span=3, M_support=2)])) == approx(0.5)
    assert share(member(declared=[declared(M_span=2, M_support=3)])) == approx(0.5)
    assert share(member(declared=[declared(M_span=3, M_support=2)], is_jointed=True)) == approx(0.75)
    assert share(member(declared=[declared(M_span=5)])) == 1


def test_a_members_test_is_set_against_its_whole_span():
    assert share(member(group("M_span", 1.5e6, spans=(4000, 4050)))) == approx(1.5 / 2)
    assert share(member(group("M_span", 3e6, spans=(1000,)))) == approx(3 / 4)


def test_where_the_span_cannot_be_calculated_a_test_is_set_against_the_section():
    assert share(member(group("M_span", 1.5e6))) == approx(1.5 / 4)
    assert share(member(group("M_span", 1.5e6, spans=(4000,)), stability=buckling(math.nan))) == approx(
        1.5 / 4
    )


def test_a_members_support_test_is_set_against_its_section():
    known = member(group("R_support", 1e3, lever=2000, spans=(4000,)), stability=buckling(64e5))
    assert value(known, "M_support", t_nom=1.0).R_d == approx(2e6)


def rotating(theta, M_k, **facts):
    curve = RotationCurve(np.array(theta), np.array(M_k, float))
    return group("R_support", 10, lever=100, rotation=curve, **facts)


STIFF = [declared(I_cm4=20)]


def test_a_hinge_keeps_the_lowest_moment_as_far_as_the_shortest_curve():
    curves = rotating([0, 0.05, 0.1], [900, 500, 100]), rotating([0, 0.2], [700, 500])
    hinge = capacities(evidence(*curves, group("R_support", 9, lever=200), declared=STIFF)).redistribution
    assert hinge.greatest_rotation == 0.1
    assert list(hinge.M_k(np.array([0, 0.05, 0.1]))) == approx([700, 500, 100])


def test_a_hinge_needs_I_and_a_curve_on_either_side():
    narrow = rotating([0, 0.1], [900, 900], bearing=40)
    assert isinstance(capacities(evidence(narrow)).redistribution, Gap)
    wide = replace(narrow, bearing=100, rotation=None)
    assert isinstance(capacities(evidence(narrow, wide, declared=STIFF)).redistribution, Gap)


SCREWS = {"d": 6.3, "d_w": 16, "t_sup": 4, "f_u_sup": 360}


def pull(screws=SCREWS, stated=(), f_u=390, is_perforated=False):
    entries, material = [Declared(**each) for each in stated], Material(Steel(320, f_u), 0.04)
    return Fastening(Fasteners(**screws), 200, entries, material, ENV, ENV.factors, is_perforated).capacity(
        0.75
    )


def test_the_lowest_design_pull_declared_for_the_thickness_counts():
    stated = [(0.63, 1, 1), (0.75, 3, 1), (0.75, 4, 1.6), (0.75, 5, 1)]
    entries = [declared(t, "up", F_pull=F, gamma_M=gamma) for t, F, gamma in stated]
    assert pull(stated=entries).R_d == approx(4000 / 1.6 / 200)


@pytest.mark.parametrize(
    "change", [{"is_perforated": True}, {"f_u": None}, *({"screws": SCREWS | {key: None}} for key in SCREWS)]
)
def test_screws_are_not_calculated_in_a_perforated_flange_or_without_every_figure(change):
    assert isinstance(pull(**change), Gap)


def test_a_test_holds_from_its_own_number_of_restraints_up_and_the_nearest_counts():
    tests = [group("M_span", M, spans=(4000,), restraints=n) for n, M in [(1, 3e6), (2, 4e6), (3, 2e6)]]
    tests.append(group("M_span", None, spans=(4000,), restraints=4))
    known = evidence(*tests, kind="purlin")
    moments = [known.capacities(Case(0.75, "down", 40, 60, restraints=n)).values["M_span"] for n in range(5)]
    assert (moments[0].data, [each.R_k for each in moments[1:]]) == ("here", [3e6, 4e6, 2e6, 2e6])


def test_a_weak_support_test_counts_with_more_restraints_too():
    known = evidence(group("R_end", 5), group("R_end", 8, restraints=1), kind="purlin")
    assert known.capacities(Case(0.75, "down", 40, 60, restraints=1)).values["R_end"].R_k == 5


def test_of_the_wider_interactions_the_narrowest_counts_and_only_downward():
    def wider(direction):
        stated = [
            declared(0.75, direction, M0=M0, R0=30, exponent=1, internal_bearing=b)
            for M0, b in [(5, 160), (4, 100)]
        ]
        return capacities(evidence(declared=stated), direction=direction).wider_interaction

    assert (wider("down").M0, wider("up")) == (4000, None)


def test_every_other_rib_halves_the_moment_of_a_hinge():
    curve = rotating([0, 0.1], [900, 900], direction="up")
    known = evidence(curve, declared=[declared(direction="up", I_cm4=20)])
    hinge = capacities(known, direction="up", fastened_every=2).redistribution
    assert list(hinge.M_k(np.zeros(1))) == approx([450])


def test_a_support_test_is_set_beside_the_declared_interaction_on_its_own_ray():
    stated = declared(M_support=100, R_support=1000, M0=4, R0=20, exponent=2, gamma_M=1.25)
    known = evidence(group("R_support", 11, lever=200, bearing=60, gamma=1.1), declared=[stated])
    (comparison,) = known.comparisons
    # 0.2 R / 3.2 + (R / 16)² = 1, so R / 16 is the golden section.
    assert (comparison.tested, comparison.declared) == approx((10, 8 * (math.sqrt(5) - 1)))
