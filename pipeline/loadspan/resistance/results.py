"""What a calculation gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding
from loadspan.core.terms import Quantity
from loadspan.core.trace import Trace
from loadspan.resistance.shear_lag import Region
from loadspan.sections.bending import EffectiveSection

# The factor on a moment resistance, from the span L and the length L_m between the points of zero moment.
SpanEffect = Callable[[Region, Vector, Vector], Vector]


@dataclass(frozen=True)
class Resistance:
    R_k: float
    gamma: float
    clause: str
    trace: Trace
    effective: EffectiveSection | None = field(default=None, repr=False)
    span_effect: SpanEffect | None = None
    from_above: float = 1.0  # the share of a reaction that holds for a load on the top flange

    @property
    def R_d(self) -> float:
        return self.R_k / self.gamma


@dataclass(frozen=True)
class Calculation:
    """One thickness, direction and bearing. What is out of range has a finding, and no value."""

    values: Mapping[Quantity, Resistance]
    findings: tuple[Finding, ...]
    # What the formulas give in or out of range: only for judging them against tests, never for a table.
    regardless: Mapping[Quantity, Resistance]

    @staticmethod
    def of(values: Mapping[Quantity, Resistance], findings: Sequence[Finding]) -> "Calculation":
        """A finding bars the quantities among its subjects."""
        barred = {subject for finding in findings for subject in finding.subjects}
        regardless = {name: each for name, each in values.items() if each.R_k > 0}
        in_range = {name: each for name, each in regardless.items() if name not in barred}
        return Calculation(in_range, tuple(findings), regardless)
