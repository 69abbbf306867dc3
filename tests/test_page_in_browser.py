"""load-tables.html as a tool, in Chromium, from a file and with no network."""

import json
import re
import shutil

import pytest

from support import APPROVAL, ROOT, T40, declared, giving, run, series, write_project

# On one span q = 8 M / (1.5 L²): 0.75 mm carries 4, 1.777… and 1 kN/m² on 2, 3 and 4 m, and 1.00 mm twice that.
SHEETS = {
    "product": {"thicknesses": [0.75, 1.0]},
    "declared": [
        declared(M_span=3, R_end=99, I_cm4=30, walkable_single_m=2.6),
        declared(1.0, M_span=6, R_end=99, I_cm4=60),
    ],
    "waivers": [{"code": "not-covered", "subject": "V", "reason": "By hand"}],
    "table": {"spans_m": [2.0, 3.0, 4.0]},
}
LAST_CELLS = """(grids) => grids.map((grid) => {
    grid.dispatchEvent(new KeyboardEvent("keydown", {key: "End", ctrlKey: true}));
    return [document.activeElement.firstChild.data, document.activeElement.ariaLabel];
})"""


@pytest.fixture(scope="module")
def browser():
    if not (path := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("chromium is not on PATH, so the page's script cannot be run")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        yield launched
        launched.close()


@pytest.fixture
def visit(browser):
    """Builds a project and opens its tables. The page may raise no error and ask for nothing."""
    contexts, troubles = [], []

    def opened(project, language="en", **options):
        file = project / "project.toml"
        stated = re.sub(r"(?m)^language = .*", "", file.read_text("utf-8"))
        file.write_text(f'language = "{language}"\n{stated}', "utf-8")
        assert run("build", project, "--no-pdf").exit_code < 2
        contexts.append(browser.new_context(offline=True, **options))
        page, address = contexts[-1].new_page(), (project / "reports/load-tables.html").as_uri()
        page.on("pageerror", troubles.append)
        page.on(
            "request", lambda asked: asked.url.startswith((address, "data:")) or troubles.append(asked.url)
        )
        page.goto(address)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not troubles


def ask(page, span, load, **choices):
    for name, label in choices.items():
        page.select_option(f"[name={name}]", label=label)
    page.fill("[name=span]", span)
    page.fill("[name=load]", load)
    return " ".join(page.inner_text("#answer").split())


def checks(page):
    rows = [each.split("\t") for each in page.locator("#cell tbody tr").all_inner_texts()]
    return {name: float(used.split()[0]) for name, used, _ in rows}


def assert_links_lead_somewhere(page, project, files):
    links = {each.get_attribute("href") for each in page.locator("#cell a").all()}
    assert {link.partition("#")[0] for link in links} == files
    for file, anchor in (link.split("#") for link in links):
        assert f'id="{anchor}"' in (project / "reports" / file).read_text("utf-8")


def purlins(folder):
    stated = (ROOT / "data/purlins/project.toml").read_text("utf-8")
    (folder / "project.toml").write_text(stated.replace("step = 0.25", "step = 2.5"), "utf-8")
    return folder


def test_the_thinnest_sheet_is_read_at_the_next_longer_span(tmp_path, visit):
    page = visit(write_project(tmp_path, **SHEETS))
    assert ask(page, "2,4", "1.77").startswith("0.75 mm carries 1.77 kN/m², read at 3.00 m, for your 1.77")
    assert ask(page, "2.4", "1,7701").startswith("1.00 mm carries 3.55 kN/m²")
    assert ask(page, "2", "4").startswith("0.75 mm carries 4.00 kN/m², read at 2.00 m")
    assert ask(page, "4", "2.01").startswith("Nothing in this table")
    for outside in ("4.001", "1.9"):
        assert ask(page, outside, "0.1").startswith("This table covers spans from 2.00 to 4.00 m")
    for bad in ("0", "-1", "1e3", "1.2.3", "1 5"):
        assert ask(page, "3", bad).startswith("Enter a number above zero")
    assert "thousands" in ask(page, "3", "1,250")

    assert "boards" not in ask(page, "2.6", "1")
    assert "without boards: the limiting span is 2.60 m" in ask(page, "2.61", "1")
    assert "Not checked: shear" in ask(page, "3", "3")


def test_a_test_of_one_span_is_not_read_for_a_shorter_one(tmp_path, visit):
    # Elastically 8 M / (1.5 L²): 1.31 kN/m² on 4.5 m, 1.15 on 4.8 m. The test gives 0.9 · 1.6 on 5 m.
    values = declared(M_span=10, M_support=5, R_end=500, V=500, R_support=500)
    tests = series("double-span", giving(12.0, column="F_max", span=5000, width=500, bearing=60))
    table = {"spans_m": [4.5, 5.0, 5.5], "systems": [2]}
    page = visit(write_project(tmp_path, declared=[values], series=[tests], table=table))
    assert ask(page, "4.8", "1.25").startswith("Nothing in this table")
    assert ask(page, "5", "1.25").startswith("0.75 mm carries 1.44")
    page.click("#candidates button")
    assert "specimens S1, S2, S3, S4" in page.inner_text("#cell")


def test_where_a_longer_span_carries_more_the_shorter_is_read(tmp_path, visit):
    # The overhang's tip comes down less as the span beside it grows.
    values = [
        declared(0.75, way, M_span=50, M_support=50, R_end=99, V=99, R_support=99, I_cm4=30)
        for way in ("down", "up")
    ]
    table = {"spans_m": [2.0, 2.4], "overhangs_m": [1.1, 1.1], "deflection_limits": [200], "end_bearing": 60}
    page = visit(write_project(tmp_path, declared=values, table=table))
    shorter, longer = (
        float(each[:-1]) for each in page.locator(".grid tbody tr:last-child td").all_inner_texts()
    )
    assert shorter < longer
    assert f"carries {shorter:.2f} kN/m², read at 2.00 m" in ask(page, "2.1", "0.1")


def test_a_cell_shows_the_utilisations_of_that_roof(tmp_path, visit):
    table = {"spans_m": [5.0, 7.0], "systems": [2], "internal_bearing": 160, "self_weight": True}
    table |= {"deflection_limits": [1000], "loads": [0.5]}
    page = visit(write_project(tmp_path, declared=[APPROVAL], table=table))
    for grid, cell in ((0, "tr:last-child td:last-child"), (1, "tr:last-child td")):
        page.locator(".grid").nth(grid).locator(f"tbody {cell}").click()
        text = page.inner_text("#cell")
        span, load = re.search(r"· ([\d.]+)\sm ·", text)[1], re.search(r"variable load of ([\d.]+)", text)[1]
        options = ["--t-nom", 0.75, "--spans", f"{span},{span}", "--load", load, "--deflection-limit", 1000]
        roof = json.loads(run("check", tmp_path, *options, "--json").stdout)["checks"]
        shown = checks(page)
        for name, own in (
            ("span moment · span 1", "M_span"),
            ("moment with reaction · support 2", "M+R"),
            ("deflection", "deflection"),
        ):
            exact = 100 * max(each["utilisation"] for each in roof if each["name"] == own)
            assert exact <= shown[name] < exact + 0.12
        assert "characteristic 10.200 kN·m/m · γ = 1.10 · design 9.272 kN·m/m" in text
        assert "declared · T18-007" in text
        assert "Not checked" not in text
        page.keyboard.press("Escape")


def test_a_cell_leads_back_to_specimens_and_clauses_and_text_stays_text(tmp_path, visit):
    name = '</script><img src=x onerror="throw 1">{span}$&'
    rows = [
        *giving(3.0, column="M_max", width=1000),
        {**giving(1.0, column="M_max", width=1000)[0], "exclude": "Dented"},
    ]
    tests = series("single-span", rows, name=name)
    page = visit(
        write_project(tmp_path, section=T40, series=[tests], product={"name": name}, table={"name": name})
    )
    page.click(".grid tbody td")
    assert f"Group 1.1, {name} · specimens S1, S2, S3, S4 · excluded: S5" in page.inner_text("#cell")
    assert page.input_value("[name=table]") == name
    assert page.locator("img[src=x]").count() == 0
    assert_links_lead_somewhere(page, tmp_path, {"test-report.html", "calculation-annex.html"})


def test_a_grid_is_one_tab_stop_and_is_worked_by_keys(tmp_path, visit):
    page = visit(write_project(tmp_path, **SHEETS))

    def after(*keys):
        for key in keys:
            page.keyboard.press(key)
        return " ".join((page.evaluate("document.activeElement.ariaLabel") or "").split())

    page.locator(".key a").focus()
    assert after("Tab") == "0.75 mm · 2.00 m · 4.00 kN/m² · no deflection limit"
    assert after("ArrowUp", "ArrowRight", "ArrowDown").startswith("1.00 mm · 3.00 m · 3.55")
    after("Enter")
    assert page.get_by_role("dialog", name="3.55").is_visible()
    assert checks(page) == {"span moment · span 1": 100.0, "end reaction · support 1": 8.1}
    assert after("Escape", "End", "ArrowRight").startswith("1.00 mm · 4.00 m")
    assert (
        page.get_by_role("grid", name="roof · Downward load · Single span").locator("[tabindex]").count() == 1
    )
    assert not after("Tab")


def test_a_range_on_a_phone_in_german(tmp_path, visit):
    page = visit(purlins(tmp_path), "de", viewport={"width": 360, "height": 740})
    for printed, label in page.eval_on_selector_all(".grid", LAST_CELLS):
        assert ("keine Last" if printed == "–" else f" {printed}\N{NO-BREAK SPACE}kN") in label
    assert ask(page, "6", "0,1", limit="L/200").startswith("Z 160 · 1,50 mm trägt")
    assert "kN/m², abgelesen bei 6,50 m" in ask(page, "6", "0,5", spacing="Achsabstand 2,00 m")
    results = json.loads((tmp_path / "reports/results.json").read_text())
    by_weight = sorted(results["sections"], key=lambda each: each["g"])
    expected = [f"{each['size']} · {each['t_nom']:.2f} mm".replace(".", ",") for each in by_weight]
    assert page.locator("#candidates b").all_inner_texts() == expected
    page.click("#candidates .best")
    assert_links_lead_somewhere(page, tmp_path, {"calculation-annex.html"})
    overflow = "(each) => each.scrollWidth - each.clientWidth"
    assert [page.eval_on_selector(each, overflow) for each in ("html", "#cell")] == [0, 0]


def test_without_javascript_the_tables_are_plain(tmp_path, visit):
    page = visit(write_project(tmp_path, **SHEETS), java_script_enabled=False)
    assert page.locator(".grid tbody td").all_inner_texts()[:3] == ["4.00m", "1.77m", "1.00m"]
    assert not page.locator("#finder").is_visible()
    assert not page.locator("#cell").is_visible()


def test_the_pdf_is_printed_from_the_page_without_the_tool(tmp_path, monkeypatch):
    printed = []
    monkeypatch.setattr("loadspan.documents.pdf.can_print", lambda: True)
    monkeypatch.setattr("loadspan.documents.pdf.print_pdf", lambda page: printed.append(page) or b"")
    run("build", write_project(tmp_path, **SHEETS))
    assert ["<script" in page for page in printed] == [False]
    assert "<script" in (tmp_path / "reports/load-tables.html").read_text("utf-8")
