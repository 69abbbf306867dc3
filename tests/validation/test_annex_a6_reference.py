"""Annex A.6 against values computed by a separate program, written from the same rules."""

import pytest
from pytest import approx

from support import evaluate, nominal_rows

FIVE = [
    {"t_nom": 0.75, "t_obs": t_obs, "f_yb_obs": f_yb_obs, "R_obs": R_obs, "failure_mode": "local-buckling"}
    for t_obs, f_yb_obs, R_obs in [
        (0.70, 352, 3.10),
        (0.72, 352, 3.24),
        (0.73, 310, 3.02),
        (0.76, 365, 3.55),
        (0.71, 340, 3.15),
    ]
]
ENV = ([1.0340, 1.0786, 1.0571, 1.2237, 1.0308], 2.9631, 0.0817, 2.7729, 2.3623, 2.1585)
FRENCH = ([1.1297, 1.1620, 1.0710, 1.3069, 1.1068], 2.7829, 0.0532, 2.6589, 2.5057, 2.3325)
FAMILY = (
    nominal_rows([2.0, 2.1, 2.2], 0.63) + nominal_rows([3.0, 3.3], 0.75) + nominal_rows([4.1, 4.3, 4.0], 0.88)
)


def printed(values):
    return approx(values, abs=5.1e-5)


@pytest.mark.parametrize(
    ("rules", "expected", "gamma_M"), [("env", ENV, 1.1), ("en-2006", ENV, 1.0), ("env-fr", FRENCH, 1.1)]
)
def test_five_three_and_one_results(rules, expected, gamma_M):
    mu_R, R_m, s, *R_k = expected
    five, three, one = (evaluate(FIVE[:n], rules=rules) for n in (5, 3, 1))
    assert list(five.specimens.mu_R) == printed(mu_R)
    assert (five.groups.R_m[0], five.groups.s[0]) == printed((R_m, s))
    assert [each.groups.R_k[0] for each in (five, three, one)] == printed(R_k)
    assert five.groups.R_d[0] == printed(R_k[0] / gamma_M)


def test_group_means():
    groups = evaluate(FAMILY, family="group-means").groups
    assert list(groups.R_k) == printed([1.9275, 2.8913, 3.7939])
    assert list(groups.R_bound) == printed([1.8626, 2.7723, 3.6661])


def test_power():
    result = evaluate(FAMILY, family="power")
    assert result.to_dict()["family"]["coefficients"]["t"] == printed(1.9210)
    assert list(result.groups.R_k) == printed([1.9230, 2.7443, 3.7906])
