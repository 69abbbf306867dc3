"""The webs, flanges and lips of a member, found in its outline. Plate i runs from corner i to i + 1."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

from loadspan.core.phrases import Phrase, phrase
from loadspan.sections.outline import Corner, Outline, heading, turn
from loadspan.sections.parts import NotCovered

_PARALLEL = math.radians(1)
_LEAST_FOLD = math.radians(30)  # ◊ a flatter bend does not support the plates beside it
_STEEPEST_FLANGE = math.radians(30)
_MOST_WALLS = 20  # a hat with double folds has nine


@dataclass(frozen=True)
class Wall:
    """A web or a flange: parallel flats, with an intermediate stiffener between each two."""

    flats: tuple[int, ...]

    @property
    def plates(self) -> range:
        return range(self.flats[0], self.flats[-1] + 1)

    def ends(self, outline: Outline) -> tuple[Corner, Corner]:
        return outline[self.flats[0]], outline[self.flats[-1] + 1]

    def height(self, outline: Outline) -> float:
        a, b = self.ends(outline)
        return abs(b.z - a.z)

    def developed(self, outline: Outline) -> float:
        return sum(math.dist(outline[i].point, outline[i + 1].point) for i in self.plates)

    def slope(self, outline: Outline) -> float:
        """The acute angle with the level, in radians."""
        return abs(math.remainder(heading(*self.ends(outline)), math.pi))

    def offsets(self, outline: Outline) -> list[float]:
        """Of its corners from the line of its first flat."""
        return [
            point.imag for point in _seen_from(outline, self.flats[0])[self.flats[0] : self.flats[-1] + 2]
        ]


@dataclass(frozen=True)
class Edge:
    """A flange that one web holds, with the plates of its lip from the flange outwards."""

    name: Phrase
    web: Wall
    flange: Wall
    lips: tuple[int, ...]

    @property
    def outward(self) -> int:
        return 1 if self.flange.flats[0] > self.web.flats[0] else -1

    def root(self, outline: Outline) -> Corner:
        return self.flange.ends(outline)[:: self.outward][0]

    def tip(self, outline: Outline) -> Corner:
        return self.flange.ends(outline)[:: self.outward][1]

    def lip_angle(self, outline: Outline, fold: int = 0) -> float:
        """Through which that fold of the lip is bent, in degrees; 0 without a lip."""
        if not self.lips:
            return 0.0
        corner = self.lips[fold] + (self.outward < 0)
        return round(math.degrees(abs(turn(*outline[corner - 1 : corner + 2]))), 6)


@dataclass(frozen=True)
class MemberParts:
    """One web between two edges, the upper one first; or two webs with an edge each and a crown between them."""

    webs: tuple[Wall, ...]
    edges: tuple[Edge, Edge]
    crown: Wall | None


def outside_width(outline: Outline, wall: Wall, t: float) -> float:
    """To where the outer faces of its bends would meet, as in table 3.2."""
    bends = [i for i in (wall.flats[0], wall.flats[-1] + 1) if 0 < i < len(outline) - 1]
    extra = sum(t / 2 * math.tan(abs(turn(*outline[i - 1 : i + 2])) / 2) for i in bends)
    return math.dist(*(corner.point for corner in wall.ends(outline))) + extra


def _seen_from(outline: Outline, first: int) -> list[complex]:
    """The corners, along and across that plate."""
    origin, back = complex(*outline[first].point), cmath.rect(1, -heading(*outline[first : first + 2]))
    return [(complex(*corner.point) - origin) * back for corner in outline]


def _wall_from(outline: Outline, first: int) -> Wall:
    """The longest run of plates that keeps its direction, and strays from it by less than half the section."""
    points = _seen_from(outline, first)
    across = [point.imag for point in points]
    widest, strayed, flats = (max(across) - min(across)) / 2, 0.0, [first]
    is_steep = {}
    for last in range(first + 1, len(outline) - 2) if first else ():
        before, after = points[last : last + 2]
        strayed = max(strayed, abs(after.imag))
        if after.real < before.real - 1e-6 or strayed > widest:
            break
        if abs(cmath.phase(after - before)) < _PARALLEL:
            flats.append(last)
            is_steep[last] = strayed > after.real / 3
    # A step as high as the flats are wide is a wall of its own.
    while is_steep.get(flats[-1]):
        flats.pop()
    return Wall(tuple(flats))


def find_member(outline: Outline) -> MemberParts:
    walls = [_wall_from(outline, 0)]
    while (first := walls[-1].flats[-1] + 1) < len(outline) - 1:
        if len(walls) == _MOST_WALLS:
            raise NotCovered(phrase("it has more than {most} webs, flanges and lips", most=_MOST_WALLS))
        walls.append(_wall_from(outline, first))
    height = max(corner.z for corner in outline) - min(corner.z for corner in outline)
    webs = [index for index, wall in enumerate(walls) if wall.height(outline) >= 0.75 * height]
    if not webs or webs[1:] not in ([], [webs[0] + 2]):
        raise NotCovered(
            phrase("it has neither one web over its whole height, nor two with one flange between them")
        )
    if any(len(wall.flats) > 3 for wall in walls):
        raise NotCovered(phrase("a web or flange has more than two intermediate stiffeners"))
    sides = [(walls[webs[0]], walls[: webs[0]][::-1]), (walls[webs[-1]], walls[webs[-1] + 1 :])]
    for _, beyond in sides:
        if not 1 <= len(beyond) <= 3 or any(len(lip.flats) > 1 for lip in beyond[1:]):
            raise NotCovered(
                phrase("a web does not end in a flange with no lip, a single fold or a double fold")
            )
    crown = walls[webs[0] + 1] if len(webs) == 2 else None
    if any(each and each.slope(outline) > _STEEPEST_FLANGE for each in (crown, *(b[0] for _, b in sides))):
        raise NotCovered(phrase("a flange slopes by more than 30°"))
    for wall, after in pairwise(walls[webs[0] - 1 : webs[-1] + 2]):
        if abs(turn(*outline[wall.flats[-1] : after.flats[0] + 2])) < _LEAST_FOLD:
            raise NotCovered(
                phrase("the bend at {corner} is flatter than 30°", corner=outline[after.flats[0]].name)
            )

    names = (phrase("the left flange"), phrase("the right flange"))
    if crown is None:
        names = (phrase("the top flange"), phrase("the bottom flange"))
        sides.sort(key=lambda side: -side[1][0].ends(outline)[0].z)
    one, other = (
        Edge(name, web, beyond[0], tuple(lip.flats[0] for lip in beyond[1:]))
        for name, (web, beyond) in zip(names, sides, strict=True)
    )
    return MemberParts(tuple(walls[index] for index in webs), (one, other), crown)
