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
from loadspan.core.units import load_unit
from loadspan.project.schema import Declared
from loadspan.project.table import StatedTable
from loadspan.resistance.results import Calculation, Resistance
from loadspan.resistance.spans import Limit
from loadspan.rules.rule_sets import RULE_SETS
from loadspan.rules.steel import Material, Steel
from loadspan.tables.roof import check_roof
from loadspan.tables.solving import Product, solve_table
from support import declared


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
    """A member whose every span buckles at a design value of q L³, with L up to a joint's end."""

    q_L3: float
    longest: float  # the end of its range
    gamma: float = 1.0

    def limits(self, spans, conditions):
        factors = self.q_L3 / (np.maximum(np.abs(spans.w), 1e-30) * (spans.L - spans.reach) ** 3)
        factors = np.where(self.longest < spans.L, np.nan, factors)
        yield Limit("stability", "buckling", factors, lambda *_: ())


def buckling(q_L3, longest=np.inf):
    return lambda *case: Stability(Buckling(q_L3, longest), "6.3")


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


def solved(known, rules="en-2006", h_w=None, joints=None, **settings):
    return solve_table(table(**settings), [0.75], product(known, rules, h_w=h_w, joints=joints or {}))


def loads(known, name="q_uls", **settings):
    """The first row's last line, in kN/m² or kN/m."""
    values = (getattr(cell, name) for cell in solved(known, **settings).rows[0].lines[-1].cells())
    return [value and load_unit(known.kind).show(value) for value in values]


def q_uls(known, **settings):
    (load,) = loads(known, **settings)
    return load


def roof(known, spans_m, load=1 / 1.5, rules="en-2006", joints=None, **settings):
    """By default under a design load of 1 kN/m² or kN/m."""
    spans, q = [1e3 * span for span in spans_m], load_unit(known.kind).read(load)
    return check_roof(table(**settings), spans, 0.75, q, product(known, rules, joints=joints or {}))


def used(checked, name):
    """The utilisations of one kind of check along a roof, from the greatest down."""
    return sorted((each.value for each in checked.checks if each.name == name), reverse=True)


def strong(direction="down", **weak):
    """A declaration in which only the given values matter."""
    values = {"M_span": 4e4, "M_support": 4e4, "V": 9e4, "R_end": 9e4, "R_support": 9e4}
    return declared(direction=direction, **values | weak)
