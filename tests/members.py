"""Synthetic members, and ways to ask for their values."""

import json

from loadspan.building.section import load_section
from loadspan.project.loading import load_project
from support import run, write_project

C200 = {"shape": "lipped-c", "height": 200, "top": 74, "bottom": 66, "lip": 20.8, "radius": 3}
EVEN_C = C200 | {"bottom": 74}
PLAIN_C = {"shape": "plain-c", "height": 150, "top": 50, "bottom": 50, "radius": 3}
Z200 = C200 | {"shape": "lipped-z"}
SIGMA = EVEN_C | {"shape": "sigma", "recess": 18, "outer_web": 40, "inner_web": 84}
HAT = {"shape": "hat", "height": 80, "top": 60, "bottom": 30, "radius": 3}
SHAPES = {
    "lipped C": C200,
    "plain C": PLAIN_C,
    "plain Z": PLAIN_C | {"shape": "plain-z", "bottom": 44},
    "lipped Z": Z200,
    "Z with sloping lips": Z200 | {"lip_angle": 50, "bottom_lip": 18},
    "sigma": SIGMA,
    "sigma with return lips": SIGMA | {"return_lip": 12},
    "hat": HAT,
    "lipped hat with sloping webs": HAT | {"web_angle": 70, "lip": 12},
    "eaves beam": {
        "shape": "polyline",
        "radius": 3,
        "points": [[70, 20], [70, 0], [0, 0], [0, 180], [70, 192], [73, 172]],
    },
}


def project_of(folder, shape, t_nom=2.0, product=None, **settings):
    product = {"kind": "member", "grade": "S350GD", "thicknesses": [t_nom]} | (product or {})
    return write_project(folder, section=shape, product=product, **settings)


def model_of(folder, shape, t_nom=2.0, **settings):
    return load_section(load_project(project_of(folder, shape, t_nom, **settings))).model


def member_of(folder, shape, t_nom=2.0, **settings):
    return model_of(folder, shape, t_nom, **settings).member(t_nom)


def section_of(folder, shape, t_nom=2.0, flags=(), **settings):
    """The JSON of the one thickness, with the messages of the findings that failed."""
    report = json.loads(run("section", project_of(folder, shape, t_nom, **settings), "--json", *flags).stdout)
    (section,) = report["sections"]
    return section | {
        "failed": [each["message"] for each in report["findings"] if each["status"] == "failed"]
    }


def steps(trace, symbol):
    """Its values in turn, in N and mm for a trace, and as shown for a trace's JSON."""
    if isinstance(trace, list):
        return [step["value"] for step in trace if step["symbol"] == symbol]
    return [step.value for step in trace if step.symbol == symbol]
