"""The line on which each key of a TOML file stands, which tomllib does not tell."""

import re
from collections import Counter
from collections.abc import Mapping

KeyPath = tuple[str | int, ...]

# Possessive, or a long run of spaces would be tried in every division.
_TABLE = re.compile(r"\s*+(\[\[?)\s*+([\w.\"' -]++)\s*+\]\]?\s*+(?:#.*)?")
_KEY = re.compile(r"\s*+([\w.\"' -]++)\s*+=")


def key_lines(text: str) -> dict[KeyPath, int]:
    lines: dict[KeyPath, int] = {}
    entries: Counter[KeyPath] = Counter()
    table: KeyPath = ()
    in_string = False
    for number, line in enumerate(text.split("\n"), 1):
        if not in_string and (header := _TABLE.fullmatch(line)):
            table = name = _parts(header[2])
            if header[1] == "[[":
                table = (*name, entries[name])
                entries[name] += 1
            lines.setdefault(name, number)
            lines.setdefault(table, number)
        elif not in_string and (key := _KEY.match(line)):
            lines.setdefault((*table, *_parts(key[1])), number)
        in_string ^= (line.count('"""') + line.count("'''")) % 2 == 1
    return lines


def line_of(path: KeyPath, lines: Mapping[KeyPath, int]) -> int:
    """The key's line; for a key that is absent or inline, that of the table which should hold it."""
    return next((lines[path[:end]] for end in range(len(path), 0, -1) if path[:end] in lines), 1)


def _parts(dotted: str) -> KeyPath:
    return tuple(part.strip(" \"'") for part in dotted.split("."))
