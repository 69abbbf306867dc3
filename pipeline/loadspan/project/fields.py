"""The kinds of value that a project file holds."""

import datetime
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    StringConstraints,
)

from loadspan.core import plausible
from loadspan.core.numbers import settled
from loadspan.core.units import Dimension, parse_amount

MOST_SPANS = 1000

T = TypeVar("T")


class Settings(BaseModel):
    """A table of the project file. Nothing is converted silently, and no key is ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


class KeyFault(ValueError):
    """A fault that a check of a whole table lays at one of its keys."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


@dataclass(frozen=True, eq=False)
class Published:
    """Tells the JSON Schema what a validator does: the `keywords` that it enforces, and `or_else` that it also takes."""

    keywords: dict[str, Any] | None = None
    or_else: dict[str, Any] | None = None

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        own = handler(schema) | (self.keywords or {})
        return {"anyOf": [own, self.or_else]} if self.or_else else own


class _Distinct(AfterValidator):
    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return handler(schema) | {"uniqueItems": True}


class OneOrList(BeforeValidator):
    """Marks a validator that makes a list of a single value."""

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        own = handler(schema)
        return {"anyOf": [own, own["items"]]}


def _bounded(bounds: tuple[float, float], with_unit: bool = True) -> Published:
    amount = {"type": "string", "pattern": r"^\s*[+-]?\.?\d"}
    return Published({"minimum": bounds[0], "maximum": bounds[1]}, amount if with_unit else None)


def _with_unit(dimension: Dimension) -> BeforeValidator:
    return BeforeValidator(lambda given: parse_amount(given, dimension) if isinstance(given, str) else given)


def _within(bounds: tuple[float, float], unit: str) -> Callable[[float], float]:
    def check(value: float) -> float:
        if cause := plausible.implausible(value, bounds, unit):
            raise ValueError(cause)
        return settled(value) if unit == "mm" else value

    return check


def _distinct(values: list[T]) -> list[T]:
    seen = set()
    for value in values:
        if value in seen:
            raise ValueError(f"{value} is in the list twice")
        seen.add(value)
    return values


def _spans_of_range(given: Any) -> Any:
    if not isinstance(given, dict):
        return given
    numbers = [given.get(key) for key in ("from", "to", "step")]
    if len(given) != 3 or not all(type(n) in (int, float) and 0 < n < 1e300 for n in numbers):  # type: ignore[operator]
        raise ValueError("a range has three positive numbers: {from = 1.5, to = 6.0, step = 0.25}")
    first, last, step = given["from"], given["to"], given["step"]
    if last < first:
        raise ValueError(f"the range runs backwards, from {first} to {last}")
    if (steps := (last - first) / step + 1e-9) >= MOST_SPANS:
        raise ValueError(f"a step of {step} gives more than {MOST_SPANS} spans")
    return [round(first + number * step, 9) for number in range(int(steps) + 1)]


_SPAN = (0.05, 50.0)  # m
_RANGE = {
    "type": "object",
    "properties": {key: {"type": "number", "exclusiveMinimum": 0} for key in ("from", "to", "step")},
    "required": ["from", "to", "step"],
    "additionalProperties": False,
}

Distinct = _Distinct(_distinct)
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=5000)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
NameOrNumber = Annotated[
    Name,
    BeforeValidator(lambda given: str(given) if type(given) is int else given),
    Published(or_else={"type": "integer"}),
]
Date = Annotated[
    Name, BeforeValidator(lambda given: str(given) if isinstance(given, datetime.date) else given)
]
Positive = Annotated[float, Field(gt=0, le=1e9)]
PartialFactor = Annotated[float, Field(ge=1, le=5)]
Strength = Annotated[
    float,
    _with_unit("stress"),
    AfterValidator(_within(plausible.YIELD_STRENGTH, "MPa")),
    _bounded(plausible.YIELD_STRENGTH),
]
Thickness = Annotated[
    float,
    _with_unit("length"),
    AfterValidator(_within(plausible.THICKNESS, "mm")),
    _bounded(plausible.THICKNESS),
]
Bearing = Annotated[
    float, _with_unit("length"), AfterValidator(_within(plausible.BEARING, "mm")), _bounded(plausible.BEARING)
]
Coating = Annotated[float, Field(ge=0, le=0.5)]
Tolerance = Annotated[float, Field(ge=0, le=30)]
SpanInMetres = Annotated[float, AfterValidator(_within(_SPAN, "m")), _bounded(_SPAN, with_unit=False)]
SpansInMetres = Annotated[
    list[SpanInMetres],
    Field(min_length=1, max_length=MOST_SPANS),
    BeforeValidator(_spans_of_range),
    Distinct,
    AfterValidator(sorted),
    Published(or_else=_RANGE),
]
