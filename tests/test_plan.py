"""`loadspan plan`, on synthetic projects."""

import json
import statistics

import pytest
from pytest import approx

from support import APPROVAL, T40, codes, giving, nominal_rows, run, scattered, series, write_project

THICKNESSES = {"thicknesses": [0.63, 0.75, 0.88, 1.0]}
ROOF = {
    "spans_m": [2.0, 3.0, 5.0],
    "systems": [1, 2],
    "directions": ["down", "up"],
    "deflection_limits": [200],
}


@pytest.fixture
def plan(tmp_path):
    def planned(**settings):
        outcome = run("plan", write_project(tmp_path, **settings), "--json")
        assert outcome.exit_code == 0
        return json.loads(outcome.stdout)

    return planned


def listed(plan, *keys):
    return [tuple(each[key] for key in keys) for each in plan["tests"]]


def made(tests):
    """The series that a laboratory would bring back."""
    for test in tests:
        columns = {"span": test["span"] or 1000, "width": 1000} | (
            {"bearing": test["bearing"]} if test["bearing"] else {}
        )
        if "I" in test["gives"]:
            columns["stiffness"] = 0.1
        yield series(
            test["test"], nominal_rows([5] * test["number"], test["t_nom"], **columns), test["direction"]
        )


@pytest.mark.parametrize(
    ("kind", "table"), [("sheeting", {}), ("liner-tray", {"slope": 90}), ("purlin", {"systems": [1]})]
)
def test_the_planned_tests_fill_the_tables_and_none_is_spare(plan, analyse, kind, table):
    settings = {"product": THICKNESSES | {"kind": kind}, "table": ROOF | table}
    tests = plan(**settings)["tests"]
    assert {(each["t_nom"], each["needed"]) for each in tests} == {(0.63, True), (1.0, True)}
    analysis = analyse(series=list(made(tests)), **settings)
    assert not codes(analysis) and all(cell["q_allow"] for cell in analysis.cells)
    assert plan(series=list(made(tests)), **settings)["tests"] == []
    for left_out in (each for each in tests if each["test"] != "internal-support"):
        assert codes(analyse(series=list(made(each for each in tests if each is not left_out)), **settings))


def test_an_internal_support_is_tested_at_four_tenths_of_the_outer_spans(plan):
    tests = listed(
        plan(table=ROOF | {"directions": ["down"], "internal_bearing": 100}),
        "test",
        "span",
        "bearing",
        "number",
    )
    assert tests == [
        ("single-span", 3000, None, 4),
        ("internal-support", 800, 100, 4),
        ("internal-support", 2000, 100, 4),
        ("end-support", None, 40, 4),
    ]


def test_what_is_calculated_is_optional_and_what_is_declared_is_not_listed(plan):
    assert set(listed(plan(section=T40), "test", "needed")) == {
        ("single-span", False),
        ("end-support", False),
    }
    assert plan(declared=[APPROVAL], table={"systems": [1, 2], "internal_bearing": 160})["tests"] == []


def test_a_wider_bearing_does_not_serve_and_a_scattered_group_needs_more(plan):
    tests = [series("end-support", giving(9, bearing=60)), series("single-span", scattered(span=3000))]
    assert listed(plan(series=tests), "test", "span", "bearing", "number") == [
        ("single-span", 3000, None, 2),
        ("end-support", None, 40, 4),
    ]


def test_a_purlin_needs_only_the_span_that_is_not_covered(plan):
    tests = [series("single-span", giving(9, span=2000)), series("end-support", giving(9, bearing=40))]
    result = plan(product={"kind": "purlin"}, series=tests, table={"spans_m": [2.0, 6.0]})
    assert listed(result, "test", "span", "needed") == [("single-span", 6000, True)]


RESULTS = [3.0, 3.1, 2.9, 3.2]


@pytest.mark.parametrize(
    ("n", "expected"),
    [(1, 0.7 * 3.0), (2, 0.7 * 3.05), (3, 3.0 - 2.63 * 0.1), (4, 3.05 - 2.33 * statistics.stdev(RESULTS))],
)
def test_one_more_test(plan, n, expected):
    (group,) = plan(series=[series("single-span", nominal_rows(RESULTS[:n]))])["groups"]
    assert (group["R_k_next"], group["gain"]) == approx((expected, expected / group["R_k"] - 1))


@pytest.mark.parametrize("strict", [False, True])
def test_one_more_test_in_a_family(plan, strict):
    rows = nominal_rows([2.9, 3.1]) + nominal_rows([5.8, 6.2], 1.0)
    first = plan(series=[series("single-span", rows, family="group-means", strict=strict)])["groups"][0]
    s = statistics.stdev([2.9 / 3, 3.1 / 3] * 2)
    # Student's 95 % quantile on 3 degrees of freedom is 2.3534.
    assert first["R_k_next"] == approx(3 * (1 - (2.3534 * 1.5 if strict else 2.33) * s), rel=1e-4)


def test_the_text_names_the_tests_and_what_they_cannot_mend(tmp_path):
    project = write_project(tmp_path, series=[series("single-span", giving(3))], table={"self_weight": True})
    text = run("plan", project).stdout
    assert "Tests that the tables need: 4 specimens" in text and "end-support" in text
    assert "One more test" in text and "own weight is not known" in text
