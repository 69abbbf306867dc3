"""A beam's effects against its equilibrium, and its deflections against the curvature summed in small steps."""

import numpy as np
import pytest
from pytest import approx

from loadspan.tables.beam import Beam
from loadspan.tables.jointed_beam import Joint, JointedBeam

L, OVERHANGS, STEPS = np.array([4.0, 6.0, 5.0]), (1.5, 0.8), 6000
JOINT = Joint(0.6, 2.0, 0.7)
LOADS = [
    ([0.0, 2.0, 0.5, 3.0, 0.0], [0.2, 0, 0.1]),
    ([0.0, 2.0, -0.1, 1.3, 0.0], [0, 0, 0]),
    ([0.5, 1.0, 0.3, 2.0, 1.5], [0, 1.5, 3.0]),
    ([3.0, 2.0, -0.4, 0.2, 1.0], [0.5, 0, 0]),
    ([-0.5, -1.0, -0.1, -0.2, 0.1], [0, 0.2, 0]),
    ([0.1, 0.2, 0.1, 2.0, 0.2], [0, 0, 1.0]),
    ([9.0, 0.2, 0.1, 0.1, 0.0], [0.1, 0, 0]),
]


@pytest.mark.parametrize("joint", [None, JOINT], ids=["plain", "jointed"])
@pytest.mark.parametrize(("w", "P"), LOADS)
def test_a_beam_is_in_equilibrium_and_closes_at_its_supports(w, P, joint):
    w, P = np.array(w), np.array(P, float)
    beam = JointedBeam(L, OVERHANGS, w, P, joint) if joint else Beam(L, OVERHANGS, w, P)
    assert (beam.M[0], beam.M[-1]) == approx((w[0] * 1.5**2 / 2, w[-1] * 0.8**2 / 2))

    xi = (np.arange(STEPS)[:, None] + 0.5) / STEPS
    x, M_1, M_2 = xi * L, beam.M[:-1], beam.M[1:]
    moment = w[1:-1] * x * (L - x) / 2 + P * np.minimum(x, L - x) / 2 - M_1 * (1 - xi) - M_2 * xi
    shear = w[1:-1] * (L / 2 - x) + P * np.sign(L / 2 - x) / 2 + (M_1 - M_2) / L
    assert np.abs(beam.shear(x) - shear).max() < 1e-9
    assert (*beam.V_right[:-1], *beam.V_left[1:]) == approx((*shear[0], *-shear[-1]), abs=2e-3)
    for found, along in zip(beam.span_moments, (moment, -moment), strict=True):
        is_inside = (along.argmax(axis=0) % (STEPS - 1) > 0) & (along.max(axis=0) > 0)
        assert found[is_inside] == approx(along.max(axis=0)[is_inside], abs=2e-3)
        assert (found <= np.maximum(along.max(axis=0), 0) + 1e-2).all()

    turns = moment * L / STEPS
    if joint:
        turns /= 1 + (((x < 0.6) & [False, True, True]) | ((x > L - 0.6) & [True, True, False]))
    start, end = (turns * (1 - xi)).sum(axis=0), -(turns * xi).sum(axis=0)
    assert start[1:] - end[:-1] == approx((joint.flexibility if joint else 0) * beam.M[1:-1], abs=1e-4)
    assert beam.slope(L) == approx(end, abs=1e-4)
    deflection = np.cumsum(start - np.cumsum(turns, axis=0) + turns / 2, axis=0) * L / STEPS
    assert beam.span_deflections == approx(np.abs(deflection).max(axis=0), rel=1e-5)
