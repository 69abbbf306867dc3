"""A tensile coupon's record to its strengths. Stresses are in MPa, strains are ratios."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import phrase
from loadspan.core.plausible import implausible
from loadspan.intake.curves.coupon import CouponRecording
from loadspan.reduction import coupon_yield
from loadspan.reduction.curve_loops import advancing
from loadspan.reduction.curve_signals import Point, cleaned, drawn, sense
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.steel import E

STANDARD = "ISO 6892-1"
_STRENGTH = (120.0, 2500.0)  # MPa
_USUAL_SLOPE = (0.7 * E, 1.3 * E)
_POSSIBLE_SLOPE = (E / 50, 20 * E)  # a crosshead is soft and an extensometer may stick, but not a hundredfold
_NECKING = 0.995  # of R_m
_YIELD_VIEW = 0.025  # the strain up to which the plot's points are kept denser


@dataclass(frozen=True)
class Coupon:
    """R_eH and R_eL are None without a yield point; R_p02 and E without a usable strain."""

    file: str
    sha256: str
    readings: int
    load_channel: str
    strain_channel: str | None
    area: float | None
    gauge: float | None
    R_m: float
    R_p02: float | None = None
    R_eH: float | None = None
    R_eL: float | None = None
    E: float | None = None  # the slope of the elastic line
    points: tuple[Point, ...] = ()  # (strain, stress), thinned; without a strain (reading's number, stress)
    marks: tuple[tuple[str, Point], ...] = ()  # where each strength lies among the points
    findings: tuple[Finding, ...] = ()

    @property
    def yield_symbol(self) -> Literal["R_eH", "R_p0.2"]:
        """The higher of the two counts: a higher f_yb,obs can only lower a corrected result."""
        return "R_eH" if self.R_eH and self.R_eH >= (self.R_p02 or 0) else "R_p0.2"

    @property
    def f_yb_obs(self) -> float | None:
        return self.R_eH if self.yield_symbol == "R_eH" else self.R_p02


def reduce_coupon(recording: CouponRecording) -> Coupon:
    stress, _, spikes = cleaned(recording.stress, recording.lines, is_load=True)
    findings = [*recording.findings, *spikes]
    stress = sense(stress) * stress
    if cause := implausible(float(stress.max()), _STRENGTH, "MPa"):
        of_area = f", and the area of {brief(recording.area)} mm²" if recording.area else ""
        line = int(recording.lines[stress.argmax()])
        raise InputError(Fault(recording.file, f"a tensile strength of {cause}{of_area}", line))
    coupon = Coupon(
        recording.file,
        recording.sha256,
        len(stress),
        recording.stress.name,
        recording.strain.name if recording.strain else None,
        recording.area,
        recording.gauge,
        float(stress.max()),
    )
    if measured := _strain(recording, stress, findings):
        coupon = _with_yield(coupon, *measured, stress)
    else:
        coupon = replace(coupon, points=drawn(np.arange(1.0, len(stress) + 1), stress))
    if coupon.R_p02 is None:
        message = phrase(
            "No strain is recorded from the elastic range to 0.2 % beyond it, so there is no yield strength."
        )
        findings.append(Finding("coupon-yield", "warning", STANDARD, message))
    if not _has_necked(stress, measured[0] if measured else stress[:0]):
        message = phrase(
            "The test stops before the coupon necks, so R_m is at least {R_m} MPa.", R_m=brief(coupon.R_m, 4)
        )
        findings.append(Finding("no-failure", "warning", STANDARD, message))
    return replace(coupon, findings=tuple(findings))


def _strain(
    recording: CouponRecording, stress: Vector, findings: list[Finding]
) -> tuple[Vector, float] | None:
    """The strain from the elastic line's origin, as far as it is recorded, and that line's slope."""
    if recording.strain is None:
        return None
    strain, _, spikes = cleaned(recording.strain, recording.lines)
    findings += spikes
    strain = strain[np.isfinite(strain)]
    if len(strain) < 3:
        return None
    stress = stress[: len(strain)]
    strain = -strain if strain[stress.argmax()] < strain[0] else strain
    line = coupon_yield.elastic_line(strain, stress)
    if line and not recording.strain_has_unit:
        as_written = line.E
        unit, size = min(
            (("mm/mm", 1.0), ("%", 1e-2), ("µm/m", 1e-6)),
            key=lambda each: abs(np.log(as_written / each[1] / E)),
        )
        message = phrase(
            "Channel '{strain}' has no unit and is read in {unit}, which fits steel's modulus.",
            strain=recording.strain.name,
            unit=unit,
        )
        findings.append(Finding("unit-assumed", "warning", OWN_RULE, message))
        strain = strain * size
        line = coupon_yield.elastic_line(strain, stress)
    if line is None:
        return None
    slope, steel = brief(line.E / 1e3, 3), brief(E / 1e3)
    if not _POSSIBLE_SLOPE[0] <= line.E <= _POSSIBLE_SLOPE[1]:
        cause = (
            f"the elastic slope is {slope} GPa, where steel has {steel}; "
            "check the strain's unit, the gauge length and the area"
        )
        raise InputError(Fault(recording.file, cause, column=f"column {recording.strain.name}"))
    if not _USUAL_SLOPE[0] <= line.E <= _USUAL_SLOPE[1]:
        # Too steep a line would give too low a yield strength, and so too high a corrected result.
        doubt = (
            phrase("R_p0.2 is uncertain; the latter is used") if line.E > E else phrase("R_p0.2 is uncertain")
        )
        line = replace(line, E=min(line.E, E))
        message = phrase(
            "The elastic slope is {slope} GPa, where steel has {steel}, so {doubt}. "
            "Check the area and the gauge length, and that the strain is an extensometer's.",
            slope=slope,
            steel=steel,
            doubt=doubt,
        )
        findings.append(Finding("coupon-modulus", "warning", STANDARD, message))
    return strain - line.origin, line.E


def _with_yield(coupon: Coupon, strain: Vector, slope: float, whole: Vector) -> Coupon:
    stress = whole[: len(strain)]
    R_p02 = coupon_yield.proof_strength(strain, stress, slope)
    marks = {"R_p0.2": (coupon_yield.OFFSET + R_p02 / slope, R_p02)} if R_p02 else {}
    peak = int(whole.argmax())
    if R_p02 and (found := coupon_yield.yield_point(strain, stress, slope, R_p02)):
        for symbol, index in (("R_eH", found.upper), ("R_eL", found.lower)):
            marks[symbol] = (float(strain[index]), float(stress[index]))
        peak = found.lower + int(whole[found.lower :].argmax())  # a yield point is not the tensile strength
        coupon = replace(coupon, R_eH=marks["R_eH"][1], R_eL=marks["R_eL"][1], R_m=float(whole[peak]))
    if peak < len(strain):
        marks["R_m"] = (float(strain[peak]), coupon.R_m)
    early = int(np.searchsorted(np.maximum.accumulate(strain), _YIELD_VIEW))
    parts = (part for part in (slice(early), slice(early, None)) if len(strain[part]))
    points = tuple(point for part in parts for point in drawn(strain[part], stress[part], 300))
    return replace(coupon, R_p02=R_p02, E=slope, points=points, marks=tuple(marks.items()))


def _has_necked(stress: Vector, strain: Vector) -> bool:
    """Whether the stress falls after its peak while the coupon still stretches."""
    peak = int(stress.argmax())
    after = stress[peak:]
    if peak < len(strain) == len(stress):
        after = after[advancing(strain[peak:])]
        return bool(after.min() < _NECKING * after[0] and strain[peak:].max() > strain[peak] + 0.0005)
    return bool(after.min() < _NECKING * after[0])
