"""A capacity, or the reason why there is none."""

from dataclasses import dataclass
from typing import Literal

from loadspan.capacities.envelope import Envelope, Redistribution
from loadspan.capacities.stability import Stability
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase
from loadspan.core.terms import Direction, Kind, Quantity, Source
from loadspan.core.trace import Trace
from loadspan.resistance.results import SpanEffect
from loadspan.resistance.unrestrained import Unrestrained


@dataclass(frozen=True)
class Capacity:
    """`basis` leads back to the groups, the approval or the clause."""

    R_k: float
    gamma: float
    source: Source
    basis: Phrase
    spans: tuple[float, float] | None = None  # it holds for these spans only
    single_span_only: bool = False
    overhang: float | None = None  # the least that it holds for
    span_effect: SpanEffect | None = None
    from_above: float = 1.0  # the share of a reaction that holds for a load on the top flange
    trace: Trace = ()

    @property
    def R_d(self) -> float:
        return self.R_k / self.gamma


@dataclass(frozen=True)
class Gap:
    """`data` tells whether anything is known of the quantity: nothing, only for other thicknesses, or here.

    A reaction that a cleat takes is not needed.
    """

    subject: str
    reason: Phrase
    data: Literal["none", "elsewhere", "here", "not-needed"] = "here"
    causes: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class Interaction:
    """M/M0 + (R/R0)^exponent ≤ 1, with characteristic M0 and R0."""

    M0: float
    R0: float
    exponent: float
    gamma: float
    basis: Phrase


@dataclass(frozen=True)
class Case:
    t_nom: float
    direction: Direction
    end_bearing: float
    internal_bearing: float
    fastened_every: int = 1  # ribs
    size: str | None = None  # in a range of sections
    restraints: int = 0  # anti-sag bars or lateral restraints in each span

    def bearing_for(self, quantity: Quantity) -> float:
        return self.end_bearing if quantity == "R_end" else self.internal_bearing

    def pulls(self, quantity: Quantity) -> bool:
        return self.direction == "up" and quantity in ("R_end", "R_support")


@dataclass(frozen=True)
class Capacities:
    """Where there is an envelope, it replaces every other check at an internal support."""

    case: Case
    kind: Kind
    t: float
    E: float
    values: dict[Quantity, Capacity | Gap]
    g: Capacity | Gap
    envelope: Envelope | None
    interaction: Interaction | None
    wider_interaction: Interaction | None  # declared for a wider bearing only, which this one cannot outdo
    # For a pull that nothing is known of: the next thicker sheet with data, which this one cannot outdo.
    thicker: dict[Quantity, "Capacities"]
    fasteners: Capacity | Gap | None  # in uplift, where the project describes them
    redistribution: Redistribution | Gap
    double_spans: tuple[
        tuple[float, Capacity], ...
    ]  # the failure load of each span tested; NaN if it has none
    walkable: tuple[float | None, float | None]  # the limiting span for foot traffic: single, and continuous
    stability: Stability | Gap | None = None  # of a purlin or a member with a section
    section_moment: Capacity | None = None  # with that stability: the span moment, whatever is tested
    is_cleated: bool = False  # the reactions are then the cleats', not the web's

    def EI(self, I: Capacity) -> float:
        """A calculated I is that of a section which cannot move sideways."""
        model = self.stability.model if isinstance(self.stability, Stability) else None
        share = model.I_share if isinstance(model, Unrestrained) and I.source == "calculated" else 1.0
        return self.E * I.R_d * share
