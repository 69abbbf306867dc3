"""load-tables.xlsx: the printed grids, their conditions, and the CSV files as flat sheets."""

import datetime
import io
import math
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any

from loadspan.core.numbers import round_down
from loadspan.core.phrases import phrase
from loadspan.core.version import __version__
from loadspan.documents import csv_output
from loadspan.documents.content import Content
from loadspan.documents.filters import as_given
from loadspan.documents.grids import Entry, Grid, grids
from loadspan.documents.html import shared_words
from loadspan.documents.language import language_of
from loadspan.documents.printed_words import Block, PrintedWords, Sheet, Words, plain, printed_words
from loadspan.tables.results import Row

# The archive's comment. A spreadsheet drops it on saving, so a workbook that a user has changed is the user's.
DRAFT_COMMENT = b"loadspan-draft"

_ACCENT, _TINT, _GREY, _QUIET = "#16406B", "#EDF1F5", "#CFD6DE", "#56626E"
_BASE = {"font_name": "Calibri", "font_size": 10}
_HEAD = {"bold": True, "font_color": "white", "bg_color": _ACCENT}
_TITLE = {"bold": True, "font_size": 13, "font_color": _ACCENT}
_WRAPPED = {"text_wrap": True, "valign": "top"}
_STYLES: dict[str, dict[str, Any]] = {
    "b": {"bold": True},
    "tested": {"bold": True},
    "i": {"italic": True},
    "calculated": {"italic": True},
    "sub": {"font_script": 2},
    "sup": {"font_script": 1},
    "quiet": {"bold": False, "font_size": 10, "font_color": _QUIET},
}
# A mark is part of the number format, so that the cell stays a number.
_RAISED = str.maketrans("msveriwbfd+", "ᵐˢᵛᵉʳⁱʷᵇᶠᵈ⁺")
_NOT_XML = re.compile(r"[\x00-\x1f\ufffe\uffff]")
_COLUMN = 7.5  # characters
_LEAST_COLUMNS = 14
_LINE = 13.5  # points
_PAGE = 480  # points of an A4 page on its side, within the margins

_Rows = Sequence[tuple[Row, list[list[Entry | None]]]]  # each with its entries, by line


def _digits(decimals: int) -> str:
    return f"{0:.{decimals}f}"


def _in_margin(text: str, length: int) -> str:
    """An ampersand starts a code there; XlsxWriter sees a picture even in &&G. A long text loses its start."""
    text = re.sub(r"&(?=[G\[])", "& ", _NOT_XML.sub(" ", text))
    parts = [each.replace("&", "&&") for each in text]
    while sum(map(len, parts)) > length:
        parts[:2] = ["…"]
    return "".join(parts)


class _Book:
    def __init__(self, stream: io.BytesIO, content: Content, words: PrintedWords) -> None:
        from xlsxwriter import Workbook

        self.file = Workbook(stream, {"in_memory": True, "default_format_properties": _BASE})
        self.content, self.words = content, words
        self.language = language_of(content.project.language)
        self.names = shared_words(content.project.language)
        self._formats: dict[frozenset[tuple[str, Any]], Any] = {}

    def format(self, **style: Any) -> Any:
        key = frozenset(style.items())
        if key not in self._formats:
            self._formats[key] = self.file.add_format(style)
        return self._formats[key]

    def add_sheet(self, name: str) -> Any:
        sheet = self.file.add_worksheet(name)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.7, 0.7)
        product, stamps = self.content.project.product.name, " · ".join(self.words.stamps)
        sheet.set_header(f"&L&8 {_in_margin(product, 90)}&R&8&B {_in_margin(stamps, 140)}")
        sheet.set_footer(f"&L&7 {_in_margin(self.words.identity, 230)}&R&7 &P / &N")
        return sheet

    def text(self, sheet: Any, row: int, column: int, words: Words | str, **style: Any) -> None:
        """Never a formula or a link, not even once the cell is edited."""
        runs = ((words, frozenset[str]()),) if isinstance(words, str) else words
        whole = plain(runs)
        if csv_output.starts_like_a_formula(whole):
            style["quote_prefix"] = True
        if len(runs) == 1 and whole.startswith("<r>"):  # XlsxWriter would take it for its own markup
            runs = (("<", runs[0][1]), (whole[1:], runs[0][1]))
        own = [
            {key: value for name in _STYLES if name in names for key, value in _STYLES[name].items()}
            for _, names in runs
        ]
        if len(runs) > 1:
            font = {key: value for key, value in style.items() if key == "bold" or key.startswith("font_")}
            parts = [
                part
                for (text, _), more in zip(runs, own, strict=True)
                for part in (self.format(**font | more), text)
            ]
            sheet.write_rich_string(row, column, *parts, self.format(**style))
        else:
            sheet.write_string(row, column, whole, self.format(**style | (own[0] if own else {})))


