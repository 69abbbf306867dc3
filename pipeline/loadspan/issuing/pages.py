"""What a PDF's pages draw: as one hash each, and as the text in the order in which it is painted."""

import hashlib
import re
from collections.abc import Iterator
from typing import Any

from pypdf import PageObject, PdfReader
from pypdf.generic import ContentStream, IndirectObject, StreamObject

MOST_DRAWN = 400_000_000  # bytes in all the streams that the pages use
_MOST_ON_A_PAGE = 3_000_000  # bytes of operators, some ten times a full page of loads
_LONGEST_RUN = 2000
_COST_OF_A_FORM = 200  # what opening one counts as, in bytes

_NOT_DRAWN = {"/Parent", "/P", "/Annots", "/Length", "/Filter", "/DecodeParms"}
_DEEPEST_FORM = 8


class TooMuch(ValueError):
    """More than any document of ours holds."""


def _is_unseen_signature(annotation: Any) -> bool:
    left, bottom, right, top = annotation.get("/Rect", (0, 0, 0, 0))
    is_signature = (annotation.get("/Subtype"), annotation.get("/FT")) == ("/Widget", "/Sig")
    return is_signature and (left, bottom) == (right, top) and not {"/A", "/AA", "/AF"} & set(annotation)


def annotations_of(page: PageObject) -> list[Any]:
    """All but those of signatures that draw nothing."""
    annotations = (each.get_object() for each in page.annotations or ())
    return [each for each in annotations if not _is_unseen_signature(each)]


def page_hashes(reader: PdfReader) -> list[str]:
    """Over contents, fonts, pictures and annotations, and the same however the file is compressed or numbered."""
    known: dict[tuple[int, int], bytes] = {}
    drawn = 0

    def digest(item: Any) -> bytes:
        nonlocal drawn
        if isinstance(item, IndirectObject):
            if (key := (item.idnum, item.generation)) not in known:
                known[key] = b"itself"
                known[key] = digest(item.get_object())
            return known[key]
        if isinstance(item, dict):
            parts = [
                b"<<",
                *(
                    key.encode() + digest(dict.get(item, key))
                    for key in sorted(item)
                    if key not in _NOT_DRAWN
                ),
            ]
            if isinstance(item, StreamObject):
                parts.append(item.get_data())
                if (drawn := drawn + len(parts[-1])) > MOST_DRAWN:
                    raise TooMuch(f"its pages draw more than {MOST_DRAWN // 10**6} MB")
        elif isinstance(item, list):
            parts = [b"[", *map(digest, item)]
        else:
            parts = [f"{float(item):.4f}".encode() if isinstance(item, int | float) else str(item).encode()]
        return hashlib.sha256(b"".join(parts)).digest()

    return [digest([page, annotations_of(page)]).hex() for page in reader.pages]


def _characters(font: Any) -> dict[bytes, str]:
    """Our pages use two-byte glyph numbers, each listed with its characters."""
    listing = font["/ToUnicode"].get_data() if "/ToUnicode" in font else b""
    pairs = re.findall(rb"^<([0-9a-fA-F]{4})> ?<((?:[0-9a-fA-F]{4}){0,32})>\s*?$", listing, re.MULTILINE)
    return {
        bytes.fromhex(glyph.decode()): bytes.fromhex(text.decode()).decode("utf-16-be", "replace")
        for glyph, text in pairs
    }


def page_runs(reader: PdfReader, most_operators: int) -> list[list[str]]:
    """A run is text painted at one place: a cell, or a part of a line. A glyph with no meaning reads as "?".

    Parsing is slow, so the bytes of operators are bounded beforehand: on each page, and in all.
    """
    fonts: dict[int, dict[bytes, str]] = {}
    room = 0

    def runs(stream: Any, resources: Any, depth: int) -> Iterator[str]:
        nonlocal room
        content = ContentStream(stream, reader, "bytes")
        room -= len(content.get_data()) + _COST_OF_A_FORM
        if room < 0 or depth > _DEEPEST_FORM:
            raise TooMuch("its pages draw too much")
        run: list[str] = []
        characters: dict[bytes, str] = {}
        for operands, operator in content.operations:
            if operator == b"Tf":
                font = resources["/Font"][operands[0]]
                if id(font) not in fonts:
                    fonts[id(font)] = _characters(font)
                characters = fonts[id(font)]
            elif operator in (b"TJ", b"Tj", b"'", b'"'):
                for shown in operands[0] if operator == b"TJ" else operands[-1:]:
                    if isinstance(shown, bytes):
                        run += (characters.get(shown[at : at + 2], "?") for at in range(0, len(shown), 2))
                    if len(run) > _LONGEST_RUN:
                        raise TooMuch("a line is longer than any page is wide")
            elif operator in (b"Tm", b"ET") and run:
                yield "".join(run)
                run = []
            elif operator == b"Do" and (form := resources["/XObject"][operands[0]])["/Subtype"] == "/Form":
                yield from runs(form, form.get("/Resources", resources).get_object(), depth + 1)
        if run:
            yield "".join(run)

    pages = []
    for page in reader.pages:
        room = allowed = min(most_operators, _MOST_ON_A_PAGE)
        pages.append(list(runs(page["/Contents"], page["/Resources"], 0)) if "/Contents" in page else [])
        most_operators -= allowed - room
    return pages
