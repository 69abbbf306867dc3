"""A specimen file's header, checked against what its reader needs."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from loadspan.core.errors import Fault, nearest
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.units import KN, STANDARD, Unit, is_unit, parse_unit
from loadspan.intake.columns import (
    ALWAYS_REQUIRED,
    ANY_RESULT,
    KNOWN_COLUMNS,
    NUMBER_COLUMNS,
    RESULT_COLUMNS,
    TEXT_COLUMNS,
    NumberColumn,
    column_name,
    plain,
)
from loadspan.intake.grid import Grid, Row, setting
from loadspan.intake.naming import Column, name_columns
from loadspan.rules.clauses import OWN_RULE


@dataclass(frozen=True)
class Needs:
    """What the caller needs of a specimen file.

    `columns` gives the further columns required, from the result column and the columns present.
    `numbers` and `texts` are further columns that the caller knows; they are optional unless `columns` names
    them, and land in `Specimen.values` and `Specimen.other`. `result` may be one of `numbers`.
    `filled_from` names the columns that the caller fills in afterwards, each with the column that it fills them
    from: with `{"F_max": "curve"}`, F_max may be absent if there is a column `curve`, and empty in a row
    that has a curve. With None for the source it may always be. `SpecimenFile.units` has every required column.
    Without `has_result` no result column is looked for, and `SpecimenFile.result` is "".
    `always` are the columns required of every file.
    """

    coating: float = 0.0
    result: str | None = None
    result_setting: str = "--result"
    columns: Callable[[str, Collection[str]], Collection[str]] = lambda result, present: ()
    numbers: Mapping[str, NumberColumn] = field(default_factory=dict)
    texts: Collection[str] = ()
    filled_from: Mapping[str, str | None] = field(default_factory=dict)
    has_result: bool = True
    always: Collection[str] = ALWAYS_REQUIRED


@dataclass(frozen=True)
class Header:
    names: tuple[str, ...]  # of the file's cells, in order
    positions: Mapping[str, int]
    guessed: Mapping[str, str]  # the headings of the columns that were known by a usual name
    numbers: Mapping[str, NumberColumn]
    units: Mapping[str, Unit]  # of the columns of numbers, as written
    result: str
    required: frozenset[str]
    rows: tuple[Row, ...]  # below the header and its row of units
    faults: tuple[Fault, ...]
    findings: tuple[Finding, ...]

    def cells(self, row: Row) -> dict[str, str]:
        cells, length = row.cells, len(row.cells)
        return {name: cells[position] for name, position in self.positions.items() if position < length}


def read_header(grid: Grid, needs: Needs) -> Header:
    further = (*needs.numbers, *needs.texts)
    naming = name_columns(grid, further)
    columns, faults = naming.columns, list(naming.faults)
    names = [each.name for each in columns]
    fillable = [name for name, source in needs.filled_from.items() if source is None or source in names]

    def fault(column: str | None, cause: str, line: int = grid.header.line) -> None:
        faults.append(Fault(grid.file, cause, line, column and f"column {column}"))

    try:
        result = _result_column(columns, fillable, needs) if needs.has_result else ""
    except ValueError as error:
        result = ""
        fault(None, str(error))
    required = [*needs.always, *filter(None, [result]), *needs.columns(result, names)]
    strangers = [name for name in names if name not in (*KNOWN_COLUMNS, *further, *required)]
    for name in required:
        if name not in (*names, *fillable):
            similar = nearest(name, strangers, 0.7)
            hint = (
                f"is '{similar}' meant for it?" if similar else f"add it, or map it with {setting('columns')}"
            )
            fault(name, f"this column is missing; {hint}")

    numbers = {**({result: ANY_RESULT} if result else {}), **NUMBER_COLUMNS, **needs.numbers}
    numeric = {*numbers, *required}.difference(TEXT_COLUMNS, needs.texts)
    units_row = _units_row(grid, [each for each in columns if each.name in numeric])
    firsts: dict[str, Column] = {}
    units: dict[str, Unit] = {}
    bare = []
    for each in columns:
        if (first := firsts.setdefault(each.name, each)) is not each:
            if each.name not in strangers:
                both = f", as '{first.written}' and '{each.written}'; choose one with {setting('columns')}"
                fault(each.name, f"this column is there twice{both if each.is_guessed else ''}")
        elif each.name in numeric:
            below = _unit_cell(units_row, each) if units_row else None
            symbols = [symbol for symbol in (each.unit, each.mapped_unit, below) if symbol]
            bare += [] if symbols else [each.name]
            try:
                units[each.name] = _unit(symbols, numbers.get(each.name))
            except ValueError as error:
                fault(each.name, str(error), (units_row if units_row and below else grid.header).line)
    for name in required:
        if name in fillable and name in numbers and name not in names:
            units[name] = STANDARD[numbers[name].dimensions[0]]

    return Header(
        names=tuple(names[: len(grid.header.cells)]),
        positions={name: each.position for name, each in firsts.items()},
        guessed={each.name: each.written for each in columns if each.is_guessed},
        numbers=numbers,
        units=units,
        result=result,
        required=frozenset(required),
        rows=tuple(row for row in grid.rows if row is not units_row),
        faults=tuple(faults),
        findings=(
            *naming.findings,
            *_near_misses(strangers, names, KNOWN_COLUMNS if needs.always else further),
            *_assumed_units(bare, units),
            *_units_in_titles(grid.titles, bare, units),
        ),
    )


def _result_column(columns: Sequence[Column], fillable: Collection[str], needs: Needs) -> str:
    names = [each.name for each in columns]
    if needs.result is not None:
        chosen = column_name(needs.result, needs.numbers)
        if chosen not in names:
            chosen = next((each.name for each in columns if plain(each.written) == plain(chosen)), chosen)
        if chosen in KNOWN_COLUMNS and chosen not in (*RESULT_COLUMNS, "stiffness", *needs.numbers):
            raise ValueError(f"{chosen} is not a test result; choose another with {needs.result_setting}")
        return chosen
    present = [name for name in RESULT_COLUMNS if name in names]
    if len(present) > 1:
        raise ValueError(
            f"there are several result columns ({', '.join(present)}); choose one with {needs.result_setting}"
        )
    if present := present or [name for name in RESULT_COLUMNS if name in fillable]:
        return present[0]
    if "stiffness" in names:
        return "stiffness"
    raise ValueError(
        f"the result column is missing: there must be F_max, M_max or R_obs; map yours with {setting('columns')}"
    )


def _unit_cell(row: Row, column: Column) -> str | None:
    cell = row.cells[column.position] if column.position < len(row.cells) else ""
    return re.sub(r"^(in|en) ", "", cell.strip("[]() ")).strip("-–—/") or None


def _units_row(grid: Grid, numeric: Sequence[Column]) -> Row | None:
    """The row next to the header that has units, and no number, in the columns of numbers."""
    for row in (*grid.rows[:1], *grid.titles[-1:]):
        cells = [cell for each in numeric if (cell := _unit_cell(row, each))]
        if (
            cells
            and 2 * sum(map(is_unit, cells)) >= len(cells)
            and not any(cell[0].isdigit() for cell in cells)
        ):
            return row
    return None


def _unit(symbols: Sequence[str], column: NumberColumn | None) -> Unit:
    if column is None:
        # A parameter of the user's own: no fit depends on its unit.
        return Unit(symbols[0] if symbols else "", 1)
    if not symbols:
        return STANDARD[column.dimensions[0]]
    first, *others = (parse_unit(symbol, *column.dimensions) for symbol in symbols)
    for other in others:
        if not first.is_same(other):
            raise ValueError(f"the column has two units, {first.symbol} and {other.symbol}; keep one")
    return first


def _near_misses(
    strangers: Collection[str], names: Collection[str], known: Collection[str]
) -> Iterator[Finding]:
    absent = [name for name in known if name not in names]
    for stranger in strangers:
        is_exclusion = "exclu" in stranger.lower() and "exclude" in absent
        if meant := "exclude" if is_exclusion else nearest(stranger, absent, 0.75):
            message = phrase(
                "Column '{stranger}' is kept but not used. If it is {meant}, rename it.",
                stranger=stranger,
                meant=meant,
            )
            yield Finding("unknown-column", "warning", OWN_RULE, message)


def _unit_assumed(name: str, unit: Unit, although: Phrase) -> Finding:
    symbol = unit.symbol or phrase("kN or kN·m")
    message = phrase(
        "Column {name} has no unit and is read in {symbol}, although {although}. Put its unit in the header.",
        name=name,
        symbol=symbol,
        although=although,
    )
    return Finding("unit-assumed", "warning", OWN_RULE, message)


def _assumed_units(bare: Collection[str], units: Mapping[str, Unit]) -> Iterator[Finding]:
    """Beside a load in daN, a bare F_dead or stiffness is more often in daN than in kN."""
    load = units.get("F_max")
    for name in ("F_dead", "stiffness") if load and load.size != KN.size else ():
        if name in bare:
            yield _unit_assumed(name, units[name], phrase("F_max is not in kN"))


def _units_in_titles(
    titles: Sequence[Row], bare: Collection[str], units: Mapping[str, Unit]
) -> Iterator[Finding]:
    """A title such as "Loads in daN" is not taken for a unit, but must not pass in silence."""
    pattern = r"(?:\b(?:in|en) |[\[(:=] ?)((?:N|daN|kgf?|lbf?|lbs|kips?)(?:[ .·-]?(?:mm|m|in|ft))?)(?![\w/°])"
    for row in titles:
        if match := re.search(pattern, " ".join(row.cells)):
            for name in RESULT_COLUMNS:
                if name in bare:
                    yield _unit_assumed(
                        name,
                        units[name],
                        phrase("line {line} speaks of {unit}", line=row.line, unit=match[1]),
                    )
            return
