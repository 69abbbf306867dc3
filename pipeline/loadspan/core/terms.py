"""The fixed words of the file formats."""

from typing import Literal, get_args

Kind = Literal["sheeting", "liner-tray", "purlin", "member"]
Direction = Literal["down", "up"]
Family = Literal["none", "group-means", "power", "linear", "model"]
FailureMode = Literal[
    "yielding", "gross-deformation", "local-buckling", "overall-instability", "web-crippling", "fastener"
]
Source = Literal["tested", "declared", "calculated"]
Quantity = Literal["M_span", "M_support", "V", "R_end", "R_support", "I"]

KINDS: tuple[Kind, ...] = get_args(Kind)
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)
FAILURE_MODES: tuple[FailureMode, ...] = get_args(FailureMode)
SOURCES: tuple[Source, ...] = get_args(Source)
QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)


def is_sheeting(kind: Kind) -> bool:
    """Annex A treats liner trays as sheeting; the values of both are per unit width."""
    return kind in ("sheeting", "liner-tray")