class _Page:
    """Fills a sheet from the top. A merged cell does not grow with its text, so heights are estimated."""

    def __init__(self, book: _Book, name: str, widths: Sequence[float]) -> None:
        self.book, self.sheet, self.widths = book, book.add_sheet(name), widths
        self.heights: list[float] = []
        self.sheet.hide_gridlines(2)
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        project = book.content.project
        self.across(" · ".join([project.product.name, *book.words.stamps]), bold=True)

    @property
    def row(self) -> int:
        return len(self.heights)

    def next_row(self, height: float = _LINE) -> None:
        self.sheet.set_row(self.row, min(height, 409))
        self.heights.append(height)

    def across(self, words: Words | str, **style: Any) -> None:
        self.line([words], **style)

    def line(self, texts: Sequence[Words | str], **style: Any) -> None:
        """One text in each column; the last takes the columns that are left."""
        last, lines = len(texts) - 1, 1
        if last < len(self.widths) - 1:
            self.sheet.merge_range(
                self.row, last, self.row, len(self.widths) - 1, "", self.book.format(**style)
            )
        for column, words in enumerate(texts):
            self.book.text(self.sheet, self.row, column, words, **_WRAPPED | style)
            width = sum(self.widths[column:]) if column == last else self.widths[column]
            lines = max(lines, math.ceil(len(words if isinstance(words, str) else plain(words)) / width))
        self.next_row((_LINE + 2) * lines + 2 * (style.get("font_size", 10) - 10))  # room for subscripts

    def number(self, column: int, value: float, **style: Any) -> None:
        self.sheet.write_number(self.row, column, value, self.book.format(**style))

    def given(self, column: int, value: float, least_decimals: int, **style: Any) -> None:
        """With every decimal that it has."""
        decimals = len(as_given(value, least_decimals=least_decimals).partition(".")[2])
        self.number(column, value, num_format=_digits(decimals), **style)

    def break_before(self, starts: Sequence[int], repeated: int) -> None:
        """Keep each part that starts at one of these rows on one page, if it fits."""
        room = _PAGE * max(1, sum(self.widths) / 140) - sum(self.heights[:repeated])
        breaks, top = [], repeated
        for start, end in zip(starts, [*starts[1:], self.row], strict=True):
            if start > top and sum(self.heights[top:end]) > room:
                breaks.append(top := start)
        self.sheet.set_h_pagebreaks(breaks)
        self.sheet.repeat_rows(0, repeated - 1)


def _sheet_name(book: _Book, number: int, grid: Grid) -> str:
    """The number keeps it apart from the others, whatever is cut off or left out."""
    kind = "L" if grid.is_inverse else book.language(grid.spacing, "g") + " m" if grid.spacing else ""
    ending = f" {'↓' if grid.direction == 'down' else '↑'} {kind}".rstrip()
    name = re.sub(r"[\[\]:*?/\\'\x00-\x1f\ufffe-\U0010ffff]", " ", f"{number} {grid.table.settings.name}")
    return name[: 31 - len(ending)] + ending


def _entry(
    page: _Page, column: int, entry: Entry | None, grid: Grid, row: Row, style: dict[str, Any]
) -> None:
    if entry is None:
        page.book.text(page.sheet, page.row, column, "–", **style, align="center", font_color=_QUIET)
        return
    cell = entry.cell
    mark = "+" if entry.is_last else page.book.names.governs[cell.governs][0]
    style = style | _STYLES.get(cell.source or "", {})
    if row.walkable and 1e3 * cell.span_m > row.walkable + 1e-6:
        style |= {"bg_color": _GREY, "underline": 1}
    page.number(
        column, entry.value, num_format=f'{_digits(grid.decimals)}"{mark.translate(_RAISED)}"', **style
    )


def _sides(page: _Page, grid: Grid, row: Row, limit_column: int, style: dict[str, Any]) -> None:
    """What stands before the first line of a row."""
    column = int(row.size is not None)
    if row.size:
        page.book.text(page.sheet, page.row, 0, row.size, **style, bold=True, shrink=True)
    dagger = '" †"' if row.not_checked and not row.is_blank else ""
    page.number(column, row.t_nom, num_format=f"0.00####{dagger}", bold=True, **style)
    if row.g:
        page.number(column + 1, grid.unit.show(row.g), num_format=_digits(grid.load_decimals + 1), **style)
    if row.walkable:
        page.number(limit_column - 1, round_down(row.walkable / 1e3, 2), num_format=_digits(2), **style)


