"""Whatever is done to a file, it is read or refused. The files are synthetic, and the damage is seeded."""

import io
import math
import random
import re
from contextlib import suppress

import ezdxf
import pytest

from loadspan.building.cases import calculate_cases
from loadspan.building.curves import read_coupon, read_curve
from loadspan.building.series import evaluate_series
from loadspan.core.errors import InputError
from loadspan.core.units import parse_amount
from loadspan.intake import columns
from loadspan.intake.curves import names
from loadspan.intake.dxf import read_dxf
from loadspan.intake.grid import NOTHING_STATED, read_grid
from loadspan.intake.rotations import read_rotation
from loadspan.project.curve_settings import CurveSettings
from loadspan.project.lines import key_lines
from loadspan.project.loading import load_project
from support import ROOT, series, write_project

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

PIECES = [
    *',;\t"\n\r.-e09[](){}=#/ \0²θ',
    *("", "0", "-1", "nan", "inf", "1e308", "1e-308", "1e-8", "1e11", "9" * 400, "1,234", "mean", "[kN]"),
]


def damaged(text, count, seed=0):
    """Copies with a few words or numbers replaced, and lines dropped or doubled."""
    chance = random.Random(seed)
    for _ in range(count):
        copy = text
        for _ in range(chance.randint(1, 3)):
            pattern = chance.choice([r"[\d.]+", r"[\d.]+", r"\w+", r"(?s).", r".*\n"])
            if places := list(re.finditer(pattern, copy)):
                at, other = chance.choice(places), chance.choice(places)[0]
                piece = chance.choice([chance.choice(PIECES), other, at[0] + chance.choice(PIECES)])
                copy = copy[: at.start()] + piece + copy[at.end() :]
        yield copy


def assert_read_or_refused(path, text, read, count):
    """The file is sound as it is."""
    path.write_text(text, encoding="utf-8")
    assert read()
    for copy in damaged(text, count):
        path.write_text(copy, encoding="utf-8")
        with suppress(InputError):
            assert read()


def test_a_drawing(tmp_path):
    drawing, text = ezdxf.new("R12"), io.StringIO()
    space = drawing.modelspace()
    space.add_polyline2d([(0, 0, 0), (30, 0, 0.4), (40, 10, 0), (40, 30, 0)], format="xyb")
    space.add_arc((50, 30), 10, 90, 180)
    space.add_line((50, 40), (90, 40))
    drawing.write(text)
    entities = text.getvalue()[text.getvalue().index("  0\nSECTION\n  2\nENTITIES") :]
    header = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n"
    path = tmp_path / "a.dxf"
    assert_read_or_refused(path, header + entities, lambda: read_dxf(path, None), 100)


def test_a_file_of_cases(tmp_path):
    path = tmp_path / "a.csv"
    text = "case,d,class,t [mm],f_u,e_1\na,12,8.8,2,420,30\nb,16,4.6,2.5,390,40\nTotal,28,,,,\n"
    assert_read_or_refused(path, text, lambda: calculate_cases("bolt-shear", path, "env", NOTHING_STATED), 50)


def test_a_moment_rotation_file(tmp_path):
    path = tmp_path / "a.csv"
    text = "theta;M\nmrad;kNm\n0;2,5\n20;2,0\n100;1,2\n"
    assert_read_or_refused(path, text, lambda: read_rotation(path), 60)


@pytest.mark.parametrize("example", ["sheeting", "purlins", "approval"])
def test_a_project_file(tmp_path, example):
    path, text = tmp_path / "project.toml", (ROOT / "data" / example / "project.toml").read_text("utf-8")
    assert_read_or_refused(path, re.sub("#.*", "", text), lambda: load_project(path), 30)


