"""The project file's [section]. A radius is the inner one.

Sheeting, trays and polylines are measured on the centre line; the named shapes of members on the outside.
"""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from loadspan.core.errors import unknown
from loadspan.core.terms import Kind, is_sheeting
from loadspan.project.fields import Distinct, KeyFault, Name, Settings, Text
from loadspan.project.members import BoltHoles, Forces

Size = Annotated[float, Field(ge=1, le=5000)]
Length = Annotated[float, Field(ge=0, le=5000)]
Coordinate = Annotated[float, Field(ge=-1e5, le=1e5)]


class FlangeStiffeners(Settings):
    """Grooves that point into the profile."""

    count: Annotated[int, Field(ge=1, le=3)] = 1
    width: Size
    depth: Length
    base: Length = 0.0  # of a groove with a flat base
    spacing: Size | None = None
    radius: Length | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.base > self.width:
            raise KeyFault("base", "is more than the stiffener's width")
        return self


class WebStiffener(Settings):
    """A fold: its middle is `position` below the top flange."""

    position: Size
    height: Length
    width: Length
    radius: Length | None = None


class Holes(Settings):
    d: Annotated[float, Field(gt=0, le=100)]
    a: Annotated[float, Field(gt=0, le=500)]
    zones: Annotated[list[Literal["web", "top", "bottom"]], Field(min_length=1), Distinct]
    web_width: Size | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.d > 0.85 * self.a:
            raise KeyFault("d", "leaves almost no steel between holes that are `a` apart")
        return self


class _ForMembers(Settings):
    corners: Literal["round", "sharp"] = "round"
    stiffener_method: Literal["iterated", "single-pass", "simplified"] = "iterated"
    forming: Literal["rolled", "pressed"] | None = None  # stating it claims f_ya
    bolt_holes: BoltHoles | None = None
    forces: Annotated[list[Forces], Field(max_length=50)] = []


class _AnyShape(_ForMembers):
    turned_over: bool = False
    perforation: Holes | None = None
    iterate_web: bool = False
    plastic: bool = False
    cleats: bool = False
    fastener_spacing: Size | None = None  # s_1, along a tray's narrow flanges


class Trapezoid(_AnyShape):
    shape: Literal["trapezoid"]
    height: Size
    pitch: Size
    top: Size
    bottom: Size
    radius: Length
    top_stiffeners: FlangeStiffeners | None = None
    bottom_stiffeners: FlangeStiffeners | None = None
    web_stiffeners: Annotated[list[WebStiffener], Field(max_length=2)] = []

    @model_validator(mode="after")
    def _check(self) -> Self:
        for key in ("top_stiffeners", "bottom_stiffeners"):
            if (grooves := getattr(self, key)) and grooves.depth > self.height / 3:
                raise KeyFault(
                    key, "are deeper than a third of the height; describe such a rib as a polyline"
                )
        return self


class Tray(_AnyShape):
    shape: Literal["tray"]
    height: Size
    width: Size
    flange: Size
    lip: Length = 0.0
    radius: Length
    stiffeners: FlangeStiffeners | None = None


class Polyline(_AnyShape):
    shape: Literal["polyline"]
    points: Annotated[
        list[Annotated[list[Coordinate], Field(min_length=2, max_length=3)]], Field(max_length=500)
    ] = []
    dxf: Text | None = None
    layer: Name | None = None
    radius: Length | None = None  # of the corners that have none of their own
    pitch: Size | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if bool(self.points) == bool(self.dxf):
            raise KeyFault("points", "give either points or dxf")
        for number, point in enumerate(self.points, 1):
            if len(point) == 3 and point[2] < 0:
                raise KeyFault("points", f"corner {number} has a negative radius")
        return self


class MemberShape(_AnyShape):
    """A width runs to where the outer faces of its bends would meet."""

    height: Size
    top: Size
    bottom: Size
    radius: Length


class PlainMember(MemberShape):
    shape: Literal["plain-c", "plain-z"]


class _Lipped(MemberShape):
    lip: Size
    bottom_lip: Size | None = None
    lip_angle: Annotated[float, Field(ge=10, le=170)] = 90.0  # through which it is bent
    return_lip: Size | None = None  # a second fold, parallel to the flange


class LippedMember(_Lipped):
    shape: Literal["lipped-c", "lipped-z"]


class Sigma(_Lipped):
    """A lipped C whose web is set back by `recess` in its middle."""

    shape: Literal["sigma"]
    recess: Size
    outer_web: Size  # each flat beside a flange, from the outside of that flange
    inner_web: Size

    @model_validator(mode="after")
    def _check(self) -> Self:
        if 2 * self.outer_web + self.inner_web > self.height:
            raise KeyFault("inner_web", "with the two outer_web is more than the height")
        return self


class Hat(MemberShape):
    """`top` is the crown, and `bottom` each of the two flanges."""

    shape: Literal["hat"]
    lip: Size | None = None
    web_angle: Annotated[float, Field(ge=20, le=90)] = 90.0


_SHAPES: dict[str, type[_AnyShape]] = {
    "trapezoid": Trapezoid,
    "tray": Tray,
    "polyline": Polyline,
    **dict.fromkeys(("plain-c", "plain-z"), PlainMember),
    **dict.fromkeys(("lipped-c", "lipped-z"), LippedMember),
    "sigma": Sigma,
    "hat": Hat,
}


def _of_its_shape(given: Any) -> Any:
    """Validated here, so that a fault is told in the keys of this shape alone."""
    if not isinstance(given, dict):
        raise ValueError("should be a table of keys")
    if not isinstance(shape := given.get("shape"), str) or shape not in _SHAPES:
        raise KeyFault(
            "shape", unknown("shape", str(shape), _SHAPES) if shape else "is required, but missing"
        )
    return _SHAPES[shape].model_validate(given)


NamedMember = PlainMember | LippedMember | Sigma | Hat
Section = Annotated[Trapezoid | Tray | Polyline | NamedMember, BeforeValidator(_of_its_shape)]


def misfits(section: Section, kind: Kind) -> Iterator[tuple[str, str]]:
    """The keys that do not suit this kind of product, each with its cause."""
    shape = section.shape
    if (made_for := {"trapezoid": "sheeting", "tray": "liner-tray"}.get(shape, kind)) != kind:
        yield "shape", f"a {shape} is a section of the kind {made_for}, but the product is a {kind}"
    if is_sheeting(kind) and isinstance(section, MemberShape):
        yield "shape", f"a {shape} is a purlin's or a member's section, but the product is a {kind}"
    for key in _ForMembers.model_fields if is_sheeting(kind) else ("perforation", "fastener_spacing"):
        if key in section.model_fields_set:
            yield key, f"does not apply to a {kind}"
    if kind == "liner-tray" and section.fastener_spacing is None:
        yield "fastener_spacing", "is required for a liner tray: s_1, along the narrow flanges"
    for key in ("iterate_web", "plastic"):
        if kind != "sheeting" and getattr(section, key):
            yield key, "applies to sheeting only"
