"""Members' sections and resistances. Expected values are worked in the tests from the standard's formulas."""

import json
import math
import random

import pytest
from pytest import approx

from loadspan.core.trace import Worksheet
from loadspan.resistance.member_webs import transverse_force
from loadspan.sections import stiffeners
from members import (
    C200,
    EVEN_C,
    HAT,
    PLAIN_C,
    SHAPES,
    SIGMA,
    Z200,
    member_of,
    model_of,
    project_of,
    section_of,
    steps,
)
from support import T40, run

T, F_Y, E = 1.96, 350, 210_000
EPSILON = math.sqrt(235 / F_Y)
SHARP = {"corners": "sharp"}
STAINLESS = {"grade": None, "f_yb": 300, "stainless": True}


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def rho(b, k_sigma, constant, t=T):
    slenderness = b / t / (28.4 * EPSILON * math.sqrt(k_sigma))
    return min(1, (slenderness - constant) / slenderness**2) if slenderness > 0.673 else 1


@pytest.mark.parametrize("rules", ["env", "env-fr", "en-2006"])
@pytest.mark.parametrize("name", SHAPES)
def test_every_shape_has_every_resistance_with_a_trace_that_ends_in_it(tmp_path, name, rules):
    section = section_of(tmp_path, SHAPES[name] | {"cleats": True}, rules=rules)
    assert not section["failed"]
    assert 0.4 * section["A_g"] < section["A_eff"] <= section["A_g"]
    assert 0.7 * section["I_y"] < section["down"]["I_eff"] <= section["I_y"] * (1 + 1e-9)
    gamma = 1.0 if rules == "en-2006" else 1.1
    for quantity, value in section["resistances"].items():
        assert section["trace"][quantity][-1]["value"] == approx(gamma * value)
        assert value > 0


def test_a_traces_numbers_give_its_values(tmp_path):
    forces = {
        "name": "A",
        "N": 9,
        "M_y": 1,
        "M_z": -0.1,
        "V": 30,
        "F": 2,
        "bearing": 60,
        "B": 0.01,
        "T_t": 0.01,
    }
    forces |= {"T_w": 0.1, "length_m": 2, "diagram": "constant"}
    holes = {"d": 14, "count": 3, "gauge": 40, "stagger": 30, "edge": 30}
    names = {"sqrt": math.sqrt, "pi": math.pi, "cos": lambda x: math.cos(math.radians(x))}
    count = 0
    for shape, rules in (
        (Z200 | {"forces": [forces]}, "env-fr"),
        (SIGMA, "env"),
        (HAT, "en-2006"),
        (PLAIN_C, "env"),
    ):
        section = section_of(tmp_path, shape | {"bolt_holes": holes, "forming": "rolled"}, rules=rules)
        traces = [*section["trace"].values(), *section["down"]["trace"].values()]
        for step in (
            step for trace in traces + [each["trace"] for each in section["forces"]] for step in trace
        ):
            text = step["numbers"]
            if not text or "from" in text or "sin" in text:
                continue
            for old, new in (
                ("√3", "√(3)"),
                ("√", "sqrt"),
                ("π", "pi"),
                ("·", "*"),
                ("−", "-"),
                ("^", "**"),
                ("²", "**2"),
                ("³", "**3"),
            ):
                text = text.replace(old, new)
            assert eval(text, names) == approx(step["value"], rel=2e-3, abs=1e-3), step
            count += 1
    assert count > 300


def test_a_plain_channel_in_compression_and_about_z(tmp_path):
    member = member_of(tmp_path, PLAIN_C | SHARP, rules="env")
    web, flange = 148 * rho(148, 4, 0.22), 49 * rho(49, 0.43, 0.22)
    assert member.A_eff == approx(T * (web + 2 * flange))
    shift = flange**2 / (web + 2 * flange) - 49**2 / 246
    assert section_of(tmp_path, PLAIN_C | SHARP, rules="env")["e_Nz"] == approx(shift)

    # The tips compressed: table 4.2, with the web in tension.
    y_c = 49**2 / 246
    psi = -y_c / (49 - y_c)
    kept = y_c + rho(49, 0.57 - 0.21 * psi + 0.07 * psi**2, 0.22) * (49 - y_c)
    assert approx(T * (148 + 2 * kept)) == member.effective("right").properties.A
    # The web compressed: the flanges' compressed parts are short, and whole.
    assert approx(T * (web + 2 * 49)) == member.effective("left").properties.A


