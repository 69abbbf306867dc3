"""What a test report should hold, and a project does not give."""

from collections.abc import Iterator
from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.phrases import joined, phrase
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.project.schema import Project
from loadspan.project.series import STRUCTURE_TESTS


@dataclass(frozen=True)
class Missing:
    """`item` is the letter in 9.2(11). `remedy` is the key or column that supplies it."""

    item: str
    what: str
    remedy: str


def missing_items(series: EvaluatedSeries, project: Project) -> Iterator[Missing]:
    """Items e and h, the measured thickness and yield strength, are in every specimen file."""
    settings, included = series.settings, series.file.included
    # The section and the standard's set-up say little of a structure or a joint.
    is_own_design = settings.test in STRUCTURE_TESTS or settings.test.startswith("fastener")
    if is_own_design and not settings.description:
        yield Missing("a", phrase("a description of the test"), "description")
    if not series.drawing and (is_own_design or not project.section):
        yield Missing("b", phrase("a drawing of the specimen"), "drawing")
    if not series.drawing and settings.test in STRUCTURE_TESTS:
        yield Missing("c", phrase("the positions of loads and gauges"), "drawing")
    if not settings.procedure:
        yield Missing("d", phrase("the loading procedure"), "procedure")
    if not all("curve" in specimen.other for specimen in included):
        yield Missing("f", phrase("each specimen's load–deformation record"), "curve")
    if not settings.observations and not all(specimen.failure_mode for specimen in included):
        yield Missing("g", phrase("observations during the tests"), "observations")


def completeness_finding(series: EvaluatedSeries, project: Project) -> Finding:
    clause = project.rule_set.clauses.test_report
    if missing := list(missing_items(series, project)):
        items = (phrase("{what} (give `{key}`)", what=each.what, key=each.remedy) for each in missing)
        message = phrase("The report lacks {items}.", items=joined("; ", items))
        return Finding("report-contents", "not-run", clause, message)
    message = phrase("The report has every item that the clause lists.")
    return Finding("report-contents", "passed", clause, message)
