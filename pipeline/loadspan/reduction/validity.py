"""The conditions that Annex A sets on a specimen's proportions, and on a series of buckling tests."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import Phrase, joined, phrase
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
    what: Phrase
    rule: Phrase
    columns: tuple[str, ...]
    measure: Callable[[Values], tuple[float, float, float]]


def _at_least(clause: str, what: Phrase, column: str, times: int, other: str, name: Phrase) -> Condition:
    rule = (
        phrase("at least {times} times {name}", times=times, name=name)
        if times > 1
        else phrase("at least {name}", name=name)
    )
    return Condition(clause, what, rule, (column, other), lambda v: (v[column], times * v[other], math.inf))


_LENGTH, _WIDEST = phrase("length"), phrase("the widest plate")
CONDITIONS: dict[TestType, tuple[Condition, ...]] = {
    "stub-column": (
        _at_least(f"{annex_a.STUB_COLUMN}(2)", _LENGTH, "length", 3, "b_p", _WIDEST),
        _at_least(
            f"{annex_a.STUB_COLUMN}(3)", _LENGTH, "length", 5, "hole_pitch", phrase("the pitch of any holes")
        ),
        _at_least(
            f"{annex_a.STUB_COLUMN}(4)",
            _LENGTH,
            "length",
            1,
            "stiffener_length",
            phrase("any stiffener's buckling length"),
        ),
        Condition(
            f"{annex_a.STUB_COLUMN}(5)",
            phrase("free length"),
            phrase("at most 20 times the least radius of gyration"),
            ("length", "i_min"),
            lambda v: (min(v["length"], v.get("restraint_spacing", math.inf)), 0, 20 * v["i_min"]),
        ),
    ),
    "tension": (
        _at_least(f"{annex_a.TENSION}(2)", _LENGTH, "length", 5, "b_p", _WIDEST),
        _at_least(
            f"{annex_a.TENSION}(4)",
            phrase("distance from failure to grip"),
            "failure_distance",
            1,
            "b_p",
            _WIDEST,
        ),
    ),
    "bending": (
        _at_least(
            f"{annex_a.BENDING}(2)",
            phrase("span"),
            "span",
            15,
            "height",
            phrase("the section's greatest dimension"),
        ),
        Condition(
            f"{annex_a.BENDING}(3)",
            phrase("length under uniform moment"),
            phrase("between a fifth and a third of the span"),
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
            message = phrase(
                "Specimen {specimen}: the {what} is {length} mm and should be {rule}; "
                "the limit is {limit} mm. Exclude it with a reason, or waive this finding.",
                specimen=specimen.name,
                what=what,
                length=brief(length),
                rule=rule,
                limit=brief(least if length < least else greatest),
            )
            yield Finding(CODE, "failed", clause, message, (specimen.name,))
    if unknown:
        columns = joined(phrase(" and "), (f"`{name}`" for name in condition.columns))
        if len(unknown) < len(specimens):
            columns = phrase("{what} for {names}", what=columns, names=", ".join(unknown))
        message = phrase(
            "The {what} should be {rule}. To check it, give {columns}.", what=what, rule=rule, columns=columns
        )
        yield Finding(CODE, "not-run", clause, message)
    elif all_met and specimens:
        yield Finding(
            CODE, "passed", clause, phrase("Every specimen's {what} is {rule}.", what=what, rule=rule)
        )


def _buckling_curve(specimens: Sequence[Specimen]) -> Finding:
    """Table A.1. Too few tests leave each group's own value valid, so they are only a warning."""
    clause = f"{annex_a.MEMBER_BUCKLING}(3)"
    if not all("slenderness" in each.values for each in specimens):
        message = phrase("To check the series against table A.1, give every specimen's relative slenderness.")
        return Finding("buckling-curve", "not-run", clause, message)
    made = Counter(
        wanted
        for each in specimens
        for wanted in annex_a.TABLE_A1
        if at_most(abs(each.values["slenderness"] / wanted - 1), _NEAR_SLENDERNESS)
    )
    lacking = [
        phrase("{count} at {slenderness}", count=n - made[at], slenderness=at)
        for at, n in annex_a.TABLE_A1.items()
        if made[at] < n
    ]
    if not lacking:
        return Finding("buckling-curve", "passed", clause, phrase("The series has the tests of table A.1."))
    message = phrase(
        "The results hold for the lengths tested. A buckling curve needs more tests, "
        "each within 10 % {own_rule} of a relative slenderness of table A.1: {lacking}.",
        own_rule=OWN_RULE,
        lacking=joined(", ", lacking),
    )
    return Finding("buckling-curve", "warning", clause, message)
