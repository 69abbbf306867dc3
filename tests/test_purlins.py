"""Purlins under sheeting, 10.1. Expected loads are worked out here from the standard's formulas."""

import json
import math

import numpy as np
import pytest

from loadspan.core.errors import InputError
from loadspan.tables.jointed_beam import Joint, JointedBeam
from purlins import BOLTS, C200, SHEETING, Z200, model_of, purlin, settings
from support import ROOT, codes, declared, nominal_rows, run, series, write_project

E, F_D = 210_000, 350 / 1.1
TWO_DOWN = {"systems": [2], "directions": ["down"]}


def q_uls(folder, table=None, **tables):
    return purlin(folder, table, **tables).cell()["q_uls"]


def steps(trace):
    return {step.symbol: step.value for step in trace}


def worked(analysis, name="stability"):
    checks = (each for each in analysis.content.tables[0].rows[0].strength.checks if each.explain)
    return steps(min((c for c in checks if c.name == name), key=lambda each: each.factor[0]).explain(0))


def chi(length, flange, alpha=0.21):
    slenderness = length / math.sqrt(flange.I / flange.A) / (math.pi * math.sqrt(E / 350))
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return 1 / (phi + math.sqrt(phi**2 - slenderness**2))


def test_the_free_flange_and_k_h_are_those_of_a_sharp_cornered_z(tmp_path):
    model = model_of(purlin(tmp_path, {"directions": ["down"]}, section=Z200 | {"radius": 0}))
    t, h, b, c = 1.96, 198, 64, 19
    A = t * (h / 6 + b + c)
    y = t * (b**2 / 2 + c * b) / A
    I = t * (b**3 / 3 + c * b**2) - A * y**2
    assert pytest.approx((A, I, I / (b - y)), rel=0.025) == (model.free.A, model.free.I, model.free.W)
    I_y = t * (h**3 / 12 + b * h**2 / 2 + 2 * c * ((h - c) ** 2 / 4 + c**2 / 12))
    assert model.k_h == pytest.approx(h * t * (b**2 + 2 * c * b - 2 * c**2 * b / h) / (4 * I_y), rel=0.02)


@pytest.mark.parametrize(
    ("section", "direction", "e", "C_100"),
    [(Z200, "down", 132, 5200), (C200, "down", 33, 5200), (C200, "up", 132, 2600)],
)
def test_the_spring_follows_the_point_of_contact(tmp_path, section, direction, e, C_100):
    model = model_of(purlin(tmp_path, {"directions": [direction]}, section=section))
    web = 4 * 0.91 * 200**2 * (198 + e) / (E * 1.96**3)
    assert pytest.approx(1 / (web + 200**2 / (C_100 * 0.66**2))) == model.spring.K


def test_uplift_takes_the_screws_lever_off_k_h(tmp_path):
    down, up = (model_of(purlin(tmp_path, {"directions": [each]})) for each in ("down", "up"))
    assert up.k_h == pytest.approx(down.k_h - 33 / 200)
    near = model_of(purlin(tmp_path, sheeting=SHEETING | {"screw_from_web": 25}))
    assert near.k_h > 0
    assert steps(near.trace)["e"] == 25


def test_a_single_span_in_uplift_is_formula_10_7(tmp_path):
    analysis = purlin(tmp_path, section=C200)
    model, L = model_of(analysis), 6000
    R = model.spring.K * L**4 / (math.pi**4 * E * model.free.I)
    k = np.arange(1, 2001, 2.0)
    M_fz = max(
        (1 - 0.0225 * R) / (1 + 1.013 * R) / 8, np.sum(4 / np.pi**3 * k * np.sin(k * np.pi / 2) / (k**4 + R))
    )
    length = max(0.7 * L * (1 + 13.1 * R**1.6) ** -0.125, worked(analysis)["l_fz,e"])
    stress = (
        L**2 / 8 / (chi(length, model.free) * model.W_bottom) + abs(model.k_h) * L**2 * M_fz / model.free.W
    )
    assert analysis.cell()["q_uls"] == pytest.approx(F_D / stress, rel=1e-6)
    assert (analysis.cell()["governs"], analysis.cell()["source"]) == ("stability", "calculated")


