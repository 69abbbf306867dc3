"""The project file's [look]."""

import re
from typing import Annotated

from pydantic import AfterValidator

from loadspan.project.fields import Published, Settings, Text

LEAST_CONTRAST = 4.5  # WCAG 2, for small text
_COLOUR = "^#[0-9a-fA-F]{6}$"


def _contrast_with_white(colour: str) -> float:
    channels = (channel / 255 for channel in bytes.fromhex(colour[1:]))
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return float(1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05))


def _readable(colour: str) -> str:
    """The spans are printed in white on it."""
    if not re.fullmatch(_COLOUR, colour):
        raise ValueError('a colour is written as #rrggbb, such as "#16406b"')
    if _contrast_with_white(colour) < LEAST_CONTRAST:
        raise ValueError(f"{colour} is too pale to read on white; choose a darker colour")
    return colour


class LookSettings(Settings):
    logo: Text | None = None
    colour: Annotated[str, AfterValidator(_readable), Published({"pattern": _COLOUR})] | None = None
    templates: Text | None = None
