"""Tests beside the calculation. Where they fall short of it, so does every calculated stand-in."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from loadspan.capacities.results import Interaction
from loadspan.capacities.tested import TestedValue
from loadspan.core.terms import Direction, Quantity
from loadspan.resistance.interaction import declared_moment_with_reaction, moment_with_reaction
from loadspan.resistance.results import Calculation, Resistance

Calculate = Callable[[float, Direction, float], Calculation]  # t_nom, direction, internal bearing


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


def calculated_for(group: TestedValue, values: Mapping[Quantity, Resistance]) -> float | None:
    if group.quantity != "R_support":
        return values[group.quantity].R_d if group.quantity in values else None
    if "M_support" not in values:
        return None
    M_d = values["M_support"].R_d
    return support_limit(group.lever, M_d, values["R_support"].R_d if "R_support" in values else None)


def support_limit(lever: float, M_d: float, R_d: float | None, declared: Interaction | None = None) -> float:
    """The greatest reaction on the ray M/R = `lever`, by formula 5.26 or the declared interaction."""
    limits = [M_d / lever, R_d or math.inf]
    if declared:
        m, r = np.array(lever * declared.gamma / declared.M0), np.array(declared.gamma / declared.R0)
        limits.append(float(declared_moment_with_reaction(m, r, declared.exponent)))
    elif R_d:
        limits.append(float(moment_with_reaction(np.array(lever / M_d), np.array(1 / R_d))))
    return min(limits)
