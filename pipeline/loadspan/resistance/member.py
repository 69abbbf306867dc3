"""A purlin or member of one thickness: its geometry, and its gross and effective properties.

y runs to the right and z up, in N and mm. The web of a named C, Z or Σ is at y = 0, its bottom flange at
z = 0, and its top flange points to the right. Bending about y keeps the neutral axis level, as it is where
sheeting holds the top flange.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MPA
from loadspan.project.members import BoltHoles
from loadspan.rules.rule_sets import Factors, RuleSet
from loadspan.rules.steel import Material
from loadspan.sections.compression import Compression, StiffenerMethod
from loadspan.sections.edge_stiffeners import lip_counts
from loadspan.sections.gradients import stretch
from loadspan.sections.member_parts import Edge, MemberParts, Wall, find_member, outside_width
from loadspan.sections.members import EffectiveMember, Side, effective_member
from loadspan.sections.open_section import OpenSection, on_principal_axes, open_section
from loadspan.sections.outline import Outline, turn
from loadspan.sections.parts import NotCovered
from loadspan.sections.profile import Profile
from loadspan.sections.properties import only

Level = Literal["top", "bottom"]


@dataclass(frozen=True)
class MemberChoices:
    sharp: bool = False
    stiffener_method: StiffenerMethod = "iterated"
    forming: Literal["rolled", "pressed"] | None = None
    cleats: bool = False
    bolt_holes: BoltHoles | None = None


@dataclass(frozen=True)
class FlangeGeometry:
    """Of a section with one web. `b` and `c` are outside widths; the places are on the centre line."""

    b: float
    c: float  # 0 without a lip
    lip_angle: float  # degrees
    y_web: float
    y_tip: float
    z: float


@dataclass(frozen=True)
class FreeFlange:
    """A gross flange with its lip and a share of the web, bent about z (10.1.4).

    The moduli are for the fibre at the web and for the furthest one on the other side.
    """

    A: float
    I_fz: float
    W_web: float
    W_tip: float

    @property
    def i_fz(self) -> float:
        return math.sqrt(self.I_fz / self.A)


@dataclass(frozen=True)
class Member:
    """`t` and `f_yb` are the design values, or a specimen's. E and G are `material.E` and `material.G`.

    `gross` and `stiffness` hold for any outline. All else raises NotCovered where there are no webs and
    flanges to be found, and none of it checks the ranges: see `member_findings`.
    """

    profile: Profile
    t_nom: float
    t: float
    f_yb: float
    material: Material
    rules: RuleSet
    factors: Factors
    choices: MemberChoices = field(default_factory=MemberChoices)
    _effective: dict[tuple[Side | None, float], EffectiveMember] = field(
        default_factory=dict, repr=False, init=False
    )

    @property
    def outline(self) -> Outline:
        return self.profile.outline

    @cached_property
    def real(self) -> Compression:
        """At f_yb, with its bends."""
        stainless = self.material.steel.stainless
        return Compression(
            self.profile, self.t, self.f_yb, self.rules, stainless, self.choices.stiffener_method
        )

    @cached_property
    def case(self) -> Compression:
        """At f_yb, with its bends unless they are to be ignored."""
        if not self.choices.sharp:
            return self.real
        sharp = tuple(replace(corner, radius=0.0, on_centre_line=True) for corner in self.outline)
        return replace(self.real, profile=replace(self.profile, outline=sharp))

    @cached_property
    def parts(self) -> MemberParts:
        return find_member(self.outline)

    @cached_property
    def gross(self) -> OpenSection:
        return open_section(self.case.line, self.t)

    @cached_property
    def stiffness(self) -> OpenSection:
        """The gross section with its bends, whatever `corners` says: for critical loads."""
        return open_section(self.real.line, self.t)

    @cached_property
    def principal(self) -> OpenSection:
        """`stiffness`, on the principal axes nearest to y and z."""
        return on_principal_axes(self.real.line, self.t)

    def effective(self, compressed: Side | None, principal: bool = False) -> EffectiveMember:
        """At f_yb; None is even compression. It has `W_com`, `W_ten`, `properties` and `trace`.

        A member that nothing holds sideways bends about its `principal` axes.
        """
        skew = self.stiffness.skew if principal and compressed else 0.0
        if (compressed, skew) not in self._effective:
            self._effective[compressed, skew] = effective_member(self.case, self.parts, compressed, skew=skew)
        return self._effective[compressed, skew]

    @property
    def A_eff(self) -> float:
        return self.effective(None).properties.A

    @property
    def h_w(self) -> float:
        """Between the flanges' centre lines. The overall height is `h_w + t_nom`."""
        return max(web.height(self.outline) for web in self.parts.webs)

    @property
    def is_lipped(self) -> bool:
        """Whether both flanges have a lip that counts, 4.3.2.1."""
        return all(lip_counts(self.case, edge) for edge in self.parts.edges)

    def _edge(self, level: Level) -> Edge:
        if self.parts.crown:
            raise NotCovered(phrase("it has two webs"))
        return self.parts.edges[level == "bottom"]

    def flange(self, level: Level) -> FlangeGeometry:
        edge, outline = self._edge(level), self.outline
        return FlangeGeometry(
            outside_width(outline, edge.flange, self.t_nom),
            outside_width(outline, Wall(edge.lips[:1]), self.t_nom) if edge.lips else 0.0,
            edge.lip_angle(outline),
            edge.root(outline).y,
            edge.tip(outline).y,
            edge.root(outline).z,
        )

    def free_flange(self, web_share: float, level: Level = "bottom") -> FreeFlange:
        """`web_share` is of the web's height, such as 1/6. The bends always count."""
        edge, line = self._edge(level), self.real.line
        root = edge.root(self.outline)
        cut = line.where(
            root.z + web_share * self.h_w * (1 if level == "bottom" else -1), *stretch(self.real, edge.web)
        )
        start, end = (cut, line.length) if edge.outward > 0 else (0.0, cut)
        part = open_section(line, self.t, only(line, start, end))
        towards_tip = math.copysign(1, edge.tip(self.outline).y - root.y)
        levers = towards_tip * (line.y[(line.s >= start) & (line.s <= end)] - part.y_c)
        at_web = max(towards_tip * (part.y_c - root.y), -float(levers.min()))
        return FreeFlange(part.A, part.I_z, part.I_z / at_web, part.I_z / float(levers.max()))

    def f_ya(self, sheet: Worksheet) -> float:
        """Formula 3.1. Without `forming` and f_u, or for stainless steel, nothing is gained."""
        clause, steel, outline = self.rules.clauses.average_yield, self.material.steel, self.outline
        sheet.terms["f_yb"] = f_yb = self.f_yb
        if not self.choices.forming or not steel.f_u or steel.f_u <= f_yb or steel.stainless:
            return sheet.note("f_ya", clause, "{f_yb}", f_yb, MPA)
        bends = [i for i in range(1, len(outline) - 1) if outline[i].inner_radius(self.t) <= 5 * self.t]
        n = sum(min(1.0, abs(turn(*outline[i - 1 : i + 2])) / (math.pi / 2)) for i in bends)
        k = 7 if self.choices.forming == "rolled" else 5
        sheet.terms |= {"f_u": steel.f_u, "k": k, "n": n, "t": self.t, "A_g": self.gross.A}
        f_ya = f_yb + (steel.f_u - f_yb) * min(0.5, k * n * self.t**2 / self.gross.A)
        return sheet.note(
            "f_ya", clause, "{f_yb} + ({f_u} − {f_yb}) · min(0.5, {k} · {n} · {t}² / {A_g})", f_ya, MPA
        )
