"""An effective section in bending, compressed on top: elastic, or partly plastic (5.4.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadspan.core.trace import Trace
from loadspan.sections.compression import Compression
from loadspan.sections.perforation import zones
from loadspan.sections.properties import Properties, Thinning, fibres


@dataclass(frozen=True)
class EffectiveSection:
    """`strain` is the top's, over the yield strain. A stiffener that points outwards yields before its flange."""

    case: Compression
    thinnings: tuple[Thinning, ...]
    is_reduced: bool  # by buckling
    trace: Trace
    strain: float | None = None  # None: elastic, to first yield

    @cached_property
    def properties(self) -> Properties:
        return self.case.properties(self.thinnings)

    @cached_property
    def _plastic(self) -> tuple[float, float] | None:
        return None if self.strain is None else plastic_state(self.case, self.thinnings, self.strain)

    @property
    def has_whole_flange(self) -> bool:
        """Whether none of the compressed flange is lost to buckling."""
        middles = [(each.start + each.end) / 2 for each in self.thinnings if each.factor < 1]
        return not any(
            start < middle < end
            for start, end in zones(self.case.profile, self.case.line)["top"]
            for middle in middles
        )

    @property
    def z_n(self) -> float:
        """The height of the neutral axis."""
        return self._plastic[0] if self._plastic else self.properties.z_c

    @property
    def z_c(self) -> float:
        return float(self.case.line.z.max()) - self.z_n

    @property
    def z_t(self) -> float:
        return self.z_n - float(self.case.line.z.min())

    @property
    def W(self) -> float:
        return self._plastic[1] if self._plastic else self.properties.I_y / max(self.z_c, self.z_t)


def plastic_state(case: Compression, thinnings: Sequence[Thinning], strain: float) -> tuple[float, float]:
    """The neutral axis and the modulus, with stresses cut off at yield on both sides."""
    pieces = fibres(case.line, case.t, [*case.holes, *thinnings], least_count=1000)
    z, areas = (pieces.z[:-1] + pieces.z[1:]) / 2, pieces.areas
    z_top = float(case.line.z.max())
    low, high = float(z.min()), z_top
    for _ in range(45):
        z_n = (low + high) / 2
        forces = areas * np.clip(strain * (z - z_n) / (z_top - z_n), -1, 1)
        low, high = (z_n, high) if forces.sum() > 0 else (low, z_n)
    return z_n, float(forces @ (z - z_n))