def test_two_spans_under_gravity_are_formula_10_7_at_the_support(tmp_path):
    analysis = purlin(tmp_path, TWO_DOWN)
    model, L, shown = model_of(analysis), 6000, worked(analysis)
    R = model.spring.K * L**4 / (math.pi**4 * E * model.free.I)
    assert shown["l_fz"] == pytest.approx(0.526 * L * (1 + 22.8 * R**2.12) ** -0.108)
    q = analysis.cell()["q_uls"]
    M_fz = max(model.k_h * q * L**2 / 8 * (1 + 0.0314 * R) / (1 + 0.396 * R), shown["M_fz,e"])
    in_plane = q * L**2 / 8 / (chi(max(shown["l_fz"], shown["l_fz,e"]), model.free) * model.W_bottom)
    assert in_plane + M_fz / model.free.W == pytest.approx(F_D)
    assert shown["σ"] == pytest.approx(F_D)


def test_a_single_span_under_gravity_needs_no_spring(tmp_path):
    analysis = purlin(tmp_path, {"directions": ["down", "up"]}, sheeting=SHEETING | {"t": 0.5})
    M = analysis.capacity("M_span", 2.0)["R_d"]
    assert analysis.cell(direction="down")["q_uls"] == pytest.approx(8 * M / 36)
    assert analysis.cell(direction="up")["q_uls"] is None
    assert codes(analysis) == {"not-covered", "out-of-range"}


@pytest.mark.parametrize(
    "change",
    [
        {"sheeting": None},
        {"sheeting": SHEETING | {"insulation": True}},
        {"sheeting": SHEETING | {"rib_spacing": 300, "fastened_flange": 150}},
        {"section": Z200 | {"lip": 8}},
        {"section": {"shape": "hat", "height": 100, "top": 60, "bottom": 30, "radius": 3, "cleats": True}},
        {"table": {"spans_m": [20.0]}},
        {"table": {"overhangs_m": [1.0, 0.0]}},
        {"table": {"directions": ["down"], "point_load": 1.0, "systems": [2]}},
    ],
)
def test_outside_the_rules_there_is_a_finding_and_no_load(tmp_path, change):
    analysis = purlin(tmp_path, **change)
    assert analysis.cell()["q_uls"] is None
    assert "not-covered" in codes(analysis)


def test_wider_ribs_take_130_p_and_the_en_never_gives_more(tmp_path):
    wide = SHEETING | {"rib_spacing": 250, "fastened_flange": 110}
    assert steps(model_of(purlin(tmp_path, sheeting=wide)).trace)["C_D,A"] == pytest.approx(130 * 4)
    by_factors = 2600 * 0.66**2 * 185 / 250 * math.sqrt(40 / 110)
    model = model_of(purlin(tmp_path, sheeting=wide, rules="en-2006"))
    assert steps(model.trace)["C_D,A"] == pytest.approx(by_factors)
    assert by_factors < 520


def test_the_sheetings_own_bending_softens_the_spring(tmp_path):
    K = model_of(purlin(tmp_path)).spring.K
    bent = model_of(purlin(tmp_path, sheeting=SHEETING | {"I_cm4": 15, "span_m": 2.0})).spring.K
    assert 1 / bent == pytest.approx(1 / K + 200**2 * 2000 / (2 * E * 150))


def restraint_tests(F, height=200, t_nom=2.0, **columns):
    rows = nominal_rows([F, 1.02 * F], t_nom, "F_lateral", length=1000, height=height, **columns)
    return [series("torsional-restraint", rows, "up")]


def test_a_tested_spring_counts_even_where_no_formula_does(tmp_path):
    analysis = purlin(tmp_path, sheeting=SHEETING | {"insulation": True}, series=restraint_tests(0.3))
    spring = model_of(analysis).spring
    assert (spring.K, spring.source) == (pytest.approx(303 / (1000 * 20)), "tested")
    assert analysis.cell()["q_uls"] > 0


