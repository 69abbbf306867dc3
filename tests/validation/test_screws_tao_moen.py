"""Screwed lap joints of Tao, Chatterjee, Cole and Moen (2016), from their load–slip curves.

The nominal values are ours: the measured thickness and strengths of the thinner ply, so that μ_R = 1.
"""

import json
import statistics

import numpy as np
import pytest
from pytest import approx

from support import series, shared_file


@pytest.mark.parametrize("slip_limit", [None, 3])
@pytest.mark.parametrize("plies", ["3333", "4343", "5433"])
def test_each_series_gives_the_value_of_three_tests(analyse, tmp_path, plies, slip_limit):
    rows, loads = [], {}
    for path in sorted(shared_file("data/screw-shear").glob(f"Tao_2016_{plies}-*.json")):
        source = json.loads(path.read_text())
        ply, F, slip = (
            source["ply"],
            np.array(source["test"]["force"]),
            np.array(source["test"]["displacement"]),
        )
        t, f_y, f_u = (ply[name][1] for name in ("thickness", "yield_stress", "ultimate_stress"))
        d = source["fastener"]["details"][0]["major thread diameter"]
        curve = tmp_path / f"{path.stem}.csv"
        np.savetxt(curve, np.c_[slip, F], "%.5f", ",", header="Displacement [mm],Force [N]", comments="")
        rows.append(
            {
                "t_nom": t,
                "t_obs": t,
                "f_yb_obs": f_y,
                "f_u_obs": f_u,
                "diameter": d,
                "fasteners": 1,
                "curve": curve.name,
            }
        )
        loads.setdefault(d, []).append(F[slip <= (slip_limit or np.inf)].max() / 1e3)
    product = {"kind": "member", "grade": None, "f_yb": f_y, "f_u": f_u, "coating": 0, "thicknesses": [t]}
    analysis = analyse(
        product=product, tables=[], series=[series("fastener-shear", rows, None, slip_limit=slip_limit)]
    )

    for group, expected in zip(analysis.json["series"][0]["groups"], loads.values(), strict=True):
        # The load at the limit lies between two readings.
        tolerance = 0.01 if slip_limit else 1e-6
        assert [each["R_obs"] for each in group["specimens"]] == approx(expected, rel=tolerance)
        mean = statistics.fmean(expected)
        is_regular = max(abs(each / mean - 1) for each in expected) <= 0.1
        assert group["R_k"] == (approx(0.7 * mean, rel=tolerance) if is_regular else None)
