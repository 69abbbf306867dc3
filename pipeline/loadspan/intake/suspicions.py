"""Values that are possible, but more probably a slip."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean, median

from loadspan.core.errors import Fault
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.plausible import WIDTH
from loadspan.core.units import KN, MPA
from loadspan.intake.header import Header
from loadspan.intake.records import Specimen
from loadspan.rules.clauses import OWN_RULE

_APART = 100  # times the file's median
_LEAST_LOAD = 10.0  # N
_FEWEST_REPEATS = 5
_ROUNDING = 0.08  # of a column's range: how far a rounded mean may be from the true one


def suspicions(specimens: Sequence[Specimen], header: Header) -> Iterator[Finding]:
    included = [each for each in specimens if not each.exclude]
    yield from _magnitudes(included, header.result)
    yield from _nominal_strength(included, header)
    yield from _unlabelled_mean(included, header.result)
    yield from _groups_left_empty(included)


def repeats_beside_faults(file: str, specimens: Sequence[Specimen], result: str) -> Iterator[Fault]:
    """A refused file never reaches the statistical checks, so the plainest repeats are named with its faults."""
    known = [each for each in specimens if not each.exclude and result in each.values]
    pairs = [(one, other) for one, other in pairwise(known) if one.values[result] == other.values[result]]
    if len(pairs) >= max(_FEWEST_REPEATS, len(known) / 4):
        cause = (
            f"also check {len(pairs)} rows that repeat the {result} of the row above, such as "
            f"{pairs[0][0].name} and {pairs[0][1].name}: probably one test is entered twice"
        )
        yield Fault(file, cause)


def _magnitudes(specimens: Sequence[Specimen], result: str) -> Iterator[Finding]:
    def finding(odd: Sequence[Specimen], what: Phrase) -> Finding:
        who = phrase("Specimen {specimen} (line {line})", specimen=odd[0].name, line=odd[0].line)
        if len(odd) > 1:
            who = phrase("{names} and {count} more", names=who, count=len(odd) - 1)
        message = phrase("{who}: {what}. Check the unit and the decimal mark.", who=who, what=what)
        return Finding("implausible-result", "warning", OWN_RULE, message, (odd[0].name,))

    def is_beyond_steel(each: Specimen) -> bool:
        """Next to nothing, or more than the widest sheet would carry in pure tension."""
        F_max, t_nom, f_y = (each.values.get(name) for name in ("F_max", "t_nom", "f_yb_obs"))
        return bool(F_max and t_nom and f_y and not _LEAST_LOAD <= F_max <= f_y * t_nom * WIDTH[1])

    if odd := list(filter(is_beyond_steel, specimens)):
        yield finding(
            odd,
            phrase("no specimen of this thickness fails at {F_max}", F_max=KN.text(odd[0].values["F_max"])),
        )
    elif known := [each for each in specimens if each.values.get(result, 0) > 0]:
        usual = median(each.values[result] for each in known)
        if odd := [each for each in known if not 1 / _APART < each.values[result] / usual < _APART]:
            yield finding(
                odd,
                phrase(
                    "{result} is over {apart} times apart from the file's other results",
                    result=result,
                    apart=_APART,
                ),
            )


def _nominal_strength(specimens: Sequence[Specimen], header: Header) -> Iterator[Finding]:
    """A heading such as "yield strength" may be the grade's, which would leave the results uncorrected."""
    strengths = {each.values.get("f_yb_obs") for each in specimens}
    if "f_yb_obs" in header.guessed and len(strengths) == 1 and (f_y := strengths.pop()):
        message = phrase(
            "Column '{f_yb_obs}' is read as the measured yield strength, but is {f_y} in every row. "
            "If it is measured, name it f_yb_obs; if it is nominal, add the measured one.",
            f_yb_obs=header.guessed["f_yb_obs"],
            f_y=MPA.text(f_y),
        )
        yield Finding("column-name", "warning", OWN_RULE, message)


def _unlabelled_mean(specimens: Sequence[Specimen], result: str) -> Iterator[Finding]:
    """A row of means under a label that is not known, as in another language."""
    if len(specimens) < 4 or any(map(str.isdigit, specimens[-1].name)):
        return
    *others, last = specimens
    at_the_mean = []
    for name in (result, "t_obs", "f_yb_obs"):
        values = [each.values.get(name, 0) for each in others]
        if spread := max(values) - min(values):
            at_the_mean.append(abs(last.values.get(name, 0) - fmean(values)) <= _ROUNDING * spread)
    if len(at_the_mean) > 1 and all(at_the_mean):
        message = phrase(
            "Line {line} ('{label}') holds the means of the rows above it, and counts as a specimen. "
            "If it is a summary, name it Mean.",
            line=last.line,
            label=last.name,
        )
        yield Finding("summary-row", "warning", OWN_RULE, message, (last.name,))


def _groups_left_empty(specimens: Sequence[Specimen]) -> Iterator[Finding]:
    """People write a group's name once, and leave the cells below it empty."""
    for above, each in pairwise(specimens):
        if above.group and not each.group:
            message = phrase(
                "Specimen {name} (line {line}) has no group, and does not join '{group}' above it. "
                "Fill in the column group in every row.",
                name=each.name,
                line=each.line,
                group=above.group,
            )
            yield Finding("group-empty", "warning", OWN_RULE, message, (each.name,))
            return
