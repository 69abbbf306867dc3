"""The conditions that Annex A sets on a specimen's proportions, and on a series of buckling tests."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.intake.records import Specimen
from loadspan.project.series import TestType
from loadspan.rules import annex_a
from loadspan.rules.clauses import OWN_RULE

CODE = "test-conditions"
_NEAR_SLENDERNESS = 0.1  # ◊ how far, in proportion, a specimen may lie from a value of table A.1

Values = Mapping[str, float]


@dataclass(frozen=True)
class Condition:
    """`measure` gives a length and the least and the greatest that it may be."""

    clause: str
    what: str
    rule: str
    columns: tuple[str, ...]
    measure: Callable[[Values], tuple[float, float, float]]


def _at_least(clause: str, what: str, column: str, times: int, other: str, name: str) -> Condition:
    rule = f"at least {times} times {name}" if times > 1 else f"at least {name}"
    return Condition(clause, what, rule, (column, other), lambda v: (v[column], times * v[other], math.inf))


_WIDEST = "the widest plate"
CONDITIONS: dict[TestType, tuple[Condition, ...]] = {
    "stub-column": (
        _at_least(f"{annex_a.STUB_COLUMN}(2)", "length", "length", 3, "b_p", _WIDEST),
        _at_least(f"{annex_a.STUB_COLUMN}(3)", "length", "length", 5, "hole_pitch", "the pitch of any holes"),
        _at_least(
            f"{annex_a.STUB_COLUMN}(4)",
            "length",
            "length",
            1,
            "stiffener_length",
            "any stiffener's buckling length",
        ),
        Condition(
            f"{annex_a.STUB_COLUMN}(5)",
            "free length",
            "at most 20 times the least radius of gyration",
            ("length", "i_min"),
            lambda v: (min(v["length"], v.get("restraint_spacing", math.inf)), 0, 20 * v["i_min"]),
        ),
    ),
    "tension": (
        _at_least(f"{annex_a.TENSION}(2)", "length", "length", 5, "b_p", _WIDEST),
        _at_least(
            f"{annex_a.TENSION}(4)", "distance from failure to grip", "failure_distance", 1, "b_p", _WIDEST
        ),
    ),
    "bending": (
        _at_least(f"{annex_a.BENDING}(2)", "span", "span", 15, "height", "the section's greatest dimension"),
        Condition(
            f"{annex_a.BENDING}(3)",
            "length under uniform moment",
            "between a fifth and a third of the span",
            ("span", "load_distance"),
            # A millimetre more, for third points that are typed as whole millimetres.
            lambda v: (v["span"] - 2 * v["load_distance"], v["span"] / 5, v["span"] / 3 + 1),
        ),
    ),
}


def validity_findings(test: TestType, specimens: Sequence[Specimen]) -> Iterator[Finding]:
    for condition in CONDITIONS.get(test, ()):
        yield from _findings(condition, specimens)
    if test == "member-buckling":
        yield _buckling_curve(specimens)


def _findings(condition: Condition, specimens: Sequence[Specimen]) -> Iterator[Finding]:
    clause, what, rule = condition.clause, condition.what, condition.rule
    unknown, all_met = [], True
    for specimen in specimens:
        if not all(name in specimen.values for name in condition.columns):
            unknown.append(specimen.name)
            continue
        length, least, greatest = condition.measure(specimen.values)
        if not (at_most(least, length) and at_most(length, greatest)):
            all_met = False
            message = (
                f"Specimen {specimen.name}: the {what} is {brief(length)} mm and should be {rule}; the limit is "
                f"{brief(least if length < least else greatest)} mm. Exclude it with a reason, or waive this finding."
            )
            yield Finding(CODE, "failed", clause, message, (specimen.name,))
    if unknown:
        whose = f" for {', '.join(unknown)}" if len(unknown) < len(specimens) else ""
        message = f"The {what} should be {rule}. To check it, give {' and '.join(condition.columns)}{whose}."
        yield Finding(CODE, "not-run", clause, message)
    elif all_met and specimens:
        yield Finding(CODE, "passed", clause, f"Every specimen's {what} is {rule}.")


def _buckling_curve(specimens: Sequence[Specimen]) -> Finding:
    """Table A.1. Too few tests leave each group's own value valid, so they are only a warning."""
    clause = f"{annex_a.MEMBER_BUCKLING}(3)"
    if not all("slenderness" in each.values for each in specimens):
        message = "To check the series against table A.1, give every specimen's relative slenderness."
        return Finding("buckling-curve", "not-run", clause, message)
    made = Counter(
        wanted
        for each in specimens
        for wanted in annex_a.TABLE_A1
        if at_most(abs(each.values["slenderness"] / wanted - 1), _NEAR_SLENDERNESS)
    )
    lacking = [f"{n - made[at]} at {at}" for at, n in annex_a.TABLE_A1.items() if made[at] < n]
    if not lacking:
        return Finding("buckling-curve", "passed", clause, "The series has the tests of table A.1.")
    message = (
        "The results hold for the lengths tested. A buckling curve needs more tests, each within 10 % "
        f"{OWN_RULE} of a relative slenderness of table A.1: {', '.join(lacking)}."
    )
    return Finding("buckling-curve", "warning", clause, message)
