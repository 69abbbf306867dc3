import json

import pytest

from issued import Forger, issuable
from support import declared, run


def built(folder, *arguments, **changes):
    run("build", issuable(folder, *arguments, **changes), "--no-pdf")
    return folder / "reports"


def test_decreases_come_first(issued, tmp_path):
    # 2 m: the end reaction now allows 2 · 4.5 / 2 / 1.5 = 3.00. 3 m: the moment allows 8 · 3.3 / 9 / 1.5 = 1.956.
    new = built(tmp_path, 3.3, declared=[declared(V=50, R_end=4.5)], table={"spans_m": [2.0, 3.0, 4.0]})
    found = json.loads(run("diff", issued / "load-tables.pdf", new, "--json").stdout)
    assert [(cell["span_m"], cell["old"], cell["new"]) for cell in found["cells"]] == [
        (2.0, pytest.approx(4.0), pytest.approx(3.0)),
        (4.0, None, pytest.approx(1.1)),
        (3.0, pytest.approx(16 / 9), pytest.approx(17.6 / 9)),
    ]
    assert (found["values"][0]["quantity"], found["values"][0]["new"]) == ("R_end", pytest.approx(4.5))
    assert [each["new"] for each in found["values"] if "group" in each] == [pytest.approx(3.3)]
    assert [each["file"] for each in found["inputs"]] == ["1.csv", "project.toml"]

    said = run("diff", issued, new / "results.json")
    assert said.exit_code == 0
    assert said.stdout.splitlines()[:2] == [
        "Loads that went down (1)",
        "  roof, 0.75 mm, system 1, down, 2 m, no limit: 4.000 -> 3.000 (-25.00 %)",
    ]


def test_a_cell_that_is_gone_went_down(tmp_path):
    old, new = (
        built(tmp_path / "old"),
        built(tmp_path / "new", 2.9, table={"spans_m": [2.0], "end_bearing": 50}),
    )
    said = run("diff", old, new).stdout
    assert (
        said.splitlines()[1].endswith("3 m, no limit: 1.777 -> none") and "end_bearing: 40.0 -> 50.0" in said
    )


def test_a_build_and_its_issue_do_not_differ(issued, tmp_path):
    built(tmp_path)
    assert run("diff", tmp_path, issued).stdout.startswith("No input, characteristic value or load changed")


def test_what_holds_no_results_is_bad_input(issued, tmp_path):
    results = json.loads((issued / "results.json").read_text())
    (tmp_path / "newer.json").write_text(json.dumps(results | {"format": 2}))
    (tmp_path / "cut.json").write_text(json.dumps(results | {"tables": [{}]}))
    (tmp_path / "nan.json").write_text(json.dumps(results | {"factors": {"gamma_Q": float("nan")}}))
    (tmp_path / "half.json").write_text(json.dumps(results | {"rules": "\ud800"}))
    results["tables"][0]["rows"][0]["lines"][0]["q_allow"][0] = {}
    (tmp_path / "odd.json").write_text(json.dumps(results))
    forger = Forger(issued / "load-tables.pdf")
    forger.replace("results.json", b"3.0", b"3.1")
    for given, cause in (
        (tmp_path, "holds no results.json"),
        (tmp_path / "newer.json", "upgrade"),
        *((tmp_path / f"{name}.json", "not a whole") for name in ("cut", "nan", "half", "odd")),
        (issued / "load-tables-public.pdf", "embeds no results"),
        (forger.save(tmp_path / "forged.pdf"), "not the one that was issued"),
    ):
        result = run("diff", issued, given)
        assert result.exit_code == 2 and cause in result.stderr
