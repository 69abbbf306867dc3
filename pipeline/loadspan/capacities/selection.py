"""Choosing the value that counts: tested, else declared, else calculated."""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

from loadspan.capacities.comparison import (
    Calculate,
    Comparison,
    StabilityOf,
    as_if_elastic,
    compared,
    shortfall,
)
from loadspan.capacities.declared import Declarations, least_bearing
from loadspan.capacities.envelope import Envelope, Redistribution
from loadspan.capacities.fastening import on_held_ribs
from loadspan.capacities.results import Capacities, Capacity, Case, Gap
from loadspan.capacities.stability import Stability, lowered_basis
from loadspan.capacities.tested import Blend, TestedGroup, TestedValue, blend, lowest, without_value
from loadspan.core.findings import Finding
from loadspan.core.numbers import SAME_SET_UP, brief, listed
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import QUANTITIES, Direction, Kind, Quantity, is_sheeting
from loadspan.core.words import KIND_WORDS
from loadspan.resistance.webs import LEAST_OVERHANG
from loadspan.rules.steel import Material

SPAN_MARGIN = 0.02  # how far a span may lie outside those tested, where they matter


def _test_of(quantity: Quantity) -> Quantity:
    """Internal-support tests speak for the moment and the reaction together."""
    return "R_support" if quantity == "M_support" else quantity


def _holds(group: TestedGroup, case: Case) -> bool:
    return group.direction == case.direction and group.restraints <= case.restraints


def _redistribution(envelope: Envelope | None, I: Capacity | Gap) -> Redistribution | Gap:
    if isinstance(I, Gap):
        return Gap("redistribution", phrase("a hinge's rotation cannot be found without I"))
    if envelope is None or not all(any(group.rotation for group in node) for node in envelope.blend.nodes):
        return Gap(
            "redistribution", phrase("no tested moment–rotation curve covers this thickness and bearing")
        )
    return Redistribution(envelope)


