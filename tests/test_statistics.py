"""The reviewer's checks, Annex D, and maxima and means. The made-up data is synthetic."""

import json
import math
import statistics
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import loadspan
from loadspan.evaluation import significance
from support import ROOT, codes, evaluate, named, nominal_rows, run, shared_file, write_csv

REVIEW = {"outlier", "normality", "pooling", "residual-trend", "repeated-results"}
FIVE = [10.0, 11.5, 8.6, 12.1, 9.3]  # V = 14 %


def normal_scores(n, mean=3.0, V=0.03):
    """The most ordinary sample there is, shuffled."""
    scores = np.random.default_rng(n).permutation(stats.norm.ppf((np.arange(n) + 0.5) / n))
    return [round(float(mean * (1 + V * z)), 4) for z in scores]


def warned(rows, **options):
    found = evaluate(rows, **options).findings
    return {each.code: each for each in found if each.status == "warning" and each.code in REVIEW}


def further(rows, **options):
    (method,) = evaluate(rows, **options).to_dict()["statistics"]
    return method["groups"]


def test_the_tests_of_significance_agree_with_scipy_and_statsmodels():
    from statsmodels.stats.diagnostic import normal_ad

    random = np.random.default_rng(1)
    samples = [random.normal(1 + n / 100, n / 100, n) for n in (3, 5, 9)]
    x, y = random.normal(size=(2, 12))
    variances = np.array([each.var(ddof=1) for each in samples])
    pairs = [
        (significance.bartlett(variances, np.array([3.0, 5, 9])), stats.bartlett(*samples)),
        (significance.equal_means(samples), stats.f_oneway(*samples)),
        (significance.correlation(x, y, 10), stats.pearsonr(x, y)),
    ]
    for skew in np.linspace(0.01, 1.5, 12):
        skewed = np.exp(skew * np.array(normal_scores(20, V=0.33)))
        pairs.append((significance.anderson_darling(skewed), normal_ad(skewed)))
    for ours, theirs in pairs:
        assert (ours.statistic, ours.p) == approx(tuple(theirs))


def test_grubbs_on_the_uranium_example_of_the_nist_handbook():
    values = np.array([199.31, 199.53, 200.19, 200.82, 201.92, 201.95, 202.18, 245.57])
    position, outcome = significance.grubbs(values)
    assert (position, outcome.statistic) == (7, approx(2.4687, abs=1e-4))


def test_an_outlier_is_named_and_stays_in_the_statistics():
    rows = nominal_rows([3.0, 3.05, 2.95, 3.02, 2.98, 2.1])
    finding = warned(rows)["outlier"]
    assert "S6 (line 7)" in finding.message
    assert "30.0 % below" in finding.message
    outcome = evaluate(rows)
    assert (outcome.failed, outcome.to_dict()["groups"][0]["n"]) == (False, 6)


def test_a_significant_but_small_deviation_is_no_outlier():
    assert not warned(nominal_rows([3.000, 3.001, 3.002, 2.999, 3.06]))


@pytest.mark.parametrize("family", ["group-means", "power", "linear"])
def test_an_outlier_in_a_family_of_small_groups(family):
    sizes = {0.75: [3.0, 3.04, 2.97], 0.88: [3.95, 3.1, 4.02], 1.0: [4.9, 4.95, 4.86], 1.25: [7.0, 6.93, 7.1]}
    rows = [row for t_nom, results in sizes.items() for row in nominal_rows(results, t_nom)]
    assert warned(rows, family=family)["outlier"].subjects[0] == "S5"


def test_two_kinds_of_specimen_are_not_normal_and_their_column_is_named():
    rows = nominal_rows(normal_scores(10, 3.0, 0.01), coil="A") + nominal_rows(
        normal_scores(9, 3.6, 0.01), coil="B"
    )
    found = warned(rows)
    assert set(found) == {"normality", "pooling"}
    assert "coil: 'A' averages 16.7 % less than 'B'" in found["pooling"].message


