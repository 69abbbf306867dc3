"""A static system and the arrangements of its load."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.tables.beam import Beam
from loadspan.tables.jointed_beam import Joint, JointedBeam


@dataclass(frozen=True)
class System:
    """`L` has a row of span lengths for each cell.

    With `patterned`, the variable load is on any choice of spans and overhangs. `P` is a characteristic
    load at the middle of any one span, or of none. The own weight is always everywhere.
    """

    L: Vector
    overhangs: tuple[float, float] = (0.0, 0.0)
    patterned: bool = False
    P: float = 0.0
    joint: Joint | None = None

    @property
    def count(self) -> int:
        return int(self.L.shape[-1])

    @property
    def is_proportional(self) -> bool:
        """Whether every effect grows in step with the total load."""
        return not self.P and (not self.patterned or (self.count == 1 and not any(self.overhangs)))

    @cached_property
    def is_plain(self) -> bool:
        """Equal spans, loaded alike, and nothing else."""
        return self.is_proportional and not any(self.overhangs) and bool((self.L[:, :1] == self.L).all())

    @cached_property
    def _arrangements(self) -> tuple[Vector, Vector]:
        """For each load case, which parts have the variable load and which span has P."""
        exists = [self.overhangs[0] > 0, *[True] * self.count, self.overhangs[1] > 0]
        choices = [
            (1, 0) if self.patterned and each and not self.is_proportional else (1,) for each in exists
        ]
        loaded = list(product(*choices))
        places = np.eye(self.count + 1)[: self.count + 1 if self.P else 1, 1:]
        return np.repeat(loaded, len(places), axis=0).astype(float), np.tile(places, (len(loaded), 1))

    def loaded(self, g: float | tuple[float, ...], q: Vector, P: float) -> Beam:
        """Axes: load case, cell, place. `g` is negative where it acts against q; several give load cases of their own."""
        loaded, places = self._arrangements
        weights = np.unique(g)
        w = np.concatenate([each + loaded[:, None, :] * q[None, :, None] for each in weights])
        loading = (self.L, self.overhangs, w, P * np.tile(places, (len(weights), 1))[:, None, :])
        return JointedBeam(*loading, self.joint) if self.joint and self.count > 1 else Beam(*loading)

    @cached_property
    def under_unit_load(self) -> Beam:
        return self.loaded(0.0, np.ones(len(self.L)), 0.0)
