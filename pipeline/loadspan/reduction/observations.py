"""One result per specimen, ready for evaluation."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import Phrase, joined, phrase
from loadspan.core.trace import Trace
from loadspan.core.units import Unit
from loadspan.intake.records import Specimen, SpecimenFile


@dataclass(frozen=True)
class Observation:
    """`R_obs` is None only for an excluded specimen that lacks a measurement."""

    specimen: Specimen
    R_obs: float | None
    trace: Trace = ()


@dataclass(frozen=True)
class Sample:
    """`influences` are the columns that are known to change the result, beside the thickness."""

    symbol: str
    unit: Unit
    observations: tuple[Observation, ...]
    is_stiffness: bool = False
    influences: tuple[str, ...] = ()
    covariates: tuple[str, ...] = ()  # change it too, but do not make groups of their own


@dataclass(frozen=True)
class Reduced:
    """`derived` and `levers` go by a specimen's name."""

    resistance: Sample
    stiffness: Sample | None
    findings: tuple[Finding, ...]
    derived: dict[str, Trace]  # values that enter no statistics
    levers: dict[str, float] = field(default_factory=dict)  # M/R, for the result R_support


def set_up_name(specimen: Specimen, columns: Iterable[str]) -> Phrase:
    """The name of a group that has none of its own, such as "t_nom 0.75, span 2000"."""

    def part(column: str) -> Phrase:
        value = brief(specimen.values[column], 12)
        match column:
            case "span":
                return phrase("span {value}", value=value)
            case "bearing":
                return phrase("bearing {value}", value=value)
            case "length":
                return phrase("length {value}", value=value)
            case "height":
                return phrase("height {value}", value=value)
            case "diameter":
                return phrase("diameter {value}", value=value)
        return joined(" ", (column, value))

    return joined(", ", (part(column) for column in columns if column in specimen.values))


def as_it_stands(file: SpecimenFile) -> Sample:
    """The file's result column, not reduced."""
    # A load depends on the span, as does any result of a support test; a span moment does not.
    by_span = file.result == "F_max" or (file.result != "M_max" and "bearing" in file.units)
    return Sample(
        symbol=file.result,
        unit=file.units[file.result],
        observations=tuple(Observation(each, each.values.get(file.result)) for each in file.specimens),
        is_stiffness=file.result == "stiffness",
        influences=("bearing", "span") if by_span else ("bearing",),
        covariates=("load_distance", "overhang"),
    )