def test_a_tested_connection_serves_a_thicker_purlin_and_limits_a_deeper_one(tmp_path):
    tests = restraint_tests(0.2, t_nom=1.5, h_d=198, e=33)
    web = 4 * 0.91 * 200**2 * 231 / (E * 1.46**3)
    C = np.mean([200**2 / (20_000 / F - web) for F in (200, 204)])
    assert steps(model_of(purlin(tmp_path, series=tests)).trace)["C_D,A"] == pytest.approx(C)
    deeper = model_of(purlin(tmp_path, series=tests, section=Z200 | {"height": 220}))
    assert steps(deeper.trace)["C_D,A"] <= C < 2600 * 0.66**2


def test_an_axial_force_takes_the_length_of_a_uniform_stress(tmp_path):
    analysis = purlin(tmp_path, {"axial_force": 20})
    model, shown = model_of(analysis), worked(analysis)
    assert shown["l_fz"] == pytest.approx(6000 * (1 + 30.4 * shown["R"] ** 2.28) ** -0.108)
    M = (analysis.cell()["q_uls"] * 6000**2 / 8 + 20e3 * abs(model.e_N)) / (1 - 20e3 / shown["N_cr,y"])
    reduction = chi(max(shown["l_fz"], shown["l_fz,e"]), model.free)
    assert (M / model.W_bottom + 20e3 / model.A_eff) / reduction + shown[
        "M_fz"
    ] / model.free.W == pytest.approx(F_D)
    crushed = purlin(tmp_path, {"axial_force": 500, "directions": ["down", "up"], "self_weight": True})
    assert [cell["q_allow"] for cell in crushed.cells] == [None, None]


@pytest.mark.parametrize(("bars", "M_z"), [(0, 1 / 8), (1, 1 / 32)])
def test_the_top_flange_takes_the_load_down_the_slope_unless_the_sheeting_does(tmp_path, bars, M_z):
    table = {"directions": ["down"], "slope": 15, "anti_sag_bars": bars}
    analysis = purlin(tmp_path, table)
    model = model_of(analysis)
    stress = 6000**2 * (1 / 8 / model.W_top + M_z * math.sin(math.radians(15)) / model.held.W)
    assert analysis.cell()["q_uls"] == pytest.approx(F_D / stress, rel=1e-5)
    tied = q_uls(tmp_path, table, sheeting=SHEETING | {"carries_slope_load": True})
    assert tied == pytest.approx(q_uls(tmp_path, {"directions": ["down"]}))


def test_bars_raise_the_load_and_patterns_do_not(tmp_path):
    loads = [q_uls(tmp_path, {"anti_sag_bars": bars}, section=C200) for bars in (0, 2, 4)]
    assert loads == sorted(loads)
    assert q_uls(tmp_path, {"systems": [3], "pattern": "worst"}) < q_uls(tmp_path, {"systems": [3]})


def span_tests(moments, span=6000, **keys):
    rows = nominal_rows(moments, 2.0, "M_max", span=span, failure_mode="overall-instability")
    return [series("single-span", rows, "up", **keys)]


def test_a_weak_test_counts_at_its_span_and_lowers_the_calculation_elsewhere(tmp_path):
    table = {"spans_m": [6.0, 7.0], "systems": [1, 2]}
    alone, tested = purlin(tmp_path, table), purlin(tmp_path, table, series=span_tests([4.0] * 4))
    at_test = tested.cell(span_m=6.0, system=1)
    assert (at_test["q_uls"], at_test["source"]) == (pytest.approx(8 * 4 / 1.1 / 36), "tested")
    ratio = at_test["q_uls"] / alone.cell(span_m=6.0, system=1)["q_uls"]
    longer = {"span_m": 7.0, "system": 1}
    assert tested.cell(**longer)["q_uls"] == pytest.approx(ratio * alone.cell(**longer)["q_uls"])
    lowered, whole = (
        next(
            check["q"][0]
            for check in each.json["tables"][0]["rows"][1]["checks"]
            if check["name"] == "stability"
        )
        for each in (tested, alone)
    )
    assert lowered == pytest.approx(ratio * whole)


