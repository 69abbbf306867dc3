"""A CSV file, a workbook's sheet or a DataFrame as a header and rows of text."""

import csv
import hashlib
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol

from loadspan.core.errors import Fault, InputError, unknown
from loadspan.core.files import read_bytes
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, phrase
from loadspan.intake.columns import KNOWN_COLUMNS, parse_heading, plain
from loadspan.intake.decoding import decode
from loadspan.intake.numerals import Stored
from loadspan.intake.vocabulary import usual_column
from loadspan.intake.workbook import MOST_CELLS, Sheet, is_workbook, read_sheets
from loadspan.rules.clauses import OWN_RULE

if TYPE_CHECKING:
    import pandas as pd

MOST_ROWS = 100_000
MOST_COLUMNS = 1000
_TITLE_LINES = 100  # how far down the header is looked for
_SPARE_ROWS = 100  # beside the specimens: the header, units and summaries
_SURE_HEADER = 3  # known columns that make a line the header
_DELIMITERS = ",;\t|"
_NEEDS_A_READER = '" \t\x0b\x0c\x1c\x1d\x1e\x1f'  # quotation marks, and what is stripped from a cell
_NUMBER_LIKE = re.compile(r"[-+]?[.,]?\d[\d.,]*")
_UNSEEN = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")


class Form(Protocol):
    """What the user has settled about a file. The project file's `FileFormat` is one."""

    @property
    def sheet(self) -> str | None: ...
    @property
    def decimal(self) -> str | None: ...
    @property
    def encoding(self) -> str | None: ...
    @property
    def columns(self) -> Mapping[str, str]: ...


@dataclass(frozen=True)
class StatedForm:
    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)


NOTHING_STATED = StatedForm()


class Row(NamedTuple):
    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Grid:
    """`file` names the sheet too, for a workbook. `titles` are the rows above the header."""

    file: str
    header: Row
    rows: tuple[Row, ...]
    sha256: str = ""
    form: Form = NOTHING_STATED
    titles: tuple[Row, ...] = ()
    delimiter: str | None = None
    findings: tuple[Finding, ...] = ()


def setting(name: str) -> Phrase:
    """How a message names one of the settings of a `Form`."""
    return phrase("`{name}` in the series, or --{name}", name=name)


def read_grid(path: Path, form: Form = NOTHING_STATED, further: tuple[str, ...] = ()) -> Grid:
    """Any specimen file, text or workbook. The grid carries `form` on to `read_specimens`.

    `further` are columns that mark the header, beside those of every specimen file.
    """
    content = read_bytes(path)
    read = _grid_of_workbook if is_workbook(content) else _grid_of_text
    return replace(read(content, str(path), form, further), sha256=hashlib.sha256(content).hexdigest())


def grid_of_frame(frame: "pd.DataFrame", form: Form = NOTHING_STATED) -> Grid:
    """Rows are numbered as they would be in the frame's CSV file: the first is line 2."""
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), "").itertuples(index=False, name=None)
    return _grid("DataFrame", _typed_rows([list(frame.columns), *cells]), 1, form)


def _grid(file: str, rows: Iterable[Row], header_line: int, form: Form) -> Grid:
    titles: list[Row] = []
    table: list[Row] = []
    for row in rows:
        if len(row.cells) > MOST_COLUMNS and not any(row.cells[MOST_COLUMNS:]):
            row = Row(row.line, row.cells[:MOST_COLUMNS])  # a spreadsheet may save thousands of empty columns
        if any(row.cells):
            (titles if row.line < header_line else table).append(row)
        if len(table) > MOST_ROWS + _SPARE_ROWS:
            raise InputError(too_many_rows(file, row.line))
    if not table:
        raise InputError(Fault(file, "the file is empty; it needs a header and one row per specimen", 1))
    header = table[0]
    if any(header.cells[MOST_COLUMNS:]):
        raise InputError(Fault(file, f"more than {MOST_COLUMNS} columns", header.line))
    for row in titles:
        if _numbers_in(row.cells) >= 4 and 2 * _numbers_in(row.cells) > sum(map(bool, row.cells)):
            cause = f"this looks like results, but the header is on line {header.line}"
            raise InputError(Fault(file, cause, row.line))
    return Grid(file, header, tuple(table[1:]), form=form, titles=tuple(titles))


def too_many_rows(file: str, line: int | None) -> Fault:
    return Fault(file, f"more than {MOST_ROWS} rows, which is the limit; split the file", line)


def _numbers_in(cells: Iterable[str]) -> int:
    return sum(bool(_NUMBER_LIKE.fullmatch(cell)) for cell in cells)


def _find_header(rows: Iterable[Row], form: Form, further: tuple[str, ...]) -> tuple[int, int]:
    """How many known columns the likeliest header has, and its line."""
    mapped = {plain(parse_heading(name).name) for pair in form.columns.items() for name in pair}
    mapped |= set(map(plain, further))
    most, line = 0, 1
    for row in rows:
        names = {parse_heading(cell, further).name for cell in row.cells[:MOST_COLUMNS] if cell}
        known = sum(
            name in KNOWN_COLUMNS or plain(name) in mapped or bool(usual_column(name)) for name in names
        )
        if known > most:
            most, line = known, row.line
            # A title such as "span, 3000, width, 1000" names columns too, but has numbers between them.
            if known >= _SURE_HEADER and not _numbers_in(row.cells):
                break
    return most, line


