"""What a PDF's pages draw: as one hash each, and as the text in the order in which it is painted."""

import hashlib
import re
from collections.abc import Iterator
from typing import Any

from pypdf import PageObject, PdfReader
from pypdf.generic import ContentStream, IndirectObject, StreamObject

MOST_DRAWN = 400_000_000  # bytes in all the streams that the pages use
MOST_RUNS = 5_000_000

_NOT_DRAWN = {"/Parent", "/P", "/Annots", "/Length", "/Filter", "/DecodeParms"}
_DEEPEST_FORM = 8


class TooMuch(ValueError):
    """More than any document of ours holds."""


def _is_unseen_signature(annotation: Any) -> bool:
    left, bottom, right, top = annotation.get("/Rect", (0, 0, 0, 0))
    return bool(annotation.get("/FT") == "/Sig" and left == right and bottom == top)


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

    def of_page(page: PageObject) -> str:
        annotations = [each for each in page.annotations or () if not _is_unseen_signature(each.get_object())]
        return digest([page, annotations]).hex()

    return [of_page(page) for page in reader.pages]


def _characters(font: Any) -> dict[bytes, str]:
    """Our pages use two-byte glyph numbers, each listed with its characters."""
    listing = font["/ToUnicode"].get_data() if "/ToUnicode" in font else b""
    pairs = re.findall(rb"^<([0-9a-fA-F]{4})> ?<((?:[0-9a-fA-F]{4})*)>\s*?$", listing, re.MULTILINE)
    return {
        bytes.fromhex(glyph.decode()): bytes.fromhex(text.decode()).decode("utf-16-be", "replace")
        for glyph, text in pairs
    }


def page_runs(reader: PdfReader) -> list[list[str]]:
    """A run is text painted at one place: a cell, or a part of a line. A glyph with no meaning reads as "?"."""
    fonts: dict[int, dict[bytes, str]] = {}
    steps = 0

    def runs(stream: Any, resources: Any, depth: int) -> Iterator[str]:
        nonlocal steps
        run: list[str] = []
        characters: dict[bytes, str] = {}
        for operands, operator in ContentStream(stream, reader, "bytes").operations:
            if (steps := steps + 1) > 10 * MOST_RUNS or depth > _DEEPEST_FORM:
                raise TooMuch("its pages draw too much")
            if operator == b"Tf":
                font = resources["/Font"][operands[0]]
                if id(font) not in fonts:
                    fonts[id(font)] = _characters(font)
                characters = fonts[id(font)]
            elif operator in (b"TJ", b"Tj", b"'", b'"'):
                for shown in operands[0] if operator == b"TJ" else operands[-1:]:
                    if isinstance(shown, bytes):
                        run += (characters.get(shown[at : at + 2], "?") for at in range(0, len(shown), 2))
            elif operator in (b"Tm", b"ET") and run:
                yield "".join(run)
                run = []
            elif operator == b"Do" and (form := resources["/XObject"][operands[0]])["/Subtype"] == "/Form":
                yield from runs(form, form.get("/Resources", resources).get_object(), depth + 1)
        if run:
            yield "".join(run)

    return [
        list(runs(page["/Contents"], page["/Resources"], 0)) if "/Contents" in page else []
        for page in reader.pages
    ]
