"""Cells of an export: what parts them, and what is a number."""

import csv
import re
from collections import Counter
from collections.abc import Iterable

DELIMITERS = "\t;|, "  # of two that fit equally, the earlier is meant
NO_READING = (
    *("", "-", "--", "---", "NaN", "nan", "NAN", "-nan", "NA", "N/A", "n/a", "#N/A", "#NV"),
    *("null", "NULL", "None"),
)
_GROUP_MARKS = " '’\u00a0\u202f\u2009"


def _number_with(decimal: str, other: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9][0-9]{{0,2}}(?:[{other}{_GROUP_MARKS}][0-9]{{3}})+|[0-9]+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][+-]?[0-9]+)?")


_NUMBER = {".": _number_with(".", ","), ",": _number_with(",", ".")}
_TO_PYTHON = {
    ".": str.maketrans("", "", "," + _GROUP_MARKS),
    ",": str.maketrans(",", ".", "." + _GROUP_MARKS),
}


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    cells = line.split(delimiter)
    if '"' in line:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def filled(cells: list[str]) -> int:
    """The number of cells up to the last one that is not empty."""
    return next((count for count in range(len(cells), 0, -1) if cells[count - 1]), 0)


def number(cell: str, decimal: str) -> float | None:
    return float(cell.translate(_TO_PYTHON[decimal])) if _NUMBER[decimal].fullmatch(cell) else None


def is_number(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def find_delimiter(lines: list[str]) -> str | None:
    """The one that turns the lines most completely into numbers."""

    def share(line: str, delimiter: str) -> float:
        if delimiter == " " and re.search(r"[\t;|]|, |,$", line):
            return 0
        cells = [cell for cell in split(line[:2000], delimiter) if cell]
        numbers = sum(map(is_number, cells))
        if delimiter == "," and re.search(r"[\t;|]", line):  # decimal commas between other delimiters
            return numbers / len(cells) / 100 if numbers > 1 else 0
        return numbers / len(cells) if numbers > 1 else 0

    scores = {delimiter: sum(share(line, delimiter) for line in lines) for delimiter in DELIMITERS}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] else None


def find_decimal(cells: Iterable[str], delimiter: str) -> str:
    """The mark that most cells show. Raises ValueError, with a cell, if all of them read either way."""
    votes: Counter[str] = Counter()
    doubtful = None
    for cell in cells:
        readings = {mark: value for mark in ".," if (value := number(cell, mark)) is not None}
        if len(readings) == 1:
            votes.update(readings.keys())
        elif len(set(readings.values())) == 2 and not (delimiter == "," and "." in cell):
            doubtful = cell
    if votes:
        return votes.most_common(1)[0][0]
    if doubtful:
        raise ValueError(doubtful)
    return "."
