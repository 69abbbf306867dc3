"""What the pages say of a product, beside its loads. All the data is synthetic."""

import json
import re

import pytest
from PIL import Image

import loadspan
from loadspan.core.numbers import listed
from loadspan.core.phrases import joined
from loadspan.documents.language import language_of
from purlins import BOLTS, Z200, settings
from support import T40, declared, giving, nominal_rows, run, series, write_project


def pages(folder, **tables):
    built = loadspan.build(write_project(folder, **tables), pdf=False)
    return {path.stem: path.read_text("utf-8") for path in built.files if path.suffix == ".html"}


def range_of(first, second, **tables):
    sizes = [{"name": "Z 160", "section": {"height": 160}} | first, {"name": "Z 200"} | second]
    bolts = [BOLTS | {"size": size["name"]} for size in sizes]
    return settings(sizes=sizes, declared=bolts, **tables)


def test_cleats_that_only_one_size_has_are_a_condition(tmp_path):
    tables = range_of({}, {"section": {"cleats": True}}, section=Z200 | {"cleats": False})
    assert "<li>Z 200: <b>Cleats</b>" in pages(tmp_path, **tables)["load-tables"]


def test_a_size_without_a_joint_is_not_called_sleeved(tmp_path):
    sleeve = {"type": "sleeved", "length": 1200, "stiffness": [600], "source": "Synthetic"}
    tables = range_of({"joint": sleeve}, {}, table={"systems": [2]})
    assert "Two spans, sleeved or without a joint" in pages(tmp_path, **tables)["load-tables"]


def test_the_report_of_a_range_shows_the_size_that_was_tested(tmp_path):
    tests = [series("single-span", nominal_rows([3.0] * 4, 2.0, "M_max", span=6000), "up")]
    report = pages(tmp_path, **range_of({}, {"series": ["1.csv"]}, series=tests))["test-report"]
    (drawing,) = re.findall(r'<figure class="profile">.*?</figure>', report, re.S)
    assert "(200)" in drawing and "(160)" not in drawing
    assert "<th>Section</th><td>Z 200</td>" in report and "Span moment · Z 200" in report


def test_a_sizes_name_is_no_formula_in_a_chart(tmp_path):
    tables = range_of({"name": "Z $^$"}, {}, table={"charts": True})
    assert "Load against span" in pages(tmp_path, **tables)["load-tables"]


def test_the_results_of_a_report_are_rounded_down_and_its_gaps_stay_out_of_the_annex(tmp_path):
    built = pages(tmp_path, section=T40, series=[series("single-span", giving(2.4809))])
    assert "<b>2.480</b>" in built["test-report"].partition('id="series-1"')[0]
    assert "report-contents" in built["test-report"]
    assert "report-contents" not in built["calculation-annex"]


@pytest.mark.parametrize(("R_k", "linked"), [(1.0, ["1.1"]), (9.0, [])])
def test_a_calculated_value_links_to_the_tests_that_lowered_it_and_to_no_others(tmp_path, R_k, linked):
    page = pages(
        tmp_path,
        product={"thicknesses": [0.75, 0.88]},
        section=T40,
        series=[series("single-span", giving(R_k))],
        declared=[declared(0.88, R_end=1.0, end_bearing=100, source="Approval, group 1.1")],
    )["load-tables"]
    grounds = json.loads(re.search(r'id="tool-data">(.*?)</script>', page)[1])["grounds"]
    links = {
        (each["title"], "Approval" in each["basis"]): [group["label"] for group in each["groups"]]
        for each in grounds
        if each["source"] == "calculated"
    }
    assert (links["Span moment", False], links["End reaction", True]) == (linked, [])


def test_the_sheet_of_a_roof_has_the_projects_logo(tmp_path):
    write_project(tmp_path, look={"logo": "logo.png"}, declared=[declared(M_span=2.0, R_end=20.0, V=20.0)])
    Image.new("RGB", (40, 20), "red").save(tmp_path / "logo.png")
    options = ("--t-nom", 0.75, "--spans", 2, "--load", 1, "--report", tmp_path / "roof.html")
    assert run("check", tmp_path, *options).exit_code == 0
    assert '"logo"><img src="data:image/' in (tmp_path / "roof.html").read_text("utf-8")


@pytest.mark.parametrize(("code", "between"), [("fr", "\N{NO-BREAK SPACE}; "), ("de", "; ")])
def test_french_spaces_the_semicolon_of_a_list(code, between):
    language = language_of(code)
    assert language(joined("; ", ["a", "b"])) == f"a{between}b"
    assert language(listed([0.75, 0.88])) == f"0,75{between}0,88"
