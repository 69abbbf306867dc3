"""The calculated resistances of a purlin's or a member's cross-section."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.core.terms import Direction, Quantity
from loadspan.resistance import member_sections, member_webs
from loadspan.resistance.member import Level, Member, MemberChoices
from loadspan.resistance.member_ranges import member_findings
from loadspan.resistance.model import SectionModel
from loadspan.resistance.ranges import out_of_range
from loadspan.resistance.results import Calculation, Resistance
from loadspan.rules.steel import UNIT_WEIGHT
from loadspan.sections.compression import NoConvergence
from loadspan.sections.outline import ImpossibleSection
from loadspan.sections.parts import NotCovered
from loadspan.sections.profile import Profile
from loadspan.sections.properties import Properties


@dataclass(frozen=True, kw_only=True)
class MemberModel(SectionModel):
    """The `SectionModel` of the kinds purlin and member. Its moments say nothing of stability.

    `member` gives one thickness's geometry and properties, for `resistance.buckling` and the like; use them
    only where `calculate` gives an M_span. `profile` is the thinnest's. With `cleats`, a support needs no
    R_end or R_support (5.9.1(3)).
    """

    profile_at: Callable[[float], Profile]  # by t_nom
    choices: MemberChoices
    _members: dict[tuple[float, float, float], Member] = field(default_factory=dict, repr=False)
    _levels: dict[tuple[float, float, float, Level], tuple[Resistance, Resistance]] = field(
        default_factory=dict, repr=False
    )

    def member(self, t_nom: float, t: float | None = None, f_yb: float | None = None) -> Member:
        """With the design thickness and nominal strength, unless a specimen's own are given."""
        key = (t_nom, t or self.material.t(t_nom), f_yb or self.material.f_yb)
        if key not in self._members:
            basis = (self.material, self.rules, self.factors, self.choices)
            self._members[key] = Member(self.profile_at(t_nom), t_nom, key[1], key[2], *basis)
        return self._members[key]

    def gross(self, t_nom: float) -> Properties:
        return self.member(t_nom).case.properties()

    def own_weight(self, t_nom: float) -> float:
        return UNIT_WEIGHT * self.member(t_nom).real.line.length * t_nom

    def as_measured(
        self, t_nom: float, t: float, f_yb: float, direction: Direction, internal_bearing: float
    ) -> Calculation:
        """A single web's R_end grows with its bearing, so it too is for this one: ask for it with the end's."""
        clauses = self.rules.clauses
        try:
            member = self.member(t_nom, t, f_yb)
            findings = member_findings(member)
            values = self._values(member, direction, internal_bearing)
        except NotCovered as why:
            cause = phrase("the calculation rules do not cover the section, since {why}", why=why.why)
            return Calculation({}, (out_of_range(t_nom, cause, clauses.proportions),), {})
        except (ImpossibleSection, NoConvergence) as error:
            return Calculation({}, (out_of_range(t_nom, error.why, clauses.bends),), {})
        return Calculation.of(values, [self._unless_cleated(each) for each in findings])

    def _unless_cleated(self, finding: Finding) -> Finding:
        """Cleats take the reactions, so that a web outside the range of 5.9 does no harm."""
        return replace(finding, status="warning") if self.cleats and "V" not in finding.subjects else finding

    def _values(self, member: Member, direction: Direction, bearing: float) -> dict[Quantity, Resistance]:
        def weaker(resistance: Callable[..., Resistance], *details: float) -> Resistance:
            return min(
                (resistance(member, web, *details) for web in member.parts.webs), key=lambda each: each.R_d
            )

        M_span, I = self._bent_member(member, "top" if direction == "down" else "bottom")
        values: dict[Quantity, Resistance] = {
            "M_span": M_span,
            "M_support": self._bent_member(member, "bottom" if direction == "down" else "top")[0],
            "V": weaker(member_webs.shear),
            "I": I,
        }
        if direction == "down":  # a support that pulls does not cripple the web
            values["R_end"] = weaker(member_webs.transverse_force, bearing, True)
            values["R_support"] = weaker(member_webs.transverse_force, bearing, False)
        return values

    def _bent_member(self, member: Member, compressed: Level) -> tuple[Resistance, Resistance]:
        key = (member.t_nom, member.t, member.f_yb, compressed)
        if key not in self._levels:
            self._levels[key] = (
                member_sections.moment(member, compressed),
                member_sections.second_moment(member, compressed),
            )
        return self._levels[key]
