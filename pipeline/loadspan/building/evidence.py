"""What the tests, the declarations and the section say of the product's capacities."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from loadspan.building.calibration import model_for
from loadspan.building.stability import WholeMember
from loadspan.capacities.declared import Declarations
from loadspan.capacities.fastening import Fastening
from loadspan.capacities.selection import Evidence
from loadspan.capacities.tested import TestedGroup, TestedValue
from loadspan.core.terms import Quantity
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation.results import Evaluation, Group, Model
from loadspan.project.schema import Project
from loadspan.reduction.series import QUANTITY_OF_TEST
from loadspan.reduction.statics import SUPPORT_TEST_SPAN
from loadspan.resistance.model import SectionModel


def evidence_of(
    project: Project, series: Sequence[EvaluatedSeries], model: SectionModel | None, whole: WholeMember | None
) -> Evidence:
    product, fasteners = project.product, project.fasteners
    fastening = None
    if fasteners:
        pitch = fasteners.pitch or (model.profile.width if model else 0.0)
        holes = model and model.profile.perforation
        fastening = Fastening(
            fasteners,
            pitch,
            project.declared,
            product.material,
            project.rule_set,
            project.factors_in_use,
            bool(holes and "bottom" in holes.zones),
        )
    return Evidence(
        product.kind,
        product.material,
        tuple(
            replace(value, size=project.size)
            for each in series
            for value in _tested_values(each, model, whole)
        ),
        Declarations(project.declared, product.kind),
        cache(model.calculate) if model else None,
        model.own_weight if model else None,
        fastening.capacity if fastening else None,
        tuple(
            TestedGroup(**_facts(each, each.resistance, group, at_support=True))
            for each in series
            if (each.settings.test, each.resistance.symbol) == ("double-span", "q")
            for group in each.resistance.groups
        ),
        cache(whole.nominal) if whole else None,
        project.joint is not None,
        bool(whole and whole.section.cleats),
    )


def quantity_of(series: EvaluatedSeries) -> Quantity | None:
    if series.settings.test == "double-span":
        return "R_support" if series.resistance.symbol == "R_support" else None
    return QUANTITY_OF_TEST.get(series.settings.test)


def _facts(series: EvaluatedSeries, evaluation: Evaluation, group: Group, at_support: bool) -> dict[str, Any]:
    """Of a group's slightly different measurements, each is taken on the safe side."""
    replicates = group.replicates
    return {
        "direction": series.settings.direction,
        "t_nom": replicates.t_nom,
        "t": replicates.t,
        "label": series.labels[replicates.name],
        "R_k": group.estimate.R_k,
        "R_floor": group.R_floor,
        "gamma": evaluation.gamma,
        "bearing": max(replicates.measured("bearing"), default=0.0) if at_support else 0.0,
        "spans": tuple(replicates.measured("span")),
        "restraints": series.settings.restraints,
    }


def _tested_values(
    series: EvaluatedSeries, section: SectionModel | None, whole: WholeMember | None
) -> Iterator[TestedValue]:
    quantity = quantity_of(series)
    if quantity is None:
        return
    model = model_for(series.settings, section, whole) if series.settings.family == "model" else None
    for group in series.resistance.groups:
        name = group.replicates.name
        value = TestedValue(
            quantity=quantity, **_facts(series, series.resistance, group, quantity != "M_span")
        )
        if quantity == "R_end":
            value = replace(value, overhang=max(group.replicates.measured("overhang"), default=None))
        if quantity == "R_support":
            value = replace(value, lever=series.levers.get(name) or 1.0, rotation=series.rotations.get(name))
        if series.settings.test == "double-span":
            value = replace(value, spans=tuple(SUPPORT_TEST_SPAN * span for span in value.spans))
        if model and section and group.replicates.n:
            value = replace(value, model=partial(_at_thickness, model, section, group))
        yield value
    if series.stiffness:
        for group in series.stiffness.groups:
            yield TestedValue(quantity="I", **_facts(series, series.stiffness, group, at_support=False))


def _at_thickness(model: Model, section: SectionModel, group: Group, t_nom: float) -> float | None:
    """The model's value for this group's set-up, had the sheet been of another thickness."""
    specimen = group.replicates.included[0]
    other = replace(specimen, values={**specimen.values, "t_nom": t_nom})
    return model(other, section.material.t(t_nom), section.material.f_yb)
