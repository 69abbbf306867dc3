"""A product's profile, with its parts where the calculation rules cover it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Kind
from loadspan.core.words import KIND_WORDS
from loadspan.sections.outline import Corner, ImpossibleSection, Outline, checked, upside_down
from loadspan.sections.parts import LinerTray, NotCovered, Rib
from loadspan.sections.recognition import (
    cut_in_a_plate,
    find_rib,
    find_tray,
    is_periodic,
    one_pitch,
    repeated,
)

Zone = Literal["web", "top", "bottom"]


@dataclass(frozen=True)
class Perforation:
    """Holes of diameter d in equilateral triangles of side a. `s_per` is the width of web that has them."""

    d: float
    a: float
    zones: frozenset[Zone]
    s_per: float | None = None

    def turned_over(self) -> "Perforation":
        other: dict[Zone, Zone] = {"web": "web", "top": "bottom", "bottom": "top"}
        return replace(self, zones=frozenset(other[zone] for zone in self.zones))


@dataclass(frozen=True)
class Profile:
    """Values are divided by `width`: the pitch of sheeting, and 1 for a member."""

    outline: Outline
    width: float
    is_periodic: bool
    parts: Rib | LinerTray | None
    not_covered: Phrase | None = None  # why there are no parts
    perforation: Perforation | None = None
    t_nom: float | None = None  # where the centre line was found from outside dimensions

    @cached_property
    def turned_over(self) -> "Profile":
        perforation = self.perforation and self.perforation.turned_over()
        outline, parts = upside_down(self.outline), self.parts
        if isinstance(parts, Rib):
            parts = find_rib(outline)
            outline = parts.outline
        elif parts:
            parts = replace(parts, outline=outline)
        return replace(self, outline=outline, parts=parts, perforation=perforation)


def profile_of(
    corners: Sequence[Corner],
    kind: Kind,
    key: str,
    pitch: float | None = None,
    perforation: Perforation | None = None,
) -> Profile:
    """`key` is the project file's key that the corners come from."""
    outline = checked(corners, key)
    if kind == "sheeting" and pitch:
        outline = one_pitch(outline, pitch)
    periodic = kind == "sheeting" and is_periodic(outline)
    try:
        parts = _parts(outline, kind, periodic)
    except NotCovered as why:
        width = pitch or max(corner.y for corner in outline) - min(corner.y for corner in outline)
        if periodic:
            width = outline[-1].y - outline[0].y
            outline = cut_in_a_plate(repeated(outline, 3), 1, width)
        return Profile(
            outline, 1.0 if kind in ("purlin", "member") else width, periodic, None, why.why, perforation
        )
    return Profile(
        parts.outline,
        _tray_width(parts, pitch) if isinstance(parts, LinerTray) else parts.pitch,
        periodic,
        parts,
        None,
        perforation,
    )


def _tray_width(tray: LinerTray, pitch: float | None) -> float:
    """Trays cannot lie closer than their webs are apart."""
    ends = [tray.outline[corner].y for web in tray.webs for corner in (web.top, web.bottom)]
    if pitch is not None and pitch < max(ends) - min(ends) - 1:
        raise ImpossibleSection(
            "pitch", phrase("the tray is {width:g} mm wide, more than its pitch", width=max(ends) - min(ends))
        )
    return pitch or max(ends) - min(ends)


def _parts(outline: Outline, kind: Kind, periodic: bool) -> Rib | LinerTray:
    if kind == "liner-tray":
        return find_tray(outline)
    if kind != "sheeting":
        raise NotCovered(phrase("a {kind} has no ribs", kind=KIND_WORDS[kind]))
    if not periodic:
        raise NotCovered(
            phrase("its ends are not at one height, so it does not repeat; for a whole sheet, give its pitch")
        )
    return find_rib(outline)
