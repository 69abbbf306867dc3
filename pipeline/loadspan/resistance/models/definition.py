"""What a model states about itself: its columns, clause and range, and the function that calculates it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from loadspan.core import plausible
from loadspan.core.units import KN, MM, MPA, ONE, Unit
from loadspan.resistance.models.cases import Cases, Values
from loadspan.rules.rule_sets import RuleSet

# What a column is to a test specimen, whose measured value is set against a nominal one.
Role = Literal["thickness", "other thickness", "yield", "ultimate", "factor"]

_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "λ": "lambda", "ρ": "rho", "σ": "sigma", "τ": "tau"}
_GREEK |= {"φ": "phi", "χ": "chi", "ψ": "psi", "Δ": "delta_", "Σ": "sum_", ",": "_"}
YES_NO = ("yes", "no")


@dataclass(frozen=True)
class Column:
    symbol: str
    unit: Unit
    meaning: str

    @property
    def name(self) -> str:
        """The symbol in plain letters: F_b_Rd, gamma_M1."""
        return "".join(_GREEK.get(letter, letter) for letter in self.symbol)


@dataclass(frozen=True)
class Input(Column):
    """A number, which is positive unless `sign` says otherwise, or one of `words`.

    `bounds` are what is plausible, in N and mm: beyond them the file is refused. The range is far narrower.
    """

    optional: bool = False
    default: float | str | None = None
    bounds: tuple[float, float] | None = None
    sign: Literal["positive", "not negative", "any"] = "positive"
    words: tuple[str, ...] = ()
    role: Role | None = None

    @property
    def is_required(self) -> bool:
        return not self.optional and self.default is None


def length(symbol: str, meaning: str, optional: bool = False) -> Input:
    return Input(symbol, MM, meaning, optional, bounds=(0.5, 200_000))


def thickness(symbol: str, meaning: str, optional: bool = False, role: Role | None = None) -> Input:
    return Input(symbol, MM, meaning, optional, bounds=(plausible.THICKNESS[0], 150), role=role)


def strength(symbol: str, meaning: str, role: Role | None = None) -> Input:
    return Input(symbol, MPA, meaning, bounds=plausible.YIELD_STRENGTH, role=role)


def action(symbol: str, meaning: str, unit: Unit = KN) -> Input:
    """A design force, of which only the size counts."""
    return Input(symbol, unit, meaning, optional=True, sign="any")


def word(symbol: str, meaning: str, words: tuple[str, ...], default: str | None = None) -> Input:
    return Input(symbol, ONE, meaning, default=default, words=words)


def factor(symbol: str, default: str = "the rule set's") -> Input:
    return Input(symbol, ONE, f"partial factor; empty: {default}", True, bounds=(1, 3), role="factor")


def hold_thickness(c: Cases) -> None:
    """The range of t for calculation, of sheeting and members together."""
    rules = c.rules.calculation
    thinnest, thickest = zip(rules.sheeting_thickness, rules.member_thickness, strict=True)
    c.limit("t", c["t"], min(thinnest), max(thickest), c.rules.clauses.thickness)


UTILISATION = Column("utilisation", ONE, "where the design forces are given; above 1 the case fails")


@dataclass(frozen=True)
class Model:
    """The first of `outputs` is what a test is compared with. `caveat` says what the model leaves to the user."""

    name: str
    title: str
    clause: str
    inputs: tuple[Input, ...]
    outputs: tuple[Column, ...]
    range: str
    formulas: Callable[[Cases], None]
    caveat: str = ""

    def run(self, count: int, columns: Mapping[str, Values], rules: RuleSet, factored: bool = True) -> Cases:
        """`columns` are by name, in N and mm. An optional one may be absent."""
        values = {}
        for each in self.inputs:
            empty = "" if each.words else np.nan
            stated = np.broadcast_to(columns.get(each.name, empty), count)
            is_empty = stated == "" if each.words else np.isnan(stated)
            values[each.symbol] = np.where(is_empty, empty if each.default is None else each.default, stated)
        cases = Cases(count, values, rules, factored)
        with np.errstate(all="ignore"):  # every branch is worked out for every case
            self.formulas(cases)
        return cases

    def results(self, cases: Cases) -> dict[str, Values]:
        """By name, in N and mm. NaN where a case is out of range or lacks what the result needs."""
        outside = cases.having("out-of-range")
        return {each.name: np.where(outside, np.nan, cases[each.symbol]) for each in self.outputs}