def test_an_intermediate_stiffener_by_hand(tmp_path):
    groove = [[0, 0], [25, 0], [25, 60], [95, 60], [103, 52], [111, 60], [181, 60], [181, 0], [206, 0]]
    shape = {"shape": "polyline", "radius": 0, "points": groove, "stiffener_method": "single-pass"} | SHARP
    t = 1.16
    trace = member_of(tmp_path, shape, 1.2).effective("top").trace
    strip, leg = 70 * rho(70, 4, 0.22, t) / 2, 8 * math.sqrt(2)
    A_s = 2 * t * (strip + leg)
    I_s = 2 * t * leg * 8**2 / 3 - (2 * t * leg * 4) ** 2 / A_s + (2 * strip + leg) * t**3 / 12
    K = E * t**3 / (12 * 0.91) * 3 * 2 * (70 + leg) / (70 + leg) ** 4
    assert [steps(trace, name)[0] for name in ("A_s", "I_s", "K")] == approx([A_s, I_s, K])
    assert steps(trace, "χ")[0] == approx(0.66 / math.sqrt(F_Y * A_s / (2 * math.sqrt(K * E * I_s))))


def test_a_sigmas_folds_help_its_web_and_a_faint_crease_does_not(tmp_path):
    plain, sigma, creased = (
        member_of(tmp_path, shape).A_eff for shape in (EVEN_C, SIGMA, SIGMA | {"recess": 1})
    )
    assert creased == approx(plain, rel=0.001)
    assert sigma > 1.2 * plain


@pytest.mark.parametrize(("t_nom", "lip", "expected"), [(2.0, 20.8, 0.5), (4.0, 40, 1.0), (1.3, 15, 0.0)])
def test_the_simplified_method(tmp_path, t_nom, lip, expected):
    shape = EVEN_C | {"lip": lip, "stiffener_method": "simplified"}
    trace = (
        member_of(
            tmp_path,
            shape,
            t_nom,
            product={"grade": "S220GD" if expected == 1 else "S550MC" if not expected else "S350GD"},
        )
        .effective("top")
        .trace
    )
    f_yb = {0.5: 350, 1.0: 220, 0.0: 550}[expected]
    b_p, A_s = steps(trace, "b_p")[0], steps(trace, "A_s")[0]
    whole = 4.86 * (1.5 + 200 / b_p) * (f_yb / E) ** 2 * (b_p / (t_nom - 0.04)) ** 3 * A_s**2
    assert (steps(trace, "I_min")[0], steps(trace, "χ")) == (approx(whole, rel=1e-3), [expected])


def test_an_iteration_that_does_not_converge_gives_no_value(tmp_path, monkeypatch):
    monkeypatch.setattr(stiffeners, "MOST_ITERATIONS", 2)
    section = section_of(tmp_path, C200)
    assert (section["down"]["M_span"], section["A_eff"]) == (None, None)
    assert "does not converge" in section["failed"][0]


def test_the_average_yield_strength_counts_only_where_it_is_claimed_and_allowed(tmp_path):
    stocky = PLAIN_C | {"height": 60, "top": 30, "bottom": 30}
    plain, rolled, french = (
        section_of(tmp_path, stocky | keys, 4.0, rules=rules)
        for keys, rules in (({}, "env"), ({"forming": "rolled"}, "env"), ({"forming": "rolled"}, "env-fr"))
    )
    thin = section_of(tmp_path, EVEN_C | {"forming": "pressed"})
    assert (plain["f_ya"], rolled["f_ya"]) == (350, 385)
    assert thin["f_ya"] == approx(350 + 70 * 5 * 4 * T**2 / thin["A_g"])
    assert thin["resistances"]["N_t"] == approx(thin["f_ya"] * thin["A_g"] / 1e3)
    assert thin["resistances"]["N_c"] == approx(350 * thin["A_eff"] / 1e3)
    assert french["down"]["M_span"] == approx(plain["down"]["M_span"])
    assert rolled["down"]["M_span"] == approx(385 / 350 * plain["down"]["M_span"])


