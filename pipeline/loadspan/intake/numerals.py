"""Numbers as they are written in a cell."""

import math
import re
from collections.abc import Iterable

_NUMBER = {
    mark: re.compile(rf"[+-]?(?:[0-9]+{re.escape(mark)}?[0-9]*|{re.escape(mark)}[0-9]+)(?:[eE][+-]?[0-9]+)?")
    for mark in ".,"
}
_MAYBE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")


class Stored(str):
    """A cell that a workbook or a DataFrame holds as a number, so that its point is a decimal point."""

    __slots__ = ()


def decimal_mark(cells: Iterable[str]) -> str:
    """A comma if the cells show that it is the decimal mark and none shows a point to be; else a point."""
    shown = {
        mark
        for cell in cells
        for mark in ".,"
        if mark in cell and _NUMBER[mark].fullmatch(cell) and not _MAYBE_THOUSANDS.fullmatch(cell)
    }
    return "," if shown == {","} else "."


def parse_number(cell: str, mark: str) -> float:
    written, mark = cell.replace("−", "-"), "." if isinstance(cell, Stored) else mark
    if _NUMBER[mark].fullmatch(written):
        if math.isfinite(number := float(written.replace(",", "."))):
            return number
    elif re.fullmatch(r"[+-]?[0-9][0-9.,' \u00a0\u202f]*", written):
        raise ValueError(
            f"'{cell}' is ambiguous: this file's decimal mark is '{mark}'; "
            "use that throughout, and no thousands marks"
        )
    raise ValueError(f"'{cell[:40]}' is not a finite number")
