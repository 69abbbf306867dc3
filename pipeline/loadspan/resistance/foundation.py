"""A flange as a beam on an elastic foundation: its lateral moments and its critical load.

The last axis of an array runs over bays or spans; any before it are load cases and cells.
"""

from functools import cache

import numpy as np
from numpy.polynomial.legendre import leggauss

from loadspan.core.arrays import Vector

_SOFTEST = 1e-7  # R: no foundation at all is a limit of the formulas, and this is within 1e-7 of it


def lateral_moments(L_a: Vector, q: Vector, R: Vector, xi: Vector) -> Vector:
    """Sagging moments at ξ L_a in each bay of a continuous beam; `xi` has an axis of its own in front.

    With u = M + i √(K E I) y, E I y'''' + K y = q becomes u″ − c² u = −q, and u is M at every support.
    """
    c = np.pi * np.maximum(R, _SOFTEST) ** 0.25 * np.exp(-0.25j * np.pi)  # times L_a
    omega = np.abs(c / L_a) ** 2
    # The end slopes, times E I, from a unit moment at the same end, at the far end, and from the load.
    near, far = (-c / np.tanh(c)).imag / (omega * L_a), (c / np.sinh(c)).imag / (omega * L_a)
    loaded = q * L_a * (np.tanh(c / 2) / c).imag / omega

    count = L_a.shape[-1]
    ends = np.zeros((*loaded.shape[:-1], count + 1))
    if count > 1:
        inner = np.arange(count - 1)
        matrix = np.zeros((*near.shape[:-1], count - 1, count - 1))
        matrix[..., inner, inner] = near[..., :-1] + near[..., 1:]
        matrix[..., inner[1:], inner[:-1]] = matrix[..., inner[:-1], inner[1:]] = far[..., 1:-1]
        ends[..., 1:-1] = -(np.linalg.inv(matrix) @ (loaded[..., :-1] + loaded[..., 1:])[..., None])[..., 0]
    from_load = 2 * np.sinh(c * xi / 2) * np.sinh(c * (1 - xi) / 2) / (c**2 * np.cosh(c / 2))
    from_start, from_end = (np.sinh(c * each) / np.sinh(c) for each in (1 - xi, xi))
    return np.asarray(
        q * L_a**2 * from_load.real + ends[..., :-1] * from_start.real + ends[..., 1:] * from_end.real
    )


class Modes:
    """Sums of sines on a span of length 1 that are zero at equally spaced restraints.

    The integrals of their products come with each of the weights 1, 1 − ξ, ξ, ξ (1 − ξ) / 2 and min(ξ, 1 − ξ) / 2:
    a constant, and the moments from the two ends, from an even load and from a central one.
    """

    def __init__(self, restraints: int) -> None:
        k = np.pi * np.arange(1, 17 + 6 * restraints)
        held = np.sin(np.outer(np.arange(1, restraints + 1) / (restraints + 1), k))
        free = np.linalg.svd(held / k**2)[2][restraints:].T if restraints else np.eye(len(k))
        free = free / k[:, None] ** 2  # so that all have the same bending energy
        nodes, weights = leggauss(2 * len(k))
        xi, weights = np.concatenate([nodes + 1, nodes + 3]) / 4, np.tile(weights, 2) / 4
        sines = np.sin(np.outer(xi, k))
        y, slope, curvature = sines @ free, (np.cos(np.outer(xi, k)) * k) @ free, -(sines * k**2) @ free
        shapes = weights * np.array([xi**0, 1 - xi, xi, xi * (1 - xi) / 2, np.minimum(xi, 1 - xi) / 2])

        def integrals(a: Vector, b: Vector) -> Vector:
            return np.asarray((a.T * shapes[:, None, :]) @ b)

        self.values = integrals(y, y)[0]
        self.curvatures = integrals(curvature, curvature)[0]
        self.slopes = integrals(slope, slope)
        self.curvature_with_value = integrals(curvature, y)
        self.at_middle = np.outer(*[np.sin(k / 2) @ free] * 2)


modes = cache(Modes)


def greatest_ratio(destabilising: Vector, stiffness: Vector) -> Vector:
    """One over the least positive load factor at which the two energies are equal; 0 if there is none."""
    root = np.linalg.inv(np.linalg.cholesky(stiffness))
    ratios = np.linalg.eigvalsh(root @ destabilising @ np.swapaxes(root, -1, -2))
    return np.asarray(np.maximum(ratios[..., -1], 0.0))


def buckling_share(R_span: Vector, bars: int, compression: Vector) -> Vector:
    """(ℓ / L)² of each span, times the compression that ℓ refers to. `R_span` is R for the whole span.

    `compression` has the weights of `Modes` on its last axis. ◊ The flange is pinned at the supports: exact for
    one span and for two equal ones, and on the safe side for more.
    """
    basis = modes(bars)
    stiffness = basis.curvatures + np.pi**4 * R_span[..., None, None] * basis.values
    return np.pi**2 * greatest_ratio(np.tensordot(compression, basis.slopes, 1), stiffness)
