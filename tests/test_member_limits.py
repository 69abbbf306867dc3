"""Members at the edges of the rules: unusual outlines, and the ranges of single formulas."""

import math

import pytest
from pytest import approx

from members import C200, EVEN_C, HAT, PLAIN_C, section_of, steps
from support import Analysis, run

T, F_Y, E = 1.96, 350, 210_000


def polyline(points, **keys):
    return {"shape": "polyline", "radius": 3, "points": points} | keys


def channel(lip):
    return [[72, lip], [72, 0], [0, 0], [0, 198], [72, 198], [72, 198 - lip]]


def on_its_back(points):
    """What was on top is on the right."""
    return [[z, -y] for y, z in points]


def forces_of(folder, shape, flags=(), **forces):
    return section_of(folder, shape | {"forces": [{"name": "A", **forces}]}, flags=flags)


def test_a_lip_too_small_to_count_gains_nothing_by_being_drawn_as_a_hats_flange(tmp_path):
    section = section_of(tmp_path, polyline(on_its_back(channel(8)), radius=0, corners="sharp"))
    web, flange = (b / T / (28.4 * math.sqrt(235 / F_Y * k)) for b, k in ((198, 4), (72, 0.43)))
    widths = 198 * (web - 0.22) / web**2 + 2 * 72 * (flange - 0.188) / flange**2
    assert section["A_eff"] == approx(T * widths)


def test_bending_about_z_buckles_sideways_where_that_is_the_major_axis(tmp_path):
    span = {"length_m": 6, "diagram": "uniform-load"}
    upright = forces_of(tmp_path, polyline(channel(20)), M_y=3, **span)["forces"][0]
    lying = forces_of(tmp_path, polyline(on_its_back(channel(20))), M_z=3, **span)["forces"][0]
    assert steps(lying["trace"], "M_cr,z") == approx(steps(upright["trace"], "M_cr"))
    check = "lateral-torsional buckling"
    assert lying["checks"][check] == approx(upright["checks"][check], rel=0.02)
    assert lying["checks"]["N+M"] < 0.3 < 1 < lying["checks"][check]

    forces_of(tmp_path, polyline(on_its_back(channel(20))), M_z=3)
    assert "Buckling is not checked" in " ".join(run("section", tmp_path).stdout.split())


@pytest.mark.parametrize(("V", "l_a"), [(0, 10), (2, 100), (2.4, 100), (2.5, 55), (4, 10)])
def test_unequal_shears_shorten_a_hats_bearing(tmp_path, V, l_a):
    ratio = forces_of(tmp_path, HAT, F=4, V=V, bearing=100)["forces"][0]["checks"]["F"]
    web = 0.115 * T**2 * math.sqrt(F_Y * E) * (1 - 0.1 * math.sqrt(3 / T)) * 3.4
    assert ratio == approx(4e3 / (2 * web * (0.5 + math.sqrt(0.02 * l_a / T))))


def test_a_sloping_flange_lowers_the_resistance_to_a_transverse_force(tmp_path):
    rise = 60 * math.tan(math.radians(25))
    level, sloping = (
        section_of(tmp_path, polyline([[60, 0], [0, 0], [0, 180], [60, 180 + z]]))["down"] for z in (0, rise)
    )
    for name in ("R_end", "R_support"):
        assert sloping[name] / level[name] == approx(0.7 + 0.3 * (65 / 90) ** 2)


@pytest.mark.parametrize(
    ("shape", "product", "words", "lost"),
    [
        (polyline([[80, 0], [0, 0], [0, 198], [80, 198], [84, 174], [88, 162]]), {}, "second fold", "M_span"),
        (C200 | {"lip": 70, "lip_angle": 10}, {}, "c/b of the top flange", "M_span"),
        (polyline([[-50, 0], [0, 0], [100, 120], [45, 100]]), {}, "between web and flange", "R_end"),
        (C200, {"grade": None, "f_yb": 950}, "f_yb is 950", "R_end"),
    ],
)
def test_a_shape_beyond_a_formula_says_so(tmp_path, shape, product, words, lost):
    section = section_of(tmp_path, shape, product=product)
    assert any(words in message for message in section["failed"])
    assert section["down"][lost] is None


