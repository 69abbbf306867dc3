"""A.5.2.3(6): the moment that an internal support keeps as it rotates past its peak."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from loadspan.core.arrays import Vector
from loadspan.rules.annex_a import ROTATION_FACTOR


@dataclass(frozen=True)
class Branch:
    """One test from its peak onwards. θ ascends from 0."""

    theta: Vector
    M: Vector


@dataclass(frozen=True)
class RotationCurve:
    """M_k in N·mm, per mm of width for sheeting, at θ in rad. Nothing is known beyond the last θ.

    θ ascends from 0 and M_k never rises. `tests` are the corrected branches that it comes from.
    """

    theta: Vector
    M_k: Vector
    tests: tuple[Branch, ...] = ()


def falling_branch(theta: ArrayLike, M: ArrayLike) -> Branch:
    """◊ θ counts from the peak, and of several moments at one θ the lowest counts."""
    peak = int(np.argmax(M))
    rotations, moments = np.maximum.accumulate(np.asarray(theta, float)[peak:]), np.asarray(M, float)[peak:]
    distinct, starts = np.unique(rotations, return_index=True)
    return Branch(distinct - distinct[0], np.minimum.reduceat(moments, starts))


def characteristic_curve(tests: Sequence[Branch], peak: float) -> RotationCurve:
    """0.9 times the mean. ◊ It ends with the shortest test, never rises, and stays below `peak`."""
    reach = min(test.theta[-1] for test in tests)
    theta = np.unique(np.concatenate([test.theta for test in tests]))
    theta = theta[theta <= reach]
    mean = np.mean([np.interp(theta, test.theta, test.M) for test in tests], axis=0)
    return RotationCurve(theta, np.minimum.accumulate(np.minimum(ROTATION_FACTOR * mean, peak)), tuple(tests))
