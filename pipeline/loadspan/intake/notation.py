"""How a column writes its numbers: the decimal mark, and marks between thousands.

Only a cell such as 1,234 or 1.234 has two readings, a thousand times apart. It is read where the file
proves which is meant, and refused otherwise.
"""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from statistics import median

from loadspan.core.numbers import at_most, brief
from loadspan.core.units import Dimension, Unit, is_unit, parse_unit
from loadspan.intake.grid import setting
from loadspan.intake.numerals import Stored

_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+[{mark}]?\d*|[{mark}]\d+)(?:[eE][+-]?\d+)?"
        rf"|[1-9]\d{{0,2}}(?P<between>[{other} '])\d{{3}}(?:(?P=between)\d{{3}})*(?:[{mark}]\d*)?)",
        re.ASCII,
    )
    for mark, other in _OTHER.items()
}
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "’": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "}
    | dict(zip("０１２３４５６７８９．，", "0123456789.,", strict=True))
)
_WITH_UNIT = re.compile(r"(.*\d) ?([A-Za-z].*)")
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}\b.*|\d\d?[-. ]+[^\W\d]{3,5}\.?|[^\W\d]{3,5}[-. ]+\d\d")
_LONGEST = 60  # characters of a number
_NEIGHBOURS = 30  # √1000: within this ratio of the column's other values lies one reading at most
# In N and mm. Below these, a test's value is the wrong one of two readings.
_LEAST: dict[Dimension, float] = {
    "force": 500,
    "moment": 50e3,
    "force per length": 0.1,
    "moment per length": 50,
    "stiffness": 10,
}


@dataclass(frozen=True)
class NumberCells:
    """A column's cells that are text, with its unit and its plausible bounds in N and mm."""

    cells: Collection[str]
    unit: Unit
    bounds: tuple[float, float] | None


@dataclass(frozen=True)
class Notation:
    """`mark` is None if nothing shows it. `thousands` says that the other mark is proved to part thousands."""

    mark: str | None
    thousands: bool
    unit: Unit

    def number(self, cell: str) -> float:
        if isinstance(cell, Stored) and math.isfinite(number := float(cell)):
            return number
        readings = _readings(cell, self.unit)
        if not readings:
            raise ValueError(_why_no_number(cell, self.unit))
        if _is_ambiguous(readings) and not (self.mark and (self.mark in cell or self.thousands)):
            low, high = (brief(each, 9) for each in sorted(readings.values(), key=abs))
            raise ValueError(
                f"'{cell}' is ambiguous: it may be {low} or {high}. "
                f"State the decimal mark, point or comma, with {setting('decimal')}"
            )
        mark = self.mark or next(iter(readings))
        if mark not in readings:
            raise ValueError(
                f"'{cell}' has a decimal {_NAMES[_OTHER[mark]]}, but the decimal mark here is a {_NAMES[mark]}; "
                "use one throughout"
            )
        return readings[mark]


def notations(
    columns: Mapping[str, NumberCells], stated: str | None, delimiter: str | None
) -> dict[str, Notation]:
    """A column goes by its own cells, else by the other columns if they agree."""
    if stated:
        return {name: Notation(stated, True, each.unit) for name, each in columns.items()}
    readings = {name: [_readings(cell, each.unit) for cell in each.cells] for name, each in columns.items()}
    own = {name: _mark_shown(readings[name], each) for name, each in columns.items()}
    shown = set(filter(None, own.values())) or ({"."} if delimiter == "," else set())
    common = shown.pop() if len(shown) == 1 else None
    marks = {name: own[name] or common for name in columns}
    return {
        name: Notation(mark, mark is not None and _has_thousands(readings[name], each, mark), each.unit)
        for (name, each), mark in zip(columns.items(), marks.values(), strict=True)
    }


def _readings(cell: str, unit: Unit) -> dict[str, float]:
    """The cell's value for each decimal mark under which it is a number."""
    if len(cell) > _LONGEST:
        return {}
    written = cell if cell.isascii() else cell.translate(_TYPOGRAPHY)
    readings = {}
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(written):
            digits = written.replace(match["between"], "") if match["between"] else written
            if math.isfinite(number := float(digits.replace(",", "."))):
                readings[mark] = number
    if not readings and (match := _WITH_UNIT.fullmatch(written)) and _is_the_unit(match[2], unit):
        return _readings(match[1], unit)
    return readings


def _is_the_unit(symbol: str, unit: Unit) -> bool:
    try:
        return unit.dimension != "other" and parse_unit(symbol, unit.dimension).is_same(unit)
    except ValueError:
        return False


def _is_ambiguous(readings: Mapping[str, float]) -> bool:
    return len(readings) == 2 and readings["."] != readings[","]


def _fits(numbers: Iterable[float], column: NumberCells) -> bool:
    low, high = column.bounds or (_LEAST.get(column.unit.dimension, 0), math.inf)
    return all(at_most(low, value) and at_most(value, high) for value in map(column.unit.read, numbers))


def _mark_shown(readings: Collection[Mapping[str, float]], column: NumberCells) -> str | None:
    if votes := Counter(mark for each in readings if len(each) == 1 for mark in each):
        return votes.most_common(1)[0][0]
    if column.bounds and (ambiguous := list(filter(_is_ambiguous, readings))):
        # No sheet is 1460 mm thick, and no span is 3 mm.
        fitting = [mark for mark in _OTHER if _fits((each[mark] for each in ambiguous), column)]
        return fitting[0] if len(fitting) == 1 else None
    return None


def _has_thousands(readings: Collection[Mapping[str, float]], column: NumberCells, mark: str) -> bool:
    """The file's decimal mark alone is no proof: one slip of the finger would make a load 1000 times too high."""
    doubtful, sure = [], []
    for each in readings:
        if _is_ambiguous(each) and abs(each[mark]) > abs(each[_OTHER[mark]]):
            doubtful.append(each)
        elif each.get(mark):
            sure.append(abs(each[mark]))
    if doubtful and sure:
        return max(abs(each[mark]) for each in doubtful) < _NEIGHBOURS * median(sure)
    return not _fits((each[_OTHER[mark]] for each in doubtful), column)


def _why_no_number(cell: str, unit: Unit) -> str:
    shown = cell[:40]
    if len(cell) <= _LONGEST:
        if (match := _WITH_UNIT.fullmatch(cell)) and is_unit(match[2]):
            return (
                f"'{shown}' is not in the column's unit ({unit.symbol or 'none'}); put the unit in the header"
            )
        if _DATE.fullmatch(cell):
            return f"'{shown}' looks like a date; a spreadsheet may have made it out of a number"
    return f"'{shown}' is not a finite number"
