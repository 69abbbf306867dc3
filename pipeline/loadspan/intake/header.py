"""A specimen file's header, checked against what its reader needs."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass

from loadspan.core.errors import Fault, nearest
from loadspan.core.findings import Finding
from loadspan.core.units import KN, STANDARD, Unit, parse_unit
from loadspan.intake.columns import (
    ALWAYS_REQUIRED,
    ANY_RESULT,
    KNOWN_COLUMNS,
    NUMBER_COLUMNS,
    RESULT_COLUMNS,
    TEXT_COLUMNS,
    Heading,
    column_name,
    parse_heading,
)
from loadspan.intake.grid import Grid
from loadspan.rules.clauses import OWN_RULE


@dataclass(frozen=True)
class Needs:
    """`columns` gives the further columns required, from the result column and the columns present."""

    coating: float = 0.0
    result: str | None = None
    result_setting: str = "--result"
    columns: Callable[[str, Collection[str]], Collection[str]] = lambda result, present: ()


@dataclass(frozen=True)
class Header:
    names: tuple[str, ...]
    units: Mapping[str, Unit]  # of the columns of numbers, as written
    result: str
    required: frozenset[str]
    faults: tuple[Fault, ...]
    findings: tuple[Finding, ...]


def read_header(grid: Grid, needs: Needs) -> Header:
    headings = [parse_heading(cell or f"column {number}") for number, cell in enumerate(grid.header.cells, 1)]
    names = tuple(heading.name for heading in headings)
    faults: list[Fault] = []

    def fault(column: str | None, cause: str) -> None:
        faults.append(Fault(grid.file, cause, grid.header.line, column and f"column {column}"))

    try:
        result = _result_column(names, needs)
    except ValueError as error:
        result = ""
        fault(None, str(error))
    required = [*ALWAYS_REQUIRED, *filter(None, [result]), *needs.columns(result, names)]
    strangers = [name for name in names if name not in KNOWN_COLUMNS and name not in required]
    for name in required:
        if name not in names:
            similar = nearest(name, strangers, 0.7)
            fault(name, "this column is missing" + (f"; is '{similar}' meant for it?" if similar else ""))

    units: dict[str, Unit] = {}
    for position, heading in enumerate(headings):
        if heading.name in names[:position]:
            fault(heading.name, "this column is there twice")
        elif heading.name in NUMBER_COLUMNS or (
            heading.name in required and heading.name not in TEXT_COLUMNS
        ):
            try:
                units[heading.name] = _unit(heading, is_result=heading.name == result)
            except ValueError as error:
                fault(heading.name, str(error))
    findings = (*_near_misses(strangers, names), *_assumed_units(headings, units))
    return Header(names, units, result, frozenset(required), tuple(faults), findings)


def _result_column(names: Collection[str], needs: Needs) -> str:
    if needs.result is not None:
        chosen = column_name(needs.result)
        if chosen in KNOWN_COLUMNS and chosen not in (*RESULT_COLUMNS, "stiffness"):
            raise ValueError(f"{chosen} is not a test result; choose another with {needs.result_setting}")
        return chosen
    present = [name for name in RESULT_COLUMNS if name in names]
    if len(present) > 1:
        raise ValueError(
            f"there are several result columns ({', '.join(present)}); choose one with {needs.result_setting}"
        )
    if present:
        return present[0]
    if "stiffness" in names:
        return "stiffness"
    raise ValueError("the result column is missing: there must be F_max, M_max or R_obs")


def _unit(heading: Heading, is_result: bool) -> Unit:
    column = NUMBER_COLUMNS.get(heading.name, ANY_RESULT if is_result else None)
    if column is None:
        # A parameter of the user's own: no fit depends on its unit.
        return Unit(heading.unit or "", 1)
    if heading.unit is None:
        return STANDARD[column.dimensions[0]]
    return parse_unit(heading.unit, *column.dimensions)


def _near_misses(strangers: Collection[str], names: Collection[str]) -> Iterator[Finding]:
    absent = [name for name in KNOWN_COLUMNS if name not in names]
    for stranger in strangers:
        is_exclusion = "exclu" in stranger.lower() and "exclude" in absent
        if meant := "exclude" if is_exclusion else nearest(stranger, absent, 0.75):
            message = f"Column '{stranger}' is kept but not used. If it is {meant}, rename it."
            yield Finding("unknown-column", "warning", OWN_RULE, message)


def _assumed_units(headings: Collection[Heading], units: Mapping[str, Unit]) -> Iterator[Finding]:
    """Beside a load in daN, a bare F_dead or stiffness is more often in daN than in kN."""
    load = units.get("F_max")
    for heading in headings if load and load.size != KN.size else ():
        if heading.name in ("F_dead", "stiffness") and heading.unit is None and heading.name in units:
            message = (
                f"Column {heading.name} has no unit and is read in {units[heading.name].symbol}, "
                "although F_max is not in kN. Put its unit in the header."
            )
            yield Finding("unit-assumed", "warning", OWN_RULE, message)