def _block(page: _Page, grid: Grid, rows: _Rows, start: int, words: Block) -> None:
    book, first, end = page.book, len(words.sides), start + words.width
    page.across(words.title, bold=True, font_color=_ACCENT)
    for column, side in enumerate(words.sides):
        book.text(page.sheet, page.row, column, side, **_HEAD, align="center")
    for column, value in enumerate(grid.columns[start:end], first):
        page.given(column, value, grid.load_decimals if grid.is_inverse else 2, **_HEAD)
    page.next_row(_LINE + 2)
    for index, (row, entries) in enumerate(rows):
        style = {"bg_color": _TINT} if index % 2 else {}
        centred = style | {"align": "center"}
        for number, line in enumerate(row.lines):
            page.sheet.write_row(page.row, 0, [None] * first, book.format(**style))
            if number == 0:
                _sides(page, grid, row, first - 1, centred)
            if line.deflection_limit:
                digits = "0" if line.deflection_limit.is_integer() else "0.0##"
                page.number(first - 1, line.deflection_limit, num_format=f'"L/"{digits}', **centred)
            else:
                book.text(
                    page.sheet,
                    page.row,
                    first - 1,
                    book.language.pgettext("deflection", "none"),
                    **centred,
                    shrink=True,
                )
            for column, entry in enumerate(entries[number][start:end], first):
                _entry(page, column, entry, grid, row, style)
            page.next_row()
    for note in words.notes:
        page.across(note)
    page.next_row(_LINE / 2)


def _grid_sheet(book: _Book, number: int, grid: Grid, words: Sheet) -> None:
    sides, columns = len(words.blocks[0].sides), max(_LEAST_COLUMNS, words.blocks[0].width)
    page = _Page(book, _sheet_name(book, number, grid), [11.0] * sides + [_COLUMN] * columns)
    page.across(words.heading, **_TITLE)
    for note in words.notes:
        page.across(note, font_color=_QUIET)
    page.across(
        book.language(phrase("Rounded down. The conditions on the first sheet apply.")), font_color=_QUIET
    )
    page.sheet.freeze_panes(2, 0)
    repeated, starts, done = page.row, [], 0
    by_system = [
        [(row, [grid.entries(row, line) for line in range(len(row.lines))]) for row in grid.rows(system)]
        for system in grid.table.settings.systems
    ]
    for block in words.blocks:
        starts.append(page.row)
        system, start = divmod(done, len(grid.columns))
        _block(page, grid, by_system[system], start, block)
        done += block.width
    page.break_before(starts, repeated)


def _first_sheet(book: _Book) -> None:
    words, worded = book.words, book.language
    page = _Page(book, worded(phrase("Conditions")), [24, 24, 14, 80])
    page.across(words.identity, font_color=_QUIET)
    for title, lines in (
        (phrase("Load tables"), words.facts),
        (phrase("Reading the tables"), [[each] for each in words.key]),
        (phrase("Conditions of validity"), [[each] for each in words.conditions]),
        (phrase("Findings"), words.findings),
    ):
        if lines:
            page.next_row(_LINE / 2)
            page.across(worded(title), **_TITLE)
        for line in lines:
            page.line(line)


def _flat_sheet(book: _Book, name: str, columns: Sequence[str], records: Iterable[csv_output.Record]) -> None:
    """For programs: in English, like the CSV."""
    sheet, row = book.add_sheet(name), 0
    sheet.write_row(0, 0, columns, book.format(**_HEAD))
    for row, record in enumerate(records, 1):
        for column, value in enumerate(record):
            if isinstance(value, str) and value[:1].isalnum():
                sheet.write_string(row, column, value)
            elif isinstance(value, str):
                book.text(sheet, row, column, value)
            elif value is not None:
                sheet.write_number(row, column, value)
    sheet.set_column(0, 0, 26)
    sheet.set_column(1, len(columns) - 1, 16)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.autofilter(0, 0, row, len(columns) - 1)


def workbook(page: str, content: Content) -> bytes:
    """`page` is load-tables.html, as it is printed. The same content gives the same bytes."""
    stream, issue = io.BytesIO(), content.issue
    book = _Book(stream, content, printed_words(page))
    day = issue.date if issue else datetime.date(2000, 1, 1)
    book.file.set_properties(
        {
            "title": _NOT_XML.sub(" ", content.project.product.name),
            "status": "issued" if issue else "draft",
            "comments": f"loadspan {__version__}",
            "created": datetime.datetime.combine(day, datetime.time()),
        }
    )
    _first_sheet(book)
    for number, (grid, words) in enumerate(zip(grids(content), book.words.sheets, strict=True), 1):
        _grid_sheet(book, number, grid, words)
    _flat_sheet(book, "load-tables", csv_output.COLUMNS, csv_output.cell_records(content))
    if any(table.settings.loads for table in content.tables):
        _flat_sheet(book, "span-tables", csv_output.SPAN_COLUMNS, csv_output.span_records(content))
    book.file.close()
    if not issue:
        with zipfile.ZipFile(stream, "a") as archive:
            archive.comment = DRAFT_COMMENT
    return stream.getvalue()
