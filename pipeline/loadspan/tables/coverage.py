"""Findings on what a table needed and did not have."""

from collections.abc import Iterator, Sequence

from loadspan.capacities.results import Capacities, Gap
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.words import DIRECTION_WORDS
from loadspan.project.table import Table
from loadspan.rules.clauses import OWN_RULE, Clauses
from loadspan.tables.results import Row

_OTHER_NAMES = {
    "I": ("I_eff", "I_cm4", "deflection"),
    "stability": ("M_span",),
    "joint": ("M_support",),
    "M+R": ("M_support", "R_support"),
}
_WARNINGS = {
    "redistribution": phrase("The loads are the elastic ones."),
    "service": phrase("The service check is not made."),
}
_SUBJECTS = {"stability": phrase("stability"), "joint": phrase("joint"), "fasteners": phrase("fasteners")}
_SUPPORTS = {
    frozenset({"R_end"}): phrase("the end supports"),
    frozenset({"R_support"}): phrase("the internal supports"),
    frozenset({"R_end", "R_support"}): phrase("the end and internal supports"),
}


def coverage_findings(
    table: Table,
    capacities: Sequence[Capacities],
    rows: Sequence[Row],
    clauses: Clauses,
    title: Phrase | None = None,
) -> Iterator[Finding]:
    """One finding for each thickness, so that a waiver can be as narrow as the user wants."""
    clause = f"{clauses.extrapolation} {OWN_RULE}"
    title = title or phrase("Table {name}", name=table.name)
    findings: list[Finding] = []
    for each in capacities:
        t_nom, direction = each.case.t_nom, each.case.direction
        own_rows = [row for row in rows if (row.t_nom, row.direction) == (t_nom, direction)]
        place = phrase(
            "{title}, {direction}, t_nom {t_nom} mm",
            title=title,
            direction=DIRECTION_WORDS[direction],
            t_nom=brief(t_nom),
        )
        for gap, outcome in _gaps(table, each, own_rows).items():
            subjects = (
                gap.subject,
                *_OTHER_NAMES.get(gap.subject, ()),
                table.name,
                table.stated_name,
                brief(t_nom),
            )
            message = phrase(
                "{place}: {subject} is not covered: {reason}. {outcome}",
                place=place,
                subject=_SUBJECTS.get(gap.subject, gap.subject),
                reason=gap.reason,
                outcome=outcome,
            )
            findings += (*gap.causes, Finding("not-covered", "failed", clause, message, subjects))
        for gap in dict.fromkeys(
            gap for row in own_rows for gap in row.strength.skipped if gap.subject in _WARNINGS
        ):
            message = phrase(
                "{place}: {reason}. {outcome}", place=place, reason=gap.reason, outcome=_WARNINGS[gap.subject]
            )
            findings.append(
                Finding(gap.subject, "warning", clauses.plastic_deformation, message, (table.name,))
            )
        if any(row.strength.is_exhausted for row in own_rows):
            message = phrase(
                "{place}: on some spans the axial force, or the own weight down the slope, exceeds the "
                "resistance by itself. They carry no load; take a shorter span or a stronger section.",
                place=place,
            )
            findings.append(Finding("no-load-left", "warning", OWN_RULE, message, (table.name,)))
        unchecked = dict.fromkeys(
            name for row in own_rows if not row.is_blank for name in row.strength.unchecked_supports
        )
        if unchecked:
            message = phrase(
                "{place}: this thickness has no tested or declared resistance to the pull on {supports}. "
                "The loads hold only if the fastenings are checked separately.",
                place=place,
                supports=_SUPPORTS[frozenset(unchecked)],
            )
            subjects = (*unchecked, "fasteners", table.name, table.stated_name, brief(t_nom))
            findings.append(Finding("fasteners-not-checked", "failed", clauses.fasteners, message, subjects))
    if not any(finding.code == "not-covered" for finding in findings):
        findings.append(
            Finding(
                "not-covered",
                "passed",
                clause,
                phrase("{title}: every capacity that it needs is known.", title=title),
            )
        )
    yield from dict.fromkeys(findings)


def _gaps(table: Table, capacities: Capacities, rows: Sequence[Row]) -> dict[Gap, Phrase]:
    """Each gap, with what it does to the table."""
    outcomes: dict[Gap, Phrase] = {}
    for row in rows:
        outcomes |= dict.fromkeys(row.strength.gaps, phrase("What needs it is left blank."))
        outcomes |= {
            gap: phrase("This check is not made.")
            for gap in row.strength.skipped
            if gap.subject not in _WARNINGS
        }
    if table.self_weight and isinstance(capacities.g, Gap):
        outcomes[capacities.g] = phrase("The loads are left blank.")
    if table.deflection_limits and isinstance(I := capacities.values["I"], Gap):
        outcomes[I] = phrase("What has a deflection limit is left blank.")
    return outcomes
