"""100 000 synthetic cases through `loadspan calc`, against pandas reading and writing the same file.

Run it with `python benchmarks/model_cases.py`. Times are the least processor time of several runs.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from loadspan.building.cases import calculate_cases
from loadspan.documents.cases import cases_csv
from loadspan.intake.grid import MOST_ROWS, NOTHING_STATED

RUNS = 3


def synthetic_cases(random):
    def between(low, high, decimals):
        return random.uniform(low, high, MOST_ROWS).round(decimals)

    t = between(0.6, 2, 2)
    spacing = np.where(random.random(MOST_ROWS) < 0.5, between(700, 3000, 0), np.nan)
    channels = {
        "h": between(80, 250, 0),
        "t": between(1.3, 3, 2),
        "r": between(2, 6, 1),
        "s_s": between(40, 200, 0),
    }
    return {
        "web-crippling": channels
        | {"f_yb": between(235, 460, 0), "loading": random.choice(["EOF", "IOF"], MOST_ROWS)},
        "screw-shear": {
            "d": between(3, 8.2, 1),
            "t": t,
            "t_1": (t + between(0, 3, 2)).round(2),
            "f_u": between(330, 520, 0),
        },
        "girder-shear": {
            "d": between(400, 1500, 0),
            "t_w": between(4, 12, 1),
            "f_y": between(235, 460, 0),
            "a": spacing,
            "gamma_M1": 1.1,
        },
    }


def least(clock, work):
    times = []
    for _ in range(RUNS):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def as_a_program(*arguments):
    def run():
        subprocess.run([sys.executable, *arguments], capture_output=True, check=False)

    return least(lambda: sum(os.times()[2:4]), run)


def compare(model, path, out):
    def ours():
        out.write_text(cases_csv(calculate_cases(model, path, "en-2006", NOTHING_STATED)), encoding="utf-8")

    script = "import sys, pandas; pandas.read_csv(sys.argv[1]).to_csv(sys.stdout, index=False)"
    inside = (
        least(time.process_time, ours),
        least(time.process_time, lambda: pd.read_csv(path).to_csv(out, index=False)),
    )
    whole = as_a_program("-m", "loadspan", "calc", model, path), as_a_program("-c", script, path)
    for name, (loadspan, pandas) in (("in one process", inside), ("as a command", whole)):
        print(f"{model}, {name}: {loadspan:.2f} s against {pandas:.2f} s, {loadspan / pandas:.1f} times")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for model, columns in synthetic_cases(np.random.default_rng(1)).items():
            pd.DataFrame(columns).to_csv(path := Path(folder, "cases.csv"), index=False)
            compare(model, path, Path(folder, "out.csv"))
