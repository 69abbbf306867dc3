"""A section under a given compressive stress: what the rules for its parts share."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from loadspan.core.phrases import Phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM
from loadspan.rules.clauses import STAINLESS
from loadspan.rules.rule_sets import RuleSet
from loadspan.rules.steel import E_STAINLESS, E
from loadspan.sections import plates
from loadspan.sections.centreline import Centreline, centreline
from loadspan.sections.perforation import area_ratio, buckling_ratio, perforated
from loadspan.sections.profile import Profile, Zone
from loadspan.sections.properties import Properties, Thinning, properties
from loadspan.sections.refusal import Refusal

MOST_ITERATIONS = 200

StiffenerMethod = Literal["iterated", "single-pass", "simplified"]


class NoConvergence(Refusal, ArithmeticError):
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
    stainless: bool = False
    stiffener_method: StiffenerMethod = "iterated"

    @property
    def E(self) -> float:
        return E_STAINLESS if self.stainless else E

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
        name: Phrase,
        b_p: float,
        sheet: Worksheet,
        k_sigma: float = 4.0,
        outstand: bool = False,
        chi: float = 1.0,
    ) -> float:
        """b_eff of an evenly compressed plate on top. `chi` lowers its stress, as in formula 4.13."""
        sheet.note("b_p", self.rules.clauses.bends, name, b_p, MM)
        rho = self.rho(b_p, chi, k_sigma, sheet, outstand=outstand)
        return sheet.note("b_eff", self.rules.clauses.plate_reduction, "{ρ} · {b_p}", rho * b_p, MM)

    def rho(
        self,
        b_p: float,
        stress: float,
        k_sigma: float,
        sheet: Worksheet,
        psi: float = 1.0,
        outstand: bool = False,
    ) -> float:
        """Of a plate whose greatest stress is `stress` times σ."""
        clauses, t_b, sigma = self.rules.clauses, self.t_b("top"), stress * self.sigma
        sheet.terms |= {"t_b": t_b, "σ_com": sigma, "k_σ": k_sigma, "E": self.E}
        lambda_p = plates.plate_slenderness(b_p, t_b, sigma * E / self.E, k_sigma)
        if self.stainless:
            sheet.note("λ_p", STAINLESS, plates.STAINLESS_SLENDERNESS, lambda_p)
            rho, expression = plates.stainless_reduction_factor(lambda_p, outstand)
            return sheet.note("ρ", STAINLESS, expression, rho)
        sheet.note("λ_p", clauses.plate_slenderness, plates.SLENDERNESS, lambda_p)
        rho, expression = plates.reduction_factor(lambda_p, self.rules, psi, outstand)
        return sheet.note("ρ", clauses.plate_reduction, expression, rho)

    def chi(self, critical: str, sigma_cr: float, sheet: Worksheet, stress: float = 1.0) -> float:
        """For a stiffener whose critical stress is on the sheet as `critical`."""
        clause = self.rules.clauses.stiffener_buckling
        sheet.terms["σ_com"] = stress * self.sigma
        lambda_d = sheet.note(
            "λ_d", clause, f"√({{σ_com}} / {{{critical}}})", math.sqrt(stress * self.sigma / sigma_cr)
        )
        chi, expression = plates.stiffener_reduction(lambda_d, self.rules)
        return sheet.note("χ", clause, expression, chi)
