"""A purlin under load: what the checks of its two flanges share.

Arrays have the axes point in a bay, bay of a span, load case, cell and span, or the last of these.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Trace, Worksheet
from loadspan.core.units import Unit
from loadspan.resistance.foundation import lateral_moments
from loadspan.resistance.restraint import Spring
from loadspan.resistance.spans import NMM, NO_LOAD, Conditions, Spans
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.purlins import PurlinRules
from loadspan.rules.steel import E

_POINTS = 33  # in a bay


@dataclass(frozen=True)
class Flange:
    """With its share of the web, about z–z. W is the lesser of the two edges'."""

    A: float
    I: float
    W: float


@dataclass(frozen=True)
class PurlinSection:
    """One thickness and direction. The moduli are effective ones, with the top or the bottom compressed."""

    free: Flange
    held: Flange
    W_top: float
    W_bottom: float
    A_eff: float
    I_y: float
    e_N: float
    f_yb: float
    gamma: float
    k_h: float
    spring: Spring | None  # None if nothing gives it
    no_spring: Phrase
    carries_slope_load: bool
    rules: PurlinRules
    trace: Trace


def load_factors(constant: Vector, variable: Vector, f_d: float) -> Vector:
    """How many times the variable stress fits on top of the constant one."""
    factors = np.where(variable > 0, (f_d - constant) / np.where(variable > 0, variable, 1), np.inf)
    return np.where(constant >= f_d, NO_LOAD, factors)


@dataclass(frozen=True)
class Loaded:
    purlin: PurlinSection
    spans: Spans
    conditions: Conditions

    @property
    def bays(self) -> int:
        return self.conditions.restraints + 1

    @property
    def L_a(self) -> Vector:
        return self.spans.L / self.bays

    @cached_property
    def _bay(self) -> Vector:
        return np.arange(self.bays, dtype=float)[:, None, None, None]

    @cached_property
    def xi(self) -> Vector:
        """In each bay: even points, and the nearest to the greatest moment."""
        vertex = np.clip(self.spans.vertex * self.bays - self._bay, 0, 1)
        even = np.linspace(0, 1, _POINTS).reshape(-1, 1, 1, 1, 1) + np.zeros_like(vertex)
        return np.concatenate([even, vertex[None]])

    @cached_property
    def along(self) -> Vector:
        """The points as shares of the span. A joint is tested, so those within it move to its end."""
        reach, number = self.spans.reach / self.spans.L, np.arange(self.spans.count)
        last = 1 - reach * (number < self.spans.count - 1)
        return np.clip((self._bay + self.xi) / self.bays, reach * (number > 0), last)

    @cached_property
    def M(self) -> Vector:
        """Positive where it compresses the free flange."""
        return self.spans.moment(self.along) * (1 if self.spans.direction == "up" else -1)

    @cached_property
    def is_compressed(self) -> np.typing.NDArray[np.bool_]:
        return np.asarray((1e-9 * np.abs(self.M).max(axis=(0, 1)) < self.M) | (self.conditions.N > 0))

    @cached_property
    def held_ends(self) -> np.typing.NDArray[np.int64]:
        """How many of each bay's ends run on into another."""
        place = np.arange(self.spans.count) * self.bays + self._bay
        return np.asarray(2 - (place == 0).astype(int) - (place == self.spans.count * self.bays - 1))

    @property
    def _sine(self) -> float:
        return math.sin(math.radians(self.conditions.slope))

    @property
    def slope_share(self) -> float:
        """Of the load, what the top flange takes down the slope."""
        is_vertical = self.conditions.is_vertical(self.spans.direction)
        return self._sine if is_vertical and not self.purlin.carries_slope_load else 0.0

    @property
    def g_slope(self) -> float:
        """The same of the own weight, where it is not in that share."""
        return 0.0 if self.slope_share or self.purlin.carries_slope_load else 2 * self.g_lateral

    @property
    def g_lateral(self) -> float:
        """◊ Half the own weight hangs on the free flange."""
        return self.conditions.g_d * self._sine / 2

    def lateral(self, q: Vector | float, R: Vector | float) -> Vector:
        """The greatest lateral moment of a flange. ◊ At a joint it is taken as continuous and as hinged."""
        shape = self.xi.shape
        L_a, R = (np.repeat((self.L_a * 0 + each)[..., None], self.bays, -1) for each in (self.L_a, R))
        loads = np.repeat(np.broadcast_to(q, shape[2:])[..., None], self.bays, -1)
        given = (L_a, loads, R, np.moveaxis(self.xi, 1, -1))
        joined = lateral_moments(*(each.reshape(*each.shape[:-2], -1) for each in given))
        moments = np.abs(joined).reshape(given[-1].shape)
        if self.spans.reach:
            moments = np.maximum(moments, np.abs(lateral_moments(*given)))
        return np.moveaxis(moments, -1, 1)

    @cached_property
    def N_cr(self) -> Vector:
        return np.pi**2 * E * self.purlin.I_y / self.spans.L**2

    @cached_property
    def amplification(self) -> Vector:
        """◊ Of the moments in the web's plane, by the axial force."""
        return 1 / np.maximum(1 - self.conditions.N / self.N_cr, NO_LOAD)

    def worksheet(self, index: tuple[int, int, int]) -> Worksheet:
        p, N = self.purlin, self.conditions.N
        sheet = Worksheet(
            {"E": E, "f_yb": p.f_yb, "γ_M": p.gamma, "N": N, "A_eff": p.A_eff, "e_N": abs(p.e_N)}
        )
        sheet.terms |= {"L": self.spans.L[index[1:]], "L_a": self.L_a[index[1:]], "I_y": p.I_y}
        if N:
            sheet.note("N_cr,y", OWN_RULE, "π² · {E} · {I_y} / {L}²", self.N_cr[index[1:]], Unit("N", 1))
        return sheet

    def moment_step(self, sheet: Worksheet, at: tuple[int, ...], M: float) -> None:
        """`M` is what counts of the moment there."""
        how = phrase("by elastic analysis, at {along:.3f} L", along=self.along[at])
        if not M and self.M[at]:
            how = phrase("at {along:.3f} L it relieves this flange, and is not counted", along=self.along[at])
        sheet.note("M_y", "", how, M, NMM)
        if N := self.conditions.N:
            M = (M + N * abs(self.purlin.e_N)) * self.amplification[at[3:]]
            sheet.note("M_y", OWN_RULE, "({M_y} + {N} · {e_N}) / (1 − {N} / {N_cr,y})", M, NMM)


def worst_point(factors: Vector, index: tuple[int, int, int]) -> tuple[int, ...]:
    own = factors[(..., *index)]
    return (*map(int, np.unravel_index(own.argmin(), own.shape)), *index)
