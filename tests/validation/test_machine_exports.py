"""Real exports against the values that their laboratories give. The data's origin is in ../shared/data."""

import csv
import json

import numpy as np
import pytest
from pytest import approx

from documented import assert_documented
from loadspan.building.curves import read_coupon, read_curve
from loadspan.project.curve_settings import CurveSettings
from support import shared_file
from synthetic_curves import result_of, write_record

KSI = 6.894757


# The greatest value in each file's load column, its rows of numbers, and the channels an engineer would take.
@pytest.mark.parametrize(
    ("name", "F_max", "points", "load", "displacement"),
    [
        ("bam/Zx1.csv", 61.99374, 1488, "Load [kN]", "Crosshead separation [mm]"),
        ("catman/DD11_7_1.ASC", 7.145, 1290, "Kraft [N]", "Standardwegaufnehmer [mm]"),
        ("instron/Specimen_RawData_2.csv", 40.54, 240, "Load [N]", "Extension [mm]"),
        ("mts/specimen.dat", 354.12192, 455, "Ch 1 Kraft [kN]", "Ch 1 Weg [mm]"),
        ("zwick/Allong 1.TRA", 2.44302, 2184, "Force standard [N]", "Course standard [mm]"),
        ("zwick/mDB1pct.TRA", 3.70859, 3415, "Standard force [N]", "Standard travel [mm]"),
    ],
)
def test_each_machines_export_is_read_without_settings(name, F_max, points, load, displacement):
    result = result_of("curve", shared_file(f"data/machine-exports/{name}"))
    assert (result["F_max"], result["points"]) == approx((F_max, points))
    assert result["channels"] == {"load": load, "displacement": [displacement], "settlement": []}


@pytest.mark.parametrize("name", ["Zx1", "Zx2", "Zy1", "Zd2"])
def test_bam_s355_within_one_percent(name):
    with shared_file("data/machine-exports/bam/S355_data.csv").open(encoding="utf-8") as stream:
        (bam,) = (row for row in csv.DictReader(stream, delimiter=";") if row["testpiece"] == name)
    result = result_of("coupon", shared_file(f"data/machine-exports/bam/{name}.csv"), "--area", bam["S0"])
    ours = [result["R_p02"], result["R_eH"], result["R_m"], result["E"] / 1e3]
    assert ours == approx([float(bam[key]) for key in ("Rp0,2", "ReH", "Rm", "E")], rel=0.01)
    theirs = [float(bam[key]) for key in ("Rp0,2", "ReH", "Rm")]
    assert_documented("bam", name, [each for pair in zip(ours[:3], theirs, strict=True) for each in pair])


def test_ding_423_sheet_steel_coupons(tmp_path):
    errors = []
    for each in json.loads(shared_file("data/coupons/all-data.json").read_text(encoding="utf-8")):
        path = write_record(
            tmp_path / "c.csv", np.transpose(each["engCurve"]), ("Strain [mm/mm]", "Stress [ksi]")
        )
        coupon = read_coupon(path, CurveSettings())
        errors.append((coupon.R_p02 / KSI / each["Fy"] - 1, coupon.R_m / KSI / each["Fu"] - 1))
    proof, tensile = np.abs(np.transpose(errors))
    for symbol, error in (("R_p0.2", proof), ("R_m", tensile)):
        counts = [(error <= limit / 100).sum() for limit in (1, 2, 5)]
        assert_documented("ding", symbol, [*counts, 100 * np.median(error), 100 * error.max()])
    assert len(errors) == 423
    assert tensile.max() < 0.01
    assert np.median(proof) < 0.01
    assert np.quantile(proof, 0.95) < 0.05


def test_tao_2016_jagged_curves_keep_their_peaks(tmp_path):
    files = sorted(shared_file("data/screw-shear").glob("*.json"))
    assert len(files) == 27
    for file in files:
        test = json.loads(file.read_text(encoding="utf-8"))["test"]
        path = write_record(
            tmp_path / "c.csv", (test["displacement"], test["force"]), ("Slip [mm]", "Force [N]")
        )
        assert read_curve(path, CurveSettings()).F_max == approx(max(test["force"])), file.name
