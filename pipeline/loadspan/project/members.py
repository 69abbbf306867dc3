"""The tables of a purlin's or member's [section] that are not its shape."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadspan.project.fields import Bearing, KeyFault, Name, Settings, SpanInMetres

Distance = Annotated[float, Field(ge=1, le=1000)]
Effect = Annotated[float, Field(ge=-1e5, le=1e5)]
Magnitude = Annotated[float, Field(ge=0, le=1e5)]


class BoltHoles(Settings):
    """`count` lines of holes, `gauge` apart across the member. Every other one is shifted along it by `stagger`."""

    d: Distance
    count: Annotated[int, Field(ge=1, le=20)] = 1
    edge: Distance  # e_2, from a hole's centre to the edge of its plate
    gauge: Distance | None = None
    stagger: Distance | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.count > 1 or self.stagger) and self.gauge is None:
            raise KeyFault("gauge", "is required with more than one line of holes")
        if self.edge <= self.d / 2:
            raise KeyFault("edge", "puts the hole over the edge")
        return self


class Forces(Settings):
    """Design forces that act together, in kN and m."""

    name: Name
    N: Effect = 0.0  # compression is positive
    M_y: Effect = 0.0  # positive where it compresses the top
    M_z: Effect = 0.0  # and the right
    V: Magnitude = 0.0
    F: Magnitude = 0.0  # a local transverse force or a reaction
    bearing: Bearing | None = None
    near_end: bool = False
    opposed: bool = False
    T_t: Magnitude = 0.0
    T_w: Magnitude = 0.0
    B: Magnitude = 0.0
    length_m: SpanInMetres | None = None  # between forks
    diagram: Literal["uniform-load", "constant"] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.F and self.bearing is None:
            raise KeyFault("bearing", "is required with F")
        if self.length_m and self.M_y and self.diagram is None:
            raise KeyFault("diagram", 'is required with length_m and M_y: "uniform-load" or "constant"')
        return self
