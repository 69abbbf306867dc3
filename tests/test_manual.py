"""The manual's commands run as printed, its links lead somewhere, and it leaves out no name that a user meets."""

import ast
import importlib
import json
import re
import shlex
import shutil
import tomllib
from functools import cache
from pathlib import Path

import pytest
from typer.main import get_command

from loadspan.building import issue, output
from loadspan.building.files import pages_of
from loadspan.cli.app import app
from loadspan.core.findings import FAILING_CODES
from loadspan.documents import pdf
from loadspan.project.schema import Project
from loadspan.resistance import models
from loadspan.resistance.models import all_models
from manual import PAGES, anchors, blocks, first_line_missing, links, prose
from support import ROOT, run

MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES if page.parent.name == "docs")
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


@cache
def blank_draft(print_pdf=pdf.print_pdf):
    return print_pdf("<p>Draft</p>")


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A folder with the examples. Printing is slow, so only an issue's tables, which the pages verify, are printed."""
    shutil.copytree(ROOT / "data", tmp_path / "data", ignore=shutil.ignore_patterns("reports", "issued"))
    for module in (pdf, output):
        monkeypatch.setattr(module, "print_pdf", lambda _: blank_draft())
    monkeypatch.setattr(issue, "pages_of", lambda content: {"load-tables": pages_of(content)["load-tables"]})
    monkeypatch.setattr(
        models, "__path__", [*models.__path__, str(tmp_path / "pipeline/loadspan/resistance/models")]
    )
    all_models.cache_clear()
    yield tmp_path
    all_models.cache_clear()


def commands(block):
    """Options in square brackets are given too."""
    lines = (line for line in block.text.splitlines() if line.startswith("loadspan "))
    return [shlex.split(re.sub(r"\[(--[^]]*)]", r"\1", line), comments=True)[1:] for line in lines]


def save(block):
    path = Path(block.value)
    path.parent.mkdir(parents=True, exist_ok=True)
    before = path.read_text("utf-8") if block.mark == "append" else ""
    path.write_text(before + block.text, "utf-8")
    if path.suffix == ".py":  # a new model
        importlib.invalidate_caches()
        all_models.cache_clear()


def check_keys(block):
    """With the block's keys over its own, the example is still a valid project file."""
    settings = tomllib.loads((ROOT / "data" / block.value / "project.toml").read_text("utf-8"))
    for name, table in tomllib.loads(block.text).items():
        keeps_the_rest = isinstance(table, dict) and "shape" not in table
        settings[name] = settings.get(name, {}) | table if keeps_the_rest else table
    Project.model_validate(settings)


def run_python(block):
    exec(block.text, names := {})
    for name, test in names.items():
        if name.startswith("test_"):
            test()


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page)], ids=lambda page: page.relative_to(ROOT).as_posix()
)
def test_a_page_works_as_printed(page, clone, monkeypatch, request, capsys):
    is_example = page.parent.parent.name == "data"
    monkeypatch.chdir(clone / "data" / page.parent.name if is_example else clone)
    printed = ""
    for block in blocks(page):
        if block.mark in ("file", "append"):
            save(block)
        elif block.mark == "keys":
            check_keys(block)
        elif block.mark == "output":
            assert first_line_missing(block.text, printed) is None, printed
        elif block.language == "python":
            run_python(block)
            printed = capsys.readouterr().out
        else:
            assert block.mark in (None, "exit") and block.language != "toml", block
            for arguments in commands(block):
                if arguments[0] == "issue" or ("--report" in arguments and ".pdf" in "".join(arguments)):
                    request.getfixturevalue("pango")
                outcome = run(*arguments)
                printed = outcome.output
                assert outcome.exit_code == int(block.value or 0), (arguments, printed)


@every_page
def test_no_command_or_mark_escapes_the_test(page):
    assert not re.findall(
        r"^\s*(?:\$ )?loadspan \w+ .*--.*|^<!-- \w+(?:: \S+)? -->|```", prose(page), re.MULTILINE
    )
    assert not [block for block in blocks(page) if "$ loadspan" in block.text]


@pytest.mark.parametrize(
    ("quoted", "missing"),
    [("a  1\nc …", None), ("… 2", None), ("a 1.5", "a 1.5"), ("a", "a"), ("b 2\na 1", "a 1")],
)
def test_quoted_lines_are_whole_and_in_order(quoted, missing):
    assert first_line_missing(quoted, " a 1\nb 2\nc 3\n") == missing


@every_page
def test_links_lead_somewhere(page):
    for target, anchor in links(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors(target), (target.name, anchor)


def test_the_readme_leads_to_every_page():
    assert not set(ROOT.glob("docs/*.md")) - {target for target, _ in links(ROOT / "README.md")}


def test_every_command_and_option_is_in_the_manual_and_no_other():
    program = get_command(app)
    listed = re.findall(r"`([a-z]+)[ `]", prose(ROOT / "docs/commands.md"))
    assert not set(program.commands) - set(listed)
    options = {
        name
        for command in (program, *program.commands.values())
        for each in command.params
        for name in (*each.opts, *each.secondary_opts)
        if name.startswith("--")
    }
    assert not options - set(re.findall(r"--[a-z-]+", MANUAL))
    of_mutation = re.findall(r'"(--[a-z-]+)"', (ROOT / "tests/mutation/run.py").read_text("utf-8"))
    assert not set(re.findall(r"`(--[a-z-]+)", MANUAL)) - options - {"--help", *of_mutation}


def test_every_key_of_a_project_file_is_in_the_manual():
    schema = json.loads((ROOT / "schemas/project.schema.json").read_text("utf-8"))
    keys = {name for part in (schema, *schema["$defs"].values()) for name in part.get("properties", ())}
    assert not {key for key in keys if not re.search(rf"[`\[.]{key}[`\]]|\b{key} = ", MANUAL)}


def finding_codes():
    """The first argument of `Finding`, and of the functions named `warn` that make one."""
    for path in (ROOT / "pipeline").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            match node:
                case ast.Call(ast.Name(name) | ast.Attribute(attr=name), [ast.Constant(str(code)), _, *_]):
                    if name in ("Finding", "warn"):
                        yield code


def test_every_finding_is_in_the_manual():
    codes = {*finding_codes(), *FAILING_CODES} - {"cases"}  # it only marks a sheet as failed
    assert {"spike", "outlier", "curve-blocks"} < codes
    assert not {code for code in codes if f"`{code}`" not in MANUAL}
