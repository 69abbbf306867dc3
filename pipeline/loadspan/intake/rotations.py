"""A specimen's moment–rotation file: a column `theta` and a column `M`."""

import csv
import hashlib
import math
from dataclasses import dataclass
from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import marked_encoding, read_bytes
from loadspan.core.units import KNM, parse_unit
from loadspan.intake.columns import parse_heading
from loadspan.intake.numerals import decimal_mark, parse_number

_ANGLES = {"rad": 1.0, "mrad": 1e-3, "deg": math.pi / 180, "°": math.pi / 180}
_NAMES = {"theta": "theta", "θ": "theta", "m": "M"}
_LARGEST_ROTATION = 1.0  # rad


@dataclass(frozen=True)
class RotationFile:
    """θ in rad and M in N·mm, for the whole width tested."""

    sha256: str
    theta: tuple[float, ...]
    M: tuple[float, ...]


def read_rotation(path: Path) -> RotationFile:
    content = read_bytes(path)
    lines = content.decode(marked_encoding(content), errors="replace").splitlines()

    def refusal(cause: str, line: int | None = None, column: str | None = None) -> InputError:
        return InputError(Fault(str(path), cause, line, column and f"column {column}"))

    delimiter = max(",;\t", key=next(filter(str.strip, lines), "").count)
    try:
        split = enumerate(csv.reader(lines, delimiter=delimiter, strict=True), 1)
        rows = [(line, [cell.strip() for cell in cells]) for line, cells in split if "".join(cells).strip()]
    except csv.Error as error:
        raise refusal(f"not valid CSV ({error})") from error
    if len(rows) < 3:
        raise refusal("a moment–rotation file needs a header, theta and M, and two rows or more")
    (top, header), body = rows[0], rows[1:]
    headings = [parse_heading(cell) for cell in header]
    names = [_NAMES.get(heading.name.lower()) for heading in headings]
    if uneven := next((line for line, cells in body if len(cells) != len(header)), None):
        raise refusal("the row has more or fewer cells than the header; look for a decimal comma", uneven)
    mark = decimal_mark(cell for _, cells in body for cell in cells)

    def column(name: str) -> tuple[float, ...]:
        if names.count(name) != 1:
            raise refusal("this column must be there once", top, name)
        position, line, values = names.index(name), top, []
        try:
            size = _size(name, headings[position].unit)
            for line, cells in body:  # noqa: B007
                values.append(size * parse_number(cells[position], mark))
                if values[-1] < 0:
                    raise ValueError("the value must not be negative")
                if name == "theta" and values[-1] > _LARGEST_ROTATION:
                    raise ValueError("more than 1 rad is not plausible; for degrees, write theta [deg]")
                if name == "theta" and len(values) > 1 and values[-1] < values[-2]:
                    raise ValueError("the rotation is less than in the row above")
        except ValueError as error:
            raise refusal(str(error), line, name) from error
        return tuple(values)

    return RotationFile(hashlib.sha256(content).hexdigest(), column("theta"), column("M"))


def _size(name: str, unit: str | None) -> float:
    if name == "M":
        return (parse_unit(unit, "moment") if unit else KNM).size
    if size := _ANGLES.get((unit or "rad").lower()):
        return size
    raise ValueError(f"unknown unit '{unit}' for this value; use rad, mrad or deg")
