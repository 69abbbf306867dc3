"""Drawings of a profile, to scale: with its dimensions, and as its effective section."""

import math
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby

import numpy as np
from markupsafe import Markup

from loadspan.core.numbers import brief
from loadspan.core.phrases import Numeral, phrase
from loadspan.documents.language import Language
from loadspan.documents.svg import GREY, MEDIUM, THICK, Board, Point
from loadspan.sections.bending import EffectiveSection
from loadspan.sections.centreline import centreline
from loadspan.sections.member_parts import MemberParts, Wall, find_member, outside_width
from loadspan.sections.members import EffectiveMember
from loadspan.sections.outline import Corner
from loadspan.sections.parts import LinerTray, NotCovered, Rib
from loadspan.sections.perforation import perforated
from loadspan.sections.profile import Profile
from loadspan.sections.properties import Fibres, fibres

_LEFT, _TOP, _BELOW = 14.0, 10.0, 15.0
_DIMENSIONED = phrase("The profile, with its dimensions in mm")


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


def profile_drawing(
    profile: Profile, t: float, width: float, most_height: float, language: Language
) -> Markup:
    """`width` and `most_height` are the room on the page, in mm. A perforated part is dashed."""
    if profile.width == 1:
        with suppress(NotCovered):
            return _member_drawing(profile, find_member(profile.outline), t, width, most_height, language)
    line = centreline(profile.outline, t)
    shifts = [0.0, profile.width] if profile.is_periodic else [0.0]
    across, height = float(np.ptp(line.y)) + shifts[-1], float(np.ptp(line.z))
    scale = min((width - _LEFT - 6) / across, (most_height - _TOP - _BELOW) / height)
    base = _TOP + scale * height
    view = _View(scale, (_LEFT - scale * float(line.y.min()), base + scale * float(line.z.min())))
    board = Board(_LEFT + 6 + scale * across, base + _BELOW, _DIMENSIONED, language)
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


def _member_drawing(
    profile: Profile,
    parts: MemberParts,
    t: float,
    width: float,
    most_height: float,
    language: Language,
) -> Markup:
    """Each wall's width on the centre line; in brackets the outside one, where the project gives that."""
    line, outline, side = centreline(profile.outline, t), profile.outline, 24.0
    across, height = float(np.ptp(line.y)), float(np.ptp(line.z))
    scale = min((width - 2 * side) / across, (most_height - _TOP - _BELOW) / height)
    base = _TOP + scale * height
    view = _View(scale, (side - scale * float(line.y.min()), base + scale * float(line.z.min())))
    board = Board(2 * side + scale * across, base + _BELOW, _DIMENSIONED, language)
    board.line([view.at(y, z) for y, z in zip(line.y, line.z, strict=True)], THICK)

    def label(length: float, outside: float) -> str:
        return Numeral(_label(length) + (f" ({_label(outside)})" if profile.t_nom else ""))

    def wall_label(wall: Wall) -> str:
        length = math.dist(*(corner.point for corner in wall.ends(outline)))
        return label(length, outside_width(outline, wall, profile.t_nom or 0))

    for wall in (parts.crown or parts.edges[0].flange, parts.edges[1].flange):
        ends = sorted(view.at(*corner.point) for corner in wall.ends(outline))
        level, away = (_TOP - 4.5, -1) if ends[0][1] < (_TOP + base) / 2 else (base + 7.5, 1)
        for x, y in ends:
            board.line([(x, y + away), (x, y + 3 * away if away > 0 else level)], colour=GREY)
        board.dimension((ends[0][0], level), (ends[1][0], level), wall_label(wall))
    for edge in parts.edges[bool(parts.crown) :]:
        for lip in edge.lips[:1]:
            ends = [view.at(*corner.point) for corner in outline[lip : lip + 2]]
            right = edge.tip(outline).y > edge.root(outline).y
            x = max(x for x, _ in ends) + 1.5 if right else min(x for x, _ in ends) - 1.5
            if x > side:  # on the left it would run into the height
                board.text((x, (ends[0][1] + ends[1][1]) / 2 + 1), wall_label(Wall((lip,))), "start")
    for level in (_TOP, base):
        board.line([(side - 6, level), (side - 1.5, level)], colour=GREY)
    board.dimension((side - 5, _TOP), (side - 5, base), label(height, height + (profile.t_nom or 0)))
    if profile.t_nom:
        note = phrase("For {t_nom} mm; outside dimensions in brackets", t_nom=brief(profile.t_nom))
        board.text((board.width / 2, base + _BELOW - 2), note, size=2.5)
    return board.markup()


def inner_radii(profile: Profile, t: float) -> list[float]:
    return sorted({round(corner.inner_radius(t), 1) for corner in profile.outline[1:-1]})


def effective_drawing(
    section: EffectiveSection | EffectiveMember,
    turned_over: bool,
    width: float,
    most_height: float,
    language: Language,
) -> Markup:
    """The gross section in grey, and on it what counts. A sheet’s was calculated with its compressed side on top."""
    line = section.case.line
    scale = min((width - 4) / float(np.ptp(line.y)), (most_height - 4) / float(np.ptp(line.z)))
    sign, top = (-1, line.z.min()) if turned_over else (1, line.z.max())
    view = _View(scale, (2 - scale * float(line.y.min()), 2 + scale * sign * float(top)))
    board = Board(
        4 + scale * float(np.ptp(line.y)),
        4 + scale * float(np.ptp(line.z)),
        phrase("The effective section"),
        language,
    )
    board.line([view.at(y, sign * z) for y, z in zip(line.y, line.z, strict=True)], colour=GREY)
    for share, points in _runs(fibres(line, 1.0, [*section.case.holes, *section.thinnings])):
        if share:
            board.line([view.at(y, sign * z) for y, z in points], max(MEDIUM, 1.5 * THICK * share))
    if isinstance(section, EffectiveSection):
        axis = view.at(0, sign * section.z_n)[1]
        board.line([(0, axis), (board.width, axis)], dashed=True)
        return board.markup()
    x, y = view.at(section.properties.y_c, section.properties.z_c)
    if section.side:
        along = section.towards(section.side).conjugate() * 1j * max(board.width, board.height)
        board.line([(x - along.real, y - along.imag), (x + along.real, y + along.imag)], dashed=True)
    board.circle((x, y), 0.6)
    return board.markup()
