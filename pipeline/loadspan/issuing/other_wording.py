"""What can still be compared on pages that another version worded: their numbers."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from loadspan.issuing.agreement import NUMERAL
from loadspan.issuing.expected_text import Expected, is_reordered

_VERSION = re.compile(r"loadspan\s\S+")
_WORD = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d]+")

Neighbours = tuple[str, ...]


def _numbers(texts: Iterable[str]) -> Iterator[tuple[str, Neighbours]]:
    """Each with the two words before it and the two after it."""
    words = [
        word for text in texts if not is_reordered(text) for word in _WORD.findall(_VERSION.sub("", text))
    ]
    for at, word in enumerate(words):
        if word[0].isdigit() and 2 <= at < len(words) - 2:
            yield word, (*words[at - 2 : at], *words[at + 1 : at + 3])


def _halves(number: str, neighbours: Neighbours) -> list[Neighbours]:
    """Where a page breaks or a table repeats its head, a number keeps its words on one side only."""
    return [(*neighbours[:2], number, ""), ("", number, *neighbours[2:])]


def unexplained_numbers(pages: Sequence[Sequence[str]], expected: Expected) -> Iterator[str]:
    """Those that this version prints otherwise between the same words, and decimals that it prints nowhere."""
    decimals = {number for piece in expected.pieces for number in NUMERAL.findall(piece)}
    due: defaultdict[Neighbours, list[str]] = defaultdict(list)
    known: set[Neighbours] = set()
    for number, neighbours in _numbers(expected.pieces):
        due[neighbours].append(number)
        known.update(_halves(number, neighbours))
    for page, runs in enumerate(pages, 1):
        printed = dict.fromkeys(each for run in runs for each in NUMERAL.findall(_VERSION.sub("", run)))
        if strangers := [each for each in printed if each not in decimals]:
            yield f"page {page} prints {'; '.join(strangers[:8])}, which this version does not arrive at"
            continue
        for number, neighbours in _numbers(runs):
            if neighbours in due and known.isdisjoint(_halves(number, neighbours)):
                before = " ".join(neighbours[:2])
                yield f'page {page}: after "{before}" it prints {number} where {due[neighbours][0]} is due'
