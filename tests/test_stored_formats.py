"""The published JSON Schemas say what the loader takes and what a build writes."""

import datetime
import json
import runpy
import tomllib
from dataclasses import replace

import pytest
from jsonschema import Draft202012Validator
from pydantic import ValidationError

from loadspan.building.analysis import analyse
from loadspan.building.files import results_file
from loadspan.documents.release import Issue, Superseded
from loadspan.project.loading import load_project
from loadspan.project.schema import Project
from support import ROOT, T40, run, write_project
from test_untranslated import laboratory

EXAMPLES = sorted(file.parent.name for file in ROOT.glob("data/*/project.toml"))
PROJECT, RESULTS = (
    json.loads((ROOT / f"schemas/{name}.schema.json").read_text("utf-8")) for name in ("project", "results")
)


def faults(schema, document):
    return [
        f"{each.json_path}: {each.message:.200}"
        for each in Draft202012Validator(schema).iter_errors(document)
    ]


def closed(schema):
    """The published schema leaves room for later fields; today's must all be in it."""
    parts = {name: {"additionalProperties": False} | part for name, part in schema["$defs"].items()}
    return schema | {"additionalProperties": False, "$defs": parts}


def test_the_project_schema_is_up_to_date():
    generated = runpy.run_path(str(ROOT / "schemas/generate.py"))["project_schema"]()
    assert generated == PROJECT, "schemas/project.schema.json is stale: run `make schemas`"
    for schema in (PROJECT, RESULTS):
        Draft202012Validator.check_schema(schema)


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_and_its_results_fit(example):
    folder = ROOT / "data" / example
    stated = json.dumps(tomllib.loads((folder / "project.toml").read_text("utf-8")), default=str)
    assert not faults(PROJECT, json.loads(stated))
    assert not faults(
        closed(RESULTS), json.loads(results_file(analyse(load_project(folder)), {"a.csv": b""}))
    )


def test_an_issue_with_curves_coupons_and_further_statistics_fits(tmp_path):
    issue = Issue("A", datetime.date(2026, 3, 1), "0" * 64, Superseded("A"))
    results = json.loads(results_file(replace(analyse(load_project(laboratory(tmp_path))), issue=issue), {}))
    assert all(any(each[key] for each in results["series"]) for key in ("curves", "coupons", "statistics"))
    assert not faults(closed(RESULTS), results)
    del results["issue"]["by"]
    assert faults(RESULTS, results)


@pytest.mark.parametrize(
    ("table", "key", "good", "bad"),
    [
        (None, "format", [1], [2, "1", True]),
        (None, "rules", ["env-fr"], ["en"]),
        (None, "section", [T40], [T40 | {"lip": 10}, T40 | {"shape": "omega"}]),
        (None, "waivers", [[{"code": "not-covered", "reason": "x"}]], [[{"code": "any", "reason": "x"}]]),
        (None, "look", [{"colour": "#16406b"}], [{"colour": "blue"}, {"color": "#16406b"}]),
        ("product", "f_yb", [320, "55 ksi"], [32, "S320GD"]),
        ("product", "thicknesses", [[1, "0.06 in"]], [1, [], [1, 1], [100]]),
        ("tables", "spans_m", [[2], {"from": 1, "to": 2, "step": 0.5}], [2, [2000], {"from": 1, "to": 2}]),
        ("tables", "end_bearing", [40, "2 in", [40, "2 in"]], [4, [], [40, 40], [[40]]]),
        ("series", "sheet", ["Tests", 2], [2.5, ""]),
        ("series", "decimal", [",", "comma"], [";"]),
        ("series", "load_channel", ["F", 2], [["F"]]),
        ("series", "displacement_channels", ["W1", 2, ["W1", 3]], [2.5, True, ["W1", "W1"]]),
    ],
)
def test_the_schema_and_the_loader_take_the_same_forms(table, key, good, bad):
    for value, is_taken in [*((each, True) for each in good), *((each, False) for each in bad)]:
        own = {
            "product": {"name": "P", "kind": "sheeting", "f_yb": 320, "thicknesses": [1]},
            "tables": {"name": "roof", "spans_m": [2]},
            "series": {"file": "a.csv", "test": "tension"},
        }
        stated = {"format": 1, "rules": "env", **own, "tables": [own["tables"]], "series": [own["series"]]}
        own.get(table, stated)[key] = value
        assert (not faults(PROJECT, stated)) == is_taken, value
        if is_taken:
            Project.model_validate(stated)
        else:
            with pytest.raises(ValidationError):
                Project.model_validate(stated)


def test_every_field_of_the_results_is_in_the_manual():
    manual = (ROOT / "docs/formats.md").read_text("utf-8")
    fields = {name for part in (RESULTS, *RESULTS["$defs"].values()) for name in part.get("properties", ())}
    assert not {name for name in fields if f"`{name}`" not in manual}


def test_a_newer_project_file_gets_one_refusal(tmp_path):
    file = write_project(tmp_path, product={"new_key": 1}, new_table={"a": 1}) / "project.toml"
    file.write_text(file.read_text().replace("format = 1", "format = 2"))
    result = run("build", tmp_path)
    assert (result.exit_code, "upgrade loadspan" in " ".join(result.stderr.split())) == (2, True)
    assert "new_" not in result.stderr.replace(tmp_path.name, "")
