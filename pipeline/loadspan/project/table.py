"""The project file's [[tables]]."""

from itertools import product
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from loadspan.core.numbers import brief
from loadspan.core.terms import Direction, Kind
from loadspan.core.units import Unit, load_unit
from loadspan.project.fields import (
    Bearing,
    Distinct,
    KeyFault,
    Name,
    OneOrList,
    Positive,
    Settings,
    SpanInMetres,
    SpansInMetres,
)

MOST_PATTERNED_SPANS = 500  # all are solved at once, each under up to 1536 load cases

DeflectionLimit = Annotated[float, Field(ge=10, le=5000)]
Overhangs = Annotated[list[Annotated[float, Field(ge=0, le=10)]], Field(min_length=2, max_length=2)]
Restraints = Annotated[int, Field(ge=0, le=4)]
AxialForce = Annotated[float, Field(ge=0, le=5000)]
Bearings = Annotated[
    list[Bearing],
    Field(min_length=1, max_length=6),
    Distinct,
    OneOrList(lambda given: given if isinstance(given, list) else [given]),
]


class _Common(Settings):
    name: Name
    spans_m: SpansInMetres
    systems: Annotated[list[Annotated[int, Field(ge=1, le=5)]], Field(min_length=1), Distinct] = [1, 2, 3]
    directions: Annotated[list[Direction], Field(min_length=1), Distinct] = ["down"]
    deflection_limits: Annotated[list[DeflectionLimit], Field(max_length=20), Distinct] = []
    self_weight: bool = True
    slope: Annotated[float, Field(ge=0, le=90)] = 0.0
    pattern: Literal["all", "worst"] = "all"
    overhangs_m: Overhangs = [0.0, 0.0]
    point_load: Annotated[float, Field(ge=0, le=1000)] = 0.0
    redistribution: bool = False
    fastened_every: Annotated[int, Field(ge=1, le=2)] = 1
    anti_sag_bars: Restraints = 0
    lateral_restraints: Restraints = 0
    axial_force: AxialForce = 0.0  # a design compression
    spacings_m: Annotated[list[SpanInMetres], Field(max_length=12), Distinct, AfterValidator(sorted)] = []
    loads: Annotated[list[Positive], Field(max_length=100), Distinct, AfterValidator(sorted)] = []
    load_unit: Literal["kN", "daN"] = "kN"
    charts: bool = False

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.redistribution and (self.pattern == "worst" or any(self.overhangs_m) or self.point_load):
            raise KeyFault(
                "redistribution", "holds only for spans loaded alike, with no overhang or point load"
            )
        if self.point_load and "down" not in self.directions:
            raise KeyFault(
                "point_load", 'acts with the downward load only, and "down" is not among the directions'
            )
        columns = max(len(self.spans_m), len(self.loads) * self.lines)
        if self.pattern == "worst" and columns > MOST_PATTERNED_SPANS:
            raise KeyFault(
                "pattern",
                f"worst takes at most {MOST_PATTERNED_SPANS} spans, and as many loads times lines; split the table",
            )
        return self

    @property
    def lines(self) -> int:
        return len(self.deflection_limits) + 1

    def unit(self, kind: Kind) -> Unit:
        """Of `loads`, and of the loads on the pages."""
        kN = load_unit(kind)
        return kN if self.load_unit == "kN" else Unit(kN.symbol.replace("kN", "daN"), kN.size / 100)


class Table(_Common):
    """One pair of bearings. `stated_name` is the name in the project file."""

    stated_name: str
    end_bearing: Bearing
    internal_bearing: Bearing


class StatedTable(_Common):
    end_bearing: Bearings = [40.0]
    internal_bearing: Bearings = [60.0]

    @property
    def cells(self) -> int:
        """As printed, for one thickness."""
        columns = len(self.spans_m) * (len(self.spacings_m) + 1) + len(self.loads)
        blocks = len(self.end_bearing) * len(self.internal_bearing) * len(self.directions) * len(self.systems)
        return blocks * self.lines * columns

    def by_bearing(self) -> list[Table]:
        pairs = list(product(self.end_bearing, self.internal_bearing))
        tables = []
        for end, internal in pairs:
            name = f"{self.name} ({brief(end)}/{brief(internal)})" if len(pairs) > 1 else self.name
            own = {"name": name, "stated_name": self.name, "end_bearing": end, "internal_bearing": internal}
            tables.append(Table.model_construct(None, **dict(self) | own))
        return tables
