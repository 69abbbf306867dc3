"""A worksheet whose terms are arrays, with one entry for each case. A case's trace is made on demand."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from loadspan.core.errors import Fault, InputError
from loadspan.core.phrases import verbatim
from loadspan.core.trace import Step, Trace, Worksheet, step
from loadspan.core.units import ONE, Unit
from loadspan.resistance.ranges import Limit
from loadspan.rules.rule_sets import RuleSet

Values = Any  # an array with an entry for each case, or one number for them all. NaN is "not given".
Text = str | Callable[[int], str]  # for all cases, or by the case's index
Severity = Literal["out-of-range", "failed", "remark"]

_NOISE = 1e-9
MOST_ONE_BY_ONE = 10_000  # distinct cases, each of which is a whole section


def exceeds(value: Values, limit: Values) -> Values:
    """False on the limit itself, and where either is not given."""
    return np.greater(value, limit + _NOISE * np.abs(limit))


def given(values: Values) -> Values:
    return ~np.isnan(values)


def _said(text: Text, index: int) -> str:
    return text if isinstance(text, str) else text(index)


@dataclass(frozen=True)
class Note:
    severity: Severity
    clause: str
    text: Text
    cases: Values

    def of(self, index: int) -> str:
        return f"{_said(self.text, index)} ({self.clause})"


class _Silent(Worksheet):
    def note(self, symbol: str, clause: str, expression: str, value: float, unit: Unit = ONE) -> float:
        self.terms[symbol] = value / unit.size
        return value


class Cases(Worksheet):
    """All terms are in N and mm. A step with a term that is not given is NaN, and is left out of the trace."""

    def __init__(
        self, count: int, values: Mapping[str, Values], rules: RuleSet, factored: bool = True
    ) -> None:
        self.terms: dict[str, Values] = dict(values)
        self.count, self.rules, self.factored = count, rules, factored
        self.governs = np.full(count, "", object)
        self.notes: list[Note] = []
        self.default_factors: list[float] = []
        self._active = np.full(count, True)
        self._entries: list[tuple[Values, Callable[[int], Trace]]] = []

    def __getitem__(self, symbol: str) -> Values:
        return self.terms.get(symbol, np.full(self.count, np.nan))

    def take(self, *symbols: str) -> list[Values]:
        return [self[symbol] for symbol in symbols]

    def scratch(self) -> "Cases":
        """For a trial whose steps are not printed."""
        return Cases(self.count, self.terms, self.rules, self.factored)

    @contextmanager
    def where(self, condition: Values) -> Iterator[None]:
        """Steps and notes within the block hold for these cases alone."""
        before, self._active = self._active, self._active & condition
        try:
            yield
        finally:
            self._active = before

    def note(self, symbol: str, clause: str, expression: Text, value: Values, unit: Unit = ONE) -> Values:
        """Returns the term, which keeps its earlier value for the cases outside `where`."""
        terms, merged = dict(self.terms), np.where(self._active, value, self[symbol])

        def steps(index: int) -> tuple[Step]:
            text = _said(expression, index)
            used = {
                name: float(np.broadcast_to(each, self.count)[index])
                for name, each in terms.items()
                if f"{{{name}}}" in text
            }
            return (step(symbol, clause, text, float(merged[index]), unit, used),)

        self._entries.append((self._active & given(merged), steps))
        self.terms[symbol] = merged
        return merged

    def choose(
        self, symbol: str, clause: str, *branches: tuple[Values, str, Values], unit: Unit = ONE
    ) -> Values:
        """Each branch is a condition, an expression and a value. The first that holds counts."""
        left = np.full(self.count, True)
        for condition, expression, value in branches:
            with self.where(left & condition):
                self.note(symbol, clause, expression, value, unit)
            left = left & ~np.asarray(condition)
        return self[symbol]

    def apply(
        self,
        symbol: str,
        clause: str,
        function: Callable[..., tuple[float, str]],
        *of: Values,
        unit: Unit = ONE,
    ) -> Values:
        """Borrows a function of numbers that returns a value with its expression."""
        columns = [np.broadcast_to(each, self.count) for each in of]
        usable = self._active & np.all([np.isfinite(each) for each in columns], axis=0)
        value = np.full(self.count, np.nan)
        value[usable] = [each[0] for each in map(function, *(column[usable].tolist() for column in columns))]
        return self.note(symbol, clause, lambda at: function(*(each[at] for each in columns))[1], value, unit)

    def borrow(self, symbol: str, function: Callable[[Worksheet], float], *terms: str) -> None:
        """Borrows a function that reads these terms from a worksheet, and notes its own steps there."""
        columns = [np.broadcast_to(self[each], self.count) for each in terms]
        usable, silent = self._active & np.isfinite(columns).all(axis=0), _Silent()

        def worked(sheet: Worksheet, numbers: Iterable[float]) -> float:
            sheet.terms = dict(zip(terms, numbers))  # noqa: B905 (a keyword doubles the time of this line)
            return function(sheet)

        def steps(index: int) -> Trace:
            worked(sheet := Worksheet(), (float(each[index]) for each in columns))
            return sheet.trace

        self.terms[symbol] = self[symbol].copy()
        rows = zip(*(each[usable].tolist() for each in columns), strict=True)
        self.terms[symbol][usable] = [worked(silent, row) for row in rows]
        self._entries.append((usable, steps))

    def factor(self, symbol: str, default: float) -> Values:
        """A partial factor: the case's own or else the default, and 1 where tests are predicted."""
        stated = self[symbol]
        self.default_factors.append(default)
        self.terms[symbol] = (
            np.where(given(stated), stated, default) if self.factored else np.ones(self.count)
        )
        return self[symbol]

    def least(self, symbol: str, clause: str, modes: Mapping[str, str], unit: Unit) -> Values:
        """The lowest of those terms that are known. `modes` names each, and the lowest one governs."""
        symbols = list(modes)
        values = np.array([np.broadcast_to(self[term], self.count) for term in symbols])
        known, lowest = given(values), np.where(given(values), values, np.inf).argmin(axis=0)
        self.name_mode(np.where(known.any(axis=0), np.array(list(modes.values()), object)[lowest], ""))

        def expression(index: int) -> str:
            terms = [
                f"{{{term}}}" for term, is_known in zip(symbols, known[:, index], strict=True) if is_known
            ]
            return f"min({'; '.join(terms)})" if len(terms) > 1 else terms[0]

        return self.note(symbol, clause, expression, np.fmin.reduce(values), unit)

    def name_mode(self, mode: Values) -> None:
        self.governs = np.where(self._active, np.asarray(mode, object), self.governs)

    def flag(self, severity: Severity, condition: Values, text: Text, clause: str) -> None:
        if (cases := self._active & condition).any():
            self.notes.append(Note(severity, clause, text, cases))

    def limit(
        self,
        name: str,
        value: Values,
        low: Values,
        high: Values,
        clause: str,
        severity: Severity = "out-of-range",
    ) -> None:
        """A value that is not given is not checked. With 0 or infinity, one end is open."""
        value, low, high = (np.broadcast_to(each, self.count) for each in (value, low, high))

        def breach(at: int) -> str:
            return (
                Limit(verbatim(name), float(value[at]), float(low[at]), float(high[at]), clause).breach
                or name
            )

        self.flag(severity, exceeds(low, value) | exceeds(value, high), breach, clause)

    def at_least(self, name: str, value: Values, low: Values, clause: str) -> None:
        self.limit(name, value, low, math.inf, clause)

    def verify(self, expression: str, ratio: Values, clause: str) -> None:
        """The utilisation, where the forces are given. Above 1, the case fails and keeps its results."""
        self.limit(
            "the utilisation", self.note("utilisation", clause, expression, ratio), 0, 1, clause, "failed"
        )

    def one_by_one(self, symbols: Sequence[str], calculate: Callable[..., "Single"]) -> None:
        """For a model that is no closed formula: `calculate` gets these terms, once for each distinct case."""
        columns = [np.broadcast_to(self[symbol], self.count).tolist() for symbol in symbols]
        keys = [tuple(None if each != each else each for each in row) for row in zip(*columns, strict=True)]
        if (count := len(set(keys))) > MOST_ONE_BY_ONE:
            cause = f"calculates whole sections, and at most {MOST_ONE_BY_ONE} different ones at a time"
            raise InputError(Fault("model", f"{cause}; the file has {count}, so split it"))
        # The traces are dropped, and made again for the cases that are printed.
        distinct = {key: replace(calculate(*key), trace=()) for key in dict.fromkeys(keys)}
        found = [distinct[key] for key in keys]
        for symbol in {symbol for each in distinct.values() for symbol in each.values}:
            self.terms[symbol] = np.array([each.values.get(symbol, np.nan) for each in found])
        self.name_mode([each.governs for each in found])
        self._entries.append((self._active, lambda at: calculate(*keys[at]).trace))
        for severity, clause in dict.fromkeys(note[:2] for each in distinct.values() for note in each.notes):
            texts = [
                "; ".join(note[2] for note in each.notes if note[:2] == (severity, clause)) for each in found
            ]
            self.flag(severity, np.array(list(map(bool, texts))), texts.__getitem__, clause)

    def having(self, severity: Severity) -> Values:
        flagged = [note.cases for note in self.notes if note.severity == severity]
        return np.any([np.full(self.count, False), *flagged], axis=0)

    def notes_by_case(self) -> list[str]:
        """A case that is out of range has only the reasons for that."""
        outside = self.having("out-of-range")
        texts = [""] * self.count
        for note in self.notes:
            is_reason = note.severity == "out-of-range"
            label = "" if note.severity == "remark" else f"{note.severity.replace('-', ' ')}: "
            for index in np.flatnonzero(note.cases & (outside == is_reason)).tolist():
                if (text := label + note.of(index)) not in texts[index]:
                    texts[index] += f"; {text}" if texts[index] else text
        return texts

    def trace_of(self, index: int) -> Trace:
        return tuple(each for cases, steps in self._entries if cases[index] for each in steps(index))


@dataclass(frozen=True)
class Single:
    """One case of a model that is calculated one by one. A note is a severity, a clause and a text."""

    values: Mapping[str, float]
    trace: Trace = ()
    notes: tuple[tuple[Severity, str, str], ...] = ()
    governs: str = ""
