"""`loadspan validate`: the shipped cases agree, and a wrong result does not get through."""

import json
import shutil
import tomllib
from dataclasses import replace
from decimal import Decimal

import pytest

from loadspan import __version__
from loadspan.reduction import statics
from loadspan.validation import cases, commands
from loadspan.validation.cases import CASES, case_files, read_source
from loadspan.validation.comparing import agrees, run_source
from loadspan.validation.places import value_at
from support import ROOT, pdf_pages, run

FAMILIES, CONNECTIONS, REDUCTION = "02-families.toml", "15-connections.toml", "06-test-reduction.toml"


@pytest.mark.parametrize("path", case_files(), ids=lambda path: path.stem)
def test_each_shipped_source_agrees(path):
    source = run_source(path)
    assert [each.error for each in (source, *source.cases) if each.error] == []
    assert [each for each in source.values if each.verdict != "agrees"] == []


def test_the_approval_example_has_the_values_of_its_case():
    example = tomllib.loads((ROOT / "data/approval/project.toml").read_text("utf-8"))
    case = tomllib.loads(read_source(CASES / "08-declared-cells.toml").source.files["project.toml"])
    assert example["declared"] == case["declared"]


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    """Stands some of the shipped files in for all, which keeps these tests quick."""

    def only(*names):
        folder = tmp_path / "cases"
        folder.mkdir()
        for name in names:
            shutil.copy(CASES / name, folder)
        monkeypatch.setattr(cases, "CASES", folder)
        monkeypatch.setattr(cases, "SHIPPED", names)
        return folder

    return only


def validate(tmp_path):
    result = run("validate", "--out", tmp_path / "out", "--no-pdf", "--json")
    record = json.loads(result.stdout)
    (page,) = (tmp_path / "out").iterdir()
    assert (result.exit_code, record["files"]) == (0 if record["passed"] else 1, [str(page)])
    return record, page.read_text("utf-8")


def verdicts(record):
    return [source["verdict"] for source in record["sources"]]


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def test_the_record_has_each_value_and_the_installation(shipped, tmp_path):
    shipped(FAMILIES)
    record, page = validate(tmp_path)
    first = record["sources"][0]["cases"][0]["values"][0]
    assert record["passed"]
    assert first == {
        **{"name": "R_k, 0.63 mm", "unit": "kN", "expected": 1.9275, "tolerance": "0.00005"},
        **{"obtained": pytest.approx(1.9275, abs=5e-5), "verdict": "agrees"},
    }
    installation = record["installation"]
    assert installation["version"] == __version__
    assert "pytest" not in installation["libraries"]
    for text in (installation["python"], installation["libraries"]["numpy"], record["date"][:10], "1.9230"):
        assert text in page


def test_the_pdf_has_the_verdict_the_limits_and_the_sign_off(shipped, pango, tmp_path):
    shipped(FAMILIES)
    result = run("validate", "--out", tmp_path / "é é")
    (file,) = (tmp_path / "é é").glob("validation-*.pdf")
    text = " ".join(pdf_pages(file))
    assert result.exit_code == 0
    assert str(file) in result.stdout
    for phrase in ("all 10 values of 2 cases agree", "does not show", "Authorised by", "Page 1 of", "3.7906"):
        assert phrase in text


def test_a_wrong_formula_fails(shipped, tmp_path, monkeypatch):
    shipped(FAMILIES, REDUCTION)
    monkeypatch.setitem(
        statics.LAYOUTS, "third-points", replace(statics.LAYOUTS["third-points"], moment=5.999)
    )
    record, page = validate(tmp_path)
    wrong = [
        value["name"]
        for case in record["sources"][1]["cases"]
        for value in case["values"]
        if value["verdict"] != "agrees"
    ]
    assert (record["passed"], verdicts(record), wrong) == (False, ["agrees", "deviates"], ["M_span"])
    assert "NOT PASSED" in page


