"""Thin-walled theory of an open section: second moments, principal axes, shear centre, torsion and warping."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.sections.centreline import Centreline
from loadspan.sections.properties import Thinning, fibres


@dataclass(frozen=True)
class OpenSection:
    """y runs to the right and z up, in the outline's coordinates; I_y is about the level axis.

    (y_c, z_c) is the centroid and (y_s, z_s) the shear centre. I_yz is ∫ y z dA. `z_j` is the asymmetry
    of ENV 1993-1-1, annex F, with the top compressed.
    """

    A: float
    y_c: float
    z_c: float
    I_y: float
    I_z: float
    I_yz: float
    y_s: float
    z_s: float
    I_t: float
    I_w: float
    z_j: float
    omega_max: float  # the greatest sectorial coordinate
    S_y_max: float  # the greatest first moments of z, y and ω, from a free edge
    S_z_max: float
    S_w_max: float

    @property
    def angle(self) -> float:
        """From y to the major principal axis u, anticlockwise, in radians."""
        return 0.5 * math.atan2(-2 * self.I_yz, self.I_y - self.I_z)

    @property
    def skew(self) -> float:
        """From y to the nearer principal axis; exactly 0 where the section is symmetric."""
        return round(math.remainder(self.angle, math.pi / 2), 9)

    @property
    def I_u(self) -> float:
        return (self.I_y + self.I_z) / 2 + math.hypot((self.I_y - self.I_z) / 2, self.I_yz)

    @property
    def I_v(self) -> float:
        return self.I_y + self.I_z - self.I_u


def open_section(line: Centreline, t: float, thinnings: Sequence[Thinning] = ()) -> OpenSection:
    """The plates' own t³/12 is left out. What `thinnings` leave must be in one piece."""
    pieces = fibres(line, t, thinnings)
    areas = pieces.areas

    def integral(*factors: Vector) -> float:
        """Simpson's rule, which is exact for up to three factors that are linear on each piece."""
        ends, middles = np.prod(factors, axis=0), np.prod([(f[:-1] + f[1:]) / 2 for f in factors], axis=0)
        return float(areas @ (ends[:-1] + 4 * middles + ends[1:])) / 6

    A = float(areas.sum())
    y_c, z_c = integral(pieces.y) / A, integral(pieces.z) / A
    y, z = pieces.y - y_c, pieces.z - z_c
    I_y, I_z, I_yz = integral(z, z), integral(y, y), integral(y, z)
    omega = np.cumsum([0.0, *(y[:-1] * z[1:] - y[1:] * z[:-1])])
    I_yw, I_zw, determinant = integral(y, omega), integral(z, omega), I_y * I_z - I_yz**2
    y_0, z_0 = (I_zw * I_z - I_yw * I_yz) / determinant, (I_zw * I_yz - I_yw * I_y) / determinant
    omega += z_0 * y - y_0 * z
    omega -= integral(omega) / A

    def first_moment(f: Vector) -> float:
        """Within a piece, it peaks where f changes sign."""
        S, crosses = np.cumsum(areas * (f[:-1] + f[1:]) / 2), f[:-1] * f[1:] < 0
        peaks = S[crosses] - areas[crosses] * f[1:][crosses] ** 2 / (2 * np.diff(f)[crosses])
        return float(np.abs([*S, *peaks]).max())

    return OpenSection(
        A,
        y_c,
        z_c,
        I_y,
        I_z,
        I_yz,
        y_c + y_0,
        z_c + z_0,
        I_t=float(areas @ pieces.t**2) / 3,
        I_w=integral(omega, omega),
        z_j=z_0 - (integral(y, y, z) + integral(z, z, z)) / (2 * I_y),
        omega_max=float(np.abs(omega).max()),
        S_y_max=first_moment(z),
        S_z_max=first_moment(y),
        S_w_max=first_moment(omega),
    )


def on_principal_axes(line: Centreline, t: float) -> OpenSection:
    """Turned so that y and z are the principal axes nearest to them."""
    turned = (line.y + 1j * line.z) * np.exp(-1j * open_section(line, t).skew)
    return open_section(replace(line, y=turned.real, z=turned.imag), t)