def test_the_family_model_is_the_whole_spans_calculation(tmp_path):
    alone = purlin(tmp_path, {"spans_m": [5.0, 7.0]})
    rows = [
        row | {"f_yb_obs": 350, "group": str(cell["span_m"])}
        for cell in alone.cells
        for row in nominal_rows(
            [1.1 * cell["q_uls"] * cell["span_m"] ** 2 / 8 * each for each in (1.19, 1.21)],
            2.0,
            "M_max",
            span=1e3 * cell["span_m"],
        )
    ]
    analysis = purlin(tmp_path, series=[series("single-span", rows, "up", family="model")])
    assert [trial["mean_ratio"] for trial in analysis.json["trials"]] == pytest.approx([1.2, 1.2])
    shortest = analysis.content.series[0].resistance.groups[0].estimate
    assert shortest.R_m == pytest.approx(1.2 * 1.1e6 * alone.cells[0]["q_uls"] * 25 / 8)


def test_a_low_declared_moment_lowers_the_stability_too(tmp_path):
    alone = purlin(tmp_path)
    M = alone.capacity("M_span", 2.0, "up")["R_d"]
    assert q_uls(tmp_path, declared=[BOLTS | {"M_span": 0.8 * M}]) == pytest.approx(
        0.8 * alone.cell()["q_uls"]
    )


def test_an_axial_force_takes_its_share_of_a_declared_support_moment(tmp_path):
    analysis = purlin(
        tmp_path,
        TWO_DOWN | {"axial_force": 10},
        joint=SLEEVE | {"stiffness": [1e7]},
        declared=[declared(2.0, M_support=3, R_support=500, V=1e5)],
    )
    left = 1 - 10e3 / (model_of(analysis).A_eff * F_D)
    assert analysis.cell()["q_uls"] == pytest.approx(left * 8 * 3 / 36, rel=1e-4)


def test_a_tested_moment_alone_allows_no_axial_force(tmp_path):
    tested = {"section": None, "sheeting": None, "series": span_tests([8.0] * 4)}
    tested["declared"] = [BOLTS | {"V": 50}]
    assert q_uls(tmp_path, **tested) == pytest.approx(8 * 8 / 1.1 / 36)
    assert q_uls(tmp_path, {"axial_force": 5}, **tested) is None


def with_bars(tests, bars):
    return [each | {"anti_sag_bars": bars} for each in tests]


@pytest.mark.parametrize(("bars", "M"), [(0, None), (1, 8), (2, 11), (3, 11)])
def test_a_test_with_bars_counts_only_for_as_many_or_more(tmp_path, bars, M):
    tests = [*with_bars(span_tests([8.0] * 4), 1), *with_bars(span_tests([11.0] * 4), 2)]
    tested = {"section": None, "sheeting": None, "series": tests, "declared": [BOLTS | {"V": 50}]}
    analysis = purlin(tmp_path, {"anti_sag_bars": bars}, **tested)
    assert analysis.cell()["q_uls"] == pytest.approx(M and 8 * M / 1.1 / 36)
    assert any("only with more anti-sag bars" in each.message for each in analysis.findings) == (not M)


def test_a_test_with_bars_is_compared_with_the_calculation_with_them(tmp_path):
    bars = {"anti_sag_bars": 2}
    M_k = round(0.95 * q_uls(tmp_path, bars) * 1.1 * 36 / 8, 6)
    longer = bars | {"spans_m": [7.0]}
    lowered = q_uls(tmp_path, longer, series=with_bars(span_tests([M_k] * 4), 2))
    assert lowered == pytest.approx(0.95 * q_uls(tmp_path, longer))


def test_a_double_span_with_bars_does_not_count_without(tmp_path):
    tests = with_bars(double_span_tests(3.0), 1)
    assert q_uls(tmp_path, TWO_DOWN, series=tests) == q_uls(tmp_path, TWO_DOWN) < 3.0 / 1.1


SLEEVE = {"type": "sleeved", "length": 1200, "stiffness": [600], "source": "Synthetic"}


def test_a_sleeve_is_a_spring_with_resistances_of_its_own(tmp_path):
    assert q_uls(tmp_path, TWO_DOWN, joint=SLEEVE) is None
    values = [declared(2.0, M_support=6, R_support=500, V=1e5)]
    analysis = purlin(tmp_path, TWO_DOWN, joint=SLEEVE, declared=values)
    EI = E * analysis.capacity("I_eff", 2.0)["R_d"]
    assert analysis.cell()["q_uls"] == pytest.approx(6 * 8 / 36 * (1 + 3 * EI / (2 * 600e6 * 6000)))
    assert q_uls(tmp_path, TWO_DOWN | {"spans_m": [2.0]}, joint=SLEEVE, declared=values) is None


