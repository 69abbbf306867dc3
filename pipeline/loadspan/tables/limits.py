"""The greatest loads that a static system carries, for many cells at once."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from loadspan.capacities.results import Gap
from loadspan.core.arrays import Vector
from loadspan.core.phrases import phrase
from loadspan.rules.rule_sets import Factors
from loadspan.tables import redistribution
from loadspan.tables.beam import Beam, equal_spans
from loadspan.tables.checks import Check, Resources, Strength
from loadspan.tables.stability import is_beyond_tests, why_no_hinge
from loadspan.tables.strength import check_strength
from loadspan.tables.system import System


@dataclass(frozen=True)
class Loads:
    """The own weight in design and in service, positive where it acts as the variable load does.

    `g_other` is the design weight with its other factor, for the places where it has the opposite effect.
    """

    g_uls: float
    g_sls: float
    g_other: float
    gamma_Q: float

    @staticmethod
    def of(g: float, is_down: bool, slope: float, factors: Factors) -> "Loads":
        relief = -g * math.cos(math.radians(slope))  # with γ_G = 1
        return (
            Loads(factors.gamma_G * g, g, g, factors.gamma_Q)
            if is_down
            else Loads(relief, relief, factors.gamma_G * relief, factors.gamma_Q)
        )

    def design(self, q: Vector) -> Vector:
        return self.g_uls + self.gamma_Q * q


def _scaled(strength: Strength, load: Vector) -> Strength:
    return replace(strength, checks=[replace(each, factor=each.factor * load) for each in strength.checks])


def strength_under(system: System, resources: Resources, loads: Loads, q: Vector) -> Strength:
    """Each check's factor on the whole design load, under the characteristic variable load q."""
    weights = (loads.g_uls,) if system.is_proportional else (loads.g_uls, loads.g_other)
    return check_strength(
        system, system.loaded(weights, loads.gamma_Q * q, loads.gamma_Q * system.P), resources
    )


def strength_limits(system: System, resources: Resources, loads: Loads, redistribute: bool) -> Strength:
    """Each check's `factor` is here the total design load that meets it."""
    if not system.is_proportional:
        return _by_trial(system, resources, loads)
    strength = check_strength(system, system.under_unit_load, resources)
    if not system.is_plain or system.count == 1:
        return strength
    service = redistribution.service_limit(strength)
    curve = why_no_hinge(resources, system) or resources.capacities.redistribution
    if redistribute and isinstance(curve, Gap):
        strength.skipped.append(curve)
    elif redistribute and not isinstance(curve, Gap):
        strength = _or_else(
            strength, redistribution.by_rotation(system, resources, curve), service, loads, tested=False
        )
    if is_beyond_tests(resources):
        return strength
    return _or_else(
        strength, redistribution.by_double_span_test(system, resources), service, loads, tested=True
    )


def _by_trial(system: System, resources: Resources, loads: Loads) -> Strength:
    """For a system whose effects change their shape as the variable load grows."""
    cells = len(system.L)

    def reserve(strength: Strength) -> Vector:
        factors = strength.factors.reshape(-1, cells)
        return np.asarray(np.where(np.isnan(factors), np.inf, factors).min(axis=0, initial=np.inf))

    q = _greatest(lambda q: reserve(strength_under(system, resources, loads, q)), cells)
    # Where no load is left, the cell is blank; some load is still put on, to show what is missing.
    strength = strength_under(system, resources, loads, np.where(q > 0, q, 1.0))
    return _scaled(strength, np.where(q > 0, loads.design(q), np.nan) / reserve(strength))


