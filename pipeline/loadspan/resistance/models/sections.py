"""What the models of whole sections share."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import ValidationError

from loadspan.core.findings import Finding
from loadspan.core.phrases import verbatim
from loadspan.core.terms import QUANTITIES
from loadspan.core.trace import Worksheet
from loadspan.project.explaining import explain
from loadspan.project.fields import Settings
from loadspan.project.section import Section
from loadspan.resistance.models.cases import Cases, Severity, Single
from loadspan.resistance.models.definition import Column
from loadspan.resistance.results import Resistance
from loadspan.rules.rule_sets import Factors
from loadspan.sections.outline import ImpossibleSection

K = TypeVar("K", bound=str)


class _Stated(Settings):
    section: Section


def factors_of(c: Cases) -> Factors:
    return c.rules.factors if c.factored else replace(c.rules.factors, gamma_M0=1, gamma_M1=1, gamma_M2=1)


def shape_of(dimensions: Mapping[str, Any]) -> Any:
    """Held to the limits of a project's [section]. Raises ImpossibleSection."""
    stated = {key: each for key, each in dimensions.items() if each is not None}
    try:
        return _Stated.model_validate({"section": stated}).section
    except ValidationError as error:
        key, cause = explain(error.errors()[0], _Stated)
        raise ImpossibleSection(str(key[-1]), verbatim(cause)) from error


def impossible(c: Cases, error: ImpossibleSection) -> Single:
    cause = f"impossible section: {error.dimension} {error}"
    return Single({}, notes=(("out-of-range", c.rules.clauses.proportions, cause),))


def design_values(
    sheet: Worksheet, columns: Mapping[K, Column], resistances: Mapping[K, Resistance]
) -> dict[str, float]:
    values = {}
    for quantity, column in columns.items():
        if resistance := resistances.get(quantity):
            sheet.extend(resistance.trace)
            sheet.terms |= {"R_k": column.unit.show(resistance.R_k), "γ_M": resistance.gamma}
            expression = "as above" if quantity == "I" else "{R_k} / {γ_M}"
            values[column.symbol] = sheet.note(
                column.symbol, resistance.clause, expression, resistance.R_d, column.unit
            )
    return values


def reasons(findings: Iterable[Finding]) -> tuple[tuple[Severity, str, str], ...]:
    """A case that loses only some of its results fails, and keeps the others."""
    notes: list[tuple[Severity, str, str]] = []
    for each in findings:
        cause, _, lost = each.message.partition(" mm: ")[2].partition("; use tests")[0].rpartition(". ")
        if set(QUANTITIES) <= set(each.subjects):
            notes.append(("out-of-range", each.clause, cause))
        else:
            notes.append(("failed", each.clause, f"{lost.lower()}, as {cause}"))
    return tuple(notes)
