"""The words on the finished page of load tables, so that the workbook cannot say anything else."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

Run = tuple[str, frozenset[str]]  # a text, and the tags and classes that it lies in
Words = tuple[Run, ...]

_VOID = {"br", "col", "hr", "img", "link", "meta", "wbr"}
_NO_WORDS = re.compile(
    r"<(style|svg)\b.*?</\1>|<td class=\"(?:blank|tested|declared|calculated)[^\n]*?</td>", re.S
)


@dataclass(frozen=True)
class Block:
    """One static system over `width` columns. `sides` heads the columns before them."""

    title: Words
    sides: tuple[Words, ...]
    width: int
    notes: tuple[Words, ...]


@dataclass(frozen=True)
class Sheet:
    heading: Words
    blocks: tuple[Block, ...]
    notes: tuple[Words, ...]


@dataclass(frozen=True)
class PrintedWords:
    stamps: tuple[str, ...]
    identity: str
    key: tuple[Words, ...]
    facts: tuple[tuple[Words, ...], ...]
    sheets: tuple[Sheet, ...]
    conditions: tuple[Words, ...]
    findings: tuple[tuple[Words, ...], ...]


class _Tree(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("page")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = SubElement(self.open[-1], tag, {"class": dict(attrs).get("class") or ""})
        if tag not in _VOID:
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        if tag == self.open[-1].tag:
            self.open.pop()

    def handle_data(self, data: str) -> None:
        SubElement(self.open[-1], "text").text = data


def _with_class(within: Element, name: str) -> list[Element]:
    return [each for each in within.iter() if name in each.get("class", "").split()]


def _runs(element: Element, styles: frozenset[str]) -> Iterator[Run]:
    for each in element:
        own = styles | {each.tag, *each.get("class", "").split()}
        if each.tag == "br" or each.get("class") == "quiet":
            yield " ", styles
        if each.text:
            yield each.text, styles
        elif "identity" not in own:
            yield from _runs(each, own)


def _words(element: Element) -> Words:
    """With blanks run together, as a browser shows them."""
    runs: list[Run] = []
    for text, styles in _runs(element, frozenset()):
        text = re.sub(r"[ \t\r\n]+", " ", text)
        if text := text.lstrip(" ") if not runs or runs[-1][0].endswith(" ") else text:
            runs.append((text, styles))
    return tuple(runs)


def plain(words: Words) -> str:
    return "".join(text for text, _ in words).strip()


def _block(element: Element) -> Block:
    title, columns = element.findall(".//thead/tr")
    sides, notes = _with_class(columns, "side"), _with_class(element, "note")
    width = len(_with_class(columns, "span"))
    return Block(_words(title), tuple(map(_words, sides)), width, tuple(map(_words, notes)))


def _sheet(element: Element) -> Sheet:
    notes = [*_with_class(element, "legend"), *_with_class(element, "remark")]
    blocks = map(_block, _with_class(element, "block"))
    return Sheet(_words(element.findall("h2")[0]), tuple(blocks), tuple(map(_words, notes)))


def printed_words(page: str) -> PrintedWords:
    tree = _Tree()
    tree.feed(_NO_WORDS.sub("", page))
    root = tree.open[0]

    def items(name: str, path: str) -> list[Element]:
        return [item for each in _with_class(root, name) for item in each.findall(path)]

    def rows(name: str) -> tuple[tuple[Words, ...], ...]:
        return tuple(
            tuple(_words(cell) for cell in row if cell.tag != "text") for row in items(name, ".//tr")
        )

    return PrintedWords(
        stamps=tuple(plain(_words(each)) for each in _with_class(root, "stamp")),
        identity=plain(_words(_with_class(root, "running-foot")[0])),
        key=tuple(map(_words, items("key", "li"))),
        facts=rows("facts"),
        sheets=tuple(map(_sheet, _with_class(root, "loads"))),
        conditions=tuple(map(_words, items("conditions", "li"))),
        findings=rows("findings"),
    )
