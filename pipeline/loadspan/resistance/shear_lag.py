"""Shear lag in a flange, 5.4.3."""

import math
from typing import Literal

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.rules.steel import E

Region = Literal["span", "support", "point-load"]

_TABLE_5_1: dict[Region, tuple[float, float]] = {
    "span": (0.0, 6.4),
    "support": (6.0, 1.6),
    "point-load": (4.0, 3.2),
}
_REQUIRED, _FADED = 1 / 20, 1 / 25  # b_0 / L_m


def beta(region: Region, b_0_over_L_m: Vector) -> Vector:
    """β_1, β_2 or β_3 of table 5.1.

    5.4.3(1) asks for it only below L_m = 20 b_0. ◊ It fades out up to 25 b_0, since with a step there
    a longer span could carry more.
    """
    linear, square = _TABLE_5_1[region]
    x = np.maximum(b_0_over_L_m, _REQUIRED)
    share = np.clip((b_0_over_L_m - _FADED) / (_REQUIRED - _FADED), 0, 1)
    return np.asarray(1 - share * (1 - 1 / (1 + linear * x + square * x**2)))


def in_compression(region: Region, b_0: float, L_m: Vector, t: float, f_yb: float, stiffened: bool) -> Vector:
    """ρ_L / ρ, formulas 5.7 and 5.8."""
    delta = 1.0 if stiffened else max(1.0, 2 * b_0 / t * math.sqrt(f_yb / E))
    return np.power(beta(region, b_0 / L_m), b_0 / L_m / delta)
