"""A section under a given compressive stress: what the rules for its parts share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from loadspan.core.trace import Worksheet
from loadspan.core.units import MM
from loadspan.rules.rule_sets import RuleSet
from loadspan.sections import plates
from loadspan.sections.centreline import Centreline, centreline
from loadspan.sections.perforation import area_ratio, buckling_ratio, perforated
from loadspan.sections.profile import Profile, Zone
from loadspan.sections.properties import Properties, Thinning, properties

MOST_ITERATIONS = 200


class NoConvergence(ArithmeticError):
    pass


@dataclass(frozen=True)
class Compression:
    """The top of the profile is at the stress σ.

    ◊ A perforated plate buckles with t_b,eff, but counts with the smaller t_a,eff, so that an effective
    section is never larger than the gross one.
    """

    profile: Profile
    t: float
    sigma: float
    rules: RuleSet

    @cached_property
    def line(self) -> Centreline:
        return centreline(self.profile.outline, self.t)

    @cached_property
    def holes(self) -> list[Thinning]:
        holes = self.profile.perforation
        return perforated(self.profile, self.line, area_ratio(holes.d / holes.a, self.rules)) if holes else []

    def t_b(self, zone: Zone) -> float:
        holes = self.profile.perforation
        return self.t * buckling_ratio(holes.d / holes.a) if holes and zone in holes.zones else self.t

    def properties(self, thinnings: Sequence[Thinning] = ()) -> Properties:
        return properties(self.line, self.t, [*self.holes, *thinnings])

    def effective_width(
        self,
        name: str,
        b_p: float,
        sheet: Worksheet,
        k_sigma: float = 4.0,
        outstand: bool = False,
        chi: float = 1.0,
    ) -> float:
        """b_eff of an evenly compressed plate on top. `chi` lowers its stress, as in formula 4.13."""
        clauses, t_b, sigma = self.rules.clauses, self.t_b("top"), chi * self.sigma
        sheet.terms |= {"t_b": t_b, "σ_com": sigma, "k_σ": k_sigma}
        sheet.note("b_p", clauses.bends, name, b_p, MM)
        lambda_p = sheet.note(
            "λ_p",
            clauses.plate_slenderness,
            plates.SLENDERNESS,
            plates.plate_slenderness(b_p, t_b, sigma, k_sigma),
        )
        rho, expression = plates.reduction_factor(lambda_p, self.rules, outstand=outstand)
        sheet.note("ρ", clauses.plate_reduction, expression, rho)
        return sheet.note("b_eff", clauses.plate_reduction, "{ρ} · {b_p}", rho * b_p, MM)

    def chi(self, critical: str, sigma_cr: float, sheet: Worksheet) -> float:
        """For a stiffener whose critical stress is on the sheet as `critical`."""
        clause = self.rules.clauses.stiffener_buckling
        sheet.terms["σ_com"] = self.sigma
        lambda_d = sheet.note(
            "λ_d", clause, f"√({{σ_com}} / {{{critical}}})", math.sqrt(self.sigma / sigma_cr)
        )
        chi, expression = plates.stiffener_reduction(lambda_d, self.rules)
        return sheet.note("χ", clause, expression, chi)
