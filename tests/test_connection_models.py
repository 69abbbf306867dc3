"""Section 8 and 10.3. Expected values are the tables' formulas, worked by hand."""

import math

import pytest
from pytest import approx

from model_cases import (
    ARC_SPOT,
    BOLT,
    FILLET,
    PANEL,
    PIN,
    SCREW,
    SCREW_IN_TENSION,
    SPLICE,
    SPOT,
    TRAYS,
    calc,
)

ALPHA = 3.2 * math.sqrt(0.75 / 4.8)


@pytest.mark.parametrize(
    ("model", "rules", "t", "t_1", "alpha"),
    [
        ("screw-shear", "env", 0.75, 0.75, ALPHA),
        ("screw-shear", "env", 0.75, 1.3125, (ALPHA + 2.1) / 2),
        ("screw-shear", "env", 0.75, 3, 2.1),
        ("screw-shear", "en-2006", 0.75, 3, ALPHA),
        ("screw-shear", "en-2006", 1, 3, 2.1),
        ("screw-shear", "en-2006", 3, 3, 2.1),
        ("rivet-shear", "en-2006", 0.75, 3, 2.1),
    ],
)
def test_bearing_of_screws_and_rivets(model, rules, t, t_1, alpha):
    row = calc(model, rules, **SCREW | {"t": t, "t_1": t_1})
    assert row["F_b_Rd"] == approx(alpha * 4.8 * t * 390 / 1250)
    assert (row["governs"], row["notes"], row["status"]) == ("bearing", None, 0)


def test_a_screw_that_shears_before_the_sheet_yields_is_not_ductile():
    F_b = ALPHA * 4.8 * 0.75 * 390 / 1250
    assert calc("screw-shear", **SCREW, F_v_Rd=1.21 * F_b)["status"] == 0
    row = calc("screw-shear", **SCREW, F_v_Rd=1.1 * F_b)
    assert row["status"] == 1 and "not ductile" in row["notes"] and row["F_shear_Rd"] == approx(F_b)
    row = calc("screw-shear", **SCREW, A_net=4, F_v_Sd=-1)
    assert (row["governs"], row["utilisation"]) == ("net section", approx(1 / (4 * 0.312)))


@pytest.mark.parametrize(
    ("rules", "changes", "F_p", "F_o"),
    [
        ("env", {"loading": "static"}, 3.744, 2.75184),
        ("env", {"position": "quarter"}, 0.9 * 1.872, 2.75184),
        ("en-2006", {"position": "pair"}, 0.7 * 1.872, 1.90512),
        ("en-2006", {"thread_pitch": 1.8}, 1.872, 2.75184),
        ("en-2006", {"thread_pitch": 2.5}, 1.872, 1.90512),
    ],
)
def test_a_screw_in_tension(rules, changes, F_p, F_o):
    row = calc("screw-tension", rules, **SCREW_IN_TENSION | changes)
    assert (row["F_p_Rd"], row["F_o_Rd"], row["F_tension_Rd"]) == approx((F_p, F_o, min(F_p, F_o)))
    assert ("deformation capacity" in (row["notes"] or "")) == (F_o < F_p)


def test_shear_with_tension():
    forces = {"F_v_Sd": 1, "F_t_Sd": 1}
    screw = calc("screw-combined", "env", **SCREW_IN_TENSION, **forces)
    assert screw["utilisation"] == approx(1 / 1.872 + 1 / (2.1 * 6.3 * 0.75 * 0.312))
    assert "by tests" in calc("screw-combined", "env-fr", **SCREW_IN_TENSION, **forces)["notes"]
    bolt = BOLT | {"F_v_Sd": 12, "F_t_Sd": 25}
    assert calc("bolt-combined", "env", **bolt)["utilisation"] == approx(12 / 16.8 + 25 / 48.5568)
    assert calc("bolt-combined", "env-fr", **bolt)["utilisation"] == approx(
        12 / 32.3712 + 25 / (1.4 * 40.464)
    )


@pytest.mark.parametrize("model", ["screw-combined", "bolt-combined"])
def test_one_force_alone_is_checked_too(model):
    case = SCREW_IN_TENSION if model == "screw-combined" else BOLT
    row = calc(model, **case, F_v_Sd=50)
    assert row["status"] == 1 and row["utilisation"] == approx(50 / row["F_shear_Rd"])


def test_pins_and_rivets():
    row = calc("pin-shear", **PIN)
    assert (row["F_b_Rd"], row["F_v_min"]) == approx((3.3696, 1.5 * 3.3696))
    row = calc("pin-tension", **PIN, d_w=15, n=2, F_o_Rd=3)
    assert (row["F_p_Rd"], row["F_o_min"], row["status"]) == approx((1.755, 3.51, 1))
    row = calc("rivet-tension", d=4.8, F_p_Rd=0.6, F_t_Rd=1.5, n=2, F_t_Sd=0.3)
    assert (row["F_t_min"], row["utilisation"], row["status"]) == approx((1.2, 0.5, 0))


