"""The inverse table: the greatest span for each load, to the centimetre, within the table's range of spans."""

import math
from collections.abc import Iterator, Sequence

from loadspan.core.numbers import at_most
from loadspan.tables.reading import steps_m
from loadspan.tables.results import Cell, GreatestSpan, Row

_PER_METRE = 100


def _carries(cell: Cell, load: float) -> bool:
    return cell.q_allow is not None and at_most(load, cell.q_allow)


def _cells_to_pass(row: Row) -> Iterator[list[Cell]]:
    """For each line, its cells from the first filled one on, and those on both sides of each step in its loads."""
    assert row.problem
    spans = row.lines[0].spans_m
    sides = {(round(step * _PER_METRE) + cm) / _PER_METRE for step in steps_m(row) for cm in (-1, 0, 1)}
    between = sorted(span for span in sides if spans[0] < span < spans[-1])
    at_steps = row.problem.solve(between) if between else None
    for number, line in enumerate(row.lines):
        cells = {cell.span_m: cell for cell in line.cells()}
        first = next((span for span, cell in cells.items() if cell.q_uls is not None), math.inf)
        if at_steps:
            cells = {cell.span_m: cell for cell in at_steps.lines[number].cells()} | cells
        yield [cells[span] for span in sorted(cells) if span >= first]


def greatest_spans(row: Row, loads: Sequence[float]) -> tuple[tuple[GreatestSpan | None, ...], ...]:
    """Each is found by halving before the first span that fails, so it is a cell of the direct table too."""
    assert row.problem
    if not loads:
        return ((),) * len(row.lines)
    found: dict[tuple[int, int], Cell] = {}
    too_long: dict[tuple[int, int], int] = {}  # in cm
    for number, cells in enumerate(_cells_to_pass(row)):
        for column, load in enumerate(loads):
            failing = next(
                (index for index, cell in enumerate(cells) if not _carries(cell, load)), len(cells)
            )
            if failing:
                found[number, column] = cells[failing - 1]
            if 0 < failing < len(cells):
                too_long[number, column] = math.ceil(cells[failing].span_m * _PER_METRE - 1e-6)

    def middles() -> dict[tuple[int, int], int]:
        lows = {key: math.floor(found[key].span_m * _PER_METRE + 1e-6) for key in too_long}
        return {key: (low + too_long[key]) // 2 for key, low in lows.items() if too_long[key] - low > 1}

    while trials := middles():
        spans = sorted(set(trials.values()))
        lines = [
            dict(zip(spans, line.cells(), strict=True))
            for line in row.problem.solve([cm / _PER_METRE for cm in spans]).lines
        ]
        for (number, column), cm in trials.items():
            if _carries(cell := lines[number][cm], loads[column]):
                found[number, column] = cell
            else:
                too_long[number, column] = cm
    return tuple(
        tuple(
            GreatestSpan(found[number, column], (number, column) not in too_long)
            if (number, column) in found
            else None
            for column in range(len(loads))
        )
        for number in range(len(row.lines))
    )
