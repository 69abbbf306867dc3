"""Plates, webs and whole sections, beside the reference cases of tests/validation."""

import json
import math

import pytest
from pytest import approx

from model_cases import CHANNEL, GIRDER, RIB, SHEET, WEB, calc
from support import run

SIGMA_E = math.pi**2 * 210_000 / 10.92 / 100**2


@pytest.mark.parametrize(
    ("case", "k"),
    [
        ({}, 4),
        ({"a": 50}, 6.25),
        ({"a": 150}, (2 / 1.5 + 0.75) ** 2),
        ({"psi": 0}, 7.81),
        ({"psi": -1}, 23.9),
        ({"psi": -1, "edges": "outstand-tip"}, 0.85),
        ({"psi": -1, "edges": "outstand-root"}, 23.8),
        ({"psi": 0.2, "edges": "clamped"}, 9.27),
    ],
)
def test_critical_stresses_follow_the_tables(case, k):
    assert calc("plate-buckling", b=100, t=1, **case)["sigma_cr"] == approx(k * SIGMA_E, rel=1e-3)


def test_compression_with_shear_follows_the_parabola():
    row = calc("plate-buckling", b=100, t=1, a=100, sigma=0.75 * 4 * SIGMA_E, tau=0.5 * 9.34 * SIGMA_E)
    assert (row["k_tau"], row["alpha_cr"]) == approx((9.34, 1))


def test_effective_widths():
    plate, lambda_p = {"b_p": 100, "t": 1, "f_yb": 320}, math.sqrt(320 / 4 / SIGMA_E)
    b_eff = 100 * (lambda_p - 0.22) / lambda_p**2
    row = calc("plate-width", "env", **plate)
    assert (row["b_e1"], row["N_Rd"], row["b_Karman"]) == approx(
        (b_eff / 2, b_eff * 0.32 / 1.1, 100 / lambda_p)
    )
    assert calc("plate-width", **plate, sigma_com_Ed=80)["lambda_p"] == approx(lambda_p / 2)
    bent = calc("plate-width", **plate | {"b_p": 200}, psi=-1)
    lambda_p = math.sqrt(320 / 23.92 / (SIGMA_E / 4))
    assert bent["b_e1"] == approx(40 * (lambda_p - 0.11) / lambda_p**2)
    assert calc("plate-width", **plate, edges="outstand-tip")["status"] == 1


@pytest.mark.parametrize(("t_w", "share"), [(14, 1), (10, 1 - 0.625 * (0.99549 - 0.8))])
def test_a_stocky_web(t_w, share):
    V_pl = 0.7 * t_w * 355 / math.sqrt(3) / 1.1
    assert calc("girder-shear", **WEB | {"t_w": t_w})["V_ba_Rd"] == approx(share * V_pl, rel=1e-4)


@pytest.mark.parametrize(
    ("method", "changes"),
    [("ba", {}), ("ba", {"V_Sd": 200}), ("ba", {"M_Sd": 660}), ("bb", {}), ("CM66", {"t_w": 4})],
)
def test_the_greatest_spacing_just_works(method, changes):
    a_max = calc("girder-shear", **GIRDER | changes)[f"a_max_{method}"]
    closer, wider = (
        calc("girder-shear", **GIRDER | changes, a=round(share * a_max, 2)) for share in (0.999, 1.001)
    )
    assert closer[f"u_{method}"] <= 1 < wider[f"u_{method}"]


def test_a_slender_web_is_never_given_its_plastic_moment():
    row = calc("girder-shear", **GIRDER | {"V_Sd": 10, "M_Sd": 700})
    assert (row["status"], row["governs"], row["a_max_ba"], row["a_max_bb"]) == (1, "bending", None, None)


def test_where_the_tension_field_holds():
    assert "internal panels" in calc("girder-shear", **GIRDER, a=1500)["notes"]
    wide = calc("girder-shear", **GIRDER, a=2200)
    assert wide["V_bb_Rd"] is None and wide["V_ba_Rd"] and wide["status"] == 1


def test_a_tension_field_carries_no_more_than_the_web_s_plastic_shear():
    row = calc("girder-shear", d=500, t_w=4, f_y=355, a=500, b_f=300, t_f=30, M_Sd=0, V_Sd=390)
    assert (row["V_bb_Rd"], row["status"]) == (approx(500 * 4 * 355 / math.sqrt(3) / 1100), 1)


