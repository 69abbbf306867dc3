"""A member's effective section: evenly compressed, or bent either way about either axis (4.2, 4.3)."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from loadspan.core.phrases import phrase
from loadspan.core.trace import Trace, Worksheet
from loadspan.sections.compression import Compression
from loadspan.sections.edge_stiffeners import edge_flanges
from loadspan.sections.gradients import Stress, stretch
from loadspan.sections.hats import leg_losses
from loadspan.sections.intermediate_stiffeners import wall_losses
from loadspan.sections.member_parts import MemberParts
from loadspan.sections.properties import Properties, Thinning, properties

Side = Literal["top", "bottom", "left", "right"]

OPPOSITE: dict[Side, Side] = {"top": "bottom", "bottom": "top", "left": "right", "right": "left"}
_TOWARDS: dict[Side, complex] = {"top": 1j, "bottom": -1j, "left": -1, "right": 1}


@dataclass(frozen=True)
class EffectiveMember:
    """`side` is the compressed one, or None under even compression. The neutral axis is `skew` from y or z."""

    case: Compression
    side: Side | None
    thinnings: tuple[Thinning, ...]
    trace: Trace
    skew: float = 0.0

    @cached_property
    def properties(self) -> Properties:
        """Its I_y is about the neutral axis."""
        tilt = math.pi / 2 if self.side in ("left", "right") else 0.0
        return properties(self.case.line, self.case.t, self.thinnings, tilt + self.skew)

    @property
    def is_reduced(self) -> bool:
        return any(each.factor < 1 for each in self.thinnings)

    def reach(self, side: Side) -> float:
        """From the centroid to the furthest point of the centre line on that side."""
        towards, line, own = self.towards(side), self.case.line, self.properties
        return float((towards.real * (line.y - own.y_c) + towards.imag * (line.z - own.z_c)).max())

    def towards(self, side: Side) -> complex:
        """The unit vector y + i z."""
        return _TOWARDS[side] * cmath.rect(1, self.skew)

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
    towards, own, reach = section.towards(section.side), section.properties, section.reach(section.side)
    return lambda corner: min(1.0, (complex(corner.y - own.y_c, corner.z - own.z_c) / towards).real / reach)


def effective_member(
    case: Compression, parts: MemberParts, side: Side | None, tension_flange: float = 1.0, skew: float = 0.0
) -> EffectiveMember:
    """4.2(7), (8): the plates at the compressed side first, then those across the neutral axis that they leave.

    The compressed side is at σ even where the other yields first. `tension_flange` is what shear lag leaves.
    """
    sheet, outline = Worksheet(), case.profile.outline

    def flanges(stress: Stress) -> list[Thinning]:
        crown = wall_losses(case, phrase("the crown"), parts.crown, stress, sheet) if parts.crown else []
        return [*crown, *edge_flanges(case, parts.edges, stress, sheet)]

    def webs(stress: Stress) -> list[Thinning]:
        if parts.crown:
            return leg_losses(case, parts, stress, sheet)
        return wall_losses(case, phrase("the web"), parts.webs[0], stress, sheet)

    lost: list[Thinning] = []
    if tension_flange < 1:
        gross = _stress(EffectiveMember(case, side, (), ()))
        for wall in filter(None, (parts.crown, *(edge.flange for edge in parts.edges))):
            if max(map(gross, wall.ends(outline))) < 0:
                lost.append(Thinning(*stretch(case, wall), tension_flange))
    for losses in (webs, flanges) if side in ("left", "right") else (flanges, webs):
        lost += losses(_stress(EffectiveMember(case, side, tuple(lost), (), skew)))
    return EffectiveMember(case, side, tuple(lost), sheet.trace, skew)
