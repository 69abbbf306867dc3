"""The columns of a specimen file, and how a header names them."""

import re
from dataclasses import dataclass

from loadspan.core import plausible
from loadspan.core.units import Dimension


@dataclass(frozen=True)
class NumberColumn:
    """A number without a unit is in the standard unit of the first dimension."""

    dimensions: tuple[Dimension, ...]
    bounds: tuple[float, float] | None = None
    may_be_zero: bool = False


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


def _plain(name: str) -> str:
    return re.sub(r"[\s_,.-]", "", name).lower()


_KNOWN_BY_SPELLING = {_plain(name): name for name in KNOWN_COLUMNS}


def column_name(written: str) -> str:
    """A known column's own name, whatever its letter case and spacing; else the name as written."""
    return _KNOWN_BY_SPELLING.get(_plain(written), written.strip())


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str | None


def parse_heading(cell: str) -> Heading:
    if match := re.fullmatch(r"(.+?)(?:\[([^\[\]]*)\]|\(([^()]*)\))", cell.strip(), re.DOTALL):
        return Heading(column_name(match[1]), (match[2] or match[3] or "").strip() or None)
    return Heading(column_name(cell), None)
