"""Interactions at an internal support.

`m`, `r` and `v` are the moment, reaction and shear under a unit load, each over its resistance.
Every function returns the load at which the interaction is just met.
"""

import numpy as np

from loadspan.core.arrays import Vector

MOMENT_REACTION_LIMIT = 1.25


def moment_with_reaction(m: Vector, r: Vector) -> Vector:
    """Formula 5.26c."""
    return MOMENT_REACTION_LIMIT / (m + r)


def declared_moment_with_reaction(m: Vector, r: Vector, exponent: float) -> Vector:
    """M/M0 + (R/R0)^exponent ≤ 1, by bisection, which ends on the safe side."""
    low, high = np.zeros_like(m), 1 / np.maximum(m, r)
    for _ in range(52):
        q = (low + high) / 2
        holds = m * q + (r * q) ** exponent <= 1
        low, high = np.where(holds, q, low), np.where(holds, high, q)
    return low


def moment_with_shear(m: Vector, v: Vector) -> Vector:
    """Formula 5.25."""
    return 1 / np.hypot(m, v)


def moment_with_shear_above_half(m: Vector, v: Vector) -> Vector:
    """EN 6.1.10 with M_f,Rd = 0: M/M_Rd + (2 V/V_Rd − 1)² ≤ 1. Infinite where the moment fails first."""
    return np.where(m < 2 * v, (4 * v - m) / (4 * v**2), np.inf)
