"""The tested envelope of moment and reaction at an internal support."""

from dataclasses import dataclass

import numpy as np

from loadspan.capacities.tested import Blend, Node, lowest
from loadspan.core.arrays import Vector


@dataclass(frozen=True)
class Envelope:
    blend: Blend
    share: float = 1.0  # of the ribs that are held

    @property
    def gamma(self) -> float:
        return self.blend.gamma

    def R_k(self, lever: Vector) -> Vector:
        """The reaction at which each ray M/R = `lever` meets it; NaN next to a point without a value."""
        return self.share * self.blend.value(lambda node: along_ray(node, lever))


@dataclass(frozen=True)
class Redistribution:
    """The moment that an internal support keeps as it turns: the lowest of the groups' curves."""

    envelope: Envelope

    @property
    def gamma(self) -> float:
        return self.envelope.gamma

    @property
    def greatest_rotation(self) -> float:
        return min(float(group.rotation.theta[-1]) for group in self.envelope.blend.groups if group.rotation)

    def M_k(self, theta: Vector) -> Vector:
        def lowest_curve(node: Node) -> Vector:
            curves = [
                np.interp(theta, each.rotation.theta, each.rotation.M_k) for each in node if each.rotation
            ]
            return np.asarray(np.min(curves, axis=0))

        return self.envelope.share * self.envelope.blend.value(lowest_curve)


def greatest_reaction(node: Node) -> float:
    return float(points(node)[1][0])


def points(node: Node) -> tuple[Vector, Vector]:
    """M/R, ascending, and the characteristic reaction there."""
    levers = sorted({group.lever for group in node})
    reactions = [lowest(tuple(group for group in node if group.lever == lever)) for lever in levers]
    # More moment cannot raise the reaction; if scatter says so, a longer span would carry more.
    return np.array(levers), np.where(np.isnan(reactions), np.nan, np.fmin.accumulate(reactions))


def along_ray(node: Node, lever: Vector) -> Vector:
    levers, reactions = points(node)
    # On a straight line between two points, 1/R is linear in M/R. Below the first point R stays put.
    R = 1 / np.interp(lever, levers, 1 / reactions)
    return np.where(lever > levers[-1], levers[-1] * reactions[-1] / lever, R)
