"""Which specimens are replicates, and whether they belong together."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

from loadspan.core.errors import Fault
from loadspan.core.findings import Finding
from loadspan.core.numbers import SAME_SET_UP, at_most, brief
from loadspan.core.phrases import Phrase, joined, phrase
from loadspan.core.words import MODE_WORDS
from loadspan.evaluation.results import Corrected, Replicates
from loadspan.intake.columns import NUMBER_COLUMNS
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.reduction.observations import set_up_name
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.steel import Material

_SET_UP = ("t_nom", "span", "bearing")
_ALIKE = 1.1


def _name(specimen: Specimen) -> str:
    return specimen.group or set_up_name(specimen, _SET_UP)


def replicates(corrected: Iterable[Corrected], material: Material) -> list[Replicates]:
    """The groups, in the order of the file."""
    members: dict[str, list[Corrected]] = defaultdict(list)
    for each in corrected:
        members[_name(each.specimen)].append(each)
    groups = []
    for name, group in members.items():
        first = min((each.specimen for each in group), key=lambda specimen: bool(specimen.exclude))
        groups.append(Replicates(name, first.t_nom, material.t(first.t_nom), tuple(group)))
    return groups


def unlike_replicates(file: SpecimenFile, influences: Sequence[str]) -> Iterator[Fault]:
    """Rows that a `group` column joins although they are tests of different things."""
    firsts: dict[str, Specimen] = {}
    for specimen in file.included:
        first = firsts.setdefault(_name(specimen), specimen)
        for name in ("t_nom", *influences):
            low, high = sorted(each.values.get(name, 0) for each in (first, specimen))
            if not at_most(high, low * (1 if name == "t_nom" else SAME_SET_UP)):
                cause = (
                    f"differs from line {first.line}, which is in the same group '{_name(specimen)}'; "
                    "only replicates can share a group"
                )
                yield Fault(file.file, cause, specimen.line, f"column {name}")


def failure_modes(specimens: Iterable[Specimen]) -> list[Phrase]:
    return sorted({MODE_WORDS[specimen.failure_mode] for specimen in specimens if specimen.failure_mode})


def duplicate_findings(
    specimens: Iterable[Specimen], result: str, further: Sequence[str] = ()
) -> list[Finding]:
    names: dict[Hashable, list[str]] = defaultdict(list)
    for specimen in specimens:
        names[tuple(specimen.values.get(column) for column in (*NUMBER_COLUMNS, result, *further))].append(
            specimen.name
        )
    findings = [
        Finding(
            "duplicate-results",
            "failed",
            OWN_RULE,
            phrase(
                "Specimens {twins} agree in every measured value: probably one test entered twice. "
                "Exclude the copy, or waive this finding if they are separate tests.",
                twins=joined(phrase(" and "), twins),
            ),
            tuple(twins),
        )
        for twins in names.values()
        if len(twins) > 1
    ]
    return findings or [
        Finding("duplicate-results", "passed", OWN_RULE, phrase("No two specimens are identical."))
    ]


def spread_findings(groups: Iterable[Replicates], columns: Sequence[str]) -> Iterator[Finding]:
    """Many strong tests can hide a few weak ones of another set-up."""
    for group in groups:
        for name in columns:
            if (values := group.measured(name)) and max(values) > _ALIKE * min(values):
                message = phrase(
                    "Group {group} pools tests with {name} from {low} to {high} mm, "
                    "which can raise R_k above the weaker ones. Keep them apart with a `group` column.",
                    group=group.name,
                    name=name,
                    low=brief(min(values)),
                    high=brief(max(values)),
                )
                yield Finding("unlike-replicates", "warning", OWN_RULE, message, (group.name,))
