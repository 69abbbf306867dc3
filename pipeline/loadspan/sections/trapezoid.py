"""A plain trapezoidal sheet."""

import math
from dataclasses import dataclass, replace

from loadspan.core.numbers import at_most
from loadspan.sections.centreline import Centreline, ImpossibleSection, Point, centreline


@dataclass(frozen=True)
class Trapezoid:
    """Centre-line dimensions, to the points where flange and web would meet; `radius` is the inner one."""

    height: float
    pitch: float
    top: float
    bottom: float
    radius: float

    def __post_init__(self) -> None:
        if not at_most(self.top + self.bottom, self.pitch):
            cause = (
                f"top + bottom = {self.top + self.bottom:g} mm is more than the pitch of {self.pitch:g} mm"
            )
            raise ImpossibleSection("pitch", cause)

    @property
    def web_run(self) -> float:
        return max(0.0, (self.pitch - self.top - self.bottom) / 2)

    @property
    def phi(self) -> float:
        """The web's slope, in radians."""
        return math.atan2(self.height, self.web_run)

    @property
    def corners(self) -> list[Point]:
        """One rib, from the middle of a bottom flange to the middle of the next."""
        foot, shoulder = self.bottom / 2, self.bottom / 2 + self.web_run
        return [
            (0, 0),
            (foot, 0),
            (shoulder, self.height),
            (self.pitch - shoulder, self.height),
            (self.pitch - foot, 0),
            (self.pitch, 0),
        ]

    def rib(self, t: float) -> Centreline:
        """Its plates: half a bottom flange, a web, the top flange, a web, half a bottom flange."""
        return centreline(self.corners, self.radius, t)

    def turned_over(self) -> "Trapezoid":
        return replace(self, top=self.bottom, bottom=self.top)
