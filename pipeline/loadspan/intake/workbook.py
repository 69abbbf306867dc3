"""The sheets of an .xlsx, .xls or .ods workbook."""

import io
import json
import subprocess
import sys
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from loadspan.core.errors import Fault, InputError

LARGEST_UNPACKED = 250_000_000  # bytes
MOST_CELLS = 10_000_000  # of a sheet, from A1 to its last row and column
_PATIENCE = 120  # seconds
_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNREADABLE = (
    "this workbook cannot be read: it is damaged, has a password, or has a cell very far from the rest; "
    "copy the table to a new workbook, or save it as CSV"
)

Corner = tuple[int, int]  # row and column, from 0


@dataclass(frozen=True)
class Sheet:
    """`cells` start at A1, and are only the top rows unless `whole`. A date comes as text."""

    name: str
    hidden: bool
    whole: bool
    cells: list[list[str | float | bool]]
    merged: list[tuple[Corner, Corner]]


def is_workbook(content: bytes) -> bool:
    """By its content, since test machines give the ending .xls to text."""
    return content.startswith((_ZIP, _XLS))


def read_sheets(content: bytes, file: str, most_rows: int) -> list[Sheet]:
    if content.startswith(_ZIP):
        _check_unpacked_size(content, file)
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), str(most_rows), str(MOST_CELLS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, check=True, timeout=_PATIENCE)
    except subprocess.SubprocessError as error:
        raise InputError(Fault(file, _UNREADABLE)) from error
    return [Sheet(**sheet) for sheet in json.loads(done.stdout)]


def _check_unpacked_size(content: bytes, file: str) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(part.file_size for part in archive.infolist())
            # A part that is larger than it states fails its checksum.
            damaged = size <= LARGEST_UNPACKED and archive.testzip()
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError) as error:
        raise InputError(Fault(file, _UNREADABLE)) from error
    if damaged:
        raise InputError(Fault(file, _UNREADABLE))
    if size > LARGEST_UNPACKED:
        cause = (
            f"the workbook unpacks to {size // 10**6} MB, and the limit is {LARGEST_UNPACKED // 10**6} MB; "
            "save the specimens' sheet on its own"
        )
        raise InputError(Fault(file, cause))
