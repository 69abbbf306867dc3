"""The command `calc`, whatever the model. The cases are synthetic."""

import math
import re

import numpy as np
import openpyxl
import pytest
from pypdf import PdfReader
from pytest import approx

import model_cases as cases
from loadspan.building.cases import calculate_cases
from loadspan.intake.grid import NOTHING_STATED
from loadspan.resistance.models import all_models
from model_cases import printed
from support import run, write_csv

CLEAN = "d,t_w,f_y,a\n700,5,355,\n700,3.5,355,1190\n"
FORCES = {"F_v_Sd": 1, "F_t_Sd": 1}
EXAMPLES = {
    "screw-shear": cases.SCREW | {"t": 1, "t_1": 1.5, "A_net": 20, **FORCES},
    "screw-tension": cases.SCREW_IN_TENSION | {"position": "pair", **FORCES},
    "screw-combined": cases.SCREW_IN_TENSION | FORCES,
    "rivet-shear": cases.SCREW,
    "rivet-tension": {"d": 4.8, "F_p_Rd": 0.6},
    "pin-shear": cases.PIN,
    "pin-tension": cases.PIN | {"d_w": 15},
    "bolt-shear": cases.BOLT | {"A_net": 70, "d_0": 13, "e_2": 30},
    "bolt-tension": cases.BOLT,
    "bolt-combined": cases.BOLT | FORCES,
    "spot-weld": cases.SPOT | {"t_1": 3},
    "fillet-weld": cases.FILLET | {"L_w_e": 40},
    "arc-spot-weld": cases.ARC_SPOT | {"d_w": 31},
    "splice": cases.SPLICE,
    "diaphragm": cases.PANEL | {"V_other_Rd": 30},
    "tray-diaphragm": cases.TRAYS,
    "plate-buckling": {"b": 100, "t": 1, "a": 150, "sigma": 30, "tau": 20},
    "web-crippling": cases.CHANNEL,
    "rib-crippling": cases.RIB | {"beta_V": 0.25},
    "plate-width": {"b_p": 100, "t": 1, "f_yb": 320},
    "girder-shear": cases.GIRDER | {"a": 1190, "b_s": 60, "t_s": 6, "b_f": 400},
}


def calc_text(tmp_path, text, *options, model="girder-shear", encoding="utf-8"):
    (path := tmp_path / "cases.csv").write_text(text, encoding=encoding)
    return run("calc", model, path, *options)


def worked_out(numbers):
    """A step's printed numbers, as Python reads them."""
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", re.sub(r"√([\d.]+)", r"√(\1)", numbers))
    for sign, python in {
        "·": "*",
        "−": "-",
        "²": "**2",
        "³": "**3",
        "^": "**",
        ";": ",",
        "√": "sqrt",
    }.items():
        text = text.replace(sign, python)
    names = {
        "π": math.pi,
        "arctan": lambda x: math.degrees(math.atan(x)),
        **vars(math),
        "degree": math.pi / 180,
    }
    return eval(text.replace("°", "*degree"), names)


@pytest.mark.parametrize("rules", ["env", "en-2006"])
@pytest.mark.parametrize("model", EXAMPLES)
def test_every_printed_formula_gives_its_printed_result(tmp_path, model, rules):
    calculated = calculate_cases(
        model, write_csv(tmp_path / "a.csv", [EXAMPLES[model]]), rules, NOTHING_STATED
    )
    steps = [step for step in calculated.cases.trace_of(0) if step.numbers and "from" not in step.numbers]
    assert steps and not calculated.out_of_range.any()
    for step in steps:
        assert worked_out(step.numbers) == approx(step.value, rel=1e-3, abs=1e-9), step.symbol


@pytest.mark.parametrize("model", EXAMPLES)
def test_cases_do_not_touch_each_other_and_none_gives_an_impossible_result(tmp_path, model):
    random, example = np.random.default_rng(7), EXAMPLES[model]
    scaled = [name for name, value in example.items() if not isinstance(value, str) and name[0] != "f"]
    rows = [
        example | {name: round(example[name] * random.choice([0.4, 1, 1, 1, 3]), 2) for name in scaled}
        for _ in range(60)
    ]
    together = printed(run("calc", model, write_csv(tmp_path / "a.csv", rows)))
    assert printed(run("calc", model, write_csv(tmp_path / "b.csv", rows[::-1][:9]))) == together[::-1][:9]
    first = all_models()[model].outputs[0].name
    assert all(row[first] >= 0 if row["governs"] else "out of range" in row["notes"] for row in together)


