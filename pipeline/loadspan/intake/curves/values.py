"""A block's cells as numbers."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from loadspan.core.arrays import Indices, Vector
from loadspan.core.errors import Fault, InputError
from loadspan.intake.curves.blocks import Block
from loadspan.intake.curves.cells import NO_READING, find_decimal, is_number, number, split
from loadspan.intake.curves.layout import Layout, Run
from loadspan.intake.curves.names import Heading
from loadspan.intake.curves.text import decoded

_CELLS_AT_ONCE = 400_000
_SAMPLED_CELLS = 600
_UNUSED = -1e6  # what loggers write for a channel with nothing connected
_OVERFLOW = 1e15


@dataclass(frozen=True, eq=False)
class Channel:
    """`values` are as written, and NaN where there is no reading. `fault` is its first unreadable cell."""

    position: int
    heading: Heading
    values: Vector
    fault: Fault | None = None

    @cached_property
    def travel(self) -> float:
        """The range of its values; 0 for a dead channel."""
        return float(np.nan_to_num(np.fmax.reduce(self.values) - np.fmin.reduce(self.values)))


@dataclass(frozen=True, eq=False)
class Table:
    header_line: int | None
    lines: Indices
    channels: tuple[Channel, ...]
    skipped: tuple[int, ...]  # line numbers


def decimal_of(layout: Layout, blocks: list[Block]) -> str:
    block = max(blocks, key=lambda each: each.rows)
    indices = _indices(block.runs)
    count = max(10, _SAMPLED_CELLS // len(block.headings))
    sample = indices[:: 1 + len(indices) // count].tolist()
    for mark in ".,".replace(layout.delimiter, ""):  # a long rest at zero shows no mark
        if (at := layout.rows.content.find(mark.encode(), layout.rows.starts[indices[0]])) >= 0:
            sample += indices[indices.searchsorted(layout.rows.index_at(at)) :][:20].tolist()
    rows = {index: split(layout.rows.text(index), layout.delimiter) for index in sample}
    try:
        return find_decimal((cell for cells in rows.values() for cell in cells), layout.delimiter)
    except ValueError as error:
        line = next(index + 1 for index, cells in rows.items() if str(error) in cells)
        cause = (
            f"'{error}' is ambiguous: no number shows whether its mark is for decimals or thousands; "
            "state the decimal mark with --decimal (curve_decimal in a series)"
        )
        raise InputError(Fault(layout.file, cause, line)) from error


def read_table(layout: Layout, block: Block, decimal: str) -> Table:
    indices, count = _indices(block.runs), len(block.headings)
    columns = np.full((count, len(indices)), np.nan)
    faults: dict[int, Fault] = {}
    done = 0
    for width, text, rows in _pieces(layout, block.runs):
        lines = indices[done : done + rows] + 1
        frame = _parse(text, width, rows, layout, decimal, int(lines[0]))
        for position in range(width):
            cells = frame[position]
            if position == count:  # beyond an empty column or a label, numbers are notes beside the table
                _check_unnamed(cells, lines, block, layout)
                break
            if cells.dtype.kind in "fiu":
                columns[position, done : done + rows] = cells.to_numpy(float)
            elif position not in faults:
                columns[position, done : done + rows], bad = _one_by_one(cells, decimal)
                if bad is not None:
                    cause = (
                        f"'{_text(cells.iloc[bad])[:40]}' is not a number with the decimal mark '{decimal}'"
                    )
                    column = f"column {block.headings[position].name.removeprefix('column ')}"
                    faults[position] = Fault(layout.file, cause, int(lines[bad]), column)
        done += rows
    for values in columns:
        values[(values == _UNUSED) | (np.abs(values) > _OVERFLOW)] = np.nan
    channels = (Channel(n + 1, each, columns[n], faults.get(n)) for n, each in enumerate(block.headings))
    return Table(block.header_line, indices + 1, tuple(channels), tuple(sorted(n + 1 for n in block.skipped)))


def _indices(runs: list[Run]) -> Indices:
    starts, sizes = np.array([run.start for run in runs]), np.array([run.stop - run.start for run in runs])
    return np.asarray(np.arange(sizes.sum()) + np.repeat(starts - np.cumsum(sizes) + sizes, sizes))


def _pieces(layout: Layout, runs: list[Run]) -> Iterator[tuple[int, bytes, int]]:
    """The greatest width, the text and the number of rows, in portions that keep memory small."""
    width = max(run.width for run in runs)
    most = max(1, _CELLS_AT_ONCE // width)
    parts, rows = [], 0
    for run in runs:
        for start in range(run.start, run.stop, most):
            stop = min(start + most, run.stop)
            parts.append(layout.rows.between(start, stop))
            if (rows := rows + stop - start) >= most:
                yield width, b"".join(parts), rows
                parts, rows = [], 0
    if parts:
        yield width, b"".join(parts), rows


def _parse(text: bytes, width: int, rows: int, layout: Layout, decimal: str, line: int) -> pd.DataFrame:
    # pandas takes its width from the first row, so it is given a full one.
    ruler = layout.delimiter.join("0" * width).encode() + b"\n"
    try:
        frame = pd.read_csv(
            io.BytesIO(ruler + text),
            sep=layout.delimiter,
            decimal=decimal,
            header=None,
            na_values=list(NO_READING),
            keep_default_na=False,
            skipinitialspace=True,
            skip_blank_lines=False,
            encoding_errors="surrogateescape",
            low_memory=False,
        )
        if len(frame) == rows + 1:
            return frame.iloc[1:]
    except (ValueError, OverflowError):
        pass
    odd = next((n for n, row in enumerate(text.split(b"\n")) if row.count(b'"') % 2), 0)
    raise InputError(
        Fault(layout.file, "the rows from here on are not a table; check the quotation marks", line + odd)
    )


def _one_by_one(cells: "pd.Series[str]", decimal: str) -> tuple[Vector, int | None]:
    """For thousands marks and stray text. Stops at the first cell that is no number, and gives its index."""
    values = np.full(len(cells), np.nan)
    for index, cell in enumerate(cells.fillna("").tolist()):
        written = _text(cell).strip()
        if (value := number(written, decimal)) is not None:
            values[index] = value
        elif written not in NO_READING and written.lower().lstrip("+-") != "inf":
            return values, index
    return values, None


def _check_unnamed(cells: "pd.Series[str]", lines: Indices, block: Block, layout: Layout) -> None:
    """Numbers next to the last heading mean that the cells do not stand under their names."""
    rows = (
        row
        for row, cell in zip(lines[cells.notna()], cells.dropna(), strict=True)
        if is_number(str(cell).strip())
    )
    if line := next(rows, None):
        cause = (
            f"this row has more numbers than the {len(block.headings)} columns of its table; "
            "name every column, and keep decimal commas out of a comma-separated file"
        )
        raise InputError(Fault(layout.file, cause, int(line)))


def _text(cell: object) -> str:
    return decoded(str(cell).encode(errors="surrogateescape"))
