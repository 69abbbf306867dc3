"""Design example 12 of the manual for structural stainless steel: a lipped C 160 × 125 × 30 × 5 over 4 m.

Its section properties deduct the bends twice, so its steps are repeated from its own inputs. The exact section
is compared last.
"""

import pytest

from documented import FIGURES, assert_documented, within
from loadspan.core.trace import Worksheet
from loadspan.resistance.buckling import UNIFORM_LOAD, buckling_reduction, critical_moment, lateral_curve
from loadspan.sections.edge_stiffeners import spring_lever
from loadspan.sections.stiffeners import critical_stress, plate_stiffness
from members import member_of, section_of, steps

BEAM = {"shape": "lipped-c", "height": 160, "top": 125, "bottom": 125, "lip": 30, "radius": 5}
BEAM |= {"stiffener_method": "single-pass", "cleats": True}
STAINLESS = {"grade": None, "f_yb": 500, "stainless": True}
PRINTED = {name: float(row[0]) for name, row in FIGURES["stainless"].items()}


def test_the_stiffener_and_the_beam_from_the_examples_inputs(tmp_path):
    member, sheet = member_of(tmp_path, BEAM, 5.0, product=STAINLESS), Worksheet()
    E, G, gamma = member.material.E, member.material.G, member.factors.gamma_M1
    K = plate_stiffness(member.case, 5, sheet) / spring_lever(104.23, 150)
    sigma_cr = critical_stress(K, E, 21_211.8, 395.64)
    chi_d = member.case.chi("σ_cr,s", sigma_cr, sheet)
    M_c = 92.34e3 * member.f_yb
    M_cr = critical_moment(E * 4.103e6, G * 17.30e3, E * 21.33e9, 4000, UNIFORM_LOAD, z_g=80)
    chi_LT = buckling_reduction((M_c / M_cr) ** 0.5, lateral_curve(member))
    obtained = [
        K,
        sigma_cr,
        chi_d,
        M_c / member.factors.gamma_M0 / 1e6,
        M_cr / 1e6,
        chi_LT,
        chi_LT * M_c / gamma / 1e6,
    ]
    assert obtained == pytest.approx(list(PRINTED.values()), rel=within("stainless"))


def test_the_exact_section(tmp_path):
    section = section_of(tmp_path, BEAM, 5.0, ("--span", 4), product=STAINLESS)
    moment, beam = section["down"]["trace"]["M_span"], section["trace"]["M_b_down"]
    exact = {
        "K": steps(moment, "K")[0],
        "σ_cr,s": steps(moment, "σ_cr,s")[0],
        "χ_d": steps(moment, "χ")[0],
        "M_c,Rd": section["down"]["M_span"],
        "M_cr": steps(beam, "M_cr")[0],
        "χ_LT": steps(beam, "χ_LT")[0],
        "M_b,Rd": section["resistances"]["M_b_down"],
    }
    for name, value in exact.items():
        assert_documented("stainless", name, [PRINTED[name], value])
    assert_documented("stainless_section", "I_y", [section["I_y"] / 1e6])
