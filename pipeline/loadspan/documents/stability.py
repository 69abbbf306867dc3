"""What the documents show of purlins and members: a worked cell of each table, and the sizes of a range."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from loadspan.capacities.results import Case
from loadspan.capacities.stability import Stability
from loadspan.core.terms import Direction
from loadspan.core.trace import Trace
from loadspan.documents.content import Content
from loadspan.documents.filters import thickness


@dataclass(frozen=True)
class WorkedCell:
    table: str
    system: int
    span_m: float
    place: str
    q: float  # the design load that just meets the check
    trace: Trace


def labelled(cases: Sequence[Case]) -> str:
    """Their thicknesses, after the names of their sizes."""
    return "; ".join(
        (f"{size}: " if size else "") + " · ".join(thickness(case.t_nom) for case in own)
        for size, own in groupby(cases, lambda case: case.size)
    )


def stability_of(content: Content, t_nom: float, direction: Direction) -> Stability | None:
    found = (
        each.stability
        for table in content.tables
        for each in table.capacities
        if (each.case.t_nom, each.case.direction) == (t_nom, direction)
    )
    return next((each for each in found if isinstance(each, Stability)), None)


def worked_cells(content: Content, t_nom: float, direction: Direction) -> Iterator[WorkedCell]:
    """For each table and each kind of check: the worst place, in the first system that has it, at its middle span."""
    for table in content.tables:
        done = set()
        for row in (each for each in table.rows if (each.t_nom, each.direction) == (t_nom, direction)):
            for name in ("stability", "M_span"):
                checks = [each for each in row.strength.checks if each.explain and each.name == name]
                if name in done or not checks:
                    continue
                factors = np.array([each.factor for each in checks])
                if len(cells := np.flatnonzero(np.isfinite(factors.min(axis=0)))):
                    cell = int(cells[len(cells) // 2])
                    check = checks[int(factors[:, cell].argmin())]
                    assert check.explain
                    done.add(name)
                    span_m, q = table.settings.spans_m[cell], float(check.factor[cell])
                    yield WorkedCell(
                        table.settings.stated_name, row.system, span_m, check.place, q, check.explain(cell)
                    )
