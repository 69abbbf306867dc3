"""The project file's tables. Numbers are as the user gives them: mm, kN, kN·m, MPa."""

from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from loadspan.core.errors import unknown
from loadspan.core.findings import FAILING_CODES
from loadspan.core.terms import Direction, Kind, is_sheeting
from loadspan.project.document import Document
from loadspan.project.fields import (
    Bearing,
    Coating,
    Distinct,
    KeyFault,
    Name,
    PartialFactor,
    Positive,
    Published,
    Settings,
    SpanInMetres,
    Strength,
    Text,
    Thickness,
    Tolerance,
)
from loadspan.project.look import LookSettings
from loadspan.project.purlins import Joint, Sheeting, Size
from loadspan.project.section import Section
from loadspan.project.series import Series
from loadspan.project.table import StatedTable, Table
from loadspan.rules.rule_sets import RULE_SETS, Factors, RuleSet
from loadspan.rules.steel import STAINLESS_GAMMA, Material, Steel, steel_of_grade

FORMAT = 1


def _known_grade(grade: str) -> str:
    steel_of_grade(grade)
    return grade


def _known_rules(name: str) -> str:
    if name not in RULE_SETS:
        raise ValueError(unknown("rule set", name, RULE_SETS))
    return name


def _known_code(code: str) -> str:
    if code not in FAILING_CODES:
        raise ValueError(unknown("finding code", code, FAILING_CODES))
    return code


def _readable_format(number: Any) -> int:
    if type(number) is not int or number != FORMAT:
        raise ValueError(f"this version of loadspan reads format {FORMAT}, not {number!r}")
    return number


RulesName = Annotated[str, AfterValidator(_known_rules), Published({"enum": list(RULE_SETS)})]


class Product(Settings):
    name: Name
    kind: Kind
    description: Text | None = None
    grade: Annotated[Name, AfterValidator(_known_grade)] | None = None
    f_yb: Strength | None = None
    f_u: Strength | None = None
    stainless: bool = False
    coating: Coating = 0.04
    tolerance: Tolerance = 5.0
    thicknesses: Annotated[
        list[Thickness], Field(min_length=1, max_length=50), Distinct, AfterValidator(sorted)
    ]

    @model_validator(mode="before")
    @classmethod
    def _bare_if_stainless(cls, given: Any) -> Any:
        return {"coating": 0.0} | given if isinstance(given, dict) and given.get("stainless") else given

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.stainless and is_sheeting(self.kind):
            raise KeyFault("stainless", "applies to purlins and members only")
        if self.stainless and self.f_yb is None:
            raise KeyFault(
                "f_yb", "is required for stainless steel, in place of grade: its 0.2 % proof strength"
            )
        if (self.grade is None) == (self.f_yb is None):
            raise KeyFault("grade", "give either grade or f_yb")
        if self.f_u is not None and self.f_u < self.material.f_yb:
            raise KeyFault("f_u", "the tensile strength is below the yield strength")
        if self.thicknesses[0] <= 2 * self.coating:
            raise KeyFault("coating", "the coating is half of the thinnest sheet or more")
        return self

    @property
    def material(self) -> Material:
        steel = Steel(self.f_yb, stainless=self.stainless) if self.f_yb else steel_of_grade(self.grade or "")
        return Material(replace(steel, f_u=self.f_u or steel.f_u), self.coating, self.tolerance)


class StatedFactors(Settings):
    gamma_M: PartialFactor | None = None
    gamma_M0: PartialFactor | None = None
    gamma_M1: PartialFactor | None = None
    gamma_M2: PartialFactor | None = None
    gamma_sys: PartialFactor | None = None
    gamma_G: PartialFactor | None = None
    gamma_Q: PartialFactor | None = None
    french_conditions_met: bool = False

    def over(self, rules: RuleSet, stainless: bool = False) -> Factors:
        """The stated factors, and the rule set's for the rest."""
        defaults = (self.french_conditions_met and rules.reduced_factors) or rules.factors
        if stainless:
            defaults = replace(
                defaults, **dict.fromkeys(("gamma_M", "gamma_M0", "gamma_M1"), STAINLESS_GAMMA)
            )
        return replace(defaults, **self.model_dump(exclude_none=True, exclude={"french_conditions_met"}))