@pytest.mark.parametrize(("M_Sd", "status", "mode"), [(500, 0, "shear buckling"), (900, 1, "bending")])
def test_a_moment_is_checked_without_a_shear(M_Sd, status, mode):
    row = calc("girder-shear", **WEB, b_f=200, t_f=15, M_Sd=M_Sd)
    assert (row["status"], row["governs"]) == (status, mode)


def test_stiffeners():
    row = calc("girder-shear", **GIRDER, a=700, b_s=15, t_s=4)
    tau_bb = 355 / math.sqrt(3) / (700 / 3 / 37.4) ** 2 * (235 / 355) * 9.34
    assert (row["I_s_min"], row["N_s"]) == approx((28_350, 118.46 - 2.1 * tau_bb / 1.1))
    assert row["u_s"] >= 28_350 / (4 * 33**3 / 12) and "stiffeners' utilisation" in row["notes"]


def test_one_web_of_a_rib_is_that_of_the_reference_trapezoid():
    """Ten webs to the metre carry 6.696 kN at an end and 23.39 kN inside."""
    web = RIB | {"phi": math.degrees(math.atan2(40, 30))}
    assert calc("rib-crippling", **web | {"category": 1})["R_w_Rd"] == approx(0.6696, rel=3e-4)
    assert calc("rib-crippling", **web)["R_w_Rd"] == approx(2.339, rel=3e-4)
    assert calc("rib-crippling", **web, beta_V=0.5)["R_w_Rd"] == approx(2 * 0.6696, rel=3e-4)


def test_a_single_web():
    row = calc("web-crippling", "env", **CHANNEL, flanges="lipped")
    assert row["R_w_Rd"] == approx(0.85 * (9.04 - 99 / 60) * 1.3 * 4 * 0.228 / 1.1)
    assert (
        calc("web-crippling", **CHANNEL | {"s_s": 300})["R_w_Rd"]
        == calc("web-crippling", **CHANNEL | {"s_s": 200})["R_w_Rd"]
    )
    assert "no resistance" in calc("web-crippling", **CHANNEL | {"f_yb": 950})["notes"]


def test_a_member_has_the_values_of_the_same_section_in_a_project(tmp_path):
    shape = {"shape": "lipped-c", "height": 200, "top": 74, "bottom": 66, "lip": 20.8, "radius": 3}
    row = calc("member", **shape, t=1.96, f_yb=350, L=4000)
    project = 'format = 1\nrules = "en-2006"\n[product]\nname = "C"\nkind = "member"\nf_yb = 350\nthicknesses = [2]\n'
    keys = "".join(f"{key} = {json.dumps(value)}\n" for key, value in shape.items())
    (tmp_path / "project.toml").write_text(f"{project}[section]\n{keys}")
    section = json.loads(run("section", tmp_path, "--span", 4, "--json").stdout)["sections"][0]
    ours = [row[name] for name in ("A_g", "A_eff", "M_top_Rd", "M_bottom_Rd", "V_Rd", "R_end_Rd", "N_b_Rd")]
    down = [section["down"][name] for name in ("M_span", "M_support", "V", "R_end")]
    assert ours == approx([section["A_g"], section["A_eff"], *down, section["resistances"]["N_b"]], rel=1e-6)

    pulled = calc("member", **shape, t=1.96, f_yb=350, N_Sd=-300)
    assert (pulled["utilisation"], pulled["status"]) == (approx(300 / (0.35 * row["A_g"])), 1)
    assert pulled["N_b_Rd"] is None
    assert "lip is required" in calc("member", **shape | {"lip": ""}, t=2, f_yb=350)["notes"]
    assert "b/t" in calc("member", **shape, t=1, f_yb=350)["notes"]


def test_a_sheet_has_the_resistances_of_the_reference_trapezoid():
    row = calc("sheeting", **SHEET)
    names = ("M_span_Rd", "V_Rd", "R_end_Rd", "R_support_Rd", "I_eff")
    assert [row[name] for name in names] == approx([2.390, 46.29, 6.696, 23.39, 189_896], rel=3e-4)
    assert "does not fit" in calc("sheeting", **SHEET | {"radius": 90})["notes"]
    rounded = calc("sheeting", **SHEET | {"radius": 8})
    assert rounded["R_end_Rd"] is None and rounded["M_span_Rd"] and rounded["status"] == 1
