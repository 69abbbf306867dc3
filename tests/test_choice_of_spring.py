"""Which restraint tests count for a purlin's free flange. See docs/purlins.md."""

import pytest
from pytest import approx

from loadspan.capacities.results import Gap
from loadspan.capacities.spring import RestraintTests, spring_of
from loadspan.core.trace import Worksheet
from loadspan.project.purlins import Sheeting
from loadspan.resistance.restraint import Shape
from loadspan.rules.purlins import purlin_rules
from loadspan.rules.rule_sets import ENV
from purlins import SHEETING
from round_numbers import group

SHAPE = Shape(h=200, h_d=198, b=66, t=1.96, skew=0.2, g_s=100, web_offset=0)
BY_TABLE = 2600 * 0.66**2  # C_D,A of table 10.3


def web(h, length):
    return 4 * 0.91 * h**2 * length / (210_000 * 1.96**3)


def K_of(C):
    """Formula 10.13, with contact at the web."""
    return 1 / (web(200, 198 + 33) + 200**2 / C)


def restraint(value, h=200, t_nom=2.0, direction="up", **facts):
    return h, group("q", value, t_nom, direction, **facts)


def spring(**tests):
    sheeting, rules = Sheeting(**SHEETING), purlin_rules(ENV)
    return spring_of(Worksheet(), SHAPE, sheeting, RestraintTests(**tests), 2.0, "up", False, rules)


@pytest.mark.parametrize("other", [{"direction": "down"}, {"h": 195}, {"h": 205}, {"t_nom": 2.5}])
def test_a_stiff_test_of_another_purlin_or_direction_does_not_count(other):
    assert approx(K_of(BY_TABLE)) == spring(K=[restraint(5.0, **other)], C_DA=[restraint(9000, **other)]).K


def test_a_weak_test_of_the_other_direction_does_not_count_either():
    assert approx(K_of(BY_TABLE)) == spring(K=[restraint(0.001, direction="down")]).K


def test_a_tested_connection_counts_for_its_own_thickness():
    assert approx(K_of(300)) == spring(C_DA=[restraint(300)]).K


def test_a_test_without_a_value_leaves_no_spring():
    assert isinstance(spring(K=[restraint(None, R_floor=0.02)]), Gap)


@pytest.mark.parametrize(("h", "R_k", "R_floor"), [(160, 0.02, 0.01), (160, None, 0.02), (20, 1.5, 1)])
def test_the_calculation_is_capped_by_the_least_connection_that_another_height_can_mean(h, R_k, R_floor):
    C = h**2 / (1 / (R_k or R_floor) - web(h, h))
    assert approx(K_of(C)) == spring(K=[restraint(R_k, h, R_floor=R_floor)]).K
