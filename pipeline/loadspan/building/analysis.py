"""All the engineering of one project, with nothing written."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

from loadspan.building import review, waivers
from loadspan.building.evidence import tested_values_of
from loadspan.building.section import DEFAULT_BEARING, section_model, section_report
from loadspan.building.series import evaluate_series
from loadspan.capacities.declared import Declarations
from loadspan.capacities.plausibility import plausibility_findings
from loadspan.capacities.selection import Evidence
from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.findings import Finding
from loadspan.documents.content import Content, SectionReport
from loadspan.project.loading import ProjectFile
from loadspan.tables.solving import solve_table

T = TypeVar("T")


def analyse(source: ProjectFile) -> Content:
    project, product = source.project, source.project.product
    faults: list[Fault] = []

    def attempt(read: Callable[[], T]) -> T | None:
        """Go on after a bad file, so that the user hears of all of them at once."""
        try:
            return read()
        except InputError as error:
            faults.extend(error.faults)
            return None

    model = attempt(partial(section_model, source))
    attempts = [attempt(partial(evaluate_series, source, index)) for index in range(len(project.series))]
    raise_faults(faults)
    series = tuple(filter(None, attempts))

    evidence = Evidence(
        product.kind,
        product.material,
        tuple(value for each in series for value in tested_values_of(each)),
        Declarations(project.declared, product.kind),
        cache(model.calculate) if model else None,
        model.own_weight if model else None,
    )
    skippable = waivers.checks_that_may_be_skipped(project)
    tables = tuple(
        solve_table(table, product.thicknesses, evidence, project.rule_set, project.factors_in_use, skippable)
        for table in project.tables
    )

    findings = [finding for each in series for finding in each.findings]
    findings += (finding for table in tables for finding in table.findings)
    section = None
    if model:
        bearing = project.tables[0].internal_bearing if project.tables else DEFAULT_BEARING
        section = section_report(project, model, bearing)
        findings += list(_not_needed(section, findings))
        findings += (finding for each in series for finding in review.alpha_findings(each, model))
        findings += (finding for table in tables for finding in review.shear_lag_findings(table, model))
    findings += (*plausibility_findings(evidence), *review.series_findings(project, series))
    findings = [*dict.fromkeys(findings), *review.project_findings(project)]
    outcome = (*waivers.waive(findings, project.waivers), *waivers.unused_waivers(findings, project.waivers))
    return Content(
        project, source.sha256, series, tuple(evidence.tested), evidence.comparisons, section, tables, outcome
    )


def _not_needed(section: SectionReport, raised: Sequence[Finding]) -> Iterator[Finding]:
    """A calculation that is out of range fails only where a table needs it."""
    for finding in section.findings:
        if finding not in raised:
            yield replace(finding, status="warning") if finding.status == "failed" else finding
