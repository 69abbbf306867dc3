"""An export as numbered lines. It stays in bytes, because a million lines must not become objects."""

import codecs
import csv
import hashlib
import io
import re
from pathlib import Path

import numpy as np

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import read_bytes
from loadspan.intake.decoding import evident_encoding
from loadspan.intake.workbook import is_workbook, read_sheets

LARGEST_CURVE_FILE = 500_000_000  # bytes
MOST_LINES = 50_000_000
LONGEST_LINE = 100_000  # bytes
_MOST_SHEET_ROWS = 1 << 20
_CHUNK = 1 << 18  # bytes that stay in the cache
_HEAD = 20_000  # bytes in which a heading may run over several lines
_QUOTED_CELL = re.compile(rb'(?<![^\n,;\t|])"[^"\n]*(?:\n[^"\n]*){0,4}"(?=[\r\n,;\t|])')


class Lines:
    """`content` is compatible with ASCII, and each of its lines ends in LF or CRLF. Indices start at 0."""

    def __init__(self, content: bytes) -> None:
        self.content = content
        codes = np.frombuffer(content, np.uint8)
        ends = (
            (np.flatnonzero(codes[at : at + _CHUNK] == 10) + (at + 1)).astype(np.int32)
            for at in range(0, len(codes), _CHUNK)
        )
        self.starts = np.concatenate([np.zeros(1, np.int32), *ends])

    def __len__(self) -> int:
        return len(self.starts) - 1

    def between(self, start: int, stop: int) -> memoryview:
        return memoryview(self.content)[int(self.starts[start]) : int(self.starts[stop])]

    def index_at(self, offset: int) -> int:
        # Of the array's own type, or NumPy converts the whole array for each search.
        return int(self.starts.searchsorted(np.int32(offset), "right")) - 1

    def text(self, index: int) -> str:
        return decoded(bytes(self.between(index, index + 1)).rstrip(b"\r\n"))


def decoded(text: bytes) -> str:
    try:
        return text.decode()
    except UnicodeDecodeError:
        # Digits are the same in every code page, so a wrong guess can only alter a name.
        return text.decode("cp1252", errors="replace")


def read_lines(path: Path) -> tuple[Lines, str]:
    """The lines, and the SHA-256 of the file as it is."""
    content = read_bytes(
        path, LARGEST_CURVE_FILE, ", the limit for a curve; export fewer channels or a lower rate"
    )
    sha256 = hashlib.sha256(content).hexdigest()
    if is_workbook(content):
        content = _sheets_as_csv(content, str(path))
    content = _narrowed(content).rstrip(b"\0\x1a")  # loggers pad their last sector
    if b"\0" in content:
        raise InputError(
            Fault(str(path), "this is not a text file or a workbook; export the curve as text or CSV")
        )
    if not content.endswith(b"\n"):
        content += b"\n"
    if b"\r" in content and _has_lone_return(content):
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    for odd, usual in ((codecs.BOM_UTF8, b""), ("−".encode(), b"-")):
        if odd[:1] in content:  # far quicker than looking for the whole
            content = content.replace(odd, usual)
    if len(content) > MOST_LINES and content.count(b"\n") > MOST_LINES:
        raise InputError(Fault(str(path), f"has more than {MOST_LINES // 10**6} million lines"))
    lines = Lines(_unwrapped(content))
    if len(long := np.flatnonzero(np.diff(lines.starts) > LONGEST_LINE)):
        cause = "this line is too long for a curve, which has one reading a line"
        raise InputError(Fault(str(path), cause, int(long[0]) + 1))
    return lines, sha256


def _sheets_as_csv(content: bytes, file: str) -> bytes:
    """The visible sheets, one below the other."""
    text = io.StringIO()
    for sheet in (each for each in read_sheets(content, file, _MOST_SHEET_ROWS) if not each.hidden):
        if not sheet.whole:
            raise InputError(Fault(file, f"sheet '{sheet.name}' is too large; export the curve as text"))
        rows = ((" ".join(str(cell).split()) for cell in row) for row in sheet.cells)
        csv.writer(text).writerows(rows)
    return text.getvalue().encode(errors="replace")


def _has_lone_return(content: bytes) -> bool:
    codes = np.frombuffer(content, np.uint8)
    chunks = (codes[at : at + _CHUNK + 1] for at in range(0, len(codes), _CHUNK))
    return any(((chunk[:-1] == 13) & (chunk[1:] != 10)).any() for chunk in chunks)


def _narrowed(content: bytes) -> bytes:
    """UTF-16 and UTF-32 as UTF-8."""
    encoding = evident_encoding(content)
    if encoding is None or encoding.startswith("utf-8"):
        return content
    return content.decode(encoding, errors="replace").encode()


def _unwrapped(content: bytes) -> bytes:
    """A spreadsheet keeps a heading's line breaks. They move to the end of its row, so that no line number does."""

    def on_one_line(cell: re.Match[bytes]) -> bytes:
        is_heading = not re.search(rb"\n[-+.,]?[0-9]", cell[0])
        return cell[0].replace(b"\r", b"").replace(b"\n", b"\0") if is_heading else cell[0]

    end = content.rfind(b"\n", 0, _HEAD) + 1
    head = _QUOTED_CELL.sub(on_one_line, content[:end])
    if b"\0" not in head:
        return content
    rows = (row.replace(b"\0", b" ") + b"\n" * row.count(b"\0") for row in head.split(b"\n"))
    return b"\n".join(rows) + content[end:]
