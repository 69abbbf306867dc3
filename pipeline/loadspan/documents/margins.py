"""Room for the text at the foot of a page, which must never be cut off."""

import math

from markupsafe import Markup

_EM, _LINE, _EDGE = 2.65, 3.2, 3.6  # mm: the type size, a line, and what a printer cannot reach
_FIRST_WIDE = "\N{CJK RADICAL REPEAT}"


def _width(character: str) -> float:
    """In ems, on the generous side."""
    return 1 if character >= _FIRST_WIDE or character in "MW@%" else 0.65 if character.isupper() else 0.48


def foot_height(html: str, width: float, more_lines: int = 0) -> float:
    """In mm, for small print that wraps at `width` mm and breaks at each <br>."""
    lines = (Markup(line).striptags() for line in html.split("<br>"))
    count = sum(math.ceil(_EM * sum(map(_width, line)) / width) for line in lines)
    return round((count + more_lines) * _LINE + _EDGE, 1)
