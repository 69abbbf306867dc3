"""The settings of `check`."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from loadspan.core.terms import Direction
from loadspan.project.fields import Bearing, KeyFault, Settings, SpanInMetres, Thickness
from loadspan.project.options import validated_options
from loadspan.project.table import AxialForce, DeflectionLimit, Overhangs, Restraints

_MOST_PATTERNED = 6  # spans; each one more doubles the load cases
_Commas = BeforeValidator(lambda given: given.split(",") if isinstance(given, str) else given)


class RoofOptions(Settings):
    model_config = ConfigDict(strict=False)  # the lists come as text

    t_nom: Thickness
    spans: Annotated[list[SpanInMetres], Field(min_length=1, max_length=12), _Commas]
    load: Annotated[float, Field(ge=0, le=1e4)]
    direction: Direction
    deflection_limit: DeflectionLimit | None
    overhangs: Annotated[Overhangs, _Commas]
    pattern: Literal["all", "worst"]
    point_load: Annotated[float, Field(ge=0, le=1000)]
    end_bearing: Bearing | None
    internal_bearing: Bearing | None
    slope: Annotated[float, Field(ge=0, le=90)] | None
    self_weight: bool | None
    fastened_every: Annotated[int, Field(ge=1, le=2)] | None
    anti_sag_bars: Restraints | None = None
    lateral_restraints: Restraints | None = None
    axial_force: AxialForce | None = None
    size: str | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.pattern == "worst" and len(self.spans) > _MOST_PATTERNED:
            raise KeyFault("pattern", f"worst takes at most {_MOST_PATTERNED} spans; check the roof in parts")
        if self.point_load and self.direction == "up":
            raise KeyFault("point_load", "acts downward, so it goes with --direction down only")
        return self


def roof_options(**given: Any) -> RoofOptions:
    return validated_options(RoofOptions, given)
