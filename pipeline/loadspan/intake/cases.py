"""A file of cases for a model, read column by column under the rules of a specimen file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from loadspan.core.arrays import Vector
from loadspan.core.errors import Fault, InputError, raise_faults, unknown
from loadspan.core.findings import Finding
from loadspan.core.units import STANDARD, Unit
from loadspan.intake.columns import NumberColumn
from loadspan.intake.grid import MOST_ROWS, Grid, Row, too_many_rows
from loadspan.intake.header import Header, Needs, read_header
from loadspan.intake.notation import Notation, NumberCells, notations
from loadspan.intake.numerals import Stored
from loadspan.intake.skipping import specimen_rows
from loadspan.intake.specimens import LARGEST, MOST_FAULTS, NO_VALUE, SMALLEST, cell_value, misaligned

_SAME_WORD = {"oui": "yes", "ja": "yes", "true": "yes", "non": "no", "nein": "no", "false": "no"}
_NOT_PLAIN = {mark: re.compile(rf"[^0-9\n{mark}-]") for mark in ".,"}
# A cell whose mark cannot be one between thousands.
_WITNESS = {
    mark: re.compile(rf"^(?!-?[1-9]\d{{0,2}}[{mark}]\d{{3}}$).*[{mark}].*$", re.MULTILINE) for mark in ".,"
}
_SAMPLE = 100
_FOOT = 10  # rows
_TOTAL = re.compile("total|sum|somme|mean|average|moyenne|mittelwert", re.I)  # but a case may be named max


@dataclass(frozen=True)
class CaseFile:
    """`values` are in N and mm, with NaN or "" for an empty cell.

    `cells` are all the file's columns under their headings; numbers that were read have a decimal point.
    """

    file: str
    sha256: str
    lines: Sequence[int]
    values: Mapping[str, Vector | NDArray[np.str_]]
    cells: Sequence[tuple[str, Sequence[str]]]
    findings: tuple[Finding, ...]


def chosen_word(cell: str, words: Sequence[str]) -> str:
    """One of `words`, whatever its letter case, or "" for an empty cell. Raises ValueError."""
    if cell in NO_VALUE:
        return ""
    spelling = re.sub(r"[\s_]+", "-", cell.casefold()).replace(",", ".")
    by_spelling = {word.casefold(): word for word in words}
    if word := by_spelling.get(_SAME_WORD.get(spelling, spelling)):
        return word
    raise ValueError(unknown("value", cell[:40], words))


def read_cases(grid: Grid, needs: Needs, words: Mapping[str, Sequence[str]]) -> CaseFile:
    """`words` are what each of the columns `needs.texts` may hold."""
    header = read_header(grid, needs)
    raise_faults(header.faults)
    rows, skipped = _case_rows(grid, header, needs)
    columns: list[Sequence[str]] = [*zip(*(row.cells for row in rows), strict=True)]
    cells = {name: columns[at] for name, at in header.positions.items() if name in (*needs.numbers, *words)}
    lines = [row.line for row in rows]
    faults: list[Fault] = []

    def refuse(name: str, causes: Mapping[int, str]) -> None:
        faults.extend(Fault(grid.file, cause, lines[at], f"column {name}") for at, cause in causes.items())

    values: dict[str, Vector | NDArray[np.str_]] = {}
    headings = list(grid.header.cells)
    numeric = {name: each for name, each in cells.items() if name in needs.numbers}
    for name, (numbers, as_written, causes) in _numbers(numeric, header, grid).items():
        values[name], unit, at = numbers, header.units[name], header.positions[name]
        if name in header.required:
            empty = np.flatnonzero(np.isnan(numbers))[:MOST_FAULTS].tolist()
            causes = dict.fromkeys(empty, "the cell is empty, but a number is required") | causes
        refuse(name, causes)
        headings[at] = name if unit.is_same(STANDARD[unit.dimension]) else f"{name} [{unit.symbol}]"
        if not as_written:
            columns[at] = ["" if x != x else f"{x:.12g}" for x in (numbers / unit.size).tolist()]
    for name in words.keys() & cells.keys():
        values[name], causes = _words(cells[name], words[name], name in header.required)
        refuse(name, causes)
    faults.sort(key=lambda fault: (fault.line, fault.column))
    raise_faults(faults[:MOST_FAULTS])
    # The columns of a specimen file mean nothing here, so their usual names are not worth a word.
    noted = [each for each in header.findings if each.code != "column-name"]
    shown = [(heading, each) for heading, each in zip(headings, columns, strict=True) if heading or any(each)]
    return CaseFile(grid.file, grid.sha256, lines, values, shown, (*grid.findings, *noted, *skipped))


def _case_rows(grid: Grid, header: Header, needs: Needs) -> tuple[list[Row], list[Finding]]:
    """All of the header's width. A note or a summary lacks a number, or is a total at the foot."""
    first = min(header.positions[name] for name in header.required if name in needs.numbers)
    doubtful = [row for row in header.rows if len(row.cells) <= first or not row.cells[first][:1].isdigit()]
    doubtful += (
        row
        for row in header.rows[-_FOOT:]
        if _TOTAL.fullmatch(row.cells[0].rstrip(" :")) and row not in doubtful
    )
    rows, findings = list(header.rows), list[Finding]()
    if doubtful:
        kept, findings = specimen_rows(grid, replace(header, rows=tuple(sorted(doubtful))))
        dropped = {row.line for row in doubtful}.difference(row.line for row in kept)
        rows = [row for row in rows if row.line not in dropped]
    if not rows:
        raise InputError(Fault(grid.file, "the file is empty below its header: no cases", grid.header.line))
    if len(rows) > MOST_ROWS:
        raise InputError(too_many_rows(grid.file, rows[MOST_ROWS].line))
    width, lengths = len(header.names), {len(row.cells) for row in rows}
    if lengths != {width}:
        # A short row may have lost a cell anywhere, and a long one may have split a number.
        known = [at + 1 for name, at in header.positions.items() if name in (*needs.numbers, *needs.texts)]
        is_even = len(lengths) == 1 or grid.delimiter != ","
        odd = [
            row
            for row in rows
            if len(row.cells) < max(known)
            or any(row.cells[width:])
            or (len(row.cells) != width and not is_even)
        ]
        raise_faults(misaligned(grid.file, row, header) for row in odd[:MOST_FAULTS])
        rows = [Row(row.line, (*row.cells, *[""] * width)[:width]) for row in rows]
    return rows, findings


