"""What no PDF of ours holds, and what would make a viewer show something other than the pages' own text."""

from collections.abc import Iterator
from typing import Any

from pypdf import PageObject, PdfReader

from loadspan.issuing.pages import annotations_of

_A4 = [595, 842]  # points
_IN_A_DOCUMENT = {
    "/OCProperties": "layers",
    "/OpenAction": "an action on opening",
    "/AA": "actions",
    "/Collection": "a portfolio",
    "/JavaScript": "scripts",
    "/XFA": "a form",
}
_ON_A_PAGE = {"/AA": "actions", "/AF": "associated files", "/UserUnit": "another scale"}


def _entries(holder: Any, key: str) -> Any:
    """Unlike `get`, it follows a reference."""
    return holder[key] if key in holder else ()  # noqa: SIM401


def _streams(file: Any) -> set[int]:
    return {id(stream.get_object()) for stream in dict(_entries(file.get_object(), "/EF")).values()}


def _on_page(page: PageObject) -> Iterator[str]:
    yield from (name for key, name in _ON_A_PAGE.items() if key in page)
    is_a4 = sorted(round(side) for side in page.mediabox) == [0, 0, *_A4]
    if not is_a4 or page.cropbox != page.mediabox or page.rotation:
        yield "another size or rotation"
    for annotation in annotations_of(page):
        if annotation.get("/Subtype") != "/Link" or {"/AP", "/A", "/AA", "/AF"} & set(annotation):
            yield f"an annotation ({str(annotation.get('/Subtype'))[1:40]})"


def additions(reader: PdfReader) -> list[str]:
    root = reader.root_object
    keys = {*root, *_entries(root, "/Names"), *_entries(root, "/AcroForm")}
    found = [f"the file was given {name}" for key, name in _IN_A_DOCUMENT.items() if key in keys]
    listed = {stream for file in reader.attachment_list for stream in _streams(file.pdf_object)}
    if any(_streams(file) - listed for file in _entries(root, "/AF")):
        found.append("an associated file was added")
    for number, page in enumerate(reader.pages, 1):
        found += (f"page {number} was given {name}" for name in dict.fromkeys(_on_page(page)))
    return found
