"""What makes a cross-section's moment a member's capacity: the calculation of its stability."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from loadspan.core.numbers import round_down
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Direction
from loadspan.resistance.purlins import Purlin
from loadspan.resistance.spans import Conditions, Limit, Spans
from loadspan.resistance.unrestrained import Unrestrained


def lowered_basis(basis: Phrase, ratio: float, by: Phrase | None) -> Phrase:
    if by is None:
        return basis
    return phrase(
        "{basis}, times {ratio:.3f}: the ratio of {by} to its calculation",
        basis=basis,
        ratio=round_down(ratio, 3),
        by=by,
    )


@dataclass(frozen=True)
class Stability:
    """`share` is the lowest ratio of a tested or declared moment to its calculation, where that is below 1."""

    model: Purlin | Unrestrained
    clause: Phrase
    share: float = 1.0
    lowered_by: Phrase | None = None

    @property
    def basis(self) -> Phrase:
        return lowered_basis(self.clause, self.share, self.lowered_by)

    def lowered(self, share: float, by: Phrase) -> "Stability":
        return replace(self, share=share, lowered_by=by)

    def limits(self, spans: Spans, conditions: Conditions) -> Iterator[Limit]:
        return self.model.limits(spans, conditions)

    def single_span(
        self, direction: Direction, L: float, M_section: float, design: bool, restraints: int
    ) -> float | None:
        """The moment that one span carries under an even load alone, as in a test; None outside the range."""
        gamma = 1.0 if design else self.model.gamma
        limits = self.limits(Spans.single(direction, L), Conditions(restraints))
        M = float(np.min([M_section, *(gamma * each.factors.item() * L**2 / 8 for each in limits)]))
        return None if np.isnan(M) else M
