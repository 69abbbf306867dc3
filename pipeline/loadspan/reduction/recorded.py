"""A specimen's values from its recorded curve and its coupons. Against a typed one, the less favourable counts."""

import statistics
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.units import KN, KN_PER_MM, MM, MPA, Unit
from loadspan.intake.records import Specimen
from loadspan.project.series import SPAN_TESTS, Series
from loadspan.reduction import statics
from loadspan.reduction.coupon import Coupon
from loadspan.reduction.curve_results import Curve
from loadspan.reduction.curve_signals import at_first_reaching
from loadspan.rules.clauses import OWN_RULE

# How far a typed value may lie from the recorded one without a warning. A secant is read less exactly.
_LOAD, _STRENGTH, _DEFORMATION = 0.01, 0.02, 0.05
_FULL_LOAD = 0.95  # of the load that a cycle is meant to reach


class _Values:
    def __init__(self, specimen: Specimen, source: Phrase) -> None:
        self.values = dict(specimen.values)
        self.findings: list[Finding] = []
        self._specimen, self._source = specimen, source

    def differs(self, name: str, recorded: float, unit: Unit, tolerance: float, outcome: Phrase) -> bool:
        typed = self.values.get(name)
        if typed is None or abs(typed - recorded) <= tolerance * recorded:
            return False
        self.note(
            phrase(
                "{name} is typed as {typed}, but {source} {recorded}. {outcome}",
                name=name,
                typed=unit.text(typed),
                source=self._source,
                recorded=unit.text(recorded),
                outcome=outcome,
            )
        )
        return True

    def note(self, message: Phrase, code: str = "typed-differs") -> None:
        name = self._specimen.name
        self.findings.append(
            Finding(
                code,
                "warning",
                OWN_RULE,
                phrase("Specimen {name}: {message}", name=name, message=message),
                (name,),
            )
        )

    def lower(self, name: str, recorded: float, unit: Unit, tolerance: float) -> None:
        self.differs(name, recorded, unit, tolerance, phrase("The lower counts."))
        self.values[name] = min(self.values.get(name, recorded), recorded)

    @property
    def outcome(self) -> tuple[Specimen, list[Finding]]:
        return replace(self._specimen, values=self.values), self.findings


def with_coupons(
    specimen: Specimen, coupons: Sequence[Coupon], with_f_u: bool
) -> tuple[Specimen, list[Finding]]:
    """The mean of its coil's coupons. A higher strength can only lower a corrected result."""
    known = _Values(specimen, phrase("its coupons give"))
    measured = {"f_yb_obs": [each.f_yb_obs for each in coupons if each.f_yb_obs]}
    measured["f_u_obs"] = [each.R_m for each in coupons if with_f_u]
    for name, strengths in measured.items():
        if strengths:
            mean = statistics.fmean(strengths)
            known.differs(name, mean, MPA, _STRENGTH, phrase("The higher counts, which lowers the result."))
            known.values[name] = max(known.values.get(name, mean), mean)
    return known.outcome


def travel_ratio(specimen: Specimen, series: Series) -> float | None:
    """The deflection at mid-span over the travel of the loads, in a test that is held against L/50."""
    if series.test == "single-span":
        return statics.travel_ratio(statics.LAYOUTS[series.loading])
    if series.test == "double-span":
        return statics.DOUBLE_SPAN_TRAVEL_RATIO
    if series.test == "prototype-failure" and "span" in specimen.values:  # ◊ its loading is not known
        return statics.travel_ratio(statics.LAYOUTS["uniform"])
    L, a = specimen.values.get("span", 0), specimen.values.get("load_distance", 0)
    return statics.travel_ratio_under_two_loads(L, a) if series.test == "bending" and 0 < 2 * a <= L else None


def with_curve(
    specimen: Specimen, curve: Curve, series: Series, result: str
) -> tuple[Specimen, list[Finding]]:
    """What the curve does not give stays as typed, or absent."""
    known, test = _Values(specimen, phrase("its curve gives")), series.test
    if result == "F_max":
        _failure_load(known, curve, series.slip_limit)
    elif result == "F_y" and known.values.get("F_y", 0) > curve.F_max:
        known.lower("F_y", curve.F_max, KN, _LOAD)
    elif result == "F_lateral" and (F := _load_at(curve, specimen.values.get("height", 0) / 10)):
        known.lower("F_lateral", F, KN, _LOAD)
    elif result == "F_test":
        full = (
            known.values.get("G_other", 0) + known.values.get("Q", 0) if test == "acceptance" else curve.F_max
        )
        _cycle(known, curve, full)
        _held_load(known, curve)
    if curve.stiffness and (test in SPAN_TESTS or "stiffness_model" in specimen.values):
        known.lower("stiffness", curve.stiffness, KN_PER_MM, _DEFORMATION)
    return known.outcome


