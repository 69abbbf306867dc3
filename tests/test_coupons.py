"""Tensile coupons. The records are synthetic."""

import numpy as np
import pytest
from pytest import approx

from support import run
from synthetic_curves import polyline, refusal_of, result_of, rows_of, warnings_of, write_lines, write_record

HEADINGS = ("Strain [mm/mm]", "Stress [MPa]")
# An upper yield point of 360, a transient down to 325, a plateau at 340, and 420 before necking.
SHARP = ((0, 0), (0.0018, 360), (0.0019, 325), (0.0021, 340), (0.02, 340), (0.15, 420), (0.25, 350))


def rounded():
    """Ramberg and Osgood's curve, whose R_p0.2 is 350 MPa by its definition, and then a neck."""
    stress = np.linspace(0, 450, 901)
    strain = stress / 205_000 + 0.002 * (stress / 350) ** 15
    return np.r_[strain, strain[-1] + np.linspace(0.001, 0.05, 50)], np.r_[stress, np.linspace(449, 400, 50)]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "coupon.csv"


def test_a_rounded_curve_has_a_proof_strength_and_no_yield_point(path):
    strain, stress = rounded()
    result = result_of("coupon", write_record(path, (strain + 0.004, stress), HEADINGS))
    assert (result["R_p02"], result["f_yb_obs"], result["R_m"], result["E"]) == approx(
        (350, 350, 450, 205_000), rel=1e-4
    )
    assert (result["R_eH"], result["R_eL"], result["findings"]) == (None, None, [])


def test_a_yield_point_counts_and_its_transient_does_not(path):
    result = result_of("coupon", write_record(path, polyline(SHARP), HEADINGS))
    assert [result[key] for key in ("R_eH", "R_eL", "R_p02", "R_m", "f_yb_obs")] == approx(
        [360, 340, 340, 420, 360]
    )


def test_a_yield_point_above_all_that_follows_is_not_the_tensile_strength(path):
    corners = ((0, 0), (0.003, 600), (0.0032, 570), (0.03, 570), (0.08, 590), (0.12, 500))
    result = result_of("coupon", write_record(path, polyline(corners), HEADINGS))
    assert (result["R_eH"], result["R_eL"], result["R_m"]) == approx((600, 570, 590))


def test_early_necking_noise_and_unloading_are_no_yield_point(path):
    strain, stress = rounded()
    noisy = stress + np.random.default_rng(3).normal(0, 1, len(stress))
    necking = polyline(((0, 0), (0.003, 600), (0.008, 650), (0.03, 500)))
    loop = polyline(((0, 0), (0.0015, 300), (0.006, 350), (0.005, 150), (0.006, 350), (0.1, 450), (0.2, 400)))
    for columns in ((strain, noisy), necking, loop):
        assert result_of("coupon", write_record(path, columns, HEADINGS))["R_eH"] is None


def test_a_spike_is_neither_yield_point_nor_tensile_strength(path):
    strain, stress = rounded()
    stress[690] = 600
    result = result_of("coupon", write_record(path, (strain, stress), HEADINGS))
    assert (result["R_eH"], result["R_m"]) == (None, 450)
    assert "line 692" in warnings_of(result)["spike"]


@pytest.mark.parametrize(
    "notes",
    [
        ["Area;15;mm^2", "Final area;7;mm^2", "Gauge length;80;mm"],
        ["Querschnitt [mm²]:;15", "Messlänge: 8 cm"],
        ["Épaisseur;0.75;mm", "Largeur;20;mm", "L0 = 80 mm"],
    ],
)
def test_area_and_gauge_length_come_from_the_notes(path, notes):
    strain, stress = polyline(SHARP)
    rows = rows_of(300 * strain, 80 * strain, 15 * stress, delimiter=";")
    write_lines(path, [*notes, "Traverse [mm];Extensometer [mm];Force [N]", *rows])
    result = result_of("coupon", path)
    assert (result["area"], result["gauge"], result["R_eH"], result["E"]) == approx((15, 80, 360, 200_000))
    overruled = result_of("coupon", path, "--area", 14.4)
    assert overruled["R_eH"] == approx(375)
    assert "the file gives 15 mm²" in warnings_of(overruled)["coupon-dimensions"]


def test_missing_and_implausible_dimensions_are_refused(path):
    strain, stress = polyline(SHARP)
    write_record(path, (80 * strain, 15 * stress), ("Extension [mm]", "Load [N]"))
    assert "--area" in refusal_of("coupon", path)
    assert "--gauge" in refusal_of("coupon", path, "--area", 15)
    assert "42 MPa is not plausible" in refusal_of("coupon", path, "--area", 150, "--gauge", 80)
    assert "elastic slope" in refusal_of("coupon", path, "--area", 15, "--gauge", 1)
    assert "option --area" in refusal_of("coupon", path, "--area", 0)
    assert "coupon-modulus" in warnings_of(result_of("coupon", path, "--area", 15, "--gauge", 25))


@pytest.mark.parametrize("scale", [1, 100, 1e6])
def test_a_strain_without_a_unit_is_told_by_the_modulus(path, scale):
    strain, stress = rounded()
    result = result_of("coupon", write_record(path, (scale * strain, stress), ("strain", "stress [MPa]")))
    assert result["R_p02"] == approx(350, rel=1e-4)
    assert "unit-assumed" in warnings_of(result)


def test_a_record_that_stops_early_or_has_no_strain_says_what_it_lacks(path):
    strain, stress = rounded()
    short = result_of("coupon", write_record(path, (strain[:600], stress[:600]), HEADINGS))
    assert (short["f_yb_obs"], set(warnings_of(short))) == (None, {"coupon-yield", "no-failure"})
    timed = result_of("coupon", write_record(path, (strain, stress), ("Time [s]", "Stress [MPa]")))
    assert (timed["R_m"], timed["R_p02"], set(warnings_of(timed))) == (450, None, {"coupon-yield"})


def test_text_and_plot(path):
    plot = path.with_suffix(".svg")
    outcome = run("coupon", write_record(path, polyline(SHARP), HEADINGS), "--plot", plot)
    assert "Upper yield strength R_eH 360.0 MPa" in " ".join(outcome.stdout.split())
    for label in ("R_eH 360 MPa", "R_eL 340 MPa", "R_m 420 MPa", "0.2 % offset, 200 GPa"):
        assert label in plot.read_text(encoding="utf-8")