def test_the_single_section_is_checked_where_an_overlap_ends(tmp_path):
    overlap = SLEEVE | {"type": "overlapped", "length": 400, "stiffness": [1e7]}
    analysis = purlin(
        tmp_path, TWO_DOWN, joint=overlap, declared=[declared(2.0, M_support=99, R_support=500)]
    )
    assert "the end of the joint at support 2" in {
        each["place"] for each in analysis.json["tables"][0]["rows"][0]["checks"]
    }
    assert 1 < analysis.cell()["q_uls"] / q_uls(tmp_path, TWO_DOWN) < 1.25


@pytest.mark.parametrize("joint", [Joint(0.4, 2.0, 0.0), Joint(0.6, 1.0, 1.5), Joint(0.6, 2.0, 0.7)])
def test_a_jointed_beam_closes_at_its_supports(joint):
    """Its curvature, summed numerically, gives its deflections and leaves only the springs' kinks."""
    L = np.array([4.0, 6.0, 5.0])
    beam = JointedBeam(L, (0.0, 0.0), np.array([0, 1.0, 0.3, 2.0, 0]), np.array([0, 1.5, 0]), joint)
    x = (np.arange(6000)[:, None] + 0.5) / 6000 * L
    doubled = ((x < joint.reach) & [False, True, True]) | ((x > L - joint.reach) & [True, True, False])
    turns = beam.moment(x) / np.where(doubled, joint.I_ratio, 1) * L / 6000
    kinks = (turns * x / L).sum(axis=0)[:-1] + (turns * (1 - x / L)).sum(axis=0)[1:]
    assert kinks == pytest.approx(joint.flexibility * beam.M[1:-1], abs=1e-4)
    assert beam.deflection(L / 2) == pytest.approx((turns * np.minimum(x, L - x) / 2).sum(axis=0), abs=1e-4)


def test_two_spans_redistribute_along_a_tested_curve(tmp_path):
    tmp_path.joinpath("curve.csv").write_text("theta [rad],M [kN·m]\n0,6\n0.2,6\n", encoding="utf-8")
    rows = nominal_rows([30.0] * 4, 2.0, "F_max", span=800, bearing=60, moment_rotation="curve.csv")
    tests = {"series": [series("internal-support", rows)], "factors": {"gamma_Q": 3.0}}
    elastic = purlin(tmp_path, TWO_DOWN, **tests)
    hinged = purlin(tmp_path, TWO_DOWN | {"redistribution": True}, **tests)
    model = model_of(hinged)
    share = q_uls(tmp_path, TWO_DOWN) * 6000**2 / 8 / (model.W_bottom * F_D)
    M_sup, q = share * 0.9 * 6 / 1.1, hinged.cell()["q_uls"]
    M_span = (q * 36 - 2 * M_sup) ** 2 / (8 * q * 36)  # formula 10.2
    assert 0.98 < M_span / hinged.capacity("M_span", 2.0)["R_d"] <= 1
    assert q > 1.2 * elastic.cell()["q_uls"]
    three = purlin(tmp_path, TWO_DOWN | {"redistribution": True, "systems": [3]}, **tests)
    assert "redistribution" in codes(three, "warning")


MEMBER = {"product": {"kind": "member"}, "sheeting": None, "section": C200}


@pytest.mark.parametrize("rules", ["env", "env-fr", "en-2006"])
@pytest.mark.parametrize("section", [C200, C200 | {"top": 72}])
def test_an_unrestrained_member_agrees_with_annex_f(tmp_path, rules, section):
    from loadspan.building.section import load_section
    from loadspan.project.loading import load_project
    from loadspan.resistance.buckling import under_upright_load

    cell = purlin(tmp_path, {"directions": ["down"]}, **MEMBER | {"section": section, "rules": rules}).cell()
    M_b = under_upright_load(load_section(load_project(tmp_path)).model.member(2.0), "top", 6000).R_d
    assert (cell["q_uls"], cell["governs"]) == (pytest.approx(8 * M_b / 6000**2, rel=0.015), "stability")


