"""Whether a PDF's pages and files are those that its manifest lists."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from loadspan.documents import json_output
from loadspan.documents.json_parts import Json
from loadspan.issuing.container import Pdf
from loadspan.issuing.manifest import MANIFEST, RESULTS, Manifest, fingerprint, sha256
from loadspan.issuing.page_text import essence


@dataclass(frozen=True)
class Evidence:
    """The inputs by their paths, and results.json where it comes with them."""

    inputs: Mapping[str, bytes]
    results: bytes | None = None


def embedded(pdf: Pdf, manifest: Manifest) -> Evidence:
    attached = dict(pdf.attachments)
    inputs = {each.path: attached[each.attachment] for each in manifest.inputs if each.attachment in attached}
    return Evidence(inputs, attached.get(RESULTS, b""))


def attachment_differences(pdf: Pdf, manifest: Manifest) -> Iterator[str]:
    due = [MANIFEST, *([] if manifest.public else [RESULTS, *(each.attachment for each in manifest.inputs)])]
    for name in Counter(name for name, _ in pdf.attachments) - Counter(due):
        yield f"the embedded file {name} was added"
    if fingerprint(manifest.input_hashes, manifest.rules, manifest.version) != manifest.fingerprint:
        yield "the fingerprint is not that of the inputs, rule set and version in the manifest"


def page_differences(pdf: Pdf, manifest: Manifest) -> Iterator[str]:
    if len(pdf.page_hashes) != len(manifest.pages):
        yield f"it has {len(pdf.page_hashes)} pages, and was issued with {len(manifest.pages)}"
    for number, (found, due) in enumerate(zip(pdf.page_hashes, manifest.pages, strict=False), 1):
        if found not in manifest.pages:
            yield f"page {number} was changed"
        elif found != due:
            yield f"page {number} was issued as page {manifest.pages.index(found) + 1}"
    marks = [essence(each) for each in (manifest.issue.short_fingerprint, manifest.number, manifest.by)]
    for number, runs in enumerate(pdf.page_runs, 1):
        if not all(mark in essence("".join(runs)) for mark in marks):
            yield f"page {number} does not carry the number, authoriser and fingerprint of the manifest"


def hash_differences(evidence: Evidence, manifest: Manifest, where: str) -> Iterator[str]:
    for path, due in manifest.input_hashes.items():
        if path not in evidence.inputs:
            yield f"the input {path} is missing{where}"
        elif sha256(evidence.inputs[path]) != due:
            yield f"the input {path} is not the one that was issued{where}"
    if evidence.results is not None and sha256(evidence.results) != manifest.results:
        yield f"{RESULTS} is not the one that was issued{where}"


def particular_differences(stored: Json, manifest: Manifest) -> Iterator[str]:
    due = {
        "version": manifest.version,
        "inputs": manifest.input_hashes,
        "issue": json_output.issue_json(manifest.issue),
    }
    yield from (
        f"{RESULTS} and the manifest disagree on the {key}" for key in due if stored.get(key) != due[key]
    )
