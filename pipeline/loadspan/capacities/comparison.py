"""Tests beside the calculation. Where they fall short of it, so does every calculated stand-in."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from loadspan.capacities.results import Interaction
from loadspan.capacities.tested import TestedValue
from loadspan.core.terms import Direction, Quantity
from loadspan.reduction.statics import SUPPORT_TEST_SPAN
from loadspan.resistance.interaction import declared_moment_with_reaction, moment_with_reaction
from loadspan.resistance.results import Calculation, Resistance

Calculate = Callable[[float, Direction, float], Calculation]  # t_nom, direction, the support's bearing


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
