"""Tests of significance on plain numbers. They use scipy.special, which loads much faster than scipy.stats."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

from loadspan.core.arrays import Vector
from loadspan.core.phrases import Numeral

_NO_SCATTER = 1e-9  # of the values' size: floating-point noise


@dataclass(frozen=True)
class Outcome:
    """`p` is the chance of a statistic at least so extreme if nothing is amiss."""

    statistic: float
    p: float


@cache
def student(degrees_of_freedom: int, probability: float) -> float:
    return float(special.stdtrit(degrees_of_freedom, probability))


def scatters(values: Vector) -> bool:
    return bool(values.max() - values.min() > _NO_SCATTER * np.abs(values).max())


def grubbs(values: Vector) -> tuple[int, Outcome]:
    """The position of the value furthest from the mean, and its two-sided test."""
    n = len(values)
    deviations = np.abs(values - values.sum() / n)
    position = int(deviations.argmax())
    G = float(deviations[position]) / math.sqrt(float(deviations @ deviations) / (n - 1))
    room = (n - 1) ** 2 - n * G**2
    t = math.sqrt(n * (n - 2) * G**2 / room) if room > 0 else math.inf
    return position, Outcome(G, min(1.0, 2 * n * float(special.stdtr(n - 2, -t))))


def anderson_darling(values: Vector) -> Outcome:
    """For a normal distribution of unknown mean and variance; p by D'Agostino and Stephens, for n ≥ 8."""
    n = len(values)
    z = np.sort((values - values.mean()) / values.std(ddof=1))
    weights = 2 * np.arange(1, n + 1) - 1
    A2 = -n - float(weights @ (special.log_ndtr(z) + special.log_ndtr(-z[::-1]))) / n
    A = min(A2 * (1 + 0.75 / n + 2.25 / n**2), 13.0)  # the last parabola turns upwards far beyond this
    if A < 0.2:
        p = 1 - math.exp(-13.436 + 101.14 * A - 223.73 * A**2)
    elif A < 0.34:
        p = 1 - math.exp(-8.318 + 42.796 * A - 59.938 * A**2)
    elif A < 0.6:
        p = math.exp(0.9177 - 4.279 * A - 1.38 * A**2)
    else:
        p = math.exp(1.2937 - 5.709 * A + 0.0186 * A**2)
    return Outcome(A2, p)


def bartlett(variances: Vector, sizes: Vector) -> Outcome:
    """Whether samples of these sizes have one variance."""
    each, groups = sizes - 1, len(sizes)
    total = each.sum()
    T = total * math.log(each @ variances / total) - each @ np.log(variances)
    T /= 1 + ((1 / each).sum() - 1 / total) / (3 * (groups - 1))
    return Outcome(float(T), float(special.chdtrc(groups - 1, max(T, 0))))


def equal_means(samples: Sequence[Vector], fitted: int = 1) -> Outcome:
    """Analysis of variance. On residuals from `fitted` coefficients it is the test for lack of fit."""
    everything = np.concatenate(samples)
    sizes = [len(each) for each in samples]
    means = np.repeat([each.sum() / len(each) for each in samples], sizes)
    between, within = len(samples) - fitted, len(everything) - len(samples)
    explained = float(((means - everything.mean()) ** 2).sum()) / between
    left = float(((everything - means) ** 2).sum()) / within
    F = explained / left if left else math.inf
    return Outcome(F, float(special.fdtrc(between, within, F)))


def correlation(x: Vector, y: Vector, degrees_of_freedom: int) -> Outcome:
    """Pearson's r and its two-sided test."""
    r = float(np.corrcoef(x, y)[0, 1])
    t = abs(r) * math.sqrt(degrees_of_freedom / (1 - r**2)) if abs(r) < 1 else math.inf
    return Outcome(r, 2 * float(special.stdtr(degrees_of_freedom, -t)))


def chance_of_at_least(count: int, expected: float) -> float:
    """Poisson's upper tail."""
    return float(special.pdtrc(count - 1, expected))


def chance_of_variance(ratio: float, degrees_of_freedom: int) -> float:
    """That a sample's variance is at least `ratio` times the true one."""
    return float(special.chdtrc(degrees_of_freedom, degrees_of_freedom * ratio))


def p_text(p: float) -> Numeral:
    return Numeral("p < 0.001" if p < 0.001 else f"p = {p:.3f}")
