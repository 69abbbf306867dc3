"""A small drawing board for line sketches. Units are mm on the page; y runs down."""

import math
from collections.abc import Iterable

from markupsafe import Markup

from loadspan.documents.language import ENGLISH, Language

Point = tuple[float, float]

INK = "#14202b"
GREY = "#8793a0"
FONT = "Source Sans 3"
THIN, MEDIUM, THICK = 0.15, 0.3, 0.6


class Board:
    """Phrases and numerals are written in its language."""

    def __init__(self, width: float, height: float, description: str, language: Language = ENGLISH) -> None:
        self.width, self.height, self._description = width, height, language(description)
        self.language = language
        self._parts: list[Markup] = []

    def line(
        self,
        points: Iterable[Point],
        width: float = THIN,
        colour: str = INK,
        fill: str = "none",
        dashed: bool = False,
    ) -> None:
        path = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
        template = (
            '<polyline points="{}" fill="{}" stroke="{}" stroke-width="{:.2f}" stroke-linejoin="round"{}/>'
        )
        dashes = Markup(' stroke-dasharray="1.2 0.8"' if dashed else "")
        self._parts.append(Markup(template).format(path, fill, colour, width, dashes))

    def shape(self, points: list[Point], fill: str = "white") -> None:
        self.line([*points, *points[:2]], THIN, INK, fill)

    def circle(self, centre: Point, radius: float) -> None:
        template = '<circle cx="{:.2f}" cy="{:.2f}" r="{}" fill="white" stroke="{}" stroke-width="{}"/>'
        self._parts.append(Markup(template).format(*centre, radius, INK, THIN))

    def text(self, at: Point, text: str, anchor: str = "middle", size: float = 2.9) -> None:
        template = '<text x="{:.2f}" y="{:.2f}" text-anchor="{}" font-size="{}" font-family="\'{}\'" fill="{}">{}</text>'
        self._parts.append(Markup(template).format(*at, anchor, size, FONT, INK, self.language(text)))

    def arrow(self, tail: Point, tip: Point, head: float = 1.5, width: float = THIN) -> None:
        angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
        barbs = [
            (tip[0] + head * math.cos(angle + a), tip[1] + head * math.sin(angle + a)) for a in (-0.27, 0.27)
        ]
        self.line([tail, _between(*barbs)], width)
        self.line([tip, *barbs, tip], 0.05, INK, INK)

    def dimension(self, start: Point, end: Point, label: str) -> None:
        """A level one is labelled above, an upright one to its left."""
        middle = _between(start, end)
        head = min(1.5, math.dist(start, end) / 2.5)
        self.arrow(middle, start, head)
        self.arrow(middle, end, head)
        if start[1] == end[1]:
            self.text((middle[0], middle[1] - 0.9), label)
        else:
            self.text((middle[0] - 1.2, middle[1] + 1), label, "end")

    def support(self, at: Point, size: float) -> None:
        base = at[1] + size
        self.shape([at, (at[0] - 0.62 * size, base), (at[0] + 0.62 * size, base)])

    def markup(self) -> Markup:
        template = (
            '<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{0}" '
            'width="{1:.1f}mm" height="{2:.1f}mm" viewBox="0 0 {1:.1f} {2:.1f}">{3}</svg>'
        )
        return Markup(template).format(self._description, self.width, self.height, Markup().join(self._parts))


def _between(a: Point, b: Point) -> Point:
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