def _failure_load(known: _Values, curve: Curve, slip_limit: float | None) -> None:
    values, F = known.values, curve.F_failure
    if slip_limit and curve.displacement_channels:
        if not (within := _load_at(curve, slip_limit, greatest=True)):
            raise InputError(
                Fault(curve.file, f"no load is recorded within slip_limit = {MM.text(slip_limit)}")
            )
        F = min(F, within)
    typed = values.get("F_max", curve.F_max)
    if abs(typed - F) > _LOAD * F:  # it may be typed as the peak or as the load at the limit
        known.differs("F_max", curve.F_max, KN, _LOAD, phrase("The lower counts."))
    if "F_max" not in values and curve.F_safe and curve.F_safe < F:
        F = curve.F_safe
        known.note(
            phrase(
                "its curve leaves the failure load in doubt, so {F} counts. "
                "If the specimen did carry {F_max}, type that as F_max.",
                F=KN.text(F),
                F_max=KN.text(curve.F_max),
            ),
            "load-in-doubt",
        )
    values["F_max"] = min(typed, F)
    if "R_middle" in values:  # or a lower load would give a higher moment
        F_dead = values.get("F_dead", 0)
        values["R_middle"] *= (values["F_max"] + F_dead) / (max(typed, curve.F_max) + F_dead)
    if curve.span and curve.stiffness and (at_peak := curve.deflection_at_peak) and "deflection" in values:
        if values["deflection"] <= (1 + _DEFORMATION) * at_peak:
            del values["deflection"]  # the curve has been held against L/50 already
        else:
            known.differs("deflection", at_peak, MM, _DEFORMATION, phrase("The greater counts."))


def _load_at(curve: Curve, displacement: float, greatest: bool = False) -> float | None:
    """The load there, or the greatest up to there. Slack counts as displacement: a joint has it in service too."""
    if not curve.displacement_channels:
        return None
    delta, F = np.transpose(curve.points)
    delta = delta + max(curve.seating or 0, 0)
    if delta.max() < displacement:
        return float(F.max()) if greatest else None
    there = float(at_first_reaching(displacement, delta, F))
    load = float(F[: np.argmax(delta >= displacement)].max(initial=there)) if greatest else there
    return load if load > 0 else None


def _held_load(known: _Values, curve: Curve) -> None:
    values = known.values
    reached = curve.F_max + values.get("G_self", 0) + values.get("F_dead", 0)
    if values.get("F_test", 0) > (1 + _LOAD) * reached:
        known.note(
            phrase(
                "F_test is typed as {F_test}, but its curve reaches only {F_max}. "
                "The verdict holds only if weight that the load cell does not read makes up the rest.",
                F_test=KN.text(values["F_test"]),
                F_max=KN.text(curve.F_max),
            )
        )


def _cycle(known: _Values, curve: Curve, load: float) -> None:
    """The deflections of the first cycle that reaches `load` and is unloaded."""
    cycles = (
        each for each in curve.unloadings if each.F_from >= _FULL_LOAD * load and each.residual is not None
    )
    if (cycle := next(cycles, None)) is None or cycle.deflection_from <= 0:
        return
    values, residual = known.values, max(cycle.residual or 0, 0)
    share = residual / cycle.deflection_from
    typed = (
        values["residual"] / values["deflection"]
        if values.get("deflection") and "residual" in values
        else None
    )
    if typed is not None and abs(typed - share) > _STRENGTH:
        known.note(
            phrase(
                "the residual deflection is typed as {typed} % of the greatest, "
                "but its curve gives {share} %. The greater counts.",
                typed=brief(100 * typed, 3),
                share=brief(100 * share, 3),
            )
        )
    if typed is None or typed < share:
        values |= {"deflection": cycle.deflection_from, "residual": residual}
