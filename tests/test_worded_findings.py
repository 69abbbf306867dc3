"""The findings and steps of tests reach a document wholly in its language. All data is synthetic."""

import re

import pytest

from loadspan.core.phrases import Phrase
from loadspan.documents.language import language_of
from support import Analysis, nominal_rows, scattered, series

ENGLISH = re.compile(r"\b(the|is|of|and|has|with|for|not|are|Specimen|Group|span|bearing|line|buckling)\b")
# A clause or a table has a letter before its point; a file's name has letters after it.
DECIMAL_POINT = re.compile(r"(?<![\w.])\d+\.\d+(?![\w.])")


def sheeting(folder):
    rise = [(0.5 * n, 0.3 + 0.25 * n) for n in range(13)]
    (folder / "curve.csv").write_text("Deflection,Load [kN]\n" + "".join(f"{d},{F}\n" for d, F in rise))
    set_up = {"span": 2000, "width": 1000}
    odd = [
        *nominal_rows([3.0, 3.01, 3.02, 2.99, 3.0, 4.5], failure_mode="local-buckling"),
        {"t_nom": 0.75, "t_obs": 0.85, "f_yb_obs": 200.5, "R_obs": 3.1, "failure_mode": "yielding"},
        {"t_nom": 0.75, "t_obs": 0.55, "f_yb_obs": 321, "R_obs": 2.2, "exlude": ""},
        *scattered(0.88),
    ]
    family = [
        row for t, R in ((0.75, 3), (0.88, 4.4), (1, 5.1)) for row in nominal_rows([R, 1.08 * R], t_nom=t)
    ]
    recorded = nominal_rows([3.1, 3.7], column="F_max", curve="curve.csv", **set_up)
    return Analysis(
        folder,
        series=[
            series("single-span", odd, annex_d="normal", characteristic=["maximum", "mean"]),
            series("single-span", family, "up", family="power", annex_d="log-normal"),
            series("single-span", recorded),
            series("end-support", nominal_rows([7.5, 7.6], bearing=40.5, F_dead=0.1)),
        ],
        waivers=[{"code": "load-test", "subject": "S9", "reason": "–"}],
    )


def members(folder):
    held = {"G_self": 1, "G_other": 1, "Q": 5, "hold_minutes": 20.5, "deflection": 10, "residual": 3.33}
    return Analysis(
        folder,
        product={"kind": "member"},
        tables=[],
        series=[
            series("stub-column", nominal_rows([50, 51], column="F_max", length=200.5, b_p=100.5), None),
            series("member-buckling", nominal_rows([20], column="F_max", length=900, slenderness=1), None),
            series("acceptance", nominal_rows([6.5], column="F_test", **held), None),
        ],
    )


@pytest.fixture(scope="module")
def contents(tmp_path_factory):
    return [make(tmp_path_factory.mktemp("worded")).content for make in (sheeting, members)]


def assert_worded(texts, code):
    worded = [language_of(code)(text) for text in texts]
    assert not [text for text in worded if ENGLISH.search(text) or DECIMAL_POINT.search(text)]


@pytest.mark.parametrize("code", ["fr", "de"])
def test_findings_hold_no_english_and_no_decimal_point(contents, code):
    findings = [finding for content in contents for each in content.series for finding in each.findings]
    findings += (each for each in contents[0].findings if each.code == "waiver-unused")
    assert {each.code for each in findings} >= {
        *("yield-range", "thickness-range", "thin-core", "small-sample-scatter", "mixed-failure-modes"),
        *("annex-d", "family-optimistic", "unknown-column", "unit-assumed", "no-failure", "typed-differs"),
        *("duplicate-results", "test-conditions", "buckling-curve", "load-test", "waiver-unused"),
    }
    assert_worded((each.message for each in findings), code)


@pytest.mark.parametrize("code", ["fr", "de"])
def test_steps_in_words_and_names_of_groups_are_worded(contents, code):
    texts = []
    for each in (each for content in contents for each in content.series):
        groups = [group for evaluation in each.evaluations for group in evaluation.groups]
        further = [group for method in each.further.methods for group in method.groups]
        steps = [step for owner in (*groups, *further, *each.curves.values()) for step in owner.trace]
        expressions = [step.expression for step in steps]
        assert not [text for text in expressions if ENGLISH.search(text) and not isinstance(text, Phrase)]
        texts += [text for text in expressions if isinstance(text, Phrase)]
        texts += [group.replicates.name for group in groups]
    assert "t_nom 0.75, bearing 40.5" in texts
    assert_worded(texts, code)
