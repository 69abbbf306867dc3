"""Synthetic profiles, and ways to ask for their values."""

import json

from loadspan.building.section import load_section
from loadspan.project.loading import load_project
from support import T40, T120, run, write_project

GROOVE = {"width": 24, "depth": 7}
FOLD = {"position": 36, "height": 9, "width": 11}
DEEP = {"shape": "trapezoid", "height": 130, "pitch": 300, "top": 150, "bottom": 44, "radius": 5}
DECK = DEEP | {"top_stiffeners": GROOVE | {"count": 2}, "web_stiffeners": [FOLD]}
TRAY = {
    "shape": "tray",
    "height": 120,
    "width": 500,
    "flange": 38,
    "lip": 12,
    "radius": 3,
    "fastener_spacing": 300,
}
RIBBED_TRAY = TRAY | {"stiffeners": {"count": 2, "width": 40, "base": 20, "depth": 5}}
SHAPES = {
    "plain 40": T40,
    "plain 120": T120,
    "one flange stiffener": DEEP | {"top_stiffeners": GROOVE},
    "two, and one in the web": DECK,
    "three, and two in the web": DEEP
    | {"top_stiffeners": {"count": 3, "width": 22, "depth": 5, "base": 8, "radius": 2}}
    | {"bottom_stiffeners": {"width": 16, "depth": 3}, "web_stiffeners": [FOLD, FOLD | {"position": 94}]},
    "turned over": DECK | {"turned_over": True},
    "tray": TRAY,
    "ribbed tray": RIBBED_TRAY,
    "dovetail": {
        "shape": "polyline",
        "radius": 3,
        "points": [[0, 0], [70, 0], [57, 51], [93, 51], [80, 0], [150, 0]],
    },
    "lopsided": {
        "shape": "polyline",
        "radius": 4,
        "points": [[0, 0], [50, 0], [60, 35], [90, 35], [140, 0], [160, 0]],
    },
}


def project_of(folder, shape, t_nom=0.75, **settings):
    kind = "liner-tray" if "fastener_spacing" in shape else "sheeting"
    product = {"kind": kind, "thicknesses": [t_nom]} | settings.pop("product", {})
    return write_project(
        folder, section=shape, product=product, table={"slope": 0} | settings.pop("table", {}), **settings
    )


def model_of(folder, shape, t_nom=0.75, **settings):
    return load_section(load_project(project_of(folder, shape, t_nom, **settings))).model


def section_values(folder, shape, t_nom=0.75, flags=(), **settings):
    """A_g, I_y, and each design value as `down M_span` and so on; `steps` has the last value of each symbol.

    A quantity without a value is left out.
    """
    report = json.loads(run("section", project_of(folder, shape, t_nom, **settings), "--json", *flags).stdout)
    (section,) = report["sections"]
    values = {name: section[name] for name in ("A_g", "I_y", "g")}
    steps = {}
    for direction in ("down", "up"):
        traces = section[direction].pop("trace")
        values |= {f"{direction} {name}": value for name, value in section[direction].items() if value}
        steps |= {
            f"{direction} {name}": {step["symbol"]: step["value"] for step in trace}
            for name, trace in traces.items()
        }
    failed = [each["message"] for each in report["findings"] if each["status"] == "failed"]
    return values, steps, failed
