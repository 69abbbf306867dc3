"""Finding the flanges, webs and stiffeners of an outline."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from loadspan.core.phrases import phrase
from loadspan.sections.outline import (
    SAME_PLACE,
    Corner,
    ImpossibleSection,
    Outline,
    heading,
    refuse_crossing,
    without_needless_corners,
)
from loadspan.sections.parts import Flange, LinerTray, NotCovered, Rib, TraySide

_ALIKE = 0.2  # mm, between two ribs or the two halves of one
_PARALLEL = math.radians(10)


def _is_level(a: Corner, b: Corner) -> bool:
    return abs(a.z - b.z) < SAME_PLACE


def _main_level(outline: Outline, upper: bool) -> float:
    """The height with the most level plate, in the upper or the lower half."""
    middle = (max(corner.z for corner in outline) + min(corner.z for corner in outline)) / 2
    widths: dict[float, float] = defaultdict(float)
    for a, b in pairwise(outline):
        if _is_level(a, b) and (a.z > middle) == upper:
            widths[next((z for z in widths if abs(z - a.z) < SAME_PLACE), a.z)] += abs(b.y - a.y)
    if not widths:
        raise NotCovered(
            phrase("it has no level top flange") if upper else phrase("it has no level bottom flange")
        )
    # A stiffener's base may be the wider plate; the flange is then the level farther out.
    wide_enough = [z for z, width in widths.items() if width >= 0.3 * max(widths.values())]
    return max(wide_enough, key=lambda z: abs(z - middle))


def _flats(outline: Outline, z: float) -> list[int]:
    return [i for i, (a, b) in enumerate(pairwise(outline)) if _is_level(a, b) and abs(a.z - z) < SAME_PLACE]


def _repeats(outline: Outline, first: int, last: int, pitch: float) -> bool:
    return math.dist(outline[first].moved(pitch).point, outline[last].point) < _ALIKE


def _are_twins(a: Corner, b: Corner) -> bool:
    """A radius that is not given is NaN, and is asked for later."""
    return math.dist(a.point, b.point) < _ALIKE and not abs(a.radius - b.radius) >= _ALIKE


def one_pitch(outline: Outline, pitch: float) -> Outline:
    """A whole pitch out of a drawing of the whole sheet, from as near its middle as there is one."""
    middle = (outline[0].y + outline[-1].y - pitch) / 2
    if _repeats(outline, 0, -1, pitch):
        return outline
    for first in sorted(range(1, len(outline) - 1), key=lambda i: abs(outline[i].y - middle)):
        for last in range(first + 2, len(outline) - 1):
            if _repeats(outline, first, last, pitch):
                _refuse_unlike_ribs(outline, pitch)
                return (*outline[first:last], outline[first].moved(pitch))
    raise ImpossibleSection(
        "pitch", phrase("no two corners of the outline are a pitch of {pitch:g} mm apart", pitch=pitch)
    )


def _refuse_unlike_ribs(outline: Outline, pitch: float) -> None:
    """Half a pitch at either edge may be a side lap."""
    left, right = outline[0].y + pitch / 2, outline[-1].y - pitch / 2
    inner = [corner for corner in outline if left <= corner.y <= right]
    for twin, corner in ((corner.moved(shift), corner) for corner in inner for shift in (pitch, -pitch)):
        if left <= twin.y <= right and not any(_are_twins(twin, other) for other in outline):
            raise ImpossibleSection(
                "pitch",
                phrase(
                    "{corner} does not repeat at this pitch: the ribs are not all alike", corner=corner.name
                ),
            )


def is_periodic(outline: Outline) -> bool:
    return _is_level(outline[0], outline[-1]) and outline[-1].y - outline[0].y > 1


def repeated(period: Outline, times: int) -> Outline:
    pitch = period[-1].y - period[0].y
    corners = [corner.moved(pitch * n) for n in range(times) for corner in period[:-1]]
    return without_needless_corners([*corners, period[0].moved(pitch * times)])


def cut_in_a_plate(endless: Outline, plate: int, pitch: float) -> Outline:
    """One pitch from the middle of a plate, so that every bend has its arc."""
    a, b = endless[plate], endless[plate + 1]
    start = Corner((a.y + b.y) / 2, (a.z + b.z) / 2)
    last = next(i for i in range(plate + 1, len(endless)) if _repeats(endless, plate, i, pitch))
    return (start, *endless[plate + 1 : last + 1], start.moved(pitch))


def find_rib(period: Outline) -> Rib:
    """`period` may hold several ribs, if they are alike."""
    endless = repeated(period, 4)
    refuse_crossing(endless, "points")
    top, bottom = (_flats(endless, _main_level(endless, upper)) for upper in (True, False))
    in_order = sorted([*top, *bottom])
    feet = [i for i, after in pairwise(in_order) if i in bottom and after in top and i > 0]
    pitch, corners = endless[feet[1] + 1].y - endless[feet[0] + 1].y, feet[1] - feet[0]
    if not all(_are_twins(endless[i].moved(pitch), endless[i + corners]) for i in range(feet[0], feet[-2])):
        raise NotCovered(phrase("its ribs are not all alike; if the outline has side laps, give its pitch"))

    outline = cut_in_a_plate(endless, feet[0], pitch)
    rib = Rib(
        outline,
        Flange(tuple(_flats(outline, endless[top[0]].z))),
        Flange(tuple(_flats(outline, endless[bottom[0]].z)[1:])),
    )
    _check_rib(rib)
    return rib


def _mirror_images(corners: Sequence[Corner], axis: float) -> bool:
    return all(
        abs(a.y + b.y - 2 * axis) < _ALIKE and abs(a.z - b.z) < _ALIKE and abs(a.radius - b.radius) < _ALIKE
        for a, b in zip(corners, reversed(corners), strict=True)
    )


def _check_flange(flange: Flange, outline: Outline, corners: Sequence[Corner]) -> None:
    if flange.stiffeners > 3:
        raise NotCovered(
            phrase(
                "a flange has {stiffeners} stiffeners, and the rules go up to three",
                stiffeners=flange.stiffeners,
            )
        )
    if any(outline[i + 1].y < outline[i].y for i in flange.flats):
        raise NotCovered(phrase("a flange folds back"))
    if not _mirror_images(corners, (corners[0].y + corners[-1].y) / 2):
        raise NotCovered(phrase("a flange's stiffeners are not symmetric"))


def _check_rib(rib: Rib) -> None:
    outline = rib.outline
    (first, last), foot = rib.top.corners, rib.bottom.corners[0]
    if not _mirror_images(outline[1 : foot + 1], (outline[first].y + outline[last].y) / 2):
        raise NotCovered(phrase("its rib is not symmetric"))
    _check_flange(rib.top, outline, outline[first : last + 1])
    _check_flange(rib.bottom, outline, [*outline[foot:-1], outline[1].moved(rib.pitch)])
    heights = [outline[i].z for i in rib.web.corners]
    if len(rib.web.plates) not in (1, 3, 5) or any(
        below > above + SAME_PLACE for above, below in pairwise(heights)
    ):
        raise NotCovered(phrase("its webs are neither plain nor stiffened by one or two folds"))
    plates = [(outline[i], outline[i + 1]) for i in rib.web.plates]
    slopes = [heading(a, b) for a, b in plates[::2]]
    is_short = all(math.dist(a.point, b.point) <= rib.web.height(outline) / 4 for a, b in plates[1::2])
    if not is_short or max(slopes) - min(slopes) > _PARALLEL:
        raise NotCovered(
            phrase(
                "its webs are not parallel flats joined by short folds; give a bend as a radius, not as chords"
            )
        )


def find_tray(outline: Outline) -> LinerTray:
    levels = [_flats(outline, _main_level(outline, upper)) for upper in (True, False)]
    wide = Flange(
        tuple(max(levels, key=lambda flats: sum(abs(outline[i + 1].y - outline[i].y) for i in flats)))
    )
    first, last = wide.corners
    before, after = list(range(first - 1, -1, -1)), list(range(last, len(outline) - 1))
    sides = []
    for plates in (before, after):
        if len(plates) not in (2, 3) or not _is_level(outline[plates[1]], outline[plates[1] + 1]):
            raise NotCovered(phrase("each side must be a plain web, a level narrow flange and at most a lip"))
        flange_z, wide_z = outline[plates[1]].z, outline[first].z
        if any(
            abs(outline[i].z - wide_z) > abs(flange_z - wide_z) + 1
            for lip in plates[2:]
            for i in (lip, lip + 1)
        ):
            raise NotCovered(phrase("a lip points away from the wide flange"))
        sides.append(TraySide(plates[0], plates[1], plates[2] if len(plates) == 3 else None))
    if abs(outline[sides[0].flange].z - outline[sides[1].flange].z) > 3:
        raise NotCovered(phrase("its narrow flanges are not at one height"))
    _check_flange(wide, outline, outline[first : last + 1])
    return LinerTray(outline, wide, (sides[0], sides[1]))