def test_bolts():
    row = calc("bolt-shear", **BOLT, A_net=70, d_0=13, e_2=30, p_2=50, r=0.5)
    assert row["F_b_Rd"] == approx(30 * 2 / 1.2 * 0.336)
    assert row["F_n_Rd"] == approx((1 + 1.5 * (13 / 50 - 0.3)) * 70 * 0.336)
    assert row["F_v_Rd"] == approx(0.6 * 800 * 84.3 / 1250)
    assert calc("bolt-shear", **BOLT | {"t": 1, "e_1": 40})["F_b_Rd"] == approx(2.5 * 0.92 * 12 * 0.336)
    weak = calc("bolt-shear", **BOLT | {"class": "4.8"})
    assert (weak["F_shear_Rd"], weak["governs"], weak["status"]) == (approx(13.488), "fastener in shear", 1)
    assert calc("bolt-tension", "env-fr", **BOLT)["F_t_Rd"] == approx(0.9 * 800 * 84.3 / 1500)


@pytest.mark.parametrize("model", ["bolt-tension", "bolt-combined"])
@pytest.mark.parametrize(
    ("rules", "stated", "gamma"),
    [("env", {"gamma_M2": 1.4}, 1.4), ("env-fr", {"gamma_M2": 1.4}, 1.5), ("env-fr", {"gamma_Mt": 1.3}, 1.3)],
)
def test_a_stated_factor_reaches_a_bolt_in_tension(model, rules, stated, gamma):
    assert calc(model, rules, **BOLT, **stated)["F_t_Rd"] == approx(0.9 * 800 * 84.3 / 1000 / gamma)


@pytest.mark.parametrize("model", ["bolt-shear", "bolt-combined"])
@pytest.mark.parametrize(
    ("inside", "outside", "reason"),
    [
        ({"t": 2.99}, {"t": 3}, "EN 1993-1-8"),
        ({"f_u": 550}, {"f_u": 560}, "f_u is 560"),
        ({"d_0": 13, "e_2": 19.5}, {"d_0": 13, "e_2": 19}, "e_2/d_0"),
        ({"d_0": 13, "p_1": 39}, {"d_0": 13, "p_1": 38}, "p_1/d_0"),
        ({"d_0": 13, "p_2": 39}, {"d_0": 13, "p_2": 38}, "p_2/d_0"),
    ],
)
def test_the_range_of_a_bolt_in_shear_is_narrower_in_2006(model, inside, outside, reason):
    assert calc(model, "en-2006", **BOLT | inside)["F_b_Rd"] > 0
    assert calc(model, "env", **BOLT | outside)["F_b_Rd"] > 0
    row = calc(model, "en-2006", **BOLT | outside)
    assert (row["F_shear_Rd"], row["status"]) == (None, 1)
    assert reason in row["notes"]


def test_a_pin_without_its_pull_out():
    assert "pull-out is not checked" in calc("pin-tension", **PIN, d_w=15, F_t_Sd=1)["notes"]
    assert "not ductile" in calc("pin-tension", **PIN, d_w=15, F_t_Rd=1.7)["notes"]


def test_spot_welds():
    row = calc("spot-weld", **SPOT)
    assert [row[name] for name in ("d_s", "F_tb_Rd", "F_e_Rd", "F_v_Rd", "status")] == approx(
        [5.5, 2.7 * 5.5 * 0.288, 15.4 * 0.288, math.pi / 4 * 30.25 * 0.288, 0]
    )
    thin = calc("spot-weld", **SPOT | {"t": 0.64, "t_1": 2, "process": "resistance"})
    assert thin["F_tb_Rd"] == approx(3.1 * 0.64 * 4 * 0.288)


def test_fillet_welds():
    side, end = 2 * 30 * 0.675 * 0.288, 2 * 60 * 0.7 * 0.288
    assert calc("fillet-weld", **FILLET)["F_shear_Rd"] == approx(2 * side)
    both = calc("fillet-weld", **FILLET, L_w_e=60)
    assert (both["F_w_Rd"], both["F_shear_Rd"]) == approx((2 * side + end, 120 * 0.288))
    long = FILLET | {"L_w_s": 90}
    assert calc("fillet-weld", "env", **long)["F_w_s_Rd"] == approx(2 * 90 * 0.225 * 0.288)
    assert calc("fillet-weld", "env-fr", **long)["F_w_s_Rd"] == approx(0.45 * 120 * 0.288)


@pytest.mark.parametrize(
    ("changes", "area", "periphery"),
    [
        ({}, math.pi / 4 * 12.5**2, 1.33 * 19),
        ({"d_w": 31}, math.pi / 4 * 20.2**2, 0.17 * (30 + 164)),
        ({"d_w": 46}, math.pi / 4 * 30.7**2, 0.84 * 45),
        ({"n": 2}, math.pi / 4 * 11**2, 1.33 * 16 * 2),
        ({"L_w": 30}, math.pi / 4 * 12.5**2 + 375, 12 + 1.33 * 19),
    ],
)
def test_arc_spot_welds(changes, area, periphery):
    row = calc("arc-spot-weld", "env", **ARC_SPOT | changes)
    assert (row["F_w_Rd"], row["F_p_Rd"]) == approx((area * 0.168, periphery * 0.288))


