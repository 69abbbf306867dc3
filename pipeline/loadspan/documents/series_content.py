"""What the documents print of one series of tests."""

from dataclasses import dataclass, field

from loadspan.core.findings import Finding
from loadspan.core.trace import Trace
from loadspan.evaluation.further_results import FurtherValues
from loadspan.evaluation.results import Evaluation
from loadspan.intake.pictures import Picture
from loadspan.intake.records import SpecimenFile
from loadspan.project.series import Series
from loadspan.reduction.coupon import Coupon
from loadspan.reduction.curve_results import Curve
from loadspan.reduction.rotation import RotationCurve


@dataclass(frozen=True)
class Figure:
    file: str
    caption: str
    picture: Picture


@dataclass(frozen=True)
class CoilCoupon:
    coil: str
    file: str
    coupon: Coupon


@dataclass(frozen=True)
class EvaluatedSeries:
    """`resistance` has no groups where the test gives no characteristic value."""

    number: int
    settings: Series
    clause: str
    file: SpecimenFile
    resistance: Evaluation
    stiffness: Evaluation | None = None
    findings: tuple[Finding, ...] = ()
    further: FurtherValues = field(default_factory=FurtherValues)
    coupons: tuple[CoilCoupon, ...] = ()
    drawing: Figure | None = None
    photographs: tuple[Figure, ...] = ()
    hashes: dict[str, str] = field(default_factory=dict)  # of every further file read, by its name as written

    # By a group's name:
    labels: dict[str, str] = field(default_factory=dict)  # its number in the documents
    levers: dict[str, float] = field(default_factory=dict)  # its lowest M/R in mm, for the result R_support
    rotations: dict[str, RotationCurve] = field(default_factory=dict)

    # By a specimen's name:
    curves: dict[str, Curve] = field(default_factory=dict)
    derived: dict[str, Trace] = field(default_factory=dict)  # values that enter no statistics
    verdicts: dict[str, bool] = field(default_factory=dict)  # whether it passed

    @property
    def evaluations(self) -> tuple[Evaluation, ...]:
        return tuple(each for each in (self.resistance, self.stiffness) if each and each.groups)