def test_restraints_raise_a_members_load_and_a_z_has_none(tmp_path):
    loads = [q_uls(tmp_path, {"lateral_restraints": n, "systems": [2]}, **MEMBER) for n in range(5)]
    assert loads == sorted(loads)
    assert q_uls(tmp_path, **MEMBER | {"section": Z200}) is None


def test_a_member_on_a_slope_has_a_load_only_where_no_weight_acts(tmp_path):
    assert q_uls(tmp_path, {"slope": 90}, **MEMBER) == q_uls(tmp_path, **MEMBER) > 0
    assert q_uls(tmp_path, {"slope": 90, "self_weight": True}, **MEMBER) is None
    assert q_uls(tmp_path, {"slope": 10, "directions": ["down"]}, **MEMBER) is None


def double_span_tests(q, direction="down"):
    return [series("double-span", nominal_rows([12 * q] * 4, 2.0, "F_max", span=6000, bearing=60), direction)]


@pytest.mark.parametrize(
    ("direction", "q", "tables"),
    [
        ("down", 1.3, {}),
        ("up", 1.5, {}),
        ("down", 0.4, MEMBER),
        ("down", 1.3, {"joint": SLEEVE, "declared": [declared(2.0, M_support=20, R_support=500)]}),
    ],
)
def test_a_weak_double_span_lowers_the_stability_beside_it(tmp_path, direction, q, tables):
    table = {"spans_m": [6.0, 6.2], "systems": [2], "directions": [direction]}
    analysis = purlin(tmp_path, table, series=double_span_tests(q, direction), **tables)
    at_test, beside = (cell["q_uls"] for cell in analysis.cells)
    assert at_test == pytest.approx(q / 1.1)
    assert 0.85 * at_test < beside < at_test
    assert "the ratio of group" in analysis.content.tables[0].capacities[0].stability.basis


def test_a_strong_double_span_leaves_the_calculation_alone(tmp_path):
    table = TWO_DOWN | {"spans_m": [7.0]}
    assert q_uls(tmp_path, table, series=double_span_tests(3.0)) == q_uls(tmp_path, table)


@pytest.mark.parametrize("kind", ["purlin", "member"])
@pytest.mark.parametrize("system", [1, 2])
def test_tests_alone_allow_no_load_down_the_slope(tmp_path, kind, system):
    tested = {"product": {"kind": kind}, "section": None, "sheeting": None}
    tested["series"] = [span_tests([8.0] * 4)[0] | {"direction": "down"}, *double_span_tests(1.3)]
    tested["declared"] = [declared(2.0, V=50, R_end=50)]
    table = {"systems": [system], "directions": ["down"]}
    assert q_uls(tmp_path, table | {"slope": 90}, **tested) == q_uls(tmp_path, table, **tested) > 0
    sloping = purlin(tmp_path, table | {"slope": 30}, **tested)
    assert sloping.cell()["q_uls"] is None
    assert any("slope" in each.message for each in sloping.findings if each.status == "failed")


def test_a_cleats_resistance_is_not_the_webs_under_a_point_load(tmp_path):
    table = {"directions": ["down"], "point_load": 14, "spans_m": [1.0]}
    analysis = purlin(tmp_path, table, declared=[declared(2.0, R_support=100)], **MEMBER)
    assert (analysis.cell()["q_uls"], codes(analysis)) == (None, {"not-covered"})


def test_check_gives_no_verdict_on_fewer_screws_than_the_sheeting_has(tmp_path):
    purlin(tmp_path)
    options = ("check", tmp_path, "--t-nom", 2, "--spans", 6, "--direction", "up", "--load", 1)
    assert run(*options).exit_code == 0
    assert run(*options, "--fastened-every", 2).exit_code == 2


def test_a_stainless_member_deflects_by_its_own_modulus(tmp_path):
    steel = {"kind": "member", "stainless": True, "grade": None, "f_yb": 500, "thicknesses": [5.0]}
    section = C200 | {"height": 160, "top": 125, "bottom": 125, "lip": 30}
    table = {"directions": ["down"], "deflection_limits": [200]}
    analysis = purlin(tmp_path, table, rules="en-2006", product=steel, section=section, sheeting=None)
    EI = 200_000 * analysis.capacity("I_eff", 5.0)["R_d"]
    assert analysis.cell(200)["q_sls"] == pytest.approx(384 * EI / (5 * 200 * 6000**3))


