"""Choosing the free flange's spring: tested, else from a tested connection, else calculated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from loadspan.capacities.results import Gap
from loadspan.capacities.tested import TestedGroup, blend, labels_of, lowest
from loadspan.core.numbers import SAME_SET_UP
from loadspan.core.phrases import phrase
from loadspan.core.terms import Direction, Source
from loadspan.core.trace import Worksheet
from loadspan.core.units import MPA
from loadspan.project.purlins import Sheeting
from loadspan.resistance import restraint
from loadspan.resistance.restraint import ROTATIONAL, RestraintOutOfRange, Shape, Spring
from loadspan.rules.annex_a import RESTRAINT_OF_SHEETING, TORSIONAL_RESTRAINT
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.purlins import PurlinRules

_ByHeight = Sequence[tuple[float, TestedGroup]]


@dataclass(frozen=True)
class RestraintTests:
    """The groups of A.5.3, each with the height of its purlins."""

    K: _ByHeight = ()
    C_DA: _ByHeight = ()


def _alike(groups: _ByHeight, shape: Shape, direction: Direction) -> list[TestedGroup]:
    return [
        group
        for h, group in groups
        if group.direction == direction and 1 / SAME_SET_UP <= shape.h / h <= SAME_SET_UP
    ]


def _weakest_connection(tests: RestraintTests, direction: Direction) -> float:
    """◊ The least C_D,A that any test of K can mean: with the web as stiff as it could be."""
    least = math.inf
    for h, group in tests.K:
        if group.direction == direction and (K := group.R_k or group.R_floor):
            left = 1 / K - restraint.web_flexibility(h, h, group.t)
            least = min(least, h**2 / left) if left > 0 else least
    return least


def spring_of(
    sheet: Worksheet,
    shape: Shape,
    sheeting: Sheeting,
    tests: RestraintTests,
    t_nom: float,
    direction: Direction,
    at_tip: bool,
    rules: PurlinRules,
) -> Spring | Gap:
    a = restraint.screw_from_web(shape, sheeting)
    source: Source = "tested"
    thinner = tuple(group for group in _alike(tests.C_DA, shape, direction) if group.t_nom <= t_nom)
    if tested := blend(_alike(tests.K, shape, direction), t_nom, shape.t, math.inf):
        basis = tested.basis
        K = sheet.note(
            "K", TORSIONAL_RESTRAINT, phrase("tested: {basis}", basis=basis), tested.value(lowest), MPA
        )
    else:
        if thinner:
            basis = phrase("C_D,A of group {labels}, with this web", labels=labels_of(thinner))
            C = sheet.note("C_D,A", RESTRAINT_OF_SHEETING, phrase("tested"), lowest(thinner), ROTATIONAL)
        else:
            source, basis = "calculated", phrase("clause {clause}", clause=f"{rules.cited}10.1.5")
            try:
                C = restraint.connection_stiffness(sheet, shape, sheeting, direction, at_tip, rules)
            except RestraintOutOfRange as why:
                return Gap(
                    "stability",
                    phrase(
                        "the rotational restraint is not known, since {why}; test it (A.5.3)", why=why.why
                    ),
                )
            if (weakest := _weakest_connection(tests, direction)) < C:
                basis = phrase("{basis}, lowered to what the tests of other sections show", basis=basis)
                C = sheet.note(
                    "C_D,A", OWN_RULE, phrase("the least that the tests show"), weakest, ROTATIONAL
                )
        K = restraint.lateral_stiffness(sheet, shape, a, at_tip, C, rules)
    if math.isnan(K):
        return Gap(
            "stability",
            phrase(
                "the restraint tests have no value, and nothing stands in for them ({basis})", basis=basis
            ),
        )
    return Spring(restraint.with_sheeting_bent(sheet, K, shape.h, sheeting, rules), source, basis)
