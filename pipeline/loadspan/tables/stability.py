"""The checks that purlins and members add to those of a cross-section: stability, and the ends of joints."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.capacities.stability import Stability
from loadspan.capacities.tested import GroupLabel, TestedGroup
from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.core.trace import Trace
from loadspan.core.words import DIRECTION_WORDS
from loadspan.resistance.purlins import Purlin
from loadspan.resistance.spans import NO_LOAD, Conditions, Limit, Spans
from loadspan.resistance.unrestrained import Unrestrained
from loadspan.tables.beam import Beam
from loadspan.tables.checks import FIRST_SPAN, SECOND_SUPPORT, Check, Resources, Strength
from loadspan.tables.jointed_beam import Joint
from loadspan.tables.supports import moment_with_shear
from loadspan.tables.system import System

LONGEST_REACH = 0.25  # ◊ of a span, for half a joint


def is_between(L: Vector, shortest: float, longest: float) -> NDArray[np.bool_]:
    return (shortest * (1 - 1e-9) <= L) & (longest * (1 + 1e-9) >= L)


def is_as_tested(capacity: Capacity | Gap, system: System, span: int) -> NDArray[np.bool_]:
    """The cells that a test of the whole span stands for."""
    L = system.L[:, span]
    if not isinstance(capacity, Capacity) or not capacity.spans:
        return np.zeros(L.shape, bool)
    fits = not capacity.single_span_only or (system.count == 1 and system.is_plain)
    return fits & is_between(L, *capacity.spans)


def spans_of(system: System, beam: Beam, capacities: Capacities) -> Spans:
    w = beam.w[..., 1:-1]
    reach = system.joint.reach if system.joint and system.count > 1 else 0.0
    return Spans(capacities.case.direction, system.L, w, np.broadcast_to(beam.P, w.shape), beam.M, reach)


def check_stability(strength: Strength, resources: Resources, system: System, beam: Beam) -> None:
    capacities, conditions = resources.capacities, resources.conditions
    stability, moment = capacities.stability, capacities.values["M_span"]
    everywhere = np.ones(beam.w.shape[:-1])
    if gap := _on_slope(resources):
        strength.blank(gap, FIRST_SPAN, everywhere)
        return
    if not isinstance(stability, Stability):
        if conditions.N and isinstance(moment, Capacity):
            reason = phrase(
                "a tested moment does not allow for an axial force; give the section and the sheeting"
            )
            strength.blank(Gap("stability", reason), FIRST_SPAN, everywhere)
        return
    if any(system.overhangs):
        strength.blank(
            Gap("stability", phrase("no rule covers the buckling of an overhang")),
            phrase("overhang"),
            everywhere,
        )
        return

    if conditions.N and isinstance(model := stability.model, Purlin):
        # ◊ The checks at a support know nothing of an axial force, so it takes its share of each.
        left = max(1 - conditions.N * model.gamma / (model.A_eff * model.f_yb), NO_LOAD)
        strength.checks = [
            replace(each, factor=left * each.factor) if each.name in ("M_support", "M+R", "M+V") else each
            for each in strength.checks
        ]
    is_tested = is_as_tested(moment, system, 0) & (not conditions.N)
    for limit in stability.limits(spans_of(system, beam, capacities), conditions):
        factors = stability.share * limit.factors
        if limit.name == "stability":
            factors = np.where(is_tested[:, None], np.inf, factors)
        if system.P and isinstance(stability.model, Purlin):
            reason = phrase("the rules for a purlin's flanges hold for an even load, not for a point load")
            strength.blank(Gap("stability", reason), FIRST_SPAN, everywhere)
            return
        if (np.isfinite(factors) & (limit.factors == NO_LOAD)).any():
            strength.is_exhausted = True
        if np.isnan(factors).any():
            strength.gaps.append(Gap("stability", limit.outside, causes=(_outside(limit, resources),)))
        for span in range((system.count + 1) // 2 if system.is_plain else system.count):
            own = factors[..., span]
            if not np.isinf(own).all():
                place = phrase("span {number}, {part}", number=span + 1, part=limit.part)
                explain = partial(_explain, limit, own, span)
                check = Check(limit.name, place, "calculated", own.min(axis=0), explain=explain)
                strength.checks.append(replace(check, grounds={"stability": stability}))


def _on_slope(resources: Resources) -> Gap | None:
    """A test has no load down the slope, and only a purlin's calculation adds one."""
    capacities, conditions = resources.capacities, resources.conditions
    if not conditions.slope:
        return None
    is_vertical = conditions.is_vertical(capacities.case.direction)
    if capacities.kind == "member" and (is_vertical or conditions.g_d):
        reason = phrase(
            "on a slope a member that nothing holds bends about both axes, which the tables do not cover"
        )
        return Gap("stability", reason)
    if capacities.kind == "purlin" and is_vertical and not isinstance(capacities.stability, Stability):
        reason = phrase(
            "tests do not allow for the load down the slope; that needs the section and the sheeting"
        )
        return Gap("stability", reason)
    return None


