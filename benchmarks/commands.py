"""Whole commands, each in a process of its own."""

import contextlib
import os
import pty
import threading

from measuring import Figure, best_runs
from synthetic import EXAMPLE, sheeting, specimens

LOADSPAN = ("-m", "loadspan")
_WEASYPRINT = """
import pathlib, sys, weasyprint
for page in pathlib.Path(sys.argv[1]).glob("*.html"):
    weasyprint.HTML(page).write_pdf()
"""


def start_up(scratch):
    options = ("--rules", "en-2006", "--kind", "sheeting", "--f-yb", "320")
    imports, asked, evaluated = best_runs(
        ("-c", "import pandas, scipy.stats"),
        (*LOADSPAN, "--help"),
        (*LOADSPAN, "evaluate", specimens(scratch / "sixteen.csv"), *options),
        repeats=7,
    )
    for work, ours, target in (("`--help`", asked, 0.3), ("`evaluate`, 16 specimens", evaluated, 1.25)):
        measured = f"{ours.seconds:.2f} s; importing pandas and scipy.stats {imports.seconds:.2f} s"
        yield Figure(work, measured, ours.seconds / imports.seconds, target)


def build(scratch):
    out = scratch / "built"
    ours, theirs = best_runs((*LOADSPAN, "build", EXAMPLE, "--out", out), ("-c", _WEASYPRINT, out), repeats=2)
    measured = f"{ours.seconds:.1f} s; WeasyPrint alone {theirs.seconds:.1f} s"
    yield Figure("`build`, the sheeting example", measured, ours.seconds / theirs.seconds, 1.5)
    yield Figure("Its memory", "The peak resident size", ours.megabytes, 600, "MB")


def catalogue(scratch):
    """Each product is the sheeting example's section, with two thicknesses and no tests."""
    products = [sheeting(scratch / "catalogue" / f"T{30 + number}") for number in range(20)]
    for folder in products:
        text = (project := folder / "project.toml").read_text("utf-8")
        text = text[: text.index("[[series]]")] + text[text.index("[[tables]]") :]
        for old, new in (
            ("height = 40", f"height = {folder.name[1:]}"),
            ("0.63, 0.75, 0.88, 1.00", "0.75, 1.00"),
            ('["down", "up"]', '["down"]'),
        ):
            assert old in text
            text = text.replace(old, new)
        project.write_text(text, "utf-8")
    screen, terminal = pty.openpty()  # the progress bar shows only on a terminal

    def watch():
        with contextlib.suppress(OSError):
            while os.read(screen, 65536):
                pass

    threading.Thread(target=watch, daemon=True).start()
    commands = ((*LOADSPAN, "build", *products, "--jobs", jobs) for jobs in (1, 2))
    one, two = (each.seconds for each in best_runs(*commands, repeats=2, stderr=terminal))
    yield Figure(
        "Twenty products on two cores", f"{two:.0f} s; on one {one:.0f} s", one / two, 1.7, "× faster", True
    )
