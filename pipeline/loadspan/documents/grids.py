"""The grids of the load tables as they are printed, in the order of the pages."""

from collections.abc import Iterator
from dataclasses import dataclass

from loadspan.core.numbers import round_down
from loadspan.core.terms import Direction
from loadspan.core.units import Unit
from loadspan.documents.content import Content
from loadspan.tables.results import Cell, LoadTable, Row


@dataclass(frozen=True)
class Entry:
    """`value` is rounded down. `is_last` marks a greatest span at which only the table's range ends."""

    value: float
    cell: Cell
    is_last: bool = False


@dataclass(frozen=True)
class Grid:
    """One table in one direction: its loads, the same over a spacing, or its greatest spans."""

    table: LoadTable
    direction: Direction
    unit: Unit
    spacing: float | None = None
    is_inverse: bool = False

    @property
    def load_decimals(self) -> int:
        return 2 if self.table.settings.load_unit == "kN" else 0

    @property
    def decimals(self) -> int:
        return 2 if self.is_inverse else self.load_decimals

    @property
    def columns(self) -> list[float]:
        return self.table.settings.loads if self.is_inverse else self.table.settings.spans_m

    def rows(self, system: int) -> list[Row]:
        return [row for row in self.table.rows if (row.direction, row.system) == (self.direction, system)]

    def entries(self, row: Row, line: int) -> list[Entry | None]:
        if self.is_inverse:
            return [
                Entry(round_down(found.cell.span_m, 2), found.cell, found.is_last) if found else None
                for found in row.greatest_spans[line]
            ]
        spacing, decimals = self.spacing or 1, self.decimals
        return [
            None
            if cell.q_allow is None
            else Entry(round_down(self.unit.show(cell.q_allow / spacing), decimals), cell)
            for cell in row.lines[line].cells()
        ]


def grids(content: Content) -> Iterator[Grid]:
    for table in content.sheets:
        unit = table.settings.unit(content.project.product.kind)
        for direction in table.settings.directions:
            yield Grid(table, direction, unit)
            yield from (Grid(table, direction, unit, spacing) for spacing in table.settings.spacings_m)
            if table.settings.loads:
                yield Grid(table, direction, unit, is_inverse=True)
