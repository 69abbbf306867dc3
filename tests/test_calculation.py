"""The calculated resistances beyond the reference cases: rule sets, options and ranges."""

import json
import math

import pytest
from pytest import approx

from support import T40, T120, codes, run, write_project

STOCKY = T40 | {"pitch": 100, "top": 25, "bottom": 25}


@pytest.fixture
def section(tmp_path):
    def calculate(shape, t_nom=0.75, bearing=60, **settings):
        project = write_project(tmp_path, section=shape, product={"thicknesses": [t_nom]}, **settings)
        result = run("section", project, "--bearing", bearing, "--json")
        report = json.loads(result.stdout)
        failed = [each for each in report["findings"] if each["status"] == "failed"]
        assert result.exit_code == (1 if failed else 0)
        return report["sections"][0] | report["sections"][0]["down"] | {"failed": failed}

    return calculate


@pytest.mark.parametrize(
    ("rules", "M", "V", "R"), [("env", 1.3, 1.3, 1.3), ("env-fr", 1.3, 1.3, 1.3), ("en-2006", 1.1, 1.1, 1.3)]
)
def test_which_partial_factor(section, rules, M, V, R):
    values = section(T40, rules=rules, factors={"gamma_M0": 1.1, "gamma_M1": 1.3})
    assert (values["M_span"], values["V"], values["R_end"]) == approx(
        (2.390 / M, 46.29 / V, 6.696 / R), rel=3e-4
    )


def test_french_factors_drop_only_when_the_conditions_are_stated(section):
    assert section(T40, rules="env-fr")["M_span"] == approx(2.390 / 1.1, rel=3e-4)
    assert section(T40, rules="env-fr", factors={"french_conditions_met": True})["M_span"] == approx(
        2.390, rel=3e-4
    )


@pytest.mark.parametrize(("rules", "f_v"), [("env", 320 / math.sqrt(3)), ("en-2006", 0.58 * 320)])
def test_a_stocky_sheet_yields(section, rules, f_v):
    values = section(STOCKY, 1.54, rules=rules, factors={"gamma_M0": 1.0, "gamma_M1": 1.2})
    assert values["M_span"] == approx(values["I_y"] / 20 * 320 / 1e6)
    assert values["I_eff"] == approx(values["I_y"])
    assert values["V"] == approx(20 * 40 * 1.5 * f_v / 1e3)


def test_cleats_raise_the_shear_of_a_slender_web(section):
    phi = math.atan2(120, 55)
    s_w = math.hypot(120, 55) - 2 * 6.355 * (math.tan(phi / 2) - math.sin(phi / 2))
    lambda_w = 0.346 * s_w / 0.71 * math.sqrt(320 / 210_000)
    assert section(T120 | {"cleats": True})["V"] == approx(2 * 120 * 0.71 * 0.48 * 320 / lambda_w / 300)


def test_the_en_counts_a_bearing_up_to_200_mm(section):
    def ratio(rules):
        return (
            section(T40, bearing=300, rules=rules)["R_support"]
            / section(T40, bearing=200, rules=rules)["R_support"]
        )

    assert ratio("en-2006") == 1
    assert ratio("env") == approx((0.5 + math.sqrt(6 / 0.71)) / (0.5 + math.sqrt(4 / 0.71)))


def test_iterating_the_web_against_a_model_of_fibres(section):
    # A sharp-cornered rib with upright webs is simple enough to iterate by hand.
    t, h, f = 0.71, 120, 320
    slenderness = 100 / t / (28.4 * math.sqrt(235 / f) * 2)
    flange, s_0 = 100 * (1 - 0.22 / slenderness) / slenderness, 0.95 * t * math.sqrt(210_000 / f)
    e_c = h / 2
    for _ in range(100):
        strips = [(0, s_0), (e_c - 1.5 * s_0, h)]
        area = flange + 100 + 2 * sum(b - a for a, b in strips)
        e_c = (100 * h + sum(b**2 - a**2 for a, b in strips)) / area
    I = t * (100 * h**2 + 2 * sum(b**3 - a**3 for a, b in strips) / 3 - area * e_c**2)
    shape = {
        "shape": "trapezoid",
        "height": h,
        "pitch": 200,
        "top": 100,
        "bottom": 100,
        "radius": 0,
        "iterate_web": True,
    }
    # The model has a bend of radius t/2 at each corner, which takes out 0.3 % of the steel.
    assert section(shape)["M_span"] == approx(I * f / e_c / 200 / 1e3, rel=5e-3)


@pytest.mark.parametrize(
    ("shape", "t_nom", "rules", "name", "moment_remains"),
    [
        (T40, 0.53, "env", "thickness", False),
        (T40, 0.48, "en-2006", "thickness", False),
        (T40 | {"pitch": 230}, 0.75, "env", "slope", False),
        (T40 | {"top": 360, "pitch": 490}, 0.75, "env", "b/t", False),
        (T120 | {"height": 360}, 0.75, "env", "h/t", False),
        (T40 | {"radius": 19}, 0.75, "en-2006", "r/t", False),
        (T40 | {"radius": 7.2}, 0.75, "env", "r/t", True),
        (T120 | {"height": 135}, 0.75, "env", "h_w/t", True),
    ],
)
def test_outside_a_range_there_is_a_finding_and_no_value(section, shape, t_nom, rules, name, moment_remains):
    values = section(shape, t_nom, rules=rules)
    assert values["failed"][0]["code"] == "out-of-range"
    assert name in values["failed"][0]["message"]
    assert (values["R_end"], values["R_support"]) == (None, None)
    assert (values["M_span"] is not None) == moment_remains
    assert values["A_g"] > 0


def test_on_a_limit_is_inside_it(section):
    assert not section(T40 | {"radius": 7.1, "pitch": 220})["failed"]
    assert not section(T40, 0.54, rules="env")["failed"]
    assert not section(T40, 0.49, rules="env-fr")["failed"]


def test_own_weight_is_of_the_coated_sheet(section):
    assert section(T40)["g"] == approx(847.5e-6 * 0.75 / 0.71 * 78.5, rel=1e-4)


def test_a_steel_outside_table_3_1_is_noted(analyse):
    assert "steel-not-listed" in codes(analyse(section=T40, product={"grade": "S550GD"}), "warning")
    assert not codes(analyse(section=T40, product={"grade": None, "f_yb": 320, "f_u": 384}), "warning")
