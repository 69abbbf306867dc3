"""From the gauges' readings to the specimen's own deflection."""

from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.core.units import KN, MM
from loadspan.intake.curves.choice import quoted
from loadspan.intake.curves.recording import Recording
from loadspan.reduction.curve_results import SERVICE_FACTOR
from loadspan.reduction.curve_signals import at_first_reaching, cleaned, straight_part
from loadspan.rules.clauses import OWN_RULE

SETTLEMENT_CLAUSE = "A.2.1(7)"
STRAIGHT = (0.2, 0.4)  # of F_max: above the bedding-in, below the first buckles
_AT_REST = 0.02  # of F_max
_MUCH_SEATING = 0.1  # of the deflection at the secant


@dataclass(frozen=True, eq=False)
class Deflection:
    """`values` end where the first gauge does. `seating` leads from the first reading to their origin."""

    values: Vector
    seating: float
    secant: float | None  # the deflection at F_max / 1.5


def net_deflection(
    recording: Recording, F: Vector, F_max: float, findings: list[Finding]
) -> Deflection | None:
    readings = []
    for signal in (*recording.gauges, *recording.supports):
        values, _, spikes = cleaned(signal, recording.lines)
        readings.append(values - values[0])
        findings += spikes
    count = min((int(np.isfinite(each).sum()) for each in readings), default=0)
    if count < 2:
        message = phrase(
            "There is no live displacement channel, so only the load is read. If there is one, name it."
        )
        findings.append(Finding("curve-deflection", "not-run", OWN_RULE, message))
        return None
    F = F[:count]
    peak = int(F.argmax())
    gauges, supports = readings[: len(recording.gauges)], readings[len(recording.gauges) :]
    start = _start(F, F_max)
    # A gauge that has no reading yet, or does not touch yet, misses the first of the deflection.
    if start < (late := max(int(np.argmax(each[:count] != 0)) for each in gauges) - 1) < peak:
        start = late
        if F[late] > STRAIGHT[0] * F_max:
            message = phrase(
                "A gauge does not move until line {line}, at {F}, so the deflections may be too small.",
                line=recording.lines[late],
                F=KN.text(F[late]),
            )
            findings.append(Finding("readings-missing", "warning", OWN_RULE, message))
    senses = [-1.0 if each[peak or count - 1] < each[start] else 1.0 for each in gauges]
    delta = sum(sense * each[:count] for sense, each in zip(senses, gauges, strict=True)) / np.float64(
        len(gauges)
    )
    if supports:
        supports = [senses[0] * each[:count] for each in supports]
        findings.append(
            _settlement_finding(recording, [float(each[peak] - each[start]) for each in supports])
        )
        delta = delta - np.mean(supports, axis=0)
        if delta[peak] <= delta[start]:
            cause = "the supports move as far as the specimen; check which channels are the settlement"
            raise InputError(Fault(recording.file, cause, int(recording.lines[peak])))
    return _seated(F, np.array(delta), F_max, start, findings)


def _start(F: Vector, F_max: float) -> int:
    """The last reading at rest. Before it, a gauge may still be set up or zeroed."""
    at_rest = np.flatnonzero(F[: np.argmax(STRAIGHT[0] * F_max <= F)] <= _AT_REST * F_max)
    return int(at_rest[-1]) if len(at_rest) else 0


def _settlement_finding(recording: Recording, at_peak: list[float]) -> Finding:
    names, mean = quoted(each.name for each in recording.supports), sum(at_peak) / len(at_peak)
    message = phrase(
        "The mean of {names} is subtracted: {mean} at the peak.", names=names, mean=MM.text(mean, 3)
    )
    if min(at_peak) < -0.1 * max(map(abs, at_peak)):
        message = phrase(
            "{message} A support moves against the load; check its gauge's sign.", message=message
        )
        return Finding("support-settlement", "warning", SETTLEMENT_CLAUSE, message)
    return Finding("support-settlement", "passed", SETTLEMENT_CLAUSE, message)


def _seated(F: Vector, delta: Vector, F_max: float, start: int, findings: list[Finding]) -> Deflection:
    """The origin is where the straight part of the rise, extended, meets zero load."""
    delta[:start] = np.minimum(delta[:start], delta[start])
    F_ser = F_max / SERVICE_FACTOR
    low = max(STRAIGHT[0] * F_max, float(F[start]))
    high = low + (STRAIGHT[1] - STRAIGHT[0]) * F_max
    seating, secant = 0.0, 0.0
    if high <= F_ser <= F.max():
        origin, flexibility = straight_part(delta, F, low, high)
        # A curve that softens from the start has no slack; only a preload lies before its first reading.
        first = (0, start) if delta[0] < delta[start] else (start,)
        earliest = max(float(delta[index] - max(F[index], 0) * flexibility) for index in first)
        seating = max(origin, earliest) if flexibility > 0 else 0.0
        secant = float(at_first_reaching(F_ser, F, delta)) - seating
    if secant <= 1e-9:
        message = phrase(
            "The deflection is not recorded on the rise to F_max / 1.5, so there is no stiffness."
        )
        findings.append(Finding("curve-deflection", "not-run", OWN_RULE, message))
        return Deflection(delta, 0.0, None)
    if seating > _MUCH_SEATING * secant:
        message = phrase(
            "{seating} of seating is taken off the deflections, "
            "which raises the stiffness by {percent:.0f} %. Check on the plot that it is the rig's "
            "slack, not the specimen's.",
            seating=MM.text(seating, 3),
            percent=100 * seating / secant,
        )
        findings.append(Finding("seating", "warning", OWN_RULE, message))
    return Deflection(delta - seating, seating, secant)
