"""What still limits a load that a hinge or a double-span test has raised. See docs/tables.md."""

import numpy as np
import pytest
from pytest import approx

from loadspan.capacities.results import Capacity
from loadspan.reduction.rotation import RotationCurve
from round_numbers import evidence, group, loads, q_uls, roof, solved, strong
from support import codes, declared

HINGED = {"systems": [2], "spans_m": [4.0], "redistribution": True}
STEP = 12 * 42 * 0.1 / 64 / 399  # of the load, between two of the rotations tried


def hinge(R_k=40, lever=50, gamma=1.0, **weak):
    """The support holds 2 kN·m/m, so two spans of 4 m carry 1 kN/m² elastically. It keeps 1.8 up to 0.1 rad."""
    curve = RotationCurve(np.array([0, 0.1]), np.array([1800.0, 1800.0]) * gamma)
    point = group("R_support", R_k * gamma, lever=lever, rotation=curve, gamma=gamma)
    return evidence(point, declared=[strong(**{"I_cm4": 20} | weak), strong("up")])


@pytest.mark.parametrize(
    ("known", "limit"),
    [
        (hinge(R_end=2), (2 + 1.8 / 4) / 2),
        (hinge(V=2, gamma=1.1), (2 + 1.8 / 4) / 2),
        (hinge(R_k=5.5, lever=400), (5.5 - 2 * 1.8 / 4) / 4),
    ],
    ids=["end reaction", "end shear", "middle reaction"],
)
def test_a_hinge_leaves_the_supports_to_be_checked(known, limit):
    assert limit - STEP <= q_uls(known, **HINGED) <= limit


def test_the_last_state_that_passes_counts_even_next_to_the_end_of_the_curve():
    last_but_one = 8 * 1.8 / 16 + 398 * STEP / 2
    (row,) = solved(hinge(I_cm4=10, R_end=2 * (last_but_one + STEP / 4) - 1.8 / 4), **HINGED).rows
    (cell,) = row.lines[0].cells()
    assert (1e3 * cell.q_uls, cell.governs) == (approx(last_but_one), "R_end")


def test_a_hinge_is_for_plain_continuous_spans_and_only_on_request():
    assert q_uls(hinge(), **HINGED | {"redistribution": False}) == approx(1)
    assert q_uls(hinge(M_span=2), **HINGED | {"systems": [1]}) == approx(1)
    assert roof(hinge(), [4, 3], redistribution=True).governing.value == approx((64 + 27) / 56 / 2)


def test_the_service_limit_is_on_the_characteristic_resistance_and_the_whole_load():
    assert loads(hinge(gamma=1.1, g=0.2), "q_allow", **HINGED, self_weight=True) == approx([0.9 * 1.1 - 0.2])


def double_span(q, span=3000, **facts):
    return group("q", q and q / 1e3, spans=(span,), **{"R_floor": 1e-3} | facts)


def with_tests(*tests, **weak):
    """Nothing but the tests is known of the middle support."""
    return evidence(*tests, declared=[strong(M_support=None, R_support=None, **weak)])


TWO = {"systems": [2], "spans_m": [3.0]}


def test_a_failure_load_holds_two_per_cent_to_either_side_and_does_not_grow_on_a_shorter_span():
    found = loads(with_tests(double_span(2)), systems=[2], spans_m=[2.939, 2.94, 3.06, 3.061])
    assert found == [None, approx(2), approx(2 / 1.02**2), None]


@pytest.mark.parametrize(
    ("q_1", "q_2", "expected"), [(2, 3, 2 * (3 / 3.05) ** 2), (3, 2, 2), (None, 2, None)]
)
def test_where_two_double_spans_overlap_the_lower_counts(q_1, q_2, expected):
    known = with_tests(double_span(q_1), double_span(q_2, 3100))
    assert q_uls(known, systems=[2], spans_m=[3.05]) == approx(expected)


@pytest.mark.parametrize("weak", ["R_end", "V"])
def test_the_ends_of_a_tested_double_span_take_half_a_span(weak):
    assert q_uls(with_tests(double_span(9), **{weak: 3}), **TWO) == approx(2)


def test_the_screws_of_a_tested_double_span_take_the_elastic_reaction():
    screws = Capacity(7.5, 1.0, "declared", "Synthetic")
    known = evidence(double_span(9, direction="up"), declared=[strong("up")], fasteners=lambda t_nom: screws)
    assert q_uls(known, **TWO, directions=["up"]) == approx(7.5 / 3.75)


def test_a_double_span_test_is_not_for_overhangs():
    assert q_uls(with_tests(double_span(2)), **TWO, overhangs_m=[0.5, 0.5]) is None


def test_the_service_limit_of_an_interaction_takes_the_lower_partial_factor():
    stated = [strong(M_support=2.25, R_support=None), declared(R_support=7.5 * 1.3, gamma_M=1.3)]
    known = evidence(double_span(9), declared=stated)
    assert loads(known, "q_allow", **TWO) == approx([0.9 * 1.25 / (0.5 + 0.5)])


def test_the_gaps_of_the_cells_on_either_side_of_a_test_fail():
    beside = solved(with_tests(double_span(2)), systems=[2], spans_m=[3.0, 4.0])
    assert (codes(beside), beside.rows[0].not_checked) == ({"not-covered"}, ("service",))
    assert not codes(solved(with_tests(double_span(2)), **TWO))
    assert codes(solved(with_tests(double_span(2), R_end=None), **TWO)) == {"not-covered"}


def test_a_double_span_without_a_value_fails_even_if_it_blanks_one_cell_alone():
    table = {"systems": [2], "spans_m": [3.0, 4.0]}
    assert codes(solved(evidence(double_span(None), declared=[strong()]), **table)) == {"not-covered"}
    passing = solved(evidence(double_span(2), declared=[strong()]), **table)
    assert (codes(passing), passing.rows[0].not_checked) == (set(), ())
