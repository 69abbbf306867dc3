"""A beam of constant stiffness on rigid supports, with the same uniform load on equal spans.

All values are magnitudes: moments over q L², forces over q L, the deflection over q L⁴ / (E I).
"""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial


@dataclass(frozen=True)
class InternalSupport:
    M: float
    R: float
    V: float  # the greater of the two sides


@dataclass(frozen=True)
class Coefficients:
    M_span: float
    R_end: float
    deflection: float
    supports: tuple[InternalSupport, ...]  # up to the middle; the others mirror them


@cache
def equal_spans(count: int) -> Coefficients:
    """By the equation of three moments."""
    inner = count - 1
    three_moments = 4 * np.eye(inner) + np.eye(inner, k=1) + np.eye(inner, k=-1)
    hogging = [0.0, *map(float, np.linalg.solve(three_moments, np.full(inner, 0.5))), 0.0]
    left_shears = [0.5 + left - right for left, right in pairwise(hogging)]
    sagging = [Polynomial([-M, V, -0.5]) for M, V in zip(hogging, left_shears, strict=False)]
    supports = tuple(
        InternalSupport(
            hogging[i], 1 - left_shears[i - 1] + left_shears[i], max(1 - left_shears[i - 1], left_shears[i])
        )
        for i in range(1, count // 2 + 1)
    )
    return Coefficients(
        M_span=max(_greatest(moment) for moment in sagging),
        R_end=left_shears[0],
        deflection=max(_greatest(_deflection(moment)) for moment in sagging),
        supports=supports,
    )


def _deflection(moment: Polynomial) -> Polynomial:
    free = -moment.integ(2)
    return free - Polynomial([0, free(1)])


def _greatest(curve: Polynomial) -> float:
    return float(curve(np.clip(curve.deriv().roots().real, 0, 1)).max())
