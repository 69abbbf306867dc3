"""Annex A.6. Expected values are worked by hand from the clauses."""

import math
import statistics

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support import codes, evaluate, first_group, nominal_rows


def one(t_obs=0.71, f_yb_obs=320, t_nom=0.75, **columns):
    return [{"t_nom": t_nom, "t_obs": t_obs, "f_yb_obs": f_yb_obs, "R_obs": 10, **columns}]


def correction(rows, **options):
    return first_group(rows, **options)["specimens"][0]


@pytest.mark.parametrize(
    ("rules", "kind", "f_yb_obs", "mode", "alpha"),
    [
        ("env", "sheeting", 320, "local-buckling", 0),
        ("env", "sheeting", 350, "local-buckling", 0.5),
        ("en-2006", "liner-tray", 350, "local-buckling", 0.5),
        ("en-2006", "sheeting", 350, "web-crippling", 1),
        ("en-2006", "sheeting", 350, "", 1),
        ("en-2006", "purlin", 350, "local-buckling", 1),
        ("env-fr", "sheeting", 350, "local-buckling", 1),
    ],
)
def test_alpha(rules, kind, f_yb_obs, mode, alpha):
    assert correction(one(f_yb_obs=f_yb_obs, failure_mode=mode), rules=rules, kind=kind)["alpha"] == alpha


@pytest.mark.parametrize(
    ("rules", "kind", "t_nom", "t_obs", "beta", "mu_R0"),
    [
        ("env", "sheeting", 0.70, 0.66, 1, 1),  # 0.70 − 0.04 is just below 0.66 in binary
        ("env", "sheeting", 0.70, 0.661, 2, 1),
        ("env-fr", "sheeting", 1.0, 1.02, 1, 1 / 0.96),  # exactly 1.06 t_nom with the coating
        ("env-fr", "sheeting", 1.0, 1.021, 2, 1),
        ("env-fr", "member", 1.0, 0.96, 1, 1),
        ("env-fr", "member", 1.0, 0.97, 2, 1),
    ],
)
def test_beta_and_mu_R0(rules, kind, t_nom, t_obs, beta, mu_R0):
    result = correction(one(t_obs, t_nom=t_nom), rules=rules, kind=kind)
    assert (result["beta"], result["mu_R0"]) == (beta, mu_R0)


@pytest.mark.parametrize(("times_limit", "beta"), [(0.9, 1), (1.25, 1.5), (1.6, 2)])
def test_beta_of_a_member_follows_its_slenderness(times_limit, beta):
    limit = 0.64 * math.sqrt(210_000 * 4 / 320)
    assert correction(one(0.73, b_p=times_limit * limit * 0.71, k_sigma=4), kind="member")["beta"] == approx(
        beta
    )


def test_a_wide_tolerance_lowers_the_design_thickness():
    assert correction(one(), tolerance=10)["mu_R"] == approx((95 / 90) ** 2)
    assert correction(one(), tolerance=2)["mu_R"] == approx(1)


@pytest.mark.parametrize(
    ("rules", "specimen", "failed"),
    [
        ("env", one(f_yb_obs=240), set()),
        ("env", one(f_yb_obs=400), set()),
        ("env", one(f_yb_obs=401), {"yield-range"}),
        ("en-2006", one(f_yb_obs=401), set()),
        ("env-fr", one(f_yb_obs=401), set()),
        ("en-2006", one(f_yb_obs=239), {"yield-range"}),
        ("env", one(0.7952), set()),
        ("env", one(0.796), {"thickness-range"}),
        ("en-2006", one(0.80), set()),
        ("en-2006", one(0.801), {"thickness-range"}),
        ("env-fr", one(0.801), {"thickness-range"}),
    ],
)
def test_ranges_fail_but_keep_the_specimen(rules, specimen, failed):
    result = evaluate(specimen, rules=rules)
    assert codes(result) == failed
    assert result.groups.n[0] == 1


@pytest.mark.parametrize(
    ("n", "k"),
    [
        (4, 2.63),
        (5, 2.33),
        (6, 2.18),
        (7, 2.09),
        (8, 2.0),
        (10, 1.92),
        (16, 1.824),
        (20, 1.76),
        (30, 1.73),
        (60, 1.685),
    ],
)
def test_k(n, k):
    results = [10 + i / 100 for i in range(n)]
    group = first_group(nominal_rows(results))
    assert group["k"] == approx(k)
    assert group["R_k"] == approx(statistics.mean(results) - k * statistics.stdev(results))


