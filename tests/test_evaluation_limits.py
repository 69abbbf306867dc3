"""Annex A.6 on either side of its limits. The results are synthetic, and the expected values follow the clauses."""

import math
import statistics

import pandas as pd
import pytest
from pytest import approx

import loadspan
from support import T40, codes, evaluate, first_group, named, nominal_rows, series

T_95 = {2: 2.919986, 3: 2.353363, 4: 2.131847}  # Student's quantile, by degrees of freedom


def mu_R(kind="sheeting", **columns):
    row = {"t_nom": 0.75, "t_obs": 0.71, "f_yb_obs": 320, "R_obs": 10} | columns
    return first_group([row], kind=kind)["specimens"][0]["mu_R"]


def test_a_stronger_steel_lowers_the_result():
    assert mu_R(f_yb_obs=384) == approx(1.2)
    assert mu_R(f_yb_obs=384, failure_mode="local-buckling") == approx(math.sqrt(1.2))


@pytest.mark.parametrize("known", [{"b_p": 10}, {"k_sigma": 4}])
def test_beta_of_a_thick_member_is_2_unless_both_its_width_and_k_sigma_are_known(known):
    assert mu_R("member", t_obs=0.781, **known) == approx(1.1**2)


def test_the_ten_per_cent_hold_below_the_mean_too():
    result = evaluate(nominal_rows([8.9, 10.5, 10.6]))
    assert (codes(result), result.groups.R_k[0]) == ({"small-sample-scatter"}, None)


def test_scattered_stiffnesses_have_no_value():
    assert first_group(nominal_rows([0.89, 1.11], column="stiffness"))["R_k"] is None


@pytest.mark.parametrize(
    ("shortfall", "status"), [(0.049, "passed"), (0.051, "warning"), (0.099, "warning"), (0.101, "failed")]
)
def test_a_family_warns_from_five_per_cent_and_fails_from_ten(shortfall, status):
    # Two pairs: 1 − shortfall = (1 − 1.5 t s) / (1 − 2.63 s), and s is √(4/3) times the spread.
    spread = shortfall / (1.5 * T_95[2] - 2.63 * (1 - shortfall)) / math.sqrt(4 / 3)
    rows = nominal_rows([1 - spread, 1 + spread]) + nominal_rows([2 - 2 * spread, 2 + 2 * spread], 1.0)
    findings = evaluate(rows, family="group-means").findings
    assert {each.status for each in findings if each.code == "family-optimistic"} == {status}


def test_a_family_that_scatters_to_below_zero_has_no_values():
    result = evaluate(nominal_rows([1, 3]) + nominal_rows([2, 6], 1.0), family="group-means")
    assert codes(result) == {"no-characteristic-value"}
    assert result.groups.R_k.isna().all()


def along(x, results, **columns):
    return [row | {"x": each} for row, each in zip(nominal_rows(results, **columns), x, strict=True)]


def test_a_groups_least_favourable_specimen_stands_for_it():
    # The residuals have no mean and no trend, so the line is 10 + x.
    x, results = [0, 0, 1, 1, 4, 4], [9.9, 10.1, 10.8, 11.2, 13.9, 14.1]
    s = statistics.stdev(R / (10 + each) for R, each in zip(results, x, strict=True))
    h = 1 / 6 + (4 - 5 / 3) ** 2 / (34 - 6 * (5 / 3) ** 2)
    group = first_group(along(x, results), family="linear", parameters=["x"], strict=True)
    assert group["R_k"] == approx(10 * (1 - T_95[4] * s * math.sqrt(5 / 4) * math.sqrt(1 + h)))


def test_a_line_through_four_single_tests_has_two_degrees_of_freedom():
    rows = [
        nominal_rows([result], t_nom)[0]
        for t_nom, result in [(0.54, 4.9), (0.64, 6.1), (0.74, 7.1), (0.84, 7.9)]
    ]
    outcome = evaluate(rows, family="linear").to_dict()
    assert (outcome["family"]["p"], len(outcome["groups"])) == (2, 4)
    ratios = [4.9 / 5, 6.1 / 6, 7.1 / 7, 7.9 / 8]
    assert outcome["groups"][0]["R_k"] == approx(
        5 * (statistics.fmean(ratios) - 2.63 * statistics.stdev(ratios))
    )


def test_two_parameters_need_five_results_however_they_are_grouped():
    rows = [row | {"y": y} for row, y in zip(along([1, 1, 2, 2], [3, 4, 5, 6.1]), [1, 2, 1, 2], strict=True)]
    assert codes(evaluate(rows, family="linear", parameters=["x", "y"])) == {"family-too-small"}


@pytest.mark.parametrize(
    ("family", "x", "results"),
    [("power", [0, 0, 1, 1], [1, 1.01, 2, 2.01]), ("linear", [0, 1, 2, 3], [0.1, 0.2, 0.3, 9])],
)
def test_an_expression_that_is_not_positive_throughout_fails(family, x, results):
    result = evaluate(along(x, results), family=family, parameters=["x"]).to_dict()
    assert "no-characteristic-value" in {
        each["code"] for each in result["findings"] if each["status"] == "failed"
    }
    assert (result["family"], result["groups"][0]["R_k"]) == (None, None)


