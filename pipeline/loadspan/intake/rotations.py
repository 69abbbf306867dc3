"""A specimen's moment–rotation file: a column `theta` and a column `M`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.core.units import KNM, Unit, parse_unit
from loadspan.intake.columns import parse_heading
from loadspan.intake.grid import Grid, Row, StatedForm, read_grid
from loadspan.intake.notation import NumberCells, notations

_ANGLES = {"rad": 1.0, "mrad": 1e-3, "deg": math.pi / 180, "°": math.pi / 180}
_NAMES = {"theta": "theta", "θ": "theta", "M": "M"}
_LARGEST_ROTATION = 1.0  # rad


@dataclass(frozen=True)
class RotationFile:
    """θ in rad and M in N·mm, for the whole width tested."""

    sha256: str
    theta: tuple[float, ...]
    M: tuple[float, ...]


def read_rotation(path: Path, decimal: str | None = None) -> RotationFile:
    grid = read_grid(path, StatedForm(decimal=decimal, columns=_NAMES))  # the names find the header
    width = len(grid.header.cells)
    if long := next((row for row in grid.rows if any(row.cells[width:])), None):
        raise _refusal(grid, "the row has more cells than the header; look for a decimal comma", long.line)
    rows = grid.rows
    has_units = bool(rows) and not any(map(str.isdigit, "".join(rows[0].cells)))
    units_row, rows = (rows[0], rows[1:]) if has_units else (None, rows)
    columns = {name: _column(grid, name, units_row, rows) for name in ("theta", "M")}
    if len(rows) < 2:
        raise _refusal(grid, "a moment–rotation curve needs two rows or more", grid.header.line)

    values: dict[str, list[float]] = {name: [] for name in columns}
    for name, notation in notations(columns, decimal, grid.delimiter).items():
        for row, cell in zip(rows, columns[name].cells, strict=True):
            try:
                values[name].append(notation.unit.read(notation.number(cell)))
                _check(name, values[name])
            except ValueError as error:
                raise _refusal(grid, str(error), row.line, name) from error
    return RotationFile(grid.sha256, tuple(values["theta"]), tuple(values["M"]))


def _refusal(grid: Grid, cause: str, line: int, column: str | None = None) -> InputError:
    return InputError(Fault(grid.file, cause, line, column and f"column {column}"))


def _cell(row: Row, position: int) -> str:
    return row.cells[position] if position < len(row.cells) else ""


def _column(grid: Grid, name: str, units_row: Row | None, rows: Sequence[Row]) -> NumberCells:
    headings = enumerate(parse_heading(cell, tuple(_NAMES)) for cell in grid.header.cells)
    found = [(position, each.unit) for position, each in headings if _NAMES.get(each.name) == name]
    if len(found) != 1:
        raise _refusal(grid, "this column must be there once", grid.header.line, name)
    ((position, in_heading),) = found
    below = _cell(units_row, position).strip("[]() -") if units_row else None
    try:
        first, *others = [_unit(name, each) for each in (in_heading, below) if each] or [_unit(name, "")]
        if any(each.size != first.size for each in others):
            raise ValueError("the column has two units; keep one")
    except ValueError as error:
        raise _refusal(grid, str(error), grid.header.line, name) from error
    bounds = (0.0, _LARGEST_ROTATION) if name == "theta" else None
    return NumberCells([_cell(row, position) for row in rows], first, bounds)


def _unit(name: str, symbol: str) -> Unit:
    if name == "M":
        return parse_unit(symbol, "moment") if symbol else KNM
    if size := _ANGLES.get(symbol.lower() or "rad"):
        return Unit(symbol, size)
    raise ValueError(f"unknown unit '{symbol}' for this value; use rad, mrad or deg")


def _check(name: str, so_far: Sequence[float]) -> None:
    if so_far[-1] < 0:
        raise ValueError("the value must not be negative")
    if name == "theta" and so_far[-1] > _LARGEST_ROTATION:
        raise ValueError("more than 1 rad is not plausible; for degrees, write theta [deg]")
    if name == "theta" and len(so_far) > 1 and so_far[-1] < so_far[-2]:
        raise ValueError("the rotation is less than in the row above")
