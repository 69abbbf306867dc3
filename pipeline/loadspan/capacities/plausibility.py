"""Warnings for values so high that a unit has probably slipped."""

from collections.abc import Iterator

from loadspan.capacities.results import Case
from loadspan.capacities.selection import Evidence
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.terms import QUANTITIES, Quantity
from loadspan.core.units import load_unit, unit_of
from loadspan.rules.clauses import OWN_RULE

_FAR_ABOVE = 3.0  # times the calculation; web crippling alone can honestly reach 2
# Beyond any cold-formed sheet or member, in the units of the documents.
_BEYOND: dict[Quantity, float] = {
    "M_span": 500,
    "M_support": 500,
    "V": 1000,
    "R_end": 1000,
    "R_support": 1000,
    "I": 50_000,
}


def plausibility_findings(evidence: Evidence) -> Iterator[Finding]:
    for each in evidence.comparisons:
        group = each.group
        yield from _too_high(evidence, f"Group {group.label}", group.quantity, each.tested, each.formula)
    for entry in evidence.declared.entries:
        case = Case(entry.t_nom, entry.direction, entry.end_bearing or 0, entry.internal_bearing or 0)
        calculate, place = (
            evidence.calculate,
            f"The declaration for t_nom {brief(entry.t_nom)} mm, {entry.direction},",
        )
        calculated = (
            calculate(case.t_nom, case.direction, case.internal_bearing).regardless if calculate else {}
        )
        for quantity in QUANTITIES:
            if declared := evidence.declared.capacity(quantity, case):
                formula = calculated[quantity].R_d if quantity in calculated else None
                yield from _too_high(evidence, place, quantity, declared.R_d, formula)
        if entry.g and calculated and evidence.section_weight:
            g = load_unit(evidence.kind).show(evidence.section_weight(entry.t_nom))
            if not 0.7 < entry.g / g < 1.5:
                message = f"{place} has g = {brief(entry.g)}, but the section weighs {brief(g, 3)}. Check it."
                yield Finding("implausible-value", "warning", OWN_RULE, message, ("g",))


def _too_high(
    evidence: Evidence, place: str, quantity: Quantity, R_d: float | None, calculated: float | None
) -> Iterator[Finding]:
    unit = unit_of(quantity, evidence.kind)
    if R_d and calculated and R_d > _FAR_ABOVE * calculated:
        why = f"{brief(R_d / calculated, 2)} times the calculated {quantity}"
    elif R_d and unit.show(R_d) > _BEYOND[quantity]:
        why = f"{quantity} = {unit.text(R_d)}, beyond any cold-formed section"
    else:
        return
    yield Finding(
        "implausible-value", "warning", OWN_RULE, f"{place} gives {why}. Check the units.", (quantity,)
    )
