"""The section's calculation as a model of a series' tests, 9.3.3."""

from collections.abc import Iterator
from dataclasses import replace

from loadspan.building.stability import WholeMember
from loadspan.capacities.comparison import ELASTIC_MIDDLE_REACTION, Trial, predicted
from loadspan.capacities.stability import Stability
from loadspan.core.terms import Quantity
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation.results import Model
from loadspan.intake.records import Specimen
from loadspan.project.series import Series
from loadspan.reduction.series import QUANTITY_OF_TEST
from loadspan.reduction.statics import support_lever
from loadspan.resistance.model import SectionModel


def _model(quantity: Quantity, series: Series, section: SectionModel, whole: WholeMember | None) -> Model:
    def model(specimen: Specimen, t: float, f_yb: float) -> float | None:
        span, bearing = specimen.values.get("span"), specimen.values.get("bearing", 0.0)
        values = section.as_measured(specimen.t_nom, t, f_yb, series.direction, bearing).values
        if quantity == "R_support" and series.direction == "down" and quantity not in values:
            return None
        value = predicted(values, quantity, support_lever(span or 1.0), span, design=False)
        if quantity != "M_span" or whole is None:
            return value
        stability = whole.as_measured(specimen.t_nom, t, f_yb, series.direction)
        if value and span and isinstance(stability, Stability):
            return stability.single_span(
                series.direction, span, value, design=False, restraints=series.restraints
            )
        return None

    return model


def model_for(series: Series, section: SectionModel | None, whole: WholeMember | None) -> Model | None:
    quantity = QUANTITY_OF_TEST.get(series.test)
    return _model(quantity, series, section, whole) if quantity and section else None


def trials(series: EvaluatedSeries, section: SectionModel, whole: WholeMember | None) -> Iterator[Trial]:
    """Each group's results beside the calculation at their own thickness and yield strength, 9.3.3(4)."""
    quantity, settings = QUANTITY_OF_TEST.get(series.settings.test), series.settings
    if settings.test == "double-span":
        yield from _double_span_trials(series, section)
    if quantity is None:
        return
    for evaluation in series.evaluations:
        of: Quantity = quantity if evaluation is series.resistance else "I"
        model = _model(of, settings, section, whole)
        for group in evaluation.groups:
            pairs = tuple(
                (R_obs, calculated)
                for member in group.replicates.members
                if not member.specimen.exclude and (R_obs := member.observation.R_obs)
                if (
                    calculated := model(
                        member.specimen, *(member.specimen.values[name] for name in ("t_obs", "f_yb_obs"))
                    )
                )
            )
            if pairs:
                yield Trial(
                    series.labels[group.replicates.name],
                    of,
                    settings.direction,
                    group.replicates.t_nom,
                    pairs,
                )


def _double_span_trials(series: EvaluatedSeries, section: SectionModel) -> Iterator[Trial]:
    """By the middle reaction: the measured one on its own ray, or else the elastic one."""
    direction = series.settings.direction
    model = _model("R_support", series.settings, section, None)
    for group in series.resistance.groups:
        name, pairs = group.replicates.name, []
        for member in group.replicates.members:
            values, R_obs = member.specimen.values, member.observation.R_obs
            if member.specimen.exclude or not R_obs:
                continue
            lever = series.levers.get(name) or values["span"] / 10
            if series.resistance.symbol == "q":
                R_obs *= ELASTIC_MIDDLE_REACTION * values["span"]
            alike = replace(member.specimen, values={**values, "span": 4 * lever})
            if calculated := model(alike, values["t_obs"], values["f_yb_obs"]):
                pairs.append((R_obs, calculated))
        if pairs:
            yield Trial(series.labels[name], "R_support", direction, group.replicates.t_nom, tuple(pairs))
