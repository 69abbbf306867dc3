"""What the documents print."""

import math
import re

import pytest
from fontTools.ttLib import TTFont
from pypdf import PdfReader
from pytest import approx

import loadspan
from loadspan.building.analysis import analyse as analyse_project
from loadspan.documents.pdf import print_pdf
from loadspan.project.loading import load_project
from support import ROOT, T40, declared, giving, pdf_pages, scattered, series, write_project

MARKUP = '<img src="x.png"><b>&amp;{{7*7}}</style>'


@pytest.fixture(scope="module")
def example(tmp_path_factory, pango):
    folder = tmp_path_factory.mktemp("sheeting")
    return folder, loadspan.build(ROOT / "data/sheeting", folder)


@pytest.mark.parametrize("name", ["load-tables.pdf", "test-report.pdf"])
def test_every_page_is_identified(example, name):
    pages = pdf_pages(example[0] / name)
    for number, text in enumerate(pages, 1):
        for phrase in ("DRAFT", "synthetic", "LT-EXAMPLE-1", "Revision A", f"Page {number} of {len(pages)}"):
            assert phrase.replace(" ", "") in text.replace(" ", ""), (number, phrase)


@pytest.mark.parametrize(("name", "size"), [("load-tables.pdf", (297, 210)), ("test-report.pdf", (210, 297))])
def test_pages_are_a4_and_use_only_the_shipped_font(example, name, size):
    for page in PdfReader(example[0] / name).pages:
        assert (page.mediabox.width * 25.4 / 72, page.mediabox.height * 25.4 / 72) == approx(size, abs=0.1)
        assert all(
            "Source-Sans-3" in font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()
        )


def test_the_pages_print_every_cell_rounded_down_with_its_source(example):
    folder, built = example
    html = (folder / "load-tables.html").read_text(encoding="utf-8")
    printed = re.findall(r'<td class="(tested|declared|calculated)">([\d.]+)<i>', html)
    cells = built.cells.dropna(subset="q_allow")
    assert printed == [
        (cell.source, f"{math.floor(cell.q_allow * 100) / 100:.2f}") for cell in cells.itertuples()
    ]
    assert set(cells.source) == {"tested", "calculated"}


def test_rounding_down_does_not_flip_on_noise(tmp_path):
    # 8 · 0.435 / 2² / 1.5 is exactly 0.58, and just below it in binary.
    loadspan.build(write_project(tmp_path, declared=[declared(M_span=0.435, V=9, R_end=9)]), pdf=False)
    assert ">0.58<i>" in (tmp_path / "reports/load-tables.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["sheeting", "deck", "tray"])
def test_the_printed_numbers_of_every_step_give_its_result(name):
    content = analyse_project(load_project(ROOT / "data" / name))
    groups = [
        group for each in content.series for evaluation in each.evaluations for group in evaluation.groups
    ]
    traces = [group.trace for group in groups]
    traces += [each.resistance.family.trace for each in content.series if each.resistance.family]
    traces += [m.observation.trace + m.correction.trace for group in groups for m in group.replicates.members]
    for section in content.section.sections:
        traces += [value.trace for each in section.directions.values() for value in each.values.values()]
        traces += [each.trace for each in content.fastenings(section.t_nom)]
    steps = [step for trace in traces for step in trace if step.numbers]
    assert len(steps) > 400
    for step in steps:
        assert worked_out(step.numbers) == approx(step.unit.show(step.value), rel=5e-4, abs=2e-3), step


def worked_out(numbers):
    for printed, python in {
        "·": "*",
        "−": "-",
        "^": "**",
        "²": "**2",
        "³": "**3",
        "⁸": "**8",
        "√(": "sqrt(",
    }.items():
        numbers = numbers.replace(printed, python)
    return eval(re.sub(r"√([\d.]+)", r"sqrt(\1)", numbers), vars(math))


def test_users_text_stays_text(tmp_path, pango):
    rows = [
        *giving(3, group="<u>g</u>", remark="<u>r</u>"),
        giving(9, group="<u>g</u>", exclude="<u>x</u>")[0],
    ]
    folder = write_project(
        tmp_path,
        document=dict.fromkeys(
            ["number", "revision", "manufacturer", "laboratory", "notice", "deviations"], MARKUP
        ),
        product={"name": MARKUP, "description": MARKUP},
        series=[series("single-span", rows, name=MARKUP, procedure=MARKUP, fastening=MARKUP)],
        declared=[declared(source=MARKUP, R_end=9)],
        table={"name": MARKUP},
        waivers=[{"code": "not-covered", "subject": "V", "reason": MARKUP}],
    )
    loadspan.build(folder)
    for name in ("load-tables", "test-report"):
        html = (folder / f"reports/{name}.html").read_text(encoding="utf-8")
        assert not re.search(r'<img src="x|<b>&amp;\{|<u>', html)
        assert html.count("</style>") == 1
        assert not re.search(
            r"""(?:src=|href=|url\()["']?(?!["']?(?:data:|#))""", html.replace("src=&#34;", "")
        )
        assert MARKUP.replace(" ", "") in "".join(pdf_pages(folder / f"reports/{name}.pdf")).replace(" ", "")


def test_printing_reads_no_file(tmp_path, pango):
    sheet = tmp_path / "outside.css"
    sheet.write_text('p::after { content: "outside" }')
    (tmp_path / "page.pdf").write_bytes(
        print_pdf(f'<link rel="stylesheet" href="{sheet.as_uri()}"><p>inside</p>')
    )
    assert pdf_pages(tmp_path / "page.pdf") == ["inside"]


def test_a_draft_with_failed_findings_says_so_and_keeps_every_specimen(tmp_path):
    tests = [
        series(
            "single-span", [*scattered(span=2000), {"t_nom": 0.75, "span": 2000, "exclude": "rig slipped"}]
        ),
        series("internal-support", scattered(span=400, bearing=60)),
        series("end-support", giving(3, bearing=40, exclude="wrong coil"), family="power"),
    ]
    built = loadspan.build(
        write_project(tmp_path, section=T40, series=tests, table={"systems": [1, 2]}), pdf=False
    )
    report = (tmp_path / "reports/test-report.html").read_text(encoding="utf-8")
    assert built.failed
    assert all(
        text in report for text in ("Findings failed", "No characteristic value", "rig slipped", "wrong coil")
    )
    assert "Findings failed" in (tmp_path / "reports/load-tables.html").read_text(encoding="utf-8")


def test_the_shipped_font_has_every_character_of_the_templates_and_the_source():
    glyphs = TTFont(ROOT / "templates/fonts/SourceSans3-Regular.ttf").getBestCmap()
    for path in [*ROOT.glob("templates/**/*.html"), *ROOT.glob("pipeline/loadspan/**/*.py")]:
        if "intake" not in path.parts and path.name != "units.py":  # these also name what users may type
            missing = {
                each for each in path.read_text(encoding="utf-8") if each != "\n" and ord(each) not in glyphs
            }
            assert not missing, path
