"""What is done to any recorded channel: spikes out, gaps closed, levels found, points thinned."""

import numpy as np

from loadspan.core.arrays import Indices, Vector
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.intake.curves.joining import line_list
from loadspan.intake.curves.recording import Signal
from loadspan.rules.clauses import OWN_RULE

Point = tuple[float, float]

_SPIKE_STEPS = 5  # a spike stands out by this many ordinary steps,
_SPIKE_SHARE = 0.002  # and by this share of the channel's range
_WIDEST_SPIKE = 10  # samples
_WIDEST_LEAP = 3  # before a collapse; a wider one is the last step of the load
_SAMPLES_PER_WIDTH = 25  # in a shorter record, a few samples together may be the peak itself
_NOISE_SAMPLES = 10_000
_LEVELS = 21


def noise(values: Vector) -> float:
    """The standard deviation of the scatter from one sample to the next, from second differences."""
    if len(values) < 3:
        return 0.0
    at = np.arange(1, len(values) - 1, 1 + len(values) // _NOISE_SAMPLES)
    return float(np.median(np.abs(values[at - 1] - 2 * values[at] + values[at + 1]))) / 1.652


def find_spikes(values: Vector) -> Indices:
    """Samples that leap away from the curve and straight back. A sharp peak is reached in ordinary steps."""
    count = len(values)
    if count < 5:
        return np.zeros(0, np.intp)
    steps = np.abs(np.diff(values))
    low, high = np.quantile(values[:: 1 + count // _NOISE_SAMPLES], [0.1, 0.9])
    least = max(_SPIKE_SHARE * (high - low), 8 * noise(values) if count >= _SAMPLES_PER_WIDTH else 0)
    leaps = np.flatnonzero(steps > least) + 1
    found = []
    for width in range(1, min(_WIDEST_SPIKE, 1 + count // _SAMPLES_PER_WIDTH) + 1):
        first = leaps[leaps + width < count]
        before, after = values[first - 1], values[first + width]
        inside = values[first[:, None] + np.arange(width)]
        height = np.maximum(
            inside.min(axis=1) - np.maximum(before, after), np.minimum(before, after) - inside.max(axis=1)
        )
        # The top of a steep rise is no spike, but a leap just before the load collapses is one.
        collapses = (np.abs(after) < np.abs(before)) & (np.abs(before) < np.abs(inside[:, 0]))
        collapses &= width <= _WIDEST_LEAP
        returns = height > np.maximum(least, np.where(collapses, 0, np.abs(after - before) / 2))
        first, height = first[returns], height[returns]
        around = first[:, None] + np.array([-4, -3, -2, width, width + 1, width + 2])
        is_there = (around >= 0) & (around < count - 1)
        nearby = np.sort(np.where(is_there, steps[around.clip(0, count - 2)], np.inf), axis=1)
        ordinary = nearby[np.arange(len(first)), (is_there.sum(axis=1) - 1) // 2]
        found.append((first[height > _SPIKE_STEPS * ordinary, None] + np.arange(width)).ravel())
    return np.unique(np.concatenate(found))


def _wild_ends(values: Vector) -> list[int]:
    """A first or last load has one neighbour only: it is a spike if it leaps beyond all the others."""
    ends = []
    for end, rest in ((0, values[1:]), (len(values) - 1, values[-2::-1])) if len(values) > 5 else ():
        ordinary = np.abs(np.diff(rest[:4])).max()
        if (
            abs(values[end]) > abs(rest[0])
            and abs(values[end]) > max(rest.max(), -rest.min())
            and abs(values[end] - rest[0])
            > max(_SPIKE_STEPS * ordinary, _SPIKE_SHARE * abs(rest[0]), 8 * noise(values))
        ):
            ends.append(end)
    return ends


def cleaned(signal: Signal, lines: Indices, is_load: bool = False) -> tuple[Vector, Indices, list[Finding]]:
    """The values with spikes and inner gaps bridged, where the spikes were, and a finding if there were any."""
    is_known = np.isfinite(signal.values)
    if not is_known.any():
        return signal.values, np.zeros(0, np.intp), []
    values = signal.values if is_known.all() else signal.values[is_known]
    spikes = find_spikes(values)
    if is_load:
        spikes = np.union1d(spikes, np.array(_wild_ends(_bridged(values, spikes)), np.intp))
    values = _bridged(values, spikes)
    if len(values) < len(is_known):
        known = np.flatnonzero(is_known)
        values, spikes = np.interp(np.arange(len(is_known)), known, values, right=np.nan), known[spikes]
    if not len(spikes):
        return values, spikes, []
    message = phrase(
        "'{signal}' leaps away and back on {lines}. Such spikes are left out.",
        signal=signal.name,
        lines=line_list(lines[spikes].tolist()),
    )
    return values, spikes, [Finding("spike", "warning", OWN_RULE, message)]


def _bridged(values: Vector, spikes: Indices) -> Vector:
    if not len(spikes) or len(spikes) == len(values):
        return values
    beside = np.setdiff1d(np.concatenate([spikes - 1, spikes + 1]).clip(0, len(values) - 1), spikes)
    bridged = values.copy()
    bridged[spikes] = np.interp(spikes, beside, values[beside])
    return bridged


def sense(values: Vector) -> float:
    """−1 where the machine counts the load as negative."""
    return 1.0 if values.max() >= -values.min() else -1.0


def at_first_reaching(levels: Vector | float, driver: Vector, follower: Vector) -> Vector:
    """`follower` where `driver` first reaches each level, which passes over unloading loops."""
    driver = driver[: max(2, int(np.argmax(driver >= min(np.max(levels), driver.max()))) + 1)]
    after = np.searchsorted(np.maximum.accumulate(driver), levels).clip(1, len(driver) - 1)
    rise = driver[after] - driver[after - 1]
    share = ((levels - driver[after - 1]) / np.where(rise > 0, rise, np.inf)).clip(0, 1)
    return np.asarray(follower[after - 1] + share * (follower[after] - follower[after - 1]))


def straight_part(x: Vector, y: Vector, low: float, high: float) -> tuple[float, float]:
    """x = x_0 + c y, by least squares on the first rise of y from `low` to `high`. Gives x_0 and c."""
    levels = np.linspace(low, high, _LEVELS)
    found = at_first_reaching(levels, y, x)
    c = float(np.cov(levels, found)[0, 1] / np.var(levels, ddof=1))
    return float(found.mean() - c * levels.mean()), c


def thinned(values: Vector, most: int) -> Indices:
    """At most about `most` indices, with both ends and the extremes of every stretch among them."""
    if len(values) <= most:
        return np.arange(len(values))
    size = -(-2 * len(values) // most)
    stretches = values[: len(values) // size * size].reshape(-1, size)
    starts, rest = np.arange(len(stretches)) * size, values[stretches.size - 1 :]
    ends = [0, stretches.size - 1 + rest.argmin(), stretches.size - 1 + rest.argmax(), len(values) - 1]
    return np.unique(
        np.concatenate([starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1), ends])
    )


def drawn(x: Vector, y: Vector, most: int = 600) -> tuple[Point, ...]:
    """Points for a plot: spread along the curve's length, so that a quick part keeps its shape."""
    kept = thinned(y, 40 * most)
    x, y = x[kept], y[kept]
    if len(kept) > most:
        length = np.cumsum(
            np.hypot(*(np.diff(each, prepend=each[0]) / (np.ptp(each) or 1) for each in (x, y)))
        )
        along = np.searchsorted(length, np.linspace(0, length[-1], most // 2)).clip(0, len(y) - 1)
        kept = np.union1d(along, thinned(y, most // 2))
        x, y = x[kept], y[kept]
    return tuple(zip(x.tolist(), y.tolist(), strict=True))
