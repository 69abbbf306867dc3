"""A synthetic curve of a million rows against pandas.read_csv on the clean file.

Run it with `python benchmarks/curve_reading.py`. The exit status is 1 if a target is missed.
`read` is the time to chosen channels in N and mm, and `reduced` to the failure load and the stiffness.
Peak memory is that of a fresh process, with Python and its libraries, and needs a Unix.
"""

import resource
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd

from loadspan.building.curves import read_curve
from loadspan.intake.curves.export import read_export
from loadspan.intake.curves.recording import Wanted, read_recording
from loadspan.project.curve_settings import CurveSettings

ROWS = 1_000_000
REPEATS = 9
MOST_RATIO = 3
MOST_MEGABYTES = 500
PEAK = 12_000  # N


def write_forms(folder: Path) -> dict[str, Path]:
    random = np.random.default_rng(1)
    deflection = np.linspace(0, 80, ROWS)
    load = PEAK / 1e3 * np.sin(deflection / 32) + random.normal(0, 0.002, ROWS)
    columns = np.c_[np.arange(ROWS) / 1000, deflection + random.normal(0, 0.002, ROWS), load]
    body = "".join(f"{t:.3f},{delta:.4f},{F:.4f}\n" for t, delta, F in columns.tolist())
    clean = "Time [s],Deflection [mm],Load [kN]\n" + body
    german = body.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    half = body.index("\n", len(body) // 2) + 1
    header = "Time,Deflection,Load\n(s),(mm),(kN)\n"
    forms = {
        "clean": clean.encode(),
        "semicolons, decimal commas, CRLF": f"Prüfer;A\r\nZeit;Weg;Kraft\r\ns;mm;kN\r\n{german}".encode(
            "cp1252"
        ),
        "tabs, UTF-16": clean.replace(",", "\t").encode("utf-16"),
        "two blocks": f"{header}{body[:half]}\nSegment 2\n{header}{body[half:]}".encode(),
        "quoted": ('"' + clean.replace(",", '","').replace("\n", '"\n"')[:-1]).encode(),
    }
    paths = {name: folder / f"{number}.txt" for number, name in enumerate(forms)}
    for name, content in forms.items():
        paths[name].write_bytes(content)
    return paths


def read(path: Path) -> None:
    read_recording(read_export(path), Wanted())


def reduce(path: Path) -> None:
    curve = read_curve(path, CurveSettings(), span=3000)
    if curve.readings != ROWS or abs(curve.F_max / PEAK - 1) > 0.002:
        raise SystemExit(f"{path} was misread")


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def peak_megabytes(path: Path) -> float:
    reduce(path)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e6 / 1024
    )


def main() -> int:
    missed = False
    # Each task has a process of its own, started from this one while it is still small.
    pool = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with tempfile.TemporaryDirectory() as folder, pool:
        paths = pool.submit(write_forms, Path(folder)).result()
        memory = dict(zip(paths, pool.map(peak_megabytes, paths.values()), strict=True))
        print(f"{'form':34}{'pandas':>9}{'read':>9}{'reduced':>9}{'memory':>9}")
        for name, path in paths.items():
            works = partial(pd.read_csv, paths["clean"]), partial(read, path), partial(reduce, path)
            base, *ours = np.min([[seconds(work) for work in works] for _ in range(REPEATS)], axis=0)
            ratios = "".join(f"{each / base:7.2f} ×" for each in ours)
            print(f"{name:34}{base:7.2f} s{ratios}{memory[name]:6.0f} MB")
            missed |= ours[0] > MOST_RATIO * base or memory[name] > MOST_MEGABYTES
    print(
        f"Target: read within {MOST_RATIO} times pandas, {MOST_MEGABYTES} MB: {'missed' if missed else 'met'}"
    )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
