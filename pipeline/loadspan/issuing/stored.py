"""Opening what an earlier run stored: a PDF's manifest, and results."""

import json
from typing import Any

from pydantic import ValidationError

from loadspan.core.errors import Fault, InputError
from loadspan.documents import json_parts
from loadspan.documents.json_parts import Json
from loadspan.issuing import manifest
from loadspan.issuing.changes import is_well_formed
from loadspan.issuing.container import Pdf
from loadspan.issuing.manifest import MANIFEST, Manifest

_LARGEST_MANIFEST = 10_000_000  # bytes


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Of a key that stands twice, a person would read the first and a program the last."""
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError("a key stands twice")
    return fields


def _ours(content: bytes, name: str, readable: int) -> Json | None:
    try:
        document: Any = json.loads(content, object_pairs_hook=_without_repeats)
        json.dumps(document, allow_nan=False, ensure_ascii=False).encode()  # nothing that cannot be printed
    except (ValueError, RecursionError):
        return None
    if not isinstance(document, dict) or document.get("generator") != "loadspan":
        return None
    if type(number := document.get("format")) is int and number > readable:
        cause = f"has format {number}, and this version of loadspan reads up to format {readable}; upgrade loadspan"
        raise InputError(Fault(name, cause))
    return document


def manifest_of(pdf: Pdf) -> Manifest | None:
    """None if there is none, or if it is damaged."""
    content = dict(pdf.attachments).get(MANIFEST, b"")
    document = _ours(content[:_LARGEST_MANIFEST], pdf.name, manifest.FORMAT)
    try:
        return Manifest.model_validate(document)
    except ValidationError:
        return None


def results_of(content: bytes, name: str) -> Json | None:
    """None if these are not whole results of ours."""
    document = _ours(content, name, json_parts.FORMAT)
    return document if is_well_formed(document) else None
