"""All the engineering of one project, with nothing written."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from loadspan.building import calibration, review, waivers
from loadspan.building.evidence import evidence_of
from loadspan.building.pictures import check_pictures
from loadspan.building.section import DEFAULT_BEARING, LoadedSection, load_section, section_report
from loadspan.building.series import evaluate_series, with_order_checked
from loadspan.building.sizes import combined, for_size
from loadspan.building.stability import WholeMember, whole_member
from loadspan.capacities.plausibility import plausibility_findings
from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.findings import Finding
from loadspan.documents.content import Content
from loadspan.documents.section_content import SectionReport
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.project.loading import ProjectFile
from loadspan.project.sizes import series_of
from loadspan.tables.solving import Product, solve_table

T = TypeVar("T")


@dataclass(frozen=True)
class Gathered:
    section: LoadedSection | None
    series: tuple[EvaluatedSeries, ...]
    product: Product
    whole: WholeMember | None


def gather(source: ProjectFile) -> Gathered:
    """Read and evaluate all that the project knows of its product."""
    project = source.project
    check_pictures(source)
    faults: list[Fault] = []

    def attempt(read: Callable[[], T]) -> T | None:
        """Go on after a bad file, so that the user hears of all of them at once."""
        try:
            return read()
        except InputError as error:
            faults.extend(error.faults)
            return None

    section = attempt(partial(load_section, source))
    model = section.model if section else None

    def evaluated(of_restraint: bool, whole: WholeMember | None) -> list[EvaluatedSeries]:
        attempts = (
            attempt(partial(evaluate_series, source, index, calibration.model_for(each, model, whole)))
            for index in series_of(project)
            if ((each := project.series[index]).test == "torsional-restraint") == of_restraint
            and (model or each.family != "model")
        )
        return list(filter(None, attempts))

    # The restraint comes first, as the model of a whole span rests on it.
    restraints = evaluated(True, None)
    whole = attempt(partial(whole_member, source, model, restraints))
    series = tuple(sorted([*restraints, *evaluated(False, whole)], key=lambda each: each.number))
    raise_faults(faults)
    series = tuple(with_order_checked(each, series) for each in series)
    joint, thicknesses = project.joint, project.product.thicknesses
    parts = model.profile.parts if model else None
    product = Product(
        evidence_of(project, series, model, whole),
        project.rule_set,
        project.factors_in_use,
        waivers.checks_that_may_be_skipped(project),
        parts.webs[0].height(parts.outline) if parts else None,
        project.size,
        {t: (joint, 1e6 * C) for t, C in zip(thicknesses, joint.stiffness, strict=True)} if joint else {},
    )
    return Gathered(section, series, product, whole)


def analyse(source: ProjectFile) -> Content:
    project = source.project
    sizes = [for_size(source, size.name, _analyse) for size in project.sizes]
    content = combined(source, sizes) if sizes else _analyse(source)
    findings = [*dict.fromkeys(each for one in sizes or [content] for each in one.findings)]
    findings += review.project_findings(project)
    return replace(
        content,
        sizes=tuple(replace(each, findings=waivers.waive(each.findings, project.waivers)) for each in sizes),
        findings=(
            *waivers.waive(findings, project.waivers),
            *waivers.unused_waivers(findings, project.waivers),
        ),
    )


def _analyse(source: ProjectFile) -> Content:
    """One section, before the waivers."""
    project, gathered = source.project, gather(source)
    series, evidence = gathered.series, gathered.product.evidence
    size = gathered.product.size
    tables = tuple(
        solve_table(
            table.model_copy(update={"name": f"{table.name} ({size})"}) if size else table,
            project.product.thicknesses,
            gathered.product,
        )
        for table in project.load_tables
    )

    findings = [finding for each in series for finding in each.findings]
    findings += (finding for table in tables for finding in table.findings)
    section, trials = None, []
    if gathered.section:
        model = gathered.section.model
        bearings = [table.settings.internal_bearing for table in tables] or [DEFAULT_BEARING]
        section = section_report(project, gathered.section, *dict.fromkeys(bearings))
        trials = [trial for each in series for trial in calibration.trials(each, model, gathered.whole)]
        findings += list(_not_needed(section, findings))
        findings += (finding for each in series for finding in review.alpha_findings(each, model))
        findings += review.stiffness_findings(evidence.tested, model)
        findings += review.member_findings(project, model, tables)
        findings += review.trial_findings(trials, project.rule_set.clauses)
    findings += (*plausibility_findings(evidence), *review.series_findings(project, series))
    if size:
        findings = [
            replace(each, subjects=(*each.subjects, size))
            if f"({size})" in each.message
            else each.within(size, size)
            for each in findings
        ]
    return Content(
        project=project,
        project_sha256=source.sha256,
        series=series,
        tested=tuple(evidence.tested),
        comparisons=evidence.comparisons,
        trials=tuple(trials),
        section=section,
        tables=tables,
        findings=tuple(findings),
    )


def _not_needed(section: SectionReport, raised: Sequence[Finding]) -> Iterator[Finding]:
    """A calculation that is out of range fails only where a table needs it."""
    for finding in section.findings:
        if finding not in raised:
            yield replace(finding, status="warning") if finding.status == "failed" else finding
