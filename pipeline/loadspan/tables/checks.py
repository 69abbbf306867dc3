"""The strength checks of one static system, for all its spans at once."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.capacities.selection import without_value
from loadspan.core.numbers import round_down
from loadspan.core.terms import SOURCES, Quantity, Source
from loadspan.resistance import interaction
from loadspan.rules.rule_sets import RuleSet
from loadspan.tables.beam import InternalSupport, equal_spans

Vector = NDArray[np.float64]


@dataclass(frozen=True)
class Check:
    """`q` is the design load that uses it fully, for each span; NaN where it is not known."""

    name: str
    source: Source
    q: Vector


@dataclass(frozen=True)
class Strength:
    """`gaps` leave cells blank. `skipped` and `unchecked_supports` do not."""

    checks: tuple[Check, ...]
    gaps: tuple[Gap, ...]
    skipped: tuple[Gap, ...]
    unchecked_supports: tuple[Quantity, ...]  # they pull, and nothing is known of their resistance


def strength_checks(
    capacities: Capacities, system: int, L: Vector, rules: RuleSet, waived: Collection[Quantity]
) -> Strength:
    """`waived` are the checks that may be left out if there is no data for them at all."""
    checker = _Checker(capacities, L, rules, waived)
    beam = equal_spans(system)
    checker.span(beam.M_span, system)
    checker.end_support(beam.R_end)
    for support in beam.supports:
        checker.internal_support(support)
    return Strength(
        tuple(checker.checks),
        tuple(dict.fromkeys(checker.gaps)),
        tuple(dict.fromkeys(checker.skipped)),
        tuple(dict.fromkeys(checker.unchecked_supports)),
    )


def _last(*sources: Source) -> Source:
    return max(sources, key=SOURCES.index)


class _Checker:
    def __init__(
        self, capacities: Capacities, L: Vector, rules: RuleSet, waived: Collection[Quantity]
    ) -> None:
        self.checks: list[Check] = []
        self.gaps: list[Gap] = []
        self.skipped: list[Gap] = []
        self.unchecked_supports: list[Quantity] = []
        self._capacities, self._L, self._rules, self._waived = capacities, L, rules, waived

    def _blank(self, gap: Gap) -> None:
        self.gaps.append(gap)
        self.checks.append(Check(gap.subject, "tested", np.full_like(self._L, np.nan)))

    def _single(self, quantity: Quantity, effect: Vector) -> Capacity | None:
        """Check one quantity against its effect under a unit load."""
        capacity = self._capacities.values[quantity]
        if isinstance(capacity, Capacity):
            self.checks.append(Check(quantity, capacity.source, capacity.R_d / effect))
            return capacity
        if self._capacities.case.pulls(quantity) and capacity.data != "here":
            if quantity == "R_end" or self._capacities.interaction is None:
                self.unchecked_supports.append(quantity)
        elif quantity in self._waived and capacity.data == "none":
            self.skipped.append(capacity)
        else:
            self._blank(capacity)
        return None

    def span(self, coefficient: float, system: int) -> None:
        L, capacity = self._L, self._capacities.values["M_span"]
        if isinstance(capacity, Capacity) and capacity.single_span_only and system > 1:
            self._blank(Gap("M_span", "the tested moment holds only for a single span"))
        elif isinstance(capacity, Capacity) and capacity.spans:
            shortest, longest = capacity.spans
            covered = (shortest * (1 - 1e-9) <= L) & (longest * (1 + 1e-9) >= L)
            self._single("M_span", np.where(covered, coefficient * L**2, np.nan))
            if not covered.all():
                tested = f"{-round_down(-shortest / 1e3, 3):.3f} to {round_down(longest / 1e3, 3):.3f} m"
                self.gaps.append(Gap("M_span", f"the tested moment holds only for spans of {tested}"))
        else:
            self._single("M_span", coefficient * L**2)

    def end_support(self, coefficient: float) -> None:
        R_end = self._single("R_end", coefficient * self._L)
        if R_end is None or R_end.source != "tested":  # an end-support test covers the shear there
            self._single("V", coefficient * self._L)
        self._no_more_than_thicker("R_end", lambda checker: checker.end_support(coefficient))

    def _no_more_than_thicker(self, quantity: Quantity, check: Callable[["_Checker"], None]) -> None:
        if quantity in self.unchecked_supports and (thicker := self._capacities.thicker.get(quantity)):
            checker = _Checker(thicker, self._L, self._rules, ())
            check(checker)
            self.checks += (
                replace(each, q=np.nan_to_num(each.q, nan=np.inf))
                for each in checker.checks
                if each.name in ("R_end", "R_support", "M+R")
            )

    def internal_support(self, support: InternalSupport) -> None:
        L, capacities = self._L, self._capacities
        M, R, V = support.M * L**2, support.R * L, support.V * L
        if envelope := capacities.envelope:
            q = envelope.R_k(M / R) / envelope.gamma / R
            self.checks.append(Check("M+R", "tested", q))
            if np.isnan(q).any():
                self.gaps.append(Gap("M+R", without_value(envelope.blend.groups)))
            return

        moment, reaction, shear = (
            self._single("M_support", M),
            self._single("R_support", R),
            self._single("V", V),
        )
        if declared := capacities.interaction:
            m, r = M * declared.gamma / declared.M0, R * declared.gamma / declared.R0
            q = interaction.declared_moment_with_reaction(m, r, declared.exponent)
            self.checks.append(Check("M+R", "declared", q))
        elif moment and reaction:
            q = interaction.moment_with_reaction(M / moment.R_d, R / reaction.R_d)
            self.checks.append(Check("M+R", _last(moment.source, reaction.source), q))
        if moment and shear:
            circle = self._rules.calculation.moment_shear == "circle"
            solve = interaction.moment_with_shear if circle else interaction.moment_with_shear_above_half
            self.checks.append(
                Check("M+V", _last(moment.source, shear.source), solve(M / moment.R_d, V / shear.R_d))
            )
        self._no_more_than_thicker("R_support", lambda checker: checker.internal_support(support))
