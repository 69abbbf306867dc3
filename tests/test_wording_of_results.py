"""Whatever a calculation says in words is a phrase, so that a document can translate it."""

import dataclasses
import re

import pytest

from loadspan.building.analysis import analyse
from loadspan.building.examples import example_names
from loadspan.capacities.results import Capacity, Gap
from loadspan.capacities.stability import Stability
from loadspan.capacities.tested import Blend
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase
from loadspan.core.trace import Step
from loadspan.documents.formulas import formula
from loadspan.documents.language import language_of
from loadspan.project.loading import load_project
from loadspan.resistance.restraint import Spring
from loadspan.tables.checks import Check
from support import ROOT, Analysis

TEXTS = {
    Step: ("symbol", "clause", "expression"),
    Finding: ("clause", "message"),
    Check: ("place",),
    Gap: ("reason",),
    **dict.fromkeys((Capacity, Blend, Stability, Spring), ("basis",)),
}
NOT_WORDS = r"\{[^{}]*\}|\w*_[\w,]*|\b(min|max|sin|cos|tan|exp|ln|mm)\b"


def parts_of(result):
    """Every dataclass within it, and the steps that a check gives for its first cell."""
    waiting, seen = [result], {}
    while waiting:
        each = waiting.pop()
        if id(each) in seen:
            continue
        seen[id(each)] = each
        if dataclasses.is_dataclass(each):
            yield each
            waiting += (getattr(each, field.name) for field in dataclasses.fields(each))
        elif isinstance(each, dict | list | tuple):
            waiting += each.values() if isinstance(each, dict) else each
        if isinstance(each, Check) and each.explain and 0 < each.factor[0] < float("inf"):
            waiting += each.explain(0)


def texts_of(content):
    parts = parts_of(
        [content.tables, content.section, content.sizes and [each.section for each in content.sizes]]
    )
    return [getattr(each, name) for each in parts for name in TEXTS.get(type(each), ())]


def in_plain_english(texts):
    plain = (text for text in texts if not isinstance(text, Phrase))
    return {text for text in plain if re.search("[a-z]{2}", re.sub(NOT_WORDS, "", text))}


@pytest.mark.parametrize("name", example_names())
def test_an_example_says_nothing_in_plain_english(name):
    texts = texts_of(analyse(load_project(ROOT / "data" / name)))
    assert any(isinstance(text, Phrase) for text in texts)
    assert not in_plain_english(texts)


@pytest.fixture(scope="module")
def member(tmp_path_factory):
    forces = {"name": "A", "N": 5, "M_y": 1, "V": 2, "T_t": 0.01, "length_m": 2, "diagram": "constant"}
    section = {"shape": "lipped-c", "height": 200, "top": 65, "bottom": 65, "lip": 20, "radius": 3}
    return Analysis(
        tmp_path_factory.mktemp("member"),
        product={"kind": "member", "thicknesses": [0.4, 2.0]},
        section=section | {"forces": [forces]},
    ).content


def test_nor_does_a_member_with_forces_and_a_thickness_out_of_range(member):
    assert not in_plain_english(texts_of(member))


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("fr", "t_nom 0,4 mm\xa0: l’épaisseur t vaut 0,36 (admis\xa0: 0,45 à 15). Rien n’est calculé"),
        ("de", "t_nom 0,4 mm: die Dicke t beträgt 0,36 (zulässig: 0,45 bis 15). Es wird nichts berechnet"),
    ],
)
def test_a_finding_is_worded_down_to_its_numbers(member, code, cause):
    assert any(language_of(code)(each.message).startswith(cause) for each in member.findings)


def test_a_worded_step_keeps_its_terms(member):
    steps = [each for each in parts_of(member.section) if isinstance(each, Step)]
    step = next(each for each in steps if each.symbol == "κ_LT")
    assert formula(step, language_of("de")) == "1 − μ_LT · n / χ_z, zwischen 0 und 1"
