"""Text that a document prints in its own language. Everywhere else it is an ordinary English string."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from string import Formatter
from typing import Any, Self

_SEMICOLON = "; "  # French puts a space before it


class Numeral(str):
    """Numbers that are already rounded. Each point in it is a decimal mark."""

    __slots__ = ()


class Phrase(str):
    """English text that remembers the pattern and the values it was made from."""

    pattern: str
    values: Mapping[str, Any]

    def __new__(cls, pattern: str, values: Mapping[str, Any]) -> Self:
        made = super().__new__(cls, pattern.format_map(values))
        made.pattern, made.values = pattern, values
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return Phrase, (self.pattern, self.values)


def phrase(pattern: str, /, **values: Any) -> Phrase:
    """`pattern` is a literal for `str.format`. A plain string among the values is never altered: a name, a clause."""
    return Phrase(pattern, values)


def verbatim(text: str) -> Phrase:
    """A user's own words, or a symbol, where a phrase is expected."""
    return Phrase("{text}", {"text": text})


def joined(separator: str, parts: Iterable[Any]) -> Phrase:
    """As `str.join`. A separator with a word in it is itself a phrase."""
    if separator == _SEMICOLON:
        separator = phrase("; ")
    values = {f"_{position}": part for position, part in enumerate(parts)}
    return Phrase("{_}".join(f"{{{name}}}" for name in values), {"_": separator, **values})


def first_few(names: Sequence[str], most: int) -> Phrase:
    shown = joined(", ", names[:most])
    return phrase("{names} and {count} more", names=shown, count=len(names) - most) if names[most:] else shown


def values_in(text: str) -> Iterator[Any]:
    """All that was put into a phrase, and into the phrases within it."""
    for value in text.values.values() if isinstance(text, Phrase) else ():
        yield from values_in(value) if isinstance(value, Phrase) else (value,)


class Wording(Formatter):
    """Writes phrases and numbers in one language."""

    def __init__(self, translate: Callable[[str], str], decimal_mark: str) -> None:
        self.translate, self.decimal_mark = translate, decimal_mark

    def __call__(self, value: Any, format_spec: str = "") -> str:
        if isinstance(value, Phrase):
            return self.vformat(self.translate(value.pattern), (), value.values)
        text = format(value, format_spec)
        if isinstance(value, Numeral | float) and self.decimal_mark != ".":
            return text.replace(", ", self.translate(_SEMICOLON)).replace(".", self.decimal_mark)
        return text

    def format_field(self, value: Any, format_spec: str) -> str:
        return self(value, format_spec)