def test_the_list_has_every_model():
    listed = run("calc", "--list").stdout
    for model in all_models().values():
        names = [each.name for each in (*model.inputs, *model.outputs)]
        assert all(text in listed for text in (f"{model.name}: ", model.clause, model.range, *names))
        assert len({name.lower().replace("_", "") for name in names}) == len(names), model.name


def test_a_case_out_of_range_stops_no_other(tmp_path):
    outcome = calc_text(tmp_path, "d,t,t_1,f_u\n9,1,1,360\n4,1,1,360\n", model="screw-shear")
    outside, inside = printed(outcome)
    assert outcome.exit_code == 1 and "1 of 2" in outcome.stderr
    assert (outside["F_b_Rd"], inside["F_b_Rd"]) == (None, approx(1.6 * 4 * 0.288))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Poutres du hall\n\nD ;T_W;fy;A\n700;5;355;\n700;3,5;355;1 190\n", "utf-16"),
        ("d\tt_w\tf_y\ta\n[m]\t[mm]\t[daN/mm²]\t[cm]\n0.7\t5\t35.5\t-\n0.7\t3.5\t35.5\t119\n", "cp1252"),
        ('d (m),t_w,f_y,a\r\n0.700,5,355,\r\n\r\n0.700,3.500,355,"1,190"\r\nMean,4.25,355,\r\n', "utf-8-sig"),
        ("D,d,t_w,f_y,a\n730,700,5,355,\n730,700,3.5,355,1190\nChecked by J. Doe\n", "utf-8"),
        ("case,d,t_w,f_y,a\nmin,700,5,355,\nmax,700,3.5,355,1190\nTotal,1400,8.5,710,1190\n", "utf-8"),
        ("case,d,t_w,f_y,a\ngust,700,5,355,\nmean wind,700,3.5,355,1190\n", "utf-8"),
        ("d;t_w;f_y;a\n700;5,000;355;\n700;3,500;355;1.190\n", "utf-8"),
    ],
)
def test_cases_are_read_as_specimen_files_are(tmp_path, text, encoding):
    expected = [row["V_ba_Rd"] for row in printed(calc_text(tmp_path, CLEAN))]
    assert [row["V_ba_Rd"] for row in printed(calc_text(tmp_path, text, encoding=encoding))] == expected


def test_a_workbook_and_a_map_of_columns(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Web", "t_w", "f_y", "a"], [70, 5, 355, None], [70, 3.5, 355, 1190]):
        book.active.append(row)
    book.save(tmp_path / "cases.xlsx")
    rows = printed(run("calc", "girder-shear", tmp_path / "cases.xlsx", "--columns", "d [cm]=Web"))
    assert [row["V_ba_Rd"] for row in rows] == [row["V_ba_Rd"] for row in printed(calc_text(tmp_path, CLEAN))]
    assert rows[0]["d [cm]"] == 70


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("d,t_w\n700,5\n", "line 1, column f_y: this column is missing"),
        ("d,t_w,f_y\n", "no cases"),
        ("d,t_w,f_y\n700,5,355\n700,,355\n", "line 3, column t_w: the cell is empty"),
        ("d,t_w,f_y\n700,-5,355\n", "must be greater than zero"),
        ("d,t_w,f_y\n700,5,50\n", "would fit in ksi"),
        ("d,t_w,f_y\n700,nan,355\n", "not a finite number"),
        ("d,t_w,f_y,a\n700,3,5,355,\n700,4,355,\n", "line 2: the row has 5 cells"),
        ("d,t_w,f_y,a\n700,3,355\n", "line 2: the row has 3 cells"),
        ("d;t_w;f_y;V_Sd\n700;3;355;1,200\n", "ambiguous"),
        ("d,t_w,f_y [kN]\n700,3,355\n", "unknown unit"),
    ],
)
def test_bad_input_prints_and_writes_nothing(tmp_path, text, cause):
    outcome = calc_text(tmp_path, text, "--report", tmp_path / "sheet.html")
    assert (outcome.exit_code, outcome.stdout) == (2, "") and cause in outcome.stderr
    assert not (tmp_path / "sheet.html").exists()


