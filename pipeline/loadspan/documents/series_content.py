"""What the documents print of one series of tests."""

from dataclasses import dataclass, field

from loadspan.core.findings import Finding
from loadspan.evaluation.results import Evaluation
from loadspan.intake.records import SpecimenFile
from loadspan.project.series import Series
from loadspan.reduction.rotation import RotationCurve


@dataclass(frozen=True)
class EvaluatedSeries:
    """`labels`, `levers` and `rotations` go by a group's name.

    A label is the group's number in the documents. A lever is its lowest M/R in mm, where the result is R_support.
    `hashes` has the SHA-256 of each file that the specimens name.
    """

    number: int
    settings: Series
    clause: str
    file: SpecimenFile
    resistance: Evaluation
    stiffness: Evaluation | None
    labels: dict[str, str]
    findings: tuple[Finding, ...]
    levers: dict[str, float] = field(default_factory=dict)
    rotations: dict[str, RotationCurve] = field(default_factory=dict)
    hashes: dict[str, str] = field(default_factory=dict)

    @property
    def evaluations(self) -> tuple[Evaluation, ...]:
        return (self.resistance, self.stiffness) if self.stiffness else (self.resistance,)
