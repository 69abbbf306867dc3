"""Whether the pages print the text of a document's HTML, all of it and nothing else, wherever lines and pages break."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from html.parser import HTMLParser
from itertools import accumulate

from loadspan.issuing.agreement import NUMERAL, is_noise

_RUNNING = {"running-head", "running-foot", "legend"}
_UNPRINTED = {"head", "style", "script", "title", "desc"}
_VOID = {"meta", "br", "img", "col", "hr", "link", "wbr", "input"}
# Not blanks, bullets or accents, and no script whose glyphs do not map back to its letters.
_IGNORED = re.compile(r"[^!-~α-ωΑ-Ω–−≤≥†]")


def essence(text: str) -> str:
    return _IGNORED.sub("", unicodedata.normalize("NFKD", text))


@dataclass
class _Element:
    """`texts` is the list that its text goes to; `start` and `end` are places in the body's."""

    tag: str
    texts: list[str] | None
    start: int
    end: int = 0
    children: list["_Element"] = field(default_factory=list)


class Expected(HTMLParser):
    """The body's text, the texts of the margins and the drawings, and where the tables and rows lie."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.running: list[list[str]] = []
        self.drawings: list[list[str]] = []
        self.tables: list[_Element] = []
        self.rows: list[_Element] = []
        self.pieces: list[str] = []
        self._body: list[str] = []
        self._length = 0
        self._open = [_Element("", self._body, 0)]
        self.feed(html)
        self.text = "".join(self._body)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _VOID:
            return
        texts = self._open[-1].texts
        if tag in _UNPRINTED:
            texts = None
        elif texts is self._body and tag == "svg":
            self.drawings.append(texts := [])
        elif texts is self._body and _RUNNING & set((dict(attrs).get("class") or "").split()):
            self.running.append(texts := [])
        elif texts is self._body and tag == "li" and self._open[-1].tag == "ol":
            self.drawings.append([f"{len(self._open[-1].children) + 1}."])  # painted as a drawing is
        self._open[-1].children.append(element := _Element(tag, texts, self._length))
        self._open.append(element)
        if tag in ("table", "tr"):
            (self.tables if tag == "table" else self.rows).append(element)

    def handle_endtag(self, tag: str) -> None:
        while any(each.tag == tag for each in self._open):
            closed = self._open.pop()
            closed.end = self._length
            if closed.tag == tag:
                break

    def handle_data(self, data: str) -> None:
        if (texts := self._open[-1].texts) is not None:
            self.pieces.append(data)
            texts.append(text := essence(data))
            self._length += len(text) if texts is self._body else 0

    def repeated_heads(self, at: int) -> Iterator[str]:
        """A table that goes on at the top of a page repeats its head."""
        for table in self.tables:
            for head in table.children:
                if head.tag == "thead" and head.end <= at < table.end:
                    yield self.text[head.start : head.end]

    def next_cells(self, at: int) -> Iterator[int]:
        """A row that is split between pages goes on with its next cell, and comes back to this one later."""
        for row in reversed(self.rows):
            if row.start <= at < row.end:
                yield from (cell.start for cell in row.children if cell.start > at)


def _without_margins(runs: list[str], expected: Expected, number: int, count: int) -> list[str] | None:
    """The margins are painted last: the head, one of the feet, and the page's number."""
    if not runs or not re.fullmatch(rf"[A-Za-z]{{4,5}}{number}[a-z]{{2,3}}{count}", runs[-1]):
        return None
    head, *feet = expected.running
    for pieces in sorted({(*head, *foot) for foot in feet}, key=lambda each: -len("".join(each))):
        start, margins = len(runs) - 1, ""
        while start and len(margins) < len("".join(pieces)):
            start -= 1
            margins = runs[start] + margins
        if sorted(margins) == sorted("".join(pieces)) and all(piece in margins for piece in pieces):
            return runs[:start]
    return None


def _without_drawings(runs: list[str], drawings: list[str]) -> tuple[list[str], list[str]]:
    """The labels of a page's drawings are painted after its text. What is left of the runs, and of the drawings."""
    starts = {length: len(runs) - count for count, length in enumerate(accumulate(map(len, runs[::-1])), 1)}
    for count in range(len(drawings), 0, -1):
        labels = "".join(drawings[:count])
        if len(labels) in starts and "".join(runs[starts[len(labels)] :]) == labels:
            return runs[: starts[len(labels)]], drawings[count:]
    return runs, drawings


def text_difference(pages: Sequence[Sequence[str]], expected: Expected, is_exact: bool) -> str | None:
    """The first place where the pages depart from the text. Unless `is_exact`, a last digit may differ by one."""
    text = expected.text
    pending = [(0, len(text))]  # what is still to be printed

    drawings = list(filter(None, map("".join, expected.drawings)))

    def matches(run: str, at: int, end: int) -> bool:
        due = text[at : min(end, at + len(run))]
        return run == due or (not is_exact and is_noise(run, due))

    for number, page in enumerate(pages, 1):
        printed = [run for run in page if essence(run)]
        runs = _without_margins([essence(run) for run in printed], expected, number, len(pages))
        if runs is None:
            return f"page {number}: its head, foot or number is not as it should be"
        runs, drawings = _without_drawings(runs, drawings)
        waiting, pending, index = pending, [], 0
        while index < len(runs):
            at, end = waiting[0] if waiting else (len(text), len(text))
            heads = expected.repeated_heads(at) if index < 400 and number > 1 else ()
            if length := next(filter(None, (_runs_in(head, runs, index) for head in heads)), 0):
                index += length
            elif matches(runs[index], at, end):
                at, index = at + len(runs[index]), index + 1
                waiting[:1] = [(at, end)] if at < end else []
            elif len(waiting) > 1:
                pending.append(waiting.pop(0))
            elif cell := next((c for c in expected.next_cells(at) if matches(runs[index], c, end)), None):
                pending.append((at, cell))
                waiting[0] = cell, end
            else:
                return _departure(number, printed[index], text, at)
        pending += waiting
    if pending:
        return f'the pages leave out the text from "{text[pending[0][0] :][:40]}"'
    return f'the pages leave out the drawing with "{drawings[0][:40]}"' if drawings else None


def _runs_in(head: str, runs: Sequence[str], index: int) -> int:
    """How many runs from `index` make up the head; 0 if they do not."""
    at, count = 0, 0
    while at < len(head) and index + count < len(runs) and head.startswith(runs[index + count], at):
        at, count = at + len(runs[index + count]), count + 1
    return count if at == len(head) else 0


def _departure(page: int, printed: str, text: str, at: int) -> str:
    due = text[at : at + max(len(essence(printed)), 4)]
    return f'page {page}: after "{text[max(0, at - 30) : at]}" it prints "{printed.strip()}" where "{due}" is due'


def unexplained_numbers(pages: Sequence[Sequence[str]], expected: Expected) -> Iterator[str]:
    """For pages that another version worded: each decimal number on them is one that this version prints too."""
    known = {number for piece in expected.pieces for number in NUMERAL.findall(piece)}
    for number, page in enumerate(pages, 1):
        found = (each for run in page for each in NUMERAL.findall(re.sub(r"loadspan\s\S+", "", run)))
        if strangers := [each for each in dict.fromkeys(found) if each not in known]:
            yield f"page {number} prints {'; '.join(strangers[:8])}, which this version does not arrive at"
