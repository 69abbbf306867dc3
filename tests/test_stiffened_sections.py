"""Stiffeners, perforation, plasticity, shear lag and trays. Expected values are worked here from the clauses.

Hand calculations take sharp corners. The model keeps a bend of t/2 there, hence tolerances of a few per mille.
"""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from profiles import DECK, DEEP, FOLD, GROOVE, RIBBED_TRAY, SHAPES, TRAY, model_of, section_values
from support import T40, T120, codes

E, F, T = 210_000, 320, 0.71
UPRIGHT = {"shape": "trapezoid", "height": 100, "pitch": 300, "top": 150, "bottom": 150, "radius": 0}


def rho(b, t=T, k=4, constant=0.22):
    slenderness = b / t / (28.4 * math.sqrt(235 / F * k))
    return min(1, (slenderness - constant) / slenderness**2) if slenderness > 0.673 else 1


def a0(sigma_cr):
    slenderness = math.sqrt(F / sigma_cr)
    phi = 0.5 * (1 + 0.13 * (slenderness - 0.2) + slenderness**2)
    return min(1, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def centroid_and_I(strips):
    """Of straight strips (area, depth of one end, depth of the other)."""
    A = sum(area for area, _, _ in strips)
    e = sum(area * (a + b) / 2 for area, a, b in strips) / A
    return e, sum(area * (((a + b) / 2 - e) ** 2 + (b - a) ** 2 / 12) for area, a, b in strips)


def test_one_flange_stiffener_by_hand(tmp_path):
    b_p, b_s, h = 63, 2 * math.hypot(12, 7), 100
    b_eff = rho(b_p) * b_p
    A_s = T * (b_eff + b_s)
    _, I_s = centroid_and_I([(T * b_eff, 0, 0), (T * b_s, 0, 7)])
    l_b = 3.07 * (I_s * b_p**2 * (2 * b_p + 3 * b_s) / T**3) ** 0.25
    b_d = 2 * b_p + b_s
    assert l_b > 2 * h
    k_w = math.sqrt((h + 2 * b_d) / (h + 0.5 * b_d))
    sigma_cr = 4.2 * k_w * E / A_s * math.sqrt(I_s * T**3 / (4 * b_p**2 * (2 * b_p + 3 * b_s)))
    chi = a0(sigma_cr)
    flanges = [(T * b_eff * (1 + chi), 0, 0), (chi * T * b_s, 0, 7), (T * 150, h, h)]
    e_c, s_0 = centroid_and_I([*flanges, (2 * T * h, 0, h)])[0], 0.76 * T * math.sqrt(E / F)
    e, I = centroid_and_I(
        [*flanges, (2 * T * s_0, 0, s_0), (2 * T * (h - e_c + 1.5 * s_0), e_c - 1.5 * s_0, h)]
    )

    values, steps, _ = section_values(tmp_path, UPRIGHT | {"top_stiffeners": GROOVE}, rules="env")
    assert steps["down M_span"]["σ_cr,s"] == approx(sigma_cr, rel=5e-3)
    assert values["down M_span"] == approx(I / e * F / 300 / 1e3 / 1.1, rel=5e-3)


@pytest.mark.parametrize("count", [2, 3])
def test_two_flange_stiffeners_by_hand_and_the_middle_of_three_does_not_count(tmp_path, count):
    b_s, b_p1 = 2 * math.hypot(10, 6), 25
    b_p2 = 60 if count == 2 else 40 + b_s
    strip = min(rho(b_p2) * b_p2 / 2, 60 if count == 2 else 20)
    A_s = T * (rho(b_p1) * b_p1 / 2 + strip + b_s)
    _, I_s = centroid_and_I([(T * (rho(b_p1) * b_p1 / 2 + strip), 0, 0), (T * b_s, 0, 6)])
    b_e, b_1 = 2 * b_p1 + b_p2 + 2 * b_s, b_p1 + 10
    k_w = math.sqrt(
        (2 * b_e + 100) * (3 * b_e - 4 * b_1) / (b_1 * (4 * b_e - 6 * b_1) + 100 * (3 * b_e - 4 * b_1))
    )
    sigma_cr = 4.2 * k_w * E / A_s * math.sqrt(I_s * T**3 / (8 * b_1**2 * (3 * b_e - 4 * b_1)))
    grooves = {"count": count, "width": 20, "depth": 6, "spacing": 80 / (count - 1)}
    _, steps, _ = section_values(tmp_path, UPRIGHT | {"top_stiffeners": grooves}, rules="env")
    assert steps["down M_span"]["σ_cr,s"] == approx(sigma_cr, rel=5e-3)


def test_a_web_stiffener_by_hand(tmp_path):
    # Upright flats of 34 and 80 mm, joined by a fold 6 mm high and 6 mm wide.
    shape = UPRIGHT | {"height": 120, "top": 40, "bottom": 148, "pitch": 200}
    shape |= {"web_stiffeners": [{"position": 37, "height": 6, "width": 6}]}
    s_a, s_sa, s_c, s_0 = 34, 6 * math.sqrt(2), 80, 0.76 * T * math.sqrt(E / F)
    flanges = [(T * rho(40) * 40, 0, 0), (T * 148, 120, 120)]
    e_c = centroid_and_I([*flanges, (2 * T * s_a, 0, 34), (2 * T * s_sa, 34, 40), (2 * T * s_c, 40, 120)])[0]
    s_2, s_3, s_n = (1 + 17 / e_c) * s_0, (1 + 20 / e_c) * s_0, e_c - 40
    assert s_0 + s_2 < s_a and s_3 + 1.5 * s_0 > s_n
    s_3 = s_n * (1 + 20 / e_c) / (2.5 + 20 / e_c)
    I_s = T * (2 * s_0 * 3**2 + s_sa * 6**2 / 12)
    s_1 = 0.9 * (s_a + s_sa + s_c)
    rest = s_1 - s_a - s_sa / 2
    sigma_cr = 1.05 * E * math.sqrt(I_s * T**3 * s_1) / (T * (s_2 + s_3 + s_sa) * rest * (s_1 - rest))
    chi = a0(sigma_cr)
    webs = [
        (s_0, 0, s_0),
        (chi * s_2, 34 - s_2, 34),
        (chi * s_sa, 34, 40),
        (chi * s_3, 40, 40 + s_3),
        (80 - s_3, 40 + s_3, 120),
    ]
    e, I = centroid_and_I([*flanges, *((2 * T * s, a, b) for s, a, b in webs)])

    s_d = s_a + s_sa + s_c
    k_tau = 5.34 + 2.1 / T * (I_s / s_d) ** (1 / 3)
    lambda_w = 0.346 / T * math.sqrt(F / E) * max(s_d * math.sqrt(5.34 / k_tau), s_c)
    e_min, e_max = (each * 120 / math.hypot(6, 120) for each in (34 * 6 / 120, 6 - 40 * 6 / 120))
    kappa = min(1.45 - 0.05 * e_max / T, 0.95 + 35_000 * T**2 * e_min / (148**2 * s_c))

    values, steps, _ = section_values(tmp_path, shape, rules="env")
    assert steps["down M_span"]["σ_cr,sa"] == approx(sigma_cr, rel=5e-3)
    assert values["down M_span"] == approx(I / e * F / 200 / 1e3 / 1.1, rel=6e-3)
    assert values["down V"] == approx(2 * 120 * T * 0.67 * F / lambda_w**2 / 200 / 1.1, rel=6e-3)
    assert steps["down R_support"]["κ_a,s"] == approx(kappa, rel=1e-3)


def test_flange_and_web_stiffeners_weaken_each_other(tmp_path):
    steps = section_values(tmp_path, DECK)[1]["down M_span"]
    beta_s = 1 - 36 / steps["e_c"]
    assert steps["σ_cr,mod"] == approx(
        steps["σ_cr,s"] / (1 + (beta_s * steps["σ_cr,s"] / steps["σ_cr,sa"]) ** 4) ** 0.25
    )
    assert steps["χ"] == approx(0.66 / math.sqrt(F / steps["σ_cr,mod"]))


@pytest.mark.parametrize("rules", ["env", "en-2006"])
@pytest.mark.parametrize("count", [1, 2, 3])
def test_stiffeners_that_shrink_to_nothing_leave_the_plain_profile(tmp_path, rules, count):
    plain = section_values(tmp_path, DEEP, rules=rules)[0]

    def greatest_difference(size):
        folds = [{"position": at, "height": 9, "width": 9 * 53 / 130 + size} for at in (25, 100)[:count]]
        grooves = {"count": count, "width": 10, "depth": size, "radius": 0}
        shape = DEEP | {
            "top_stiffeners": grooves,
            "bottom_stiffeners": grooves | {"count": min(count, 2)},
            "web_stiffeners": folds,
        }
        values = section_values(tmp_path, shape, rules=rules)[0]
        return max(abs(values[name] / value - 1) for name, value in plain.items())

    differences = [greatest_difference(size) for size in (1.2, 0.3, 0.03, 0)]
    assert differences == sorted(differences, reverse=True)
    assert differences[-2] < 0.02
    assert differences[-1] < 1e-9


def test_turning_over_swaps_the_directions(tmp_path):
    upright, turned = (section_values(tmp_path, DECK | {"turned_over": each})[0] for each in (False, True))
    for name in ("M_span", "M_support", "I_eff"):
        assert (turned[f"down {name}"], turned[f"up {name}"]) == approx(
            (upright[f"up {name}"], upright[f"down {name}"])
        )
    assert turned["down R_end"] < upright["down R_end"]  # the wide flange now lies on the support


@pytest.mark.parametrize(
    ("folds", "cause"),
    [([FOLD | {"width": 20}], "e_max/t"), ([FOLD | {"position": 25}, FOLD | {"position": 45}], "one side")],
)
def test_crippling_of_a_stiffened_web_has_its_range(tmp_path, folds, cause):
    values, _, failed = section_values(tmp_path, DEEP | {"web_stiffeners": folds})
    assert ("down R_end" in values, "down M_span" in values) == (False, True)
    assert cause in " ".join(failed)


@pytest.mark.parametrize(("rules", "t_a"), [("env", 1.18 * (1 - 0.36)), ("en-2006", 1.18 * (1 - 0.4 / 0.9))])
def test_perforation(tmp_path, rules, t_a):
    holes = {"d": 4, "a": 10, "zones": ["web", "top", "bottom"]}
    plain = section_values(tmp_path, T40, rules=rules)[0]
    values, steps, _ = section_values(tmp_path, T40 | {"perforation": holes}, rules=rules)
    assert (values["A_g"], values["I_y"]) == approx((t_a * plain["A_g"], t_a * plain["I_y"]))
    assert steps["down M_span"]["ρ"] == approx(rho(steps["down M_span"]["b_p"], T * (1.18 * 0.6) ** (1 / 3)))
    assert steps["down R_end"]["t"] == approx(T * 0.84**1.5)
    assert values["g"] == approx(plain["g"] * (1 - 0.9069 * 0.16), rel=1e-4)


def test_a_band_of_holes_in_the_web_alone(tmp_path):
    holes = {"d": 4, "a": 10, "zones": ["web"], "web_width": 20}
    values, steps, _ = section_values(tmp_path, T40 | {"perforation": holes}, rules="env")
    s_w = steps["down V"]["s_w"]
    assert values["A_g"] == approx(847.5 - 10 * s_w * T * (1 - 1.18 * 0.64), rel=1e-4)
    assert steps["down R_end"]["t"] == approx(T * (1 - 0.16 * 20 / s_w) ** 1.5)
    assert values["g"] == approx(78.5e-6 * 0.75 * (847.5 / T - 10 * 20 * 0.9069 * 0.16), rel=1e-4)
    assert "d/a" in section_values(tmp_path, T40 | {"perforation": holes | {"d": 1}})[2][0]


def test_partial_plasticity_in_the_tension_zone(tmp_path):
    # A fully effective flange of 48 mm on top, 10 mm below, upright webs of 60 mm; t = 1.54.
    shape = UPRIGHT | {"height": 60, "top": 48, "bottom": 10, "pitch": 58}
    z = np.linspace(0, 60, 60_001)

    def force_and_moment(e, strain):
        stress = np.clip(strain * (e - z) / e, -1, 1)
        force = 48 * stress[0] + 10 * stress[-1] + 2 * np.trapezoid(stress, z)
        return force, 48 * e - 10 * stress[-1] * (60 - e) + 2 * np.trapezoid(stress * (e - z), z)

    def modulus(strain):
        e = min(np.linspace(10, 30, 401), key=lambda e: abs(force_and_moment(e, strain)[0]))
        return 1.54 * force_and_moment(e, strain)[1]

    elastic, plastic = (
        section_values(tmp_path, shape | {"plastic": each}, 1.58)[0]["down M_span"] for each in (False, True)
    )
    b_over_t = (48 - 2 * 0.77 * (1 - math.sqrt(0.5))) / 1.54
    C_y = 3 - (b_over_t * math.sqrt(F / E) - 1.11) / 0.09
    assert 1 < C_y < 3
    assert plastic == approx(modulus(C_y) * F / 58 / 1e3, rel=0.015)
    assert plastic > 1.1 * elastic


def test_plasticity_gains_nothing_where_the_compressed_flange_yields_first(tmp_path):
    assert section_values(tmp_path, T40 | {"plastic": True})[0] == section_values(tmp_path, T40)[0]


@pytest.mark.parametrize(
    ("region", "L_m", "beta"),
    [
        ("span", 500, 1 / 1.064),
        ("support", 500, 1 / 1.616),
        ("point-load", 500, 1 / 1.432),
        ("support", 1250, 1),
    ],
)
def test_shear_lag_by_hand(tmp_path, region, L_m, beta):
    # t = 2: all is effective, and the 100 mm flange in tension has b_0 = 50.
    shape = UPRIGHT | {"height": 40, "top": 20, "bottom": 100, "pitch": 120}

    def modulus(share):
        e, I = centroid_and_I([(20, 0, 0), (80, 0, 40), (100 * share, 40, 40)])
        return I / max(e, 40 - e)

    moment = model_of(tmp_path, shape, 2.04).calculate(2.04, "down", 60).values["M_span"]
    effect = moment.span_effect(region, np.array([L_m]), np.array([L_m]))
    assert effect == approx([modulus(beta) / modulus(1)], rel=3e-3)


def test_shear_lag_lowers_a_short_span_in_the_table(analyse):
    table = {"spans_m": [0.5, 3.0], "directions": ["up"]}
    analysis = analyse(
        section=T120,
        declared=[{"t_nom": 0.75, "direction": "up", "source": "x", "gamma_M": 1.0, "V": 900}],
        table=table,
    )
    assert analysis.cell(span_m=3.0)["q_uls"] == approx(8 * 5.251 / 9, rel=3e-4)
    assert 0.97 < analysis.cell(span_m=0.5)["q_uls"] / (8 * 5.251 / 0.25) < 0.999


def web_strips(e_c, h, t, by_psi):
    psi = (e_c - h) / e_c
    k = 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2
    b_eff = rho(h, t, k, 0.055 * (3 + psi) if by_psi else 0.22) * e_c
    return [(2 * t * 0.4 * b_eff, 0, 0.4 * b_eff), (2 * t * (h - e_c + 0.6 * b_eff), e_c - 0.6 * b_eff, h)]


@pytest.mark.parametrize(("rules", "factor"), [("env", 1 / 1.25), ("en-2006", 0.8)])
def test_a_tray_with_its_wide_flange_compressed(tmp_path, rules, factor):
    flanges = [(T * rho(500) * 500, 0, 0), (2 * T * 38, 120, 120), (2 * T * 12, 108, 120)]
    e_c = centroid_and_I([*flanges, (2 * T * 120, 0, 120)])[0]
    e, I = centroid_and_I([*flanges, *web_strips(e_c, 120, T, rules == "en-2006")])
    values = section_values(tmp_path, TRAY | {"radius": 0}, rules=rules)[0]
    assert values["up M_span"] == approx(factor * I / max(e, 120 - e) * F / 500 / 1e3, rel=5e-3)


@pytest.mark.parametrize(("s_1", "beta_b"), [(300, 1), (700, 0.8)])
def test_a_tray_with_its_wide_flange_in_tension(tmp_path, s_1, beta_b):
    # No lips, so the narrow flanges are outstands.
    t, L = 1.21, 2000
    e_0 = centroid_and_I([(2 * 38, 0, 0), (240, 0, 120), (500, 120, 120)])[0]
    b_u_eff = 53.3e10 * e_0**2 * t**4 / ((120 + t) * L * (500 + t) ** 3)
    flanges = [(2 * t * rho(38, t, 0.43) * 38, 0, 0), (t * b_u_eff, 120, 120)]
    e_c = centroid_and_I([*flanges, (2 * t * 120, 0, 120)])[0]
    e, I = centroid_and_I([*flanges, *web_strips(e_c, 120, t, False)])
    shape = TRAY | {"radius": 0, "lip": 0, "fastener_spacing": s_1}
    values, steps, _ = section_values(tmp_path, shape, 1.25, flags=["--span", 2], rules="env")
    assert steps["down M_span"]["b_u,eff"] == approx(b_u_eff, rel=6e-3)
    assert values["down M_span"] == approx(
        min(beta_b * I / e, I / (120 - e)) * F / 500 / 1e3 / 1.25, rel=8e-3
    )


def test_a_trays_lip_against_the_lipped_c_example(tmp_path):
    # Access Steel SX022a: flange 72, lip 19.8, web 198, t = 1.96, f_yb = 350; χ_d = 0.737 after iterating.
    shape = TRAY | {"height": 198, "flange": 72, "lip": 19.8, "radius": 0}
    model = model_of(tmp_path, shape, 2.0, product={"grade": "S350GD"})
    trace = model.calculate(2.0, "down", 60).regardless["M_span"].trace
    assert [step.value for step in trace if step.symbol == "χ"][-1] == approx(0.737, rel=0.01)


def test_each_cell_of_a_tray_uses_the_moment_of_its_own_span(analyse, tmp_path):
    settings = {
        "product": {"kind": "liner-tray"},
        "section": RIBBED_TRAY,
        "table": {"spans_m": [7.0, 9.0], "slope": 90},
    }
    analysis = analyse(**settings)
    for L in (7.0, 9.0):
        M = section_values(tmp_path / "alone", RIBBED_TRAY, flags=["--span", L])[0]["down M_span"]
        assert analysis.cell(span_m=L)["q_uls"] == approx(8 * M / L**2, rel=5e-4)


@pytest.mark.parametrize(
    "change",
    [
        {"height": 210},
        {"width": 650},
        {"flange": 25},
        {"fastener_spacing": 1100},
        {"stiffeners": {"width": 60, "depth": 16}},
    ],
)
def test_a_tray_outside_table_10_4_has_no_moment(analyse, change):
    analysis = analyse(product={"kind": "liner-tray"}, section=TRAY | change, table={"slope": 0})
    assert (codes(analysis), analysis.cell()["q_uls"]) == ({"out-of-range", "not-covered"}, None)


def test_a_trays_webs_cripple_with_their_own_alpha(tmp_path):
    expected = (
        0.057 * T**2 * math.sqrt(F * E) * (1 - 0.1 * math.sqrt(3 / T)) * (0.5 + math.sqrt(0.2 / T)) * 3.4
    )
    assert section_values(tmp_path, TRAY)[0]["down R_end"] == approx(2 * expected / 500)


@given(
    st.sampled_from(list(SHAPES.values())[:8]),
    st.integers(55, 150),
    st.sampled_from(["env", "en-2006"]),
    st.booleans(),
)
def test_an_effective_section_is_never_more_than_the_gross_one(tmp_path, shape, hundredths, rules, iterate):
    t_nom = hundredths / 100
    model = model_of(
        tmp_path, shape | ({} if shape["shape"] == "tray" else {"iterate_web": iterate}), t_nom, rules=rules
    )
    gross = model.gross(t_nom)
    for direction in ("down", "up"):
        values = model.calculate(t_nom, direction, 60).regardless
        assert 0 < values["I"].R_k <= gross.I_y * (1 + 1e-9)
        assert 0 < values["M_span"].R_k <= gross.I_y / (shape["height"] / 2) * F * (1 + 1e-9)


def test_a_stiffener_that_points_outwards_yields_first(tmp_path):
    """Stocky, so that all of it counts. Its V has two plates of 6 by 8 mm."""
    points = [[0, 0], [30, 0], [30, 40], [54, 40], [60, 48], [66, 40], [90, 40], [90, 0], [120, 0]]
    plates = [(60, 0, 0), (80, 20, 40), (48, 40, 0), (20, 44, 8)]  # width, middle and rise
    z_n = sum(b * z for b, z, _ in plates) / sum(b for b, _, _ in plates)
    I = 1.46 * sum(b * ((z - z_n) ** 2 + rise**2 / 12) for b, z, rise in plates)
    values, _, _ = section_values(tmp_path, {"shape": "polyline", "radius": 0, "points": points}, 1.5)
    tip = 48 - 0.73 * (10 / 6 - 1)  # the bend rounds it off
    assert values["up M_support"] == approx(I / (tip - z_n) * F / 120 / 1000, rel=0.02)


def test_a_wide_stiffener_loses_the_middle_of_its_base(tmp_path):
    groove = {"width": 100, "base": 80, "depth": 12, "radius": 0}
    section = model_of(tmp_path, DEEP | {"top_stiffeners": groove}).calculate(0.75, "down", 60)
    lambda_p = 80 / T / (28.4 * math.sqrt(235 / F) * 2)
    lost = [each.end - each.start for each in section.values["M_span"].effective.thinnings if not each.factor]
    assert approx(80 * (1 - (lambda_p - 0.22) / lambda_p**2), rel=2e-3) in lost
