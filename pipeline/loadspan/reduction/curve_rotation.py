"""The moment–rotation curve of an internal-support test, A.5.2.3."""

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import phrase
from loadspan.intake.curves.names import parse_heading
from loadspan.intake.curves.recording import Recording
from loadspan.reduction import statics
from loadspan.reduction.curve_loops import advancing
from loadspan.reduction.curve_signals import Point, at_first_reaching, drawn

_POINTS = 100


def gauge_distance(recording: Recording, e: float, findings: list[Finding]) -> float:
    """Formula A.4 is for a deflection less that at e from the supports. With any other, e overstates θ."""
    if (
        not e
        or recording.supports
        or all(parse_heading(each.name).has_role("net") for each in recording.gauges)
    ):
        return e
    message = phrase(
        "The rotations are found with e = 0: no gauges near the supports are subtracted, "
        "and the deflection is not called net."
    )
    findings.append(Finding("support-settlement", "warning", "A.5.2.3(4)", message))
    return 0.0


def moment_rotation(F: Vector, delta: Vector, s: float, e: float) -> tuple[Point, ...]:
    """(θ, M) along the falling branch, with θ = 2 (δ_pl − δ_el) / (0.5 s − e) and M = F s / 4; (A.3), (A.4)."""
    peak = int(F.argmax())
    falling = peak + advancing(delta[peak:])
    falling = falling[F[falling] > 0]
    if len(falling) < 2:
        return ()
    # A record that starts under load rises from the origin.
    start = [0.0] if F[0] > 0 else []
    delta_el = at_first_reaching(F[falling], np.r_[start, F[: peak + 1]], np.r_[start, delta[: peak + 1]])
    theta = 2 * (delta[falling] - delta_el) / (0.5 * s - e)
    return drawn(theta, F[falling] * statics.support_lever(s), _POINTS)


def extent_finding(F: Vector, delta: Vector, stiffness: float) -> Finding:
    """A.5.2.2(2): on to 15 % of the peak load, or to six times the greatest elastic deflection."""
    peak = int(F.argmax())
    share = float(F[peak + advancing(delta[peak:])].min() / F[peak])
    multiple = float(delta.max() * stiffness / F[peak])
    message = phrase(
        "The falling branch is recorded down to {share} % of F_max, "
        "and to {multiple} times the elastic deflection.",
        share=brief(100 * max(share, 0), 3),
        multiple=brief(multiple, 3),
    )
    if at_most(share, 0.15) or at_most(6, multiple):
        return Finding("falling-branch", "passed", "A.5.2.2(2)", message)
    return Finding(
        "falling-branch",
        "warning",
        "A.5.2.2(2)",
        phrase("{message} Continue to 15 %, or to 6 times.", message=message),
    )
