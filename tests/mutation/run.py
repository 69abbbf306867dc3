"""Mutation testing, as docs/mutation.md describes it. It forks, so it needs Linux or macOS."""

import argparse
import ast
import gc
import importlib
import json
import os
import signal
import sys
import time
import warnings
from collections import Counter, defaultdict
from pathlib import Path
from types import FunctionType

import pytest
from _pytest.runner import runtestprotocol
from mutants import mutants_of

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "pipeline/loadspan"
STAGES = ("tables", "capacities", "evaluation")
SOURCES = [path for stage in STAGES for path in sorted((PACKAGE / stage).glob("*.py"))]
# They warn, plan tests, or give values that go into no table.
ADVISORY = (
    *("annex_d", "distribution", "further", "further_results", "maxima", "missing_tests", "one_more"),
    *("plausibility", "pooling", "repeats", "residuals", "review", "significance", "trends"),
)
HEAVY = ("pandas", "scipy.stats", "statsmodels.regression.linear_model")  # loaded once, before the forks
CACHE = ROOT / ".mutation_cache"
SLOWEST = 1.5  # s; a slower test is not used
CACHED = []  # the stages' functions that remember their results
HUNG = 5  # s of processor time in one test


def _stored(name):
    path = CACHE / name
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def _store(name, content):
    CACHE.mkdir(exist_ok=True)
    (CACHE / name).write_text(json.dumps(content, indent=0, ensure_ascii=False), encoding="utf-8")


def _passes(item):
    for cached in CACHED:
        cached.cache_clear()
    return not any(report.failed for report in runtestprotocol(item, log=False))


def _traced(item):
    """The lines of the stages that a test runs, and its time."""
    folders, lines = tuple(str(PACKAGE / stage) for stage in STAGES), defaultdict(set)

    def on_line(frame, event, argument):
        lines[frame.f_code.co_filename].add(frame.f_lineno)
        return on_line

    start = time.process_time()
    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename.startswith(folders) else None)
    passes = _passes(item)
    sys.settrace(None)
    if not passes:
        print(f"left out, as it fails unmutated: {item.nodeid}")
    lines = {path: sorted(filter(None, each)) for path, each in lines.items() if passes}
    return {"seconds": time.process_time() - start, "lines": lines}


def _lines(mutant):
    """Those that must run for the mutant to matter: its own, or for a constant those that name it."""
    if not mutant.is_constant:
        return {str(mutant.path): range(mutant.node.lineno, mutant.node.end_lineno + 1)}
    names = mutant.qualname.split()
    return {
        str(path): [node.lineno for node in ast.walk(ast.parse(text)) if getattr(node, "id", None) in names]
        for path in SOURCES
        if names[0] in (text := path.read_text(encoding="utf-8"))
    }