def test_check_agrees_with_the_table(tmp_path):
    table = {"systems": [2], "anti_sag_bars": 1, "axial_force": 5, "slope": 8, "self_weight": True}
    q = purlin(tmp_path, table).cell()["q_allow"]
    options = ("check", tmp_path, "--t-nom", 2, "--spans", "6,6", "--direction", "up", "--load", q, "--json")
    roof = json.loads(run(*options, "--report", tmp_path / "roof.html").stdout)
    assert (roof["utilisation"], roof["governs"]) == (pytest.approx(1), "stability")
    assert "on the elastic foundation" in (tmp_path / "roof.html").read_text(encoding="utf-8")
    assert run(*options, "--axial-force", 15).exit_code == 1
    assert run(*options, "--lateral-restraints", 1).exit_code == 2


RANGE = {
    "sizes": [{"name": "Z 160", "section": {"height": 160}}, {"name": "Z 200"}],
    "declared": [BOLTS | {"size": "Z 160"}, BOLTS | {"size": "Z 200"}],
}


def test_each_size_of_a_range_has_the_loads_of_its_own_project(tmp_path):
    own = q_uls(tmp_path, section=Z200 | {"height": 160})
    analysis = purlin(tmp_path, {"spacings_m": [1.6]}, **RANGE)
    assert analysis.cell(table="roof (Z 160)")["q_uls"] == own
    assert run("build", tmp_path, "--no-pdf").exit_code == 0
    page = (tmp_path / "reports/load-tables.html").read_text(encoding="utf-8")
    assert f">{math.floor(100 * own / 1.5 / 1.6) / 100:.2f}<i>b</i>" in page
    assert "A screw in every trough." in page
    options = ("check", tmp_path, "--t-nom", 2, "--spans", 6, "--load", 0.5)
    assert "--size" in run(*options).output
    assert run(*options, "--size", "Z 160").exit_code == 0


def test_the_tests_of_a_range_count_for_their_own_size(tmp_path):
    sizes = [RANGE["sizes"][0] | {"series": ["1.csv"]}, RANGE["sizes"][1]]
    analysis = purlin(tmp_path, {"charts": True}, **RANGE | {"sizes": sizes, "series": span_tests([3.0] * 4)})
    assert [cell["source"] for cell in analysis.cells] == ["tested", "calculated"]
    assert run("build", tmp_path, "--no-pdf").exit_code == 0
    plan = json.loads(run("plan", tmp_path, "--json").stdout)
    assert {each["size"] for each in plan["tests"] if "M_span" in each["gives"]} == {"Z 200"}
    assert "size Z 160" in run("section", tmp_path).stdout
    assert purlin(tmp_path).cell()["q_uls"] == analysis.cell(table="roof (Z 200)")["q_uls"]


def test_the_example_builds_with_no_warning_and_no_blank(tmp_path):
    assert run("build", ROOT / "data/purlins", "--out", tmp_path, "--no-pdf").exit_code == 0
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert {finding["status"] for finding in results["findings"]} == {"passed"}
    assert all(
        all(line["q_allow"]) for table in results["tables"] for row in table["rows"] for line in row["lines"]
    )
    annex = (tmp_path / "calculation-annex.html").read_text(encoding="utf-8")
    assert (annex.count("<h2>Stability of"), annex.count("End of the document")) == (6, 1)


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"product": {"kind": "member"}}, "sheeting"),
        ({"table": {"lateral_restraints": 1}}, "tables[1].lateral_restraints"),
        ({"sheeting": SHEETING | {"screw_from_web": 70}}, "sheeting.screw_from_web"),
        ({"sheeting": SHEETING | {"I_cm4": 10}}, "sheeting.span_m"),
        ({"joint": SLEEVE | {"stiffness": [1, 2]}}, "joint.stiffness"),
        ({"sizes": RANGE["sizes"]}, "declared[1].size"),
        (RANGE | {"series": span_tests([4.0] * 4)}, "series[1].file"),
        ({"sizes": [{"name": "A", "section": {"hieght": 1}}], "declared": []}, "hieght"),
        ({"sizes": [{"name": "A", "section": {"radius": 60}}], "declared": []}, "in size A"),
        ({"sizes": [{"name": "A", "thicknesses": [3.0]}], "declared": []}, "sizes[1].thicknesses"),
    ],
)
def test_bad_input_is_refused_at_its_key(tmp_path, change, key):
    result = run("build", write_project(tmp_path, **settings(**change)), "--no-pdf")
    assert result.exit_code == 2
    assert key in " ".join(result.output.split())


