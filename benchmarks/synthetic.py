"""Synthetic inputs of any size, made from the sheeting example."""

import csv
import math
import random
import shutil
from pathlib import Path

EXAMPLE = Path(__file__).parents[1] / "data" / "sheeting"
_SPANS = "{from = 1.5, to = 4.7, step = 0.2}"


def sheeting(folder, spans=17, copies=1):
    """72 cells for each span, and 56 specimens for each copy, whose loads scatter by a further 0.5 %."""
    shutil.copytree(EXAMPLE, folder, ignore=shutil.ignore_patterns("reports", "issued"))
    project = folder / "project.toml"
    text = project.read_text("utf-8")
    assert _SPANS in text
    listed = [round(1.5 + 3.2 * number / (spans - 1), 3) for number in range(spans)]
    project.write_text(text.replace(_SPANS, str(listed)), "utf-8")
    chance = random.Random(1)
    for file in sorted(folder.glob("*.csv")):
        rows = list(csv.DictReader(file.read_text("utf-8").splitlines()))
        further = [
            row
            | {"specimen": f"{row['specimen']}-{copy}"}
            | {"F_max [kN]": f"{float(row['F_max [kN]']) * chance.gauss(1, 0.005):.5f}"}
            for copy in range(1, copies)
            for row in rows
        ]
        with file.open("w", encoding="utf-8", newline="") as stream:
            writer = csv.DictWriter(stream, list(rows[0]))
            writer.writeheader()
            writer.writerows([*rows, *further])
    return folder


def specimens(path):
    """Sixteen: four of each of four thicknesses."""
    chance = random.Random(1)
    rows = (
        f"S{t}-{n},{t},{t - 0.04 + chance.gauss(0, 0.004):.3f},{chance.gauss(355, 5):.0f},"
        f"{12 * t**1.7 * chance.gauss(1, 0.03):.2f}\n"
        for t in (0.75, 0.88, 1.0, 1.25)
        for n in range(4)
    )
    path.write_text("specimen,t_nom,t_obs,f_yb_obs,F_max\n" + "".join(rows))
    return path


def curve(path, points):
    chance = random.Random(1)
    with path.open("w") as stream:
        stream.write("Time [s],Deflection [mm],Load [kN]\n")
        for number in range(points):
            delta = 80 * number / points
            stream.write(
                f"{number / 1000:.3f},{delta:.5f},{12 * math.sin(delta / 32) + chance.gauss(0, 0.002):.4f}\n"
            )
    return path