def test_bad_arguments(tmp_path):
    assert "did you mean 'screw-shear'" in calc_text(tmp_path, CLEAN, model="screw-sheer").stderr
    assert "--rules" in calc_text(tmp_path, CLEAN, "--rules", "en").stderr
    assert run("calc", "screw-shear").exit_code == 2
    assert (
        "did you mean 'fusion'"
        in calc_text(tmp_path, "t,t_1,f_u,e_1,process\n1,1,360,11,fuson\n", model="spot-weld").stderr
    )


def test_a_misspelt_optional_column_is_pointed_out(tmp_path):
    assert "If it is gamma_M1" in calc_text(tmp_path, "d,t_w,f_y,gama_M1\n700,5,355,1.25\n").stderr


def test_a_heading_may_be_the_symbol_or_the_EN_s_name(tmp_path):
    text = "d,t_w,f_y,γ_M1,V_Ed [daN]\n700,5,355,1.25,27000\n"
    (row,) = printed(outcome := calc_text(tmp_path, text))
    V_ba = 294.8 * 1.1 / 1.25
    assert (row["V_ba_Rd"], row["utilisation"], outcome.exit_code) == approx((V_ba, 270 / V_ba, 1), rel=1e-4)
    assert printed(calc_text(tmp_path, text, "--columns", "V_Sd=V_Ed")) == [row]
    assert "twice" in calc_text(tmp_path, "d,t_w,f_y,V_Sd,V_Ed\n700,5,355,1,2\n").stderr


def test_users_text_stays_text(tmp_path):
    names = ["=1+1", "+x", "-A1", "@SUM(A1)", "<b>x</b>", "-2.5"]
    text = "case,=head,notes,d,t_w,f_y\n" + "".join(f'{name},"a, ""b""",mine,700,5,355\n' for name in names)
    rows = printed(calc_text(tmp_path, text, "--report", tmp_path / "sheet.html"))
    assert [row["case"] for row in rows] == ["'=1+1", "'+x", "'-A1", "'@SUM(A1)", "<b>x</b>", -2.5]
    assert (rows[0]["'=head"], rows[0]["notes (given)"], rows[0]["notes"]) == ('a, "b"', "mine", None)
    assert "&lt;b&gt;x&lt;/b&gt;" in (tmp_path / "sheet.html").read_text(encoding="utf-8")


def test_the_sheet_has_the_steps_and_the_reasons(tmp_path):
    calc_text(tmp_path, CLEAN + "700,1,355,\n", "--report", tmp_path / "sheet.pdf")
    text = " ".join("".join(page.extract_text() for page in PdfReader(tmp_path / "sheet.pdf").pages).split())
    assert all(
        each in text for each in ("294.8 kN", "700 / 5 / (37.4", "ENV 1993-1-1 5.6.3", "should be 5 to 500")
    )


def test_too_many_whole_sections_are_refused(tmp_path):
    rows = "".join(f"{40 + n / 1000},200,70,70,4,0.71,320\n" for n in range(10_001))
    (tmp_path / "sheets.csv").write_text(f"height,pitch,top,bottom,radius,t,f_yb\n{rows}", encoding="utf-8")
    result = run("calc", "sheeting", tmp_path / "sheets.csv")
    assert (result.exit_code, "10001" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"shape": "lipped-c"}, "lip is required, but missing"),
        ({"shape": "plain-c", "lip": 20}, "lip belongs to another shape"),
        (
            {"shape": "sigma", "lip": 20, "recess": 15, "outer_web": 90, "inner_web": 90},
            "inner_web with the two",
        ),
    ],
)
def test_an_impossible_section_is_worded_as_in_a_project(given, cause):
    assert (
        cause
        in cases.calc("member", **given, height=200, top=60, bottom=60, radius=3, t=2, f_yb=350)["notes"]
    )
