"""The project's waivers, applied to its findings."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import phrase
from loadspan.core.terms import Quantity, is_sheeting
from loadspan.project.schema import Project, Waiver
from loadspan.rules.clauses import OWN_RULE


def checks_that_may_be_skipped(project: Project) -> list[Quantity]:
    """Any other waiver of `not-covered` accepts the blank cells; it does not fill them."""
    possible: tuple[Quantity, ...] = ("V",) if is_sheeting(project.product.kind) else ("V", "R_end")
    subjects = {waiver.subject for waiver in project.waivers if waiver.code == "not-covered"}
    return [quantity for quantity in possible if quantity in subjects]


def _covers(waiver: Waiver, finding: Finding) -> bool:
    if finding.status != "failed" or waiver.code != finding.code:
        return False
    if waiver.subject is None or waiver.subject in finding.subjects:
        return True
    # A thickness may be written with trailing zeros.
    is_decimal = "." in waiver.subject and waiver.subject.replace(".", "", 1).isdecimal()
    return is_decimal and brief(float(waiver.subject)) in finding.subjects


def waive(findings: Iterable[Finding], waivers: Sequence[Waiver]) -> tuple[Finding, ...]:
    """Of several waivers for one finding, one that names a subject gives the reason."""
    narrowest_first = sorted(waivers, key=lambda waiver: waiver.subject is None)
    waived = []
    for finding in findings:
        waiver = next((each for each in narrowest_first if _covers(each, finding)), None)
        waived.append(replace(finding, status="waived", reason=waiver.reason) if waiver else finding)
    return tuple(waived)


def unused_waivers(findings: Sequence[Finding], waivers: Iterable[Waiver]) -> Iterator[Finding]:
    for waiver in waivers:
        if not any(_covers(waiver, finding) for finding in findings):
            what = (
                phrase("{what} for {names}", what=waiver.code, names=waiver.subject)
                if waiver.subject
                else waiver.code
            )
            message = phrase(
                "The waiver of {what} matches no failed finding. Its reason: {reason}",
                what=what,
                reason=waiver.reason,
            )
            yield Finding("waiver-unused", "warning", OWN_RULE, message)
