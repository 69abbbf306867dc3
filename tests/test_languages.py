"""The load tables in each language, as a draft and as issued."""

import datetime
import html
import re
from dataclasses import replace

import pytest

from loadspan.building.analysis import analyse
from loadspan.core.phrases import phrase
from loadspan.core.trace import step
from loadspan.documents.html import environment, render
from loadspan.documents.pdf import can_print, print_pdf
from loadspan.documents.release import Issue, Look, Superseded
from loadspan.project.loading import load_project
from support import T40, declared, pdf_pages, write_project

ISSUE = Issue(
    "Wilhelmine Ott " * 5 + "Meyer", datetime.date(2026, 3, 1), "ab12" * 16, Superseded("A", "cd34" * 16)
)


@pytest.fixture(scope="module")
def content(tmp_path_factory):
    folder = write_project(
        tmp_path_factory.mktemp("languages"),
        document={"number": "LT-1.5", "revision": "B", "date": "2026-02-03", "notice": "Notice " * 28},
        section=T40,
        table={"spans_m": [2.0, 2.25], "systems": [1, 2], "self_weight": True, "loads": [1.5]},
        declared=[declared(M_span=2.0, g=0.075, source="Sheet 2.1, page 3")],
    )
    return analyse(load_project(folder))


def page(content, code, **changes):
    project = content.project.model_copy(update={"language": code})
    return render("load-tables", replace(content, project=project, **changes))


def text_of(page):
    body = re.sub(r"<script.*?</script>", "", page.partition("<body")[2], flags=re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("fr", ["PROJET", "Pression : roof", "portée L en m", "3 février 2026"]),
        ("de", ["ENTWURF", "Auflast: roof", "Stützweite L in m", "3. Februar 2026"]),
    ],
)
def test_a_language_changes_the_words_and_the_decimal_mark_alone(content, code, words):
    english, worded = page(content, "en"), page(content, code)
    assert f'<html lang="{code}">' in worded
    assert all(
        each in text_of(worded) for each in [*words, "LT-1.5", "Sheet 2.1, page 3", "(3.2.4)", "0,075"]
    )

    def numbers(page):
        return re.findall(
            r">(\d+[.,]\d+)<", "".join(re.findall(r'<table class="grid.*?</table>', page, re.S))
        )

    assert numbers(worded) == [each.replace(".", ",") for each in numbers(english)] != []


@pytest.mark.parametrize(("code", "draft"), [("en", "draft"), ("fr", r"\bprojet\b"), ("de", "entwurf")])
def test_an_issue_has_no_word_of_a_draft(content, code, draft):
    assert re.search(draft, text_of(page(content, code)), re.I)
    issued = text_of(page(content, code, issue=ISSUE))
    assert not re.search(draft, issued, re.I)
    assert all(
        each in issued for each in (ISSUE.fingerprint, ISSUE.supersedes.fingerprint, "loadspan verify")
    )


@pytest.mark.skipif(not can_print(), reason="WeasyPrint cannot find Pango")
def test_every_issued_page_says_who_released_it_above_the_papers_edge(content, tmp_path):
    from weasyprint import HTML

    issued = page(content, "de", issue=ISSUE, look=Look(parts={"footer": "WERK MITTE " * 18}))
    (tmp_path / "issued.pdf").write_bytes(print_pdf(issued))
    pages = pdf_pages(tmp_path / "issued.pdf")
    for number, text in enumerate(pages, 1):
        wanted = ("LT-1.5", "Revision B", ISSUE.by, "1. März 2026", ISSUE.short_fingerprint)
        assert all(each in text for each in (*wanted, f"Seite {number} von {len(pages)}"))
    for sheet in HTML(string=issued).render().pages:
        lines = [box for box in sheet._page_box.descendants() if hasattr(box, "text")]
        assert max(box.position_y + box.height for box in lines) < sheet.height - 3 * 96 / 25.4


@pytest.mark.parametrize(
    ("expression", "formula", "numbers"),
    [
        (
            "min(0.5 {f_yb,obs}, {R_p0.2})",
            "min(0,5 f<sub>yb,obs</sub>; R<sub>p0.2</sub>)",
            "min(0,5 320,5; (-1,5))",
        ),
        ("{f_yb,obs}^0.25", "f<sub>yb,obs</sub><sup>0,25</sup>", "320,5<sup>0,25</sup>"),
        (phrase("{{f_yb,obs}} ({clause})", clause="5.9"), "f<sub>yb,obs</sub> (5.9)", "320,5 (5.9)"),
    ],
)
def test_a_formula_takes_the_decimal_comma_but_not_in_symbols_or_clauses(expression, formula, numbers):
    made, filters = (
        step("x", "", expression, 1.0, terms={"f_yb,obs": 320.5, "R_p0.2": -1.5}),
        environment("de").filters,
    )
    assert (filters["formula"](made), filters["with_numbers"](made)) == (formula, numbers)
