"""Whether each cell on the pages is its load, rounded down.

This reads the pages as format 1 lays them out, and takes no layout from the templates: it holds for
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
from loadspan.documents.html import shared_words
from loadspan.issuing.agreement import TOLERANCE
from loadspan.tables.results import LoadTable, Row

_MOST_COLUMNS = 21
_MOST_ROW_LABELS = 8  # runs between the columns' heads and the first limit
# The pages are searched with a run on each line. A cell is a figure and its mark, or a dash.
_NUMBER = r"\d+(?:\.\d+)?"
_LIMIT = rf"(L/{_NUMBER}|[^\W\d]{{2,}}\.?)\n"
_CELL = rf"(?:({_NUMBER})\n[a-z+]|–)\n"

Figures = Sequence[float | None]


@dataclass(frozen=True)
class _Grid:
    """One system in one direction. Each row comes with the figures of its lines, in the printed unit."""

    title: str
    across: str
    columns: Sequence[float]
    rows: Sequence[tuple[Row, Sequence[Figures]]]
    decimals: int


@dataclass(frozen=True)
class _Line:
    """As much of a line as stands in one block."""

    grid: _Grid
    row: Row
    limit: float | None
    columns: Sequence[float]
    figures: Figures
    opens_row: bool
    opens_block: bool

    @property
    def limit_name(self) -> str:
        return f"L/{self.limit:g}" if self.limit else "no limit"

    def __str__(self) -> str:
        parts = self.grid.title, self.row.size, f"{self.row.t_nom:g} mm", self.limit_name
        return ", ".join(filter(None, parts))


def _grids(table: LoadTable, content: Content) -> Iterator[_Grid]:
    """In the order of the pages."""
    settings = table.settings
    unit, decimals = settings.unit(content.project.product.kind), 2 if settings.load_unit == "kN" else 0

    def loads(row: Row, spacing: float) -> list[Figures]:
        return [[c.q_allow and unit.show(c.q_allow) / spacing for c in line.cells()] for line in row.lines]

    def spans(row: Row) -> list[Figures]:
        return [[found.cell.span_m if found else None for found in line] for line in row.greatest_spans]

    for direction in settings.directions:
        systems = {
            f"{settings.name}, {direction}, system {system}": [
                row for row in table.rows if (row.direction, row.system) == (direction, system)
            ]
            for system in settings.systems
        }
        for spacing, (title, rows) in product([None, *settings.spacings_m], systems.items()):
            title += f", at {spacing:g} m" if spacing else ""
            figures = [(row, loads(row, spacing or 1)) for row in rows]
            yield _Grid(title, "span", settings.spans_m, figures, decimals)
        for title, rows in systems.items() if settings.loads else ():
            yield _Grid(title, "load", settings.loads, [(row, spans(row)) for row in rows], 2)


def _lines(grid: _Grid) -> Iterator[_Line]:
    """A wide grid is printed as blocks of equal width."""
    count = len(grid.columns)
    width = math.ceil(count / math.ceil(count / _MOST_COLUMNS))
    for block in (slice(first, first + width) for first in range(0, count, width)):
        for row_number, (row, figures) in enumerate(grid.rows):
            for number, line in enumerate(row.lines):
                cells = grid.columns[block], figures[number][block]
                yield _Line(grid, row, line.deflection_limit, *cells, number == 0, number == row_number == 0)


def cell_differences(pages: Sequence[Sequence[str]], content: Content) -> Iterator[str]:
    texts = ["".join(f"{run.strip().replace(',', '.')}\n" for run in page if run.strip()) for page in pages]
    starts, text, at = list(accumulate(map(len, texts), initial=0)), "".join(texts), 0
    for line in (
        line for table in content.sheets for grid in _grids(table, content) for line in _lines(grid)
    ):
        pattern = re.compile(rf"^{_LIMIT}((?:{_CELL}){{{len(line.columns)}}})", re.MULTILINE)
        if not (found := pattern.search(text, at)):
            yield f"{line}: this line is not on the pages"
            return
        page = bisect_right(starts, found.start())
        before, at = text[max(at, starts[page - 1]) : found.start()].splitlines(), found.end()
        if not _has_labels(line, before, found[1]):
            yield f"page {page}: {line}: the line's thickness, limit or {line.grid.across}s are not as due"
            return
        if line.opens_block and (heading := _wrong_heading(line.row, before, content.project.language)):
            yield f'page {page}: {line.grid.title}: it is headed "{heading}"'
        yield from (
            f"page {page}: {line}, {each}" for each in _wrong_figures(line, re.findall(_CELL, found[2]))
        )


def _has_labels(line: _Line, before: Sequence[str], limit: str) -> bool:
    """`before` has the page's runs since the last line. They end with the columns' heads and the row's labels."""
    runs = before[-len(line.columns) - _MOST_ROW_LABELS :]
    matches = (re.fullmatch(rf"({_NUMBER})(?:\s†)?", run) for run in runs)
    numbers = [float(match[1]) if match else math.nan for match in matches]
    return (
        (limit == line.limit_name if line.limit else "/" not in limit)
        and (not line.opens_row or _holds(numbers, [line.row.t_nom]))
        and (not line.opens_block or _holds(numbers, line.columns))
    )


def _holds(numbers: Sequence[float], labels: Sequence[float]) -> bool:
    return any(
        all(
            math.isclose(numbers[start + at], label, rel_tol=1e-5, abs_tol=1e-3)
            for at, label in enumerate(labels)
        )
        for start in range(len(numbers) - len(labels) + 1)
    )


def _wrong_heading(row: Row, before: Sequence[str], language: str) -> str | None:
    """This version's name for another direction or system. Names that it does not know may be another version's."""
    words = shared_words(language)
    others = [
        str(name)
        for names, own in ((words.directions, row.direction), (words.systems, row.system))
        for key, name in names.items()
        if key != own
    ]
    return next(
        (name for name in others for run in before if re.match(rf"{re.escape(name)}\s*(?:[:.·]|$)", run)),
        None,
    )


def _wrong_figures(line: _Line, printed: Sequence[str]) -> Iterator[str]:
    """A value that is within the tolerance of a round figure may have been rounded to either side of it."""
    decimals = line.grid.decimals

    def shown(value: float | None, factor: float = 1) -> str:
        return "blank" if value is None else f"{round_down(value * factor, decimals):.{decimals}f}"

    for column, value, figure in zip(
        line.columns, line.figures, (each or "blank" for each in printed), strict=True
    ):
        if figure not in (shown(value, 1 - TOLERANCE), shown(value, 1 + TOLERANCE)):
            yield f"{line.grid.across} {column:g}: printed {figure}, recomputed {shown(value)}"
