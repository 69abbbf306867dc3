"""A recorded load–deflection curve to a failure load and a stiffness."""

from dataclasses import dataclass, replace

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN, KN_PER_MM, MM
from loadspan.intake.curves.recording import Recording
from loadspan.reduction import curve_loops, curve_rotation
from loadspan.reduction.curve_deflection import SETTLEMENT_CLAUSE, Deflection, net_deflection
from loadspan.reduction.curve_doubts import PEAK_CLAUSE, with_doubts
from loadspan.reduction.curve_gauge import at_mid_span
from loadspan.reduction.curve_results import SERVICE_FACTOR, Curve
from loadspan.reduction.curve_signals import at_first_reaching, cleaned, drawn, sense
from loadspan.rules.clauses import ENV_CLAUSES, OWN_RULE

_LIMIT_CLAUSE = ENV_CLAUSES.deformation_limit
_BETWEEN_SAMPLES = 0.002  # how far a machine's own peak may lie above the recorded one
_STILL_RISING = 0.99
_MOST_SPIKES_DRAWN = 50


@dataclass(frozen=True)
class SetUp:
    """`is_limited`: the load at L/50 is the result, as for a member. `e` is that of A.5.2.3(5).

    `is_joint`: its load falls and recovers each time that a thread slips, which is no failure.
    `travel_ratio` is the deflection at mid-span over the loads' travel, unless the channel is known to be the former.
    """

    span: float | None = None
    is_limited: bool = False
    is_support_test: bool = False
    e: float = 0.0
    is_joint: bool = False
    travel_ratio: float | None = None


def reduce_curve(recording: Recording, set_up: SetUp) -> Curve:
    gives_stiffness = True
    if set_up.travel_ratio:
        recording, gives_stiffness = at_mid_span(recording, set_up.travel_ratio)
    findings = list(recording.findings)
    F, spikes, found = cleaned(recording.load, recording.lines, is_load=True)
    findings += found
    if np.ptp(F) <= 1e-9:
        raise InputError(Fault(recording.file, f"'{recording.load.name}' holds nothing but spikes"))
    sign = sense(F)
    F = sign * F
    sheet = Worksheet()
    F_max = _peak(recording, F, sheet, findings)
    deflection = net_deflection(recording, F, F_max, findings)

    x = deflection.values if deflection else np.arange(1.0, len(F) + 1)
    spikes = spikes[spikes < len(x)][:_MOST_SPIKES_DRAWN]
    curve = Curve(
        file=recording.file,
        sha256=recording.sha256,
        readings=len(F),
        load_channel=recording.load.name,
        displacement_channels=tuple(each.name for each in recording.gauges if deflection),
        settlement_channels=tuple(each.name for each in recording.supports if deflection),
        span=set_up.span,
        F_max=F_max,
        F_failure=F_max,
        points=drawn(x, F[: len(x)]),
        spikes=tuple(zip(x[spikes].tolist(), (sign * recording.load.values[spikes]).tolist(), strict=True)),
    )
    if deflection:
        curve = _with_deflections(curve, F, deflection, sheet)
        curve = _with_limit(curve, F, deflection.values, set_up, sheet, findings)
        if set_up.is_support_test and set_up.span and curve.stiffness and curve.deflection_at_peak:
            F, delta = F[: len(x)], deflection.values
            findings.append(curve_rotation.extent_finding(F, delta, curve.stiffness))
            e = curve_rotation.gauge_distance(recording, set_up.e, findings)
            curve = replace(curve, moment_rotation=curve_rotation.moment_rotation(F, delta, set_up.span, e))
    net = deflection.values if deflection else None
    curve = with_doubts(curve, recording, F, net, set_up.is_joint, sheet, findings)
    if set_up.span and deflection and not recording.supports:
        message = phrase("No gauges at the supports are subtracted, so any settlement counts as deflection.")
        findings.append(Finding("support-settlement", "not-run", SETTLEMENT_CLAUSE, message))
    if curve.F_failure <= 0:
        cause = "no load is recorded within L/50; check the span and the displacement channel"
        raise InputError(Fault(recording.file, cause))
    if set_up.span and curve.deflection_at_peak is None and curve.F_limit is None:
        message = phrase("The deflection at the peak is not recorded, so it cannot be held against L/50.")
        findings.append(Finding("deformation-limit", "not-run", _LIMIT_CLAUSE, message))
    stiffness = curve.stiffness if gives_stiffness else None
    return replace(curve, stiffness=stiffness, trace=sheet.trace, findings=tuple(findings))


