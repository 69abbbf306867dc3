"""The columns of a specimen file, and how a header names them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from loadspan.core import plausible
from loadspan.core.units import Dimension, is_unit
from loadspan.intake.vocabulary import usual_column


@dataclass(frozen=True)
class NumberColumn:
    """A number without a unit is in the standard unit of the first dimension."""

    dimensions: tuple[Dimension, ...]
    bounds: tuple[float, float] | None = None
    may_be_zero: bool = False
    signed: bool = False


ANY_RESULT = NumberColumn(("number", "force", "moment", "force per length", "moment per length"))

NUMBER_COLUMNS = {
    "t_nom": NumberColumn(("length",), plausible.THICKNESS),
    "t_obs": NumberColumn(("length",), plausible.THICKNESS),
    "f_yb_obs": NumberColumn(("stress",), plausible.YIELD_STRENGTH),
    "span": NumberColumn(("length",), plausible.SPAN),
    "width": NumberColumn(("length",), plausible.WIDTH),
    "bearing": NumberColumn(("length",), plausible.BEARING),
    "load_distance": NumberColumn(("length",), (10.0, plausible.SPAN[1])),
    "overhang": NumberColumn(("length",), (5.0, 5000.0)),
    "b_p": NumberColumn(("length",), (3.0, 5000.0)),
    "k_sigma": NumberColumn(("number",), (0.4, 100.0)),
    "F_dead": NumberColumn(("force",), may_be_zero=True),
    "F_max": NumberColumn(("force",)),
    "M_max": NumberColumn(("moment",)),
    "R_obs": ANY_RESULT,
    "stiffness": NumberColumn(("stiffness",)),
    "deflection": NumberColumn(("length",)),
}
TEXT_COLUMNS = ("specimen", "failure_mode", "group", "exclude", "curve")
KNOWN_COLUMNS = (*NUMBER_COLUMNS, *TEXT_COLUMNS)
RESULT_COLUMNS = ("F_max", "M_max", "R_obs")
ALWAYS_REQUIRED = ("specimen", "t_nom", "t_obs", "f_yb_obs")


def plain(name: str) -> str:
    """A name without its letter case and spacing."""
    return re.sub(r"[\s_,.:-]", "", name).casefold()


_KNOWN_BY_SPELLING = {plain(name): name for name in KNOWN_COLUMNS}
_LONGEST_HEADING = 200


def column_name(written: str, further: Iterable[str] = ()) -> str:
    """A known column's own name, whatever its letter case and spacing; else the name as written."""
    spelling = plain(written)
    own = next((name for name in further if plain(name) == spelling), None)
    return own or _KNOWN_BY_SPELLING.get(spelling) or " ".join(written.split())


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str | None


def parse_heading(cell: str, further: tuple[str, ...] = ()) -> Heading:
    """`further` are columns that the caller knows, beside those of every specimen file."""

    def is_known(name: str) -> bool:
        return column_name(name, further) in (*KNOWN_COLUMNS, *further) or bool(usual_column(name))

    cell = " ".join(cell.split())[:_LONGEST_HEADING]
    if is_known(cell):  # also "thickness (nominal)"
        return Heading(column_name(cell, further), None)
    if match := re.fullmatch(r"(.+?)(?:\[([^\[\]]*)\]|\(([^()]*)\))", cell):
        name = re.sub(r" (in|en) $", "", match[1])
        unit = re.sub(r"^(in|en) ", "", (match[2] or match[3] or "").strip())
        return Heading(column_name(name, further), unit or None)
    # F_max in kN, F_max / kN, F_max_kN
    for gap in re.finditer(r" (?:in|en) |[ _/,]+", cell):
        name, unit = cell[: gap.start()], cell[gap.end() :]
        if is_unit(unit) and is_known(name):
            return Heading(column_name(name, further), unit)
    return Heading(cell, None)
