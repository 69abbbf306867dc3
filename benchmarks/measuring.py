"""Clocks for the benchmarks. Memory and a child's times need a Unix."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass

MAXRSS_PER_MB = 1e6 if sys.platform == "darwin" else 1e6 / 1024


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    value: float
    target: float
    unit: str = "×"
    at_least: bool = False

    @property
    def holds(self):
        return self.value >= self.target if self.at_least else self.value <= self.target

    def __str__(self):
        value = f"{self.value:.0f}" if self.value >= 100 else f"{self.value:.2f}"
        target = f"{'≥' if self.at_least else '≤'} {self.target:g}"
        verdict = "" if self.holds else ", **missed**"
        return f"| {self.work} | {self.measured} | {value} {self.unit} | {target}{verdict} |"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float


def processor_seconds(*works, repeats):
    """The least time of each. They take turns, so that a busy moment hits them alike."""

    def once(work):
        start = time.process_time()
        work()
        return time.process_time() - start

    return [min(each) for each in zip(*([once(work) for work in works] for _ in range(repeats)), strict=True)]


def run(*arguments, stderr):
    """Python with these arguments, by the clock on the wall."""
    start = time.perf_counter()
    child = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=stderr)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"exit {child.returncode} from {arguments}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / MAXRSS_PER_MB)


def best_runs(*commands, repeats, stderr=subprocess.DEVNULL):
    rounds = [[run(*command, stderr=stderr) for command in commands] for _ in range(repeats)]
    return [min(each, key=lambda one: one.seconds) for each in zip(*rounds, strict=True)]
