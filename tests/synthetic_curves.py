"""Synthetic records whose answers are known by construction."""

import json

import numpy as np

from support import run

HEADINGS = ("Deflection [mm]", "Load [kN]")
# 0.5 kN/mm up to 8 kN, a peak of 10 kN at 30 mm, then a falling branch.
CORNERS = ((0, 0), (16, 8), (30, 10), (70, 4))


def polyline(corners=CORNERS, per_leg=100):
    """The two coordinates, with every corner among the points."""
    at = np.arange((len(corners) - 1) * per_leg + 1) / per_leg
    return [np.interp(at, range(len(corners)), each) for each in np.transpose(corners)]


def rows_of(*columns, delimiter=","):
    return [delimiter.join(f"{value:.10g}" for value in row) for row in zip(*columns, strict=True)]


def write_lines(path, lines):
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def write_record(path, columns, headings=HEADINGS):
    return write_lines(path, [",".join(headings), *rows_of(*columns)])


def result_of(command, path, *options):
    outcome = run(command, path, "--json", *options)
    assert outcome.exit_code == 0, outcome.stderr
    return json.loads(outcome.stdout)


def refusal_of(command, path, *options):
    outcome = run(command, path, "--json", *options)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    return outcome.stderr


def warnings_of(result):
    return {each["code"]: each["message"] for each in result["findings"] if each["status"] == "warning"}
