"""A thin-walled section as its centre line, with real arcs at the bends (3.3.4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import phrase
from loadspan.sections.outline import SAME_PLACE, Corner, ImpossibleSection, heading

_CHORD_ANGLE = math.radians(1)  # an arc's length is then right to 0.002 %


@dataclass(frozen=True)
class Plate:
    """A plane element. Its notional width b_p starts at `start` along the centre line."""

    start: float
    b_p: float

    @property
    def end(self) -> float:
        return self.start + self.b_p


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

    def where(self, z: float, start: float, end: float) -> float:
        """The place at height z, on a stretch that only rises or only falls."""
        s = np.concatenate([[start], self.s[(self.s > start) & (self.s < end)], [end]])
        heights = np.interp(s, self.s, self.z)
        order = slice(None) if heights[-1] > heights[0] else slice(None, None, -1)
        return float(np.interp(z, heights[order], s[order]))


def centreline(corners: Sequence[Corner], t: float) -> Centreline:
    """There is a plate between each two corners."""
    headings = [heading(a, b) for a, b in pairwise(corners)]
    turns = [0.0, *(math.remainder(after - before, math.tau) for before, after in pairwise(headings)), 0.0]
    r_m = [corner.r_m(t) for corner in corners]
    tangents = [r * math.tan(abs(turn) / 2) for r, turn in zip(r_m, turns, strict=True)]
    g_r = [
        tangent - r * math.sin(abs(turn) / 2) for tangent, r, turn in zip(tangents, r_m, turns, strict=True)
    ]

    lengths: list[float] = []
    directions: list[float] = []
    plates, s = [], 0.0
    for i, (a, b) in enumerate(pairwise(corners)):
        distance = math.dist(a.point, b.point)
        flat = distance - tangents[i] - tangents[i + 1]
        if flat < -SAME_PLACE:
            culprit, other = (a, b) if tangents[i] > tangents[i + 1] else (b, a)
            cause = phrase(
                "the radius of {radius:g} mm does not fit at {culprit}: the bends need {tangents:.3g} mm "
                "towards {other}, and there are {distance:.3g} mm",
                radius=culprit.radius,
                culprit=culprit.name,
                tangents=tangents[i] + tangents[i + 1],
                other=other.name,
                distance=distance,
            )
            raise ImpossibleSection("radius", cause)
        plates.append(Plate(s - tangents[i] + g_r[i], distance - g_r[i] - g_r[i + 1]))
        lengths.append(max(flat, 0.0))
        directions.append(headings[i])
        turn = turns[i + 1]
        chords = math.ceil(abs(turn) / _CHORD_ANGLE)
        chord = 2 * r_m[i + 1] * math.sin(abs(turn) / chords / 2) if chords else 0.0
        lengths += [chord] * chords
        directions += [headings[i] + turn * (number + 0.5) / chords for number in range(chords)]
        s += max(flat, 0.0) + chord * chords

    y = corners[0].y + np.cumsum([0, *(np.array(lengths) * np.cos(directions))])
    z = corners[0].z + np.cumsum([0, *(np.array(lengths) * np.sin(directions))])
    return Centreline(y, z, np.cumsum([0.0, *lengths]), tuple(plates))
