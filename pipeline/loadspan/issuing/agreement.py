"""Whether stored results agree with recomputed ones."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

TOLERANCE = 1e-6  # relative; other processors and libraries stay well within it
_ZERO = 1e-9
_RECAST = ("trace", "findings", "checks", "tables", "format")  # what a later version may list differently

NUMERAL = re.compile(r"\d+[.,]\d+")


def agree(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=TOLERANCE, abs_tol=_ZERO)


def is_noise(one: str, other: str) -> bool:
    """Two texts that differ only by one in the last digit of a rounded number."""
    return NUMERAL.split(one) == NUMERAL.split(other) and all(
        len(a) == len(b) < 20 and abs(int(re.sub(r"\D", "", a)) - int(re.sub(r"\D", "", b))) <= 1
        for a, b in zip(NUMERAL.findall(one), NUMERAL.findall(other), strict=True)
    )


@dataclass(frozen=True)
class Departure:
    """A value that is not the same, bit for bit."""

    path: str
    stored: Any
    recomputed: Any

    @property
    def is_numeric(self) -> bool:
        return type(self.stored) in (int, float) and type(self.recomputed) in (int, float)

    @property
    def is_within_tolerance(self) -> bool:
        return self.is_numeric and abs(self.stored) < 1e300 and agree(self.stored, self.recomputed)

    @property
    def is_rounding(self) -> bool:
        return (
            isinstance(self.stored, str)
            and isinstance(self.recomputed, str)
            and is_noise(self.stored, self.recomputed)
        )

    def __str__(self) -> str:
        return f"results.json, {self.path}: {self.stored!r:.120} is stored, {self.recomputed!r:.120} is recomputed"


def departures(
    stored: Any, recomputed: Any, only_common_numbers: bool, path: str = ""
) -> Iterator[Departure]:
    """Another version may add fields and reword texts; its tables are compared cell by cell instead."""
    if isinstance(stored, dict) and isinstance(recomputed, dict):
        for key in {**stored, **recomputed}:
            if not only_common_numbers or (key in stored and key in recomputed and key not in _RECAST):
                place = f"{path}.{key}".lstrip(".")
                yield from departures(
                    stored.get(key, ...), recomputed.get(key, ...), only_common_numbers, place
                )
    elif isinstance(stored, list) and isinstance(recomputed, list):
        if len(stored) == len(recomputed):
            for index, pair in enumerate(zip(stored, recomputed, strict=True)):
                yield from departures(*pair, only_common_numbers, f"{path}[{index}]")
        elif not only_common_numbers:
            yield Departure(f"length of {path}", len(stored), len(recomputed))
    elif stored != recomputed:
        departure = Departure(path, stored, recomputed)
        if departure.is_numeric or not only_common_numbers:
            yield departure
