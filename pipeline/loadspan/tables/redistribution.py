"""Continuous spans beyond the elastic limit of their internal supports: by a tested curve, or by a double-span test."""

from dataclasses import replace

import numpy as np

from loadspan.capacities.comparison import ELASTIC_MIDDLE_REACTION
from loadspan.capacities.envelope import Redistribution
from loadspan.capacities.results import Capacity
from loadspan.core.arrays import Vector
from loadspan.core.numbers import SAME_SET_UP
from loadspan.core.phrases import phrase
from loadspan.tables.checks import FIRST_SUPPORT, SECOND_SUPPORT, Check, Resources, Strength
from loadspan.tables.stability import hinge_share, is_between
from loadspan.tables.strength import span_moment
from loadspan.tables.supports import SupportEffects, end_reaction, internal_support
from loadspan.tables.system import System

_STATES = 400  # rotations tried along the curve; only states that pass count, so the step is on the safe side
SERVICE_SHARE = 0.9  # 7.2(2)


def _end_support(strength: Strength, resources: Resources, R: Vector) -> None:
    if not end_reaction(strength, resources.capacities, R, FIRST_SUPPORT):
        strength.single("V", resources.capacities.values["V"], R, FIRST_SUPPORT)


def by_rotation(system: System, resources: Resources, curve: Redistribution) -> Strength | None:
    """The greatest load of all the states of an end span, with the hinge's rotation θ and its moment M(θ).

    θ = q L³ / (12 E I) − 2 M L / (3 E I) is that of two spans. With more, the hinge turns less and the
    inner spans have a lower moment, so the same state is on the safe side.
    """
    capacities, I = resources.capacities, resources.capacities.values["I"]
    if not isinstance(I, Capacity):
        return None
    theta = np.linspace(0, curve.greatest_rotation, _STATES)[:, None]
    L, M = system.L[:, 0], curve.M_k(theta) / curve.gamma
    M = M * hinge_share(resources, system, float(M.max()))
    q = 12 * capacities.EI(I) * theta / L**3 + 8 * M / L**2

    def under(q: Vector, M: Vector, system: System) -> Strength:
        L, strength = system.L[:, 0], Strength(resources.waived)
        R_end = (q * L / 2 - M / L)[None]
        span_moment(
            strength, capacities, system, 0, R_end**2 / (2 * q), phrase("span 1, after redistribution")
        )
        _end_support(strength, resources, R_end)
        R = (q * L + 2 * M / L)[None]
        at = SupportEffects(
            phrase("support 2, after redistribution"), M[None], R, R / 2, np.zeros_like(R), L, L / 2
        )
        internal_support(strength, capacities, at, resources.rules)
        return strength

    M = np.broadcast_to(M, q.shape)
    states = under(q.ravel(), M.ravel(), replace(system, L=np.tile(system.L, (_STATES, 1))))
    passing = np.where(states.factors.min(axis=0).reshape(q.shape) >= 1, q, 0.0)
    best, cells = passing.argmax(axis=0), np.arange(len(L))
    q_best = passing[best, cells]
    strength = under(q[best, cells], M[best, cells], system)
    # The check that stops the next state governs; at the end of the curve, the hinge itself does.
    nearest = np.where(best < _STATES - 1, np.nan_to_num(strength.factors, nan=np.inf).min(axis=0), 1.0)
    strength.checks = [replace(each, factor=each.factor / nearest * q_best) for each in strength.checks]
    strength.checks.append(
        Check(
            "M+R",
            phrase("the end of the rotation tested"),
            "tested",
            np.where(best < _STATES - 1, np.inf, q_best),
        )
    )
    return strength


def by_double_span_test(system: System, resources: Resources) -> Strength | None:
    """A failure load holds for two spans of the length tested, give or take 2 %. The end supports are still checked."""
    tests, L = resources.capacities.double_spans, system.L[:, 0]
    if system.count != 2 or not tests:
        return None
    q = np.zeros_like(L)
    for span, capacity in sorted(tests, key=lambda each: -np.nan_to_num(each[1].R_d, nan=-1)):
        is_tested = is_between(L, span * (2 - SAME_SET_UP), span * SAME_SET_UP)
        q = np.where(is_tested, capacity.R_d * np.minimum(1, (span / L) ** 2), q)
    strength = Strength(resources.waived)
    strength.add("M+R", phrase("both spans, as tested"), "tested", q[None])
    # Whatever moment the middle support kept, the ends take no more than a simple span's, nor it more than elastically.
    _end_support(strength, resources, L[None] / 2)
    if fasteners := resources.capacities.fasteners:
        strength.single("fasteners", fasteners, ELASTIC_MIDDLE_REACTION * L[None], SECOND_SUPPORT)
    return strength


def service_limit(elastic: Strength) -> Check | None:
    """7.2(2): the service load at 0.9 times the internal supports' characteristic resistance, from a unit load."""
    checks = [each for each in elastic.checks if each.name in ("M_support", "R_support", "M+R")]
    if not checks:
        return None
    loads = np.array([SERVICE_SHARE * each.factor * each.gamma for each in checks])
    grounds = {name: ground for each in checks for name, ground in each.grounds.items()}
    return Check(
        "M+R", phrase("support 2, in service"), checks[-1].source, loads.min(axis=0), grounds=grounds
    )
