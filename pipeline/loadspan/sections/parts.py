"""The parts that the calculation rules speak of, as places in an outline. Plate i runs from corner i to i + 1."""

import math
from dataclasses import dataclass

from loadspan.sections.outline import Outline
from loadspan.sections.refusal import Refusal


class NotCovered(Refusal):
    """A possible section that the calculation rules do not cover."""


@dataclass(frozen=True)
class Flange:
    """Its level plates, from left to right. Between each two is a stiffener."""

    flats: tuple[int, ...]

    @property
    def stiffeners(self) -> int:
        return len(self.flats) - 1

    @property
    def corners(self) -> tuple[int, int]:
        return self.flats[0], self.flats[-1] + 1

    def width(self, outline: Outline) -> float:
        first, last = self.corners
        return abs(outline[last].y - outline[first].y)


@dataclass(frozen=True)
class Web:
    """From the corner at the top flange to that at the bottom one: a flat, then a fold and a flat per stiffener."""

    top: int
    bottom: int

    @property
    def corners(self) -> range:
        step = 1 if self.bottom > self.top else -1
        return range(self.top, self.bottom + step, step)

    @property
    def plates(self) -> list[int]:
        return [min(corner, corner + self.corners.step) for corner in self.corners[:-1]]

    @property
    def stiffeners(self) -> int:
        return len(self.plates) // 2

    def height(self, outline: Outline) -> float:
        return abs(outline[self.top].z - outline[self.bottom].z)

    def phi(self, outline: Outline) -> float:
        """The slope of its system line, in radians; over a right angle if the rib is re-entrant."""
        run = (outline[self.bottom].y - outline[self.top].y) * self.corners.step
        return math.atan2(self.height(outline), run)

    def eccentricities(self, outline: Outline) -> list[float]:
        """Of the folds' corners from the system line, with their signs."""
        top = complex(*outline[self.top].point)
        along = complex(*outline[self.bottom].point) - top
        return [((complex(*outline[i].point) - top) / along * abs(along)).imag for i in self.corners[1:-1]]


@dataclass(frozen=True)
class Rib:
    """One symmetric pitch. It starts and ends in the middle of the flat beside the rising web."""

    outline: Outline
    top: Flange
    bottom: Flange  # its last flat goes on as the outline's first plate

    @property
    def web(self) -> Web:
        """The rising one; the other mirrors it."""
        return Web(self.top.corners[0], 1)

    @property
    def webs(self) -> tuple[Web, Web]:
        return self.web, Web(self.top.corners[1], self.bottom.corners[0])

    @property
    def pitch(self) -> float:
        return self.outline[-1].y - self.outline[0].y

    @property
    def bottom_width(self) -> float:
        return self.bottom.width(self.outline) + self.outline[1].y - self.outline[0].y


@dataclass(frozen=True)
class TraySide:
    """A web with its narrow flange and lip, by plate."""

    web: int
    flange: int
    lip: int | None


@dataclass(frozen=True)
class LinerTray:
    outline: Outline
    wide: Flange
    sides: tuple[TraySide, TraySide]

    @property
    def wide_on_top(self) -> bool:
        return self.outline[self.wide.flats[0]].z > self.outline[self.sides[0].flange].z

    @property
    def webs(self) -> tuple[Web, Web]:
        first, last = self.wide.corners
        if self.wide_on_top:
            return Web(first, first - 1), Web(last, last + 1)
        return Web(first - 1, first), Web(last + 1, last)

    @property
    def pitch(self) -> float:
        return self.wide.width(self.outline)