class Declared(Settings):
    t_nom: Thickness
    direction: Direction
    size: Name | None = None
    source: Text
    gamma_M: PartialFactor
    end_bearing: Bearing | None = None
    internal_bearing: Bearing | None = None
    M_span: Positive | None = None
    M_support: Positive | None = None
    V: Positive | None = None
    R_end: Positive | None = None
    R_support: Positive | None = None
    M0: Positive | None = None
    R0: Positive | None = None
    exponent: Annotated[float, Field(ge=0.5, le=5)] | None = None
    I_cm4: Positive | None = None
    F_pull: Annotated[float, Field(gt=0, le=100)] | None = None  # one screw
    walkable_single_m: SpanInMetres | None = None
    walkable_multi_m: SpanInMetres | None = None
    g: Annotated[float, Field(gt=0, le=5)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        interaction = {"M0": self.M0, "R0": self.R0, "exponent": self.exponent}
        missing = [key for key, value in interaction.items() if value is None]
        if 0 < len(missing) < len(interaction):
            raise KeyFault(missing[0], "is missing: M0, R0 and exponent come together or not at all")
        if self.direction == "down":
            if self.F_pull:
                raise KeyFault("F_pull", 'belongs with direction = "up"')
            if self.R_end and not self.end_bearing:
                raise KeyFault(
                    "end_bearing", "is required with a downward R_end: the least width it holds for"
                )
            if (self.M_support or self.R_support or self.R0) and not self.internal_bearing:
                raise KeyFault(
                    "internal_bearing",
                    "is required with a downward M_support, R_support or R0: the least width they hold for",
                )
        return self


class Fasteners(Settings):
    """The screws that hold the sheet to its supports."""

    d: Annotated[float, Field(ge=1, le=30)] | None = None
    d_w: Annotated[float, Field(ge=4, le=40)] | None = None
    t_sup: Annotated[float, Field(ge=0.2, le=50)] | None = None
    f_u_sup: Strength | None = None
    thread_pitch: Annotated[float, Field(ge=0.3, le=10)] | None = None
    position: Literal["centre", "off-centre", "two"] = "centre"
    repeated_wind: bool = True
    pitch: Annotated[float, Field(ge=30, le=2000)] | None = None  # the section's by default


class Waiver(Settings):
    code: Annotated[str, AfterValidator(_known_code), Published({"enum": list(FAILING_CODES)})]
    subject: Name | None = None
    reason: Text


class Project(Settings):
    format: Annotated[int, BeforeValidator(_readable_format), Published({"const": FORMAT})]
    rules: RulesName
    language: Literal["en", "fr", "de"] = "en"
    document: Document = Document()
    look: LookSettings = LookSettings()
    product: Product
    section: Section | None = None
    sizes: Annotated[list[Size], Field(max_length=50)] = []
    sheeting: Sheeting | None = None
    joint: Joint | None = None
    factors: StatedFactors = StatedFactors()
    series: Annotated[list[Series], Field(max_length=1000)] = []
    declared: Annotated[list[Declared], Field(max_length=5000)] = []
    fasteners: Fasteners | None = None
    tables: Annotated[list[StatedTable], Field(max_length=500)] = []
    waivers: Annotated[list[Waiver], Field(max_length=5000)] = []

    @property
    def load_tables(self) -> list[Table]:
        return [table for stated in self.tables for table in stated.by_bearing()]

    @property
    def size(self) -> str | None:
        """The name of the one size of a range that this project stands for."""
        return self.sizes[0].name if len(self.sizes) == 1 else None

    @property
    def rule_set(self) -> RuleSet:
        return RULE_SETS[self.rules]

    @property
    def factors_in_use(self) -> Factors:
        return self.factors.over(self.rule_set, self.product.stainless)
