"""A load table. Arrays run along its spans, and NaN is a blank cell."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from loadspan.capacities.results import Capacities
from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding
from loadspan.core.terms import Direction, Source
from loadspan.project.table import Table
from loadspan.tables.checks import Resources, Strength
from loadspan.tables.limits import Loads
from loadspan.tables.system import System


@dataclass(frozen=True)
class Cell:
    span_m: float
    q_uls: float | None
    q_sls: float | None
    q_allow: float | None
    governs: str | None
    source: Source | None


@dataclass(frozen=True)
class Line:
    """`governing` indexes `checks`, the names and sources of all that could govern."""

    deflection_limit: float | None
    spans_m: tuple[float, ...]
    q_uls: Vector
    q_sls: Vector
    q_allow: Vector
    governing: tuple[int, ...]
    checks: tuple[tuple[str, Source], ...]

    def cells(self) -> Iterator[Cell]:
        loads = zip(self.q_uls.tolist(), self.q_sls.tolist(), self.q_allow.tolist(), strict=True)
        for span_m, numbers, index in zip(self.spans_m, loads, self.governing, strict=True):
            q_uls, q_sls, q_allow = (None if math.isnan(number) else number for number in numbers)
            governs, source = (None, None) if q_uls is None else self.checks[index]
            yield Cell(span_m, q_uls, q_sls, q_allow, governs, source)


@dataclass(frozen=True)
class GreatestSpan:
    """`cell` is the direct table's at that span. `is_last` if only the table's range ends there."""

    cell: Cell
    is_last: bool


@dataclass(frozen=True)
class Problem:
    """What a row was solved from. `solve` gives the same row for other spans, in m."""

    system: System
    resources: Resources
    loads: Loads
    solve: Callable[[Sequence[float]], "Row"]


@dataclass(frozen=True)
class Row:
    """One thickness on one static system, in one direction. `g` is the own weight that was allowed for."""

    t_nom: float
    system: int
    direction: Direction
    g: float | None
    strength: Strength
    lines: tuple[Line, ...]
    walkable: float | None = None  # the declared limiting span for foot traffic
    greatest_spans: tuple[tuple[GreatestSpan | None, ...], ...] = ()  # by line, then by load
    size: str | None = None
    problem: Problem | None = field(default=None, compare=False, repr=False)

    @property
    def not_checked(self) -> tuple[str, ...]:
        skipped = tuple(
            dict.fromkeys(gap.subject for gap in self.strength.skipped if gap.subject != "redistribution")
        )
        return (*skipped, "fasteners") if self.strength.unchecked_supports else skipped

    @property
    def is_blank(self) -> bool:
        return bool(self.lines) and all(math.isnan(q) for q in self.lines[0].q_uls)


@dataclass(frozen=True)
class LoadTable:
    settings: Table
    capacities: tuple[Capacities, ...]  # by direction, then thickness
    rows: tuple[Row, ...]
    findings: tuple[Finding, ...]
