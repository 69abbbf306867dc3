"""Bytes to text."""

import codecs
import re
from dataclasses import dataclass

from loadspan.core.errors import Fault, InputError
from loadspan.core.phrases import phrase

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = [*(f"cp{number}" for number in range(1250, 1258)), "cp850", "mac_roman", "cp932", "gb18030"]
# What Western European text does not hold: a rare sign, a sign inside a word, or a run of accents.
_NOT_WESTERN = re.compile(
    r"[^\0-\x7fÀ-ÿŒœ\xa0°²³µ·±§€«»‘’“”–—…®©½]|[a-z][³±½][a-z]|[a-z][À-ÖÙ-Þ][a-z]|[À-ÿ]{4}"
)
_SAMPLE = 100_000  # bytes that a guess rests on


@dataclass(frozen=True)
class Decoded:
    """`guess` names the code page if it is only a guess. A wrong one alters letters, never digits."""

    text: str
    guess: str | None = None


def decode(content: bytes, file: str, encoding: str | None = None) -> Decoded:
    """A byte-order mark comes first, then `encoding`, then UTF-8, then the likeliest code page."""
    stated = evident_encoding(content, encoding)
    try:
        decoded = Decoded(content.decode(stated or "utf-8"))
    except UnicodeError as error:
        if stated:
            line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
            cause = f"this is not valid {stated.removesuffix('-sig')}; save the file again as CSV in UTF-8"
            raise InputError(Fault(file, cause, line)) from error
        decoded = Decoded("\0") if b"\0" in content else _in_code_page(content)
    if "\0" in decoded.text:
        cause = "this is not a text file or a workbook (it has a zero byte); save it as CSV or .xlsx"
        raise InputError(Fault(file, cause, content.count(b"\n", 0, content.find(b"\0")) + 1))
    # Joined files keep their marks, and DOS ends a file with Ctrl-Z.
    return Decoded(decoded.text.replace("\ufeff", "").rstrip("\x1a"), decoded.guess)


def evident_encoding(content: bytes, stated: str | None = None) -> str | None:
    """That of a byte-order mark, else the stated one, else UTF-16 where its zero bytes show."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    return marked or stated or _unmarked_utf_16(content)


def _unmarked_utf_16(content: bytes) -> str | None:
    """In UTF-16, every other byte of a digit or a Latin letter is zero."""
    start = content[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 0.35 * len(start) and min(even, odd) < 0.05 * len(start):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _western_letter(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", errors="surrogateescape").decode("cp1252", errors="replace")


def _in_code_page(content: bytes) -> Decoded:
    mostly, stray = re.subn(
        "[\udc80-\udcff]", _western_letter, content.decode("utf-8", errors="surrogateescape")
    )
    if len(mostly) - len(mostly.encode("ascii", errors="ignore")) > 2 * stray:
        return Decoded(mostly, phrase("utf-8 with stray bytes"))
    western = content.decode("cp1252", errors="replace")
    if not _NOT_WESTERN.search(western):
        return Decoded(western)
    from charset_normalizer import from_bytes

    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE]
    best = from_bytes(sample, cp_isolation=_CODE_PAGES, preemptive_behaviour=False).best()
    guess = best.encoding if best else "cp1252"
    return Decoded(content.decode(guess, errors="replace"), guess)
