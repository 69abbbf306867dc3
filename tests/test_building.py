"""The commands `init` and `build`, and the files that they write."""

import csv
import hashlib
import json
import os
import subprocess
import sys

import pytest

from support import APPROVAL, ROOT, T40, giving, run, series, write_project

TABLE = {"internal_bearing": 160}


@pytest.fixture
def project(tmp_path):
    return write_project(tmp_path / "toiture é", declared=[APPROVAL], table=TABLE)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("example", sorted(path.parent.name for path in ROOT.glob("data/*/project.toml")))
def test_an_example_builds_as_it_stands_with_nothing_to_warn_of(tmp_path, example):
    assert run("init", tmp_path / "x", "--example", example).exit_code == 0
    assert run("build", tmp_path / "x", "--no-pdf").exit_code == 0
    results = json.loads((tmp_path / "x/reports/results.json").read_text())
    assert {finding["status"] for finding in results["findings"]} - {"not-run"} == {"passed"}


def test_init_overwrites_nothing(project):
    before = contents(project)
    assert run("init", project).exit_code == 2
    assert contents(project) == before


def test_init_names_the_examples(tmp_path):
    assert "did you mean 'approval'?" in run("init", tmp_path, "--example", "aproval").stderr


def test_the_script_gives_the_committed_synthetic_data(tmp_path):
    subprocess.run([sys.executable, ROOT / "data/make_sheeting_data.py", tmp_path], check=True)
    committed = {path.name: path.read_text() for path in ROOT.glob("data/sheeting/*.csv")}
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == committed


def test_results_json_lists_the_hash_of_every_other_file(project):
    run("build", project / "project.toml", "--no-pdf")
    files = contents(project / "reports")
    listed = json.loads(files.pop("results.json"))["files"]
    assert listed == {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    assert set(listed) == {"load-tables.html", "load-tables.csv", "load-tables.xlsx"}


def test_the_csv_has_a_row_for_each_cell_and_keeps_text_as_text(tmp_path):
    table = {
        "name": "=1+1",
        "spans_m": [3.0],
        "systems": [1, 2],
        "deflection_limits": [300],
        "self_weight": True,
    }
    assert run("build", write_project(tmp_path, declared=[APPROVAL], table=table), "--no-pdf").exit_code == 1
    header, *rows = csv.reader((tmp_path / "reports/load-tables.csv").read_text().splitlines())
    assert (
        ",".join(header)
        == "table,t_nom,system,direction,span_m,deflection_limit,q_uls,q_sls,q_allow,governs,source,not_checked"
    )
    assert rows[0][:6] + rows[0][7:8] + rows[0][9:] == [
        "'=1+1",
        "0.75",
        "1",
        "down",
        "3.0",
        "",
        "",
        "R_end",
        "declared",
        "",
    ]
    assert float(rows[0][8]) == pytest.approx((5.8 - 1.35 * 0.097) / 1.5, rel=1e-12)
    assert rows[3] == [
        "'=1+1",
        "0.75",
        "2",
        "down",
        "3.0",
        "300",
        "",
        "",
        "",
        "",
        "",
        "",
    ]  # the bearing is too narrow


def test_the_same_input_gives_the_same_files(project, tmp_path):
    for name in "ab":
        run("build", project, "--no-pdf", "--out", tmp_path / name)
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


def test_bad_input_leaves_an_earlier_build_untouched(project):
    run("build", project, "--no-pdf")
    before = contents(project / "reports")
    write_project(project, series=[series("single-span", giving(-1))])
    assert run("build", project, "--no-pdf").exit_code == 2
    assert contents(project / "reports") == before


def test_a_failed_write_leaves_an_earlier_build_untouched(project, monkeypatch):
    run("build", project, "--no-pdf")
    before = contents(project / "reports")
    write_project(project, section=T40)

    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    result = run("build", project, "--no-pdf")
    assert (result.exit_code, "No space left" in result.stderr) == (2, True)
    assert contents(project / "reports") == before


def test_a_build_removes_its_own_stale_files_and_no_others(project, pango):
    run("build", project)
    assert (project / "reports/load-tables.pdf").exists()
    for name in ("notes.txt", "test-report.pdf"):
        (project / "reports" / name).write_text("mine")
    assert run("build", project, "--no-pdf").exit_code == 0
    files = contents(project / "reports")
    assert "load-tables.pdf" not in files
    assert files["notes.txt"] == files["test-report.pdf"] == b"mine"


def test_a_build_does_not_overwrite_a_file_of_the_users(project):
    (project / "reports").mkdir()
    (project / "reports/load-tables.csv").write_text("mine")
    result = run("build", project, "--no-pdf")
    assert (result.exit_code, contents(project / "reports")) == (2, {"load-tables.csv": b"mine"})


def test_several_projects_get_a_folder_each_and_a_bad_one_stops_no_other(project, tmp_path):
    bad = write_project(tmp_path / "bad", rules="none")
    assert run("build", bad, project, "--no-pdf", "--out", tmp_path / "out").exit_code == 2
    assert [path.name for path in (tmp_path / "out").iterdir()] == [project.name]


def test_two_projects_cannot_share_a_folder(project):
    assert "would be built into" in run("build", project, project / "project.toml").stderr


def test_without_pango_the_html_is_written_and_the_cure_is_named(project, tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('noise'); raise OSError('cannot load library libpango')")
    command = [sys.executable, "-m", "loadspan", "build", project]
    done = subprocess.run(
        command,
        env=os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT / "pipeline")])},
        capture_output=True,
    )
    assert done.returncode == 0
    assert b"apt install libpango" in done.stderr
    assert b"noise" not in done.stdout
    assert set(contents(project / "reports")) == {
        "load-tables.html",
        "load-tables.csv",
        "load-tables.xlsx",
        "results.json",
    }


def test_help_loads_no_heavy_library():
    code = "import sys, loadspan.cli.app; print([m for m in ('numpy', 'pydantic', 'weasyprint') if m in sys.modules])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def test_section_prints_a_table_or_says_that_there_is_none(project):
    assert "no [section]" in run("section", project).stderr
    result = run("section", write_project(project, section=T40), "--steps")
    assert all(text in result.stdout for text in ("847.5", "2.390", "46.29", "W_eff = I_p / max(z_c, z_t)"))
