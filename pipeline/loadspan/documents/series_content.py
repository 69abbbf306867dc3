"""What the documents print of one series of tests."""

from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.evaluation.results import Evaluation
from loadspan.intake.records import SpecimenFile
from loadspan.project.series import Series


@dataclass(frozen=True)
class EvaluatedSeries:
    """`labels` has each group's number in the documents, by the group's name."""

    number: int
    settings: Series
    clause: str
    file: SpecimenFile
    resistance: Evaluation
    stiffness: Evaluation | None
    labels: dict[str, str]
    findings: tuple[Finding, ...]

    @property
    def evaluations(self) -> tuple[Evaluation, ...]:
        return (self.resistance, self.stiffness) if self.stiffness else (self.resistance,)
