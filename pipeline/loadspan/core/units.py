"""Units. Values convert to N and mm on the way in, and from them on the way out."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from loadspan.core.numbers import brief
from loadspan.core.phrases import Phrase, joined
from loadspan.core.terms import Kind, Quantity, is_sheeting

Dimension = Literal[
    "number",
    "length",
    "stress",
    "force",
    "moment",
    "force per length",
    "moment per length",
    "stiffness",
    "area",
    "modulus",
    "second moment",
    "angle",
    "other",
]


@dataclass(frozen=True)
class Unit:
    symbol: str
    size: float  # in N and mm
    dimension: Dimension = "other"

    def read(self, number: float) -> float:
        return number * self.size

    def show(self, value: float) -> float:
        return value / self.size

    def is_same(self, other: "Unit") -> bool:
        """Whatever the spelling: MPa and N/mm² are."""
        return self.dimension == other.dimension and math.isclose(self.size, other.size)

    def text(self, value: float, significant: int = 4) -> Phrase:
        number = brief(self.show(value), significant)
        return joined(" ", (number, self.symbol) if self.symbol else (number,))


ONE = Unit("", 1, "number")
MM = Unit("mm", 1, "length")
M = Unit("m", 1e3, "length")
MM2 = Unit("mm²", 1, "area")
MM3 = Unit("mm³", 1, "modulus")
MM4 = Unit("mm⁴", 1, "second moment")
CM4 = Unit("cm⁴", 1e4, "second moment")
DEGREE = Unit("°", 1, "angle")
MPA = Unit("MPa", 1, "stress")
N = Unit("N", 1, "force")
KN = Unit("kN", 1e3, "force")
KNM = Unit("kN·m", 1e6, "moment")
KN_PER_MM = Unit("kN/mm", 1e3, "stiffness")
KN_PER_M = Unit("kN/m", 1, "force per length")
KNM_PER_M = Unit("kN·m/m", 1e3, "moment per length")
KN_PER_M2 = Unit("kN/m²", 1e-3)
MM2_PER_M = Unit("mm²/m", 1e-3)
MM4_PER_M = Unit("mm⁴/m", 1e-3)
CM4_PER_M = Unit("cm⁴/m", 10)

# What a bare number means, and what results are shown in.
STANDARD: dict[Dimension, Unit] = {
    unit.dimension: unit
    for unit in (ONE, MM, MPA, KN, KNM, KN_PER_M, KNM_PER_M, KN_PER_MM, MM2, MM3, MM4, DEGREE)
}


def unit_of(quantity: Quantity, kind: Kind) -> Unit:
    """The unit that documents and declared values give a capacity in."""
    if quantity == "I":
        return CM4_PER_M if is_sheeting(kind) else CM4
    if quantity in ("M_span", "M_support"):
        return KNM_PER_M if is_sheeting(kind) else KNM
    return KN_PER_M if is_sheeting(kind) else KN


def json_unit_of(quantity: Quantity, kind: Kind) -> Unit:
    """As `unit_of`, but JSON keeps to mm."""
    if quantity == "I":
        return MM4_PER_M if is_sheeting(kind) else MM4
    return unit_of(quantity, kind)


def load_unit(kind: Kind) -> Unit:
    return KN_PER_M2 if is_sheeting(kind) else KN_PER_M


_POUND = 4.4482216152605
_LENGTHS = {
    "mm": 1.0,
    "cm": 10.0,
    "m": 1e3,
    "in": 25.4,
    "inch": 25.4,
    "inches": 25.4,
    "ft": 304.8,
    "feet": 304.8,
}
_FORCES = {
    "N": 1.0,
    "daN": 10.0,
    "kN": 1e3,
    "kgf": 9.80665,
    "kg": 9.80665,
    "lbf": _POUND,
    "lbs": _POUND,
    "lb": _POUND,
    "kip": 1e3 * _POUND,
    "kips": 1e3 * _POUND,
}
_STRESSES = {"Pa": 1e-6, "MPa": 1.0, "GPa": 1e3, "psi": _POUND / 25.4**2, "ksi": 1e3 * _POUND / 25.4**2}
_PRODUCTS = {force + length: f * s for force, f in _FORCES.items() for length, s in _LENGTHS.items()}
# French and American usage puts the length first. Not before N, which would make mN a moment.
_MOMENTS = _PRODUCTS | {
    length + force: f * s for force, f in _FORCES.items() if force != "N" for length, s in _LENGTHS.items()
}


def _per_length(sizes: dict[str, float], power: int = 1) -> dict[str, float]:
    suffix = "" if power == 1 else str(power)
    return {
        f"{name}/{length}{suffix}": size / s**power
        for name, size in sizes.items()
        for length, s in _LENGTHS.items()
    }


_POWERS = str.maketrans("²³⁴", "234")


def _powers(power: int) -> dict[str, float]:
    return {f"{name}{power}": size**power for name, size in _LENGTHS.items()}


def _plain(symbol: str) -> str:
    """Letter case and the sign of a product do not tell any two known units apart; ml is a running metre."""
    return re.sub(r"[\s·⋅.*^×-]", "", symbol).translate(_POWERS).lower().replace("/ml", "/m")


_SIZES: dict[Dimension, dict[str, float]] = {
    "number": {"": 1.0, "1": 1.0},
    "length": _LENGTHS,
    "stress": _STRESSES | _per_length(_FORCES, 2),
    "force": _FORCES,
    "moment": _MOMENTS,
    "force per length": _per_length(_FORCES),
    "moment per length": _per_length(_MOMENTS),
    "stiffness": _per_length(_FORCES),
    "area": _powers(2),
    "modulus": _powers(3),
    "second moment": _powers(4),
    "angle": {"°": 1.0, "deg": 1.0, "degrees": 1.0},
}
_BY_SPELLING = {
    dimension: {_plain(name): size for name, size in sizes.items()} for dimension, sizes in _SIZES.items()
}
_EXAMPLES: dict[Dimension, str] = {
    "number": "no unit",
    "length": "mm, cm, m, in, ft",
    "stress": "MPa, N/mm2, daN/mm2, ksi, psi",
    "force": "kN, N, daN, kip, lbf",
    "moment": "kNm, Nmm, daNm, kip-in, kip-ft",
    "force per length": "kN/m, daN/m",
    "moment per length": "kNm/m, daNm/m",
    "stiffness": "kN/mm, N/mm, kip/in",
    "area": "mm2, cm2, in2",
    "modulus": "mm3, cm3, in3",
    "second moment": "mm4, cm4, in4",
    "angle": "°, deg",
}


def parse_unit(symbol: str, *dimensions: Dimension) -> Unit:
    """The unit with this symbol, in the first of the dimensions that has it."""
    for dimension in dimensions:
        if size := _BY_SPELLING[dimension].get(_plain(symbol)):
            return Unit(symbol, size, dimension)
    examples = ", ".join(_EXAMPLES[dimension] for dimension in dimensions)
    raise ValueError(f"unknown unit '{symbol}' for this value; use {examples}")


def is_unit(symbol: str) -> bool:
    """Whether it is the symbol of any length, force, stress or product of these."""
    spelling = _plain(symbol)
    return any(
        spelling in sizes for dimension, sizes in _BY_SPELLING.items() if dimension not in ("number", "angle")
    )


def parse_amount(text: str, dimension: Dimension) -> float:
    """A number with or without a unit, such as `55 ksi`, in N and mm."""
    match = re.fullmatch(r"\s*([+-]?(?:\d+\.?\d*|\.\d+))\s*([^\d\s,.].*?)?\s*", text)
    if not match:
        raise ValueError(f"'{text}' is not a number, or a number followed by a unit")
    unit = parse_unit(match[2], dimension) if match[2] else STANDARD[dimension]
    return unit.read(float(match[1]))