def _grid_of_text(content: bytes, file: str, form: Form, further: tuple[str, ...]) -> Grid:
    if form.sheet is not None:
        raise InputError(Fault(file, f"this is a text file, so it has no sheet '{form.sheet}'"))
    decoded = decode(content, file, form.encoding)
    text = _UNSEEN.sub("", decoded.text)
    top = [line[:10_000] for line in islice(_lines(text), _TITLE_LINES)]
    found = {each: _find_header(_loose_rows(top, each), form, further) for each in _DELIMITERS}
    delimiter = max(found, key=lambda each: found[each][0])
    header_line = found[delimiter][1]
    titles = (row for row in _loose_rows(top, delimiter) if row.line < header_line)
    grid = _grid(file, [*titles, *_split(text, delimiter, header_line, file)], header_line, form)
    if decoded.guess:
        message = phrase(
            "The file does not state its encoding and is read as {guess}. Numbers are not affected. "
            "If names look wrong, set {setting}.",
            guess=decoded.guess,
            setting=setting("encoding"),
        )
        grid = replace(grid, findings=(Finding("encoding-assumed", "warning", OWN_RULE, message),))
    return replace(grid, delimiter=delimiter)


def _lines(text: str) -> io.StringIO:
    return io.StringIO(text, newline=None)


def _loose_rows(lines: Sequence[str], delimiter: str) -> Iterator[Row]:
    """Each line as the start of a row, so that a stray quotation mark in a title does no harm."""
    for index, line in enumerate(lines):
        # A heading may be wrapped over several lines of its cell.
        wrapped = lines[index : index + 12] if line.count('"') % 2 else [line]
        try:
            cells = next(csv.reader(wrapped, delimiter=delimiter, skipinitialspace=True, strict=True), [])
        except csv.Error:
            cells = line.split(delimiter)
        yield Row(index + 1, tuple(cell.strip() for cell in cells))


def _split(text: str, delimiter: str, header_line: int, file: str) -> list[Row]:
    lines = islice(_lines(text), header_line - 1, None)
    if text.isascii() and not any(each in text for each in _NEEDS_A_READER):
        cut = (tuple(line.rstrip("\n").split(delimiter)) for line in lines)
        filled = (each for each in enumerate(cut, header_line) if any(each[1]))
        return list(map(Row._make, islice(filled, MOST_ROWS + _SPARE_ROWS + 1)))
    # Strict, or a quote that is never closed would swallow the rows below it.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    line = header_line
    try:
        for cells in reader:
            if any(stripped := tuple(map(str.strip, cells))):
                rows.append(Row(line, stripped))
            if len(rows) > MOST_ROWS + _SPARE_ROWS:
                raise InputError(too_many_rows(file, line))
            line = header_line + reader.line_num
    except csv.Error as error:
        raise InputError(Fault(file, f"not valid CSV ({error}); check the quotation marks", line)) from error
    return rows


def _typed_rows(rows: Iterable[Iterable[object]]) -> Iterator[Row]:
    return (Row(line, tuple(map(_text, row))) for line, row in enumerate(rows, 1))


def _text(cell: object) -> str:
    if isinstance(cell, float | int | Real) and not isinstance(cell, bool):
        return Stored(str(cell).removesuffix(".0"))
    return _UNSEEN.sub("", str(cell)).strip()


def _grid_of_workbook(content: bytes, file: str, form: Form, further: tuple[str, ...]) -> Grid:
    sheets = read_sheets(content, file, 2 * MOST_ROWS)  # rows may be double-spaced
    headers = {
        each.name: _find_header(_typed_rows(each.cells[:_TITLE_LINES]), form, further) for each in sheets
    }
    sheet = _choose_sheet(sheets, {name: known for name, (known, _) in headers.items()}, file, form)
    file, header_line = f"{file}, sheet '{sheet.name}'", headers[sheet.name][1]
    if not sheet.whole:
        cause = f"the sheet has more than {MOST_ROWS} rows or {MOST_CELLS} cells, which is the limit"
        raise InputError(Fault(file, cause))
    # A cell that is merged down over several specimens holds for each of them.
    for (top, left), (bottom, _) in sheet.merged:
        for cells in sheet.cells[top + 1 : bottom + 1] if top >= header_line else ():
            if left < len(cells):
                cells[left] = sheet.cells[top][left]
    return _grid(file, _typed_rows(sheet.cells), header_line, form)


def _choose_sheet(sheets: Sequence[Sheet], known: Mapping[str, int], file: str, form: Form) -> Sheet:
    if not sheets:
        raise InputError(Fault(file, "the workbook has no sheet of cells"))
    if form.sheet is not None:
        by_name = {str(number): each for number, each in enumerate(sheets, 1)}
        by_name |= {each.name.strip().casefold(): each for each in sheets}
        if chosen := by_name.get(form.sheet.casefold()):
            return chosen
        raise InputError(Fault(file, unknown("sheet", form.sheet, known)))
    shown = [each for each in sheets if not each.hidden] or sheets
    tables = [each.name for each in shown if known[each.name] >= _SURE_HEADER]
    if len(tables) > 1:
        cause = f"several sheets hold specimens ({', '.join(tables)}); choose one with {setting('sheet')}"
        raise InputError(Fault(file, cause))
    return max(shown, key=lambda each: (known[each.name], bool(each.cells)))