@pytest.mark.parametrize(
    ("modes", "eta_k", "french_eta_k"),
    [
        (["yielding"], 0.9, 1),
        (["gross-deformation"], 0.9, 1),
        (["local-buckling"], 0.8, 1),
        (["web-crippling"], 0.8, 1),
        (["overall-instability"], 0.7, 0.75),
        (["fastener"], 0.7, 0.75),
        ([""], 0.7, 0.75),
        (["yielding", "local-buckling"], 0.8, 1),
        (["yielding", ""], 0.7, 0.75),
    ],
)
def test_eta_k(modes, eta_k, french_eta_k):
    rows = [row | {"failure_mode": mode} for row, mode in zip(nominal_rows([10, 10]), modes, strict=False)]
    factor, french_factor = (0.9, 0.85) if len(modes) == 1 else (1, 0.9)
    assert first_group(rows)["R_k"] == approx(factor * eta_k * 10)
    assert first_group(rows, rules="env-fr")["R_k"] == approx(french_factor * french_eta_k * 10 * 0.96)


def test_two_results_may_be_ten_per_cent_from_their_mean_and_no_more():
    assert first_group(nominal_rows([9, 11]))["R_k"] == approx(7)
    result = evaluate(nominal_rows([8.99, 11.01]))
    group = result.to_dict()["groups"][0]
    assert codes(result) == {"small-sample-scatter"}
    assert [group[name] for name in ("s", "k", "R_k", "R_d")] == [None] * 4


def test_a_negative_characteristic_value_is_a_finding():
    result = evaluate(nominal_rows([1, 1.1, 9, 10]))
    assert codes(result) == {"no-characteristic-value"}
    assert result.groups.R_k[0] is None


def test_design_value():
    assert first_group(nominal_rows([10] * 4), gamma_m=1.25, gamma_sys=1.1)["R_d"] == approx(10 / 1.375)


def test_gamma_sys_must_be_agreed_for_other_than_sheeting():
    assert codes(evaluate(one(), kind="purlin"), "warning") == {"gamma-sys"}
    assert not codes(evaluate(one(), kind="purlin", gamma_sys=1.0), "warning")
    assert not codes(evaluate(one()), "warning")


def test_stiffness_is_corrected_for_thickness_alone_and_averaged():
    rows = [{"t_nom": 0.75, "t_obs": 0.781, "f_yb_obs": 380, "stiffness": value} for value in (1.0, 1.2)]
    group = first_group(rows, rules="env-fr")
    assert (group["R_k"], group["R_d"]) == approx((1.0, 1.0))


def test_stiffness_needs_agreement_and_outside_france_two_tests():
    assert codes(evaluate(nominal_rows([1, 1, 1, 1.2], column="stiffness"))) == {"small-sample-scatter"}
    assert codes(evaluate(nominal_rows([1], column="stiffness"))) == {"no-characteristic-value"}
    assert first_group(nominal_rows([1], column="stiffness"), rules="env-fr")["R_k"] == approx(0.95)


def test_groups_follow_the_set_up_in_the_order_of_the_file():
    rows = (
        nominal_rows([5], 1.0, span=900)
        + nominal_rows([4], span=900)
        + nominal_rows([3, 3.1], span=500)
        + nominal_rows([5.1], 1.0, span=900)
    )
    groups = evaluate(rows).groups
    assert list(zip(groups.t_nom, groups.n, strict=True)) == [(1.0, 2), (0.75, 1), (0.75, 2)]


def test_a_group_column_overrides_the_set_up():
    rows = (
        nominal_rows([3], span=900, group="A")
        + nominal_rows([3.1], span=950, group="A")
        + nominal_rows([3.2], span=900, group="B")
    )
    assert list(evaluate(rows).groups.n) == [2, 1]


def test_an_excluded_row_stays_in_the_report_and_leaves_the_statistics():
    rows = [
        *nominal_rows([10] * 4),
        *one(f_yb_obs=200, exclude="wrong coil"),
        {"t_nom": 0.75, "exclude": "aborted"},
    ]
    result = evaluate(rows)
    assert (result.groups.n[0], result.groups.R_k[0], result.failed) == (4, 10, False)
    assert list(result.specimens.exclude[4:]) == ["wrong coil", "aborted"]


def test_nothing_but_excluded_rows_fails():
    assert codes(evaluate(one(exclude="dropped"))) == {"no-characteristic-value"}


