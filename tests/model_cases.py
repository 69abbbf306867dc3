"""Running a model on cases given as dictionaries. The cases are synthetic."""

import csv
import io
import tempfile
from pathlib import Path

from support import run, write_csv


def printed(outcome):
    """The rows that `calc` printed, with numbers as numbers and None for an empty cell."""

    def value(cell):
        try:
            return float(cell)
        except ValueError:
            return cell or None

    return [
        {name: value(cell) for name, cell in row.items()}
        for row in csv.DictReader(io.StringIO(outcome.stdout))
    ]


def calc(model, rules="en-2006", **case):
    """One case's row, with the exit status under `status`."""
    with tempfile.TemporaryDirectory() as folder:
        outcome = run("calc", model, write_csv(Path(folder, "cases.csv"), [case]), "--rules", rules)
    assert outcome.exit_code < 2, outcome.stderr
    return printed(outcome)[0] | {"status": outcome.exit_code}


SCREW = {"d": 4.8, "t": 0.75, "t_1": 0.75, "f_u": 390}
SCREW_IN_TENSION = {"d": 6.3, "t": 0.75, "f_u": 390, "t_sup": 2, "f_u_sup": 420, "d_w": 16}
PIN = {"d": 4.5, "t": 0.75, "f_u": 390, "t_sup": 8}
BOLT = {"d": 12, "class": "8.8", "t": 2, "f_u": 420, "e_1": 30}
SPOT = {"t": 1, "t_1": 1, "f_u": 360, "process": "fusion", "e_1": 11}
FILLET = {"t": 2, "b": 60, "f_u": 360, "L_w_s": 30}
ARC_SPOT = {"d_w": 20, "t": 1, "f_u": 360, "f_yb": 235, "f_uw": 420}
SPLICE = {"N_Sd": 100, "chi": 0.5, "W_eff": 20_000, "A_eff": 500, "a": 500, "l": 3000}
CONDITIONS = dict.fromkeys(
    ("shear_only", "edge_members", "load_path", "documented", "transient_loads"), "yes"
)
PANEL = {
    "t": 0.7,
    "f_yb": 320,
    "b": 6000,
    "e_s": 400,
    "n_s": 15,
    "F_s_Rd": 1,
    "n_sc": 6,
    "F_sc_Rd": 3,
    **CONDITIONS,
}
TRAYS = {"t": 0.75, "b_u": 600, "I_a": 4096, "L": 6000, "b": 4200, "e_s": 300, "e_u": 25, **CONDITIONS}
WEB = {"d": 700, "t_w": 3, "f_y": 355}
GIRDER = WEB | {"b_f": 200, "t_f": 15, "V_Sd": 118.46, "M_Sd": 593.2, "N_Sd": 114.4}
SHEET = {"height": 40, "pitch": 200, "top": 70, "bottom": 70, "radius": 4, "t": 0.71, "f_yb": 320}
CHANNEL = {"h": 200, "t": 2, "r": 4, "s_s": 60, "f_yb": 228, "loading": "EOF"}
RIB = {"h": 40.71, "t": 0.71, "r": 4, "s_s": 60, "f_yb": 320, "section": "sheeting", "category": "2"}
