"""load-tables.xlsx, and text that stays text in the CSV files."""

import csv
import datetime
import io
import re
import zipfile
from dataclasses import replace
from types import SimpleNamespace

import openpyxl
import pytest

from loadspan.building.analysis import analyse as analyse_project
from loadspan.documents import csv_output, html
from loadspan.documents.cases import Calculated, cases_csv
from loadspan.documents.release import Issue
from loadspan.documents.workbook import workbook
from loadspan.project.loading import load_project
from support import APPROVAL, ROOT, declared, run, write_project

TABLE = {"internal_bearing": 160, "deflection_limits": [300], "self_weight": True, "systems": [1, 2]}
MARKS = str.maketrans("ᵐˢᵛᵉʳⁱʷᵇᶠᵈ⁺", "msveriwbfd+")


def made(content):
    return workbook(html.render("load-tables", content), content)


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(made(content)))


def cells(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if cell.value is not None]


def text(sheet):
    return " ".join(str(cell.value) for cell in cells(sheet))


def assert_reads_as_the_page(content):
    page = html.render("load-tables", content)
    printed = [(float(value), mark) for value, mark in re.findall(r">([\d.]+)<i>(.)</i></td>", page)]
    stored = [
        (cell.value, found[2].translate(MARKS), len(found[1] or ""))
        for sheet in opened(content)
        for cell in cells(sheet)
        if (found := re.fullmatch(r'0(?:\.(0+))?"(.)"', cell.number_format))
    ]
    assert [each[:2] for each in stored] == printed != []
    assert all(round(value, decimals) == value for value, _, decimals in stored)


def test_loads_and_greatest_spans_are_the_printed_ones(analyse):
    table = TABLE | {"spans_m": {"from": 3, "to": 9, "step": 0.2}, "loads": [100, 250], "load_unit": "daN"}
    assert_reads_as_the_page(analyse(declared=[APPROVAL], table=table).content)


def test_a_range_of_purlins_reads_as_its_page(tmp_path):
    stated = (ROOT / "data/purlins/project.toml").read_text("utf-8")
    (tmp_path / "project.toml").write_text(stated.replace("step = 0.25", "step = 2.5"), "utf-8")
    assert_reads_as_the_page(analyse_project(load_project(tmp_path)))


def test_the_flat_sheets_are_the_csv_files(analyse):
    content = analyse(declared=[APPROVAL], table=TABLE | {"spans_m": [4.0, 6.0], "loads": [1.5, 90]}).content
    book = opened(content)
    for name, write in (("load-tables", csv_output.tables_csv), ("span-tables", csv_output.spans_csv)):
        for row, fields in zip(book[name].values, csv.reader(write(content).splitlines()), strict=True):
            expected = [
                pytest.approx(float(each), rel=1e-15) if each[:1].isdigit() else each or None
                for each in fields
            ]
            assert list(row) == expected


def test_a_sheet_says_what_its_loads_are_and_what_was_not_checked(analyse):
    waiver = {"code": "not-covered", "subject": "V", "reason": "Checked by hand"}
    content = analyse(
        declared=[declared(M_span=3, R_end=9)], waivers=[waiver], document={"synthetic": True}
    ).content
    first, table, flat = opened(content)
    for words in ("DRAFT", "synthetic", "Characteristic variable load in kN/m²", "Not checked: shear"):
        assert words in text(table)
    assert all(words in text(first) for words in ("Static system", "Checked by hand", "S320GD"))
    assert "DRAFT" in flat.oddHeader.right.text


def test_an_issue_is_marked_and_the_same_content_gives_the_same_bytes(analyse):
    draft = analyse(declared=[APPROVAL], table=TABLE).content
    issued = replace(draft, issue=Issue("A. Checker", datetime.date(2026, 3, 4), "ab" * 32))
    book = opened(issued)
    assert all("A. Checker" in sheet.oddFooter.left.text and "DRAFT" not in text(sheet) for sheet in book)
    assert book.properties.created == book.properties.modified == datetime.datetime(2026, 3, 4)
    assert made(draft) == made(draft) != made(issued)
    assert {each.date_time[0] for each in zipfile.ZipFile(io.BytesIO(made(draft))).infolist()} == {1980}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "name", ["=1+1", "{=A1}", "@x", "<r>&</r>", "http://x.invalid", "'a/[b]:*?'", "K&G&P" * 40, "🏠" * 40]
)
def test_a_users_text_stays_text(analyse, name):
    settings = {"product": {"name": name}, "document": {"notice": name, "notes": [name]}}
    book = opened(analyse(declared=[APPROVAL], table=TABLE | {"name": name}, **settings).content)
    assert book["load-tables"]["A2"].value == name
    assert name in [cell.value for cell in cells(book.worksheets[0])]
    for sheet in book:
        assert not [cell for cell in cells(sheet) if cell.data_type == "f" or cell.hyperlink]
        assert len(sheet.title.encode("utf-16-le")) <= 62
        assert sheet.oddHeader.left.text and sheet.oddFooter.left.text


@pytest.mark.parametrize(
    ("name", "written"),
    [("\u200b=1", "'\u200b=1"), ("\x01\t-A1", "'  -A1"), ("a\r=1", "a =1"), ("a-b", "a-b")],
)
def test_no_cell_of_a_csv_file_starts_like_a_formula(analyse, name, written):
    content = analyse(declared=[APPROVAL], table={"name": name, "loads": [1]}).content
    for write in (csv_output.tables_csv, csv_output.spans_csv):
        assert [row[0] for row in csv.reader(io.StringIO(write(content)))] == ["table", written]


def test_nor_does_one_of_calc():
    texts = ["\t=1", "\r+A1", "  @x", "\u200b-A1", " -2.5"]
    file = SimpleNamespace(cells=[("\t=name", texts)])
    calculated = Calculated(SimpleNamespace(outputs=()), file, None, {}, [""] * 5, [""] * 5)
    written = [row[0] for row in csv.reader(io.StringIO(cases_csv(calculated)))]
    assert written == ["'=name", "'=1", "'+A1", "'@x", "'\u200b-A1", "-2.5"]


def test_a_build_replaces_its_own_draft_but_not_one_that_was_saved_or_issued(tmp_path, analyse):
    project = write_project(tmp_path / "project", declared=[APPROVAL])
    path = project / "reports/load-tables.xlsx"
    assert [run("build", project, "--no-pdf").exit_code for _ in range(2)] == [0, 0]
    openpyxl.load_workbook(path).save(path)
    issued = replace(
        analyse(declared=[APPROVAL]).content, issue=Issue("A", datetime.date(2026, 3, 4), "0" * 64)
    )
    for theirs in (path.read_bytes(), made(issued)):
        path.write_bytes(theirs)
        assert (run("build", project, "--no-pdf").exit_code, path.read_bytes()) == (2, theirs)
