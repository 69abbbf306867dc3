"""What is read off a load–deflection curve. Loads are in N and positive; deflections in mm, net and seated."""

from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.trace import Trace
from loadspan.reduction.curve_signals import Point

SERVICE_FACTOR = 1.5  # the secant is taken at F_max over this


@dataclass(frozen=True)
class Unloading:
    """`residual` is the deflection at zero load; None if the load was not taken off far enough to tell."""

    F_from: float
    deflection_from: float
    F_to: float
    residual: float | None


@dataclass(frozen=True)
class Curve:
    """`F_max` is the peak, A.2.1(8). `F_failure` is the test's result: the peak, or the load at L/50.

    `F_safe` is what is left of that if an earlier peak was the failure and the load cell was not zeroed.
    """

    file: str
    sha256: str
    readings: int
    load_channel: str
    displacement_channels: tuple[str, ...]
    settlement_channels: tuple[str, ...]
    span: float | None
    F_max: float
    F_failure: float
    points: tuple[Point, ...]  # (δ, F), thinned; without a displacement channel (reading's number, F)
    spikes: tuple[Point, ...]  # as `points`, with the load that was recorded
    F_safe: float | None = None  # None if neither is in doubt
    deflection: float | None = None  # at F_failure
    deflection_at_peak: float | None = None
    F_limit: float | None = None  # the load at L/50; None if the peak comes first, or if it is not known
    stiffness: float | None = None  # the secant at F_max / 1.5, N/mm
    seating: float | None = None  # from the gauges' first reading to the origin of the deflections
    unloadings: tuple[Unloading, ...] = ()
    moment_rotation: tuple[Point, ...] = ()  # (θ in rad, M in N·mm); only of an internal-support test
    trace: Trace = ()
    findings: tuple[Finding, ...] = ()

    @property
    def residual_deflection(self) -> float | None:
        """After the last unloading that went far enough to tell."""
        return next((each.residual for each in reversed(self.unloadings) if each.residual is not None), None)
