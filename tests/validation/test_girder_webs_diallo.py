"""The column of Diallo's thesis on welded webs (2010), part III, beyond the shipped cases."""

from model_cases import GIRDER, calc


def test_the_effective_modulus_is_that_of_the_thesis_s_program():
    """That program's ρ is the EN's, which is some 5 % higher: 0.4 % on the modulus."""
    row = calc("girder-shear", **GIRDER | {"t_w": 5, "N_Sd": 0}, gamma_M1=1)
    assert 0.98 < row["M_c_Rd"] * 1e6 / 355 / 2_379_694 < 1