def _plain_numbers(cells: Sequence[str]) -> tuple[Vector, str | None, Sequence[str]] | None:
    """A column of bare numbers, read at once; its mark, if any; and the cells that show what that means."""
    text = "\n".join(cells)
    mark = "," if "," in text else "."
    if _NOT_PLAIN[mark].search(text):
        return None
    pointed = cells if mark == "." else [cell.replace(",", ".") for cell in cells]
    try:
        numbers = np.array([cell or "nan" for cell in pointed] if "" in pointed else pointed, float)
    except ValueError:
        return None
    if mark not in text:
        return numbers, None, ()
    witness = _WITNESS[mark].search(text)
    return numbers, mark, [witness[0]] if witness else [cell for cell in cells if mark in cell][:_SAMPLE]


def _numbers(
    cells: Mapping[str, Sequence[str]], header: Header, grid: Grid
) -> dict[str, tuple[Vector, bool, dict[int, str]]]:
    """Each column's values, whether its cells can be printed as they are, and the causes of its faults."""
    plain = {name: _plain_numbers(each) if grid.delimiter else None for name, each in cells.items()}
    samples = {
        name: NumberCells(
            found[2]
            if found
            else dict.fromkeys(cell for cell in cells[name] if not isinstance(cell, Stored)),
            header.units[name],
            header.numbers[name].bounds,
        )
        for name, found in plain.items()
    }
    read = {}
    for name, notation in notations(samples, grid.form.decimal, grid.delimiter).items():
        found, column = plain[name], header.numbers[name]
        if found and found[1] in (None, notation.mark) and _are_sound(found[0], notation.unit, column):
            read[name] = (found[0] * notation.unit.size, found[1] != ",", dict[int, str]())
        else:
            numbers, causes = _cell_by_cell(cells[name], notation, column)
            read[name] = (numbers, False, causes)
    return read


def _are_sound(numbers: Vector, unit: Unit, column: NumberColumn) -> bool:
    values = numbers[~np.isnan(numbers)] * unit.size
    low, high = column.bounds or (-LARGEST, LARGEST)
    sizes = np.abs(values[values != 0] if column.signed or column.may_be_zero else values)
    in_bounds = ((values >= (low if column.signed else max(low, 0))) & (values <= high)).all()
    return bool(in_bounds and ((sizes > SMALLEST) & (sizes < LARGEST)).all())


def _cell_by_cell(
    cells: Sequence[str], notation: Notation, column: NumberColumn
) -> tuple[Vector, dict[int, str]]:
    numbers = np.full(len(cells), np.nan)
    causes: dict[int, str] = {}
    known: dict[tuple[str, type], float] = {}
    for at, cell in enumerate(cells):
        if cell not in NO_VALUE:
            try:
                if (key := (cell, type(cell))) not in known:
                    known[key] = cell_value(cell, notation, column)
                numbers[at] = known[key]
            except ValueError as error:
                causes[at] = str(error)
                if len(causes) >= MOST_FAULTS:
                    break
    return numbers, causes


def _words(
    cells: Sequence[str], words: Sequence[str], required: bool
) -> tuple[NDArray[np.str_], dict[int, str]]:
    chosen: dict[str, str] = {}
    wrong: dict[str, str] = {}
    for cell in set(cells):
        try:
            chosen[cell] = chosen_word(cell, words)
            if required and not chosen[cell]:
                wrong[cell] = f"the cell is empty; use one of {', '.join(words)}"
        except ValueError as error:
            wrong[cell] = str(error)
        if len(wrong) >= MOST_FAULTS:
            break
    causes = {at: wrong[cell] for at, cell in enumerate(cells) if cell in wrong} if wrong else {}
    return np.array([chosen.get(cell, "") for cell in cells]), causes
