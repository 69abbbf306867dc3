"""Results that repeat more often than rounding explains: probably one test entered several times."""

import math
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice, pairwise

from loadspan.core.findings import Finding
from loadspan.core.phrases import joined, phrase
from loadspan.core.units import Unit
from loadspan.evaluation.residuals import Residuals
from loadspan.evaluation.significance import chance_of_at_least, p_text
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.rules.clauses import OWN_RULE

_LEVEL = 0.01
_TOO_OFTEN = 3  # times what chance gives
_CLOSE_SCATTER = 0.01  # of good replicates; stands in where a group shows none of its own
_FINEST = 10**6  # steps in a reading
_NAMED = 4


def repeat_findings(file: SpecimenFile, groups: Sequence[Residuals]) -> list[Finding]:
    result = file.result
    specimens = [each for each in file.included if result in each.values]
    if len(specimens) < 2:
        return []
    unit = file.units[result]
    step = _resolution([each.values[result] for each in specimens], unit)

    twins, expected = _twins(specimens, result, groups, step)
    pairs = sum(math.comb(len(alike), 2) for alike in twins)
    if pairs < max(2, _TOO_OFTEN * expected) or (p := chance_of_at_least(pairs, expected)) >= _LEVEL:
        return [
            Finding(
                "repeated-results", "passed", OWN_RULE, phrase("Results repeat no more often than by chance.")
            )
        ]
    twins.sort(key=lambda alike: alike[0].line)
    shown = [
        phrase(
            "{names}: {value}",
            names=joined(phrase(" and "), (each.name for each in alike[:_NAMED])),
            value=unit.text(alike[0].values[result], 6),
        )
        for alike in islice(twins, _NAMED)
    ]
    examples = joined("; ", [*shown, phrase("and more")] if len(twins) > _NAMED else shown)
    message = phrase(
        "{pairs} pairs of specimens have exactly the same {result}, "
        "where chance would give {expected:.1f} ({p}): {examples}. Probably one test is entered twice, "
        "which overstates n and understates s. Keep one row of each test and exclude the others.",
        pairs=pairs,
        result=result,
        expected=expected,
        p=p_text(p),
        examples=examples,
    )
    names = dict.fromkeys(each.name for alike in twins for each in alike)
    return [Finding("repeated-results", "warning", OWN_RULE, message, tuple(names))]


def _twins(
    specimens: Sequence[Specimen], result: str, groups: Sequence[Residuals], step: float
) -> tuple[list[list[Specimen]], float]:
    """The sets with one result that could be one test, and how many such pairs chance would give at most.

    They could if they share a group and a yield strength, or are neighbours in the file.
    """
    group_of = {specimen.name: each.name for each in groups for specimen in each.specimens}

    def key(specimen: Specimen) -> tuple[str, float, float | None]:
        return group_of.get(specimen.name, ""), specimen.values[result], specimen.values.get("f_yb_obs")

    by_key, by_group = defaultdict(list), defaultdict(list)
    for each in specimens:
        by_key[key(each)].append(each)
        by_group[key(each)[0]].append(each.values[result])
    twins = [alike for alike in by_key.values() if len(alike) > 1]
    expected = sum(
        math.comb(len(values), 2) * _chance_of_tie(step, _scatter(values)) for values in by_group.values()
    )
    for one, other in pairwise(specimens):
        low, high = sorted((one.values[result], other.values[result]))
        if low == high and key(one) != key(other):
            twins.append([one, other])
        if high < 1.1 * low and key(one)[0] != key(other)[0]:  # further apart, no tie was to be expected
            expected += _chance_of_tie(step, _CLOSE_SCATTER * high)
    return twins, expected


def _scatter(values: Sequence[float]) -> float:
    if min(values) == max(values):
        return _CLOSE_SCATTER * values[0]
    mean = math.fsum(values) / len(values)
    return math.sqrt(math.fsum((value - mean) ** 2 for value in values) / (len(values) - 1))


def _chance_of_tie(step: float, s: float) -> float:
    """That two normal values, rounded to a step, are equal."""
    return min(1.0, step / (2 * math.sqrt(math.pi) * s))


def _resolution(values: Sequence[float], unit: Unit) -> float:
    """The step that the readings were rounded to: their common divisor, whatever unit they were typed in."""
    distinct = list(dict.fromkeys(values))[:50]
    steps = 1
    for value in distinct[1:]:
        steps = math.lcm(steps, Fraction(value / distinct[0]).limit_denominator(_FINEST).denominator)
    step = distinct[0] / min(steps, _FINEST)
    if len(distinct) < 5:  # so few may have a larger divisor by chance
        decimals = max(-int(Decimal(f"{unit.show(value):.6g}").as_tuple().exponent) for value in distinct)
        step = min(step, unit.read(10.0**-decimals))
    return step
