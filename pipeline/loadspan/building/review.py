"""Warnings that need the results of several stages."""

from collections.abc import Iterator, Sequence

from loadspan.core.findings import Finding
from loadspan.core.numbers import brief, listed
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.project.schema import Project
from loadspan.resistance.sheeting import SheetModel
from loadspan.rules.clauses import OWN_RULE
from loadspan.sections.centreline import ImpossibleSection
from loadspan.tables.results import LoadTable


def project_findings(project: Project) -> Iterator[Finding]:
    if project.language != "en":
        message = f'The documents are in English: there is no wording for language = "{project.language}".'
        yield Finding("language", "warning", OWN_RULE, message)
    if unused := {entry.t_nom for entry in project.declared} - set(project.product.thicknesses):
        message = f"The values declared for t_nom {listed(unused)} mm are not used: the product has no such thickness."
        yield Finding("declared-unused", "warning", OWN_RULE, message)


def alpha_findings(series: EvaluatedSeries, model: SheetModel) -> Iterator[Finding]:
    """α = 0.5 is for plates so slender that local buckling is clearly the failure mode."""
    direction = series.settings.direction
    if series.settings.test == "internal-support":  # the support moment compresses the other flange
        direction = "up" if direction == "down" else "down"
    for group in series.resistance.groups:
        replicates = group.replicates
        if not any(
            m.correction and 0 < m.correction.alpha < 1 and not m.specimen.exclude for m in replicates.members
        ):
            continue
        try:
            rho = model.effective(replicates.t_nom, direction).rho
        except ImpossibleSection:
            continue
        if rho == 1:
            message = (
                f"{series.settings.title}: group {replicates.name} is corrected with α = 0.5 for local buckling, "
                "but its compressed flange is fully effective. Check the failure mode."
            )
            yield Finding("alpha-doubtful", "warning", model.rules.clauses.alpha, message, (replicates.name,))


def series_findings(project: Project, series: Sequence[EvaluatedSeries]) -> Iterator[Finding]:
    first: dict[str, EvaluatedSeries] = {}
    for each in series:
        title = each.settings.title
        if (other := first.setdefault(each.file.sha256, each)) is not each:
            message = (
                f"The series {title} and {other.settings.title} read the same results. Check their files."
            )
            yield Finding("series-repeated", "warning", OWN_RULE, message)
        if strangers := {specimen.t_nom for specimen in each.file.included} - set(
            project.product.thicknesses
        ):
            message = (
                f"{title}: t_nom {listed(strangers)} mm is not a thickness of the product "
                f"({listed(project.product.thicknesses)} mm), so these tests count only for interpolating or scaling."
            )
            yield Finding("thickness-not-in-product", "warning", OWN_RULE, message)


def shear_lag_findings(table: LoadTable, model: SheetModel) -> Iterator[Finding]:
    """5.4.3(1) asks for shear lag where the points of zero moment are less than 20 b_0 apart."""
    b_0 = max(model.shape.top, model.shape.bottom) / 2
    short = [
        span
        for row in table.rows
        for check in row.strength.checks
        if check.source == "calculated" and check.name in ("M_span", "M_support")
        for span in table.settings.spans_m
        if 1e3 * span * (0.5 if check.name == "M_support" else 1 if row.system == 1 else 0.7) < 20 * b_0
    ]
    if short:
        message = (
            f"Table {table.settings.name}: calculated moments do not allow for shear lag, which can lower them "
            f"on spans up to {brief(max(short))} m."
        )
        yield Finding("shear-lag", "warning", model.rules.clauses.shear_lag, message, (table.settings.name,))
