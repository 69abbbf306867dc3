"""The project file's [[series]]."""

from pathlib import PurePath
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from loadspan.core.terms import Direction, Family
from loadspan.project.curve_settings import CurveSettings
from loadspan.project.fields import Date, Distinct, KeyFault, Name, NameOrNumber, Settings, Text
from loadspan.project.file_format import FileFormat
from loadspan.project.statistics import StatisticsOptions
from loadspan.project.table import Restraints

BeamTest = Literal["single-span", "double-span", "internal-support", "end-support", "bending"]
ComponentTest = Literal[
    "stub-column",
    "member-buckling",
    "tension",
    "prototype-failure",
    "torsional-restraint",
    "fastener-shear",
    "fastener-tension",
]
ProofTest = Literal["acceptance", "strength", "calibration"]  # they give no characteristic value
TestType = Literal[BeamTest, ComponentTest, ProofTest]
Loading = Literal["uniform", "central", "third-points", "quarter-points"]

BEAM_TESTS: tuple[TestType, ...] = get_args(BeamTest)
SPAN_TESTS: tuple[TestType, ...] = ("single-span", "bending")  # they give a moment and I
PROOF_TESTS: tuple[TestType, ...] = get_args(ProofTest)
STRUCTURE_TESTS: tuple[TestType, ...] = (*PROOF_TESTS, "prototype-failure")
_DIRECTED_TESTS = (*BEAM_TESTS, "torsional-restraint")
MOST_PHOTOGRAPHS = 24


class Photograph(Settings):
    file: Text
    caption: Text


class CouponFile(Settings):
    """`area` is in mm²; `block` chooses one of several in the file."""

    coil: NameOrNumber
    file: Text
    area: Annotated[float, Field(ge=0.1, le=10_000)] | None = None
    block: Annotated[int, Field(ge=1)] | None = None


class Series(FileFormat, CurveSettings, StatisticsOptions):
    file: Text
    test: TestType
    direction: Direction = "down"  # required wherever it matters
    name: Name | None = None
    result: Literal["F_max", "M_max", "R_obs"] | None = None
    loading: Loading = "uniform"
    family: Family = "none"
    parameters: Annotated[list[Name], Field(min_length=1), Distinct] = ["t"]
    strict: bool = False
    slip_limit: Annotated[float, Field(ge=0.1, le=100)] | None = None
    coupons: Annotated[list[CouponFile], Field(max_length=200)] = []
    fastening: Text | None = None
    anti_sag_bars: Restraints = 0
    lateral_restraints: Restraints = 0
    description: Text | None = None
    procedure: Text | None = None
    observations: Text | None = None
    date: Date | None = None
    drawing: Text | None = None
    photographs: Annotated[list[Photograph], Field(max_length=MOST_PHOTOGRAPHS)] = []

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.test in _DIRECTED_TESTS and not self.has_direction:
            raise KeyFault("direction", f'is missing: a {self.test} test is loaded "down" or "up"')
        if "parameters" in self.model_fields_set and self.family not in ("power", "linear"):
            raise KeyFault("parameters", 'parameters belong to family = "power" or "linear"')
        if self.loading != "uniform" and self.test != "single-span":
            raise KeyFault("loading", "only a single-span test has a choice of loading")
        if self.result and self.test not in BEAM_TESTS:
            raise KeyFault("result", f"the test {self.test} has no choice of result column")
        if self.family != "none" and self.test in (*PROOF_TESTS, "torsional-restraint"):
            raise KeyFault("family", f"the test {self.test} gives no resistance, so it has no family")
        if self.test in PROOF_TESTS and (self.annex_d or self.characteristic):
            key = "annex_d" if self.annex_d else "characteristic"
            raise KeyFault(key, f"the test {self.test} gives no characteristic value")
        if self.settlement_distance and self.test != "internal-support":
            cause = (
                "belongs to an internal-support test; in any other, gauges away from the supports would "
                "take off some of the specimen's own deflection, so set settlement_channels = []"
            )
            raise KeyFault("settlement_distance", cause)
        if self.slip_limit and not self.test.startswith("fastener"):
            raise KeyFault("slip_limit", "belongs to a fastener test")
        if self.restraints and self.test not in ("single-span", "double-span"):
            key = "anti_sag_bars" if self.anti_sag_bars else "lateral_restraints"
            raise KeyFault(key, "belongs to a single-span or a double-span test")
        return self

    @property
    def restraints(self) -> int:
        return self.anti_sag_bars or self.lateral_restraints

    @property
    def has_direction(self) -> bool:
        return "direction" in self.model_fields_set

    @property
    def title(self) -> str:
        return self.name or PurePath(self.file).name
