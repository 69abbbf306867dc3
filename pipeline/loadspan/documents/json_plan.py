"""The plan of further tests as JSON."""

from collections.abc import Iterator
from dataclasses import asdict

from loadspan.capacities.results import Gap
from loadspan.core.terms import is_sheeting
from loadspan.core.units import json_unit_of
from loadspan.documents.content import Content
from loadspan.documents.json_parts import FORMAT, Json, shown
from loadspan.evaluation.one_more import with_one_more
from loadspan.tables.missing_tests import missing_tests


def plan_json(content: Content) -> Json:
    project = content.project
    made = {
        (evaluation.symbol, series.labels[group.replicates.name]): group.replicates.n
        for series in content.series
        for evaluation in series.evaluations
        for group in evaluation.groups
    }
    missing = [
        asdict(each)
        | {"gives": list(each.gives)}
        | ({"size": one.project.product.name} if content.sizes else {})
        for one in content.sizes or [content]
        for each in missing_tests(
            one.tables, one.tested, made, project.product.kind, project.product.material
        )
    ]
    return {
        "format": FORMAT,
        "rules": project.rules,
        "tests": missing,
        "groups": list(_groups(content)),
        "notes": list(dict.fromkeys(_notes(content))),
    }


def _groups(content: Content) -> Iterator[Json]:
    project = content.project
    for series in content.series:
        for evaluation in series.evaluations:
            unit = json_unit_of("I", project.product.kind) if evaluation.symbol == "I" else evaluation.unit
            for group in evaluation.groups:
                R_k, replicates = group.estimate.R_k, group.replicates
                if group.estimate.method == "stiffness" and R_k:
                    continue  # it is a mean, which more tests do not raise
                R_next = with_one_more(group, evaluation.family, series.settings.strict, project.rule_set)
                yield {
                    "label": series.labels[replicates.name],
                    "series": series.settings.title,
                    "name": replicates.name,
                    "result": evaluation.symbol,
                    "unit": unit.symbol,
                    "n": replicates.n,
                    "R_k": shown(R_k, unit),
                    "R_k_next": shown(R_next, unit),
                    "gain": R_next / R_k - 1 if R_k and R_next else None,
                }


def _notes(content: Content) -> Iterator[str]:
    """What the tests listed will not mend."""
    if not content.tables:
        yield "The project has no tables, so no test is missing for them."
    for table in content.tables:
        if table.settings.self_weight and any(isinstance(each.g, Gap) for each in table.capacities):
            yield "The own weight is not known: declare g, give the section, or set self_weight = false."
        is_calculated = any(each.section_moment for each in table.capacities)
        if (
            not is_sheeting(content.project.product.kind)
            and not is_calculated
            and max(table.settings.systems) > 1
        ):
            yield "A purlin's or a member's tested moment holds only for a single span: continuous systems stay blank."
