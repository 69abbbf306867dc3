"""The flange on its foundation against closed forms, the standard's tables and finite differences."""

import numpy as np
import pytest

from loadspan.resistance.foundation import buckling_share, lateral_moments
from loadspan.resistance.free_flange import by_table, in_uplift
from loadspan.rules.purlins import AT_HELD_END, IN_BAY

UNIFORM, PARABOLA = np.eye(5)[0], 8 * np.eye(5)[3]
HOGGING = np.array([0, 0, 1, -8, 0.0])  # the first of two spans, over q L² / 8


def moments(bays, R, *xi):
    ones = np.ones(bays)
    return lateral_moments(ones, ones, R * ones, np.array(xi)[:, None])


def length(R, compression, bars=0):
    return float(np.sqrt(buckling_share(np.array(float(R)), bars, compression)))


def test_without_a_foundation_it_is_a_continuous_beam():
    assert moments(3, 0, 0.4, 1.0)[:, 0] == pytest.approx([0.08, -0.1], rel=1e-5)


@pytest.mark.parametrize("R", [0.5, 5, 44, 200])
def test_a_single_bay_is_its_sine_series(R):
    k = np.arange(1, 20001, 2.0)
    series = np.sum(4 / np.pi**3 * k * np.sin(k * np.pi / 2) / (k**4 + R))
    assert moments(1, R, 0.5)[0, 0] == pytest.approx(series, abs=1e-10)


@pytest.mark.parametrize("R", [0.2, 1, 5])
def test_table_10_1_is_close_where_the_foundation_is_soft(R):
    def tabled(M_0, a, b):
        return pytest.approx(M_0 * (1 + a * R) / (1 + b * R), rel=0.05)

    assert moments(1, R, 0.5)[0, 0] == tabled(*IN_BAY[0])
    assert -moments(2, R, 1.0)[0, 0] == tabled(*AT_HELD_END[1])
    assert moments(21, R, 0.5)[0, 10] == tabled(*IN_BAY[2])
    assert -moments(21, R, 0.0)[0, 10] == tabled(*AT_HELD_END[2])


@pytest.mark.parametrize("R", [0, 3, 50, 200])
def test_uniform_compression_is_engessers(R):
    least = min(n**2 + R / n**2 for n in range(1, 9))
    assert length(R, UNIFORM) == pytest.approx(least**-0.5)


@pytest.mark.parametrize("bars", [1, 2, 3, 4])
def test_bars_divide_an_euler_strut(bars):
    assert length(0, UNIFORM, bars) == pytest.approx(1 / (bars + 1))


@pytest.mark.parametrize("R", [0, 1, 10, 100])
def test_formula_10_10_is_close_to_the_eigenvalue(R):
    assert in_uplift(np.array(1.0), np.array(float(R))) == pytest.approx(length(R, PARABOLA), rel=0.06)


@pytest.mark.parametrize("R", [1, 10, 100])
def test_two_spans_agree_with_finite_differences_over_both(R):
    n = 400
    step, x = 1 / n, (np.arange(2 * n) + 0.5) / n
    first = np.diff(np.eye(2 * n + 1), axis=0) / step
    second = np.diff(first, axis=0) / step
    xi = np.minimum(x, 2 - x)
    free = [node for node in range(2 * n + 1) if node % n]
    stiffness = (second.T @ second + np.pi**4 * R * np.eye(2 * n + 1))[np.ix_(free, free)]
    geometric = ((first.T * (xi - 4 * xi * (1 - xi))) @ first)[np.ix_(free, free)]
    expected = np.pi * np.sqrt(np.linalg.eigvals(np.linalg.solve(stiffness, geometric)).real.max())
    assert length(R, HOGGING) == pytest.approx(expected, rel=2e-3)


def test_table_10_2_is_too_short_on_a_stiff_foundation():
    assert by_table(np.array(1.0), np.array(100.0), 0) < 0.9 * length(100, HOGGING)
