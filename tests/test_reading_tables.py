"""The utilisations behind a cell, and reading between two spans."""

import numpy as np
import pytest

from loadspan.tables.reading import dips, uses, uses_at
from support import APPROVAL, declared, giving, series


def utilisations(row, number):
    line, worst = row.lines[number], {}
    for use in uses(row, line, line.q_allow):
        worst[use.check.name] = np.maximum(worst.get(use.check.name, 0), use.utilisation)
    return worst


def test_a_utilisation_includes_the_own_weight(analyse):
    table = {"spans_m": [6.0], "deflection_limits": [300], "self_weight": True}
    (row,) = analyse(declared=[APPROVAL], table=table).content.tables[0].rows
    in_service = 384 / 5 * 210_000 * 2970e3 / 6000**3 / 300  # kN/m², with g
    design = 1.35 * 0.097 + 1.5 * (in_service - 0.097)
    expected = {"M_span": design * 36 / 8 / 10.2, "R_end": design * 3 / 9.57, "V": design * 3 / 28.17}
    expected = {name: 1.1 * value for name, value in expected.items()} | {"deflection": 1}
    assert {name: each[0] for name, each in utilisations(row, 1).items()} == pytest.approx(expected)


def test_a_point_load_does_not_shrink_with_the_even_load(analyse):
    values = declared(M_span=10, R_end=50, V=50, R_support=50, I_cm4=200, internal_bearing=10)
    table = {"spans_m": [5.0], "deflection_limits": [300], "point_load": 0.5}
    (row,) = analyse(declared=[values], table=table).content.tables[0].rows
    q, found = 1e3 * row.lines[1].q_allow[0], utilisations(row, 1)
    assert found["deflection"] == pytest.approx(1)
    assert found["M_span"] == pytest.approx(1.5 * (q * 25 / 8 + 0.5 * 5 / 4) / 10)
    assert utilisations(row, 0)["M_span"] == pytest.approx(1)
    moment = next(each for each in uses_at(row, 1, [3.0], np.array([2e-3])) if each.check.name == "M_span")
    assert moment.utilisation == pytest.approx(1.5 * (2 * 9 / 8 + 0.5 * 3 / 4) / 10)


def test_a_tested_span_says_nothing_of_those_just_short_of_it(analyse):
    values = declared(M_span=10, M_support=5, R_end=500, V=500, R_support=500)
    tests = series("double-span", giving(12.0, column="F_max", span=5000, width=500, bearing=60))
    table = {"spans_m": [4.0, 4.5, 5.0, 5.5], "systems": [2]}
    (row,) = analyse(declared=[values], series=[tests], table=table).content.tables[0].rows
    assert row.lines[0].q_uls[2] > 1e-3 * 8 * 5 / 4.9**2
    assert [each.tolist() for each in dips(row)] == [[2]]
