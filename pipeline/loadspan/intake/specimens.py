"""Rows of text to specimens, with every fault of the file reported at once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from loadspan.core.errors import Fault, InputError, raise_faults, unknown
from loadspan.core.numbers import brief, settled
from loadspan.core.plausible import implausible
from loadspan.core.terms import FAILURE_MODES
from loadspan.core.units import STANDARD
from loadspan.intake.columns import KNOWN_COLUMNS, NumberColumn
from loadspan.intake.grid import MOST_ROWS, Grid, Row, too_many_rows
from loadspan.intake.header import Header, Needs, read_header
from loadspan.intake.notation import Notation, NumberCells, notations
from loadspan.intake.numerals import Stored
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.intake.skipping import specimen_rows
from loadspan.intake.suspicions import repeats_beside_faults, suspicions
from loadspan.intake.vocabulary import failure_mode

NO_VALUE = {"", "-", "–", "—", "n/a", "N/A", "NA", "n.a.", "n.d.", "k.A."}
_NOT_A_REASON = {
    *(each.lower() for each in NO_VALUE if each),
    *("no", "non", "nein", "n", "false", "faux", "falsch", "0", "0.0", "none", "nan", "null", "ok", "keep"),
}
LARGEST, SMALLEST = 1e15, 1e-9  # beyond any test, in N and mm; keeps the arithmetic finite
MOST_FAULTS = 100


def read_specimens(grid: Grid, needs: Needs) -> SpecimenFile:
    header = read_header(grid, needs)
    rows, skipped = specimen_rows(grid, header)
    if len(rows) > MOST_ROWS:
        raise InputError(too_many_rows(grid.file, rows[MOST_ROWS].line))
    faults = list(header.faults)
    if not rows:
        faults.append(Fault(grid.file, "the file is empty below its header: no specimens", grid.header.line))

    reader = _RowReader(grid, header, rows, needs)
    specimens = []
    for row in rows:
        if len(reader.faults) >= MOST_FAULTS:
            reader.faults.append(Fault(grid.file, "too many faults; the rest is not checked", row.line))
            break
        if specimen := reader.read(row):
            specimens.append(specimen)
    if faults := [*faults, *reader.faults]:
        raise_faults([*faults, *repeats_beside_faults(grid.file, specimens, header.result)])
    shown = {name: STANDARD.get(unit.dimension, unit) for name, unit in header.units.items()}
    findings = (*grid.findings, *header.findings, *skipped, *suspicions(specimens, header))
    return SpecimenFile(grid.file, grid.sha256, header.result, shown, tuple(specimens), findings)


def _notations(grid: Grid, header: Header, rows: Sequence[Row]) -> dict[str, Notation]:
    columns = {}
    for name, unit in header.units.items():
        if (position := header.positions.get(name)) is not None:
            cells = (row.cells[position] for row in rows if position < len(row.cells))
            texts = dict.fromkeys(cell for cell in cells if not isinstance(cell, Stored))
            column = header.numbers.get(name)
            columns[name] = NumberCells(texts, unit, column.bounds if column else None)
    return notations(columns, grid.form.decimal, grid.delimiter)


def misaligned(file: str, row: Row, header: Header) -> Fault:
    cause = (
        f"the row has {len(row.cells)} cells and the header {len(header.names)}; "
        "look for a missing cell, or a decimal comma in a file separated by commas"
    )
    return Fault(file, cause, row.line)


class _RowReader:
    def __init__(self, grid: Grid, header: Header, rows: Sequence[Row], needs: Needs) -> None:
        self.faults: list[Fault] = []
        self._file = grid.file
        self._grid = grid
        self._header = header
        self._coating = needs.coating
        self._filled_from = needs.filled_from
        self._lines_by_name: dict[str, int] = {}
        self._notations = _notations(grid, header, rows)
        self._values: dict[tuple[str, type], dict[str, float]] = defaultdict(dict)  # most cells recur
        lengths = {len(row.cells) for row in rows}
        self._shortest = min(lengths, default=0)
        self._same_lengths = len(rows) > 1 and len(lengths) == 1

    def read(self, row: Row) -> Specimen | None:
        if not self._is_aligned(row):
            self.faults.append(misaligned(self._file, row, self._header))
            return None
        cells = self._header.cells(row)
        if cells.get("failure_mode") in NO_VALUE:
            del cells["failure_mode"]
        exclude = cells.get("exclude") or None
        causes = dict([*self._text_faults(cells, row.line), *self._split_numbers(row)])
        values: dict[str, float] = {}
        for name in self._header.units:
            # An excluded row may be an aborted test or a known slip: it only has to find its group.
            checked = not exclude or name == "t_nom"
            try:
                if (cell := cells.get(name, "")) not in NO_VALUE:
                    values[name] = self._value(name, cell, checked)
                elif checked and name in self._header.required and not self._is_filled_later(name, cells):
                    causes[name] = f"the cell is {repr(cell) if cell else 'empty'}, but a number is required"
            except ValueError as error:
                causes[name] = str(error)
        causes |= self._contradictions(values if not exclude else {"t_nom": values.get("t_nom")})
        self.faults += (
            Fault(self._file, cause, row.line, f"column {name}") for name, cause in causes.items()
        )
        return Specimen(
            name=cells.get("specimen", ""),
            line=row.line,
            values=values,
            failure_mode=failure_mode(cells.get("failure_mode", "")),
            group=cells.get("group") or None,
            exclude=exclude,
            other={
                name: cell
                for name, cell in cells.items()
                if cell and name not in self._header.units and (name == "curve" or name not in KNOWN_COLUMNS)
            },
        )

    def _is_filled_later(self, name: str, cells: Mapping[str, str]) -> bool:
        source = self._filled_from.get(name, name)
        return source is None or cells.get(source, "") not in NO_VALUE

    def _is_aligned(self, row: Row) -> bool:
        names = self._header.names
        if len(row.cells) > len(names):
            return self._same_lengths and not any(row.cells[len(names) :])
        # Only remarks may be left off the end of a row.
        left_off = names[len(row.cells) :]
        return all(
            name == "exclude" or name not in (*KNOWN_COLUMNS, *self._header.units) for name in left_off
        )

    def _split_numbers(self, row: Row) -> Iterator[tuple[str, str]]:
        """In a file separated by commas, 3,24 may spill into a column that the other rows leave off."""
        if self._grid.delimiter != ",":
            return
        names, headings = self._header.names, self._grid.header.cells
        for position in range(1, min(len(row.cells), len(names))):
            if position >= self._shortest or not headings[position]:
                whole, decimals = row.cells[position - 1 : position + 1]
                if names[position - 1] in self._header.units and whole.isdigit() and decimals.isdigit():
                    cause = f"'{whole},{decimals}' looks like a decimal comma in a file separated by commas"
                    yield names[position - 1], cause

    def _text_faults(self, cells: Mapping[str, str], line: int) -> Iterator[tuple[str, str]]:
        name = cells.get("specimen")
        if name == "":
            yield "specimen", "the specimen has no name"
        elif name and (first := self._lines_by_name.setdefault(name, line)) != line:
            yield "specimen", f"duplicate specimen: '{name}' is already on line {first}"
        if (mode := cells.get("failure_mode")) and failure_mode(mode) is None:
            yield "failure_mode", unknown("failure mode", mode, FAILURE_MODES)
        if (reason := cells.get("exclude", "")).lower() in _NOT_A_REASON:
            yield "exclude", f"'{reason}' is not a reason; leave the cell empty to keep the specimen"

    def _value(self, name: str, cell: str, checked: bool) -> float:
        known = self._values[name, type(cell)]
        if cell in known:
            return known[cell]
        column = self._header.numbers.get(name) if checked else None
        value = cell_value(cell, self._notations[name], column)
        if column is not None:
            known[cell] = value
        return value

    def _contradictions(self, values: Mapping[str, float | None]) -> dict[str, str]:
        causes = {}
        t_nom, t_obs = values.get("t_nom"), values.get("t_obs")
        if t_nom and t_nom <= 2 * self._coating:
            causes["t_nom"] = f"a coating of {brief(self._coating)} mm is half of {brief(t_nom)} mm or more"
        if t_nom and t_obs and not 0.5 <= t_obs / t_nom <= 2:
            causes["t_obs"] = (
                f"{brief(t_obs)} mm is not plausible beside t_nom = {brief(t_nom)} mm; "
                "check the unit and the decimal mark"
            )
        F_max, F_dead = values.get("F_max"), values.get("F_dead")
        if F_max and F_dead and F_dead > F_max:
            causes["F_dead"] = "the rig weighs more than the failure load; without a unit, F_dead is in kN"
        span, distance = values.get("span"), values.get("load_distance")
        if span and distance and distance >= span:
            causes["load_distance"] = f"{brief(distance)} mm is not within the span of {brief(span)} mm"
        return causes


def cell_value(cell: str, notation: Notation, column: NumberColumn | None) -> float:
    """In N and mm. Raises ValueError with the cause."""
    number = notation.number(cell)
    value = notation.unit.read(number)
    if value and not SMALLEST < abs(value) < LARGEST:
        raise ValueError(f"{cell} is not plausible; check the unit and the decimal mark")
    if notation.unit.dimension == "length":
        value = settled(value)
    if column is not None:
        _check_range(value, number, cell, column)
    return value


def _check_range(value: float, number: float, cell: str, column: NumberColumn) -> None:
    if not column.signed and (value < 0 or (value == 0 and not column.may_be_zero)):
        least = "must not be negative" if column.may_be_zero else "must be greater than zero"
        raise ValueError(f"the value {least}, but is {cell}")
    symbol = STANDARD[column.dimensions[0]].symbol if column.bounds else ""
    if column.bounds and (cause := implausible(value, column.bounds, symbol, number)):
        raise ValueError(cause)