@pytest.mark.parametrize(
    ("changes", "periphery"),
    [
        ({}, 1.33 * 19),
        ({"d_w": 31}, 27 * math.sqrt(420 / 360)),
        ({"d_w": 62, "n": 2}, 27 * math.sqrt(420 / 360) * 4),
        ({"d_w": 36}, 0.9 * 35),
        ({"d_w": 46}, 0.84 * 45),
        ({"d_w": 31, "L_w": 30}, 12 + 1.33 * 30),
    ],
)
def test_an_arc_spot_welds_periphery_is_the_lower_of_the_two_editions(changes, periphery):
    row = calc("arc-spot-weld", "en-2006", **ARC_SPOT | changes)
    assert row["F_p_Rd"] == approx(periphery * 0.288)


def test_a_splice_takes_a_second_order_moment():
    row = calc("splice", **SPLICE, M_Sd=-1)
    assert (row["delta_M_Sd"], row["M_j_Sd"]) == approx((2, 3))


def test_a_diaphragm_needs_its_reserves():
    row = calc("diaphragm", **PANEL, V_uplift_Rd=21, V_other_Rd=18.75, V_Sd=12)
    assert (row["V_Rd"], row["V_tau_Rd"], row["utilisation"]) == approx((15, 336, 0.8))
    assert (row["governs"], row["notes"]) == ("seam fasteners", None)
    row = calc("diaphragm", **PANEL, V_uplift_Rd=20)
    assert (row["V_Rd"], row["governs"], row["status"]) == (approx(20 / 1.4), "shear with uplift", 1)
    assert "V_other_Rd" in row["notes"]


def test_a_diaphragm_of_trays():
    row = calc("tray-diaphragm", **TRAYS, T_V_Sd=1, T_V_ser=2)
    assert row["T_V_Rd"] == approx(6 * 210_000 * 8 / 800**2.25)
    assert (row["S_v"], row["T_V_Cd"]) == approx((20_000 / 3, 160 / 9))
    assert row["utilisation"] == approx(1 / row["T_V_Rd"])


@pytest.mark.parametrize(
    ("model", "rules", "case", "reason"),
    [
        ("screw-shear", "env", SCREW | {"d": 8.1}, "d is 8.1 and should be 3 to 8"),
        ("screw-shear", "env", SCREW | {"t": 1}, "thicker sheet is under the head"),
        ("screw-shear", "env", SCREW | {"t": 5, "t_1": 5}, "t is 5 and should be 0.5 to 4"),
        ("diaphragm", "env", PANEL | {"t": 0.3}, "0.5 to 4"),
        ("tray-diaphragm", "en-2006", TRAYS | {"t": 2}, "0.71 to 1.5"),
        ("screw-shear", "env", SCREW | {"e_1": 14}, "e_1/d"),
        ("rivet-shear", "env", SCREW | {"d": 6.5}, "2.6 to 6.4"),
        ("screw-tension", "env", SCREW_IN_TENSION | {"t": 1.6}, "0.5 to 1.5"),
        ("screw-tension", "env", SCREW_IN_TENSION | {"t_sup": 0.8}, "at least 0.9"),
        ("pin-shear", "env", PIN | {"t_sup": 5}, "at least 6"),
        ("bolt-shear", "env", BOLT | {"t": 1}, "at least 1.25"),
        ("bolt-shear", "env", BOLT | {"d": 12.7}, "give A_s"),
        ("bolt-shear", "env", BOLT | {"A_net": 70}, "needs e_2 and d_0"),
        ("spot-weld", "env", SPOT | {"e_1": 34}, "2 to 6"),
        ("fillet-weld", "env", FILLET | {"L_w_s": 15}, "at least 8"),
        ("fillet-weld", "env", FILLET | {"L_w_s": 120}, "gives nothing"),
        ("arc-spot-weld", "env", ARC_SPOT | {"t": 0.6}, "washer"),
        ("arc-spot-weld", "env-fr", ARC_SPOT | {"e_1": 20}, "e_1/d_s"),
        ("splice", "env", SPLICE | {"chi": 1.1}, "at most 1"),
        ("diaphragm", "env", PANEL | {"edge_members": "Non"}, "edge members"),
        ("diaphragm", "env", PANEL | {"openings": 4}, "at most 3"),
        ("diaphragm", "env", PANEL | {"n_s": 17}, "at most 16"),
        ("tray-diaphragm", "env", TRAYS | {"e_u": 31}, "at most 30"),
    ],
)
def test_out_of_range(model, rules, case, reason):
    row = calc(model, rules, **case)
    assert row.pop("status") == 1 and reason in row.pop("notes")
    assert not any(value for name, value in row.items() if name not in case)
