"""Whether the pages print the text of a document's HTML, all of it and nothing else, wherever lines and pages break.

A page paints its body, then the labels of its drawings, then its head, its foot and its number.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from loadspan.issuing.agreement import Noise
from loadspan.issuing.expected_text import Expected, essence, is_reordered

_MOST_RUNS_IN_HEADS = 400  # at the top of a page


class _Departure(Exception):
    pass


def text_difference(pages: Sequence[Sequence[str]], expected: Expected, noise: Noise) -> str | None:
    """The first place where the pages depart from the text."""
    body = _Body(expected, noise)
    unprinted = [range(len(expected.text))]
    drawings = [labels for pieces in expected.drawings if (labels := essence("".join(pieces)))]
    for number, page in enumerate(pages, 1):
        try:
            runs = _without_margins([run for run in page if essence(run)], expected, number, len(pages))
            runs, drawings = _without_drawings(runs, drawings)
            unprinted = body.left_after(runs, unprinted)
        except _Departure as departure:
            return f"page {number}: {departure}"
    if unprinted:
        return f'the pages leave out the text from "{expected.text[unprinted[0].start :][:40]}"'
    return f'the pages leave out the drawing with "{drawings[0][:40]}"' if drawings else None


def _split_end(runs: list[str], length: int) -> tuple[list[str], str]:
    """The runs before the last ones that make up so many characters, and the essence of those."""
    start, end = len(runs), ""
    while start and len(end) < length:
        start -= 1
        end = essence(runs[start]) + end
    return runs[:start], end


def _without_margins(runs: list[str], expected: Expected, number: int, count: int) -> list[str]:
    """The pieces of the head and of one of the feet may come in any order."""
    if runs and re.fullmatch(rf"[A-Za-z]{{4,5}}{number}[a-z]{{2,3}}{count}", essence(runs[-1])):
        head, *feet = expected.margins
        for pieces in sorted(
            {(*head, *foot) for foot in feet}, key=lambda each: -len(essence("".join(each)))
        ):
            due = essence("".join(pieces))
            body, printed = _split_end(runs[:-1], len(due))
            whole = (essence(piece) for piece in pieces if not is_reordered(piece))
            if sorted(printed) == sorted(due) and all(piece in printed for piece in whole):
                return body
    raise _Departure("its head, foot or number is not as it should be")


def _without_drawings(runs: list[str], drawings: list[str]) -> tuple[list[str], list[str]]:
    """What is left of the runs, and of the drawings, once those that end this page are taken off."""
    text = essence("".join(runs))
    for count in range(len(drawings), 0, -1):
        if text.endswith(labels := "".join(drawings[:count])):
            body, printed = _split_end(runs, len(labels))
            if printed == labels:
                return body, drawings[count:]
    return runs, drawings


@dataclass(frozen=True)
class _Body:
    """A stretch is a range of places in the expected text. A row that breaks leaves one for each of its cells."""

    expected: Expected
    noise: Noise

    def left_after(self, printed: list[str], stretches: list[range]) -> list[range]:
        """The stretches that are still to be printed after a page's runs."""
        runs, index = [essence(run) for run in printed], 0
        waiting, put_off = list(stretches), []
        while index < len(runs):
            run, stretch = runs[index], waiting[0] if waiting else range(len(self.expected.text), 0)
            if count := self._runs_in_repeated_head(runs, index, stretch.start):
                index += count
            elif run.isdigit() and stretch.start in self.expected.page_numbers:
                index += 1
            elif self._begins(stretch, run):
                waiting[:1] = [rest] if (rest := stretch[len(run) :]) else []
                index += 1
            elif len(waiting) > 1:
                put_off.append(waiting.pop(0))
            elif cell := self._later_cell(stretch, run):
                put_off.append(range(stretch.start, cell.start))
                waiting[0] = cell
            else:
                raise _Departure(self._described(printed[index], stretch.start))
        return put_off + waiting

    def _begins(self, stretch: range, run: str) -> bool:
        start, end = stretch.start, min(stretch.stop, stretch.start + len(run))
        due = self.expected.text[start:end]
        return (
            run == due
            or (self.expected.is_reordered_between(start, end) and sorted(run) == sorted(due))
            or self.noise.explains(run, due)
        )

    def _later_cell(self, stretch: range, run: str) -> range | None:
        rests = (range(start, stretch.stop) for start in self.expected.next_cells(stretch.start))
        return next((rest for rest in rests if self._begins(rest, run)), None)

    def _runs_in_repeated_head(self, runs: Sequence[str], index: int, at: int) -> int:
        """How many runs from `index` repeat the head of a table that is under way; 0 if they do not."""
        for rest in self.expected.repeated_heads(at) if index < _MOST_RUNS_IN_HEADS else ():
            end = index
            while rest and end < len(runs) and self._begins(rest, runs[end]):
                rest, end = rest[len(runs[end]) :], end + 1
            if not rest and end > index:
                return end - index
        return 0

    def _described(self, run: str, at: int) -> str:
        text = self.expected.text
        before, due = text[max(0, at - 30) : at], text[at : at + max(len(essence(run)), 4)]
        return f'after "{before}" it prints "{run.strip()}" where "{due}" is due'