def test_the_net_section(tmp_path):
    holes = {"d": 18, "count": 3, "gauge": 54, "stagger": 30, "edge": 40}
    section = section_of(tmp_path, C200 | SHARP | {"bolt_holes": holes})
    A_net = 373.6 * T - 3 * 18 * T + 2 * 0.25 * 30**2 * T / 54
    assert (section["A_net"], section["resistances"]["N_t"]) == approx((A_net, A_net * 420 / 1250))
    wide = section_of(tmp_path, C200 | SHARP | {"bolt_holes": {"d": 14, "edge": 70}})
    assert wide["resistances"]["N_t"] == approx((1 + 3 * (0.1 - 0.3)) * (373.6 - 14) * T * 420 / 1250)


def test_shear_and_transverse_forces_on_one_web(tmp_path):
    section, h, k = section_of(tmp_path, C200 | SHARP), 198 / T, F_Y / 228
    end = (1.33 - 0.33 * k) * (1.15 - 0.15 * 3 / T) * T**2 * F_Y
    inner = (1.22 - 0.22 * k) * (1.06 - 0.06 * 3 / T) * T**2 * F_Y
    assert section["down"]["V"] == approx(198 * T * 0.67 * F_Y / (0.346**2 * h**2 * F_Y / E) / 1e3)
    assert section["down"]["R_end"] == approx(end * (9.04 - h / 60) * (1 + 0.01 * 40 / T) / 1e3)
    assert section["down"]["R_support"] == approx(inner * (14.7 - h / 49.5) * (1 + 0.007 * 60 / T) / 1e3)
    assert section["up"]["R_end"] is None
    member = member_of(tmp_path, PLAIN_C | {"height": 200})
    for s_s, near_end, opposed, expected in (
        (100, True, False, end * (5.92 - h / 132) * (1 + 0.01 * 100 / T)),
        (150, True, False, end * (5.92 - h / 132) * (0.71 + 0.015 * 150 / T)),
        (150, False, False, inner * (14.7 - h / 49.5) * (0.75 + 0.011 * 150 / T)),
        (150, True, True, end * (6.66 - h / 64) * (1 + 0.01 * 150 / T)),
        (150, False, True, inner * (21 - h / 16.3) * (1 + 0.0013 * 150 / T)),
    ):
        assert transverse_force(member, member.parts.webs[0], s_s, near_end, opposed).R_k == approx(expected)


def test_a_hat_has_two_webs(tmp_path):
    down = section_of(tmp_path, HAT)["down"]
    web = T**2 * math.sqrt(F_Y * E) * (1 - 0.1 * math.sqrt(3 / T)) * 3.4 / 1e3
    assert down["R_end"] == approx(2 * 0.057 * web * (0.5 + math.sqrt(0.2 / T)))
    assert down["R_support"] == approx(2 * 0.115 * web * (0.5 + math.sqrt(1.2 / T)))
    assert down["V"] == approx(2 * 78 * T * 0.58 * F_Y / 1e3)


def test_a_channels_torsion_against_the_closed_forms(tmp_path):
    section, b, h = section_of(tmp_path, PLAIN_C | SHARP), 49, 148
    e = 3 * b**2 / (6 * b + h)
    gross = member_of(tmp_path, PLAIN_C | SHARP).gross
    assert section["I_w"] == approx(T * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h))
    assert (-gross.y_s, gross.omega_max, gross.S_w_max) == approx(
        (e, (b - e) * h / 2, (b - e) ** 2 * h * T / 4)
    )
    assert gross.S_y_max == approx(T * (b * h / 2 + h**2 / 8))


