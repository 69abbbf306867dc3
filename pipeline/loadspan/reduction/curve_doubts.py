"""Why a record's greatest load may be more than its specimen carried."""

from dataclasses import replace

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, joined, phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN
from loadspan.intake.curves.recording import Recording
from loadspan.reduction.curve_deflection import STRAIGHT
from loadspan.reduction.curve_loops import earlier_failure
from loadspan.reduction.curve_results import Curve
from loadspan.rules.clauses import OWN_RULE

PEAK_CLAUSE = "A.2.1(8)"
_ACCURACY = 0.01  # of F_max, A.3.1(8)
_IN_PROPORTION = 0.25  # how far a gauge's first reading may lie from what the first load would cause
_JUMP = 0.5  # of the gauge's travel, backwards in one step
_LEAST_READINGS = 20  # on each side of it; in a record kept by hand, one step may be an unloading


def with_doubts(
    curve: Curve,
    recording: Recording,
    F: Vector,
    delta: Vector | None,
    is_joint: bool,
    sheet: Worksheet,
    findings: list[Finding],
) -> Curve:
    def warn(code: str, message: Phrase) -> None:
        findings.append(Finding(code, "warning", PEAK_CLAUSE, message))

    F_safe, origins = curve.F_failure, []
    if fall := earlier_failure(F, delta, curve.stiffness):
        top, bottom = fall
        warn(
            "earlier-peak",
            phrase(
                "Before its peak the load fell from {top} to {bottom}, from line {line} on, "
                "and no unloading shows. If that was the failure, F_max is too high.",
                top=KN.text(F[top]),
                bottom=KN.text(F[bottom]),
                line=recording.lines[top],
            ),
        )
        if F[top] < F_safe and not is_joint:
            F_safe = float(F[top])
            origins.append(phrase("the earlier peak, on line {line}", line=recording.lines[top]))
        if F[top] < STRAIGHT[1] * curve.F_max:  # the seating would come from the second rise
            curve = replace(curve, stiffness=None)
    if abs(F[0]) > _ACCURACY * curve.F_max and not _starts_in_proportion(recording, F, curve.stiffness):
        warn(
            "load-offset",
            phrase(
                "The record starts at {F}. If the load cell was not zeroed, F_max is wrong by as much.",
                F=KN.text(F[0]),
            ),
        )
        if _ACCURACY * curve.F_max < (offset := float(F.min())) < F_safe:
            F_safe -= offset
            origins = [
                *(origins or [phrase("the failure load")]),
                phrase("less the lowest reading of {offset}", offset=KN.text(offset)),
            ]
    if delta is not None and (again := _second_start(F, delta)):
        warn(
            "curve-blocks",
            phrase(
                "The deflection jumps back on line {line}, and the load rises again. "
                "If a second test starts there, give it a file of its own.",
                line=recording.lines[again],
            ),
        )
    if not origins:
        return curve
    return replace(curve, F_safe=sheet.note("F_safe", OWN_RULE, joined(", ", origins), F_safe, KN))


def _starts_in_proportion(recording: Recording, F: Vector, stiffness: float | None) -> bool:
    """Whether the gauges start at the deflection that the first load causes: only the row of zeros is missing."""
    if not stiffness or F[0] <= 0:
        return False
    first = np.mean([abs(each.values[0]) for each in recording.gauges])
    return bool(abs(first * stiffness / F[0] - 1) <= _IN_PROPORTION)


def _second_start(F: Vector, delta: Vector) -> int | None:
    steps = np.diff(delta[_LEAST_READINGS:-_LEAST_READINGS])
    if not len(steps) or steps.min() > -_JUMP * np.ptp(delta):
        return None
    again = int(steps.argmin()) + _LEAST_READINGS + 1
    return again if F[again:].max() - F[again] > 0.3 * F.max() else None
