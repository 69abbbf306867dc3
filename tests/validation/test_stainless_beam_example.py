"""Design example 12 of the manual for structural stainless steel: a lipped C 160 × 125 × 30 × 5 over 4 m.

Its section properties deduct the bends twice, so its steps are repeated from its own inputs. The exact section
is compared last; `pytest -s` prints the differences.
"""

from functools import partial

import pytest

from loadspan.core.trace import Worksheet
from loadspan.resistance.buckling import UNIFORM_LOAD, buckling_reduction, critical_moment, lateral_curve
from loadspan.sections.edge_stiffeners import spring_lever
from loadspan.sections.stiffeners import critical_stress, plate_stiffness
from members import member_of, section_of, steps

BEAM = {"shape": "lipped-c", "height": 160, "top": 125, "bottom": 125, "lip": 30, "radius": 5}
BEAM |= {"stiffener_method": "single-pass", "cleats": True}
STAINLESS = {"grade": None, "f_yb": 500, "stainless": True}
close = partial(pytest.approx, rel=0.005)


def test_the_effective_widths(tmp_path):
    trace = member_of(tmp_path, BEAM, 5.0, product=STAINLESS).effective("top").trace
    assert steps(trace, "b_p") == close([115.61, 25.30, 150.61])
    assert [steps(trace, name)[0] for name in ("λ_p", "ρ", "b_eff")] == close([0.608, 0.931, 107.65])
    b_eff, c_eff, _ = steps(trace, "b_eff")
    assert 5 * (b_eff / 2 + c_eff) == close(395.64)


def test_the_stiffener_and_the_beam_from_the_examples_inputs(tmp_path):
    member, sheet = member_of(tmp_path, BEAM, 5.0, product=STAINLESS), Worksheet()
    E, G, gamma = member.material.E, member.material.G, member.factors.gamma_M1
    K = plate_stiffness(member.case, 5, sheet) / spring_lever(104.23, 150)
    sigma_cr = critical_stress(K, E, 21_211.8, 395.64)
    assert (K, sigma_cr, member.case.chi("σ_cr,s", sigma_cr, sheet)) == close((2.487, 519.2, 0.76))
    M_c = 92.34e3 * member.f_yb
    M_cr = critical_moment(E * 4.103e6, G * 17.30e3, E * 21.33e9, 4000, UNIFORM_LOAD, z_g=80)
    chi_LT = buckling_reduction((M_c / M_cr) ** 0.5, lateral_curve(member))
    assert (M_c / member.factors.gamma_M0, M_cr, chi_LT, chi_LT * M_c / gamma) == close(
        (41.97e6, 33.74e6, 0.522, 21.91e6)
    )


def test_the_exact_section(tmp_path):
    section = section_of(tmp_path, BEAM, 5.0, ("--span", 4), product=STAINLESS)
    moment, beam = section["down"]["trace"]["M_span"], section["trace"]["M_b_down"]
    pairs = {
        "K": (steps(moment, "K")[0], 2.487),
        "σ_cr": (steps(moment, "σ_cr,s")[0], 519.2),
        "χ_d": (steps(moment, "χ")[0], 0.76),
        "M_c,Rd": (section["down"]["M_span"], 41.97),
        "M_cr": (steps(beam, "M_cr")[0], 33.74),
        "χ_LT": (steps(beam, "χ_LT")[0], 0.522),
        "M_b,Rd": (section["resistances"]["M_b_down"], 21.91),
    }
    print(
        {
            name: f"{exact:.4g}, {100 * (exact / printed - 1):+.1f} %"
            for name, (exact, printed) in pairs.items()
        }
    )
    assert section["A_g"] == close(2185.6)
    assert section["down"]["V"] == close(209.95 * 155 / 160)  # the example takes the overall height for h_w
    assert not section["failed"]