def test_a_column_by_formula_6_6(tmp_path):
    section = section_of(tmp_path, EVEN_C | {"height": 100}, flags=("--span", 2.5))
    A, y_0 = section["A_g"], section["y_0"]
    euler, i_0 = math.pi**2 * E / 2500**2 / A, (section["I_y"] + section["I_z"]) / A + y_0**2
    y, torsion, beta = (
        euler * section["I_y"],
        (E / 2.6 * section["I_t"] / A + euler * section["I_w"]) / i_0,
        1 - y_0**2 / i_0,
    )
    coupled = (y + torsion - math.sqrt((y + torsion) ** 2 - 4 * beta * y * torsion)) / (2 * beta)
    assert coupled < euler * section["I_z"]
    expected = chi(math.sqrt(section["A_eff"] / A * F_Y / coupled), 0.34) * section["A_eff"] * F_Y
    assert section["resistances"]["N_b"] == approx(expected / 1e3)


def test_a_z_buckles_about_its_minor_principal_axis_on_curve_c(tmp_path):
    section = section_of(tmp_path, Z200 | {"bottom": 74}, flags=("--span", 4))
    slenderness = math.sqrt(section["A_eff"] * F_Y / (math.pi**2 * E * section["I_v"] / 4000**2))
    assert section["resistances"]["N_b"] == approx(chi(slenderness, 0.49) * section["A_eff"] * F_Y / 1e3)
    sideways = section["resistances"]["M_left"] / math.sin(math.radians(-section["angle"]))
    assert section["resistances"]["M_b_down"] < sideways < section["down"]["M_span"]


@pytest.mark.parametrize(("rules", "alpha", "gamma"), [("env", 0.21, 1.1), ("en-2006", 0.34, 1.0)])
def test_lateral_torsional_buckling(tmp_path, rules, alpha, gamma):
    section = section_of(tmp_path, EVEN_C, flags=("--span", 3), rules=rules)
    N_z, M_c = math.pi**2 * E * section["I_z"] / 3000**2, section["down"]["M_span"] * gamma
    for name, z in (("M_b_down", 45), ("M_b_up", -45)):
        M_cr = (
            1.12
            * N_z
            * (math.sqrt(section["I_w"] / section["I_z"] + E / 2.6 * section["I_t"] / N_z + z**2) - z)
        )
        assert section["resistances"][name] == approx(chi(math.sqrt(1e6 * M_c / M_cr), alpha) * M_c / gamma)


def test_the_french_rule_takes_the_flange_as_a_strut_too(tmp_path):
    member = member_of(tmp_path, PLAIN_C | {"radius": 0, "height": 152})
    A, flange = 49 + 25, member.free_flange(1 / 6)
    assert (flange.A, flange.I_fz) == approx((T * A, T * (49**3 / 3 - (49**2 / 2) ** 2 / A)), rel=0.015)
    whole, lower = steps(
        section_of(tmp_path, PLAIN_C, flags=("--span", 4), rules="env-fr")["trace"]["M_b_up"], "M_cr"
    )
    assert lower < whole


def checks(tmp_path, shape=EVEN_C, rules="en-2006", **forces):
    section = section_of(
        tmp_path, shape | {"forces": [{"name": "A", **forces}]}, flags=("--span", 3), rules=rules
    )
    return section, section["forces"][0]["checks"]


def test_forces_one_at_a_time_are_measured_by_their_resistances(tmp_path):
    for forces, check, resistance in (
        ({"N": -1}, "N", "N_t"),
        ({"M_z": 1}, "N+M", "M_right"),
        ({"M_z": -1}, "N+M", "M_left"),
        ({"T_t": 1}, "torsion τ", "T_t"),
        ({"T_w": 1}, "torsion τ", "T_w"),
        ({"B": 1}, "torsion σ", "B"),
        ({"M_y": 1, "length_m": 3, "diagram": "uniform-load"}, "lateral-torsional buckling", "M_b_down"),
    ):
        section, ratios = checks(tmp_path, **forces)
        assert ratios[check] == approx(1 / section["resistances"][resistance])


def test_compression_brings_the_moment_of_the_shifted_centroid(tmp_path):
    section, ratios = checks(tmp_path, N=40, length_m=3)
    member, shift = member_of(tmp_path, EVEN_C), section["e_Nz"]
    assert shift > 0  # away from the web, which is then compressed more
    n, moment = 40e3 / (F_Y * section["A_eff"]), 40e3 * shift / F_Y
    assert ratios["N+M"] == approx(n + moment / member.effective("left").W_com)
    (slenderness,), (chi_z,) = (steps(section["trace"]["N_b"], name) for name in ("λ_z", "χ_z"))
    kappa = min(1.5, 1 + 1.8 * slenderness * n / chi_z)
    assert ratios["flexural buckling"] == approx(n / chi_z + kappa * moment / member.effective("left").W)


