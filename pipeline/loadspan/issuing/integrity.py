"""Whether a PDF's pages and files are those that its manifest lists."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from loadspan.documents import json_output
from loadspan.documents.json_parts import Json
from loadspan.issuing.container import Pdf
from loadspan.issuing.expected_text import essence
from loadspan.issuing.manifest import MANIFEST, RESULTS, Manifest, fingerprint, listed_inputs, sha256


@dataclass(frozen=True)
class Evidence:
    """The inputs by their paths. Those from a PDF come with its results.json and its manifest."""

    inputs: Mapping[str, bytes]
    results: bytes | None = None
    manifest: Manifest | None = None


def embedded(pdf: Pdf, manifest: Manifest) -> Evidence:
    attached = dict(pdf.attachments)
    inputs = {each.path: attached[each.attachment] for each in manifest.inputs if each.attachment in attached}
    return Evidence(inputs, attached.get(RESULTS, b""), manifest)


def attachment_differences(pdf: Pdf, manifest: Manifest) -> Iterator[str]:
    due = [MANIFEST, *([] if manifest.public else [RESULTS, *(each.attachment for each in manifest.inputs)])]
    for name in Counter(name for name, _ in pdf.attachments) - Counter(due):
        yield f"the embedded file {name} was added"
    if manifest.inputs != listed_inputs(manifest.input_hashes):
        yield "the manifest does not list each input once, under its own name"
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
    yield from pdf.additions
    # Word by word, as a name in Hebrew or Arabic turns the order round.
    marks = re.findall(r"\w+", f"{manifest.issue.short_fingerprint} {manifest.number} {manifest.by}")
    for number, runs in enumerate(pdf.page_runs, 1):
        text = essence("".join(runs))
        if not all(essence(mark) in text for mark in marks):
            yield f"page {number} does not carry the number, authoriser and fingerprint of the manifest"
        elif re.findall(r"\d+", "".join(runs[-1:])) != [str(number), str(len(pdf.page_runs))]:
            yield f"page {number} is not numbered as page {number} of {len(pdf.page_runs)}"


def hash_differences(evidence: Evidence, manifest: Manifest, where: str) -> Iterator[str]:
    for path, due in manifest.input_hashes.items():
        if path not in evidence.inputs:
            yield f"the input {path} is missing{where}"
        elif sha256(evidence.inputs[path]) != due:
            yield f"the input {path} is not the one that was issued{where}"
    if evidence.results is not None and sha256(evidence.results) != manifest.results:
        yield f"{RESULTS} is not the one that was issued{where}"
    elif (
        (other := evidence.manifest) and other.document == manifest.document and other.pages != manifest.pages
    ):
        yield f"the pages are not the same as{where}"


def particular_differences(stored: Json, manifest: Manifest) -> Iterator[str]:
    due = {
        "status": "issued",
        "version": manifest.version,
        "rules": manifest.rules,
        "inputs": manifest.input_hashes,
        "issue": json_output.issue_json(manifest.issue),
    }
    yield from (
        f"{RESULTS} and the manifest disagree on the {key}" for key in due if stored.get(key) != due[key]
    )