def _peak(recording: Recording, F: Vector, sheet: Worksheet, findings: list[Finding]) -> float:
    def warn(code: str, message: Phrase) -> None:
        findings.append(Finding(code, "warning", PEAK_CLAUSE, message))

    peak, stated = int(F.argmax()), recording.stated_peak
    F_max, origin = float(F[peak]), phrase("greatest load, on line {line}", line=recording.lines[peak])
    if F[peak:].min() > _STILL_RISING * F_max:
        warn(
            "no-failure",
            phrase(
                "The record ends at its greatest load, {F_max}: the specimen may carry more.",
                F_max=KN.text(F_max),
            ),
        )
    if F.min() < -0.5 * F_max:
        warn(
            "load-reversed",
            phrase("The load also reaches {F} the other way. The greater is taken.", F=KN.text(-F.min())),
        )
    if stated and F_max < stated <= (1 + _BETWEEN_SAMPLES) * F_max:
        F_max, origin = (
            stated,
            phrase(
                "the machine's own peak, between the readings around line {line}", line=recording.lines[peak]
            ),
        )
    elif stated and stated > F_max:
        warn(
            "stated-peak",
            phrase(
                "The file states a peak of {stated}; its curve's {F_max} is used.",
                stated=KN.text(stated),
                F_max=KN.text(F_max),
            ),
        )
    return sheet.note("F_max", PEAK_CLAUSE, origin, F_max, KN)


def _with_deflections(curve: Curve, F: Vector, deflection: Deflection, sheet: Worksheet) -> Curve:
    delta, peak = deflection.values, int(F.argmax())
    at_peak = float(delta[peak]) if peak < len(delta) else None
    curve = replace(curve, deflection=at_peak, deflection_at_peak=at_peak, seating=deflection.seating)
    if deflection.secant is None:
        return curve
    sheet.note(
        "δ_0",
        OWN_RULE,
        phrase("seating: the line from 20 to 40 % of F_max, at zero load"),
        deflection.seating,
        MM,
    )
    secant = sheet.note(
        "δ_ser", OWN_RULE, phrase("net deflection from δ_0, at F_max / 1.5"), deflection.secant, MM
    )
    stiffness = sheet.note(
        "F/δ", OWN_RULE, "{F_max} / (1.5 · {δ_ser})", curve.F_max / SERVICE_FACTOR / secant, KN_PER_MM
    )

    falls = (slice(top, bottom + 1) for top, bottom in curve_loops.falls(F[: len(delta)]))
    unloadings = (curve_loops.unloading(F[fall], delta[fall], stiffness, curve.F_max) for fall in falls)
    return replace(curve, stiffness=stiffness, unloadings=tuple(filter(None, unloadings)))


def _with_limit(
    curve: Curve, F: Vector, delta: Vector, set_up: SetUp, sheet: Worksheet, findings: list[Finding]
) -> Curve:
    if set_up.span is None:
        return curve
    limit, rise = set_up.span / 50, delta[: int(F.argmax()) + 1]
    if at_most(float(rise.max()), limit):
        if curve.deflection_at_peak is not None:
            message = phrase(
                "The peak comes at {deflection_at_peak}, within L/50 = {limit}.",
                deflection_at_peak=MM.text(curve.deflection_at_peak),
                limit=MM.text(limit),
            )
            findings.append(Finding("deformation-limit", "passed", _LIMIT_CLAUSE, message))
        elif set_up.is_limited:
            # Beyond the gauge's last reading, nothing shows that the limit was kept.
            F_known = sheet.note(
                "F_failure",
                OWN_RULE,
                phrase("greatest load with a deflection"),
                float(F[: len(rise)].max()),
                KN,
            )
            message = phrase(
                "The gauge stops before the peak. The result is the load reached by then, {F_known}.",
                F_known=KN.text(F_known),
            )
            findings.append(Finding("deformation-limit", "warning", _LIMIT_CLAUSE, message))
            return replace(curve, F_failure=F_known, deflection=float(rise.max()))
        return curve
    beyond = int(np.argmax(rise > limit))
    F_limit = max(float(at_first_reaching(limit, rise, F)), float(F[: max(beyond, 1)].max()))
    sheet.note(
        "F_L/50",
        _LIMIT_CLAUSE,
        phrase("greatest load up to L/50 = {limit}", limit=MM.text(limit)),
        F_limit,
        KN,
    )
    outcome = (
        phrase("That load is the result.")
        if set_up.is_limited
        else phrase("The peak is used; check that such a deformation is acceptable.")
    )
    message = phrase(
        "The deflection passes L/50 = {limit} at {F_limit}, before the peak of {F_max}. {outcome}",
        limit=MM.text(limit),
        F_limit=KN.text(F_limit),
        F_max=KN.text(curve.F_max),
        outcome=outcome,
    )
    findings.append(Finding("deformation-limit", "warning", _LIMIT_CLAUSE, message))
    curve = replace(curve, F_limit=F_limit)
    return replace(curve, F_failure=F_limit, deflection=limit) if set_up.is_limited else curve