def test_among_many_results_only_a_departure_that_lowers_the_fractile_warns():
    skewed = np.exp(0.15 * stats.norm.ppf((np.arange(1000) + 0.5) / 1000))
    assert "normality" not in warned(nominal_rows(skewed))
    assert "normality" in warned(nominal_rows(2.5 - skewed))


def test_unlike_scatter_warns_only_where_it_is_pooled():
    rows = nominal_rows(normal_scores(6, 3, 0.01)) + nominal_rows(normal_scores(6, 4, 0.1), 0.88)
    assert warned(rows, family="group-means")["pooling"].subjects == ("t_nom 0.88",)
    assert not warned(rows)


def test_a_line_through_a_curve_shows_as_lack_of_fit_and_as_a_bow():
    rows = [
        row
        for t_nom in (0.63, 0.75, 1.0, 1.25, 1.5)
        for row in nominal_rows(normal_scores(3, 6 * (t_nom - 0.04) ** 1.6, 0.01), t_nom)
    ]
    found = warned(rows, family="linear")
    assert "lack of fit" in found["pooling"].message
    assert "curve with t" in found["residual-trend"].message
    assert not warned(rows, family="power")


def test_a_trend_with_a_column_of_the_users_own_goes_once_it_is_a_parameter():
    noise = iter(normal_scores(12, 1, 0.01))
    rows = [
        row
        for t_nom in (0.75, 1.0)
        for depth in range(100, 220, 20)
        for row in nominal_rows([t_nom**2 * depth**-0.3 * 20 * next(noise)], t_nom, depth=depth)
    ]
    assert "fall with depth" in warned(rows, family="power")["residual-trend"].message
    assert not warned(rows, family="power", parameters=["t", "depth"])


@pytest.mark.parametrize("column", ["F_max", "F_max [kip]"])
def test_loads_entered_twice_are_found_in_any_unit(column):
    twice = [load for load in (31.07, 32.41, 30.22, 35.53, 31.58) for _ in "ab"]
    finding = warned(nominal_rows(twice, column=column))["repeated-results"]
    assert finding.message.startswith("5 pairs")
    assert len(finding.subjects) == 10


def test_ties_that_coarse_readings_explain_do_not_warn():
    assert not warned(nominal_rows([3.0, 3.0, 3.1, 3.1, 2.9, 3.0, 3.2, 2.9]))


def test_young_and_hancock_have_a_typing_error_and_loads_entered_twice(tmp_path):
    source = shared_file("data/web-crippling/Young_Hancock_2001.csv")
    columns = {"specimen": "specimen_name", "t_nom": "t", "t_obs": "t", "F_max": "Pt", "bearing": "n"}
    options = {"rules": "en-2006", "kind": "member", "f_yb": 450, "coating": 0, "columns": columns}
    with pytest.raises(loadspan.InputError, match="line 45, column t_obs: 599 mm is not plausible") as raised:
        loadspan.evaluate(source, **options)
    assert {fault.line for fault in raised.value.faults} == {45, None}
    assert "rows that repeat the F_max of the row above, such as IOF75N40-a and IOF75N40-b" in str(
        raised.value
    )

    corrected = tmp_path / "corrected.csv"
    corrected.write_text(source.read_text().replace(",599.00,", ",5.99,"))
    outcome = loadspan.evaluate(corrected, **options)
    (finding,) = (each for each in outcome.findings if each.code == "repeated-results")
    channels = {name for name in outcome.specimens["specimen"] if name[-2:] in ("-a", "-b")}
    assert (finding.status, len(channels), len(outcome.specimens)) == ("warning", 48, 74)
    assert channels <= set(finding.subjects)


