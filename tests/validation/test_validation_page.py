"""docs/validation.md is what its sources give, and leaves out no clause."""

import re
import runpy

import pytest

from support import ROOT, shared_file


@pytest.fixture(scope="module")
def generator():
    return runpy.run_path(str(ROOT / "docs/validation/generate.py"))


def test_the_page_is_not_stale(generator):
    assert generator["PAGE"].read_text("utf-8") == generator["page"](), "run `make docs`"


def test_every_heading_of_the_standard_is_listed_in_its_order(generator):
    text = shared_file("standards/env-1993-1-3-with-french-nad.txt").read_text("utf-8")
    body = text[text.index("\n1 Généralités\n") :]
    # The scan runs a few headings together, between asterisks.
    headings = re.findall(r"(?:^|\*\*|^A )((?:A|\d+)(?:\.\d+)+) [A-ZÉ]", body, re.MULTILINE)
    assert [number for number in generator["read"]("clauses.toml") if "." in number] == headings


def test_a_clause_has_a_status_unless_it_has_subclauses_and_a_part_says_what_is_missing(generator):
    clauses = generator["read"]("clauses.toml")
    for number, (_, *state) in clauses.items():
        assert bool(state) != (f"{number}.1" in clauses), number
        if state[:1] == ["partly"]:
            assert re.search("Missing: |^As ", state[1]), number
