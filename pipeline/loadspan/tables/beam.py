"""A continuous beam of constant stiffness on rigid supports, by the equation of three moments.

Loads and deflections are positive in the table's direction, and so are the span moments and the reactions
that they cause. A support moment is positive where it opposes a span moment. The last axis of an array runs
along the beam; any before it are load cases and span lengths. Deflections are times E I.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from loadspan.core.arrays import Vector


@dataclass(frozen=True)
class Beam:
    """`w` has the uniform load of the left overhang, of each span, and of the right overhang.

    `P` acts at the middle of each span.
    """

    L: Vector
    overhangs: tuple[float, float]
    w: Vector
    P: Vector

    @cached_property
    def _w(self) -> Vector:
        return self.w[..., 1:-1]

    @cached_property
    def M(self) -> Vector:
        """At each support."""
        L, count = self.L, self.L.shape[-1]
        M = np.zeros((*self.w.shape[:-1], count + 1))
        M[..., 0], M[..., -1] = (self.w[..., end] * self.overhangs[end] ** 2 / 2 for end in (0, -1))
        if count > 1:
            loading = self._w * L**3 / 4 + 3 * self.P * L**2 / 8
            known = loading[..., :-1] + loading[..., 1:] - M[..., :-2] * L[..., :-1] - M[..., 2:] * L[..., 1:]
            inner = np.arange(count - 1)
            matrix = np.zeros((*L.shape[:-1], count - 1, count - 1))
            matrix[..., inner, inner] = 2 * (L[..., :-1] + L[..., 1:])
            matrix[..., inner[1:], inner[:-1]] = matrix[..., inner[:-1], inner[1:]] = L[..., 1:-1]
            M[..., 1:-1] = (np.linalg.inv(matrix) @ known[..., None])[..., 0]
        return M

    @cached_property
    def _start_shear(self) -> Vector:
        return self._w * self.L / 2 + self.P / 2 + (self.M[..., :-1] - self.M[..., 1:]) / self.L

    @cached_property
    def V_left(self) -> Vector:
        """What each support takes from its left."""
        from_spans = self._w * self.L + self.P - self._start_shear
        return np.concatenate([self.w[..., :1] * self.overhangs[0], from_spans], axis=-1)

    @cached_property
    def V_right(self) -> Vector:
        return np.concatenate([self._start_shear, self.w[..., -1:] * self.overhangs[1]], axis=-1)

    @cached_property
    def R(self) -> Vector:
        return self.V_left + self.V_right

    def shear(self, x: Vector) -> Vector:
        """`x` is from each span's start; it may have an axis of its own in front."""
        return self._start_shear - self._w * x - self.P * (x > self.L / 2)

    def moment(self, x: Vector) -> Vector:
        return -self.M[..., :-1] + self._start_shear * x - self._w * x**2 / 2 - self.P * self._past_middle(x)

    def _past_middle(self, x: Vector) -> Vector:
        return np.maximum(0.0, x - self.L / 2)

    def _bending(self, x: Vector) -> Vector:
        return (
            self.M[..., :-1] * x**2 / 2
            - self._start_shear * x**3 / 6
            + self._w * x**4 / 24
            + self.P * self._past_middle(x) ** 3 / 6
        )

    @cached_property
    def _start_slope(self) -> Vector:
        return -self._bending(self.L) / self.L

    def deflection(self, x: Vector) -> Vector:
        return self._start_slope * x + self._bending(x)

    def slope(self, x: Vector) -> Vector:
        bending = self.M[..., :-1] * x - self._start_shear * x**2 / 2 + self._w * x**3 / 6
        return self._start_slope + bending + self.P * self._past_middle(x) ** 2 / 2

    @cached_property
    def span_moments(self) -> tuple[Vector, Vector]:
        """Each span's greatest moment of either sense, or 0 where that is at a support."""
        w = np.where(self._w == 0, np.inf, self._w)
        places = np.stack(
            [self._start_shear / w, (self._start_shear - self.P) / w, np.broadcast_to(self.L / 2, w.shape)]
        )
        moments = self.moment(np.clip(places, 0, self.L))
        ends = np.stack([-self.M[..., :-1], -self.M[..., 1:]])
        greatest, least = moments.max(axis=0), moments.min(axis=0)
        return (
            np.where(greatest > np.maximum(0, ends.max(axis=0)), greatest, 0.0),
            np.where(least < np.minimum(0, ends.min(axis=0)) * (1 + 1e-12), -least, 0.0),
        )

    @cached_property
    def span_deflections(self) -> Vector:
        """Each span's greatest, of either sense."""
        x = np.linspace(0, 1, 13)[1:-1].reshape(-1, *[1] * self._w.ndim) * self.L
        x = np.broadcast_to(x, (len(x), *self._w.shape))
        sampled = self.deflection(x)
        # Newton's method from the highest and from the lowest point; the moment is minus the slope's derivative.
        x = np.take_along_axis(x, np.stack([sampled.argmax(axis=0), sampled.argmin(axis=0)]), axis=0)
        for _ in range(4):
            moment = self.moment(x)
            x = np.clip(x + self.slope(x) / np.where(moment == 0, np.inf, moment), 0, self.L)
        return np.asarray(np.abs(np.concatenate([sampled, self.deflection(x)])).max(axis=0))

    def _outward_slope(self, end: int) -> Vector:
        return -self._start_slope[..., 0] if end == 0 else self.slope(self.L)[..., -1]

    def overhang_deflection(self, end: int, x: Vector | float) -> Vector:
        """At x from the support, on the left (0) or the right (−1)."""
        a, outward_slope = self.overhangs[end], self._outward_slope(end)
        return np.asarray(outward_slope * x + self.w[..., end] * x**2 * (6 * a**2 - 4 * a * x + x**2) / 24)

    def overhang_sag_and_rise(self, end: int) -> tuple[Vector, Vector]:
        """The greatest deflection with the load and against it: at the tip, or where the overhang lies level."""
        a, w = self.overhangs[end], self.w[..., end]
        level = a - np.cbrt(a**3 + 6 * self._outward_slope(end) / np.where(w == 0, np.inf, w))
        tip, inside = (self.overhang_deflection(end, x) for x in (a, np.clip(level, 0, a)))
        return np.maximum(np.maximum(tip, inside), 0), np.maximum(-np.minimum(tip, inside), 0)


@dataclass(frozen=True)
class InternalSupport:
    M: float
    R: float
    V: float  # the greater of the two sides


@dataclass(frozen=True)
class Coefficients:
    """Moments over q L², forces over q L, the deflection over q L⁴ / (E I)."""

    M_span: float
    R_end: float
    deflection: float
    supports: tuple[InternalSupport, ...]  # up to the middle; the others mirror them


@cache
def equal_spans(count: int) -> Coefficients:
    beam = Beam(np.ones(count), (0.0, 0.0), np.ones(count + 2), np.zeros(count))
    V = np.maximum(beam.V_left, beam.V_right)
    return Coefficients(
        float(beam.span_moments[0].max()),
        float(beam.R[0]),
        float(beam.span_deflections.max()),
        tuple(
            InternalSupport(float(beam.M[i]), float(beam.R[i]), float(V[i])) for i in range(1, count // 2 + 1)
        ),
    )
