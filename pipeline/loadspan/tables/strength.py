"""Walking along a loaded beam and checking each span and support."""

from dataclasses import replace

import numpy as np

from loadspan.capacities.envelope import greatest_reaction
from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.core.arrays import Vector
from loadspan.core.numbers import round_down
from loadspan.core.phrases import Phrase, phrase
from loadspan.resistance import interaction
from loadspan.resistance.shear_lag import Region
from loadspan.tables.beam import Beam
from loadspan.tables.checks import Resources, Strength, acts, for_its_span, last_source, positive
from loadspan.tables.stability import check_joints, check_stability, is_as_tested, is_between
from loadspan.tables.supports import (
    SupportEffects,
    end_reaction,
    internal_support,
    moment_with_shear,
    with_unequal_shears,
    within_envelope,
    within_interaction,
)
from loadspan.tables.system import System

_DEEPEST_WEB = 200.0  # mm; stands in where there is no section


def check_strength(system: System, beam: Beam, resources: Resources) -> Strength:
    strength, count = Strength(resources.waived), system.count
    # Under an even load a symmetric beam's halves are alike.
    halved = system.is_plain
    for span in range((count + 1) // 2 if halved else count):
        place = phrase("span {number}", number=span + 1)
        along, against = (each[..., span] for each in beam.span_moments)
        span_moment(strength, resources.capacities, system, span, along, place)
        span_moment(strength, resources.opposite, system, span, against, place)
        if system.P:
            _under_point_load(strength, resources, system, beam, span)
    for support in range(count // 2 + 1 if halved else count + 1):
        _support(strength, resources, system, beam, support)
    check_joints(strength, resources, system, beam)
    check_stability(strength, resources, system, beam)
    return strength


def _zero_moment_length(system: System, span: int) -> Vector:
    """L_m of 5.4.3(4), by how many of the span's ends are held."""
    held = (span > 0 or system.overhangs[0] > 0) + (span < system.count - 1 or system.overhangs[1] > 0)
    return (1.0, 0.8, 0.7)[held] * system.L[:, span]


def _as_resisted(M: Vector, capacity: Capacity | Gap, system: System, span: int) -> Vector:
    region: Region = "point-load" if system.P else "span"
    return for_its_span(M, capacity, region, system.L[:, span], _zero_moment_length(system, span))


def span_moment(
    strength: Strength, capacities: Capacities, system: System, span: int, M: Vector, place: Phrase
) -> None:
    capacity, L = capacities.values["M_span"], system.L[:, span]
    if isinstance(capacity, Capacity) and capacity.spans and capacities.section_moment:
        # Beyond what was tested, the calculation stands in.
        is_tested = is_as_tested(capacity, system, span)
        strength.single("M_span", capacity, M * is_tested, place)
        strength.single("M_span", capacities.section_moment, M * ~is_tested, place)
        return
    strength.single("M_span", capacity, _as_resisted(M, capacity, system, span), place)
    if not isinstance(capacity, Capacity):
        return
    if capacity.single_span_only and (system.count > 1 or not system.is_plain):
        strength.blank(
            Gap("M_span", phrase("the tested moment holds only for a single span under an even load")),
            place,
            M,
        )
    elif capacity.spans:
        shortest, longest = capacity.spans
        outside = ~is_between(L, shortest, longest)
        tested = phrase(
            "{shortest:.3f} to {longest:.3f} m",
            shortest=-round_down(-shortest / 1000.0, 3),
            longest=round_down(longest / 1000.0, 3),
        )
        strength.blank(
            Gap("M_span", phrase("the tested moment holds only for spans of {tested}", tested=tested)),
            place,
            M * outside,
        )


def _under_point_load(
    strength: Strength, resources: Resources, system: System, beam: Beam, span: int
) -> None:
    """◊ The web under the load is checked as at an internal support, with a bearing of 10 mm.

    A support's envelope or interaction is for the other flange in compression, so it can only add to formula 5.26.
    """
    capacities, place = resources.capacities, phrase("under the load in span {number}", number=span + 1)
    M = beam.moment(system.L / 2)[..., span]
    P = np.broadcast_to(beam.P[..., span], M.shape)
    F = with_unequal_shears(P, np.ones_like(P), capacities, resources.rules)
    stated = capacities.values["R_support"]
    if envelope := capacities.envelope:
        R_k = envelope.blend.value(greatest_reaction)
        known = Capacity(R_k, envelope.gamma, "tested", envelope.blend.basis)
        stated = Gap("M+R", phrase("a tested group has no characteristic value")) if np.isnan(R_k) else known
    if capacities.is_cleated:
        stated = Gap("R_support", phrase("what a cleat holds says nothing of the web under a point load"))
    if isinstance(stated, Capacity):
        F = F / stated.from_above
    web = strength.single("R_support", stated, F, place)
    if web and envelope:
        within_envelope(strength, envelope, np.maximum(M, 0) * acts(P), F, place)
    elif web and (declared := capacities.interaction or capacities.wider_interaction):
        within_interaction(strength, declared, M * acts(P), F, place)
    moment = capacities.section_moment or capacities.values["M_span"]
    if not isinstance(moment, Capacity):
        return
    M = _as_resisted(M, moment, system, span) * acts(P)
    if web:
        strength.add(
            "M+R",
            place,
            last_source(moment, web),
            interaction.moment_with_reaction(positive(M) / moment.R_d, F / web.R_d),
            M=moment,
            R_support=web,
        )
    if isinstance(shear := capacities.values["V"], Capacity):
        before = beam.shear(system.L / 2)[..., span]
        moment_with_shear(
            strength,
            M,
            moment,
            np.maximum(abs(before), abs(before - P)) * acts(P),
            shear,
            place,
            resources.rules,
        )


def _support(strength: Strength, resources: Resources, system: System, beam: Beam, support: int) -> None:
    capacities, place, count = (
        resources.capacities,
        phrase("support {number}", number=support + 1),
        system.count,
    )
    M, R = beam.M[..., support], beam.R[..., support]
    left, right = np.abs(beam.V_left[..., support]), np.abs(beam.V_right[..., support])
    V = np.maximum(left, right)
    overhang = system.overhangs[support > 0] if support in (0, count) else None
    # An end support is in category 1 until the sheet runs 1.5 h_w past its bearing, 5.9.3(3).
    half_bearing = capacities.case.end_bearing / 2
    if overhang is not None and overhang - half_bearing <= 1.5 * (resources.h_w or _DEEPEST_WEB):
        R_end = capacities.values["R_end"]
        if overhang and isinstance(R_end, Capacity) and R_end.overhang:
            # A tested one is measured from the bearing's inner edge, a calculated one from its outer.
            least = R_end.overhang + (half_bearing if R_end.source == "calculated" else -half_bearing)
            if overhang < least:
                strength.blank(
                    Gap(
                        "R_end",
                        phrase("it needs an overhang of {least:g} mm from the support's axis", least=least),
                    ),
                    place,
                    R,
                )
        covers_shear = end_reaction(strength, capacities, R, place)
        end_reaction(strength, resources.opposite, -R, place)
        if not covers_shear or isinstance(capacities.values["V"], Capacity):
            strength.single("V", capacities.values["V"], V * (R < 0) if covers_shear else V, place)
    if overhang == 0:
        return
    if overhang:
        assert resources.on_end_bearing
        resources = resources.on_end_bearing
        capacities = resources.capacities

    beside = system.L[:, max(0, support - 1) : support + 1]
    L_m = beside.sum(axis=1) / 4 + (overhang or 0)  # 5.4.3(4)
    at = SupportEffects(
        place,
        np.abs(M),
        np.maximum(R, 0),
        V,
        np.abs(left - right) / positive(left + right),
        beside.max(axis=1),
        L_m,
    )
    internal_support(
        strength, capacities, replace(at, M=np.where(R > 0, at.M, np.maximum(M, 0))), resources.rules
    )
    if acts(-M).any():
        for span in range(max(0, support - 1), min(support + 1, count)):
            span_moment(strength, capacities, system, span, -M, place)
    if acts(-R).any():
        internal_support(
            strength,
            resources.opposite,
            replace(at, R=np.maximum(-R, 0)),
            resources.rules,
            reaction_only=True,
        )
