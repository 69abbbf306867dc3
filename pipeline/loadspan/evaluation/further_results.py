"""The values that are given on request beside those of Annex A."""

from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase
from loadspan.core.trace import Trace


@dataclass(frozen=True)
class GroupSteps:
    name: str
    trace: Trace

    def value(self, symbol: str) -> float | None:
        return next((step.value for step in self.trace if step.symbol == symbol), None)


@dataclass(frozen=True)
class FurtherMethod:
    """`symbols` name the steps that are its results; a group may lack some. `trace` holds for all groups."""

    method: str
    title: Phrase
    symbols: tuple[str, ...]
    trace: Trace
    groups: tuple[GroupSteps, ...]
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class FurtherValues:
    methods: tuple[FurtherMethod, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for method in self.methods for finding in method.findings)
