"""What is too large, or would never end, is refused before the work starts."""

import os

import pytest

from issued import BY, declared_only
from loadspan.building import length
from loadspan.documents import pdf
from loadspan.issuing.container import MOST_PAGES
from support import giving, pdf_pages, run, series, write_project

TABLE = "\n[[tables]]\nname = 'more'\nspans_m = "
TOO_MUCH = {
    "a tiny step": (lambda: TABLE + "{from = 1, to = 6, step = 1e-9}", "more than 1000 spans"),
    "the least step": (lambda: TABLE + "{from = 1, to = 6, step = 5e-324}", "more than 1000 spans"),
    "a huge end": (lambda: TABLE + "{from = 1, to = 1e308, step = 1}", "spans_m"),
    "a huge integer": (lambda: TABLE + f"[0x{'f' * 5000}]", "too long"),
    "a huge list": (lambda: TABLE + f"[{'1,' * 20_000}]", "at most 1000 items"),
    "many tables": (lambda: (TABLE + "[2]") * 501, "at most 500 items"),
    "nested lists": (lambda: TABLE + "[" * 100_000, "not valid TOML"),
    "nested keys": (lambda: "a." * 400_000 + "a = 1", "too long"),
    "40 MB": (lambda: "#" * 40_000_000, "larger than 1 MB"),
}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_a_project_that_asks_too_much_is_refused(tmp_path, name):
    more, cause = TOO_MUCH[name]
    file = declared_only(tmp_path) / "project.toml"
    file.write_text(file.read_text() + more())
    result = run("build", file)
    file.unlink()
    assert result.exit_code == 2 and cause in result.stderr


def test_a_hundred_faults_are_told(tmp_path):
    file = declared_only(tmp_path) / "project.toml"
    file.write_text(file.read_text() + "".join(f"key_{n} = 1\n" for n in range(500)))
    assert len(run("build", file).stderr.splitlines()) == 100


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs pipes and devices that have names")
@pytest.mark.parametrize(
    "command", ["build", "curve", "verify", "evaluate --rules env --kind member --f-yb 320"]
)
def test_a_pipe_or_a_device_is_not_read(tmp_path, command):
    os.mkfifo(tmp_path / "pipe")
    for path in (tmp_path / "pipe", "/dev/zero"):
        result = run(*command.split(), path)
        assert result.exit_code == 2 and "a pipe or a device" in result.stderr


@pytest.mark.parametrize(("count", "size", "cause"), [(13, 1, "312 pictures"), (1, 45_000_000, "1080 MB")])
def test_pictures_are_counted_and_weighed_before_any_is_read(tmp_path, count, size, cause):
    photographs = [{"file": "empty.png", "caption": "Web"}] * 24
    write_project(
        tmp_path,
        series=[
            series("single-span", giving(3), name=f"S{n}", photographs=photographs) for n in range(count)
        ],
    )
    with (tmp_path / "empty.png").open("wb") as stream:
        stream.truncate(size)
    result = run("build", tmp_path)
    assert result.exit_code == 2 and cause in result.stderr


def test_the_estimate_of_pages_keeps_an_issue_within_what_verify_reads(issued):
    for name in ("load-tables", "test-report"):
        estimate = length.estimated_pages((issued / f"{name}.html").read_text(encoding="utf-8"))
        assert (
            0.5 <= len(pdf_pages(issued / f"{name}.pdf")) / estimate <= MOST_PAGES / length.MOST_PRINTED_PAGES
        )


@pytest.mark.parametrize(
    "command",
    [["build"], ["issue", *BY], ["check", "--t-nom=0.75", "--spans=2", "--load=1", "--report=sheet.pdf"]],
)
def test_a_document_that_is_too_long_is_not_printed(tmp_path, monkeypatch, pango, command):
    monkeypatch.chdir(declared_only(tmp_path))
    monkeypatch.setattr(length, "MOST_PRINTED_PAGES", 0)
    monkeypatch.delattr(pdf, "_laid_out")
    result = run(*command, ".")
    assert result.exit_code == 2 and "pages, and the limit is 0" in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["project.toml"]
    assert run("build", ".", "--no-pdf").exit_code == 0
