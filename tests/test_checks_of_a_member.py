"""Where a member's test, its stability and its joints count. See docs/purlins.md."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from loadspan.project.purlins import Joint
from loadspan.resistance.spans import Conditions
from purlins import C200, Z200, model_of, purlin
from round_numbers import (
    buckling,
    calculation,
    evidence,
    group,
    loads,
    product,
    q_uls,
    roof,
    solved,
    strong,
    table,
    used,
)
from support import codes, declared, giving, series, write_csv

SECTION = {"M_span": 4e6, "M_support": 4e6, "V": 1e9, "R_end": 1e9, "R_support": 1e9, "I": 1e6}
NO_BUCKLING = buckling(1e20)


def member(*groups, stability=NO_BUCKLING, section=(), **others):
    """Its section holds 4 kN·m."""
    calculate = calculation(**SECTION | dict(section))
    return evidence(*groups, **{"kind": "member", "calculate": calculate, "stability": stability} | others)


AT_4_M = group("M_span", 5e6, spans=(4000,))


def test_a_test_stands_for_its_own_spans_and_the_calculation_for_the_others():
    spans = [1.0, 3.919, 3.92, 4.08, 4.081]
    expected = [8 * 4, 64 / 3.919**3, 8 * 5 / 3.92**2, 8 * 5 / 4.08**2, 64 / 4.081**3]
    assert loads(member(AT_4_M, stability=buckling(64e9)), spans_m=spans) == approx(expected)


@pytest.mark.parametrize("change", [{"systems": [2]}, {"axial_force": 1}, {"point_load": 0.1}])
def test_a_test_does_not_stand_for_the_stability_of_another_system_or_load(change):
    assert q_uls(member(AT_4_M, stability=buckling(64e9)), spans_m=[4.0], **change) == approx(1)


@pytest.mark.parametrize("change", [{"systems": [2]}, {"point_load": 0.1}, {"axial_force": 1}])
def test_tests_alone_hold_for_a_plain_single_span(change):
    known = evidence(AT_4_M, kind="member", declared=[strong()])
    assert q_uls(known, spans_m=[4.0]) == approx(2.5)
    assert q_uls(known, spans_m=[4.0], **change) is None


def test_every_span_of_a_roof_is_checked_for_stability():
    known = member(stability=buckling(64e9))
    assert used(roof(known, [2, 3, 4]), "stability") == approx([1, 27 / 64, 8 / 64])


def test_the_tables_conditions_reach_the_calculation_of_stability():
    known = product(member(declared=[declared(g=0.2)]))
    for restraint in ("anti_sag_bars", "lateral_restraints"):
        settings = table(axial_force=5, slope=10, self_weight=True, **{restraint: 2})
        assert known.resources(settings, 0.75, "down").conditions == Conditions(2, 5000, 10, approx(0.27))


def double_span(q, spans=(4000, 4050), **facts):
    return group("q", q, spans=spans, **facts)


def share(*tests, stability):
    # The section is strong, so that only the stability is above the tests.
    known = member(*tests, stability=stability, section={"M_support": 1e9})
    return product(known).resources(table(), 0.75, "down").capacities.stability.share


@pytest.mark.parametrize(
    ("tests", "expected"),
    [
        ([double_span(0.66, gamma=1.1), double_span(0.8)], 0.6),
        ([double_span(None, R_floor=0.5)], 0.5),
        ([double_span(0.7, R_floor=0.5)], 0.7),
        ([double_span(1.2), double_span(0.5, direction="up")], 1),
    ],
)
def test_the_weakest_double_span_lowers_the_stability(tests, expected):
    assert share(*tests, stability=buckling(64e9)) == approx(expected)


def test_where_stability_is_not_calculated_a_double_span_is_set_against_the_sections_moment():
    assert share(double_span(1.5), stability=buckling(math.nan)) == approx(1.5 / (8 * 4 / 16))


def test_a_double_span_test_does_not_allow_for_an_axial_force():
    known = member(double_span(9), stability=buckling(64e9))
    assert q_uls(known, systems=[2], spans_m=[4.0], axial_force=1) == approx(1)


def test_stability_out_of_range_in_one_cell_fails():
    known = member(stability=buckling(64e9, longest=3000))
    assert loads(known, spans_m=[2.0, 4.0]) == [approx(8), None]
    assert codes(solved(known, spans_m=[2.0, 4.0])) == {"not-covered", "out-of-range"}


def joint(type="sleeved", length=400, stiffness=1e20):
    return {0.75: (Joint(type=type, length=length, stiffness=[1], source="Synthetic"), stiffness)}


def jointed(section=(), M_support=4e4):
    stated = [declared(M_support=M_support, R_support=9e4), declared(direction="up", M_span=2)]
    return member(section=section, declared=stated, is_jointed=True)


@pytest.mark.parametrize("spans", [[2, 3], [3, 2]])
def test_the_single_section_takes_moment_and_shear_at_both_ends_of_a_joint(spans):
    # The support has M = 7/8, and the joint ends 0.2 m from it.
    shears = [L / 2 + 7 / 8 / L - 0.2 for L in spans]
    ends = [((7 / 8 - 0.2 * V - 0.02) / 2, V / 5) for V in shears]
    checked = roof(jointed({"V": 5e3}), spans, rules="env", joints=joint())
    assert used(checked, "M_support")[0] == approx(max(m for m, v in ends))
    assert approx(max(v for m, v in ends)) in used(checked, "V")
    assert approx(max(math.hypot(m, v) for m, v in ends)) in used(checked, "M+V")


def test_an_overlap_attracts_moment_by_twice_the_sections_I():
    # By virtual work on a unit span, with half the curvature over its last quarter.
    turn = 1 / 24 - ((1 - 0.75**3) / 3 - (1 - 0.75**4) / 4) / 4
    flexibility = 1 / 3 - (1 - 0.75**3) / 6
    load = q_uls(jointed(M_support=1), systems=[2], joints=joint("overlapped", 1000))
    assert load == approx(1 / (4 * turn / flexibility))


def test_a_joint_leaves_a_blank_if_it_is_too_long_or_I_is_unknown_or_there_is_a_point_load():
    table = {"systems": [2], "joints": joint(length=1000)}
    assert loads(jointed(M_support=1), spans_m=[1.99, 2.0], **table) == [None, approx(2)]
    assert roof(jointed(), [1.99, 3], joints=joint(length=1000)).governing is None
    assert q_uls(jointed(), joints=joint(), point_load=1.0) is None
    without_I = replace(jointed(), calculate=calculation(**{k: v for k, v in SECTION.items() if k != "I"}))
    assert q_uls(without_I, **table) is None


def test_a_span_buckles_in_its_worst_pattern():
    known = member(stability=buckling(64e9), declared=[strong("up")])
    assert q_uls(known, spans_m=[4.0], systems=[2], pattern="worst") == approx(1)


def test_the_calculation_of_stability_knows_where_a_joint_ends():
    known = replace(jointed(), stability=buckling(1e9))
    assert q_uls(known, systems=[2], joints=joint()) == approx(1 / 1.8**3)


def test_a_member_with_no_strength_left_carries_nothing():
    known = member(stability=buckling(1.0))
    assert (q_uls(known), loads(known, "q_allow")) == (0, [None])


def test_a_member_that_nothing_holds_has_no_load_on_a_slope():
    assert q_uls(member(), slope=10) is None


def test_a_sleeve_that_holds_no_moment_leaves_the_deflection_of_single_spans():
    table = {"systems": [2], "joints": joint(stiffness=1e-3), "deflection_limits": [200]}
    assert loads(jointed(), "q_sls", **table) == approx([384 * 210 / (5 * 200 * 8)])


# With the real calculation of a Z 200 on spans of 6 m.
DOWN = {"directions": ["down"]}
TWO_DOWN = DOWN | {"systems": [2]}
UNRESTRAINED = {"product": {"kind": "member"}, "sheeting": None, "section": C200}


def test_a_member_with_askew_axes_deflects_more_unless_its_I_is_declared(tmp_path):
    table, askew = DOWN | {"deflection_limits": [200]}, UNRESTRAINED | {"section": C200 | {"top": 76}}
    per_I = 384 * 210_000 / (5 * 200 * 6000**3)
    found = purlin(tmp_path, table, **askew)
    assert model_of(found).I_share < 0.995
    assert found.cell(200)["q_sls"] == approx(
        per_I * found.capacity("I_eff", 2.0)["R_d"] * model_of(found).I_share
    )
    stated = purlin(tmp_path, table, **askew, declared=[declared(2.0, I_cm4=400)])
    assert stated.cell(200)["q_sls"] == approx(per_I * 4e6)


def test_a_purlins_flange_is_not_checked_for_a_point_load(tmp_path):
    found = purlin(tmp_path, TWO_DOWN | {"point_load": 1.0}, section=Z200 | {"cleats": False})
    assert (found.cell()["q_uls"], codes(found)) == (None, {"not-covered"})


@pytest.mark.parametrize(
    ("table", "test"),
    [
        (DOWN, series("single-span", giving(50, 2.0, column="M_max", span=6000))),
        (TWO_DOWN, series("double-span", giving(100, 2.0, column="F_max", span=6000, bearing=60))),
    ],
)
def test_a_strong_test_on_the_flat_does_not_raise_a_purlin_on_a_slope(tmp_path, table, test):
    sloping = table | {"slope": 15}
    assert (
        purlin(tmp_path, sloping, series=[test]).cell()["q_uls"] == purlin(tmp_path, sloping).cell()["q_uls"]
    )


def hinged(folder, table, M=6, curve=(6, 6), direction="down", **tables):
    """On a support that holds M kN·m, with so high a γ_Q that the service limit stays out of the way."""
    write_csv(folder / "curve.csv", [{"theta": 0.2 * n, "M": each} for n, each in enumerate(curve)])
    rows = giving(5 * M, 2.0, column="F_max", span=800, bearing=60, moment_rotation="curve.csv")
    tests = [series("internal-support", rows, direction)]
    table = {"systems": [2], "directions": [direction], "redistribution": True} | table
    return purlin(folder, table, series=tests, factors={"gamma_Q": 3.0}, **tables)


@pytest.mark.parametrize(
    ("table", "tables"),
    [
        ({"systems": [3]}, {}),
        ({"slope": 5}, {}),
        ({}, {"direction": "up"}),
        ({}, {"joint": {"type": "sleeved", "length": 1200, "stiffness": [600], "source": "Synthetic"}}),
        ({}, UNRESTRAINED),
    ],
    ids=["three spans", "slope", "uplift", "sleeve", "no sheeting"],
)
def test_beyond_10_1_3_2_a_purlin_keeps_its_elastic_load(tmp_path, table, tables):
    found, elastic = (hinged(tmp_path, table | {"redistribution": on}, **tables) for on in (True, False))
    assert "redistribution" in codes(found, "warning")
    assert found.cell()["q_uls"] == elastic.cell()["q_uls"]


def test_a_curve_above_the_sections_moment_is_lowered_from_its_peak_to_the_free_flanges_limit(tmp_path):
    elastic = purlin(tmp_path, TWO_DOWN)
    M_flange, M_span = elastic.cell()["q_uls"] * 36 / 8, elastic.capacity("M_span", 2.0)["R_d"]
    mechanism = 2 * (math.sqrt(M_span) + math.sqrt(M_span + M_flange)) ** 2 / 36
    assert 0.98 * mechanism < hinged(tmp_path, {}, 40, (40, 40, 20)).cell()["q_uls"] <= mechanism
