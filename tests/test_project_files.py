"""Faults of a project file."""

import pytest

from support import APPROVAL, T40, declared, giving, run, series, write_project


def refusal(folder):
    result = run("build", folder, "--no-pdf")
    assert result.exit_code == 2
    assert not (folder / "reports").exists()
    return result.stderr


@pytest.mark.parametrize(
    ("settings", "key", "cause"),
    [
        ({"product": {"coatin": 0.04}}, "product.coatin", "did you mean 'coating'?"),
        ({"product": {"grade": "S321GD"}}, "product.grade", "unknown grade"),
        ({"product": {"f_yb": 320}}, "product.grade", "either grade or f_yb"),
        ({"product": {"thicknesses": [0.75, 0.75]}}, "product.thicknesses", "twice"),
        ({"product": {"thicknesses": ["0.75 parsec"]}}, "product.thicknesses[1]", "unknown unit"),
        ({"product": {"coating": True}}, "product.coating", "should be a valid number"),
        ({"rules": "en-2024"}, "rules", "unknown rule set"),
        ({"factors": {"gamma_M": 0.11}}, "factors.gamma_M", "greater than or equal to 1"),
        ({"factors": {"french_conditions_met": True}}, "factors.french_conditions_met", "env-fr"),
        ({"section": T40 | {"top": 150}}, "section.pitch", "impossible section"),
        ({"section": T40 | {"radius": 80}}, "section.radius", "impossible section"),
        ({"section": T40 | {"height": -40}}, "section.height", "greater than"),
        ({"table": {"spans_m": [3000]}}, "tables[1].spans_m[1]", "not plausible"),
        (
            {"table": {"spans_m": {"from": 1, "to": 6, "step": 1e-9}}},
            "tables[1].spans_m",
            "more than 1000 spans",
        ),
        ({"table": {"spans_m": {"from": 6, "to": 1, "step": 1}}}, "tables[1].spans_m", "backwards"),
        ({"table": {"systems": [6]}}, "tables[1].systems[1]", "less than or equal to 5"),
        ({"table": {"directions": ["dwon"]}}, "tables[1].directions[1]", "did you mean 'down'?"),
        ({"declared": [APPROVAL, APPROVAL | {"M_span": 0}]}, "declared[2].M_span", "greater than 0"),
        ({"declared": [declared(g=0.1), declared(g=0.2)]}, "declared[2].g", "differs"),
        ({"waivers": [{"code": "yield-range", "reason": " "}]}, "waivers[1].reason", "at least 1 character"),
        ({"waivers": [{"code": "yield", "reason": "x"}]}, "waivers[1].code", "unknown finding code"),
        (
            {"series": [{"file": "no.csv", "test": "single-span", "direction": "up"}]},
            "series[1].file",
            "no file",
        ),
        (
            {"series": [series("single-span", giving(3), family="power", parameters=["t_obs"])]},
            "series[1].parameters",
            "cannot be",
        ),
    ],
)
def test_a_fault_names_its_key_and_its_line(tmp_path, settings, key, cause):
    message = refusal(write_project(tmp_path, **settings))
    assert f"key {key}: " in message
    assert cause in message
    line = int(message.split(", line ")[1].split(",")[0])
    text = (tmp_path / "project.toml").read_text(encoding="utf-8").splitlines()[line - 1]
    assert text.startswith(key.rpartition(".")[2].partition("[")[0] + " = ")


@pytest.mark.parametrize(
    "key", ["gamma_M", "source", "end_bearing", "internal_bearing", "M0", "R0", "exponent"]
)
def test_what_a_declaration_must_state(tmp_path, key):
    assert f"key declared[1].{key}: is " in refusal(
        write_project(tmp_path, declared=[APPROVAL | {key: None}])
    )


def test_a_tray_must_state_its_slope(tmp_path):
    assert "key tables[1].slope: is required" in refusal(
        write_project(tmp_path, product={"kind": "liner-tray"})
    )


def test_a_purlins_tests_must_share_their_fastening(tmp_path):
    tests = [series("single-span", giving(3), fastening=each) for each in ("screws", "clips")]
    assert "key series[2].fastening" in refusal(
        write_project(tmp_path, product={"kind": "purlin"}, series=tests)
    )


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("format = 1", "format = 2", "line 1, key format: this version of loadspan reads format 1, not 2"),
        ("format = 1", "format = = 1", "line 1, column 10: not valid TOML"),
        ("M_span = 10.2", "M_span = nan", "should be a finite number"),
        ("M_span = 10.2", "M_span = inf", "should be a finite number"),
        ("[[tables]]", "[tables]", "write [[tables]]"),
    ],
)
def test_faults_of_the_text(tmp_path, old, new, expected):
    path = write_project(tmp_path, declared=[APPROVAL]) / "project.toml"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    assert expected in refusal(tmp_path)


def test_an_empty_or_absent_project_file(tmp_path):
    assert "project.toml: cannot be read" in refusal(tmp_path)
    (tmp_path / "project.toml").touch()
    assert "the file is empty" in refusal(tmp_path)


@pytest.mark.parametrize(
    ("test", "rows", "expected"),
    [
        ("single-span", giving(3, column="F_max", span=2000), "column width: this column is missing"),
        ("single-span", giving(3, column="F_max", width=1000), "column span: this column is missing"),
        ("single-span", giving(3, column="F_max", width=1000, span=3), "3 mm is not plausible"),
        ("single-span", giving(3, column="R_obs [kN]"), "is in kN·m/m, not kN"),
        ("internal-support", giving(3, span=400), "column bearing: this column is missing"),
        ("end-support", giving(3, column="F_max", span=900, width=900, bearing=40), "column load_distance"),
        ("end-support", giving(3, span=900, bearing=40, load_distance=900), "not within the span"),
        (
            "internal-support",
            giving(3, span=400, bearing=60, group="A") + giving(2, span=800, bearing=60, group="A"),
            "column span: differs",
        ),
    ],
)
def test_what_each_test_needs(tmp_path, test, rows, expected):
    assert expected in refusal(write_project(tmp_path, series=[series(test, rows)]))


def test_the_faults_of_all_files_come_in_one_go(tmp_path):
    tests = [series("single-span", giving(-3)), series("end-support", giving(3))]
    message = refusal(write_project(tmp_path, section=T40 | {"radius": 80}, series=tests))
    assert all(name in message for name in ("project.toml", "1.csv", "2.csv"))
