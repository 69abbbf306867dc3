"""The strength checks of a loaded beam, for all its cells at once."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from loadspan.capacities.envelope import Envelope
from loadspan.capacities.results import Capacities, Capacity, Gap, Interaction
from loadspan.capacities.stability import Stability
from loadspan.core.arrays import Vector
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import SOURCES, Quantity, Source
from loadspan.core.trace import Trace
from loadspan.resistance.shear_lag import Region
from loadspan.resistance.spans import Conditions
from loadspan.rules.rule_sets import RuleSet

_NOTHING = 1e-9  # N and N·mm: what stands in for no effect, so that a ratio stays finite
FIRST_SPAN = phrase("span {number}", number=1)
FIRST_SUPPORT, SECOND_SUPPORT = (phrase("support {number}", number=each) for each in (1, 2))

Ground = Capacity | Envelope | Interaction | Stability


@dataclass(frozen=True)
class Check:
    """`factor` is how many times the load may be taken before the check is met, for each cell. NaN is not known."""

    name: str
    place: Phrase
    source: Source
    factor: Vector
    gamma: float = 1.0
    explain: Callable[[int], Trace] | None = None  # a cell's steps, where they are not a capacity's
    grounds: Mapping[str, Ground] = field(default_factory=dict)  # what it rests on, by quantity


@dataclass(frozen=True)
class Resources:
    """What the checks draw on. `waived` may be left out if there is no data for them at all."""

    capacities: Capacities
    opposite: Capacities  # for the parts that the load bends or pulls the other way
    rules: RuleSet
    waived: Collection[Quantity] = ()
    h_w: float | None = None
    conditions: Conditions = field(default_factory=Conditions)
    # For a support with an overhang, which bends as an internal one.
    on_end_bearing: "Resources | None" = None


@dataclass
class Strength:
    """Collects checks. `gaps` leave cells blank; `skipped` and `unchecked_supports` do not.

    An effect has the axes load case and cell, and counts only where it is positive.
    """

    waived: Collection[Quantity] = ()
    checks: list[Check] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    skipped: list[Gap] = field(default_factory=list)
    # They pull, and nothing is known of them.
    unchecked_supports: list[Quantity] = field(default_factory=list)
    is_exhausted: bool = False  # in some cell, by the stresses that do not grow with the load

    def add(
        self, name: str, place: Phrase, source: Source, factors: Vector, gamma: float = 1.0, **grounds: Ground
    ) -> None:
        self.checks.append(Check(name, place, source, factors.min(axis=0), gamma, grounds=grounds))

    def blank(self, gap: Gap, place: Phrase, where: Vector) -> None:
        if acts(where).any():
            self.gaps.append(gap)
            self.add(gap.subject, place, "tested", np.where(acts(where), np.nan, np.inf))

    def single(self, name: str, capacity: Capacity | Gap, effect: Vector, place: Phrase) -> Capacity | None:
        """One quantity against its effect."""
        if not acts(effect).any():
            return None
        if isinstance(capacity, Capacity):
            factors = capacity.R_d / positive(effect)
            self.add(name, place, capacity.source, factors, capacity.gamma, **{name: capacity})
            return capacity
        if name in self.waived and capacity.data == "none":
            self.skipped.append(capacity)
        else:
            self.blank(capacity, place, effect)
        return None

    def limit_by(self, other: "Strength") -> None:
        """Take its checks as upper limits, where they are known."""
        self.checks += (
            replace(each, factor=np.where(np.isnan(each.factor), np.inf, each.factor))
            for each in other.checks
        )

    @property
    def factors(self) -> Vector:
        """Axes: check, cell."""
        return np.array([check.factor for check in self.checks])


def acts(effect: Vector) -> np.typing.NDArray[np.bool_]:
    return effect > 1e3 * _NOTHING


def positive(effect: Vector) -> Vector:
    return np.maximum(effect, _NOTHING)


def last_source(*capacities: Capacity) -> Source:
    return max((each.source for each in capacities), key=SOURCES.index)


def for_its_span(M: Vector, capacity: Capacity | Gap, region: Region, L: Vector, L_m: Vector) -> Vector:
    """A moment, raised as much as shear lag or a tray's span lowers its calculated resistance."""
    if isinstance(capacity, Capacity) and capacity.span_effect and acts(M).any():
        return M / capacity.span_effect(region, L, L_m)
    return M
