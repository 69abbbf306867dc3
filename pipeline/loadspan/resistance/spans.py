"""The spans of a loaded member, as the stability checks see them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import Phrase, verbatim
from loadspan.core.terms import Direction
from loadspan.core.trace import Trace
from loadspan.core.units import Unit
from loadspan.rules.purlins import STEEPEST_SNOW

NO_LOAD = 1e-9  # the factor where the stresses that do not grow with the load are too great by themselves
NMM = Unit("N·mm", 1)
_AT_ONCE = 320  # spans, over all load cases and cells: each has matrices of some 40 kB
_NO_REASON = verbatim("")


@dataclass(frozen=True)
class Spans:
    """Axes: load case, cell, span or support; `L` has no load case.

    `w` and the central loads `P` are positive in `direction`, and `M` at the supports where it opposes their
    span moments. A sleeve or an overlap reaches `reach` to each side of an internal support.
    """

    direction: Direction
    L: Vector
    w: Vector
    P: Vector
    M: Vector
    reach: float = 0.0

    @staticmethod
    def single(direction: Direction, L: float) -> "Spans":
        """One span under a unit load."""
        return Spans(direction, np.array([[L]]), np.ones((1, 1, 1)), np.zeros((1, 1, 1)), np.zeros((1, 1, 2)))

    @property
    def count(self) -> int:
        return int(self.L.shape[-1])

    def cells(self, which: slice) -> "Spans":
        w, P, M = (each[:, which] for each in (self.w, self.P, self.M))
        return replace(self, L=self.L[which], w=w, P=P, M=M)

    @property
    def weights(self) -> Vector:
        """Of the shapes of `Modes`, whose sum is the moment."""
        parts = (0.0, -self.M[..., :-1], -self.M[..., 1:], self.w * self.L**2, self.P * self.L)
        return np.stack(np.broadcast_arrays(*parts), axis=-1)

    def moment(self, xi: Vector) -> Vector:
        """At ξ L; `xi` may have axes of its own in front."""
        ends = self.M[..., :-1] * (1 - xi) + self.M[..., 1:] * xi
        return self.w * self.L**2 * xi * (1 - xi) / 2 + self.P * self.L * np.minimum(xi, 1 - xi) / 2 - ends

    @property
    def _curvature(self) -> Vector:
        return np.where(self.w == 0, np.inf, self.w * self.L**2)

    @property
    def vertex(self) -> Vector:
        """ξ of the parabola's vertex, which may lie outside the span."""
        return 0.5 + (self.M[..., :-1] - self.M[..., 1:]) / self._curvature

    @property
    def sagging_length(self) -> Vector:
        """L_0, between the zeros of the moment; the whole span where there is no such stretch."""
        half = np.sqrt(np.maximum(2 * self.moment(self.vertex) / self._curvature, 0))
        share = np.clip(self.vertex + half, 0, 1) - np.clip(self.vertex - half, 0, 1)
        return np.asarray(self.L * np.where((self.w > 0) & (share > 0), share, 1.0))


@dataclass(frozen=True)
class Conditions:
    """What a table adds to the load. `N` is a design compression, and `g_d` the design own weight."""

    restraints: int = 0  # anti-sag bars or lateral restraints in each span, equally spaced
    N: float = 0.0
    slope: float = 0.0
    g_d: float = 0.0

    def is_vertical(self, direction: Direction) -> bool:
        """Whether the variable load may be a weight, and so act down the slope too."""
        return direction == "down" and self.slope <= STEEPEST_SNOW


@dataclass(frozen=True)
class Limit:
    """How many times the load may be taken, by load case, cell and span. NaN is outside the formulas' range.

    `explain` gives the steps for one load case, cell and span, with the load taken so many times.
    """

    name: str
    part: Phrase
    factors: Vector
    explain: Callable[[tuple[int, int, int], float], Trace]
    outside: Phrase = _NO_REASON  # why a factor is NaN
    clause: str = "10.1"  # and by which rule


def in_batches(
    limits: Callable[[Spans, Conditions], Iterable[Limit]], spans: Spans, conditions: Conditions
) -> Iterator[Limit]:
    """A few cells at a time, so that a long table takes no more memory than a short one. Only factors are kept."""

    def explain(part: Phrase, index: tuple[int, int, int], times: float) -> Trace:
        case, cell, span = index
        own = (each for each in limits(spans.cells(slice(cell, cell + 1)), conditions) if each.part == part)
        return next((each.explain((case, 0, span), times) for each in own), ())

    found: dict[Phrase, Limit] = {}
    size = max(1, _AT_ONCE // spans.w[:, 0].size)
    for first in range(0, len(spans.L), size):
        batch = slice(first, first + size)
        for limit in limits(spans.cells(batch), conditions):
            if limit.part not in found:
                factors = np.full(spans.w.shape, np.inf)
                found[limit.part] = replace(limit, factors=factors, explain=partial(explain, limit.part))
            found[limit.part].factors[:, batch] = limit.factors
    yield from found.values()
