"""A member's effective section: evenly compressed, or bent either way about either axis (4.2, 4.3)."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from loadspan.core.trace import Trace, Worksheet
from loadspan.sections.compression import Compression
from loadspan.sections.edge_stiffeners import edge_flanges
from loadspan.sections.gradients import Stress, stretch
from loadspan.sections.intermediate_stiffeners import wall_losses
from loadspan.sections.member_parts import MemberParts
from loadspan.sections.properties import Properties, Thinning, properties

Side = Literal["top", "bottom", "left", "right"]

OPPOSITE: dict[Side, Side] = {"top": "bottom", "bottom": "top", "left": "right", "right": "left"}
_TOWARDS: dict[Side, tuple[int, int]] = {"top": (0, 1), "bottom": (0, -1), "left": (-1, 0), "right": (1, 0)}


@dataclass(frozen=True)
class EffectiveMember:
    """`side` is the compressed one, or None under even compression. The neutral axis is parallel to y or z."""

    case: Compression
    side: Side | None
    thinnings: tuple[Thinning, ...]
    trace: Trace

    @cached_property
    def properties(self) -> Properties:
        """Its I_y is about the neutral axis."""
        tilt = math.pi / 2 if self.side in ("left", "right") else 0.0
        return properties(self.case.line, self.case.t, self.thinnings, tilt)

    @property
    def is_reduced(self) -> bool:
        return any(each.factor < 1 for each in self.thinnings)

    def reach(self, side: Side) -> float:
        """From the centroid to the furthest point of the centre line on that side."""
        (dy, dz), line, own = _TOWARDS[side], self.case.line, self.properties
        return float((dy * (line.y - own.y_c) + dz * (line.z - own.z_c)).max())

    @property
    def W_com(self) -> float:
        assert self.side
        return self.properties.I_y / self.reach(self.side)

    @property
    def W_ten(self) -> float:
        assert self.side
        return self.properties.I_y / self.reach(OPPOSITE[self.side])

    @property
    def W(self) -> float:
        return min(self.W_com, self.W_ten)


def _stress(section: EffectiveMember) -> Stress:
    if section.side is None:
        return lambda corner: 1.0
    (dy, dz), own, reach = _TOWARDS[section.side], section.properties, section.reach(section.side)
    return lambda corner: min(1.0, (dy * (corner.y - own.y_c) + dz * (corner.z - own.z_c)) / reach)


def effective_member(
    case: Compression, parts: MemberParts, side: Side | None, tension_flange: float = 1.0
) -> EffectiveMember:
    """4.2(7), (8): the plates at the compressed side first, then those across the neutral axis that they leave.

    The compressed side is at σ even where the other yields first. `tension_flange` is what shear lag leaves.
    """
    sheet, outline = Worksheet(), case.profile.outline

    def flanges(stress: Stress) -> list[Thinning]:
        crown = wall_losses(case, "the crown", parts.crown, stress, sheet) if parts.crown else []
        return [*crown, *edge_flanges(case, parts.edges, stress, sheet)]

    def webs(stress: Stress) -> list[Thinning]:
        return [each for web in parts.webs for each in wall_losses(case, "the web", web, stress, sheet)]

    lost: list[Thinning] = []
    if tension_flange < 1:
        gross = _stress(EffectiveMember(case, side, (), ()))
        for wall in filter(None, (parts.crown, *(edge.flange for edge in parts.edges))):
            if max(map(gross, wall.ends(outline))) < 0:
                lost.append(Thinning(*stretch(case, wall), tension_flange))
    for losses in (webs, flanges) if side in ("left", "right") else (flanges, webs):
        lost += losses(_stress(EffectiveMember(case, side, tuple(lost), ())))
    return EffectiveMember(case, side, tuple(lost), sheet.trace)
