"""The settings that settle how a specimen file is read, where the file itself does not."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from loadspan.project.fields import Name, NameOrNumber, Published, Settings

_MARKS = {"point": ".", "comma": ","}


def _mark(given: Any) -> Any:
    return _MARKS.get(given, given) if isinstance(given, str) else given


DecimalMark = Annotated[
    Literal[".", ","], BeforeValidator(_mark), Published({"enum": [*_MARKS.values(), *_MARKS]})
]


def _known_encoding(name: str) -> str:
    try:
        "a".encode(name).decode(name, errors="replace")
    except (LookupError, ValueError) as error:
        raise ValueError(f"unknown encoding '{name}'; use a name such as utf-8, cp1252 or cp1250") from error
    return name


class FileFormat(Settings):
    """Pass it, or settings that inherit it, whole: `read_specimens(read_grid(path, series), needs)`.

    `sheet` is a workbook's sheet, by name or counted from 1. `columns` gives, for a column of loadspan's,
    the file's heading: `{F_max = "Pt", "span [m]" = "L"}`.
    """

    sheet: NameOrNumber | None = None
    decimal: DecimalMark | None = None
    encoding: Annotated[Name, AfterValidator(_known_encoding)] | None = None
    columns: dict[Name, Name] = {}