def test_a_familys_one_mode_passes_only_if_every_specimen_states_it():
    def status(modes):
        rows = [row | {"failure_mode": mode} for row, mode in zip(nominal_rows([10] * 4), modes, strict=True)]
        findings = evaluate(rows, family="group-means").findings
        return [each.status for each in findings if each.code == "mixed-failure-modes"]

    assert status(["yielding"] * 4) == ["passed"]
    assert status(["yielding"] * 3 + [""]) == ["not-run"]


def test_a_calibrated_model_has_one_fitted_coefficient():
    ratios, F_b = [1.0, 1.1, 1.2, 1.3], 3.2 * math.sqrt(0.71 / 4.8) * 4.8 * 0.71 * 390 / 1e3
    screw = {"t_nom": 0.75, "t_obs": 0.71, "t_1": 0.71, "d": 4.8, "f_u": 390, "f_u_nom": 390}
    tests = pd.DataFrame(named([screw | {"F_max": ratio * F_b} for ratio in ratios]))
    result = loadspan.evaluate(tests, rules="env", family="model", model="screw-shear", strict=True)
    assert result.groups.R_k[0] == approx(
        F_b * (1.15 - T_95[3] * statistics.stdev(ratios) * math.sqrt(1 + 1 / 4))
    )


def test_a_group_takes_its_thickness_from_a_specimen_that_counts():
    rows = nominal_rows([9], 0.63, group="A", exclude="wrong coil") + nominal_rows([10] * 4, group="A")
    assert first_group(rows)["t_nom"] == 0.75


def test_a_group_has_one_nominal_thickness_and_bearings_within_two_per_cent():
    def pair(t_nom=0.75, bearing=100):
        return nominal_rows([10], bearing=100, group="A") + nominal_rows(
            [11], t_nom, bearing=bearing, group="A"
        )

    assert first_group(pair(bearing=102))["n"] == 2
    for unlike in (pair(t_nom=0.76), pair(bearing=103)):
        with pytest.raises(loadspan.InputError):
            evaluate(unlike)


def test_the_spans_tested_are_those_of_the_specimens_that_count_if_any_does(analyse):
    rows = nominal_rows([3] * 4, span=3000, group="A") + nominal_rows(
        [3], span=4000, group="A", exclude="slipped"
    )
    rows += nominal_rows([3], span=5000, group="B", exclude="slipped")
    tested = analyse(series=[series("single-span", rows)]).content.tested
    assert [each.spans for each in tested] == [(3000,) * 4, (5000,)]


def test_a_group_without_a_value_lowers_the_calculation_as_one_test_of_its_lowest_result(analyse):
    tests = [series("single-span", nominal_rows([2, 3], 0.88, failure_mode="local-buckling"))]
    (group,) = analyse(product={"thicknesses": [0.88]}, series=tests).content.tested
    assert (group.R_k, group.R_floor) == (None, approx(0.9 * 0.8 * 2000))


def test_a_stiffness_takes_neither_the_model_of_its_family_nor_a_partial_factor(analyse):
    rows = nominal_rows([10] * 4, column="F_max", span=2000, width=1000, stiffness=0.4)
    tests = [
        series("single-span", [row | {"f_yb_obs": row["f_yb_obs"] + 60} for row in rows], family="model")
    ]
    I = analyse(rules="env", section=T40, series=tests).capacity("I_eff")["R_d"]
    assert approx(5 * 400 * 2000**3 / (384 * 210_000)) == I


@pytest.mark.parametrize(("t_obs", "expected"), [(0.755, 0.755 / 0.71 / 0.96), (0.756, (0.756 / 0.71) ** 2)])
def test_the_french_band_ends_at_1_06_times_the_nominal_thickness(t_obs, expected):
    row = {"t_nom": 0.75, "t_obs": t_obs, "f_yb_obs": 320, "R_obs": 10}
    assert first_group([row], rules="env-fr")["specimens"][0]["mu_R"] == approx(expected)


def test_a_power_law_is_fitted_on_logarithms():
    # Each pair has the geometric mean 3 x², and the ratios 1.02 and 1 / 1.02.
    x, ratios = [1, 1, 2, 2, 5, 5], [1.02, 1 / 1.02] * 3
    rows = along(x, [3 * each**2 * ratio for each, ratio in zip(x, ratios, strict=True)])
    outcome, mean = evaluate(rows, family="power", parameters=["x"]).to_dict(), statistics.fmean(ratios)
    assert outcome["family"]["coefficients"] == approx({"constant": 3 * mean, "x": 2})
    assert outcome["groups"][0]["R_k"] == approx(3 * (mean - 2.18 * statistics.stdev(ratios)))