@dataclass(frozen=True)
class Evidence:
    """All that is known of one product."""

    kind: Kind
    material: Material
    tested: Sequence[TestedValue]
    declared: Declarations
    calculate: Calculate | None = None
    section_weight: Callable[[float], float] | None = None
    fasteners: Callable[[float], Capacity | Gap] | None = None
    double_spans: Sequence[TestedGroup] = ()  # failure loads
    stability: StabilityOf | None = None
    is_jointed: bool = False
    is_cleated: bool = False  # a purlin's or a member's web then does not bear on its supports

    @cached_property
    def capacities(self) -> Callable[[Case], Capacities]:
        """Each case is found once: it is asked for by many tables, and by every thinner sheet."""
        return cache(self._capacities)

    def _capacities(self, case: Case) -> Capacities:
        support = self._blend("R_support", case)
        values = {quantity: self._choose(quantity, case) for quantity in QUANTITIES}
        is_up = case.direction == "up"
        envelope, interaction = Envelope(support) if support else None, self.declared.interaction(case)
        stability = self._stability(case)
        found = Capacities(
            case=case,
            kind=self.kind,
            t=self.material.t(case.t_nom),
            E=self.material.E,
            values=values,
            thicker={
                quantity: self.capacities(replace(case, t_nom=min(thicker)))
                for quantity, value in values.items()
                if case.pulls(quantity) and isinstance(value, Gap)
                if (thicker := [t_nom for t_nom, _ in self._known(quantity, case) if t_nom > case.t_nom])
            },
            g=self._own_weight(case.t_nom),
            envelope=envelope,
            interaction=interaction,
            wider_interaction=None if interaction or is_up else self.declared.wider_interaction(case),
            fasteners=self.fasteners(case.t_nom) if self.fasteners and is_up else None,
            redistribution=_redistribution(envelope, values["I"]),
            double_spans=tuple(self._double_spans(case)),
            walkable=self.declared.walkable(case.t_nom),
            stability=stability,
            is_cleated=self.is_cleated,
            section_moment=self._untested("M_span", case) if isinstance(stability, Stability) else None,
        )
        return on_held_ribs(found)

    def _stability(self, case: Case) -> Stability | Gap | None:
        found = self.stability(case.t_nom, case.direction) if self.stability else None
        if not isinstance(found, Stability):
            return found
        ratio, by = self._shortfall("M_span", case.direction)
        found = replace(found, share=ratio, lowered_by=by)
        calculated = (
            self.calculate(case.t_nom, case.direction, case.internal_bearing).values if self.calculate else {}
        )
        moments: tuple[Quantity, ...] = ("M_span",) if self.is_jointed else ("M_span", "M_support")
        for name in moments:
            stated = self.declared.capacity(name, case)
            if stated and stated.R_d < found.share * calculated[name].R_d:
                found = found.lowered(
                    stated.R_d / calculated[name].R_d, phrase("the declared {name}", name=name)
                )
        return found

    def _shortfall(self, quantity: Quantity, direction: Direction) -> tuple[float, Phrase | None]:
        return shortfall(self.comparisons, _test_of(quantity), direction)

    def _untested(self, quantity: Quantity, case: Case) -> Capacity | None:
        return self.declared.capacity(quantity, case) or self._calculated(quantity, case)

    def _double_spans(self, case: Case) -> Iterator[tuple[float, Capacity]]:
        groups = [each for each in self.double_spans if _holds(each, case) and each.spans]
        for span in sorted({min(group.spans) for group in groups}):
            alike = [group for group in groups if span <= min(group.spans) <= SAME_SET_UP * span]
            if tested := blend(alike, case.t_nom, self.material.t(case.t_nom), case.internal_bearing):
                yield span, Capacity(tested.value(lowest), tested.gamma, "tested", tested.basis)

    @cached_property
    def comparisons(self) -> tuple[Comparison, ...]:
        groups = (*self.tested, *(as_if_elastic(group) for group in self.double_spans if group.spans))
        return tuple(
            compared(group, self.declared, self.calculate, self.stability)
            for group in groups
            if group.R_floor is not None
        )

    def _groups(self, quantity: Quantity, case: Case) -> list[TestedValue]:
        """◊ Of one thickness's span moments, those tested with the nearest number of restraints count."""
        groups = [each for each in self.tested if each.quantity == _test_of(quantity) and _holds(each, case)]
        most = dict(sorted((each.t_nom, each.restraints) for each in groups if each.R_floor is not None))
        return [each for each in groups if quantity != "M_span" or each.restraints >= most.get(each.t_nom, 0)]

    def _blend(self, quantity: Quantity, case: Case) -> Blend | None:
        groups = self._groups(quantity, case)
        return blend(groups, case.t_nom, self.material.t(case.t_nom), case.bearing_for(quantity))

    def _choose(self, quantity: Quantity, case: Case) -> Capacity | Gap:
        if _test_of(quantity) != "R_support" and (tested := self._blend(quantity, case)):
            return self._tested(quantity, tested)
        if self.is_jointed and _test_of(quantity) == "R_support":
            return self.declared.capacity(quantity, case) or self._joint_gap(quantity, case)
        bears = quantity in ("R_end", "R_support") and not case.pulls(quantity)
        if self.is_cleated and bears and not self._known(quantity, case):
            return Gap(quantity, phrase("a cleat takes it, so that the web is not crippled"), "not-needed")
        other = self._untested(quantity, case)
        if other and quantity == "M_span" and self.stability:
            stability = self.stability(case.t_nom, case.direction)
            return stability if isinstance(stability, Gap) else other
        if other and quantity == "M_span" and not is_sheeting(self.kind):
            reason = phrase(
                "a cross-section's moment says nothing of a {kind}'s stability; test the whole span",
                kind=KIND_WORDS[self.kind],
            )
            return Gap("stability", reason)
        return other or self._gap(quantity, case)

    def _joint_gap(self, quantity: Quantity, case: Case) -> Gap:
        gap = replace(self, calculate=None)._gap(quantity, case)
        reason = phrase(
            "a sleeve or an overlap is not calculated (10.1.3.4(2)); test it, or declare its values"
        )
        return replace(gap, reason=reason) if gap.data == "none" else gap

    def _tested(self, quantity: Quantity, tested: Blend) -> Capacity | Gap:
        R_k = tested.value(lowest)
        if math.isnan(R_k):
            return Gap(quantity, without_value(tested.groups))
        gamma = tested.gamma
        if quantity != "M_span" or self.kind == "sheeting":
            overhangs = [group.overhang for group in tested.groups if group.overhang]
            return Capacity(R_k, gamma, "tested", tested.basis, overhang=max(overhangs, default=None))

        spans = [[span for group in node for span in group.spans] for node in tested.nodes]
        if not all(spans):
            return Gap(
                quantity,
                phrase(
                    "a {kind}'s moment holds for the spans tested, and the tests give no span",
                    kind=KIND_WORDS[self.kind],
                ),
            )
        shortest, longest = max(map(min, spans)) * (1 - SPAN_MARGIN), min(map(max, spans)) * (1 + SPAN_MARGIN)
        if shortest > longest:
            return Gap(quantity, phrase("the thicknesses on either side were tested at different spans"))
        return Capacity(R_k, gamma, "tested", tested.basis, (shortest, longest), not is_sheeting(self.kind))

    def _calculated(self, quantity: Quantity, case: Case) -> Capacity | None:
        if self.calculate is None:
            return None
        resistance = self.calculate(case.t_nom, case.direction, case.bearing_for(quantity)).values.get(
            quantity
        )
        if resistance is None:
            return None
        ratio, by = self._shortfall(quantity, case.direction)
        basis = lowered_basis(phrase("clause {clause}", clause=resistance.clause), ratio, by)
        R_k = ratio * resistance.R_k
        wider = self.declared.of_wider_bearings(quantity, case)
        if wider and wider.R_d * resistance.gamma < R_k:
            R_k = wider.R_d * resistance.gamma
            basis = phrase(
                "clause {clause}, lowered to the value declared for a wider bearing ({basis})",
                clause=resistance.clause,
                basis=wider.basis,
            )
        overhang = LEAST_OVERHANG if quantity == "R_end" else None
        return Capacity(
            R_k,
            resistance.gamma,
            "calculated",
            basis,
            overhang=overhang,
            span_effect=resistance.span_effect,
            from_above=resistance.from_above,
        )

    def _known(self, quantity: Quantity, case: Case) -> list[tuple[float, float]]:
        """The thickness and least bearing of each test and declaration of the quantity."""
        entries = self.declared.stating(quantity, case.direction)
        tested = [(each.t_nom, each.bearing) for each in self._groups(quantity, case)]
        return tested + [(each.t_nom, least_bearing(each, quantity)) for each in entries]

    def _gap(self, quantity: Quantity, case: Case) -> Gap:
        causes: tuple[Finding, ...] = ()
        if self.calculate and not case.pulls(quantity):
            findings = self.calculate(case.t_nom, case.direction, case.internal_bearing).findings
            causes = tuple(finding for finding in findings if quantity in finding.subjects)

        known, bearing = self._known(quantity, case), case.bearing_for(quantity)
        here = [least for t_nom, least in known if t_nom == case.t_nom]
        groups = self._groups(quantity, case)
        if not here and (at_any_bearing := blend(groups, case.t_nom, self.material.t(case.t_nom), math.inf)):
            here = [max(group.bearing for group in at_any_bearing.groups)]
        if here and min(here) > bearing:
            reason = phrase(
                "it is known for a bearing of {least} mm or more, not for {bearing} mm",
                least=brief(min(here)),
                bearing=brief(bearing),
            )
            return Gap(quantity, reason, "here", causes)
        if causes:
            return Gap(
                quantity, phrase("the section is outside the range of the calculation"), "here", causes
            )
        if others := [t_nom for t_nom, least in known if t_nom != case.t_nom]:
            reason = phrase(
                "it is known only for t_nom {others} mm, at the bearings given, and is not extrapolated",
                others=listed(others),
            )
            return Gap(quantity, reason, "elsewhere")
        if self._groups(quantity, replace(case, restraints=sys.maxsize)):
            return Gap(quantity, phrase("it was tested only with more anti-sag bars or lateral restraints"))
        return Gap(quantity, phrase("it is neither tested, declared nor calculated"), "none")

    def _own_weight(self, t_nom: float) -> Capacity | Gap:
        if declared := self.declared.own_weight(t_nom):
            return declared
        if self.section_weight:
            return Capacity(
                self.section_weight(t_nom), 1.0, "calculated", phrase("the section, at t_nom and 78.5 kN/m³")
            )
        return Gap(
            "g",
            phrase("the own weight is not known; declare g, give the section, or set self_weight = false"),
        )
