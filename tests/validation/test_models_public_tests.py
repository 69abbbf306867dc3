"""Two models against public tests.

Each prediction is checked against the clause, worked here on its own.
"""

import json
import math
import statistics

import pandas as pd
from pytest import approx

import loadspan
from documented import assert_documented
from support import shared_file

OPTIONS = {"rules": "en-2006", "family": "model"}


def assert_figures(title, outcome):
    model, groups, beside = outcome["model"], outcome["groups"], outcome["statistics"][0]["groups"]
    group = next(each for each in groups if each["n"])
    of_model = model["mean"] / group["R_m"]
    figures = [model["n"], model["out_of_range"], model["mean"], 100 * model["V"]]
    assert_documented("models", title, [*figures, group["R_k"] * of_model, beside[0]["R_k"] * of_model])


def formula_5_18(row):
    t, k = row.t, row.fy / 228
    web, bearing = (row.D - t) / t, row.n / t
    at_end = (1.33 - 0.33 * k) * min(1, max(0.5, 1.15 - 0.15 * row.r / t))
    inside = (1.22 - 0.22 * k) * min(1, 1.06 - 0.06 * row.r / t)
    assert bearing <= 60
    factor = {
        "EOF": at_end * (5.92 - web / 132) * (1 + 0.01 * bearing),
        "IOF": inside * (14.7 - web / 49.5) * (1 + 0.007 * bearing),
        "ETF": at_end * (6.66 - web / 64) * (1 + 0.01 * bearing),
        "ITF": inside * (21 - web / 16.3) * (1 + 0.0013 * bearing),
    }
    return factor[row.loading_condition] * t**2 * row.fy / 1e3


def test_plain_channels_of_young_and_hancock():
    tests = pd.read_csv(shared_file("data/web-crippling/Young_Hancock_2001.csv"))
    tests["exclude"] = tests.t.gt(100).map({True: "t and D lack their decimal point", False: ""})
    columns = {"specimen": "specimen_name", "h": "D", "s_s": "n", "f_yb": "fy", "F_max": "Pt"}
    options = {**OPTIONS, "model": "web-crippling", "columns": columns | {"loading": "loading_condition"}}
    for title, rows in [("all", tests), *tests.groupby("loading_condition")]:
        outcome = loadspan.evaluate(rows, **options).to_dict()
        ratios = [row.Pt / formula_5_18(row) for row in rows.itertuples() if not row.exclude]
        assert [each["ratio"] for each in outcome["model"]["specimens"] if each["ratio"]] == approx(ratios)
        assert outcome["model"]["V"] == approx(statistics.stdev(ratios) / statistics.fmean(ratios))
        assert_figures(title, outcome)
    # The ENV calculates members up to 4 mm.
    in_env = loadspan.evaluate(tests, **options | {"rules": "env"}).to_dict()
    assert in_env["model"]["out_of_range"] == tests.t.between(4, 100).sum()
    assert_figures("env", in_env)


def test_screwed_joints_of_tao_and_moen():
    """The first ply is the one under the head, and the result is the greatest load."""
    rows = []
    for path in sorted(shared_file("data/screw-shear").glob("*.json")):
        source = json.loads(path.read_text())
        (t, t_1), f_u = source["ply"]["thickness"], source["ply"]["ultimate_stress"][0]
        d = source["fastener"]["details"][0]["major thread diameter"]
        rows.append(
            {
                "specimen": path.stem,
                "d": d,
                "t": t,
                "t_1": t_1,
                "f_u": f_u,
                "F_max [N]": max(source["test"]["force"]),
            }
        )
    outcome = loadspan.evaluate(pd.DataFrame(rows), **OPTIONS, model="screw-shear").to_dict()
    ratios = [
        row["F_max [N]"] / (3.2 * math.sqrt(row["t"] ** 3 * row["d"]) * row["f_u"])
        for row in rows
        if row["t"] == row["t_1"]
    ]
    assert outcome["model"]["mean"] == approx(statistics.fmean(ratios))
    assert_figures("screws", outcome)
