"""A continuous beam with a sleeve or an overlap at each internal support."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.tables.beam import Beam

_GAUSS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)


@dataclass(frozen=True)
class Joint:
    """Over `reach` to each side of a support, I is `I_ratio` times as great; and it turns by M `flexibility` / (E I)."""

    reach: float
    I_ratio: float
    flexibility: float


def _integral(cubic: Callable[[Vector], Vector], start: Vector, end: Vector) -> Vector:
    return np.asarray(sum(cubic(start + at * (end - start)) for at in _GAUSS) * (end - start) / 2)


@dataclass(frozen=True)
class JointedBeam(Beam):
    joint: Joint

    def _stiffened(self, of: Callable[[Vector], Vector], up_to: Vector) -> Vector:
        """What the joints add to an integral of a moment over I, from each span's start."""
        number, reach = np.arange(self.L.shape[-1]), self.joint.reach
        first, last = reach * (number > 0), self.L - reach * (number < number[-1])
        both = _integral(of, 0 * up_to, np.minimum(up_to, first)) + _integral(
            of, last, np.maximum(up_to, last)
        )
        return (1 / self.joint.I_ratio - 1) * both

    @cached_property
    def M(self) -> Vector:
        """At each support, by virtual work."""
        L, w, P, count = self.L, self._w, self.P, self.L.shape[-1]
        M = np.zeros((*self.w.shape[:-1], count + 1))
        M[..., 0], M[..., -1] = (self.w[..., end] * self.overhangs[end] ** 2 / 2 for end in (0, -1))

        def simple(x: Vector) -> Vector:
            return w * x * (L - x) / 2 + P * np.minimum(x, L - x) / 2

        loading = w * L**3 / 24 + P * L**2 / 16
        at_start = loading + self._stiffened(lambda x: simple(x) * (1 - x / L), L)
        at_end = loading + self._stiffened(lambda x: simple(x) * x / L, L)
        start = L / 3 + self._stiffened(lambda x: (1 - x / L) ** 2, L)
        end = L / 3 + self._stiffened(lambda x: (x / L) ** 2, L)
        across = L / 6 + self._stiffened(lambda x: x / L * (1 - x / L), L)
        known = (at_end - M[..., :-1] * across)[..., :-1] + (at_start - M[..., 1:] * across)[..., 1:]
        inner = np.arange(count - 1)
        matrix = np.zeros((*L.shape[:-1], count - 1, count - 1))
        matrix[..., inner, inner] = end[..., :-1] + start[..., 1:] + self.joint.flexibility
        matrix[..., inner[1:], inner[:-1]] = matrix[..., inner[:-1], inner[1:]] = across[..., 1:-1]
        M[..., 1:-1] = (np.linalg.inv(matrix) @ known[..., None])[..., 0]
        return M

    def _bending(self, x: Vector) -> Vector:
        return super()._bending(x) - self._stiffened(lambda u: self.moment(u) * (x - u), x)

    def slope(self, x: Vector) -> Vector:
        return super().slope(x) - self._stiffened(self.moment, x)
