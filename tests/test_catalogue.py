"""Several projects at once, and how the program ends when it is stopped or its reader leaves."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from issued import declared_only
from loadspan.building.workers import Lost, in_workers
from support import declared, write_project

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs signals, a terminal and /proc")

LOADSPAN = (sys.executable, "-m", "loadspan")


def test_a_task_that_fails_or_is_killed_costs_only_its_own_result():
    tasks = [
        "__import__('time').sleep(0.3) or 'slow'",
        "1 / 0",
        "__import__('signal').raise_signal(9)",
        "__import__('os')._exit(3)",
        "__import__('os').environ['OPENBLAS_NUM_THREADS']",
    ]
    ticks = []
    slow, *lost, threads = in_workers(eval, [(task,) for task in tasks], 2, lambda: ticks.append(1))
    assert (slow, threads, len(ticks)) == ("slow", "1", 5)
    for each, cause in zip(lost, ("ZeroDivisionError", "signal 9", "status 3"), strict=True):
        assert isinstance(each, Lost) and cause in each.cause


@pytest.mark.parametrize(("jobs", "tasks", "processes"), [(1, 3, 1), (2, 4, 2), (8, 2, 2)])
def test_workers_are_used_again(jobs, tasks, processes):
    assert len(set(in_workers(os.getpid, [()] * tasks, jobs, lambda: None))) == processes


def test_a_catalogue_is_told_in_order_under_a_progress_bar(tmp_path):
    declared_only(tmp_path / "a", product={"name": "First"})
    write_project(tmp_path / "b", rules="none")
    declared_only(tmp_path / "c", product={"name": "Third"}, declared=[declared(M_span=3)])
    screen, terminal = os.openpty()
    with subprocess.Popen(
        [*LOADSPAN, "build", *"abc", "--no-pdf", "--jobs", "2", "--out", "out"],
        cwd=tmp_path,
        env=os.environ | {"TERM": "xterm"},
        stdout=subprocess.PIPE,
        stderr=terminal,
        text=True,
    ) as process:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # the terminal's other end has closed
            while more := os.read(screen, 4096):
                shown += more
        os.close(screen)
        lines = process.stdout.read().splitlines()
    assert process.returncode == 2
    assert [line for line in lines if line in ("First", "Third")] == ["First", "Third"]
    assert lines[-3:] == ["Built 2 of 3 projects.", "  a finding failed: c", "  not built: b"]
    assert b"3/3" in shown and b"error: b/project.toml" in shown
    assert sorted(path.parent.name for path in tmp_path.glob("out/*/results.json")) == ["a", "c"]


def read_proc(process, name):
    with suppress(OSError):
        return Path(f"/proc/{process}/{name}").read_bytes()
    return b""


def members(group):
    """The living processes of a group."""
    states = {name: read_proc(name, "stat").rpartition(b")")[2].split() for name in map(str, pids())}
    return [name for name, state in states.items() if state and state[0] != b"Z" and int(state[2]) == group]


def pids():
    return [int(path.name) for path in Path("/proc").iterdir() if path.name.isdigit()]


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.04)
    raise AssertionError("it never came about")


@pytest.mark.parametrize(
    ("names", "once", "send", "number", "status"),
    [
        ("a", ("maps", b"numpy"), os.killpg, signal.SIGINT, 130),
        ("abc", ("cmdline", b"spawn_main"), os.killpg, signal.SIGINT, 130),
        ("abc", ("maps", b"numpy"), os.killpg, signal.SIGINT, 130),
        ("abc", ("maps", b"numpy"), os.kill, signal.SIGKILL, -signal.SIGKILL),
    ],
    ids=["alone", "as workers start", "as they work", "the parent killed"],
)
def test_a_stopped_build_leaves_no_process_and_no_traceback(tmp_path, names, once, send, number, status):
    with subprocess.Popen(
        [*LOADSPAN, "build", *(declared_only(tmp_path / name) for name in names)],
        stderr=subprocess.PIPE,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        until(lambda: any(once[1] in read_proc(each, once[0]) for each in members(process.pid)))
        send(process.pid, number)
        assert (process.stderr.read(), process.wait()) == (b"", status)
    until(lambda: not members(process.pid))
    assert not list(tmp_path.glob("*/reports"))


def test_a_reader_that_has_left_changes_nothing(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*LOADSPAN, "init", tmp_path], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr, (tmp_path / "project.toml").exists()) == (0, b"", True)


def test_output_to_a_full_disk_gives_a_message():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*LOADSPAN, "--version"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert done.stderr == b"error: standard output: cannot be written: No space left on device\n"
