"""Rows of text to specimens, with every fault of the file reported at once."""

import re
from collections.abc import Iterator, Mapping, Sequence

from loadspan.core.errors import Fault, raise_faults, unknown
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief, settled
from loadspan.core.plausible import implausible
from loadspan.core.terms import FAILURE_MODES
from loadspan.core.units import STANDARD, Unit
from loadspan.intake.columns import KNOWN_COLUMNS, NumberColumn
from loadspan.intake.grid import Grid, Row
from loadspan.intake.header import Header, Needs, read_header
from loadspan.intake.numerals import decimal_mark, parse_number
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.intake.vocabulary import failure_mode
from loadspan.rules.clauses import OWN_RULE

_SUMMARY_NAME = re.compile(
    r"(mean|average|moyenne|mittelwert)\b.*|(avg|total|sum|min|max|st(an)?d\w*\W*dev\w*)\W*", re.I | re.S
)
_NOT_A_REASON = {"no", "non", "nein", "n", "false", "faux", "falsch", "0", "0.0", "-", "–", "none", "nan"}
_LARGEST, _SMALLEST = 1e15, 1e-9  # beyond any test, in N and mm; keeps the arithmetic finite


def read_specimens(grid: Grid, needs: Needs) -> SpecimenFile:
    header = read_header(grid, needs)
    rows, skipped = _without_summary(header.rows, header)
    faults = list(header.faults)
    if not rows:
        faults.append(Fault(grid.file, "the file is empty below its header: no specimens", grid.header.line))

    reader = _RowReader(grid.file, header, rows, needs, grid.form.decimal)
    specimens = [specimen for row in rows if (specimen := reader.read(row))]
    raise_faults([*faults, *reader.faults])
    shown = {name: STANDARD.get(unit.dimension, unit) for name, unit in header.units.items()}
    findings = (*grid.findings, *header.findings, *skipped)
    return SpecimenFile(grid.file, grid.sha256, header.result, shown, tuple(specimens), findings)


def _without_summary(rows: Sequence[Row], header: Header) -> tuple[list[Row], list[Finding]]:
    """A spreadsheet's row of means would count as one more, very regular, test."""
    kept, findings = [], []
    for row in rows:
        if _SUMMARY_NAME.fullmatch(name := _cells(row, header).get("specimen", "")):
            message = f"Line {row.line} ('{name}') is skipped as a summary. If it is a specimen, rename it."
            findings.append(Finding("summary-row", "warning", OWN_RULE, message))
        else:
            kept.append(row)
    return kept, findings


def _cells(row: Row, header: Header) -> dict[str, str]:
    return {name: row.cells[at] for name, at in header.positions.items() if at < len(row.cells)}


class _RowReader:
    def __init__(
        self, file: str, header: Header, rows: Sequence[Row], needs: Needs, mark: str | None
    ) -> None:
        self.faults: list[Fault] = []
        self._file = file
        self._header = header
        self._coating = needs.coating
        self._filled_from = needs.filled_from
        self._lines_by_name: dict[str, int] = {}
        self._mark = mark or decimal_mark(
            cell for row in rows for name, cell in _cells(row, header).items() if name in header.units
        )
        self._same_lengths = len(rows) > 1 and len({len(row.cells) for row in rows}) == 1

    def read(self, row: Row) -> Specimen | None:
        if not self._is_aligned(row):
            cause = (
                f"the row has {len(row.cells)} cells and the header {len(self._header.names)}; "
                "look for a missing cell, or a decimal comma in a file separated by commas"
            )
            self.faults.append(Fault(self._file, cause, row.line))
            return None
        cells = _cells(row, self._header)
        exclude = cells.get("exclude") or None
        causes = dict(self._text_faults(cells, row.line))
        values: dict[str, float] = {}
        for name, unit in self._header.units.items():
            # An excluded row may be an aborted test or a known slip: it only has to find its group.
            checked = not exclude or name == "t_nom"
            try:
                if cell := cells.get(name):
                    values[name] = self._value(name, cell, unit, checked)
                elif checked and name in self._header.required and not self._is_filled_later(name, cells):
                    causes[name] = "the cell is empty, but a number is required"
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
                if cell and name not in values and (name == "curve" or name not in KNOWN_COLUMNS)
            },
        )

    def _is_filled_later(self, name: str, cells: Mapping[str, str]) -> bool:
        source = self._filled_from.get(name, name)
        return source is None or bool(cells.get(source))

    def _is_aligned(self, row: Row) -> bool:
        names = self._header.names
        if len(row.cells) > len(names):
            return self._same_lengths and not any(row.cells[len(names) :])
        # Only remarks may be left off the end of a row.
        left_off = names[len(row.cells) :]
        return all(
            name == "exclude" or name not in (*KNOWN_COLUMNS, *self._header.units) for name in left_off
        )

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

    def _value(self, name: str, cell: str, unit: Unit, checked: bool) -> float:
        value = unit.read(parse_number(cell, self._mark))
        if value and not _SMALLEST < abs(value) < _LARGEST:
            raise ValueError(f"{cell} is not plausible; check the unit and the decimal mark")
        if unit.dimension == "length":
            value = settled(value)
        column = self._header.numbers.get(name)
        if checked and column is not None:
            _check_range(value, cell, column)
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


def _check_range(value: float, cell: str, column: NumberColumn) -> None:
    if value < 0 or (value == 0 and not column.may_be_zero):
        least = "must not be negative" if column.may_be_zero else "must be greater than zero"
        raise ValueError(f"the value {least}, but is {cell}")
    if column.bounds and (cause := implausible(value, column.bounds, STANDARD[column.dimensions[0]].symbol)):
        raise ValueError(cause)
