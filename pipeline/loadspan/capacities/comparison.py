"""Tests beside the calculation. Where they fall short of it, so does every calculated stand-in."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from loadspan.capacities.declared import Declarations
from loadspan.capacities.results import Case, Gap, Interaction
from loadspan.capacities.stability import Stability
from loadspan.capacities.tested import GroupLabel, TestedGroup, TestedValue
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Direction, Quantity
from loadspan.reduction.statics import SUPPORT_TEST_SPAN
from loadspan.resistance.interaction import declared_moment_with_reaction, moment_with_reaction
from loadspan.resistance.results import Calculation, Resistance

Calculate = Callable[[float, Direction, float], Calculation]  # t_nom, direction, the support's bearing
StabilityOf = Callable[[float, Direction], Stability | Gap]  # by t_nom

ELASTIC_MIDDLE_REACTION = 1.25  # of two equal spans, over q L


@dataclass(frozen=True)
class Comparison:
    """Design values. For a point of the envelope, they are reactions on the point's own ray."""

    group: TestedValue
    calculated: float | None
    declared: float | None
    formula: float | None  # what the calculation gives even outside its range

    @property
    def tested(self) -> float | None:
        return None if self.group.R_k is None else self.group.R_k / self.group.gamma

    @property
    def ratio(self) -> float | None:
        """A group without R_k still warns against the calculation, by its lowest result."""
        R_k = self.group.R_k or self.group.R_floor
        return R_k / self.group.gamma / self.formula if R_k and self.formula else None


@dataclass(frozen=True)
class Trial:
    """A group's results, each with the calculation at its own thickness and yield strength. No partial factors."""

    label: str
    quantity: Quantity
    direction: Direction
    t_nom: float
    pairs: tuple[tuple[float, float], ...]

    @property
    def ratios(self) -> list[float]:
        return [tested / calculated for tested, calculated in self.pairs]

    @property
    def mean_ratio(self) -> float:
        return sum(self.ratios) / len(self.pairs)

    @property
    def is_complete(self) -> bool:
        """In uplift the calculation has an internal support's moment, but not its reaction."""
        return (self.quantity, self.direction) != ("R_support", "up")


def as_if_elastic(group: TestedGroup) -> TestedValue:
    """A double span's failure load as a point at its middle support: too high for a capacity, but fit to lower one."""
    L = min(group.spans)
    R_k, R_floor = (q and ELASTIC_MIDDLE_REACTION * q * L for q in (group.R_k, group.R_floor))
    facts: dict[str, Any] = vars(group) | {
        "R_k": R_k,
        "R_floor": R_floor,
        "lever": L / 10,
        "spans": (SUPPORT_TEST_SPAN * L,),
    }
    return TestedValue(quantity="R_support", **facts)


def compared(
    group: TestedValue, declared: Declarations, calculate: Calculate | None, stability_of: StabilityOf | None
) -> Comparison:
    stated = _declared_for(group, declared)
    if calculate is None:
        return Comparison(group, None, stated, None)
    calculation = calculate(group.t_nom, group.direction, group.bearing)
    in_range, formula = (
        predicted(each, group.quantity, group.lever, min(group.spans, default=None), design=True)
        for each in (calculation.values, calculation.regardless)
    )
    if group.quantity == "M_span" and stability_of and formula:
        # The test is of a whole span. Where that cannot be calculated, the section's moment is the stricter judge.
        stability, whole = stability_of(group.t_nom, group.direction), None
        if isinstance(stability, Stability) and group.spans:
            whole = stability.single_span(
                group.direction, min(group.spans), formula, design=True, restraints=group.restraints
            )
        in_range, formula = in_range and whole, whole or formula
    return Comparison(group, in_range if in_range == formula else None, stated, formula)


def _declared_for(group: TestedValue, declared: Declarations) -> float | None:
    bearing = group.bearing or math.inf
    case = Case(group.t_nom, group.direction, bearing, bearing)
    value = declared.capacity(group.quantity, case)
    R_d = value.R_d if value else None
    if group.quantity != "R_support":
        return R_d
    moment = declared.capacity("M_support", case)
    return support_limit(group.lever, moment.R_d, R_d, declared.interaction(case)) if moment else None


def shortfall(
    comparisons: Iterable[Comparison], quantity: Quantity, direction: Direction
) -> tuple[float, Phrase | None]:
    """The lowest ratio of a quantity's tests to their calculation, if it is below 1, and whose it is."""
    ratios = [
        (each.ratio, each.group.label)
        for each in comparisons
        if each.ratio and (each.group.quantity, each.group.direction) == (quantity, direction)
    ]
    if not ratios or min(ratios)[0] >= 1:
        return 1.0, None
    ratio, label = min(ratios)
    return ratio, phrase("group {label}", label=GroupLabel(label))


def predicted(
    values: Mapping[Quantity, Resistance], quantity: Quantity, lever: float, span: float | None, design: bool
) -> float | None:
    """What the calculation gives for a test of this span; for an internal support, the reaction on its ray."""

    def value(name: Quantity, L: float | None = None) -> float | None:
        if name not in values:
            return None
        resistance = values[name]
        # A tray's moment depends on its span. Shear lag is left out, which can only lower a test's ratio.
        effect = (
            resistance.span_effect("span", np.array([L]), np.array([np.inf]))[0]
            if resistance.span_effect and L
            else 1
        )
        return float(effect) * (resistance.R_d if design else resistance.R_k)

    if quantity != "R_support":
        return value(quantity, span)
    M = value("M_support", span and span / SUPPORT_TEST_SPAN)
    return None if M is None else support_limit(lever, M, value("R_support"))


def support_limit(lever: float, M_d: float, R_d: float | None, declared: Interaction | None = None) -> float:
    """The greatest reaction on the ray M/R = `lever`, by formula 5.26 or the declared interaction."""
    limits = [M_d / lever, R_d or math.inf]
    if declared:
        m, r = np.array(lever * declared.gamma / declared.M0), np.array(declared.gamma / declared.R0)
        limits.append(float(declared_moment_with_reaction(m, r, declared.exponent)))
    elif R_d:
        limits.append(float(moment_with_reaction(np.array(lever / M_d), np.array(1 / R_d))))
    return min(limits)