def lowest_of_double_spans(
    stability: Stability, tests: Iterable[tuple[TestedGroup, Capacities, Joint | None]]
) -> Stability:
    """◊ A double span may have failed by buckling, so the calculation may not outdo it either."""
    for group, capacities, joint in tests:
        own, L = capacities.stability, min(group.spans)
        if not (isinstance(own, Stability) and capacities.section_moment):
            continue
        system = System(np.array([[L, L]]), joint=joint)
        limits = own.limits(
            spans_of(system, system.under_unit_load, capacities), Conditions(group.restraints)
        )
        q = float(np.min([np.inf, *(each.factors.min() for each in limits)]))
        if not np.isfinite(q):
            q = 8 * capacities.section_moment.R_d / L**2
        if (R_k := group.R_k or group.R_floor) and (ratio := R_k / group.gamma / q) < stability.share:
            stability = stability.lowered(ratio, phrase("group {label}", label=GroupLabel(group.label)))
    return stability


def _explain(limit: Limit, factors: Vector, span: int, cell: int) -> Trace:
    """The steps under the load that just meets the check."""
    index = (int(factors[:, cell].argmin()), cell, span)
    return limit.explain(index, float(limit.factors[index]))


def _outside(limit: Limit, resources: Resources) -> Finding:
    case = resources.capacities.case
    message = phrase(
        "t_nom {t_nom:g} mm, {direction}: {outside}.",
        t_nom=case.t_nom,
        direction=DIRECTION_WORDS[case.direction],
        outside=limit.outside,
    )
    return Finding("out-of-range", "failed", limit.clause, message, ("stability", f"{case.t_nom:g}"))


def check_joints(strength: Strength, resources: Resources, system: System, beam: Beam) -> None:
    """◊ Where a sleeve or an overlap ends, the single section takes moment and shear by its own resistances."""
    if not system.joint:
        return
    everywhere, reach = np.ones(beam.w.shape[:-1]), system.joint.reach
    if system.P:
        reason = phrase("the resistances of a joint say nothing of the web under a point load")
        strength.blank(Gap("joint", reason), FIRST_SPAN, everywhere)
    if system.count == 1:
        return
    if isinstance(I := resources.capacities.values["I"], Gap):
        strength.blank(
            Gap("joint", phrase("its moment cannot be found without I: {reason}", reason=I.reason)),
            SECOND_SUPPORT,
            everywhere,
        )
    too_short = (reach > LONGEST_REACH * system.L * (1 + 1e-9)).any(axis=-1)
    strength.blank(
        Gap("joint", phrase("it is longer than half a span")), SECOND_SUPPORT, everywhere * too_short
    )

    moment = resources.opposite.section_moment or Gap(
        "stability", phrase("the single section's moment is not known")
    )
    for x, spans, beside in (
        (reach, range(1, system.count), 1),
        (system.L - reach, range(system.count - 1), 2),
    ):
        moments, shears = -beam.moment(x + 0 * system.L), np.abs(beam.shear(x + 0 * system.L))
        for span in spans:
            place, M, V = (
                phrase("the end of the joint at support {number}", number=span + beside),
                moments[..., span],
                shears[..., span],
            )
            resisting = strength.single("M_support", moment, M, place)
            shear = strength.single("V", resources.capacities.values["V"], V, place)
            if resisting and shear:
                moment_with_shear(strength, M, resisting, V, shear, place, resources.rules)


def is_beyond_tests(resources: Resources) -> bool:
    """Whether there is an axial force, or a load down the slope that no sheeting takes."""
    if _on_slope(resources):
        return True
    stability, conditions = resources.capacities.stability, resources.conditions
    model = stability.model if isinstance(stability, Stability) else None
    takes_slope_load = isinstance(model, Purlin) and not model.carries_slope_load
    return bool(conditions.N or (conditions.slope and takes_slope_load))


def why_no_hinge(resources: Resources, system: System) -> Gap | None:
    """10.1.3.2 is for two plain spans of a purlin under downward load."""
    capacities = resources.capacities
    if not isinstance(stability := capacities.stability, Stability):
        return None
    if isinstance(stability.model, Unrestrained):
        return Gap("redistribution", phrase("a hinge is not allowed in a member that no sheeting holds"))
    if system.count != 2 or capacities.case.direction == "up" or system.joint:
        return Gap(
            "redistribution",
            phrase("10.1.3.2 allows it only under downward load on two spans without a joint"),
        )
    if is_beyond_tests(resources):
        return Gap("redistribution", phrase("the tests have no axial force and no load down the slope"))
    return None


def hinge_share(resources: Resources, system: System, peak: float) -> Vector:
    """10.1.3.2(4) A. ◊ The tested curve is lowered as much as the free flange lowers the section's moment."""
    capacities = resources.capacities
    if not isinstance(stability := capacities.stability, Stability):
        return np.ones(len(system.L))
    beam, model = system.under_unit_load, stability.model
    assert isinstance(model, Purlin)
    limits = stability.limits(spans_of(system, beam, capacities), resources.conditions)
    q = np.min([each.factors[0, :, 0] for each in limits], axis=0)
    share = stability.share * q * beam.M[0, :, 1] / max(peak, model.W_bottom * model.f_yb / model.gamma)
    return np.asarray(np.minimum(share, 1))
