"""Builders for the tests. All the data that they make is synthetic."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

import loadspan
from loadspan.cli.app import app

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"

T40 = {"shape": "trapezoid", "height": 40, "pitch": 200, "top": 70, "bottom": 70, "radius": 4}
T120 = {"shape": "trapezoid", "height": 120, "pitch": 300, "top": 140, "bottom": 50, "radius": 6}
# German approval T18-007, 135/310, 0.75 mm. The bearing widths are assumed.
APPROVAL = {
    **{"t_nom": 0.75, "direction": "down", "source": "T18-007", "gamma_M": 1.1},
    **{"end_bearing": 40, "internal_bearing": 160, "M_span": 10.2, "R_end": 9.57, "V": 28.17},
    **{
        "M_support": 7.86,
        "R_support": 22.06,
        "M0": 9.44,
        "R0": 24.67,
        "exponent": 2,
        "I_cm4": 297,
        "g": 0.097,
    },
}


def shared_file(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"the public data ../shared/{name} is not here")
    return path


def run(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)


def _value(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {_value(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return "[" + ", ".join(map(_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def _keys(table):
    return "".join(f"{key} = {_value(value)}\n" for key, value in table.items() if value is not None)


def write_csv(path, rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    lines = [names, *([row.get(name, "") for name in names] for row in rows)]
    path.write_text("".join(",".join(map(str, line)) + "\n" for line in lines), encoding="utf-8")
    return path


def nominal_rows(results, t_nom=0.75, column="R_obs", **columns):
    """Specimens of exactly the design thickness and below the nominal strength, so that μ_R = 1."""
    return [
        {
            "t_nom": t_nom,
            "t_obs": round(t_nom - 0.04, 6),
            "f_yb_obs": 320 - n / 100,
            column: result,
            **columns,
        }
        for n, result in enumerate(results)
    ]


def named(rows):
    return [{"specimen": f"S{n}", **row} for n, row in enumerate(rows, 1)]


def giving(R_k, t_nom=0.75, **columns):
    """Four equal results: s = 0, so their characteristic value is exactly R_k."""
    return nominal_rows([R_k] * 4, t_nom, **columns)


def scattered(t_nom=0.75, around=3.0, **columns):
    """Two results too far apart to give a characteristic value."""
    return nominal_rows([0.8 * around, 1.2 * around], t_nom, **columns)


def series(test, rows, direction="down", **settings):
    return {"test": test, "direction": direction, "rows": rows, **settings}


def declared(t_nom=0.75, direction="down", **values):
    bearings = {"end_bearing": 40, "internal_bearing": 60} if direction == "down" else {}
    return {
        "t_nom": t_nom,
        "direction": direction,
        "source": "Synthetic",
        "gamma_M": 1.0,
        **bearings,
        **values,
    }


def write_project(folder, *, rules="en-2006", product=None, table=None, **tables):
    """A sheet of 0.75 mm with one table: a single span of 2 m, and no own weight."""
    folder.mkdir(parents=True, exist_ok=True)
    tables["product"] = {"name": "P", "kind": "sheeting", "grade": "S320GD", "thicknesses": [0.75]} | (
        product or {}
    )
    tables.setdefault(
        "tables", [{"name": "roof", "spans_m": [2.0], "systems": [1], "self_weight": False} | (table or {})]
    )
    text = _keys({"format": 1, "rules": rules})
    for name, content in tables.items():
        if isinstance(content, dict):
            text += f"\n[{name}]\n{_keys(content)}"
            continue
        for number, entry in enumerate(content or [], 1):
            if "rows" in entry:
                write_csv(folder / f"{number}.csv", named(entry["rows"]))
                entry = entry | {"rows": None, "file": f"{number}.csv"}
            text += f"\n[[{name}]]\n{_keys(entry)}"
    (folder / "project.toml").write_text(text, encoding="utf-8")
    return folder


class Analysis:
    """A project's results, without the documents."""

    def __init__(self, folder, **settings):
        from loadspan.building.analysis import analyse
        from loadspan.documents.csv_output import COLUMNS, cell_records
        from loadspan.documents.json_output import results_json
        from loadspan.project.loading import load_project

        self.content = analyse(load_project(write_project(folder, **settings)))
        self.findings = self.content.findings
        self.cells = [dict(zip(COLUMNS, record, strict=True)) for record in cell_records(self.content)]
        self.json = results_json(self.content, {})

    def cell(self, deflection_limit=None, **where):
        where["deflection_limit"] = deflection_limit
        (cell,) = (each for each in self.cells if all(each[key] == value for key, value in where.items()))
        return cell

    def capacity(self, quantity, t_nom=0.75, direction="down"):
        (case,) = (
            each
            for each in self.json["tables"][0]["capacities"]
            if (each["t_nom"], each["direction"]) == (t_nom, direction)
        )
        return case[quantity]


def codes(outcome, status="failed"):
    return {finding.code for finding in outcome.findings if finding.status == status}


def evaluate(rows, **options):
    import pandas as pd

    defaults = {"rules": "en-2006", "kind": "sheeting", "f_yb": 320}
    return loadspan.evaluate(pd.DataFrame(named(rows)), **defaults | options)


def first_group(rows, **options):
    return evaluate(rows, **options).to_dict()["groups"][0]


def pdf_pages(path):
    from pypdf import PdfReader

    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
