"""A CSV file or a DataFrame as a header and rows of text."""

import csv
import hashlib
import io
import re
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import marked_encoding, read_bytes
from loadspan.intake.columns import KNOWN_COLUMNS, parse_heading

if TYPE_CHECKING:
    import pandas as pd

MOST_ROWS = 100_000
_TITLE_LINES = 30  # how far down the header is looked for
_SURE_HEADER = 3  # known columns that make a line the header


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Grid:
    file: str
    header: Row
    rows: tuple[Row, ...]
    sha256: str = ""


def read_csv(path: Path) -> Grid:
    file = str(path)
    content = read_bytes(path)
    text = _decode(content, file)
    delimiter, header_line = _find_header(text, file)
    rows = _split(text, delimiter, header_line, file)
    if not rows:
        raise InputError(Fault(file, "the file is empty; it needs a header and one row per specimen", 1))
    return Grid(file, rows[0], tuple(rows[1:]), hashlib.sha256(content).hexdigest())


def grid_of_frame(frame: "pd.DataFrame") -> Grid:
    """Rows are numbered as they would be in the frame's CSV file: the first is line 2."""
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), "").itertuples(index=False, name=None)
    rows = (Row(line, tuple(str(cell).strip() for cell in row)) for line, row in enumerate(cells, 2))
    header = Row(1, tuple(str(name) for name in frame.columns))
    return Grid("DataFrame", header, tuple(row for row in rows if any(row.cells)))


def _decode(content: bytes, file: str) -> str:
    try:
        text = content.decode(marked_encoding(content))
    except UnicodeDecodeError:
        # Digits are the same in every code page, so a wrong guess can only alter an accent.
        text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(Fault(file, "this is not a text file; save it as CSV in UTF-8"))
    return text


def _lines(text: str) -> io.StringIO:
    return io.StringIO(text, newline=None)


def _find_header(text: str, file: str) -> tuple[str, int]:
    """The delimiter and the line of the header. What stands above it may be titles, never results."""
    lines = [line[:10_000] for line in islice(_lines(text), _TITLE_LINES)]
    best, most = (",", 1), 0
    for number, line in enumerate(lines, 1):
        for delimiter in ",;\t":
            names = {parse_heading(cell.strip().strip('"')).name for cell in line.split(delimiter)}
            if (known := len(names.intersection(KNOWN_COLUMNS))) > most:
                best, most = (delimiter, number), known
        if most >= _SURE_HEADER:
            break
    delimiter, header_line = best
    for number, line in enumerate(lines[: header_line - 1], 1):
        if sum(bool(re.fullmatch(r'[\s"]*[-+\d.,]+[\s"]*', cell)) for cell in line.split(delimiter)) >= 4:
            raise InputError(
                Fault(file, f"this looks like results, but the header is on line {header_line}", number)
            )
    return best


def _split(text: str, delimiter: str, header_line: int, file: str) -> list[Row]:
    lines = islice(_lines(text), header_line - 1, None)
    # Strict, or a quote that is never closed would swallow the rows below it.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    line = header_line
    try:
        for cells in reader:
            if any(stripped := tuple(cell.strip() for cell in cells)):
                rows.append(Row(line, stripped))
            if len(rows) > MOST_ROWS + 1:
                raise InputError(Fault(file, f"more than {MOST_ROWS} rows", line))
            line = header_line + reader.line_num
    except csv.Error as error:
        raise InputError(Fault(file, f"not valid CSV ({error}); check the quotation marks", line)) from error
    return rows
