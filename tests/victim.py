"""Run as a script on a tree of folders SIGNAL/WRITER, it cuts each writer short at each of its steps.

Run N is a fork that writes into a copy of the folder, WRITER-N, and gets the signal just before step N.
The exit statuses are printed. All the files are synthetic.
"""

import itertools
import json
import os
import shutil
import signal
import sys
from hashlib import sha256
from pathlib import Path

from loadspan.building.examples import copy_example
from loadspan.building.issue_output import write_issue
from loadspan.building.output import write_build, write_sheet
from loadspan.documents.csv_output import COLUMNS

STEPS = ("mkdir", "fsync", "replace", "rename", "unlink", "rmdir")
DRAFT = '<meta name="generator" content="loadspan 0"><meta name="status" content="draft">'


def drafts(edition, page):
    files = {page: f"{DRAFT}{edition}".encode(), "load-tables.csv": f"{','.join(COLUMNS)}{edition}".encode()}
    hashes = {name: sha256(content).hexdigest() for name, content in files.items()}
    results = {"generator": "loadspan", "version": "0", "status": "draft", "files": hashes}
    return files | {"results.json": json.dumps(results).encode()}


OLD, NEW = drafts("old", "test-report.html"), drafts("new", "load-tables.html")
ISSUE = {"results.json": b"{}", "load-tables.pdf": b"%PDF tables", "test-report.pdf": b"%PDF report"}
WRITERS = {
    "build": lambda folder: write_build(folder, NEW),
    "issue": lambda folder: write_issue(folder, ISSUE, {}),
    "init": lambda folder: copy_example("tray", folder),
    "sheet": lambda folder: write_sheet(folder / "test-report.html", f"{DRAFT}new"),
}


def at_step(step, act, replace=setattr):
    calls = itertools.count()

    def watched(function):
        def call(*arguments, **keywords):
            if next(calls) == step:
                act()
            return function(*arguments, **keywords)

        return call

    for name in STEPS:
        replace(os, name, watched(getattr(os, name)))
    return calls


def _run(step, number, writer, folder):
    copy = Path(shutil.copytree(folder, f"{folder}-{step}"))
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    signal.signal(signal.SIGINT, signal.default_int_handler)
    at_step(step, lambda: os.kill(os.getpid(), number))
    try:
        WRITERS[writer](copy)
    except KeyboardInterrupt:
        os._exit(130)
    return os._exit(0)


if __name__ == "__main__":
    ends = {}
    for folder in sorted(Path(sys.argv[1]).glob("*/*")):
        number = signal.Signals[folder.parent.name]
        statuses = (_run(step, number, folder.name, folder) for step in itertools.count())
        ends[str(folder)] = list(itertools.takewhile(bool, statuses))
    print(json.dumps(ends))
