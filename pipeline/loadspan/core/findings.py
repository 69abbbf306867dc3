"""The outcome of a check."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from loadspan.core.phrases import Phrase, phrase

Status = Literal["passed", "warning", "failed", "waived", "not-run"]

# The codes that can fail, and so the ones that a waiver can name.
FAILING_CODES = (
    "yield-range",
    "thickness-range",
    "small-sample-scatter",
    "mixed-failure-modes",
    "family-too-small",
    "family-parameter-missing",
    "family-optimistic",
    "no-characteristic-value",
    "out-of-range",
    "not-covered",
    "duplicate-results",
    "fasteners-not-checked",
    "test-conditions",
    "load-test",
)


@dataclass(frozen=True)
class Finding:
    """`subjects` are the names by which a waiver can single it out; `reason` is that waiver's."""

    code: str
    status: Status
    clause: str
    message: Phrase
    subjects: tuple[str, ...] = ()
    reason: str | None = None

    def within(self, context: str, *subjects: str) -> "Finding":
        """The same finding, seen from the series or section that it belongs to."""
        message = phrase("{context}: {message}", context=context, message=self.message)
        return replace(self, message=message, subjects=(*self.subjects, *subjects))


def any_failed(findings: Iterable[Finding]) -> bool:
    return any(finding.status == "failed" for finding in findings)
