"""The column of Diallo's thesis on welded webs (2010), part III, with its slips of units and rounding put right."""

import pytest
from pytest import approx

from model_cases import GIRDER, WEB, calc


@pytest.mark.parametrize(
    ("t_w", "a", "V_ba"), [(5, "", 294.8), (4, "", 188.7), (3, "", 106.1), (3, 1190, 119.1)]
)
def test_the_simple_post_critical_method(t_w, a, V_ba):
    row = calc("girder-shear", **WEB | {"t_w": t_w}, a=a, gamma_M1=1.1)
    assert (row["V_ba_Rd"], row["notes"]) == (approx(V_ba, abs=0.05), None)


def test_the_tension_field_and_the_flanges():
    row = calc("girder-shear", **GIRDER, a=1190)
    assert (row["V_bb_Rd"], row["M_f_Rd"]) == approx((149.2, 651.37), abs=0.05)
    assert row["I_s_min"] == approx(0.75 * 700 * 27)


@pytest.mark.parametrize(("t_w", "left", "right"), [(5, 24.2, 39.0), (4, 31.6, 16.0)])
def test_cm66(t_w, left, right):
    assert calc("girder-shear", **GIRDER | {"t_w": t_w})["u_CM66"] == approx(left / right, rel=3e-3)


def test_the_effective_modulus_is_that_of_the_thesis_s_program():
    """That program's ρ is the EN's, which is some 5 % higher: 0.4 % on the modulus."""
    row = calc("girder-shear", **GIRDER | {"t_w": 5, "N_Sd": 0}, gamma_M1=1)
    assert 0.98 < row["M_c_Rd"] * 1e6 / 355 / 2_379_694 < 1