class Run:
    """A pytest plugin that takes over once the tests are collected."""

    def __init__(self, options):
        self.options = options
        self.results = _stored("results.json")

    def pytest_runtestloop(self, session):
        self.items = {
            item.nodeid: item
            for item in session.items
            if "pango" not in item.fixturenames and "subprocess" not in item.function.__code__.co_names
        }
        own = (f"loadspan.{path.parent.name}.{path.stem}" for path in SOURCES if path.stem != "__init__")
        for name in (*own, *HEAVY):
            module = importlib.import_module(name)
            CACHED.extend(
                each
                for each in vars(module).values()
                if name not in HEAVY and hasattr(each, "cache_clear") and each.__module__ == name
            )
        self._measure_tests()
        self.functions = defaultdict(list)
        for each in gc.get_objects():
            if type(each) is FunctionType:
                self.functions[each.__code__.co_filename, each.__code__.co_qualname].append(each)
        self.functions = dict(self.functions)  # a mutant that finds no function must not pass as a survivor
        gc.freeze()
        for path in self.options.files:
            self._mutate(path)
        return True

    def _measure_tests(self):
        """What a test runs is kept until the stages' source changes."""
        source = [path.stat().st_mtime for path in SOURCES]
        stored = _stored("tests.json")
        tests = stored["tests"] if stored.get("source") == source else {}
        warmed = set()
        for name, item in self.items.items():
            if name not in tests:
                tests[name] = _traced(item)
            elif tests[name]["lines"] and tests[name]["seconds"] < SLOWEST and item.path not in warmed:
                warmed.add(item.path)
                _passes(item)  # so that what it imports is loaded before the forks
        _store("tests.json", {"source": source, "tests": tests})
        self.tests = {name: tests[name] for name in self.items if tests[name]["seconds"] < SLOWEST}
        self.covering = defaultdict(set)
        for name, test in self.tests.items():
            for path, lines in test["lines"].items():
                for line in lines:
                    self.covering[path, line].add(name)

    def _mutate(self, path):
        label, start = path.relative_to(PACKAGE).as_posix(), time.monotonic()
        before, results = self.results.get(label, {}), {}
        self.kills, self.costs, alike = defaultdict(Counter), {}, Counter()
        for name, test in sorted(self.tests.items(), key=lambda each: each[1]["seconds"]):
            # A test that runs the same lines as quicker ones of its file is less likely to see more.
            way = (name.partition("::")[0], *test["lines"].get(str(path), ()))
            alike[way] += 1
            self.costs[name] = test["seconds"] * alike[way]
        for mutant in mutants_of(path, label):
            known = before.get(mutant.name, {})
            is_settled = self.options.survivors and known.get("killer")
            result = known if is_settled else self._try(mutant, known)
            results[mutant.name] = result | {"line": mutant.node.lineno}
            if result["killer"]:
                self.kills[mutant.qualname][result["killer"]] += 1
        self.results[label] = results
        _store("results.json", self.results)
        killed = sum(bool(each["killer"]) for each in results.values())
        print(f"{label}: {killed} of {len(results)} killed, {time.monotonic() - start:.0f} s", flush=True)

    def _try(self, mutant, known):
        """The test that killed it before, those that killed its neighbours, and then the quickest."""
        tests = {
            test for path, lines in _lines(mutant).items() for n in lines for test in self.covering[path, n]
        }
        passed = known.get("passed", []) if self.options.survivors else []
        kills = self.kills[mutant.qualname]
        order = sorted(
            tests.difference(passed),
            key=lambda test: (test != known.get("killer"), self.costs[test] / (1 + 20 * kills[test])),
        )
        started, is_killed = self._in_a_fork(mutant, order) if order else (0, False)
        if is_killed:
            return {"killer": order[started - 1]}
        return {"killer": None, "passed": passed + order[:started], "untried": len(order) - started}

    def _in_a_fork(self, mutant, order):
        """How many tests were started, and whether the last one failed or hung."""
        reading, writing = os.pipe()
        if not (child := os.fork()):
            status = 1
            try:
                gc.disable()
                mutant.apply(self.functions)
                for test in order:
                    if time.process_time() > self.options.seconds:
                        break
                    os.write(writing, b".")
                    signal.setitimer(signal.ITIMER_PROF, HUNG)
                    if not _passes(self.items[test]):
                        os._exit(1)
                status = 0
            finally:
                os._exit(status)
        os.close(writing)
        with os.fdopen(reading, "rb") as pipe:
            started = len(pipe.read())
        is_killed = os.waitpid(child, 0)[1] != 0
        if is_killed and not started:
            raise RuntimeError(f"could not apply {mutant.name}")
        return started, is_killed

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        """Without the traceback, which takes longer to print than most tests take to run."""
        failed = call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception)
        outcome = "failed" if failed else "skipped" if call.excinfo else "passed"
        return pytest.TestReport(item.nodeid, item.location, {}, outcome, None, call.when)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "files", nargs="*", help="such as tables/limits.py; by default all that bear on a load"
    )
    parser.add_argument("--tests", nargs="+", help="by default those in tests.txt")
    parser.add_argument("--seconds", type=float, default=3, help="processor time for one mutant")
    parser.add_argument(
        "--survivors", action="store_true", help="only those, on tests that they have not met"
    )
    options = parser.parse_args()
    bearing = [path for path in SOURCES if path.stem not in ADVISORY]
    options.files = [PACKAGE / each for each in options.files] or bearing
    listed = Path(__file__).with_name("tests.txt").read_text(encoding="utf-8").split()
    options.tests = options.tests or [str(ROOT / each) for each in listed]
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.path.insert(0, str(PACKAGE.parent))
    warnings.simplefilter("ignore")
    run = Run(options)
    plain = [
        "-qq",
        "-s",
        "--assert=plain",
        *(f"-pno:{each}" for each in ("cacheprovider", "warnings", "logging", "hypothesispytest")),
    ]
    status = pytest.main([*plain, *options.tests], [run])
    for path in options.files:
        for name, result in run.results.get(path.relative_to(PACKAGE).as_posix(), {}).items():
            if not result["killer"]:
                print(f"line {result['line']}, {name} ({result['untried']} tests not tried)")
    return status


if __name__ == "__main__":
    sys.exit(main())
