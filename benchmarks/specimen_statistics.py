"""How often the statistical checks warn of good data, and how long the largest specimen file takes.

Run it with `python benchmarks/specimen_statistics.py`. The data is synthetic and seeded.
"""

import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import loadspan
from loadspan.intake.grid import MOST_ROWS, read_grid
from loadspan.intake.header import Needs
from loadspan.intake.specimens import read_specimens

CHECKS = {"outlier", "normality", "pooling", "residual-trend", "repeated-results"}
OPTIONS = {"rules": "en-2006", "kind": "sheeting", "f_yb": 320}
FILES = 1000


def good_series(random, groups, n, V):
    """Normal results on a power law in t, read to 0.01 kN, from steel that needs no correction."""
    t_nom = np.repeat([0.75, 0.88, 1.0, 1.25][:groups], n)
    loads = 12 * (t_nom - 0.04) ** 1.7 * random.normal(1, V, len(t_nom))
    columns = {"t_nom": t_nom, "t_obs": (t_nom - 0.04).round(2), "F_max": loads.round(2)}
    return pd.DataFrame(
        {"specimen": range(len(t_nom)), "f_yb_obs": 320 - np.arange(len(t_nom)) / 1e4, **columns}
    )


def false_alarms(random):
    for groups, n, family in [(1, 5, "none"), (1, 16, "none"), (4, 3, "group-means"), (4, 4, "power")]:
        for V in (0.03, 0.08):
            outcomes = (
                loadspan.evaluate(good_series(random, groups, n, V), **OPTIONS, family=family)
                for _ in range(FILES)
            )
            warned = sum(
                any(each.status == "warning" and each.code in CHECKS for each in outcome.findings)
                for outcome in outcomes
            )
            print(f"{groups} × {n}, {family}, V = {V:.0%}: {warned / FILES:.1%} of files warn")


def largest_file(random):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "largest.csv"
        good_series(random, 4, MOST_ROWS // 4, 0.03).to_csv(path, index=False)
        for name, work in [
            ("read", lambda: read_specimens(read_grid(path), Needs())),
            ("read, evaluated and checked", lambda: loadspan.evaluate(path, **OPTIONS)),
        ]:
            start = time.process_time()
            work()
            print(f"{MOST_ROWS} rows {name}: {time.process_time() - start:.1f} s")


if __name__ == "__main__":
    false_alarms(np.random.default_rng(1))
    largest_file(np.random.default_rng(2))
