"""Whether each cell on the pages is its load, rounded down.

This reads the pages as format 1 lays them out, and shares nothing with the templates: it holds for
a document of any release, and it would catch a template that prints a wrong cell.
"""

import math
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, product

from loadspan.core.numbers import round_down
from loadspan.documents.content import Content
from loadspan.issuing.agreement import TOLERANCE
from loadspan.tables.results import LoadTable, Row

_MOST_COLUMNS = 21
_NUMBER = r"\d+(?:\.\d+)?"
_CELL = rf"(?:({_NUMBER})\n[a-z+]|–)\n"


@dataclass(frozen=True)
class _Grid:
    """One system's block. `values` goes by row, line and column, in the printed unit."""

    title: str
    across: str
    columns: Sequence[float]
    rows: Sequence[Row]
    values: Sequence[Sequence[Sequence[float | None]]]
    decimals: int


def _grids(table: LoadTable, content: Content) -> Iterator[_Grid]:
    settings = table.settings
    unit, decimals = settings.unit(content.project.product.kind), 2 if settings.load_unit == "kN" else 0
    for direction in settings.directions:
        rows = {
            n: [r for r in table.rows if (r.direction, r.system) == (direction, n)] for n in settings.systems
        }
        for spacing, system in product([None, *settings.spacings_m], settings.systems):
            title = f"{settings.name}, {direction}, system {system}" + (
                f", at {spacing:g} m" if spacing else ""
            )
            loads = [
                [
                    [c.q_allow and unit.show(c.q_allow) / (spacing or 1) for c in line.cells()]
                    for line in row.lines
                ]
                for row in rows[system]
            ]
            yield _Grid(title, "span", settings.spans_m, rows[system], loads, decimals)
        for system in settings.systems if settings.loads else ():
            spans = [
                [[f.cell.span_m if f else None for f in line] for line in row.greatest_spans]
                for row in rows[system]
            ]
            yield _Grid(
                f"{settings.name}, {direction}, system {system}",
                "load",
                settings.loads,
                rows[system],
                spans,
                2,
            )


def _is_printed(value: float | None, printed: str, decimals: int) -> bool:
    """A value that is within the tolerance of a round figure may have been rounded to either side of it."""
    if value is None or not printed:
        return value is None and not printed
    return printed in {
        f"{round_down(value * (1 + side * TOLERANCE), decimals):.{decimals}f}" for side in (-1, 1)
    }


def cell_differences(pages: Sequence[Sequence[str]], content: Content) -> Iterator[str]:
    texts = ["".join(f"{run.strip().replace(',', '.')}\n" for run in page if run.strip()) for page in pages]
    starts, text, at = list(accumulate(map(len, texts), initial=0)), "".join(texts), 0
    for grid in (grid for table in content.sheets for grid in _grids(table, content)):
        count = len(grid.columns)
        width = math.ceil(count / math.ceil(count / _MOST_COLUMNS))
        for first in range(0, count, width):
            columns = grid.columns[first : first + width]
            for number, (row, values) in enumerate(zip(grid.rows, grid.values, strict=True)):
                for line, cells in zip(row.lines, values, strict=True):
                    limit = f"L/{line.deflection_limit:g}" if line.deflection_limit else "no limit"
                    place = f"{grid.title}, {f'{row.size}, ' if row.size else ''}{row.t_nom:g} mm, {limit}"
                    pattern = rf"^(L/{_NUMBER}|[^\W\d]{{2,}}\.?)\n((?:{_CELL}){{{len(columns)}}})"
                    if not (found := re.compile(pattern, re.MULTILINE).search(text, at)):
                        yield f"{place}: this line is not on the pages"
                        return
                    page, before, at = (
                        bisect_right(starts, found.start()),
                        text[at : found.start()],
                        found.end(),
                    )
                    labels = [row.t_nom] if line is row.lines[0] else []
                    is_limit = found[1] == limit if line.deflection_limit else "/" not in found[1]
                    if not is_limit or not _has_labels(
                        before, labels, columns if labels and not number else ()
                    ):
                        yield f"page {page}: {place}: the line's thickness, limit or {grid.across}s are not as due"
                        return
                    printed = re.findall(_CELL, found[2])
                    for column, value, figure in zip(columns, cells[first:], printed, strict=False):
                        if not _is_printed(value, figure, grid.decimals):
                            due = (
                                "blank"
                                if value is None
                                else f"{round_down(value, grid.decimals):.{grid.decimals}f}"
                            )
                            cell = f"{place}, {grid.across} {column:g}"
                            yield f"page {page}: {cell}: printed {figure or 'blank'}, recomputed {due}"


def _has_labels(before: str, thickness: Sequence[float], columns: Sequence[float]) -> bool:
    """The runs before a line's limit end with the columns' heads, if it is the first, and the row's own labels."""
    runs = [re.fullmatch(rf"({_NUMBER})(?:\s†)?", run) for run in before.splitlines()[-len(columns) - 8 :]]
    numbers = [float(run[1]) if run else math.nan for run in runs]

    def holds(labels: Sequence[float]) -> bool:
        return any(
            all(
                math.isclose(a, b, rel_tol=1e-5, abs_tol=1e-3)
                for a, b in zip(numbers[start:], labels, strict=False)
            )
            for start in range(len(numbers) - len(labels) + 1)
        )

    return holds(columns) and holds(thickness)
