"""Measures every speed target, and prints the table of docs/performance.md. Exit status 1 if one is missed.

`python benchmarks/targets.py cells build` measures only these.
"""

import sys
import tempfile
from importlib import import_module
from pathlib import Path

# A child's peak memory starts at its parent's, so the benchmarks that load libraries here come last.
MODULES = {
    "start_up": "commands",
    "build": "commands",
    "catalogue": "commands",
    "scaling": "scaling",
    "cells": "engineering",
    "gross_section": "engineering",
}


def main(names):
    if unknown := set(names) - set(MODULES):
        raise SystemExit(f"unknown: {', '.join(unknown)}; choose from {', '.join(MODULES)}")
    print("| Work | Measured | Figure | Target |\n|---|---|---|---|")
    is_met = True
    with tempfile.TemporaryDirectory() as scratch:
        for name in (name for name in MODULES if name in names or not names):
            for figure in getattr(import_module(MODULES[name]), name)(Path(scratch)):
                print(figure, flush=True)
                is_met &= figure.holds
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
