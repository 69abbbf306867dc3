"""Sixteen real suction tests, in US units, from the file to the PDFs."""

import json

import pytest
from pytest import approx

import loadspan
from documented import FIGURES, assert_documented
from support import ROOT, codes, pdf_pages, run, shared_file

PROJECT = ROOT / "tests/projects/girts"
R_K = float(FIGURES["girts"]["z10"][-1])


@pytest.fixture
def csv():
    return shared_file("data/girt-uplift/z10.csv")


def test_evaluate(csv):
    result = run(
        "evaluate",
        csv,
        "--rules",
        "en-2006",
        "--kind",
        "member",
        "--f-yb",
        "55 ksi",
        "--coating",
        0,
        "--json",
    )
    (group,) = json.loads(result.stdout)["groups"]
    assert result.exit_code == 0
    assert_documented("girts", "z10", [group[name] for name in ("n", "R_m", "s", "k", "R_k")])


def test_uplift_table_for_the_tested_span(csv, tmp_path):
    built = loadspan.build(PROJECT, tmp_path, pdf=False)
    (cell,) = built.cells.itertuples()
    assert not built.failed
    assert codes(built, "waived") == {"not-covered", "fasteners-not-checked"}
    assert cell.q_allow == approx(8 * R_K / 7.4676**2 / 1.5, rel=1e-5)
    assert (cell.governs, cell.source, cell.not_checked) == ("M_span", "tested", "V;fasteners")


def test_documents_show_the_value_the_waivers_and_the_credit(csv, pango, tmp_path):
    loadspan.build(PROJECT, tmp_path)
    for name in ("test-report.pdf", "load-tables.pdf"):
        text = " ".join(pdf_pages(tmp_path / name))
        for phrase in (
            "5.702",
            "Shear was not tested on its own",
            "were not tested",
            "Gao and Moen",
            "assumptions",
        ):
            assert phrase in text, (name, phrase)