@pytest.mark.parametrize(
    ("own", "message"),
    [
        ({"perforation": {"d": 6, "a": 10, "zones": ["web"]}}, "perforation: does not apply to a purlin"),
        ({"plastic": True}, "plastic: applies to sheeting only"),
        ({"heigt": 160}, "heigt: unknown key 'heigt'; did you mean 'height'"),
        ({"height": "tall"}, "height: should be a valid number, but is 'tall'"),
        ({"shape": "zed"}, "shape: unknown shape 'zed'"),
    ],
)
def test_a_sizes_section_is_checked_like_the_projects(tmp_path, own, message):
    with pytest.raises(InputError, match=r"line \d+, key sizes\[1\]\.section\." + message):
        purlin(tmp_path, sizes=[{"name": "A", "section": own}], declared=[])


@pytest.mark.parametrize(
    ("rules", "change", "breach"),
    [
        ("en-2006", {"height": 300}, "h/t is 247.9"),
        ("en-2006", {"lip": 25}, "c/t is 20.66"),
        ("en-2006", {}, None),
        ("env", {"height": 300}, None),
    ],
)
def test_the_en_warns_beyond_its_proportions_for_a_purlin(tmp_path, rules, change, breach):
    analysis = purlin(tmp_path, section=Z200 | change, product={"thicknesses": [1.25]}, rules=rules)
    warnings = [each.message for each in analysis.findings if each.clause == "10.1.1(1) †"]
    assert [breach in message for message in warnings] == [True] * bool(breach)
    assert analysis.cell()["q_uls"] > 0


@pytest.mark.parametrize("direction", ["down", "up"])
def test_the_printed_stress_of_a_free_flange_follows_from_its_terms(tmp_path, direction):
    """Downward load stretches the flange that the axial force compresses, and gives it no relief."""
    table = {"directions": [direction], "axial_force": 20, "anti_sag_bars": 1}
    (row,) = purlin(tmp_path, table).content.tables[0].rows
    (check,) = (each for each in row.strength.checks if each.name == "stability")
    (sigma,) = (step for step in check.explain(0) if step.symbol == "σ")
    v = dict(sigma.terms)
    worked = (v["M_y"] / v["W_eff,y"] + v["N"] / v["A_eff"]) / v["χ"] + v["M_fz"] / v["W_fz"]
    assert (worked, sigma.value) == pytest.approx((F_D, F_D))


def test_a_cell_of_a_long_table_is_that_of_a_short_one(tmp_path):
    spans_m = [round(4 + 0.02 * n, 2) for n in range(200)]
    (long,) = purlin(tmp_path / "long", TWO_DOWN | {"spans_m": spans_m}).content.tables[0].rows
    (short,) = purlin(tmp_path / "short", TWO_DOWN | {"spans_m": spans_m[-1:]}).content.tables[0].rows
    (among,), (alone,) = ([each for each in row.strength.checks if each.explain] for row in (long, short))
    assert among.factor[-1] == pytest.approx(alone.factor[0])
    assert steps(among.explain(199)) == pytest.approx(steps(alone.explain(0)))


def test_a_member_is_not_continuous_if_a_support_turns_its_axes(tmp_path):
    """6.3(2): only the top flange has a lip, and an internal support compresses the other."""
    points = [[90, 0], [0, 0], [0, 100], [74, 100], [74, 80]]
    section = {"shape": "polyline", "radius": 3, "points": points, "cleats": True}
    table = {"systems": [1, 2], "directions": ["down"], "spans_m": [3.0]}
    analysis = purlin(tmp_path, table, section=section, sheeting=None, product={"kind": "member"})
    assert analysis.cell(system=1)["q_uls"] > 0
    assert not analysis.cell(system=2)["q_uls"]
    assert any(each.clause == "6.3" and each.status == "failed" for each in analysis.findings)
