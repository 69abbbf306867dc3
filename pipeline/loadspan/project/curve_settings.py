"""How a series' recorded curves and coupon files are read."""

from typing import Annotated, Any

from pydantic import Field, ValidationError

from loadspan.core.errors import Fault, InputError
from loadspan.project.explaining import explain
from loadspan.project.fields import Distinct, NameOrNumber, OneOrList, Settings
from loadspan.project.file_format import DecimalMark

ChannelNames = Annotated[
    list[NameOrNumber],
    Distinct,
    OneOrList(lambda given: [given] if isinstance(given, str | int) else given),
]


class CurveSettings(Settings):
    """A channel is given by its name or its column's number, with a unit where the file has none: `2 [kN]`."""

    load_channel: NameOrNumber | None = None
    displacement_channels: ChannelNames | None = None  # their mean is the deflection
    settlement_channels: ChannelNames | None = None  # their mean is subtracted; [] subtracts nothing
    settlement_distance: Annotated[float, Field(ge=0, le=25_000)] = 0.0  # e of A.5.2.3(5), mm
    curve_block: Annotated[int, Field(ge=1)] | None = None
    curve_decimal: DecimalMark | None = None
    coupon_area: Annotated[float, Field(ge=0.1, le=10_000)] | None = None  # mm²
    coupon_gauge: Annotated[float, Field(ge=1, le=1000)] | None = None  # mm
    coupon_load_channel: NameOrNumber | None = None
    coupon_strain_channel: NameOrNumber | None = None


def curve_options(**given: tuple[str, Any]) -> CurveSettings:
    """From a command line: each key has the option that gave it, and its value."""
    try:
        return CurveSettings.model_validate({key: value for key, (_, value) in given.items()})
    except ValidationError as error:
        causes = (explain(each, CurveSettings) for each in error.errors())
        raise InputError(
            *(Fault(f"option {given[str(key[0])][0]}", cause) for key, cause in causes)
        ) from error
