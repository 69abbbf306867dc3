"""Ten times the specimens, cells and curve points: processor time and peak memory above start-up."""

import gc
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context

from measuring import MAXRSS_PER_MB, Figure
from synthetic import curve, sheeting

_START_UP = (
    "loadspan.building.project",
    "loadspan.building.curves",
    "weasyprint",
    "matplotlib.figure",
    "statsmodels.regression.linear_model",
)


def _above_start_up(path):
    for module in _START_UP:
        import_module(module)
    from loadspan.building.curves import read_curve
    from loadspan.building.project import build_project
    from loadspan.project.curve_settings import CurveSettings

    def so_far():
        return time.process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / MAXRSS_PER_MB

    gc.collect()
    before = so_far()
    if path.is_dir():
        build_project(path, path / "reports", with_pdf=True)
    else:
        read_curve(path, CurveSettings(), span=3000)
    return [after - start for after, start in zip(so_far(), before, strict=True)]


def scaling(scratch):
    usual = sheeting(scratch / "usual")
    pairs = {
        "560 specimens, built": (usual, sheeting(scratch / "specimens", copies=10)),
        "12 240 cells, built": (usual, sheeting(scratch / "spans", spans=170)),
        "A million curve points": (
            curve(scratch / "short.csv", 100_000),
            curve(scratch / "long.csv", 1_000_000),
        ),
    }
    paths = list(dict.fromkeys(path for pair in pairs.values() for path in pair))
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        used = dict(zip(paths, pool.map(_above_start_up, paths), strict=True))
    for work, (small, large) in pairs.items():
        for index, (what, form) in enumerate((("time", "{:.2f} s"), ("memory", "{:.0f} MB"))):
            tenth, whole = used[small][index], used[large][index]
            yield Figure(
                f"{work}: {what}", f"{form.format(whole)}; a tenth {form.format(tenth)}", whole / tenth, 11
            )
