"""Every phrase in the code and the templates has its French and its German."""

import ast
import pickle
import re
from collections import Counter
from dataclasses import asdict
from functools import cache
from pathlib import Path

import pytest
from babel.messages.pofile import read_po
from jinja2 import nodes

import loadspan
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief, listed
from loadspan.core.phrases import Wording, joined, phrase, verbatim
from loadspan.core.shipped import TEMPLATES
from loadspan.documents.html import environment

LANGUAGES = pytest.mark.parametrize("code", ["fr", "de"])


def phrases_in_code():
    for file in Path(loadspan.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "phrase":
                pattern = node.args[0]
                assert isinstance(pattern, ast.Constant), (
                    f"{file}:{node.lineno}: the pattern is not a literal"
                )
                fields = set(re.findall(r"\{(\w+)", re.sub(r"\{\{[^{}]*\}\}", "", pattern.value)))
                given = {keyword.arg for keyword in node.keywords}
                assert None in given or fields <= given, f"{file}:{node.lineno}: a value is missing"
                # French spaces a colon, and each language has its own quotation marks.
                if re.search(r"[^\W\d_]|[:']", re.sub(r"\{[^{}]*\}", "", pattern.value)):
                    yield None, pattern.value


def phrases_in_templates():
    for file in TEMPLATES.rglob("*.html"):
        for call in environment().parse(file.read_text("utf-8")).find_all(nodes.Call):
            name = getattr(call.node, "name", None)
            if name in ("_", "gettext", "ngettext", "pgettext"):
                texts = call.args[: 2 if name in ("ngettext", "pgettext") else 1]
                assert all(isinstance(each, nodes.Const) for each in texts), f"{file}:{call.lineno}"
                context = texts.pop(0).value if name == "pgettext" else None
                yield from ((context, each.value) for each in texts)


@cache
def phrases():
    return {*phrases_in_code(), *phrases_in_templates()}


@cache
def entries(code):
    found = []
    for file in sorted((TEMPLATES / "wording" / code).glob("*.po")):
        with file.open("rb") as stream:
            for message in filter(lambda each: each.id, read_po(stream)):
                ids, strings = (
                    [each] if isinstance(each, str) else each for each in (message.id, message.string)
                )
                found += [((message.context, a), b) for a, b in zip(ids, strings, strict=True)]
    return found


@LANGUAGES
def test_no_phrase_is_missing(code):
    assert not phrases() - {key for key, worded in entries(code) if worded}


@LANGUAGES
def test_no_phrase_is_left_over_or_stands_twice(code):
    counts = Counter(key for key, _ in entries(code))
    assert not [key for key, count in counts.items() if count > 1 or key not in phrases()]


@LANGUAGES
def test_a_translation_keeps_every_value_tag_and_number(code):
    def fixed_parts(text):
        places = re.findall(r"\{+[^{}]*\}+|%\(\w+\)s|</?\w+[^<>]*>|`[^`]+`", text)
        rest = re.sub(r"\{+[^{}]*\}+|%\(\w+\)s|</?\w+[^<>]*>", " ", text)
        return set(places), Counter(re.findall(r"\d+", rest))

    assert not [key for key, worded in entries(code) if fixed_parts(key[1]) != fixed_parts(worded)]


def test_a_phrase_is_english_until_it_is_worded():
    inner = phrase("thickness {t:.2f}", t=0.75)
    made = phrase("{name} has {what}, see {clause}", name="S.1.5", what=inner, clause="5.9.2")
    words = {"thickness {t:.2f}": "Dicke {t:.2f}", made.pattern: "{name} hat {what}, siehe {clause}"}
    german = Wording(lambda pattern: words.get(pattern, pattern), ",")
    assert made == "S.1.5 has thickness 0.75, see 5.9.2"
    assert german(pickle.loads(pickle.dumps(made))) == "S.1.5 hat Dicke 0,75, siehe 5.9.2"
    assert german(asdict(Finding("code", "passed", "", made))["message"]) == german(made)
    assert german(joined(" / ", [inner, verbatim("{1.5}"), brief(1.50)])) == "Dicke 0,75 / {1.5} / 1,5"
    assert german(listed([0.88, 0.75])) == "0,75; 0,88"
