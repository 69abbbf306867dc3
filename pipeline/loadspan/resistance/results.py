"""What a calculation gives."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.terms import Quantity
from loadspan.core.trace import Trace


@dataclass(frozen=True)
class Resistance:
    R_k: float
    gamma: float
    clause: str
    trace: Trace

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
