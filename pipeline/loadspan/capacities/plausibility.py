"""Warnings for values so high that a unit has probably slipped."""

from collections.abc import Iterator

from loadspan.capacities.results import Case
from loadspan.capacities.selection import Evidence
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import QUANTITIES, Quantity
from loadspan.core.units import load_unit, unit_of
from loadspan.core.words import DIRECTION_WORDS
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
        yield from _too_high(
            evidence, phrase("Group {label}", label=group.label), group.quantity, each.tested, each.formula
        )
    for entry in evidence.declared.entries:
        case = Case(entry.t_nom, entry.direction, entry.end_bearing or 0, entry.internal_bearing or 0)
        calculate, place = (
            evidence.calculate,
            phrase(
                "The declaration for t_nom {t_nom} mm, {direction},",
                t_nom=brief(entry.t_nom),
                direction=DIRECTION_WORDS[entry.direction],
            ),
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
                message = phrase(
                    "{place} has g = {g}, but the section weighs {weight}. Check it.",
                    place=place,
                    g=brief(entry.g),
                    weight=brief(g, 3),
                )
                yield Finding("implausible-value", "warning", OWN_RULE, message, ("g",))


def _too_high(
    evidence: Evidence, place: Phrase, quantity: Quantity, R_d: float | None, calculated: float | None
) -> Iterator[Finding]:
    unit = unit_of(quantity, evidence.kind)
    if R_d and calculated and R_d > _FAR_ABOVE * calculated:
        why = phrase(
            "{ratio} times the calculated {quantity}", ratio=brief(R_d / calculated, 2), quantity=quantity
        )
    elif R_d and unit.show(R_d) > _BEYOND[quantity]:
        why = phrase(
            "{quantity} = {text}, beyond any cold-formed section", quantity=quantity, text=unit.text(R_d)
        )
    else:
        return
    yield Finding(
        "implausible-value",
        "warning",
        OWN_RULE,
        phrase("{place} gives {why}. Check the units.", place=place, why=why),
        (quantity,),
    )
