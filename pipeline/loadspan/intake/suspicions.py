"""Values that are possible, but more probably a slip."""

from collections.abc import Iterator, Sequence
from statistics import median

from loadspan.core.findings import Finding
from loadspan.core.plausible import WIDTH
from loadspan.core.units import KN, MPA
from loadspan.intake.header import Header
from loadspan.intake.records import Specimen
from loadspan.rules.clauses import OWN_RULE

_APART = 100  # times the file's median
_LEAST_LOAD = 10.0  # N


def suspicions(specimens: Sequence[Specimen], header: Header) -> Iterator[Finding]:
    included = [each for each in specimens if not each.exclude]
    yield from _magnitudes(included, header.result)
    yield from _nominal_strength(included, header)


def _magnitudes(specimens: Sequence[Specimen], result: str) -> Iterator[Finding]:
    def finding(odd: Sequence[Specimen], what: str) -> Finding:
        more = f" and {len(odd) - 1} more" if len(odd) > 1 else ""
        message = (
            f"Specimen {odd[0].name} (line {odd[0].line}){more}: {what}. Check the unit and the decimal mark."
        )
        return Finding("implausible-result", "warning", OWN_RULE, message, (odd[0].name,))

    def is_beyond_steel(each: Specimen) -> bool:
        """Next to nothing, or more than the widest sheet would carry in pure tension."""
        F_max, t_nom, f_y = (each.values.get(name) for name in ("F_max", "t_nom", "f_yb_obs"))
        return bool(F_max and t_nom and f_y and not _LEAST_LOAD <= F_max <= f_y * t_nom * WIDTH[1])

    if odd := list(filter(is_beyond_steel, specimens)):
        yield finding(odd, f"no specimen of this thickness fails at {KN.text(odd[0].values['F_max'])}")
    elif known := [each for each in specimens if each.values.get(result, 0) > 0]:
        usual = median(each.values[result] for each in known)
        if odd := [each for each in known if not 1 / _APART < each.values[result] / usual < _APART]:
            yield finding(odd, f"{result} is over {_APART} times apart from the file's other results")


def _nominal_strength(specimens: Sequence[Specimen], header: Header) -> Iterator[Finding]:
    """A heading such as "yield strength" may be the grade's, which would leave the results uncorrected."""
    strengths = {each.values.get("f_yb_obs") for each in specimens}
    if "f_yb_obs" in header.guessed and len(strengths) == 1 and (f_y := strengths.pop()):
        message = (
            f"Column '{header.guessed['f_yb_obs']}' is read as the measured yield strength, but is {MPA.text(f_y)} "
            "in every row. If it is measured, name it f_yb_obs; if it is nominal, add the measured one."
        )
        yield Finding("column-name", "warning", OWN_RULE, message)
