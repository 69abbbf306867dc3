"""Stiffeners' critical stresses against a finite-strip analysis of the gross section in bending (cufsm-rs).

The two idealise differently, so they cannot agree closely. A slip in a formula, such
as a square root for a fourth, would be far outside the band that is asserted.
"""

from itertools import pairwise

import cufsm_rs
import numpy as np
import pytest

from documented import assert_documented
from profiles import DEEP, FOLD, GROOVE, TRAY, model_of

SHARP = {"radius": 0}
CASES = {
    "One flange stiffener": (
        DEEP | SHARP | {"top": 120, "pitch": 270, "top_stiffeners": GROOVE},
        1.25,
        "σ_cr,s",
    ),
    "One shallower stiffener, in a wider flange": (
        DEEP | SHARP | {"top_stiffeners": GROOVE | {"depth": 5}},
        1.0,
        "σ_cr,s",
    ),
    "Two flange stiffeners": (DEEP | SHARP | {"top_stiffeners": GROOVE | {"count": 2}}, 1.0, "σ_cr,s"),
    "Three flange stiffeners": (DEEP | SHARP | {"top_stiffeners": GROOVE | {"count": 3}}, 1.0, "σ_cr,s"),
    "One web stiffener": (
        DEEP | SHARP | {"top": 30, "bottom": 150, "pitch": 290, "web_stiffeners": [FOLD]},
        0.88,
        "σ_cr,sa",
    ),
    "Flange and web stiffeners together": (
        DEEP | SHARP | {"top_stiffeners": GROOVE | {"count": 2}, "web_stiffeners": [FOLD]},
        0.88,
        "σ_cr,mod",
    ),
    "A tray's lip": (TRAY | SHARP, 1.25, "σ_cr,s"),
}


def finite_strip(model, t_nom, stiffener_level):
    """The least stress at the given height for a distortional buckle; local ones are shorter than 150 mm."""
    corners = [complex(corner.y, corner.z) for corner in model.profile.outline]
    points = [
        a + (b - a) * x
        for a, b in pairwise(corners)
        for x in np.linspace(0, 1, 3 + int(abs(b - a) / 25))[:-1]
    ]
    points.append(corners[-1])
    z_c = model.gross(t_nom).z_c
    nodes = [{"x": p.real, "z": p.imag, "stress": (p.imag - z_c) / (stiffener_level - z_c)} for p in points]
    if model.profile.is_periodic:  # the neighbouring ribs hold the ends
        for end in (0, -1):
            nodes[end]["free"] = (0, 1, 1, 0)
    elements = [{"i": i, "j": i + 1, "t": t_nom - 0.04} for i in range(len(nodes) - 1)]
    strips = cufsm_rs.Model.from_dicts(nodes, elements, E=210_000)
    minima = strips.signature(np.geomspace(130, 1500, 36)).minima
    return min(stress for _, stress in minima)


@pytest.mark.parametrize("name", CASES)
def test_critical_stress(tmp_path, name):
    shape, t_nom, symbol = CASES[name]
    model = model_of(tmp_path, shape, t_nom)
    trace = model.calculate(t_nom, "down", 60).regardless["M_span"].trace
    formula = next(step.value for step in trace if step.symbol == symbol)
    level = shape["height"] - (shape["web_stiffeners"][0]["position"] if symbol == "σ_cr,sa" else 0)
    strips = finite_strip(model, t_nom, level)
    assert_documented("stiffeners", name, [t_nom, formula, strips, formula / strips])
    assert 0.5 < formula / strips < 1.3
