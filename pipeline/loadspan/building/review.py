"""Warnings that need the results of several stages."""

from collections.abc import Iterator, Sequence

from loadspan.capacities.comparison import Trial
from loadspan.capacities.tested import TestedValue
from loadspan.core.findings import Finding
from loadspan.core.numbers import listed, round_down
from loadspan.core.phrases import phrase
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.project.schema import Project
from loadspan.resistance.member_model import MemberModel
from loadspan.resistance.member_ranges import purlin_limits
from loadspan.resistance.model import SectionModel
from loadspan.resistance.ranges import REACTIONS
from loadspan.rules.clauses import OWN_RULE, Clauses
from loadspan.rules.purlins import DEFLECTION_LIMIT
from loadspan.sections.outline import ImpossibleSection
from loadspan.tables.results import LoadTable


def project_findings(project: Project) -> Iterator[Finding]:
    if project.sheeting and project.sheeting.fastened_through == "crest":
        message = phrase(
            "The sheeting is fastened through its crests. That it holds the purlins laterally is "
            "presumed, and must be shown by experience or by tests."
        )
        yield Finding("lateral-restraint", "warning", "10.1.1", message)
    if project.product.kind == "purlin" and (least := DEFLECTION_LIMIT.get(project.rules)):
        for table in (each for each in project.tables if "down" in each.directions):
            message = phrase(
                "Table {table}: under gravity loads a purlin should not deflect more than L/{limit:g}. "
                "A line with no limit, or a laxer one, does not keep to that.",
                table=table.name,
                limit=least,
            )
            yield Finding("purlin-deflection", "warning", "7.3(3)", message, (table.name,))
    if unused := {entry.t_nom for entry in project.declared} - set(project.product.thicknesses):
        message = phrase(
            "The values declared for t_nom {unused} mm are not used: the product has no such thickness.",
            unused=listed(unused),
        )
        yield Finding("declared-unused", "warning", OWN_RULE, message)


def alpha_findings(series: EvaluatedSeries, model: SectionModel) -> Iterator[Finding]:
    """α = 0.5 is for plates so slender that local buckling is clearly the failure mode."""
    direction = series.settings.direction
    if series.settings.test == "internal-support":  # the support moment compresses the other flange
        direction = "up" if direction == "down" else "down"
    for group in series.resistance.groups:
        replicates = group.replicates
        if not any(
            m.correction and m.correction.alpha == 0.5 and not m.specimen.exclude for m in replicates.members
        ):
            continue
        moment = model.calculate(replicates.t_nom, direction, 0.0).regardless.get("M_span")
        if moment and moment.effective and moment.effective.has_whole_flange:
            message = phrase(
                "{title}: group {group} is corrected with α = 0.5 for local buckling, "
                "but its compressed flange is fully effective. Check the failure mode.",
                title=series.settings.title,
                group=replicates.name,
            )
            yield Finding("alpha-doubtful", "warning", model.rules.clauses.alpha, message, (replicates.name,))


def series_findings(project: Project, series: Sequence[EvaluatedSeries]) -> Iterator[Finding]:
    first: dict[str, EvaluatedSeries] = {}
    for each in series:
        title = each.settings.title
        if (other := first.setdefault(each.file.sha256, each)) is not each:
            message = phrase(
                "The series {title} and {other} read the same results. Check their files.",
                title=title,
                other=other.settings.title,
            )
            yield Finding("series-repeated", "warning", OWN_RULE, message)
        if strangers := {specimen.t_nom for specimen in each.file.included} - set(
            project.product.thicknesses
        ):
            message = phrase(
                "{title}: t_nom {strangers} mm is not a thickness of the product ({thicknesses} mm), "
                "so these tests count only for interpolating or scaling.",
                title=title,
                strangers=listed(strangers),
                thicknesses=listed(project.product.thicknesses),
            )
            yield Finding("thickness-not-in-product", "warning", OWN_RULE, message)


def trial_findings(trials: Sequence[Trial], clauses: Clauses) -> Iterator[Finding]:
    higher = [each for each in trials if each.is_complete and each.mean_ratio < 1]
    for each in higher:
        message = phrase(
            "Group {name}: the tests reach only {mean_ratio:.1f} % of the {quantity} calculated at "
            "their own thickness and strength. Calculated stand-ins are lowered.",
            name=each.label,
            mean_ratio=100 * round_down(each.mean_ratio, 3),
            quantity=each.quantity,
        )
        yield Finding(
            "calculation-above-tests", "warning", clauses.tests_and_calculation, message, (each.label,)
        )
    if trials and not higher:
        message = phrase("No group's tests fall short of their calculation, on average.")
        yield Finding("calculation-above-tests", "passed", clauses.tests_and_calculation, message)


def stiffness_findings(tested: Sequence[TestedValue], model: SectionModel) -> Iterator[Finding]:
    """No sheet is stiffer than its gross section. A tenth is allowed for the tolerances of its shape."""
    for group in tested:
        if group.quantity != "I" or group.R_k is None:
            continue
        try:
            ratio = group.R_k / model.gross(group.t_nom).I_y
        except ImpossibleSection:
            continue
        if ratio > 1.1:
            message = phrase(
                "Group {group} gives {ratio:.2f} times the gross section's I. "
                "Check that the deflection is that at mid-span, and its unit.",
                group=group.label,
                ratio=ratio,
            )
            yield Finding("implausible-value", "warning", OWN_RULE, message, ("I", group.label))


def member_findings(
    project: Project, model: SectionModel | None, tables: Sequence[LoadTable]
) -> Iterator[Finding]:
    if isinstance(model, MemberModel):
        yield from _crippling_findings(model, tables)
        if project.sheeting:
            yield from _proportion_findings(model, tables)


def _proportion_findings(model: MemberModel, tables: Sequence[LoadTable]) -> Iterator[Finding]:
    """The EN's limits were not checked against its text, so they warn and leave the cells filled."""
    rows = (row for table in tables for row in table.rows if not row.is_blank)
    calculated = (row.t_nom for row in rows for check in row.strength.checks if "stability" in check.grounds)
    for t_nom in dict.fromkeys(calculated):
        limits = purlin_limits(model.member(t_nom))
        for breach, clause in dict.fromkeys((each.breach, each.clause) for each in limits if each.breach):
            message = phrase(
                "t_nom {t_nom:g} mm: {breach}. The rules for purlins are used beyond their range; "
                "confirm the loads by tests.",
                t_nom=t_nom,
                breach=breach,
            )
            yield Finding("out-of-range", "warning", clause, message, ("stability", f"{t_nom:g}"))


def _crippling_findings(model: MemberModel, tables: Sequence[LoadTable]) -> Iterator[Finding]:
    """Published tests on channels without lips fall well short of 5.9.2, so a table may not rest on it unremarked."""
    for table in tables:
        members = (
            model.member(row.t_nom)
            for row in table.rows
            for check in row.strength.checks
            if not row.is_blank and check.source == "calculated" and check.name in REACTIONS
        )
        if any(not member.parts.crown and not member.is_lipped for member in members):
            message = phrase(
                "Table {name} uses the calculated web crippling of a section without lips, "
                "and tests on such channels reach as little as 0.6 to 0.7 of it. Fit cleats, "
                "or test or declare the reactions.",
                name=table.settings.name,
            )
            yield Finding(
                "out-of-range", "failed", OWN_RULE, message, ("R_end", "R_support", table.settings.name)
            )