def test_identical_specimens_fail_and_are_both_counted():
    result = evaluate(one() * 2)
    assert codes(result) == {"duplicate-results"}
    assert result.groups.n[0] == 2


def test_mixed_modes_warn_in_a_group_and_fail_in_a_family():
    rows = nominal_rows([10, 10.1], failure_mode="yielding") + nominal_rows(
        [10.2, 10.3], failure_mode="fastener"
    )
    assert codes(evaluate(rows), "warning") == {"mixed-failure-modes"}
    assert codes(evaluate(rows, family="group-means")) == {"mixed-failure-modes"}


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (nominal_rows([1, 1.01, 1.02]), {"family": "group-means"}),
        (nominal_rows([1, 1.01, 1.02]) + nominal_rows([2], 1.0), {"family": "group-means"}),
        (
            [
                row
                for t, b in [(0.75, 60), (0.75, 100), (1, 60), (1, 100)]
                for row in nominal_rows([t + b / 99], t, bearing=b)
            ],
            {"family": "linear", "parameters": ["t", "bearing"]},
        ),
        (
            nominal_rows([1, 1.01, 1.02], bearing=60) + nominal_rows([2, 2.01, 2.02], 1.0, bearing=100),
            {"family": "power", "parameters": ["t", "bearing"]},
        ),
    ],
    ids=["three results", "a group of one", "one degree of freedom", "parameters that vary together"],
)
def test_a_family_that_is_too_small_has_no_values(rows, options):
    result = evaluate(rows, **options)
    assert codes(result) == {"family-too-small"}
    assert result.groups.R_k.isna().all()


def test_what_varies_must_be_a_parameter():
    rows = [row for t in (0.75, 1.0) for b in (60, 61) for row in nominal_rows([t, 1.01 * t], t, bearing=b)]
    assert codes(evaluate(rows, family="power")) == {"family-parameter-missing"}
    assert "family-parameter-missing" in codes(evaluate(rows, family="power", parameters=["bearing"]))
    assert not codes(evaluate(rows, family="power", parameters=["t", "bearing"]))


def test_linear_family_against_the_textbook_formulas():
    t = np.array([0.59, 0.59, 0.71, 0.71, 0.96, 0.96])
    R = np.array([2.0, 2.1, 2.9, 3.05, 4.9, 5.0])
    line = np.polyval(np.polyfit(t, R, 1), t)
    prediction = line * np.mean(R / line)
    s = np.std(R / prediction, ddof=1)
    h = 1 / 6 + (t - t.mean()) ** 2 / np.sum((t - t.mean()) ** 2)
    bound = prediction * (1 - stats.t.ppf(0.95, 4) * s * np.sqrt(5 / 4) * np.sqrt(1 + h))

    rows = [nominal_rows([result], round(core + 0.04, 2))[0] for core, result in zip(t, R, strict=True)]
    groups = evaluate(rows, family="linear").groups
    assert list(groups.R_m) == approx(prediction[::2])
    assert list(groups.s) == approx(s * prediction[::2])
    assert list(groups.R_k) == approx(prediction[::2] * (1 - 2.18 * s))
    assert list(groups.R_bound) == approx(bound[::2])


@pytest.mark.parametrize(("spread", "status"), [(0.01, "passed"), (0.03, "warning"), (0.05, "failed")])
def test_an_optimistic_family_warns_then_fails_and_strict_takes_the_bound(spread, status):
    # With n = 4, p = 2: R_k = 1 − 2.63 s and the bound is 1 − 2.92 · 1.5 s, where s = spread · √(4/3).
    rows = nominal_rows([1 - spread, 1 + spread]) + nominal_rows([2 - 2 * spread, 2 + 2 * spread], 1.0)
    assert "family-optimistic" in codes(evaluate(rows, family="group-means"), status)
    strict = evaluate(rows, family="group-means", strict=True)
    assert not strict.failed
    assert strict.groups.R_k[0] == approx(1 - 2.919986 * 1.5 * spread * math.sqrt(4 / 3))


def test_the_ten_per_cent_rule_does_not_apply_within_a_family():
    rows = nominal_rows([0.88, 1.12]) + nominal_rows([2 + n / 100 for n in range(10)], 1.0)
    result = evaluate(rows, family="group-means")
    assert "small-sample-scatter" not in codes(result)
    assert result.groups.R_k[0] > 0