HELD = {"F_test": 40, "hold_minutes": 60, "deflection": 30, "residual": 3}
TESTS = {
    "single-span": {"F_max": 9, "F_dead": 0.2, "span": 3000, "stiffness": 0.2, "deflection": 70},
    "double-span": {"F_max": 10, "R_middle": 6, "span": 3000, "bearing": 60},
    "internal-support": {"M_max": 2, "span": 600, "bearing": 60},
    "end-support": {"F_max": 9, "span": 900, "bearing": 40, "load_distance": 200, "overhang": 50},
    "bending": {"F_max": 9, "span": 3000, "load_distance": 1100, "height": 150, "stiffness": 0.2},
    "stub-column": {"F_max": 50, "length": 600, "A_g": 300, "b_p": 150, "k_sigma": 4, "i_min": 30},
    "member-buckling": {"F_max": 30, "length": 2000, "A_eff": 200, "slenderness": 1},
    "tension": {"F_y": 99, "A_g": 300},
    "torsional-restraint": {"F_lateral": 0.02, "length": 1000, "height": 150, "h_d": 150, "e": 30},
    "fastener-shear": {"F_max": 3, "fasteners": 2, "f_u_obs": 450},
    "prototype-failure": {"F_max": 9, "span": 3000, "deflection": 70},
    "acceptance": {"G_self": 2, "G_other": 10, "Q": 20, **HELD, "deflection_2": 30, "residual_2": 1},
    "strength": {"F_Sd": 30, **HELD},
    "calibration": {"F_max": 9, "F_model": 8, "stiffness": 0.2, "stiffness_model": 0.3},
}


@pytest.mark.parametrize("test", TESTS)
def test_the_specimen_file_of_a_series(tmp_path, test):
    rows = [
        {"t_nom": 0.75, "t_obs": 0.72, "f_yb_obs": 340 + n, **TESTS[test], "exclude": reason}
        for n, reason in enumerate(["", "", "Slipped"])
    ]
    source = load_project(write_project(tmp_path, product={"kind": "member"}, series=[series(test, rows)]))
    path = tmp_path / "1.csv"
    assert_read_or_refused(path, path.read_text("utf-8"), lambda: evaluate_series(source, 0), 10)


def test_headings_and_amounts():
    for text in ("F_max in kN", "Moment (kN·m/m)", "Flèche à mi-portée / mm", "55.5 ksi"):
        for copy in damaged(text, 150):
            assert len(columns.parse_heading(copy).name) <= 200 >= len(names.parse_heading(copy).name)
            with suppress(ValueError):
                assert not math.isnan(parse_amount(copy, "stress"))


def test_a_key_is_found_below_long_runs_of_spaces():
    gap = " " * 100_000
    assert key_lines(f"{gap}#\n[{gap}#\n[ a ]\n b . c  = 1\n") == {("a",): 3, ("a", "b", "c"): 4}


def test_empty_columns_beyond_the_limit_are_dropped(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("specimen,t_nom" + "," * 50_000 + "\na,1\n", encoding="utf-8")
    assert len(read_grid(path).header.cells) == 1000


def test_a_coupons_area_is_found_among_notes_with_many_empty_cells(tmp_path):
    path, gap = tmp_path / "a.csv", "," * 250
    readings = "".join(f"{n / 10},{min(n, 8)}\n" for n in range(20))
    path.write_text(f"Operator{gap}x\nArea [mm2]{gap}20\nTime [s],Load [kN]\n{readings}", encoding="utf-8")
    assert read_coupon(path, CurveSettings()).R_m == 400


@pytest.mark.parametrize(
    ("further", "rows", "cause"),
    [
        (0, "1,2" + "," * 1000 + "\n", "line 5: more than 1000 columns"),
        (998, "1,2\n" * 150_000, "150 million cells"),
    ],
    ids=["columns", "cells"],
)
def test_the_size_of_a_curve_is_limited(tmp_path, further, rows, cause):
    path = tmp_path / "a.csv"
    path.write_text("Travel [mm],Load [kN]" + ",x" * further + "\n0,0\n1,1\n2,3\n" + rows, encoding="utf-8")
    with pytest.raises(InputError, match=cause):
        read_curve(path, CurveSettings())


def test_a_range_of_spans_with_a_whole_number_beyond_any_float(tmp_path):
    with pytest.raises(InputError, match="three positive numbers"):
        load_project(write_project(tmp_path, table={"spans_m": {"from": 1, "to": 10**400, "step": 1}}))


@pytest.mark.parametrize("note", ["Area,20,25", "Area,1e-308"])
def test_a_note_without_one_possible_area_gives_none(tmp_path, note):
    path, readings = tmp_path / "a.csv", "".join(f"{n / 10},{min(n, 8)}\n" for n in range(20))
    path.write_text(f"{note}\nTime [s],Load [kN]\n{readings}", encoding="utf-8")
    with pytest.raises(InputError, match="gives no value for the coupon's cross-section"):
        read_coupon(path, CurveSettings())
