"""The project file's [sheeting] and [joint], which belong to purlins, and its [[sizes]]."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from loadspan.project.fields import (
    Distinct,
    KeyFault,
    Name,
    Positive,
    Settings,
    SpanInMetres,
    Text,
    Thickness,
)

_Width = Annotated[float, Field(ge=5, le=1000)]


class Sheeting(Settings):
    """What holds the purlins' top flange, and how it is fastened to it."""

    name: Name
    fastening: Text
    t: Thickness  # of the core
    rib_spacing: Annotated[float, Field(ge=30, le=2000)]  # b_R
    fastened_flange: _Width  # b_T
    position: Literal["positive", "negative"] = "positive"
    fastened_through: Literal["trough", "crest"] = "trough"
    fastened_every: Annotated[int, Field(ge=1, le=2)] = 1
    screw: Annotated[float, Field(ge=1, le=30)]
    washer: Annotated[float, Field(ge=4, le=60)]
    screw_from_web: _Width | None = None  # a; the middle of the purlin's flange by default
    insulation: bool = False
    carries_slope_load: bool = False
    I_cm4: Positive | None = None
    span_m: SpanInMetres | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.I_cm4 is None) != (self.span_m is None):
            raise KeyFault("span_m" if self.I_cm4 else "I_cm4", "is missing: I_cm4 and span_m come together")
        if self.fastened_flange >= self.rib_spacing:
            raise KeyFault("fastened_flange", "is not less than rib_spacing")
        return self


class Joint(Settings):
    """At every internal support. `length` is the whole sleeve or overlap, half on each side."""

    type: Literal["sleeved", "overlapped"]
    length: Annotated[float, Field(ge=100, le=5000)]
    stiffness: list[Annotated[float, Field(ge=1, le=1e7)]]  # kN·m/rad, one for each thickness
    source: Text


class Size(Settings):
    """One section of a range. `section` has the keys in which it differs from [section]."""

    name: Name
    section: dict[str, Any] = {}
    thicknesses: Annotated[list[Thickness], Field(max_length=50), Distinct, AfterValidator(sorted)] = []
    series: Annotated[list[Name], Distinct] = []
    joint: Joint | None = None