def _or_else(
    elastic: Strength, other: Strength | None, service: Check | None, loads: Loads, tested: bool
) -> Strength:
    """`other` counts where it gives more; a test of the whole system counts wherever it applies."""
    if other is None:
        return elastic
    applies = other.checks[0].factor != 0
    first = elastic.factors.min(axis=0)
    if service:
        # As the design load whose variable part just meets the service limit.
        limit = np.nan_to_num(loads.design(service.factor - loads.g_sls), nan=np.inf)
        other.checks.append(replace(service, factor=np.fmax(limit, first)))
    chosen = applies if tested else other.factors.min(axis=0) > first
    checks = [
        *(replace(each, factor=np.where(chosen, np.inf, each.factor)) for each in elastic.checks),
        *(replace(each, factor=np.where(chosen, each.factor, np.inf)) for each in other.checks),
    ]
    used = [each for each, counts in ((elastic, ~chosen), (other, chosen)) if counts.any()]
    skipped = [gap for each in used for gap in each.skipped]
    if (
        tested
        and (chosen & np.isnan(first)).any()
        and (service is None or np.isnan(service.factor[chosen]).any())
    ):
        skipped.append(Gap("service", phrase("nothing tells when the middle support starts to yield (7.2)")))
    gaps = [gap for each in used for gap in each.gaps]
    if tested and np.isnan(other.checks[0].factor).any():
        gaps.append(
            Gap(
                "M+R",
                phrase(
                    "a group of double-span tests has no characteristic value, and nothing stands in for it"
                ),
            )
        )
    unchecked = [name for each in used for name in each.unchecked_supports]
    return Strength(elastic.waived, checks, gaps, skipped, unchecked, any(each.is_exhausted for each in used))


def deflection_ratios(system: System, beam: Beam, EI: float) -> Vector:
    """Each part's deflection over its own length. Axes: cell, then the left overhang, the spans, the right overhang.

    ◊ An overhang's rise counts over the span that lifts it: over its own length, the shortest would govern most.
    """

    def of_overhang(end: int) -> Vector:
        if not (a := system.overhangs[end]):
            return np.zeros(beam.w.shape[:-1])
        sag, rise = beam.overhang_sag_and_rise(end)
        return np.maximum(sag / a, rise / np.maximum(a, system.L[..., end]))

    tips = of_overhang(0), of_overhang(-1)
    ratios = np.concatenate(
        [tips[0][..., None], beam.span_deflections / system.L, tips[1][..., None]], axis=-1
    )
    return np.asarray(ratios.max(axis=0) / EI)


def deflection_limits(system: System, EI: float, loads: Loads, limits: list[float]) -> list[Vector]:
    """For each limit, the total load at which the greatest deflection is span / limit."""
    if system.is_proportional:
        if system.is_plain and not system.joint:
            ratio = equal_spans(system.count).deflection * system.L[:, 0] ** 3 / EI
        else:
            ratio = deflection_ratios(system, system.under_unit_load, EI).max(axis=-1)
        return [1 / (limit * ratio) for limit in limits]

    def at_limit(limit: float) -> Vector:
        def reserve(q: Vector) -> Vector:
            ratio = deflection_ratios(system, system.loaded(loads.g_sls, q, system.P), EI).max(axis=-1)
            return np.asarray(1 / np.maximum(limit * ratio, 1e-12))

        return loads.g_sls + np.maximum(_greatest(reserve, len(system.L)), 0)

    return [at_limit(limit) for limit in limits]


def _greatest(reserve: Callable[[Vector], Vector], cells: int) -> Vector:
    """The greatest variable load with a reserve of 1 or more; 0 where there is none. It ends on the safe side.

    Utilisation is nearly linear in the load, so false position (the Illinois variant) needs few steps.
    """

    def excess(q: Vector) -> Vector:
        return 1 / reserve(q) - 1

    low, high = np.zeros(cells), np.full(cells, 1e4)  # N/mm² or N/mm: far beyond any product
    at_low, at_high = excess(low), excess(high)
    is_open = (at_low < 0) & (at_high > 0)
    last = np.zeros(cells)
    for _ in range(200):
        if not is_open.any():
            break
        q = np.where(is_open, low - at_low * (high - low) / np.where(is_open, at_high - at_low, 1), low)
        at_q = excess(q)
        holds, fails = is_open & (at_q <= 0), is_open & (at_q > 0)
        at_high = np.where(fails, at_q, np.where(holds & (last < 0), at_high / 2, at_high))
        at_low = np.where(holds, at_q, np.where(fails & (last > 0), at_low / 2, at_low))
        low, high, last = np.where(holds, q, low), np.where(fails, q, high), np.sign(at_q)
        is_open &= ~(holds & (at_q > -1e-11)) & (high - low > 1e-11 * high)
    return low
