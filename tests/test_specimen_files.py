"""Specimen files: the forms that must read alike, and the faults that must stop a run."""

import json
import pickle

import pandas as pd
import pytest
from pytest import approx

import loadspan
from support import codes, run

CLEAN = """\
specimen,t_nom,t_obs,f_yb_obs,F_max,failure_mode
A,0.75,0.70,352,3.10,local-buckling
B,0.75,0.72,352,3.24,local-buckling
C,0.75,0.73,310,3.02,local-buckling
D,0.75,0.76,365,3.55,local-buckling
É,0.75,0.71,340,3.15,local-buckling
"""
R_K = 2.7729  # the reference value
OPTIONS = {"rules": "en-2006", "kind": "sheeting", "f_yb": "S320GD"}
FRENCH = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def command(tmp_path):
    def evaluate(content, *more):
        path = tmp_path / "tests.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return run("evaluate", path, "--rules", "en-2006", "--kind", "sheeting", "--f-yb", "320", *more)

    return evaluate


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        FRENCH,
        "Series 12, March\n\n" + CLEAN.replace("\nC", "\n,,,,,\n\nC"),
        CLEAN.upper().replace("F_MAX", "F max (KN)").replace("LOCAL-", "Local "),
        CLEAN.replace("buckling", "buckling,"),
        CLEAN.replace("\nD", "\nMean value,0.75,0.72,338,3.12,\nD"),
        CLEAN + "Mean,0.75,0.724,343.8,3.212,\n",
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-32"),
        CLEAN.replace("\nA", "\n,-,-,-,---,\nA"),
        "sep=;\n" + FRENCH,
        'The 12" series\nspan,3000,width,1000,bearing,60\n' + CLEAN,
        CLEAN.replace("t_nom,", '"Nominal\nthickness",').replace("f_yb_obs", '"f_yb,obs\n(N/mm²)"'),
        CLEAN.replace("F_max", "F_max in kN").replace("t_obs", "t_obs / mm").replace("t_nom", "t_nom_mm"),
        CLEAN.replace("\nA", "\n-,mm,[mm],(MPa),kN,-\nA"),
        CLEAN.replace("3.24", "3.24 kN").replace("352", "352\u00a0MPa"),
        CLEAN.replace("\nD", "\n" + CLEAN.splitlines()[0] + "\nD"),
        CLEAN.replace("\nD", "\n# second day\nD") + "Tested by A. Person, in March\n",
        CLEAN + "Écart-type,0,0.02,20,0.2,\ns,,0.02,20,0.2,\n,,,Mittelwert,3.2,\n",
        FRENCH.replace("0,7", "0.7"),
    ],
)
def test_forms_that_read_alike(command, content):
    result = command(content, "--json")
    (group,) = json.loads(result.stdout)["groups"]
    assert (result.exit_code, group["R_k"], group["specimens"][-1]["specimen"]) == (
        0,
        approx(R_K, abs=5e-5),
        "É",
    )


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (CLEAN.replace("t_obs", "t_ob"), "line 1, column t_obs: this column is missing; is 't_ob' meant"),
        (CLEAN.replace("F_max", "load"), "line 1: the result column is missing"),
        (CLEAN.replace("failure_mode", "T nom"), "line 1, column t_nom: this column is there twice"),
        (CLEAN.replace("F_max", "F_max [stone]"), "line 1, column F_max: unknown unit 'stone'"),
        (CLEAN.replace("F_max", "F_max [mm]"), "line 1, column F_max: unknown unit 'mm'"),
        (CLEAN.replace("3.24", "broke"), "line 3, column F_max: 'broke' is not a finite number"),
        (CLEAN.replace("3.24", "3_24"), "line 3, column F_max: '3_24' is not a finite number"),
        (CLEAN.replace("3.24", "NaN"), "line 3, column F_max: 'NaN' is not a finite number"),
        (CLEAN.replace("3.24", "inf"), "line 3, column F_max: 'inf' is not a finite number"),
        (CLEAN.replace("3.24", "1e999"), "line 3, column F_max: '1e999' is not a finite number"),
        (CLEAN.replace("3.24", "1e300"), "line 3, column F_max: 1e300 is not plausible"),
        (CLEAN.replace("3.24", "0"), "line 3, column F_max: the value must be greater than zero"),
        (CLEAN.replace("3.24", "-3.24"), "line 3, column F_max: the value must be greater than zero"),
        (CLEAN.replace("3.24", ""), "line 3, column F_max: the cell is empty"),
        (CLEAN.replace("3.24", "3,24"), "line 3: the row has 7 cells and the header 6"),
        (CLEAN.replace("0.72,", ""), "line 3: the row has 5 cells and the header 6"),
        (CLEAN.replace("3.24", '"3,240"'), "line 3, column F_max: '3,240' is ambiguous"),
        (FRENCH.replace("3,24", "3.240"), "line 3, column F_max: '3.240' is ambiguous"),
        (CLEAN.replace("B,", '"B,'), "line 3: not valid CSV"),
        (CLEAN.replace("B,", "A,"), "line 3, column specimen: duplicate specimen: 'A' is already on line 2"),
        (CLEAN.replace("B,", ","), "line 3, column specimen: the specimen has no name"),
        (CLEAN.replace("310", "45"), "line 4, column f_yb_obs: 45 MPa is not plausible"),
        (CLEAN.replace("0.73", "7.3"), "line 4, column t_obs: 7.3 mm is not plausible beside t_nom"),
        (CLEAN.replace("3.02,local-buckling", "3.02,local-bukling"), "did you mean 'local-buckling'?"),
        (CLEAN.replace("failure_mode", "exclude").replace("local-buckling", "no"), "'no' is not a reason"),
        (
            CLEAN.replace("failure_mode", "group").replace("B,0.75", "B,0.88"),
            "line 3, column t_nom: differs from line 2",
        ),
        (CLEAN.replace("failure_mode", "R_obs").replace("local-buckling", "1"), "choose one with --result"),
        ("Z,0.75,0.70,352,2.10,\n" + CLEAN, "line 1: this looks like results, but the header is on line 2"),
        (CLEAN + CLEAN.replace("failure_mode", "failure_mode,exclude"), "line 7: the row has 7 cells"),
        (CLEAN.replace("failure_mode", "F_dead").replace("local-buckling", "25"), "the rig weighs more"),
        (CLEAN.replace("352", "0.35"), "check the unit and the decimal mark: 0.35 would fit in GPa"),
        (CLEAN.replace("352", "50"), "50 would fit in ksi or daN/mm²"),
        (CLEAN.replace("f_yb_obs", "f_yb_obs [ksi]"), "352 would fit in MPa"),
        (CLEAN.replace("0.73", "0.25"), "line 4, column t_obs: 0.25 mm is not plausible beside t_nom"),
        (CLEAN.replace("failure_mode", "span").replace("local-buckling", "3"), "3 would fit in m"),
        (CLEAN.replace("3.24", "324 daN"), "'324 daN' is not in the column's unit (kN)"),
        (CLEAN.replace("3.24", "03-Mar"), "line 3, column F_max: '03-Mar' looks like a date"),
        (CLEAN.replace("3.24", '"3,24"'), "'3,24' has a decimal comma, but the decimal mark here is a point"),
        (CLEAN.replace("3.24", "1 2"), "'1 2' is not a finite number"),
        (
            CLEAN.replace("F_max", "F_max [N]").replace("\nA", "\n,mm,mm,MPa,kN,\nA"),
            "line 2, column F_max: the column has two units, N and kN",
        ),
        (CLEAN.replace("\nA", "\n,mm,mm,MPa,stone,\nA"), "line 2, column F_max: unknown unit 'stone'"),
        (
            CLEAN.replace("failure_mode", "remark").replace(",local-buckling", "").replace("3.24", "3,24"),
            "line 3, column F_max: '3,24' looks like a decimal comma",
        ),
        (
            CLEAN.replace("F_max", "peak load").replace("failure_mode", "Bruchlast"),
            "there twice, as 'peak load' and 'Bruchlast'",
        ),
        (CLEAN + "F,,,,3.3,\n", "line 7, column t_nom: the cell is empty"),
        (CLEAN.replace("failure_mode", "exclude").replace("local-buckling", "N/A"), "'N/A' is not a reason"),
        (CLEAN + "F\n", "line 7: the row has 1 cells"),
        (CLEAN.encode("utf-16")[:-1], "this is not valid utf-16"),
        ("", "line 1: the file is empty"),
        (CLEAN.splitlines()[0], "line 1: the file is empty below its header"),
        (b"PK\x03\x04\x00\x00", "this workbook cannot be read"),
        (b"\x89PNG\x00\x00\x00\x0dIHDR", "this is not a text file"),
    ],
)
def test_a_fault_names_file_line_column_and_cause(command, content, expected):
    result = command(content, "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "tests.csv" in result.stderr
    assert expected in result.stderr


def test_all_faults_of_a_file_come_in_one_go(command):
    result = command(
        CLEAN.replace("t_obs", "core").replace("3.10", "x").replace("C,", "B,").replace("3.15", "0")
    )
    assert [line.split(", ")[1] for line in result.stderr.splitlines()] == [
        "line 1",
        "line 2",
        "line 4",
        "line 6",
    ]


def test_result_chooses_a_column_even_an_unknown_one(command):
    result = command(CLEAN.replace("F_max", "pull [daN]"), "--result", "pull", "--json")
    assert json.loads(result.stdout)["groups"][0]["R_k"] == approx(R_K / 100, rel=2e-5)


@pytest.mark.parametrize(
    ("option", "value", "expected"),
    [
        ("--f-yb", "S320DG", "option --f-yb: unknown grade 'S320DG'; did you mean 'S320GD'?"),
        ("--f-yb", "55", "option --f-yb: 55 MPa is not plausible"),
        ("--rules", "en2006", "did you mean 'en-2006'?"),
        ("--kind", "sheet", "did you mean 'sheeting'?"),
        ("--family", "cubic", "use one of none, group-means, power, linear"),
        ("--gamma-m", "0.9", "option --gamma-m: should be greater than or equal to 1"),
        ("--gamma-m", "nan", "option --gamma-m: should be a finite number"),
        ("--coating", "0.4", "a coating of 0.4 mm is half of 0.75 mm or more"),
    ],
)
def test_bad_options(command, option, value, expected):
    result = command(CLEAN, option, value)
    assert result.exit_code == 2
    assert expected in result.stderr


def test_the_terminal_table_shows_results_and_keeps_text_as_text(command):
    result = command(CLEAN.replace("A,", "[bold]A\x1b[2J,"), "--steps")
    assert result.exit_code == 0
    assert "[bold]A [2J" in result.stdout
    assert "R_k = R_m − k · s = 2.9631 − 2.33 · 0.0816" in result.stdout


def test_a_frame_gives_what_its_file_gives(tmp_path):
    path = tmp_path / "tests.csv"
    path.write_text(CLEAN, encoding="utf-8")
    from_file = loadspan.evaluate(path, **OPTIONS).to_dict()
    assert loadspan.evaluate(pd.read_csv(path), **OPTIONS).to_dict() == from_file
    assert loadspan.evaluate(pd.read_csv(path, index_col="specimen"), **OPTIONS).to_dict() == from_file


def test_a_frame_with_a_gap_raises_an_error_that_survives_a_process_boundary():
    frame = pd.DataFrame(
        {"specimen": ["A"], "t_nom": 0.75, "t_obs": 0.71, "f_yb_obs": 330, "F_max": float("nan")}
    )
    with pytest.raises(loadspan.InputError, match="DataFrame, line 2, column F_max") as raised:
        loadspan.evaluate(frame, **OPTIONS)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_a_misspelt_optional_column_is_pointed_out():
    frame = pd.DataFrame(
        {"specimen": ["A"], "t_nom": 0.75, "t_obs": 0.71, "f_yb_obs": 330, "F_max": 3, "excluded": "x"}
    )
    assert codes(loadspan.evaluate(frame, **OPTIONS), "warning") == {"unknown-column"}
