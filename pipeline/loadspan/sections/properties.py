"""Area and second moment of a centre line, whole or with parts left out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.sections.centreline import Centreline

Stretch = tuple[float, float]  # from and to, along the centre line


@dataclass(frozen=True)
class Properties:
    A: float
    z_c: float  # height of the centroid
    I_y: float


def properties(line: Centreline, t: float, ineffective: Sequence[Stretch] = ()) -> Properties:
    s = np.union1d(line.s, np.ravel(ineffective))
    z = np.interp(s, line.s, line.z)
    areas = t * np.diff(s)
    middles = (s[:-1] + s[1:]) / 2
    for start, end in ineffective:
        areas[(middles > start) & (middles < end)] = 0
    z_m = (z[:-1] + z[1:]) / 2
    A = float(areas.sum())
    z_c = float(areas @ z_m) / A
    return Properties(A, z_c, float(areas @ ((z_m - z_c) ** 2 + np.diff(z) ** 2 / 12)))
