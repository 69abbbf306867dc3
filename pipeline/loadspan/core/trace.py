"""The record of a calculation, made as it is calculated."""

import re
from dataclasses import dataclass

from loadspan.core.numbers import brief
from loadspan.core.units import ONE, Unit

_TERM = re.compile(r"\{([^{}]+)\}")


@dataclass(frozen=True)
class Step:
    """`expression` has its terms in braces. They are in the units that the step is printed in."""

    symbol: str
    clause: str
    expression: str
    terms: tuple[tuple[str, float], ...]
    value: float
    unit: Unit = ONE

    @property
    def formula(self) -> str:
        return _TERM.sub(r"\1", self.expression)

    @property
    def numbers(self) -> str:
        """The formula with the numbers put in; empty where it has none."""
        if not self.terms:
            return ""
        printed = {
            name: brief(number) if number >= 0 else f"({brief(number)})" for name, number in self.terms
        }
        return _TERM.sub(lambda term: printed.get(term[1], term[1]), self.expression)


Trace = tuple[Step, ...]


def step(
    symbol: str,
    clause: str,
    expression: str,
    value: float,
    unit: Unit = ONE,
    terms: dict[str, float] | None = None,
) -> Step:
    """A step that keeps those of `terms` which its expression names."""
    used = tuple((name, number) for name, number in (terms or {}).items() if f"{{{name}}}" in expression)
    return Step(symbol, clause, expression, used, value, unit)


class Worksheet:
    """Collects steps. Each result becomes a term that later expressions can name."""

    def __init__(self, given: dict[str, float] | None = None) -> None:
        self.terms = dict(given or {})
        self._steps: list[Step] = []

    def note(self, symbol: str, clause: str, expression: str, value: float, unit: Unit = ONE) -> float:
        self._steps.append(step(symbol, clause, expression, value, unit, self.terms))
        self.terms[symbol] = unit.show(value)
        return value

    def extend(self, trace: Trace) -> None:
        self._steps += trace

    @property
    def trace(self) -> Trace:
        return tuple(self._steps)
