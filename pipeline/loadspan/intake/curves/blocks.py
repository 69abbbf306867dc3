"""Readings under their headings. An export may hold several such blocks."""

import re
from collections import Counter
from dataclasses import dataclass, field

from loadspan.core.errors import Fault, InputError
from loadspan.intake.curves.cells import filled, is_number, split
from loadspan.intake.curves.layout import Layout, Run, Stretch
from loadspan.intake.curves.names import Heading, bare_unit, known_unit, measure_of_name, parse_heading
from loadspan.intake.grid import MOST_COLUMNS

_HEADER_LINES = 40  # how far above its readings a header is looked for
_MOST_BLOCKS = 2000
_MOST_CELLS = 150_000_000
_FEW_ROWS = 3


@dataclass
class Block:
    """`skipped` are the indices of lines among the readings that are not read."""

    header_line: int | None
    headings: tuple[Heading, ...]
    runs: list[Run] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return sum(run.stop - run.start for run in self.runs)


def find_blocks(layout: Layout) -> list[Block]:
    blocks: list[Block] = []
    for stretch in layout.stretches:
        block = _headed(layout, stretch)
        if blocks and _goes_on(blocks[-1], block, stretch):
            block = blocks[-1]
            if len(block.runs) == block.rows == 1 and len(stretch.above) > 1:
                block.skipped.append(
                    block.runs.pop().start
                )  # a line of the header, such as a count of samples
            _take_up_text(layout, block, stretch.above)
        else:
            width = _width(stretch.runs)
            block = block or Block(None, tuple(Heading(f"column {n}") for n in range(1, width + 1)))
            if (
                blocks
                and _names(block) == _names(blocks[-1])
                and not any(each.unit for each in block.headings)
            ):
                block.headings = blocks[-1].headings  # a page's header may leave the units out
            first = block.header_line or len(layout.lines)
            block.skipped += _with_numbers(layout, [index for index in stretch.above if index >= first])
            blocks.append(block)
        block.runs += stretch.runs
        if len(blocks) > _MOST_BLOCKS:
            raise InputError(
                Fault(layout.file, f"more than {_MOST_BLOCKS} blocks", stretch.runs[0].start + 1)
            )
    if blocks:
        blocks[-1].skipped += _with_numbers(layout, layout.below)
    for block in blocks:
        _drop_broken_rows(block)
    _check_size(layout.file, [block for block in blocks if block.runs])
    return blocks


def _check_size(file: str, blocks: list[Block]) -> None:
    """A block is held as a rectangle, as wide as its header or its widest row."""
    cells = 0
    for block in blocks:
        widest = max(block.runs, key=lambda run: run.width)
        width = max(widest.width, len(block.headings))
        line = widest.start + 1 if widest.width == width else block.header_line
        if width > MOST_COLUMNS:
            raise InputError(Fault(file, f"more than {MOST_COLUMNS} columns; export fewer channels", line))
        if (cells := cells + width * block.rows) > _MOST_CELLS:
            cause = f"more than {_MOST_CELLS // 10**6} million cells; export fewer channels or a lower rate"
            raise InputError(Fault(file, cause, line))


def _width(runs: list[Run]) -> int:
    rows: Counter[int] = Counter()
    for run in runs:
        rows[run.width] += run.stop - run.start
    return rows.most_common(1)[0][0]


def _names(block: Block) -> list[str]:
    return [each.name for each in block.headings]


def _with_numbers(layout: Layout, indices: list[int]) -> list[int]:
    return [
        index for index in indices if any(map(is_number, split(layout.rows.text(index), layout.delimiter)))
    ]


def _goes_on(before: Block, headed: Block | None, stretch: Stretch) -> bool:
    """Whether readings belong to the block before them: the text between is a remark, not a header."""
    last = before.runs[-1]
    is_as_wide = last.width == _width(stretch.runs)
    if headed is None:
        is_table = len(before.runs) > 1 or last.stop - last.start >= _FEW_ROWS
        return before.header_line is not None or (is_table and is_as_wide)
    measured = [sum(each.measure is not None for each in block.headings) for block in (before, headed)]
    is_remark = measured[1] < min(2, measured[0]) or len(headed.headings) < len(before.headings) <= last.width
    return (
        is_as_wide
        and is_remark
        and _names(headed) != _names(before)
        and not all(each.unit for each in headed.headings)
    )


def _take_up_text(layout: Layout, block: Block, indices: list[int]) -> None:
    """Between readings, a line of their width with a number in it is one of them, however it starts."""
    for index in indices:
        cells = split(layout.rows.text(index), layout.delimiter)
        if block.runs and len(cells) == block.runs[-1].width and any(map(is_number, cells)):
            block.runs.append(Run(index, index + 1, len(cells)))
        else:
            block.skipped.append(index)


def _drop_broken_rows(block: Block) -> None:
    """In a lone short row, nothing tells which cell is missing. Many in a row are a channel that ended."""
    width = min(_width(block.runs), len(block.headings))
    kept = []
    for run in block.runs:
        if run.width < width and run.stop - run.start < _FEW_ROWS:
            block.skipped += range(run.start, run.stop)
        else:
            kept.append(run)
    block.runs = kept


def _headed(layout: Layout, stretch: Stretch) -> Block | None:
    """The header is the nearest line that names a load or a stress, else the nearest that is wide enough."""
    first = split(layout.rows.text(stretch.runs[0].start), layout.delimiter)
    found = None
    units: list[str] = []
    for index in reversed(stretch.above[-_HEADER_LINES:]):
        cells = _without_side_note(_header_cells(layout.lines.text(index), layout.delimiter, len(first)))
        if sum(map(bool, cells)) < 2 or any(map(is_number, cells)):
            continue
        is_units = _are_units(cells)
        below = [*([] if is_units else units), *[""] * len(cells)]
        count = max(filled(cells), 0 if is_units else min(filled(units), len(cells)))
        headings = tuple(
            parse_heading(cell or f"column {position + 1}", below[position] or (cell if is_units else ""))
            for position, cell in enumerate(cells[:count])
        )
        block = Block(index + 1, headings)
        if is_units:
            units = cells
        elif any(each.measure in ("force", "stress") for each in headings):
            return block
        if count >= filled(first) and (found is None or units is cells):
            found = block
    return found


def _without_side_note(cells: list[str]) -> list[str]:
    """A spreadsheet may hold `Fmax, 10` to the right of its table, beyond an empty column."""
    gap = next(
        (n for n in range(2, len(cells)) if not cells[n] and cells[n - 1] and cells[n - 2]), len(cells)
    )
    return cells[:gap] if any(map(is_number, cells[gap:])) else cells


def _are_units(cells: list[str]) -> bool:
    given = [bare_unit(cell) for cell in cells if cell]
    others = [cell for cell in given if not known_unit(cell)]
    # A logger has channels in volts and degrees too; `s, F` are names, though.
    is_short = all(len(cell) <= 4 and not measure_of_name(cell) for cell in others)
    return 2 * len(others) < len(given) or (is_short and len(others) < len(given))


def _header_cells(line: str, delimiter: str, width: int) -> list[str]:
    line = line.removeprefix("#")
    if delimiter != " ":
        return split(line, delimiter)
    # Names have spaces of their own: try wide gaps, then words with their units, then words.
    attempts = (
        re.split(r"\s{2,}|\t", line.strip()),
        re.findall(r"[^\s\[(][^\[(]*[\[(][^\])]*[\])]", line),
        split(line, " "),
    )
    return next(([cell.strip('"') for cell in cells] for cells in attempts if len(cells) == width), [])
