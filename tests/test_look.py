"""A project's logo, colour and templates, none of which may touch a number."""

import datetime
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from loadspan.building.look import logo_of, own_templates, rendered_parts
from loadspan.core.errors import InputError
from loadspan.documents.cleaning import cleaned
from loadspan.documents.release import Issue
from loadspan.project.loading import load_project
from support import declared, run, write_project


def project(folder, look=None, **parts):
    (folder / "own").mkdir(parents=True)
    for name, text in parts.items():
        (folder / "own" / f"{name}.html").write_bytes(text if isinstance(text, bytes) else text.encode())
    return write_project(
        folder,
        look={"templates": "own"} if look is None else look,
        document={"manufacturer": "Steel & <Sons>"},
        declared=[declared(M_span=2.0, R_end=20.0, V=20.0)],
    )


def refusal(folder, look=None, **parts):
    with pytest.raises(InputError) as raised:
        source = load_project(project(folder, look, **parts))
        logo_of(source)
        rendered_parts(source, own_templates(source), None)
    return str(raised.value)


def page_of(folder):
    assert run("build", folder, "--no-pdf").exit_code == 0
    return (folder / "reports" / "load-tables.html").read_text("utf-8")


def test_the_look_is_printed_and_leaves_the_tables_alone(tmp_path):
    styled = project(
        tmp_path / "styled",
        {"templates": "own", "logo": "logo.png", "colour": "#8a1c1c"},
        letterhead="<p>From {{ manufacturer | upper }}</p>",
        introduction="</div><style>.grid { display: none }</style><table><td>Welcome<!--",
        closing='<p style="position: fixed">Goodbye',
        footer="<p>Mill Lane</p><p>Leeds</p>",
    )
    Image.new("RGB", (40, 20), "red").save(styled / "logo.png")
    page, plain = page_of(styled), page_of(project(tmp_path / "plain", {}))
    assert "<p>From STEEL &amp; &lt;SONS&gt;</p>" in page
    assert '<div class="own introduction">Welcome' in page and ".grid { display: none }" not in page
    assert '<div class="own closing"><p>Goodbye</p></div>' in page
    assert re.search(r'running-foot">\s*Mill Lane Leeds<br>', page)
    assert "--accent: #8a1c1c" in page and '"logo"><img src="data:image/jpeg' in page
    grids = [re.findall(r'<table class="grid".*?</table>', each, re.S) for each in (page, plain)]
    assert grids[0] == grids[1] != []


def test_a_part_knows_the_issue(tmp_path):
    text = (
        "{% if authoriser and language == 'en' %}{{ authoriser }}, {{ issue_date }}{% else %}open{% endif %}"
    )
    source = load_project(project(tmp_path, closing=text.encode("utf-16")))
    assert rendered_parts(source, own_templates(source), None) == {"closing": "open"}
    issue = Issue("A. Roy", datetime.date(2026, 3, 1), "0" * 64)
    assert rendered_parts(source, own_templates(source), issue) == {"closing": "A. Roy, 1 March 2026"}


@pytest.mark.parametrize(
    "text",
    [
        "{% for a in product %}{% endfor %}",
        "{{ 9 ** 9 ** 9 }}",
        "{{ product * 1000000000 }}",
        "{{ product | center(1000000000) }}",
        "{{ product | trim('P') }}",
        "{{ product.__class__ }}",
        "{{ product < 1 }}",
        "{% include 'base.html' %}",
        "{% macro a() %}{{ a() }}{% endmacro %}",
        "{% if false %}{{ content }}{% endif %}",
        "{{ product }",
        b"caf\xe9",
    ],
)
def test_a_bad_template_is_refused_with_file_and_line(tmp_path, text):
    line = b"\n" + (text if isinstance(text, bytes) else text.encode())
    assert re.search(r"closing\.html\W+(line )?2\b", refusal(tmp_path, closing=line))


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ({"closing": "x" * 20_001}, "has more than 20000"),
        ({"closing": "{{manufacturer}}" * 1200}, "gives more than 20000"),
        ({"closing": "{{" + "(" * 5000 + "product" + ")" * 5000 + "}}"}, "too deeply nested"),
        ({"footer": "x" * 201}, "at most 200"),
        ({"loads": ""}, "letterhead.html, introduction.html, closing.html, footer.html"),
        ({}, "holds none of"),
    ],
)
def test_parts_are_few_and_short(tmp_path, parts, cause):
    assert cause in refusal(tmp_path, **parts)


@pytest.mark.parametrize(
    ("look", "cause"),
    [
        ({"colour": "#777777"}, "too pale"),  # WCAG's own borderline: #767676 is the palest grey that passes
        ({"colour": "red; x: y"}, "#rrggbb"),
        ({"logo": "../logo.png"}, "inside the project's folder"),
        ({"logo": "project.toml"}, "JPEG or PNG"),
        ({"templates": ".."}, "not inside the project's folder"),
        ({"templates": "missing"}, "there is no folder"),
    ],
)
def test_a_bad_look_is_refused(tmp_path, look, cause):
    Image.new("RGB", (4, 4)).save(tmp_path / "logo.png")
    assert cause in refusal(tmp_path / "project", look)


def test_the_palest_readable_grey_is_taken(tmp_path):
    assert load_project(project(tmp_path, {"colour": "#767676"})).project.look.colour == "#767676"


def test_a_linked_template_must_be_inside_too(tmp_path):
    (tmp_path / "private.html").write_text("private")
    folder = project(tmp_path / "project")
    (folder / "own" / "closing.html").symlink_to(tmp_path / "private.html")
    with pytest.raises(InputError, match="not inside"):
        own_templates(load_project(folder))


def test_text_can_neither_reverse_nor_overprint_its_neighbours():
    assert cleaned("a\N{RIGHT-TO-LEFT OVERRIDE}12") == "a12"
    assert cleaned("a" + "\N{COMBINING TILDE}<x>" * 50) == "a" + "\N{COMBINING TILDE}" * 3
    assert cleaned("<sup><sup>1") == "<sup></sup><sup>1</sup>"


PIECES = [
    "<p>",
    "</p>",
    "<b a='",
    "'>",
    "<ul>",
    "<li>",
    "</ul>",
    "</div>",
    "<script>",
    "</script>",
    "<img src=x>",
]
PIECES += [
    "<!--",
    "-->",
    "<![x",
    "<",
    ">",
    "&",
    "&lt;",
    "&#8238;",
    "&nbsp;",
    "<br/>",
    " ",
    "\n",
    "1",
    "<textarea>",
]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_cleaning_leaves_bare_balanced_tags_and_is_idempotent(page):
    once = cleaned(page)
    assert cleaned(once) == once
    assert "<" not in re.sub(r"</?(p|b|ul|li|br)>", "", once)
    assert all(once.count(f"<{tag}>") == once.count(f"</{tag}>") for tag in ("p", "b", "ul", "li"))