@pytest.mark.parametrize(
    ("holes", "t_nom", "words"),
    [
        ({"d": 14, "edge": 20}, 2.0, "edge/d"),
        ({"d": 14, "edge": 21, "count": 2, "gauge": 41}, 2.0, "gauge/d"),
        ({"d": 5, "edge": 21}, 2.0, "at least 6"),
        ({"d": 14, "edge": 21}, 1.25, "at least 1.25"),
    ],
)
def test_bolts_outside_table_8_4_give_no_tension_resistance(tmp_path, holes, t_nom, words):
    shape = C200 | {"top": 66, "bolt_holes": holes, "forces": [{"name": "A", "N": -1}]}
    section = section_of(tmp_path, shape, t_nom)
    assert (section["resistances"]["N_t"], section["forces"]) == (None, [])
    assert words in section["failed"][0]
    assert section["resistances"]["N_c"] > 0


def test_a_channel_whose_axes_turn_has_no_lateral_torsional_resistance(tmp_path):
    wide = PLAIN_C | {"height": 100, "top": 90, "bottom": 90}
    sets = [{"name": "column", "N": 5, "length_m": 2}, {"name": "beam", "M_y": 1, "length_m": 2}]
    sets[1]["diagram"] = "constant"
    section = section_of(tmp_path, wide | {"forces": sets}, rules="env")
    assert (section["resistances"]["M_b_down"], section["resistances"]["M_b_up"]) == (None, None)
    assert "turns the principal axes" in section["failed"][0]
    assert [each["name"] for each in section["forces"]] == ["column"]
    assert run("build", tmp_path, "--no-pdf").exit_code == 1
    assert "turns the principal axes" in (tmp_path / "reports/results.json").read_text(encoding="utf-8")
    assert section_of(tmp_path, wide, rules="env-fr")["resistances"]["M_b_down"] > 0


def test_the_en_phases_the_average_yield_strength_in_for_compression(tmp_path):
    shape = PLAIN_C | {"height": 120, "top": 36, "bottom": 36, "forming": "rolled", "corners": "sharp"}
    en, env = (section_of(tmp_path, shape, 4.0, rules=rules) for rules in ("en-2006", "env"))
    share = 116 / 3.96 / (28.4 * math.sqrt(235 / F_Y) * 2) / 0.673
    f_y = F_Y + (en["f_ya"] - F_Y) * 4 * (1 - share)
    assert F_Y < f_y < en["f_ya"]
    assert en["resistances"]["N_c"] == approx(en["A_g"] * f_y / 1e3)
    assert env["resistances"]["N_c"] == approx(env["A_g"] * env["f_ya"] / 1100)


def test_shear_lag_counts_on_a_short_length(tmp_path):
    section = forces_of(tmp_path, EVEN_C, ("--span", 0.5), M_y=1, length_m=0.5, diagram="uniform-load")
    (k_s,), checks = steps(section["trace"]["M_b_down"], "k_s"), section["forces"][0]["checks"]
    assert 1 / (1 + 6.4 * (72 / 500) ** 2) < k_s < 0.99  # the web does not lag
    assert checks["N+M"] == approx(1 / (k_s * section["down"]["M_span"]))
    assert checks["lateral-torsional buckling"] == approx(1 / section["resistances"]["M_b_down"])


@pytest.mark.parametrize(
    ("section", "fails"),
    [
        ({"shape": "polyline", "radius": 3, "points": [[50, 0], [0, 0], [0, 120], [50, 120]]}, True),
        (EVEN_C | {"lip_angle": 30}, True),
        (EVEN_C, False),
        (HAT, False),
    ],
)
def test_crippling_without_lips_fails_however_the_section_is_given(tmp_path, section, fails):
    analysis = Analysis(
        tmp_path, product={"kind": "member", "thicknesses": [3.0]}, section=section, rules="env-fr"
    )
    failed = [each.message for each in analysis.findings if each.status == "failed"]
    assert ["without lips" in message for message in failed] == [True] * fails
    assert analysis.cell()["q_uls"] > 0


def test_an_outline_of_very_many_walls_is_refused(tmp_path):
    stairs = [[(i + 1) // 2 * 10, i // 2 * 10] for i in range(500)]
    section = section_of(tmp_path, {"shape": "polyline", "radius": 1, "points": stairs})
    assert "more than 20 webs, flanges and lips" in section["failed"][0]
