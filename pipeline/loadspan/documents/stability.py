"""What the documents show of purlins and members: a worked cell of each table, and the sizes of a range."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from loadspan.capacities.results import Case, Gap
from loadspan.capacities.stability import Stability
from loadspan.capacities.tested import TestedGroup
from loadspan.core.phrases import Numeral, Phrase, joined, phrase
from loadspan.core.terms import Direction
from loadspan.core.trace import Trace
from loadspan.documents.content import Content
from loadspan.documents.filters import thickness
from loadspan.tables.results import LoadTable


@dataclass(frozen=True)
class WorkedCell:
    table: str
    system: int
    span_m: float
    place: str
    q: float  # the design load that just meets the check
    trace: Trace


def labelled(cases: Sequence[Case | TestedGroup]) -> Phrase:
    """Their thicknesses, after the names of their sizes."""
    sizes = (
        (size, Numeral(" · ".join(thickness(case.t_nom) for case in own)))
        for size, own in groupby(cases, lambda case: case.size)
    )
    return joined("; ", (phrase("{size}: {t}", size=size, t=t) if size else t for size, t in sizes))


def on_cleats(table: LoadTable) -> bool:
    """Whether cleats take every downward reaction, so that no bearing width matters."""
    reactions = [
        value
        for each in table.capacities
        if each.case.direction == "down"
        for value in (each.values["R_end"], each.values["R_support"])
    ]
    return bool(reactions) and all(isinstance(each, Gap) and each.data == "not-needed" for each in reactions)


def for_the_annex(content: Content) -> Content:
    """Under sheeting, the tables use nothing of a free member's resistances but A_eff, with an axial force."""
    project, report = content.project, content.section
    if not (report and project.sheeting and project.section) or project.section.forces:
        return content
    used = ["N_c"] if any(table.axial_force for table in project.tables) else []
    sections = tuple(
        replace(
            each,
            member=replace(
                each.member,
                resistances={name: value for name, value in each.member.resistances.items() if name in used},
            ),
        )
        if each.member
        else each
        for each in report.sections
    )
    return replace(content, section=replace(report, sections=sections))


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
