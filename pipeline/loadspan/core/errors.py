"""Bad input: where it is and what is wrong with it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Fault:
    """One thing wrong. `column` is a specimen file's column or a project file's key."""

    file: str
    cause: str
    line: int | None = None
    column: str | None = None

    def __str__(self) -> str:
        place = [self.file]
        if self.line is not None:
            place.append(f"line {self.line}")
        if self.column is not None:
            place.append(self.column)
        return f"{', '.join(place)}: {self.cause}"


class InputError(ValueError):
    """The input cannot be used. The message has one line per fault."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(str(fault) for fault in self.faults)


def raise_faults(faults: Iterable[Fault]) -> None:
    """Raise them all in one go, if there are any."""
    if distinct := tuple(dict.fromkeys(faults)):
        raise InputError(*distinct)


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known word that `word` is probably a slip for."""
    by_lower = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower(), by_lower, n=1, cutoff=cutoff)
    return by_lower[matches[0]] if matches else None


def unknown(what: str, word: str, known: Iterable[str]) -> str:
    """The cause for a word that is not in a fixed list."""
    names = list(known)
    if match := nearest(word, names):
        return f"unknown {what} '{word}'; did you mean '{match}'?"
    return f"unknown {what} '{word}'; use one of {', '.join(names)}"
