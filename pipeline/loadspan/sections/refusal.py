"""A calculation that stops, with a reason that a document can print."""

from loadspan.core.phrases import Phrase


class Refusal(Exception):
    def __init__(self, why: Phrase) -> None:
        super().__init__(why)
        self.why = why
