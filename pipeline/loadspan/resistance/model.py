"""The calculated resistances of a sheet or a liner tray, per unit width."""

from dataclasses import dataclass, field

from loadspan.core.phrases import phrase
from loadspan.core.terms import Direction, Quantity
from loadspan.resistance import moments, webs
from loadspan.resistance.ranges import out_of_range, range_findings
from loadspan.resistance.results import Calculation, Resistance
from loadspan.rules.rule_sets import Factors, RuleSet
from loadspan.rules.steel import UNIT_WEIGHT, Material
from loadspan.sections.compression import Compression, NoConvergence
from loadspan.sections.effective import RibMethod
from loadspan.sections.outline import ImpossibleSection
from loadspan.sections.parts import LinerTray, Rib
from loadspan.sections.perforation import open_share, zones
from loadspan.sections.profile import Profile
from loadspan.sections.properties import Properties, Thinning, properties


@dataclass(frozen=True)
class SectionModel:
    """`span` is the one at which a tray's moments are stated, and `s_1` its fasteners' spacing."""

    profile: Profile
    material: Material
    rules: RuleSet
    factors: Factors
    method: RibMethod
    cleats: bool
    span: float
    s_1: float
    _bending: dict[tuple[float, float, bool], tuple[Resistance, Resistance]] = field(
        default_factory=dict, repr=False
    )

    def _case(self, t: float, f_yb: float, turned_over: bool = False) -> Compression:
        return Compression(self.profile.turned_over if turned_over else self.profile, t, f_yb, self.rules)

    def gross(self, t_nom: float) -> Properties:
        whole, width = self._case(self.material.t(t_nom), self.material.f_yb).properties(), self.profile.width
        return Properties(whole.A / width, whole.y_c, whole.z_c, whole.I_y / width)

    def own_weight(self, t_nom: float) -> float:
        line, holes = self._case(self.material.t(t_nom), self.material.f_yb).line, self.profile.perforation
        steel = []
        for zone in holes.zones if holes else ():
            assert holes
            for start, end in zones(self.profile, line)[zone]:
                band = min(1.0, holes.s_per / (end - start)) if zone == "web" and holes.s_per else 1.0
                steel.append(Thinning(start, end, 1 - band * open_share(holes.d / holes.a)))
        return UNIT_WEIGHT * properties(line, t_nom, list(dict.fromkeys(steel))).A / self.profile.width

    def calculate(self, t_nom: float, direction: Direction, internal_bearing: float) -> Calculation:
        return self.as_measured(
            t_nom, self.material.t(t_nom), self.material.f_yb, direction, internal_bearing
        )

    def as_measured(
        self, t_nom: float, t: float, f_yb: float, direction: Direction, internal_bearing: float
    ) -> Calculation:
        """With a specimen's own core thickness and yield strength, 9.3.3(4)."""
        case, parts, clauses = self._case(t, f_yb), self.profile.parts, self.rules.clauses
        if parts is None:
            cause = phrase(
                "the calculation rules do not cover the section, since {why}",
                why=self.profile.not_covered,
            )
            return Calculation({}, (out_of_range(t_nom, cause, clauses.proportions),), {})
        try:
            findings = range_findings(case, parts, t_nom, self.s_1)
            values = self._formulas(case, parts, direction, internal_bearing)
        except (ImpossibleSection, NoConvergence) as error:
            return Calculation({}, (out_of_range(t_nom, error.why, clauses.bends),), {})
        return Calculation.of(values, findings)

    def _formulas(
        self, case: Compression, parts: Rib | LinerTray, direction: Direction, bearing: float
    ) -> dict[Quantity, Resistance]:
        def weaker(results: list[Resistance]) -> Resistance:
            return min(results, key=lambda each: each.R_d)

        sides = parts.webs[:1] if isinstance(parts, Rib) else parts.webs
        M_span, I = self._bent(case.t, case.sigma, direction == "up")
        values: dict[Quantity, Resistance] = {
            "M_span": M_span,
            "M_support": self._bent(case.t, case.sigma, direction == "down")[0],
            "V": weaker([webs.shear(case, parts, web, self.cleats, self.factors) for web in sides]),
            "I": I,
        }
        if direction == "down":  # a support that pulls does not cripple the web
            values["R_end"] = weaker([webs.reaction(case, parts, web, None, self.factors) for web in sides])
            values["R_support"] = weaker(
                [webs.reaction(case, parts, web, bearing, self.factors) for web in sides]
            )
        return values

    def _bent(self, t: float, f_yb: float, turned_over: bool) -> tuple[Resistance, Resistance]:
        """The moment and the second moment with the top compressed. Both directions and all bearings share them."""
        key = (t, f_yb, turned_over)
        if key not in self._bending:
            case = self._case(*key)
            parts = case.profile.parts
            if isinstance(parts, LinerTray):
                moment = moments.tray_moment(case, parts, self.span, self.s_1, self.factors)
            else:
                assert parts is not None
                moment = moments.rib_moment(case, parts, self.method, self.factors)
            self._bending[key] = moment, moments.second_moment(case, self.method)
        return self._bending[key]
