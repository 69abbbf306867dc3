"""Fisher's 27 uplift tests (1996) against 10.1. docs/validation.md has the assumptions; -s prints each ratio."""

import csv
import statistics

import pytest

from documented import assert_documented
from loadspan.resistance import restraint
from purlins import SHEETING, purlin
from support import shared_file

INCH, FOOT, KSI, KIP_FOOT = 25.4, 304.8, 6.894757, 1.355818e6
PANEL = SHEETING | {"t": 0.457, "rib_spacing": 304.8, "fastened_flange": 120}


def specimens():
    with shared_file("data/purlin-uplift/fisher-1996.csv").open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def predicted(folder, row, rules):
    """The moment at the measured thickness and strength, with no partial factor."""
    flange, t = INCH * float(row["flange [in]"]), round(INCH * float(row["t_obs [in]"]), 4)
    section = {
        "shape": f"lipped-{row['shape'].lower()}",
        **{"height": INCH * float(row["depth [in]"]), "top": flange, "bottom": flange, "cleats": True},
        **{"lip": INCH * float(row["lip [in]"]), "lip_angle": float(row["lip_angle [deg]"]), "radius": 2 * t},
    }
    L = FOOT * float(row["span [ft]"])
    analysis = purlin(
        folder,
        {"spans_m": [L / 1e3]},
        rules=rules,
        product={"grade": None, "f_yb": KSI * float(row["f_yb_obs [ksi]"]), "coating": 0, "thicknesses": [t]},
        factors={"gamma_M0": 1.0, "gamma_M1": 1.0},
        section=section,
        sheeting=PANEL,
        declared=[],
    )
    q = analysis.cell()["q_uls"]
    return q and q * L**2 / 8


def test_the_panel_as_it_was_is_outside_the_formulas(tmp_path):
    assert predicted(tmp_path, specimens()[0], "env") is None


BY_SCREWS = 130 * 1000 / 304.8


@pytest.mark.parametrize(
    ("row_name", "rules", "share"),
    [("env", "env", 1), ("en-2006", "en-2006", 1), ("half", "env", 0.5), ("twice", "env", 2)],
)
def test_the_comparison_is_as_documented(tmp_path, monkeypatch, row_name, rules, share):
    monkeypatch.setattr(restraint, "connection_stiffness", lambda *_: share * BY_SCREWS)
    rows = specimens()
    ratios = [KIP_FOOT * float(row["M_max [kip-ft]"]) / predicted(tmp_path, row, rules) for row in rows]
    assert len(ratios) == 27
    print(", ".join(f"{row['specimen']}: {ratio:.2f}" for ratio, row in zip(ratios, rows, strict=True)))
    mean = statistics.mean(ratios)
    by_shape = [
        statistics.mean(ratio for ratio, row in zip(ratios, rows, strict=True) if row["shape"] == shape)
        for shape in "ZC"
    ]
    figures = [mean, statistics.stdev(ratios) / mean, min(ratios), max(ratios), *by_shape]
    assert_documented("purlins", row_name, figures)
