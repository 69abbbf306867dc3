"""The checks at a support."""

import math
from dataclasses import dataclass, replace

import numpy as np

from loadspan.capacities.envelope import Envelope
from loadspan.capacities.results import Capacities, Capacity, Gap, Interaction
from loadspan.capacities.tested import without_value
from loadspan.core.arrays import Vector
from loadspan.core.phrases import Phrase
from loadspan.core.terms import Quantity
from loadspan.resistance import interaction
from loadspan.resistance.webs import bearing_ratio
from loadspan.rules.rule_sets import RuleSet
from loadspan.tables.checks import Strength, acts, for_its_span, last_source, positive


@dataclass(frozen=True)
class SupportEffects:
    """Magnitudes. R is that of one direction, and 0 in the load cases where it acts the other way."""

    place: Phrase
    M: Vector
    R: Vector
    V: Vector
    beta_V: Vector
    L: Vector  # the longer neighbouring span
    L_m: Vector


def _reaction(
    strength: Strength, capacities: Capacities, quantity: Quantity, R: Vector, place: Phrase
) -> Capacity | None:
    """The sheet at the support and, where it pulls, the fasteners."""
    capacity, pulls = capacities.values[quantity], capacities.case.pulls(quantity)
    if isinstance(capacity, Gap) and capacity.data == "not-needed":
        return None
    if pulls and isinstance(capacity, Gap) and capacity.data != "here":
        is_covered = capacities.fasteners or (quantity == "R_support" and capacities.interaction)
        if acts(R).any() and not is_covered:
            strength.unchecked_supports.append(quantity)
        return None
    return strength.single(quantity, capacity, R, place)


def _fasteners(strength: Strength, capacities: Capacities, R: Vector, place: Phrase) -> None:
    if capacities.fasteners:
        strength.single("fasteners", capacities.fasteners, R, place)


def end_reaction(strength: Strength, capacities: Capacities, R: Vector, place: Phrase) -> bool:
    """Whether it covers the shear there too, as an end-support test does."""
    capacity = _reaction(strength, capacities, "R_end", R, place)
    _fasteners(strength, capacities, R, place)
    if thicker := capacities.thicker.get("R_end"):
        ceiling = Strength()
        _reaction(ceiling, thicker, "R_end", R, place)
        strength.limit_by(ceiling)
    return capacity is not None and capacity.source == "tested"


def with_unequal_shears(R: Vector, beta_V: Vector, capacities: Capacities, rules: RuleSet) -> Vector:
    """A reaction, raised as much as β_V lowers the resistance to it (5.9.3(4)). ◊ Also a tested or declared one."""
    if capacities.case.direction == "up":
        return R
    s_s = min(capacities.case.internal_bearing, rules.calculation.longest_bearing or math.inf)
    return R / bearing_ratio(beta_V, s_s, capacities.t)


def internal_support(
    strength: Strength,
    capacities: Capacities,
    at: SupportEffects,
    rules: RuleSet,
    reaction_only: bool = False,
) -> None:
    """With `reaction_only`, moment and shear are checked elsewhere; the moment counts here in interactions alone."""
    _fasteners(strength, capacities, at.R, at.place)
    if thicker := capacities.thicker.get("R_support"):
        ceiling = Strength()
        internal_support(ceiling, replace(thicker, fasteners=None), at, rules, reaction_only=True)
        strength.limit_by(ceiling)

    R, place = with_unequal_shears(at.R, at.beta_V, capacities, rules), at.place
    M = np.where(acts(R), at.M, 0.0) if reaction_only else at.M
    if envelope := capacities.envelope:
        within_envelope(strength, envelope, M, R, place)
        return

    stated = capacities.values["M_support"]
    M_lag = positive(for_its_span(M, stated, "support", at.L, at.L_m))
    moment = stated if isinstance(stated, Capacity) else None
    if not reaction_only:
        strength.single("M_support", stated, M_lag, place)
    reaction = _reaction(strength, capacities, "R_support", R, place)
    if declared := capacities.interaction or capacities.wider_interaction:
        within_interaction(strength, declared, M, R, place)
    if moment and reaction and not capacities.interaction:
        factors = interaction.moment_with_reaction(M_lag / moment.R_d, R / reaction.R_d)
        source, gamma = last_source(moment, reaction), min(moment.gamma, reaction.gamma)
        strength.add("M+R", place, source, factors, gamma, M=moment, R_support=reaction)
    if not reaction_only and (shear := strength.single("V", capacities.values["V"], at.V, place)) and moment:
        moment_with_shear(strength, M_lag, moment, at.V, shear, place, rules)


def within_envelope(strength: Strength, envelope: Envelope, M: Vector, R: Vector, place: Phrase) -> None:
    factors = envelope.R_k(positive(M) / positive(R)) / envelope.gamma / positive(R)
    factors = np.where(acts(M) | acts(R), factors, np.inf)
    strength.add("M+R", place, "tested", factors, envelope.gamma, envelope=envelope)
    if np.isnan(factors).any():
        strength.gaps.append(Gap("M+R", without_value(envelope.blend.groups)))


def within_interaction(
    strength: Strength, declared: Interaction, M: Vector, R: Vector, place: Phrase
) -> None:
    m, r = positive(M) * declared.gamma / declared.M0, positive(R) * declared.gamma / declared.R0
    factors = interaction.declared_moment_with_reaction(m, r, declared.exponent)
    strength.add("M+R", place, "declared", factors, declared.gamma, interaction=declared)


def moment_with_shear(
    strength: Strength, M: Vector, moment: Capacity, V: Vector, shear: Capacity, place: Phrase, rules: RuleSet
) -> None:
    circle = rules.calculation.moment_shear == "circle"
    solve = interaction.moment_with_shear if circle else interaction.moment_with_shear_above_half
    factors = solve(positive(M) / moment.R_d, positive(V) / shear.R_d)
    gamma = min(moment.gamma, shear.gamma)
    strength.add("M+V", place, last_source(moment, shear), factors, gamma, M=moment, V=shear)
