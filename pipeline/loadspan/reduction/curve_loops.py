"""Where the load falls: because it was taken off, or because the specimen gave way."""

from collections.abc import Iterator

import numpy as np

from loadspan.core.arrays import Indices, Vector
from loadspan.reduction.curve_results import Unloading
from loadspan.reduction.curve_signals import at_first_reaching, noise, thinned

_LEAST_FALL = 0.05  # of F_max
_RECOVERY = 0.25  # of the elastic deflection: a specimen that is unloaded springs back at least so far
_UNLOADED = 0.2  # of the load before: from below it, the line is extended to zero load
_TURNING_POINTS = 20_000
_BEDDED_IN = 0.3  # of F_max: a sudden fall below it is the rig settling
_LONG_FALL = 0.1  # of the deflection up to the peak: a falling branch, at whatever load


def falls(F: Vector) -> Iterator[tuple[int, int]]:
    """The indices of the top and the bottom of each fall that is more than noise."""
    least = max(_LEAST_FALL * float(F.max()), 12 * noise(F) if len(F) > 100 else 0)
    kept = thinned(F, _TURNING_POINTS)
    loads = F[kept].tolist()
    top = bottom = 0
    for index, load in enumerate(loads):
        has_fallen = loads[top] - loads[bottom] >= least
        if has_fallen and load - loads[bottom] >= least:
            yield int(kept[top]), int(kept[bottom])
            top = bottom = index
        elif not has_fallen and load > loads[top]:
            top = bottom = index
        elif load <= loads[bottom]:
            bottom = index
    if loads[top] - loads[bottom] >= least:
        yield int(kept[top]), int(kept[bottom])


def unloading(F: Vector, delta: Vector, stiffness: float, F_max: float) -> Unloading | None:
    """One fall, if the specimen springs back in it."""
    turn = int(delta.argmax())
    if F[turn] < _LEAST_FALL * F_max:
        return None
    F, delta = F[turn:], delta[turn:]
    F_to = max(float(F[-1]), 0.0)
    delta_to = float(at_first_reaching(0.0, -F, delta) if F[-1] < 0 else delta[-1])
    fall, recovery = float(F[0]) - F_to, float(delta[0]) - delta_to
    if fall < _LEAST_FALL * F_max or recovery < _RECOVERY * fall / stiffness:
        return None
    residual = delta_to - F_to * recovery / fall if F_to <= _UNLOADED * F[0] else None
    return Unloading(float(F[0]), float(delta[0]), F_to, residual)


def earlier_failure(F: Vector, delta: Vector | None, stiffness: float | None) -> tuple[int, int] | None:
    """The top and the bottom of the first fall before the peak that is not wholly an unloading."""
    peak = int(F.argmax())
    F_max = float(F[peak])
    for top, bottom in falls(F[: peak + 1]):
        is_long = False
        if delta is None or not stiffness or bottom >= len(delta):
            gives_way = F[bottom] > _UNLOADED * F[top]
        else:
            fall = slice(top, bottom + 1)
            turn = top + int(delta[fall].argmax())
            is_long = delta[turn] - delta[top] > _LONG_FALL * np.ptp(delta[: peak + 1])
            has_yielded = F[top] - F[turn] >= _LEAST_FALL * F_max
            gives_way = has_yielded or not unloading(F[fall], delta[fall], stiffness, F_max)
        if gives_way and (is_long or F[top] > _BEDDED_IN * F_max):
            return top, bottom
    return None


def advancing(delta: Vector) -> Indices:
    """The samples at a deflection not reached before: the curve without its loops."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(delta), prepend=-np.inf) > 0)
