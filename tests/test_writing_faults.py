"""Writing that is killed, interrupted, refused by the disk, or done twice at once."""

import errno
import itertools
import json
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import victim
from issued import BY, declared_only, verify
from loadspan import InputError
from loadspan.building import staging
from loadspan.building.issue_output import UNFINISHED, complete_issue, write_issue
from loadspan.building.output import mismatched, write_build
from support import ROOT, run
from victim import ISSUE, NEW, OLD, WRITERS

MINE = {"notes.txt": b"mine", ".loadspan-notes": b"mine too", "span-tables.csv": b"my own table"}
TRAY = {path.name: path.read_bytes() for path in (ROOT / "data/tray").iterdir() if path.is_file()}
BEFORE = {"build": OLD, "issue": {}, "init": {}, "sheet": OLD}
AFTER = {
    "build": NEW,
    "issue": ISSUE,
    "init": TRAY,
    "sheet": OLD | {"test-report.html": f"{victim.DRAFT}new".encode()},
}


def filled(folder, files):
    folder.mkdir(parents=True)
    for name, content in (files | MINE).items():
        (folder / name).write_bytes(content)
    return folder


def held(folder, litter=()):
    """Our files, once the user's are seen to be untouched."""
    found = {
        path.name: path.is_file() and path.read_bytes()
        for path in folder.iterdir()
        if path.name not in litter
    }
    assert {name: found.pop(name) for name in MINE} == MINE
    return found


@pytest.fixture(scope="module")
def signalled(tmp_path_factory):
    """For a signal and a writer, the folder and the exit status of each run."""
    if sys.platform == "win32":
        pytest.skip("needs fork and signals")
    tree = tmp_path_factory.mktemp("signalled")
    cases = [*(("SIGKILL", writer) for writer in WRITERS), ("SIGINT", "build"), ("SIGTERM", "build")]
    folders = {case: filled(tree.joinpath(*case), BEFORE[case[1]]) for case in cases}
    ends = json.loads(subprocess.check_output([sys.executable, victim.__file__, tree]))
    return {
        case: [(Path(f"{folder}-{step}"), status) for step, status in enumerate(ends[str(folder)])]
        for case, folder in folders.items()
    }


def assert_recovers(folder, writer):
    old, new = BEFORE[writer], AFTER[writer]
    left = held(folder, (staging.LOCK, staging.STAGING, UNFINISHED))
    assert all(content in (old.get(name), new.get(name)) for name, content in left.items())
    is_mix = left not in (old, new)
    if writer == "build":
        assert bool(mismatched(folder)) == is_mix == bool(write_build(folder, NEW)[1])
    elif writer == "issue":
        assert not is_mix or ("results.json" not in left and (folder / UNFINISHED).is_dir())
        complete_issue(folder)
        WRITERS[writer](folder)
    elif "project.toml" in left:
        assert not is_mix
        with pytest.raises(InputError, match="exists already"):
            WRITERS[writer](folder)
    else:
        WRITERS[writer](folder)
    assert held(folder) == new
    return "mix" if is_mix else "old" if left == old else "new"


@pytest.mark.parametrize("writer", WRITERS)
def test_a_writer_killed_at_any_step_leaves_whole_files_and_the_next_one_mends(signalled, writer):
    runs = signalled["SIGKILL", writer]
    assert {status for _, status in runs} == {-signal.SIGKILL}
    states = [assert_recovers(folder, writer) for folder, _ in runs]
    expected = ["old", "new"] if writer == "sheet" else ["old", "mix", "new"]
    assert [state for state, _ in itertools.groupby(states)] == expected


@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", -signal.SIGTERM)])
def test_an_interrupt_at_any_step_leaves_one_whole_set(signalled, name, status):
    runs = signalled[name, "build"]
    assert {each for _, each in runs} == {status}
    assert all(held(folder) in (OLD, NEW) for folder, _ in runs)


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EACCES])
@pytest.mark.parametrize("writer", WRITERS)
def test_a_disk_that_refuses_any_step_gives_a_message(tmp_path, monkeypatch, writer, code):
    def refuse():
        raise OSError(code, os.strerror(code))

    refusals = 0
    for step in itertools.count():
        folder, said = filled(tmp_path / str(step), BEFORE[writer]), ""
        with monkeypatch.context() as patch:
            calls = victim.at_step(step, refuse, patch.setattr)
            try:
                WRITERS[writer](folder)
            except InputError as error:
                said = str(error)
        if next(calls) <= step:
            break
        refusals += f"cannot be written: {os.strerror(code)}" in said
        state = assert_recovers(folder, writer)
        assert said or state == "new"
        assert ("old and new files" in said) == (writer == "build" and state == "mix")
    assert refusals > 2


