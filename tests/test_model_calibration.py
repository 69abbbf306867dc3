"""`evaluate --family model --model NAME`. The tests are synthetic."""

import math
import statistics

import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import loadspan
from model_cases import SHEET
from support import named, run, write_csv

RATIOS = [1.10, 1.25, 1.18, 1.02, 1.31, 1.15]
OPTIONS = {"rules": "env", "family": "model", "model": "screw-shear"}
FLAGS = ("--rules", "env", "--family", "model", "--model")


def bearing(d, t, f_u):
    return 3.2 * math.sqrt(t / d) * d * t * f_u / 1e3


def screws():
    sizes = [(4.2 + 0.6 * (n % 2), 0.72 + 0.01 * n, 400 + 5 * n) for n in range(6)]
    return [
        {
            "t_nom": 0.75,
            "t_obs": t,
            "t_1": t,
            "d": d,
            "f_u": f_u,
            "f_u_nom": 390,
            "F_max": ratio * bearing(d, t, f_u),
        }
        for ratio, (d, t, f_u) in zip(RATIOS, sizes, strict=True)
    ]


def evaluated(rows, **options):
    return loadspan.evaluate(pd.DataFrame(named(rows)), **OPTIONS | options).to_dict()


def test_ratios_use_the_measured_values_and_R_k_the_nominal_ones():
    outcome, mean, s = evaluated(screws()), statistics.fmean(RATIOS), statistics.stdev(RATIOS)
    assert [each["ratio"] for each in outcome["model"]["specimens"]] == approx(RATIOS)
    assert (outcome["model"]["mean"], outcome["model"]["V"]) == approx((mean, s / mean))
    R_k = [bearing(d, 0.71, 390) * (mean - 2.18 * s) for d in (4.2, 4.8)]
    assert [group["R_k"] for group in outcome["groups"]] == approx(R_k)
    assert outcome["groups"][0]["R_d"] == approx(R_k[0] / 1.25)


@pytest.mark.parametrize("options", [{}, {"v_rt": 0.08}, {"annex_d": "model"}])
def test_D8_stands_beside_it(options):
    rows = [row | {"group": "one"} for row in screws()]  # the diameter varies within the group
    r_e = [row["F_max"] for row in rows]
    r_t = [test / ratio for test, ratio in zip(r_e, RATIOS, strict=True)]
    b = sum(e * t for e, t in zip(r_e, r_t, strict=True)) / sum(t * t for t in r_t)
    V_rt = options.get("v_rt", round(math.hypot(1.5 * 0.05, 0.07), 3))
    Q_rt, Q_delta = math.sqrt(math.log1p(V_rt**2)), statistics.stdev(map(math.log, RATIOS))
    Q, k_n = math.hypot(Q_rt, Q_delta), stats.t.ppf(0.95, 5) * math.sqrt(7 / 6)
    R_k = b * bearing(4.2, 0.71, 390) * math.exp(-(1.64 * Q_rt**2 + k_n * Q_delta**2) / Q - Q**2 / 2)
    assert evaluated(rows, **options)["statistics"][0]["groups"][0]["R_k"] == approx(R_k)


def test_without_a_nominal_f_u_it_goes_down_with_the_yield_strength():
    rows = [{name: value for name, value in row.items() if name != "f_u_nom"} for row in screws()]
    as_measured = evaluated(rows)
    lowered = evaluated([row | {"f_yb_obs": 400} for row in rows], f_yb=320)
    assert lowered["groups"][0]["R_k"] == approx(0.8 * as_measured["groups"][0]["R_k"])
    assert any("as measured" in each["message"] for each in as_measured["findings"])


def test_a_specimen_out_of_range_is_left_out_and_fails_a_finding():
    rows = screws()
    outcome = evaluated([*rows, rows[0] | {"d": 9}, rows[0] | {"t_obs": 599, "exclude": "typing error"}])
    assert (outcome["model"]["n"], outcome["model"]["out_of_range"]) == (6, 1)
    assert outcome["groups"][0]["R_k"] == evaluated(rows)["groups"][0]["R_k"]
    assert [each["subjects"] for each in outcome["findings"] if each["status"] == "failed"] == [["S7"]]


@pytest.mark.parametrize("rows", [screws()[:3], [row | {"d": 9} for row in screws()]])
def test_too_few_tests_give_no_value_but_a_sheet(tmp_path, rows):
    outcome = evaluated(rows, report=tmp_path / "sheet.html")
    assert not any(group["R_k"] for group in outcome["groups"]) and (tmp_path / "sheet.html").exists()


def test_another_result_of_a_model_in_its_own_unit():
    rows = [SHEET | {"R_obs": 6.696 * ratio} for ratio in RATIOS]
    outcome = evaluated(rows, model="sheeting:R_end_Rd")
    assert outcome["model"]["mean"] == approx(statistics.fmean(RATIOS), rel=1e-3)
    with pytest.raises(loadspan.InputError, match="kN/m"):
        evaluated([SHEET | {"F_max": ratio} for ratio in RATIOS], model="sheeting:R_end_Rd")


def test_a_heading_may_be_the_symbol():
    rows = [{"b_p": 100, "t": 1, "f_yb": 320, "ψ": -1, "R_obs": ratio} for ratio in RATIOS]
    outcome = evaluated(rows, model="plate-width:k_sigma")
    assert outcome["model"]["mean"] == approx(statistics.fmean(RATIOS) / 23.9, rel=2e-3)


def test_the_command_prints_the_ratios_and_draws_the_plots(tmp_path):
    file, sheet = write_csv(tmp_path / "tests.csv", screws()), tmp_path / "sheet.html"
    outcome = run("evaluate", file, *FLAGS, "screw-shear", "--report", sheet)
    assert f"n = 6, mean {statistics.fmean(RATIOS):.3f}" in outcome.stdout and "Annex D8" in outcome.stdout
    page = sheet.read_text(encoding="utf-8")
    assert all(
        f'alt="{each}"' in page
        for each in ("Test against prediction", "The ratio against d", "The ratio against t")
    )


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ((*FLAGS, "screw"), "unknown model"),
        ((*FLAGS, "screw-shear:F_x"), "unknown result"),
        ((*FLAGS, "bolt-shear"), "column class: this column is missing"),
        ((*FLAGS, "screw-shear", "--v-known", "0.1"), "option --v-known"),
        (("--rules", "env", "--model", "screw-shear"), "go together"),
        (("--rules", "env", "--f-yb", "320"), "option --kind: is required"),
        (("--rules", "env", "--f-yb", "320", "--kind", "member", "--report", "a.pdf"), "needs --model"),
    ],
)
def test_bad_options(tmp_path, flags, cause):
    outcome = run("evaluate", write_csv(tmp_path / "tests.csv", screws()), *flags)
    assert outcome.exit_code == 2 and cause in outcome.stderr
