"""A profile's outline: the corners of its centre line, and whether they make a possible section."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from loadspan.core.phrases import Numeral, Phrase, phrase
from loadspan.sections.refusal import Refusal

Point = tuple[float, float]

SAME_PLACE = 0.02  # mm; drawings are rounded
_STRAIGHT = math.radians(0.05)


class ImpossibleSection(Refusal, ValueError):
    """`dimension` is the key to change."""

    def __init__(self, dimension: str, cause: Phrase) -> None:
        super().__init__(cause)
        self.dimension = dimension


@dataclass(frozen=True)
class Corner:
    """Where two plates' centre lines meet. `number` is its place among the points that the user gave."""

    y: float
    z: float
    radius: float = 0.0  # the inner one, unless it was drawn on the centre line
    on_centre_line: bool = False
    number: int | None = None

    @property
    def point(self) -> Point:
        return self.y, self.z

    def r_m(self, t: float) -> float:
        return self.radius if self.on_centre_line else self.radius + t / 2

    def inner_radius(self, t: float) -> float:
        return max(0.0, self.r_m(t) - t / 2)

    def moved(self, dy: float, dz: float = 0.0) -> "Corner":
        return replace(self, y=self.y + dy, z=self.z + dz)

    @property
    def name(self) -> Phrase:
        place = Numeral(f"({round(self.y, 2):g}, {round(self.z, 2):g})")
        return (
            phrase("the corner at {place}", place=place)
            if self.number is None
            else phrase("corner {number} at {place}", number=self.number, place=place)
        )


Outline = tuple[Corner, ...]


def heading(a: Corner, b: Corner) -> float:
    return math.atan2(b.z - a.z, b.y - a.y)


def turn(a: Corner, b: Corner, c: Corner) -> float:
    return math.remainder(heading(b, c) - heading(a, b), math.tau)


def upside_down(outline: Sequence[Corner]) -> Outline:
    top = max(corner.z for corner in outline) + min(corner.z for corner in outline)
    return tuple(replace(corner, z=top - corner.z) for corner in outline)


def without_needless_corners(corners: Sequence[Corner]) -> Outline:
    """Without repeated points, and without points on a straight line."""
    kept: list[Corner] = []
    for corner in corners:
        if kept and math.dist(kept[-1].point, corner.point) < SAME_PLACE:
            continue
        if len(kept) > 1 and _is_straight(kept[-2], kept[-1], corner):
            kept.pop()
        kept.append(corner)
    return tuple(kept)


def _is_straight(a: Corner, b: Corner, c: Corner) -> bool:
    bend = abs(turn(a, b, c))
    shorter = min(math.dist(a.point, b.point), math.dist(b.point, c.point))
    return bend < _STRAIGHT or (bend < math.radians(2) and bend * shorter < SAME_PLACE)


def checked(corners: Sequence[Corner], key: str) -> Outline:
    """The outline, running from left to right, if a sheet can be bent to it."""
    outline = without_needless_corners(corners)
    if len(outline) < 3:
        raise ImpossibleSection(key, phrase("the outline is a straight line; it needs a corner"))
    if math.dist(outline[0].point, outline[-1].point) < SAME_PLACE:
        raise ImpossibleSection(
            key,
            phrase(
                "the outline closes at {corner}; give the open centre line, not the edge",
                corner=outline[-1].name,
            ),
        )
    for a, b, c in zip(outline, outline[1:], outline[2:], strict=False):
        if abs(turn(a, b, c)) > math.pi - _STRAIGHT:
            raise ImpossibleSection(key, phrase("the outline doubles back on itself at {b}", b=b.name))
    refuse_crossing(outline, key)
    return outline if outline[0].y <= outline[-1].y else outline[::-1]


def refuse_crossing(outline: Sequence[Corner], key: str) -> None:
    points = np.array([complex(*corner.point) for corner in outline])
    start, along = points[:-1], np.diff(points)
    for i, (a, b) in enumerate(pairwise(outline)):
        # The later plates, but for the next, in a frame where this one runs from 0 to 1.
        p = (start[i + 2 :] - start[i]) / along[i]
        q = p + along[i + 2 :] / along[i]
        flat = (np.abs(p.imag) < 1e-9) & (np.abs(q.imag) < 1e-9)
        with np.errstate(divide="ignore", invalid="ignore"):
            where = p.real + (q.real - p.real) * p.imag / (p.imag - q.imag)
        crosses = ~flat & (p.imag * q.imag <= 1e-18) & (where > -1e-9) & (where < 1 + 1e-9)
        overlaps = flat & (np.minimum(p.real, q.real) <= 1) & (np.maximum(p.real, q.real) >= 0)
        for j in (np.flatnonzero(crosses | overlaps) + i + 2).tolist():
            cause = phrase(
                "the outline crosses itself: from {a} to {b}, and from {c} to {d}",
                a=a.name,
                b=b.name,
                c=outline[j].name,
                d=outline[j + 1].name,
            )
            raise ImpossibleSection(key, cause)
