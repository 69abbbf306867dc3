"""Whether stored results agree with recomputed ones."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

TOLERANCE = 1e-6  # relative; other processors and libraries stay well within it
_ZERO = 1e-9
_ROUND = 1e-12  # so near a round figure, `round_down` gives that figure
_RECAST = ("trace", "findings", "checks", "format")  # what a later version may list differently

NUMERAL = re.compile(r"\d+[.,]\d+")


def agree(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=TOLERANCE, abs_tol=_ZERO)


class Noise:
    """The recomputed values that another machine may have had a hair higher or lower."""

    def __init__(self, values: Iterable[float] = ()) -> None:
        self._values = sorted({abs(value) for value in values})

    def explains(self, one: str, other: str) -> bool:
        """Whether two texts differ only in last digits, each where one of the values is on the verge."""
        return (
            bool(self._values)
            and NUMERAL.split(one) == NUMERAL.split(other)
            and all(map(self._rounds_to_either, NUMERAL.findall(one), NUMERAL.findall(other)))
        )

    def _rounds_to_either(self, one: str, other: str) -> bool:
        if one == other:
            return True
        if re.sub(r"\d", "0", one) != re.sub(r"\d", "0", other) or len(one) > 19:
            return False
        low, high = sorted(int(re.sub(r"\D", "", each)) for each in (one, other))
        scale = 10.0 ** len(re.split(r"\D", one)[1])
        return high - low == 1 and (
            any(self._near((low + 0.5) / scale))
            or any(not math.isclose(each, high / scale, rel_tol=_ROUND) for each in self._near(high / scale))
        )

    def _near(self, verge: float) -> list[float]:
        first, last = (bisect_left(self._values, verge * (1 + side * TOLERANCE)) for side in (-1, 1))
        return self._values[first:last]


def numbers_in(results: Any) -> Iterator[float]:
    if isinstance(results, float):
        yield results
    elif isinstance(results, dict | list):
        for each in results.values() if isinstance(results, dict) else results:
            yield from numbers_in(each)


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

    def is_explained_by(self, noise: Noise) -> bool:
        if isinstance(self.stored, str) and isinstance(self.recomputed, str):
            return len(self.stored) == len(self.recomputed) and noise.explains(self.stored, self.recomputed)
        return self.is_within_tolerance

    def __str__(self) -> str:
        return f"results.json, {self.path}: {self.stored!r:.120} is stored, {self.recomputed!r:.120} is recomputed"


def departures(
    stored: Any, recomputed: Any, only_common_numbers: bool, path: str = ""
) -> Iterator[Departure]:
    """Another version may add fields, and add or reword texts."""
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
        kinds = {type(stored), type(recomputed)}
        is_text_or_addition = not kinds & {int, float, bool} and (kinds == {str} or type(None) in kinds)
        if not (only_common_numbers and is_text_or_addition):
            yield Departure(path, stored, recomputed)