def test_real_girts_raise_no_warning_although_three_loads_repeat():
    path = shared_file("data/girt-uplift/z10.csv")
    outcome = loadspan.evaluate(path, rules="en-2006", kind="member", f_yb="55 ksi", coating=0)
    assert codes(outcome, "passed") >= {"outlier", "normality", "repeated-results"}
    assert not codes(outcome, "warning") & REVIEW


@pytest.mark.parametrize("family", ["none", "group-means"])
def test_the_example_files_raise_no_warning(family):
    files = sorted((ROOT / "data/sheeting").glob("*-down.csv")) + sorted(
        (ROOT / "data/sheeting").glob("*-up.csv")
    )
    assert files
    for path in files:
        outcome = loadspan.evaluate(path, rules="en-2006", kind="sheeting", f_yb=320, family=family)
        assert not codes(outcome, "warning") & REVIEW


def test_a_check_with_too_few_results_says_so():
    assert codes(evaluate(nominal_rows([3.0, 3.1])), "not-run") == {"outlier", "normality"}


def test_a_plain_evaluation_loads_neither_pandas_nor_scipy_stats(tmp_path):
    path = write_csv(tmp_path / "tests.csv", named(nominal_rows(normal_scores(16))))
    script = (
        "import sys, loadspan; loadspan.evaluate(sys.argv[1], rules='env', kind='sheeting', f_yb=320).to_dict();"
        "print({'pandas', 'scipy.stats'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, path], text=True).strip() == "set()"


def test_annex_d_with_v_unknown():
    """With the printed factors for n = 5: 2.33 and 7.85."""
    logs = [math.log(each) for each in FIVE]
    m_y, s_y = statistics.fmean(logs), statistics.stdev(logs)
    (group,) = further(nominal_rows(FIVE), annex_d="log-normal", gamma_sys=1.2)
    assert (group["R_k"], group["R_d"], group["gamma_M"]) == approx(
        (math.exp(m_y - 2.33 * s_y), math.exp(m_y - 7.85 * s_y) / 1.2, math.exp(5.52 * s_y)), rel=2e-3
    )
    (group,) = further(nominal_rows(FIVE), annex_d="normal")
    assert group["R_k"] == approx(10.3 - 2.33 * statistics.stdev(FIVE), rel=2e-3)
    assert (group["R_d"], group["gamma_M"]) == (None, None)  # 7.85 V is above 1


def test_annex_d_takes_an_unknown_v_as_a_tenth_at_least():
    (group,) = further(nominal_rows(normal_scores(10, 3, 0.01)), annex_d="normal")
    assert (group["R_k"], group["R_d"]) == approx((3 * (1 - 0.192), 3 * (1 - 0.451)), rel=1e-3)


def test_annex_d_with_v_known_serves_a_single_test_but_gives_no_gamma():
    (group,) = further(nominal_rows([10.0]), annex_d="normal", v_known=0.05)
    assert (group["R_k"], group["R_d"]) == approx((10 * (1 - 2.31 * 0.05), 10 * (1 - 4.36 * 0.05)), rel=1e-3)
    assert group["gamma_M"] is None
    (group,) = further(nominal_rows([10.0]), annex_d="log-normal", v_known=0.05)
    assert group["R_k"] == approx(10 * math.exp(-2.31 * 0.05), rel=1e-3)


def test_annex_d_warns_of_a_known_v_that_the_results_belie_and_changes_no_value():
    outcome = evaluate(nominal_rows(FIVE), annex_d="normal", v_known=0.02)
    assert any("significantly more than the 2 %" in each.message for each in outcome.findings)
    assert outcome.to_dict()["groups"] == evaluate(nominal_rows(FIVE)).to_dict()["groups"]


@pytest.mark.parametrize(("n", "k_n", "k_d"), [(8, 2.00, 5.07), (100, None, None)])
def test_annex_d8(n, k_n, k_d):
    thin, thick = normal_scores(n // 2, 3, 0.04), normal_scores(n // 2, 5, 0.06)
    r_e, r_t = np.array(thin + thick), np.repeat([np.mean(thin), np.mean(thick)], n // 2)
    b = (r_e * r_t).sum() / (r_t**2).sum()
    V_delta2 = math.exp(np.log(r_e / (b * r_t)).var(ddof=1)) - 1
    Q_rt, Q_delta, Q = (math.log(V2 + 1) ** 0.5 for V2 in (0.0064, V_delta2, (V_delta2 + 1) * 1.0064 - 1))
    r_k, r_d = (
        b * r_t[-1] * math.exp(-k_inf * Q_rt**2 / Q - (k or k_inf) * Q_delta**2 / Q - Q**2 / 2)
        for k_inf, k in ((1.64, k_n), (3.04, k_d))
    )
    rows = nominal_rows(thin) + nominal_rows(thick, 0.88)
    group = further(rows, family="group-means", annex_d="model", v_rt=0.08)[1]
    assert (group["R_k"], group["R_d"], group["gamma_M"]) == approx((r_k, r_d, r_k / r_d), rel=5e-4)


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (nominal_rows([3.0, 3.1]), {"annex_d": "normal"}),
        (nominal_rows(FIVE), {"annex_d": "model", "v_rt": 0.05}),
        (nominal_rows([3.0, 3.1, 3.0, 3.05], column="stiffness"), {"annex_d": "normal"}),
    ],
)
def test_annex_d_says_when_it_cannot_run(rows, options):
    assert "annex-d" in codes(evaluate(rows, **options), "not-run")


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        (nominal_rows(FIVE), {}, 10.3 + 2.33 * statistics.stdev(FIVE)),
        (nominal_rows([3.0, 3.2], failure_mode="yielding"), {}, 3.1 / 0.9),
        (nominal_rows([3.0], failure_mode="local-buckling"), {}, 3.0 / (0.9 * 0.8)),
        (nominal_rows([3.0, 4.0]), {}, None),
        (nominal_rows([3.0, 3.2], column="stiffness"), {}, 3.1),
        (nominal_rows([3.0], column="stiffness"), {"rules": "env-fr"}, 1.05 * 3.0),
    ],
)
def test_characteristic_maxima(rows, options, expected):
    assert further(rows, characteristic=["maximum"], **options)[0]["R_k_sup"] == approx(expected)


