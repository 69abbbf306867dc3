"""Comparing, rounding and printing numbers without tripping over floating-point noise."""

import math
from collections.abc import Iterable

from loadspan.core.phrases import Numeral

_NOISE = 1e-9
SAME_SET_UP = 1.02  # measured spans or bearings within this ratio are one and the same


def at_most(value: float, limit: float) -> bool:
    """A value exactly on a limit is inside it, although 0.70 − 0.04 is not 0.66 in binary."""
    return value <= limit + _NOISE * abs(limit)


def settled(length: float) -> float:
    """A length in a form that compares equal whichever unit it was given in."""
    return round(length, 6)


def round_down(value: float, decimals: int) -> float:
    scale = 10.0**decimals
    return math.floor(value * scale * (1 + _NOISE)) / scale


def figures(value: float, significant: int = 4) -> Numeral:
    """The number with so many significant figures, and never an exponent."""
    if value == 0 or not math.isfinite(value):
        return Numeral(f"{value:g}")
    exponent = int(f"{value:.{significant - 1}e}".partition("e")[2])
    return Numeral(f"{value:.{max(0, significant - 1 - exponent)}f}")


def brief(value: float, significant: int = 5) -> Numeral:
    """As `figures`, without trailing zeros."""
    text = figures(value, significant)
    return Numeral(text.rstrip("0").rstrip(".")) if "." in text else text


def listed(values: Iterable[float]) -> Numeral:
    return Numeral(", ".join(brief(value) for value in sorted(set(values))))
