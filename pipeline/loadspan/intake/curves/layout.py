"""Which lines of an export are readings, and which are text about them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from loadspan.core.errors import Fault, InputError
from loadspan.intake.curves.cells import NO_READING, find_delimiter, is_number, split
from loadspan.intake.curves.text import Lines

_MOST_TEXT_LINES = 100_000
_SAMPLED_LINES = 100
_TAIL = 10_000  # bytes
_LARGEST_BATCH = 1024
_DIGIT = re.compile(rb"[0-9]")
_CLOCK = re.compile(r"[0-9]+[-:./][0-9]+[-:./ T0-9,+Z]*(?:[AP]M)?")


@dataclass(frozen=True, slots=True)
class Run:
    """Lines in a row that differ only in their numbers."""

    start: int
    stop: int
    width: int


@dataclass
class Stretch:
    """Readings, and the indices of the text lines between them and the readings before."""

    above: list[int]
    runs: list[Run] = field(default_factory=list)


@dataclass(frozen=True)
class Layout:
    """`rows` are `lines` with the padding of aligned columns taken out."""

    file: str
    lines: Lines
    rows: Lines
    delimiter: str
    stretches: list[Stretch]
    below: list[int]


def find_layout(lines: Lines, file: str) -> Layout:
    sample = range(len(lines) - 1, -1, -1 - len(lines) // _SAMPLED_LINES)
    delimiter = find_delimiter([lines.text(index) for index in sample])
    if delimiter is None:
        raise InputError(Fault(file, "there are no readings: a curve needs rows of two or more numbers"))
    rows = _unpadded(lines) if delimiter == " " else lines
    stretches: list[Stretch] = []
    text: list[int] = []
    text_lines = 0
    widths: dict[bytes, int] = {}  # of the shapes known to be readings
    for start, stop, shape in _runs(rows, delimiter):
        if not shape.strip(f'{delimiter}"\n_=*'.encode()):
            digit = _DIGIT.search(rows.content, rows.starts[start], rows.starts[stop])
            if digit is None:
                continue
            start = rows.index_at(digit.start())
        width = widths.get(shape)
        if width is None:
            cells = split(rows.text(start), delimiter)
            if _is_reading(cells, stop - start):
                width = widths[shape] = len(cells)
        if width is None:
            text += range(start, min(stop, start + _MOST_TEXT_LINES + 1))
            if (text_lines := text_lines + stop - start) > _MOST_TEXT_LINES:
                cause = f"more than {_MOST_TEXT_LINES} lines are not readings; is this a curve?"
                raise InputError(Fault(file, cause, start + 1))
            continue
        if text or not stretches:
            stretches.append(Stretch(text))
            text = []
        runs = stretches[-1].runs
        if runs and (runs[-1].stop, runs[-1].width) == (start, width):
            start = runs.pop().start
        runs.append(Run(start, stop, width))
    return Layout(file, lines, rows, delimiter, stretches, text)


def _unpadded(lines: Lines) -> Lines:
    content = lines.content.replace(b"\t", b" ").replace(b"\r", b"")
    while b"  " in content:
        content = content.replace(b"  ", b" ")
    return Lines(content.replace(b"\n ", b"\n").replace(b" \n", b"\n").removeprefix(b" "))


def _runs(rows: Lines, delimiter: str) -> Iterator[tuple[int, int, bytes]]:
    """A line's shape is what is left of it without its numbers; a clean table is one run of one shape."""
    numerals = b"0123456789+-.,eE \r".replace(delimiter.encode(), b"")
    shapes = rows.content.translate(None, numerals)
    if b"NaN" in shapes[-_TAIL:] or b"nan" in shapes[-_TAIL:]:
        shapes = shapes.replace(b"NaN", b"").replace(b"nan", b"")  # a slower channel has one on most rows
    start = at = 0
    while at < len(shapes):
        shape = shapes[at : shapes.index(b"\n", at) + 1]
        stop, batch = start, 1
        while batch:  # in growing batches of lines, then in shrinking ones
            if shapes.startswith(shape * batch, at):
                stop, at = stop + batch, at + batch * len(shape)
                batch = min(2 * batch, _LARGEST_BATCH)
            else:
                batch //= 4
        yield start, stop, shape
        start = stop


def _is_reading(cells: list[str], repeats: int) -> bool:
    """A row that starts with a word is a note or a summary, unless many like it follow."""
    given = [cell for cell in cells if cell not in NO_READING]
    numbers = sum(map(is_number, given))
    if len(cells) < 2 or not numbers:
        return False
    return is_number(given[0]) or (numbers > 1 and (repeats > 4 or bool(_CLOCK.fullmatch(given[0]))))