@pytest.mark.parametrize("command", [["init"], ["build", ROOT / "data/approval", "--no-pdf", "--out"]])
def test_a_read_only_folder_is_bad_input(tmp_path, monkeypatch, command):
    folder, real = filled(tmp_path / "out", OLD), os.open

    def opened(path, flags, *arguments, **keywords):
        if flags & os.O_CREAT and Path(path).is_relative_to(folder):
            raise OSError(errno.EROFS, "Read-only file system")
        return real(path, flags, *arguments, **keywords)

    monkeypatch.setattr(os, "open", opened)
    result = run(*command, folder)
    assert (result.exit_code, "cannot be written: Read-only" in result.stderr) == (2, True)
    assert held(folder) == OLD


def test_builds_into_one_folder_take_turns(tmp_path):
    folder = filled(tmp_path / "out", {})
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda files: write_build(folder, files)[1], [OLD, NEW] * 10))
    assert not any(found) and held(folder) in (OLD, NEW)


def test_of_issues_at_once_one_is_written(tmp_path):
    folder, start = filled(tmp_path / "out", {}), threading.Barrier(4)

    def attempt(by):
        files = {name: by + content for name, content in ISSUE.items()}
        start.wait()
        try:
            return write_issue(folder, files, {}) and files
        except InputError as error:
            assert "never overwritten" in str(error)

    with ThreadPoolExecutor(4) as pool:
        assert list(filter(None, pool.map(attempt, [b"A", b"B", b"C", b"D"]))) == [held(folder)]


def test_a_writer_does_not_wait_for_ever(tmp_path, monkeypatch):
    monkeypatch.setattr(staging, "LONGEST_WAIT", 0)
    with staging.writing_in(tmp_path), ThreadPoolExecutor() as pool:
        assert "another loadspan" in str(pool.submit(write_build, tmp_path, NEW).exception())
        assert (tmp_path / staging.LOCK).exists()


def refusing(monkeypatch, name):
    real = os.replace

    def replace(source, target):
        if Path(target).name == name:
            raise PermissionError(errno.EACCES, "Permission denied", source, None, target)
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)


def test_diff_warns_of_a_mix_and_the_next_build_says_that_it_mended_it(tmp_path, monkeypatch):
    assert run("build", declared_only(tmp_path), "--no-pdf").stderr == ""
    with monkeypatch.context() as patch:
        refusing(patch, "load-tables.xlsx")
        assert run("build", declared_only(tmp_path, 4.0), "--no-pdf").exit_code == 2
    compared = run("diff", tmp_path, tmp_path, "--json")
    assert (compared.exit_code, json.loads(compared.stdout)["cells"]) == (0, [])
    assert [line.split(": ")[1] for line in compared.stderr.splitlines()] == [
        str(tmp_path / "reports" / name) for name in ("load-tables.html", "load-tables.csv")
    ]
    assert "load-tables.html, load-tables.csv did not match" in run("build", tmp_path, "--no-pdf").stderr
    assert run("diff", tmp_path, tmp_path).stderr == ""


def test_an_issue_cut_short_is_completed_as_it_was_begun(tmp_path, monkeypatch, pango):
    folder = tmp_path / "issued/LT-1-A"
    with monkeypatch.context() as patch:
        refusing(patch, "load-tables.pdf")
        assert "run `loadspan issue` again" in run("issue", declared_only(tmp_path), *BY).stderr
    assert "cut short" in run("diff", folder, folder).stderr
    next_day = run("issue", tmp_path, *BY[:3], "2026-03-05")
    assert next_day.exit_code == 2 and "is now complete" in next_day.stderr
    status, verdict = verify(folder / "load-tables.pdf")
    assert (status, verdict["issue"]["date"], run("diff", folder, folder).stderr) == (0, "2026-03-04", "")


def test_completing_an_issue_overwrites_nothing(tmp_path, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(InputError):
        refusing(patch, "test-report.pdf")
        write_issue(tmp_path, ISSUE, {})
    (tmp_path / "test-report.pdf").write_text("mine")
    with pytest.raises(InputError, match="in the way"):
        complete_issue(tmp_path)
    assert (tmp_path / "test-report.pdf").read_text() == "mine"