def test_moment_with_shear_and_with_a_reaction(tmp_path):
    section, ratios = checks(tmp_path, rules="env", M_y=8, V=30, F=12, bearing=60)
    m, v, f = (force / section["down"][name] for force, name in ((8, "M_span"), (30, "V"), (12, "R_support")))
    assert (ratios["M+V"], ratios["M+F"]) == approx((math.hypot(m, v), (m + f) / 1.25))
    assert "for M+F" in section["failed"][0]


@pytest.mark.parametrize(
    ("shape", "t_nom", "rules", "words", "lost"),
    [
        (C200, 1.2, "en-2006", "b/t of the top flange is 63.79", "M_span"),
        (PLAIN_C | {"top": 110}, 2.0, "en-2006", "at most 50", "M_span"),
        (C200 | {"lip": 14}, 2.0, "en-2006", "c/b of the top flange", "M_span"),
        (C200 | {"return_lip": 28}, 2.0, "en-2006", "d/b", "M_span"),
        (PLAIN_C | {"top": 30, "bottom": 30}, 1.0, "env", "thickness", "M_span"),
        (C200 | SHARP, 2.0, "env-fr", "never ignore the bends", "M_span"),
        (C200 | SHARP | {"radius": 8}, 2.0, "en-2006", "r/b_p", "M_span"),
        (HAT | {"web_angle": 40}, 2.0, "en-2006", "slope", "M_span"),
        (
            {"shape": "polyline", "radius": 2, "points": [[0, 60], [0, 0], [60, 0]]},
            2.0,
            "env",
            "does not end in a flange",
            "M_span",
        ),
        (C200 | {"height": 400}, 2.0, "en-2006", "h_w/t", "R_end"),
        (SIGMA, 2.0, "en-2006", "the web is folded", "R_support"),
    ],
)
def test_out_of_range_there_is_a_finding_and_no_value(tmp_path, shape, t_nom, rules, words, lost):
    section = section_of(tmp_path, shape, t_nom, rules=rules)
    assert any(words in message for message in section["failed"])
    assert section["down"][lost] is None
    assert section["I_t"] > 0
    assert (section["A_eff"] is None) == (section["resistances"]["N_b"] is None) == (lost == "M_span")


def test_stainless_steel_has_its_own_modulus_factors_and_limits(tmp_path):
    model = model_of(tmp_path, C200, product=STAINLESS)
    assert (model.material.E, model.material.t(2.0), model.factors.gamma_M0) == (200_000, 2.0, 1.1)
    values = model.calculate(2.0, "down", 60).values
    assert set(values) == {"M_span", "M_support", "I"}
    assert steps(values["I"].trace, "k_E") == approx([1 / (1 + 0.002 * 1000 * (2 / 3) ** 5)])
    assert model.member(2.0).f_ya(Worksheet()) == 300


@pytest.mark.parametrize(
    ("shape", "product", "words"),
    [
        (C200, {"kind": "sheeting"}, "a purlin's or a member's section"),
        (T40 | SHARP, {"kind": "sheeting"}, "does not apply to a sheeting"),
        (T40, {"kind": "sheeting"} | STAINLESS, "purlins and members only"),
        (C200, {"stainless": True}, "required for stainless"),
        (C200 | {"radius": 30}, {}, "does not fit"),
        (C200 | {"lip": 1.5}, {}, "leaves no plate"),
        (EVEN_C | {"lip": 120}, {}, "crosses itself"),
        (C200 | {"perforation": {"d": 5, "a": 10, "zones": ["web"]}}, {}, "does not apply to a member"),
        (SIGMA | {"inner_web": 150}, {}, "more than the height"),
        (PLAIN_C | {"lip": 10}, {}, "lip"),
        (C200 | {"bolt_holes": {"d": 14, "edge": 30}}, {"grade": None, "f_yb": 350}, "needs f_u"),
        (C200 | {"forces": [{"name": "A", "F": 3}]}, {}, "required with F"),
    ],
)
def test_bad_input_is_refused_with_its_cause(tmp_path, shape, product, words):
    result = run("section", project_of(tmp_path, shape, product=product))
    assert result.exit_code == 2
    assert words in " ".join(result.output.split())


