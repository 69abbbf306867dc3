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


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


def test_the_links_to_and_from_the_page_lead_somewhere(generator):
    own = generator["PAGE"]
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for file, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", page.read_text("utf-8")):
            target = (page.parent / file).resolve() if file else page
            if own in (page, target):
                assert target.exists(), (page.name, file)
                assert not anchor or anchor in anchors(target), (page.name, file, anchor)
