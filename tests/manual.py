"""The pages of the manual, and their code blocks. docs/architecture.md explains the marks."""

import re
import textwrap
from dataclasses import dataclass

from support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("data/*/README.md"))]

_BLOCK = re.compile(
    r"^(?:<!-- (?P<mark>\w+)(?:: (?P<value>\S+))? -->\n+)?"
    r"(?:```(?P<language>\w*)\n(?P<fenced>(?s:.*?))^```$|(?<=\n\n)(?P<indented>(?: {4}.*\n)+))",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Block:
    mark: str | None
    value: str | None
    language: str | None
    text: str


def blocks(page):
    return [
        Block(
            each["mark"], each["value"], each["language"], each["fenced"] or textwrap.dedent(each["indented"])
        )
        for each in _BLOCK.finditer(page.read_text("utf-8"))
    ]


def prose(page):
    return _BLOCK.sub("", page.read_text("utf-8"))


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


def links(page):
    """The relative ones, as a path and an anchor."""
    return [
        ((page.parent / file).resolve() if file else page, anchor)
        for file, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", prose(page))
    ]


def first_line_missing(quoted, output):
    """Quoted lines come in order. Others may lie between them, and … stands for any text."""
    remaining = (" ".join(line.split()) for line in output.splitlines())
    for line in filter(str.strip, quoted.splitlines()):
        pattern = ".*".join(re.escape(" ".join(part.split())) for part in line.split("…"))
        if not any(re.fullmatch(pattern, each) for each in remaining):
            return line
    return None
