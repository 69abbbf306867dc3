"""Drawings of a profile, to scale: with its dimensions, and as its effective section."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
from markupsafe import Markup

from loadspan.core.numbers import brief
from loadspan.documents.svg import GREY, MEDIUM, THICK, Board, Point
from loadspan.sections.bending import EffectiveSection
from loadspan.sections.centreline import centreline
from loadspan.sections.outline import Corner
from loadspan.sections.parts import LinerTray, Rib
from loadspan.sections.perforation import perforated
from loadspan.sections.profile import Profile
from loadspan.sections.properties import Fibres, fibres

_LEFT, _TOP, _BELOW = 14.0, 10.0, 15.0


@dataclass(frozen=True)
class _View:
    """From the section's mm to the page's."""

    scale: float
    origin: Point

    def at(self, y: float, z: float) -> Point:
        return self.origin[0] + self.scale * y, self.origin[1] - self.scale * z


def _runs(pieces: Fibres) -> list[tuple[float, list[Point]]]:
    """The stretches of equal thickness."""
    points = list(zip(pieces.y.tolist(), pieces.z.tolist(), strict=True))
    runs = [
        (t, [index for index, _ in run])
        for t, run in groupby(enumerate(pieces.t.tolist()), lambda each: each[1])
    ]
    return [(t, points[indices[0] : indices[-1] + 2]) for t, indices in runs]


def _label(length: float) -> str:
    return brief(round(abs(length), 1))


def profile_drawing(profile: Profile, t: float, width: float, most_height: float) -> Markup:
    """`width` and `most_height` are the room on the page, in mm. A perforated part is dashed."""
    line = centreline(profile.outline, t)
    shifts = [0.0, profile.width] if profile.is_periodic else [0.0]
    across, height = float(np.ptp(line.y)) + shifts[-1], float(np.ptp(line.z))
    scale = min((width - _LEFT - 6) / across, (most_height - _TOP - _BELOW) / height)
    base = _TOP + scale * height
    view = _View(scale, (_LEFT - scale * float(line.y.min()), base + scale * float(line.z.min())))
    board = Board(_LEFT + 6 + scale * across, base + _BELOW, "The profile, with its dimensions in mm")
    for shift in shifts:
        for share, points in _runs(fibres(line, 1.0, perforated(profile, line, 0.5))):
            board.line([view.at(y + shift, z) for y, z in points], THICK, dashed=share < 1)

    def level_dimension(start: Corner, end: Corner, tier: int = 0) -> None:
        """Above the profile if the corners are in its upper half."""
        ends = sorted(view.at(*corner.point) for corner in (start, end))
        level = _TOP - 4.5 if ends[0][1] < (_TOP + base) / 2 and tier == 0 else base + 6.5 * (tier + 1)
        for x, y in ends:
            away = 1 if level > y else -1
            board.line([(x, y + away), (x, level + away)], colour=GREY)
        board.dimension((ends[0][0], level), (ends[1][0], level), _label(end.y - start.y))

    outline, parts = profile.outline, profile.parts
    if isinstance(parts, Rib):
        next_foot = outline[1].moved(parts.pitch)
        level_dimension(outline[parts.top.corners[0]], outline[parts.top.corners[1]])
        level_dimension(outline[parts.bottom.corners[0]], next_foot)
        level_dimension(outline[1], next_foot, tier=1)
    elif isinstance(parts, LinerTray):
        level_dimension(outline[parts.wide.corners[0]], outline[parts.wide.corners[1]])
        for side in parts.sides:
            level_dimension(outline[side.flange], outline[side.flange + 1])
    else:
        lowest = float(line.z.min())
        start, end = (outline[0].y, outline[-1].y) if profile.is_periodic else (line.y.min(), line.y.max())
        level_dimension(Corner(float(start), lowest), Corner(float(end), lowest))

    for z, level in ((line.z.max(), _TOP), (line.z.min(), base)):
        nearest = view.at(float(line.y[np.abs(line.z - z) < 1e-3].min()), 0)[0]
        board.line([(_LEFT - 5, level), (nearest - 1, level)], colour=GREY)
    board.dimension((_LEFT - 4, _TOP), (_LEFT - 4, base), _label(height))
    return board.markup()


def inner_radii(profile: Profile, t: float) -> list[float]:
    return sorted({round(corner.inner_radius(t), 1) for corner in profile.outline[1:-1]})


def effective_drawing(
    section: EffectiveSection, turned_over: bool, width: float, most_height: float
) -> Markup:
    """The gross section in grey, and on it what counts. It was calculated with its compressed side on top."""
    line = section.case.line
    scale = min((width - 4) / float(np.ptp(line.y)), (most_height - 4) / float(np.ptp(line.z)))
    sign, top = (-1, line.z.min()) if turned_over else (1, line.z.max())
    view = _View(scale, (2 - scale * float(line.y.min()), 2 + scale * sign * float(top)))
    board = Board(
        4 + scale * float(np.ptp(line.y)), 4 + scale * float(np.ptp(line.z)), "The effective section"
    )
    board.line([view.at(y, sign * z) for y, z in zip(line.y, line.z, strict=True)], colour=GREY)
    for share, points in _runs(fibres(line, 1.0, [*section.case.holes, *section.thinnings])):
        if share:
            board.line([view.at(y, sign * z) for y, z in points], max(MEDIUM, 1.5 * THICK * share))
    axis = view.at(0, sign * section.z_n)[1]
    board.line([(0, axis), (board.width, axis)], dashed=True)
    return board.markup()