def test_a_characteristic_mean_has_its_confidence_limits():
    (group,) = further(nominal_rows(FIVE), characteristic=["mean"])
    low, high = stats.ttest_1samp(FIVE, 0).confidence_interval(0.90)
    assert (group["R_mean"], group["R_mean_inf"], group["R_mean_sup"]) == approx((10.3, low, high))


@pytest.fixture
def command(tmp_path):
    path = write_csv(tmp_path / "tests.csv", named(nominal_rows(FIVE)))
    return lambda *more: run("evaluate", path, "--rules", "env", "--kind", "sheeting", "--f-yb", "320", *more)


def test_the_command_prints_what_is_asked_for(command):
    asked = ("--annex-d", "log-normal", "--characteristic", "maximum,mean")
    methods = json.loads(command(*asked, "--json").stdout)["statistics"]
    assert [each["method"] for each in methods] == ["annex-d-log-normal", "maximum", "mean"]
    assert "X_k = exp(m_y − k_n · s_y)" in command(*asked, "--steps").stdout
    assert json.loads(command("--json").stdout)["statistics"] == []


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (("--annex-d", "lognormal"), "did you mean 'log-normal'?"),
        (("--annex-d", "model"), "option --v-rt: is required"),
        (("--v-known", "0.1"), "option --v-known: belongs to"),
        (("--annex-d", "normal", "--v-known", "10"), "option --v-known: should be less than or equal to 0.5"),
        (("--characteristic", "max"), "option --characteristic: unknown value 'max'"),
    ],
)
def test_bad_options(command, options, expected):
    result = command(*options)
    assert result.exit_code == 2
    assert expected in result.stderr
