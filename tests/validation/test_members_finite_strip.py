"""Members' critical stresses against a finite-strip analysis of the gross section (cufsm-rs).

The spring model and the strips idealise differently, so the band for distortion is wide.
"""

from itertools import pairwise

import cufsm_rs
import numpy as np
import pytest

from documented import assert_documented, within
from loadspan.core.trace import Worksheet
from loadspan.resistance.buckling import UNIFORM_MOMENT, lateral_reduction
from loadspan.resistance.columns import column
from members import C200, EVEN_C, HAT, SIGMA, Z200, member_of, steps

STUD = {"shape": "lipped-c", "height": 100, "top": 50, "bottom": 50, "lip": 15}
CASES = {
    "C 200, compressed": (EVEN_C, 2.0, None),
    "C 100, compressed": (STUD, 1.25, None),
    "Σ 200, compressed": (SIGMA, 2.0, None),
    "Hat 80, compressed": (HAT, 1.5, None),
    "C 200, bent": (C200, 2.0, "top"),
    "C 200, thin, bent": (C200, 1.5, "top"),
    "C 300, bent": (EVEN_C | {"height": 300}, 2.0, "top"),
    "C 100, bent": (STUD, 1.25, "top"),
    "Z 200, bent": (Z200, 2.0, "top"),
    "Z 200, lips at 50°, bent": (Z200 | {"lip_angle": 50}, 2.0, "top"),
    "Σ 200, bent": (SIGMA, 2.0, "top"),
    "Hat 80, flanges compressed": (HAT, 1.5, "bottom"),
    "Hat 120, flanges compressed": (HAT | {"height": 120, "bottom": 25}, 1.25, "bottom"),
    "Lipped hat 80, flanges compressed": (HAT | {"lip": 12}, 1.5, "bottom"),
}


def strips_of(member, stress, held=()):
    corners = [complex(corner.y, corner.z) for corner in member.outline]
    points = [
        a + (b - a) * x
        for a, b in pairwise(corners)
        for x in np.linspace(0, 1, 3 + int(abs(b - a) / 25))[:-1]
    ]
    nodes = [{"x": p.real, "z": p.imag, "stress": stress(p)} for p in (*points, corners[-1])]
    for node in nodes:
        if any(np.allclose((node["x"], node["z"]), corner.point) for corner in held):
            node["free"] = (0, 0, 1, 1)
    elements = [{"i": i, "j": i + 1, "t": member.t} for i in range(len(nodes) - 1)]
    return cufsm_rs.Model.from_dicts(nodes, elements, E=210_000)


def lowest(strips, half_waves):
    return np.asarray(strips.signature(np.asarray(half_waves)).curve, dtype=float).reshape(
        len(half_waves), -1
    )[:, -1]


@pytest.mark.parametrize("name", CASES)
def test_distortion(tmp_path, name):
    """The strips' stress is their distortional minimum; without one, that at the spring model's half-wave."""
    shape, t_nom, side = CASES[name]
    member = member_of(tmp_path, shape | {"radius": 0, "corners": "sharp"}, t_nom)
    trace, z_c = member.effective(side).trace, member.gross.z_c
    level = {"top": member.h_w, "bottom": 0}.get(side)
    # A hat's crown is held, or its legs' sway would merge with the twisting of the whole member.
    held = member.parts.crown.ends(member.outline) if member.parts.crown else ()
    strips = strips_of(member, lambda p: 1.0 if side is None else (p.imag - z_c) / (level - z_c), held)
    first = -1 if member.parts.crown else 0  # a hat's legs come last
    formula, K, I_s = (steps(trace, symbol)[first] for symbol in ("σ_cr,s", "K", "I_s"))
    half_wave = np.pi * (210_000 * I_s / K) ** 0.25
    minima = strips.signature(np.geomspace(0.5 * half_wave, 2 * half_wave, 25)).minima
    stress = min((each for _, each in minima), default=None) or lowest(strips, [half_wave])[0]
    assert bool(len(minima)) == (name != "Σ 200, compressed")
    assert_documented("distortion", name, [t_nom, formula, stress, formula / stress])
    # In compression a slender web weakens the spring, which the standard leaves out.
    assert 0.6 < formula / stress < (1.0 if side else 1.5)


@pytest.mark.parametrize("shape", [EVEN_C, C200 | {"bottom": 50}, Z200, HAT])
def test_a_long_member_buckles_as_a_whole(tmp_path, shape):
    member, L = member_of(tmp_path, shape | {"radius": 0, "corners": "sharp"}), 6000
    sheet = Worksheet()
    column(member, L, sheet)
    critical = min(steps(sheet.trace, f"σ_cr,{mode}")[0] for mode in ("y", "z", "TF"))
    assert critical == pytest.approx(
        lowest(strips_of(member, lambda p: 1.0), [L])[0], rel=within("long_compressed")
    )
    gross, centre = member.stiffness, complex(member.stiffness.y_c, member.stiffness.z_c)
    for level, sign in (("top", 1), ("bottom", -1)):
        sheet = Worksheet()
        lateral_reduction(member, level, L, UNIFORM_MOMENT, None, sheet)
        strips = strips_of(
            member, lambda p, sign=sign: sign * ((p - centre) * np.exp(-1j * gross.skew)).imag / 100
        )
        M_cr = lowest(strips, [L])[0] / 100 * member.principal.I_y
        assert steps(sheet.trace, "M_cr")[0] == pytest.approx(M_cr, rel=within("long_bent"))
