"""What a specimen file holds, once it is read."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from loadspan.core.findings import Finding
from loadspan.core.terms import FailureMode
from loadspan.core.units import Unit


@dataclass(frozen=True)
class Specimen:
    """`values` has the numbers by column, in N and mm; an empty cell has no entry."""

    name: str
    line: int
    values: Mapping[str, float]
    failure_mode: FailureMode | None = None
    group: str | None = None
    exclude: str | None = None
    other: Mapping[str, str] = field(default_factory=dict)  # further columns, as written

    @property
    def t_nom(self) -> float:
        return self.values["t_nom"]


@dataclass(frozen=True)
class SpecimenFile:
    """`units` has, for each column of numbers, the unit that its values are shown in."""

    file: str
    sha256: str
    result: str
    units: Mapping[str, Unit]
    specimens: tuple[Specimen, ...]
    findings: tuple[Finding, ...]

    @property
    def included(self) -> tuple[Specimen, ...]:
        return tuple(specimen for specimen in self.specimens if not specimen.exclude)
