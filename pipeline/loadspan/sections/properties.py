"""Area and second moment of a centre line, whole or with parts thinned or left out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.sections.centreline import Centreline


@dataclass(frozen=True)
class Thinning:
    """From `start` to `end` along the centre line, the thickness is `factor` times as great. They multiply."""

    start: float
    end: float
    factor: float = 0.0


def thinning(a: float, b: float, factor: float = 0.0) -> Thinning:
    return Thinning(min(a, b), max(a, b), factor)


def gap(start: float, end: float) -> list[Thinning]:
    """Nothing, where the strips on either side meet or overlap."""
    return [Thinning(start, end)] if end > start + 1e-9 else []


def only(line: Centreline, a: float, b: float) -> list[Thinning]:
    return [Thinning(0, min(a, b)), Thinning(max(a, b), line.length)]


@dataclass(frozen=True)
class Fibres:
    """Straight pieces: the places of their ends, and each piece's thickness."""

    s: Vector
    y: Vector
    z: Vector
    t: Vector

    @property
    def areas(self) -> Vector:
        return self.t * np.diff(self.s)


def fibres(line: Centreline, t: float, thinnings: Sequence[Thinning] = (), least_count: int = 0) -> Fibres:
    cuts = [place for each in thinnings for place in (each.start, each.end)]
    s = np.union1d(line.s, np.clip([*cuts, *np.linspace(0, line.length, least_count)], 0, line.length))
    middles = (s[:-1] + s[1:]) / 2
    thickness = np.full_like(middles, t)
    for each in thinnings:
        thickness[(middles > each.start) & (middles < each.end)] *= each.factor
    return Fibres(s, np.interp(s, line.s, line.y), np.interp(s, line.s, line.z), thickness)


@dataclass(frozen=True)
class Properties:
    A: float
    y_c: float
    z_c: float
    I_y: float


def properties(
    line: Centreline, t: float, thinnings: Sequence[Thinning] = (), tilt: float = 0.0
) -> Properties:
    """I_y is about the axis through the centroid that is `tilt` from the level. The plates' own t³/12 is left out."""
    pieces = fibres(line, t, thinnings)
    areas = pieces.areas
    A = float(areas.sum())
    y_c, z_c = (float(areas @ (each[:-1] + each[1:])) / (2 * A) for each in (pieces.y, pieces.z))
    lever = (pieces.z - z_c) * math.cos(tilt) - (pieces.y - y_c) * math.sin(tilt)
    return Properties(
        A, y_c, z_c, float(areas @ ((lever[:-1] + lever[1:]) ** 2 / 4 + np.diff(lever) ** 2 / 12))
    )