def test_the_terminal_names_what_deviates(shipped, tmp_path):
    edit(shipped(FAMILIES) / FAMILIES, "1.9230", "1.9232")
    result = run("validate", "--out", tmp_path, "--no-pdf")
    assert result.exit_code == 1
    assert "A power of the thickness: R_k, 0.63 mm is 1.92295, not 1.9232" in result.stdout


def test_a_crash_stops_no_other_case(shipped, tmp_path, monkeypatch):
    shipped(FAMILIES, CONNECTIONS)
    monkeypatch.setattr(commands.api, "evaluate", lambda *_, **__: 1 / 0)
    record, page = validate(tmp_path)
    assert (record["passed"], verdicts(record)) == (False, ["error", "agrees"])
    assert page.count("ZeroDivisionError") == 2


@pytest.mark.parametrize(
    ("old", "new", "verdict", "cause"),
    [
        ("title = ", "title ", "error", "cannot be read"),
        ("tolerance = ", "tolerence = ", "error", "cannot be read"),
        ("coefficients.t", "coefficients.b", "error", "no single value at family.coefficients.b"),
        ("0.63,0.59,320,2.1", "0.63,0.59,320,abc", "error", "InputError"),
        ("0.63,0.59,320,2.1", "0.63,0.59,200,2.1", "deviates", "yield-range"),
        ("tolerance = ", 'fails = ["yield-range"]\ntolerance = ', "deviates", "yield-range"),
    ],
)
def test_a_damaged_file_or_an_unexpected_finding_fails(shipped, tmp_path, old, new, verdict, cause):
    edit(shipped(FAMILIES, CONNECTIONS) / FAMILIES, old, new)
    record, page = validate(tmp_path)
    assert (record["passed"], verdicts(record)) == (False, [verdict, "agrees"])
    assert cause in page


def test_every_file_of_cases_is_named_in_the_code():
    assert sorted(path.name for path in CASES.glob("*.toml")) == list(cases.SHIPPED)


def test_a_lost_file_of_cases_fails_the_record(shipped, tmp_path):
    (shipped("01-annex-a6.toml", FAMILIES) / "01-annex-a6.toml").unlink()
    record, page = validate(tmp_path)
    assert (record["passed"], verdicts(record)) == (False, ["error", "agrees"])
    assert "01-annex-a6.toml" in page


def test_without_cases_nothing_passes(shipped, tmp_path):
    shipped()
    result = run("validate", "--out", tmp_path / "out")
    assert (result.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "no reference cases" in result.stderr


def test_a_file_in_place_of_the_folder_is_bad_input(shipped, tmp_path):
    shipped(FAMILIES)
    (tmp_path / "out").write_text("mine")
    result = run("validate", "--out", tmp_path / "out", "--no-pdf")
    assert (result.exit_code, (tmp_path / "out").read_text()) == (2, "mine")


@pytest.mark.parametrize(
    ("expected", "obtained", "tolerance", "holds"),
    [
        (Decimal(200), 200.9, "0.5 %", True),
        (Decimal(200), 201.1, "0.5 %", False),
        (Decimal(-200), -199.1, "0.5 %", True),
        (Decimal(200), 199.4, "0.5", False),
        (Decimal(200), float("nan"), "0.5", False),
        (Decimal(200), "none", "0.5", False),
        ("none", 0.0, "0.5", False),
        ("M+R", "M+V", "0.5", False),
    ],
)
def test_agreement(expected, obtained, tolerance, holds):
    assert agrees(expected, obtained, tolerance) == holds


def test_a_place_with_several_values_is_no_value():
    output = {"cells": [{"span_m": 1.2, "q": 5}, {"span_m": 3.0, "q": 2}, {"span_m": 3.0, "q": 1}]}
    assert (value_at(output, "cells[span_m=1.2].q"), value_at(output, "cells[span_m=3][-1].q")) == (5, 1)
    with pytest.raises(LookupError):
        value_at(output, "cells[span_m=3].q")
