"""The proportions within which a trapezoidal sheet may be calculated."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.terms import QUANTITIES, Quantity
from loadspan.rules.rule_sets import RuleSet
from loadspan.rules.steel import E
from loadspan.sections.trapezoid import Trapezoid

_REACTIONS: tuple[Quantity, ...] = ("R_end", "R_support")


@dataclass(frozen=True)
class _Limit:
    name: str
    value: float
    low: float
    high: float
    clause: str
    quantities: tuple[Quantity, ...] = QUANTITIES


def _limits(shape: Trapezoid, t: float, f_yb: float, rules: RuleSet) -> Iterator[_Limit]:
    clauses, sine = rules.clauses, math.sin(shape.phi)
    yield _Limit("the thickness t", t, *rules.calculation.sheeting_thickness, clauses.thickness)
    yield _Limit("b/t", max(shape.top, shape.bottom) / t, 0, 500, clauses.proportions)
    yield _Limit("the web's slope φ", math.degrees(shape.phi), 45, 90, clauses.proportions)
    yield _Limit("h/t", shape.height / t, 0, 500 * sine, clauses.proportions)
    if factor := rules.calculation.largest_radius:
        yield _Limit("r/t", shape.radius / t, 0, factor * E / f_yb, clauses.bends)
    yield _Limit("r/t", shape.radius / t, 0, 10, clauses.crippling, _REACTIONS)
    yield _Limit("h_w/t", shape.height / t, 0, 200 * sine, clauses.crippling, _REACTIONS)


def range_findings(shape: Trapezoid, t_nom: float, t: float, f_yb: float, rules: RuleSet) -> list[Finding]:
    """A finding's subjects include the quantities that cannot be calculated."""
    findings = []
    for limit in _limits(shape, t, f_yb, rules):
        if at_most(limit.low, limit.value) and at_most(limit.value, limit.high):
            continue
        allowed = (
            f"{brief(limit.low)} to {brief(limit.high)}" if limit.low else f"at most {brief(limit.high, 4)}"
        )
        lost = (
            "Web crippling is not calculated" if limit.quantities == _REACTIONS else "Nothing is calculated"
        )
        message = (
            f"t_nom {brief(t_nom)} mm: {limit.name} is {brief(limit.value, 4)} and should be {allowed}. "
            f"{lost}; use tests or declared values."
        )
        findings.append(
            Finding("out-of-range", "failed", limit.clause, message, (brief(t_nom), *limit.quantities))
        )
    return findings
