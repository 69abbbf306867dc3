"""A project's own HTML, cut down to what cannot move, hide or cover anything else on the page."""

import html
import unicodedata
from html.parser import HTMLParser

from markupsafe import Markup

_TAGS = frozenset({"p", "h2", "h3", "ul", "li", "b", "strong", "i", "em", "sub", "sup"})
_NOT_TEXT = frozenset({"script", "style", "title"})
_MOST_ACCENTS = 3  # on one letter; a taller pile would reach the line above


class _Cleaner(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.kept: list[str] = []
        self._open: list[str] = []
        self._skipping: str | None = None
        self._accents = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if self._skipping:
            return
        if tag in _NOT_TEXT:
            self._skipping = tag
        elif tag == "br":
            self.kept.append("<br>")
        elif tag in _TAGS:
            self.handle_endtag(tag)  # no tag nests in itself, so indents and raised text cannot add up
            self._open.append(tag)
            self.kept.append(f"<{tag}>")

    def handle_endtag(self, tag: str) -> None:
        if tag == self._skipping:
            self._skipping = None
        while tag in self._open:
            self.kept.append(f"</{self._open.pop()}>")

    def handle_data(self, data: str) -> None:
        for character in "" if self._skipping else data:
            category = unicodedata.category(character)
            if character in "\t\n\r":
                self.kept.append(" ")
            elif category[0] != "C":  # controls can reverse the order of what follows them
                self._accents = self._accents + 1 if category[0] == "M" else 0
                if self._accents <= _MOST_ACCENTS:
                    self.kept.append(html.escape(character, quote=False))

    def close(self) -> None:
        super().close()
        self.kept += (f"</{tag}>" for tag in reversed(self._open))


def cleaned(page: str) -> str:
    """Its text and a few tags, balanced and without attributes. Cleaning it again changes nothing."""
    cleaner = _Cleaner()
    cleaner.feed(page.replace("<![", "<!-["))  # the parser raises on a marked section that it does not know
    cleaner.close()
    return "".join(cleaner.kept).strip()


def as_line(page: str) -> str:
    """Its text alone, not escaped."""
    spaced = cleaned(page)
    for tag in ("<br>", "</p>", "</li>", "</h2>", "</h3>"):
        spaced = spaced.replace(tag, " ")
    return Markup(spaced).striptags()
