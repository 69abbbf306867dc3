"""The text that a document's HTML gives its pages to print."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.parser import HTMLParser

_RUNNING = {"running-head", "running-foot", "legend"}
_UNPRINTED = {"head", "style", "script", "title", "desc"}
_VOID = {"meta", "br", "img", "col", "hr", "link", "wbr", "input"}
# Not blanks, bullets or accents, and no script whose glyphs do not map back to its letters.
_IGNORED = re.compile(r"[^!-~α-ωΑ-Ω–−≤≥†]")
_MIRRORED = str.maketrans(")]}", "([{")  # Hebrew and Arabic swap the glyphs of a pair


def essence(text: str) -> str:
    """What is compared of a text."""
    return _IGNORED.sub("", unicodedata.normalize("NFKD", text)).translate(_MIRRORED)


def is_reordered(text: str) -> bool:
    """A line with a word that runs from right to left is not painted in the order in which it was typed."""
    return not text.isascii() and any(unicodedata.bidirectional(each) in ("R", "AL", "RLO") for each in text)


@dataclass
class _Element:
    """`pieces` is the list that its text goes to; `start` and `end` are places in the body's text."""

    tag: str
    pieces: list[str] | None
    start: int
    end: int = 0
    children: list["_Element"] = field(default_factory=list)


class Expected(HTMLParser):
    """A piece is the text between two tags. `text` is the essence of the body, without margins and drawings."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.margins: list[list[str]] = []  # the head, then each kind of foot
        self.drawings: list[list[str]] = []
        self.page_numbers: set[int] = set()  # the places in a list of contents that only printing fills
        self._tables: list[_Element] = []
        self._rows: list[_Element] = []
        self._reordered: list[range] = []
        self._body: list[str] = []
        self._length = 0
        self._open = [_Element("", self._body, 0)]
        self.feed(html)
        self.text = "".join(map(essence, self._body))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _VOID:
            return
        parent = self._open[-1]
        pieces = parent.pieces
        if tag in _UNPRINTED:
            pieces = None
        elif pieces is self._body and tag == "svg":
            self.drawings.append(pieces := [])
        elif pieces is self._body and _RUNNING & set((dict(attrs).get("class") or "").split()):
            self.margins.append(pieces := [])
        elif pieces is self._body and (parent.tag, tag) == ("ol", "li"):
            self.drawings.append([f"{len(parent.children) + 1}."])  # painted as a drawing is
        elif pieces is self._body and dict(attrs).get("class") == "page-number":
            self.page_numbers.add(self._length)
        parent.children.append(element := _Element(tag, pieces, self._length))
        self._open.append(element)
        if tag in ("table", "tr"):
            (self._tables if tag == "table" else self._rows).append(element)

    def handle_endtag(self, tag: str) -> None:
        while any(each.tag == tag for each in self._open):
            closed = self._open.pop()
            closed.end = self._length
            if closed.tag == tag:
                break

    def handle_data(self, data: str) -> None:
        if (pieces := self._open[-1].pieces) is None:
            return
        self.pieces.append(data)
        pieces.append(data)
        if pieces is self._body:
            start, self._length = self._length, self._length + len(essence(data))
            if is_reordered(data):
                self._reordered.append(range(start, self._length))

    def is_reordered_between(self, start: int, end: int) -> bool:
        return any(start in piece and end - 1 in piece for piece in self._reordered)

    def repeated_heads(self, at: int) -> Iterator[range]:
        """A table that goes on at the top of a page repeats its head."""
        for table in self._tables:
            for head in table.children:
                if head.tag == "thead" and head.end <= at < table.end:
                    yield range(head.start, head.end)

    def next_cells(self, at: int) -> Iterator[int]:
        """A row that is split between pages goes on with its next cell, and comes back to this one later."""
        for row in reversed(self._rows):
            if row.start <= at < row.end:
                yield from (cell.start for cell in row.children if cell.start > at)
