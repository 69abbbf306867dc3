"""Synthetic evidence in round numbers, handed straight to the stages `capacities` and `tables`.

As there, values are in N and mm, and for sheeting per mm of width; declared ones are as in a project file.
"""

from dataclasses import dataclass

import numpy as np

from loadspan.capacities import tested
from loadspan.capacities.declared import Declarations
from loadspan.capacities.results import Case
from loadspan.capacities.selection import Evidence
from loadspan.capacities.stability import Stability
from loadspan.project.schema import Declared
from loadspan.project.table import StatedTable
from loadspan.resistance.results import Calculation, Resistance
from loadspan.resistance.spans import Limit
from loadspan.rules.rule_sets import RULE_SETS
from loadspan.rules.steel import Material, Steel
from loadspan.tables.solving import Product, solve_table


def group(quantity, R_k, t_nom=0.75, direction="down", **facts):
    """The quantity `q` is a double span's failure load."""
    facts = {"t": t_nom - 0.04, "label": "A", "R_floor": R_k, "gamma": 1.0} | facts
    facts |= {"direction": direction, "t_nom": t_nom, "R_k": R_k}
    return tested.TestedGroup(**facts) if quantity == "q" else tested.TestedValue(quantity=quantity, **facts)


def calculation(gamma=1.0, span_effect=None, findings=(), **R_k):
    """The same resistances at every thickness, direction and bearing. `span_effect` is the moments'."""
    values = {
        name: Resistance(value, gamma, "5", (), span_effect=span_effect if name[0] == "M" else None)
        for name, value in R_k.items()
    }
    return lambda *case: Calculation(values, findings, values)


@dataclass(frozen=True)
class Buckling:
    """A member whose every span buckles at a design value of q L³."""

    q_L3: float
    gamma: float = 1.0

    def limits(self, spans, conditions):
        yield Limit("stability", "buckling", self.q_L3 / (np.abs(spans.w) * spans.L**3), lambda *_: ())


def buckling(q_L3, gamma=1.0):
    return lambda *case: Stability(Buckling(q_L3, gamma), "6.3")


def evidence(*groups, declared=(), kind="sheeting", **others):
    return Evidence(
        kind,
        Material(Steel(320), 0.04),
        [each for each in groups if isinstance(each, tested.TestedValue)],
        Declarations([Declared(**each) for each in declared], kind),
        double_spans=[each for each in groups if not isinstance(each, tested.TestedValue)],
        **others,
    )


def capacities(known, t_nom=0.75, direction="down", end=40, internal=60, fastened_every=1):
    return known.capacities(Case(t_nom, direction, end, internal, fastened_every))


def table(**settings):
    """A single span of 2 m, without own weight."""
    settings = {"name": "roof", "spans_m": [2.0], "systems": [1], "self_weight": False} | settings
    return StatedTable(**settings).by_bearing()[0]


def product(known, rules="en-2006", **others):
    return Product(known, RULE_SETS[rules], RULE_SETS[rules].factors, **others)


def solved(known, rules="en-2006", t_nom=0.75, h_w=None, waived=(), joints=None, **settings):
    return solve_table(
        table(**settings), [t_nom], product(known, rules, h_w=h_w, waived=waived, joints=joints or {})
    )


def cells(known, **settings):
    """Those of the first row's last line."""
    return list(solved(known, **settings).rows[0].lines[-1].cells())


def q_uls(known, **settings):
    (cell,) = cells(known, **settings)
    return cell.q_uls
