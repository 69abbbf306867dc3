"""A thin-walled section as its centre line, with real arcs at the bends (3.3.4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]
Vector = NDArray[np.float64]

_CHORD_ANGLE = math.radians(1)  # an arc's length is then right to 0.002 %


class ImpossibleSection(ValueError):
    """`dimension` is the one to change."""

    def __init__(self, dimension: str, cause: str) -> None:
        super().__init__(cause)
        self.dimension = dimension


@dataclass(frozen=True)
class Plate:
    """A plane element. Its notional width b_p starts at `start` along the centre line."""

    start: float
    b_p: float


@dataclass(frozen=True)
class Centreline:
    """Nodes of straight pieces, with their distances `s` along the line. Arcs are fine chords."""

    y: Vector
    z: Vector
    s: Vector
    plates: tuple[Plate, ...]

    @property
    def length(self) -> float:
        return float(self.s[-1])


def centreline(corners: Sequence[Point], radius: float, t: float) -> Centreline:
    """`corners` are where the plates' centre lines meet; `radius` is the inner radius of the bends."""
    r_m = radius + t / 2
    headings = [math.atan2(b[1] - a[1], b[0] - a[0]) for a, b in pairwise(corners)]
    turns = [0.0, *(math.remainder(after - before, math.tau) for before, after in pairwise(headings)), 0.0]
    tangents = [r_m * math.tan(abs(turn) / 2) for turn in turns]
    g_r = [tangent - r_m * math.sin(abs(turn) / 2) for tangent, turn in zip(tangents, turns, strict=True)]

    lengths: list[float] = []
    directions: list[float] = []
    plates = []
    for i, (a, b) in enumerate(pairwise(corners)):
        flat = math.dist(a, b) - tangents[i] - tangents[i + 1]
        if flat < -1e-9:
            cause = f"bends of radius {radius:g} mm do not fit between the corners at {_at(a)} and {_at(b)}"
            raise ImpossibleSection("radius", cause)
        plates.append(Plate(sum(lengths) - tangents[i] + g_r[i], math.dist(a, b) - g_r[i] - g_r[i + 1]))
        lengths.append(max(flat, 0.0))
        directions.append(headings[i])
        turn = turns[i + 1]
        chords = math.ceil(abs(turn) / _CHORD_ANGLE)
        for chord in range(chords):
            lengths.append(2 * r_m * math.sin(abs(turn) / chords / 2))
            directions.append(headings[i] + turn * (chord + 0.5) / chords)

    y = corners[0][0] + np.cumsum([0, *(np.array(lengths) * np.cos(directions))])
    z = corners[0][1] + np.cumsum([0, *(np.array(lengths) * np.sin(directions))])
    return Centreline(y, z, np.cumsum([0.0, *lengths]), tuple(plates))


def _at(point: Point) -> str:
    return f"({point[0]:g}, {point[1]:g})"
