"""What an evaluation starts from and what it gives."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase
from loadspan.core.terms import Family, Kind
from loadspan.core.trace import Trace
from loadspan.core.units import Unit
from loadspan.intake.records import Specimen
from loadspan.reduction.observations import Observation
from loadspan.rules.rule_sets import Factors, RuleSet
from loadspan.rules.steel import Material

Method = Literal[
    "statistical", "few-tests", "one-test", "stiffness", "group-means", "power", "linear", "model", "none"
]


# What a resistance model gives for a specimen at a core thickness and yield strength; None outside its range.
Model = Callable[[Specimen, float, float], float | None]


@dataclass(frozen=True)
class Basis:
    rules: RuleSet
    kind: Kind
    material: Material
    factors: Factors


@dataclass(frozen=True)
class FamilyChoice:
    family: Family = "none"
    parameters: tuple[str, ...] = ("t",)
    strict: bool = False
    model: Model | None = None  # for the family `model`
    at_nominal: Model | None = None  # where more than t and f_yb differ between a specimen and the product

    @property
    def is_fitted(self) -> bool:
        return self.family in ("power", "linear")


@dataclass(frozen=True)
class Correction:
    alpha: float | None  # None where a model stands in for the exponents
    beta: float | None
    mu_R0: float
    mu_R: float
    R_adj: float
    trace: Trace
    R_model: float | None = None  # at the nominal values


@dataclass(frozen=True)
class Corrected:
    """`correction` is None only for an excluded specimen that lacks a measurement."""

    observation: Observation
    correction: Correction | None

    @property
    def specimen(self) -> Specimen:
        return self.observation.specimen


@dataclass(frozen=True)
class Replicates:
    name: str
    t_nom: float
    t: float
    members: tuple[Corrected, ...]

    @property
    def included(self) -> list[Specimen]:
        return [member.specimen for member in self.members if not member.specimen.exclude]

    @property
    def R_adj(self) -> list[float]:
        """The corrected results that count, in the order of `included`."""
        return [m.correction.R_adj for m in self.members if m.correction and not m.specimen.exclude]

    @property
    def n(self) -> int:
        return len(self.included)

    def measured(self, column: str) -> list[float]:
        """The column's values; those of excluded specimens only if there are no others."""
        specimens = self.included or [member.specimen for member in self.members]
        return [each.values[column] for each in specimens if each.values.get(column, 0) > 0]


@dataclass(frozen=True)
class Estimate:
    """`bound` is a family's prediction bound, which is loadspan's own."""

    method: Method
    R_m: float | None = None
    s: float | None = None
    k: float | None = None
    R_k: float | None = None
    bound: float | None = None
    trace: Trace = ()
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Group:
    """`R_floor` is what the lowest result would give as a single test; it never goes into a table."""

    replicates: Replicates
    estimate: Estimate
    R_d: float | None
    R_floor: float | None
    trace: Trace


@dataclass(frozen=True)
class FamilyFit:
    """`s` is the standard deviation of the ratios of result to prediction."""

    family: Family
    n: int
    p: int
    s: float
    k: float
    s_fit: float  # s on the degrees of freedom that the fit leaves
    t_95: float
    expression: Phrase
    coefficients: tuple[tuple[str, float], ...]
    trace: Trace


@dataclass(frozen=True)
class Evaluation:
    symbol: str
    unit: Unit
    gamma: float  # R_k over R_d
    groups: tuple[Group, ...]
    family: FamilyFit | None
    findings: tuple[Finding, ...]