def test_a_polyline_gives_what_the_named_shape_gives_whichever_way_it_is_drawn(tmp_path):
    points = [[64, 19.8], [64, 0], [0, 0], [0, 198], [72, 198], [72, 178.2]]
    named = section_of(tmp_path, C200)
    for drawn in (points, points[::-1], [[-y, z] for y, z in points]):
        section = section_of(tmp_path, {"shape": "polyline", "radius": 3, "points": drawn})
        for key in ("M_span", "M_support", "V", "R_end", "I_eff"):
            assert section["down"][key] == approx(named["down"][key])
        for key in ("N_c", "N_b", "M_b_down", "M_b_up"):
            assert section["resistances"][key] == approx(named["resistances"][key])
    over = section_of(tmp_path, C200 | {"turned_over": True})
    assert over["down"]["M_span"] == approx(named["up"]["M_span"])


def test_no_random_member_is_stronger_than_its_gross_section_or_fails_to_converge(tmp_path):
    pick = random.Random(5)
    for _ in range(40):
        t, b, h = pick.choice([1.2, 1.5, 2, 3]), pick.uniform(40, 65), pick.uniform(130, 300)
        shape = {"shape": pick.choice(["lipped-c", "lipped-z", "sigma"]), "height": h, "top": b, "radius": 2}
        shape |= {
            "bottom": b * pick.uniform(0.85, 1),
            "lip": b * pick.uniform(0.22, 0.5),
            "lip_angle": pick.uniform(50, 110),
        }
        if shape["shape"] == "sigma":
            shape |= {
                "recess": pick.uniform(5, 19),
                "outer_web": h * pick.uniform(0.12, 0.3),
                "inner_web": 0.25 * h,
            }
        member = member_of(tmp_path, shape, t, rules=pick.choice(["env", "en-2006"]))
        assert 0 < member.A_eff <= member.gross.A * (1 + 1e-9)
        for side in ("top", "bottom", "left", "right"):
            I = member.gross.I_y if side in ("top", "bottom") else member.gross.I_z
            assert 0 < member.effective(side).properties.I_y <= I * (1 + 1e-9)


@pytest.mark.parametrize("shape", [SIGMA | {"forces": [{"name": "<b>", "M_y": 2}]}, HAT, C200 | {"lip": 8}])
def test_the_terminal_and_the_annex_show_a_member(tmp_path, shape):
    section = section_of(tmp_path, shape)
    text = run("section", tmp_path, "--steps").stdout
    run("build", tmp_path, "--no-pdf")
    assert "Warping constant" in text
    assert "outside dimensions in brackets" in (tmp_path / "reports/load-tables.html").read_text(
        encoding="utf-8"
    )
    if section["A_eff"]:
        annex = (tmp_path / "reports/calculation-annex.html").read_text(encoding="utf-8")
        assert annex.count('aria-label="The effective section"') == 5
        assert f"{section['resistances']['N_b']:.4g}" in annex
        assert "χ_LT" in text
        assert "Forces <b>" not in annex


def test_a_table_and_the_annex_have_the_end_reaction_of_each_end_bearing(tmp_path):
    tables = [{"name": f"on {s_s}", "spans_m": [3.0], "end_bearing": s_s} for s_s in (100, 50)]
    R_end = section_of(tmp_path, EVEN_C, tables=tables)["down"]["R_end"]
    run("build", tmp_path, "--no-pdf")
    results = json.loads((tmp_path / "reports/results.json").read_text(encoding="utf-8"))
    used = [table["capacities"][0]["R_end"]["R_d"] for table in results["tables"]]
    assert used == approx([R_end * (T + 1) / (T + 0.5), R_end])
    annex = (tmp_path / "reports/calculation-annex.html").read_text(encoding="utf-8")
    assert all(f"{each:.4g} kN" in annex for each in used)
