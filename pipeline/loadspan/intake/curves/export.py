"""A whole export: its tables, and the notes around them."""

from dataclasses import dataclass
from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.intake.curves.blocks import find_blocks
from loadspan.intake.curves.cells import split
from loadspan.intake.curves.layout import find_layout
from loadspan.intake.curves.text import read_lines
from loadspan.intake.curves.values import Table, decimal_of, read_table

_MOST_NOTES = 500


@dataclass(frozen=True)
class Note:
    line: int
    text: str


@dataclass(frozen=True)
class Export:
    file: str
    sha256: str
    decimal: str
    tables: tuple[Table, ...]
    notes: tuple[Note, ...]


def read_export(path: Path, decimal: str | None = None) -> Export:
    lines, sha256 = read_lines(path)
    layout = find_layout(lines, str(path))
    blocks = [block for block in find_blocks(layout) if block.runs]
    if not blocks:
        raise InputError(
            Fault(layout.file, "there are no readings: a curve needs rows of two or more numbers")
        )
    decimal = decimal or decimal_of(layout, blocks)
    text = [index for stretch in layout.stretches for index in stretch.above][:_MOST_NOTES]
    notes = (Note(index + 1, "\t".join(split(lines.text(index), layout.delimiter))[:300]) for index in text)
    tables = (read_table(layout, block, decimal) for block in blocks)
    return Export(layout.file, sha256, decimal, tuple(tables), tuple(notes))
