"""The project file's [[series]]."""

from pathlib import PurePath
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadspan.core.terms import Direction, Family
from loadspan.project.fields import (
    Date,
    Distinct,
    KeyFault,
    Name,
    Settings,
    Text,
)

TestType = Literal["single-span", "double-span", "internal-support", "end-support"]
Loading = Literal["uniform", "central", "third-points", "quarter-points"]


class Series(Settings):
    file: Text
    test: TestType
    direction: Direction
    name: Name | None = None
    result: Literal["F_max", "M_max", "R_obs"] | None = None
    loading: Loading = "uniform"
    family: Family = "none"
    parameters: Annotated[list[Name], Field(min_length=1), Distinct] = ["t"]
    strict: bool = False
    fastening: Text | None = None
    procedure: Text | None = None
    observations: Text | None = None
    date: Date | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if "parameters" in self.model_fields_set and self.family not in ("power", "linear"):
            raise KeyFault("parameters", 'parameters belong to family = "power" or "linear"')
        if self.loading != "uniform" and self.test != "single-span":
            raise KeyFault("loading", "only a single-span test has a choice of loading")
        return self

    @property
    def title(self) -> str:
        return self.name or PurePath(self.file).name
