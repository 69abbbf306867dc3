"""The options that settle how a table is read."""

import re
from typing import Annotated, Any

import typer

from loadspan.core.errors import Fault, InputError


def _reading(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Reading the file")


SheetName = Annotated[str | None, _reading("NAME", "A workbook's sheet, by name or number.")]
DecimalMark = Annotated[str | None, _reading("MARK", "point or comma, where the file leaves it open.")]
Encoding = Annotated[str | None, _reading("NAME", "Of a text file, such as cp1250.")]
Columns = Annotated[
    list[str] | None, _reading("COLUMN=HEADING", "The file's heading for a column: F_max=Pt. Repeat it.")
]


def column_map(written: list[str] | None) -> dict[str, str]:
    """A comma parts two entries only before another `=`, since a heading may hold one."""
    columns: dict[str, str] = {}
    for entry in (entry for each in written or () for entry in re.split(r",(?=[^,]*=)", each)):
        column, _, heading = (part.strip() for part in entry.partition("="))
        if not column or not heading or columns.setdefault(column, heading) != heading:
            cause = f"'{entry}' should be COLUMN=HEADING, such as F_max=Pt, once for each column"
            raise InputError(Fault("option --columns", cause))
    return columns
