"""The elastic line and the yield strengths of a stress–strain curve, as ISO 6892-1 defines them."""

from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.reduction.curve_loops import advancing
from loadspan.reduction.curve_signals import at_first_reaching, noise, straight_part

OFFSET = 0.002
_ELASTIC = (0.1, 0.4)  # of R_p0.2
_LEAST_DROP = 0.005  # of the stress: less is not a yield point
_LEAST_PLATEAU = 0.0005  # of strain; also the transient that R_eL passes over
_LATEST_YIELD = 0.01  # plastic strain: a later drop is a pause, a slip or necking


@dataclass(frozen=True)
class ElasticLine:
    origin: float  # the strain at zero stress
    E: float


@dataclass(frozen=True)
class YieldPoint:
    """The indices of R_eH and R_eL."""

    upper: int
    lower: int


def elastic_line(strain: Vector, stress: Vector) -> ElasticLine | None:
    """Fitted between 10 and 40 % of the proof strength, which itself depends on the line."""
    strength, line = float(stress.max()), None
    for _ in range(3):
        low = max(_ELASTIC[0] * strength, float(stress[0]))
        high = max(_ELASTIC[1] * strength, low + 0.2 * strength)
        if not 0 < high < 0.9 * strength:
            break
        origin, flexibility = straight_part(strain, stress, low, high)
        if flexibility <= 1e-12:
            break
        line = ElasticLine(origin, 1 / flexibility)
        strength = proof_strength(strain - origin, stress, line.E) or strength
    return line


def proof_strength(strain: Vector, stress: Vector, E: float) -> float | None:
    """R_p0.2: where the curve meets the parallel to its elastic line at 0.2 %."""
    start = int(np.argmax(stress >= _ELASTIC[0] * stress.max()))  # an extensometer may wander before that
    plastic = strain[start:] - stress[start:] / E
    if len(plastic) < 2 or plastic[0] >= OFFSET or plastic.max() < OFFSET:
        return None
    return float(at_first_reaching(OFFSET, plastic, stress[start:]))


def yield_point(strain: Vector, stress: Vector, E: float, R_p02: float) -> YieldPoint | None:
    """The first peak from which the stress drops while the coupon stretches, and then hardens again."""
    onward = advancing(strain)
    highest = np.maximum.accumulate(stress)
    tops = np.flatnonzero(np.diff(highest, prepend=-np.inf) > 0)
    ends = np.r_[tops[1:], len(stress)]
    is_held = np.maximum.accumulate(strain)[ends - 1] - strain[tops] >= _LEAST_PLATEAU
    is_early = (strain[tops] - stress[tops] / E <= _LATEST_YIELD) & (stress[tops] > 0.9 * R_p02)
    scatter = 8 * noise(stress) if len(stress) > 200 else 0.0
    for top, end in zip(tops[is_held & is_early].tolist(), ends[is_held & is_early].tolist(), strict=True):
        least = max(_LEAST_DROP * stress[top], scatter)
        plateau = onward[np.searchsorted(onward, top) : np.searchsorted(onward, end)]
        plateau = plateau[strain[plateau] >= strain[top] + _LEAST_PLATEAU]
        if end == len(stress) and len(
            plateau
        ):  # nothing later is higher: the plateau ends where hardening does
            regained = stress[plateau] - np.minimum.accumulate(stress[plateau])
            plateau = plateau[: int(regained.argmax()) if regained.max() >= least else 0]
        if len(plateau) and stress[top] - stress[plateau].min() >= least:
            return YieldPoint(top, int(plateau[stress[plateau].argmin()]))
    return None
