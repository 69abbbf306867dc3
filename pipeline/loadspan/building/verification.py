"""Verifying an issued PDF: its hashes, a recomputation from its inputs, its pages and its signature."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path, PurePosixPath

from loadspan.building.look import own_templates
from loadspan.building.project import analysed
from loadspan.core.errors import Fault, InputError
from loadspan.core.files import as_text, confined_to, recording
from loadspan.documents.content import Content
from loadspan.documents.json_parts import Json
from loadspan.documents.own_parts import PARTS
from loadspan.documents.pdf import DRAFT_IDENTIFIER, ISSUED_IDENTIFIER
from loadspan.issuing.container import Pdf, read_pdf
from loadspan.issuing.integrity import (
    Evidence,
    attachment_differences,
    embedded,
    hash_differences,
    page_differences,
    particular_differences,
)
from loadspan.issuing.manifest import MANIFEST, RESULTS, Manifest, sha256
from loadspan.issuing.readiness import missing_statements
from loadspan.issuing.recomputed import recomputed_differences
from loadspan.issuing.stored import manifest_of, results_of
from loadspan.issuing.verdict import Verdict
from loadspan.project.loading import load_project
from loadspan.project.location import project_path


@dataclass(frozen=True)
class Recomputation:
    project: str
    inputs: Mapping[str, bytes]

    @cached_property
    def outcome(self) -> tuple[Content, set[str]]:
        """The content, and the hashes of the files read. No file but the inputs can be, and no template is run."""
        with confined_to(self.inputs), recording(Path()) as read:
            source = load_project(Path(self.project))
            if missing := list(missing_statements(source)):
                raise InputError(*missing)
            return analysed(source), set(read.hashes.values())


def verify_pdf(path: Path, against: Path | None, trust: Sequence[Path]) -> Verdict:
    pdf = read_pdf(path)
    if manifest := manifest_of(pdf):
        verdict = check(pdf, manifest, _evidence_at(against, manifest) if against else None)
    elif pdf.identifier.startswith(DRAFT_IDENTIFIER):
        verdict = Verdict("draft")
    elif pdf.identifier.startswith(ISSUED_IDENTIFIER) or _names_loadspan(pdf):
        verdict = Verdict(
            "differs", differences=(f"{MANIFEST} is missing or damaged, or this is a copy of a draft",)
        )
    else:
        raise InputError(Fault(str(path), "this PDF was not made by loadspan"))
    if not pdf.has_form and not trust:
        return verdict
    from loadspan.issuing.signature import load_certificates, signatures

    trusted = load_certificates(trust)
    return replace(verdict, signatures=tuple(signatures(pdf, trusted)) if pdf.has_form else ())


def _names_loadspan(pdf: Pdf) -> bool:
    try:
        return pdf.creator.startswith("loadspan ") or any(
            "· loadspan " in "".join(page) for page in pdf.page_runs
        )
    except InputError:
        return False


def _evidence_at(path: Path, manifest: Manifest) -> Evidence:
    """A full copy or a project. Only what the project itself reads is read, whatever the manifest lists."""
    if path.suffix.lower() != ".pdf":
        return _inputs_of_project(path, manifest)
    pdf = read_pdf(path)
    if (other := manifest_of(pdf)) is None or other.public:
        raise InputError(Fault(str(path), "embeds no inputs; --against takes the full copy or the project"))
    return embedded(pdf, other)


def _inputs_of_project(path: Path, manifest: Manifest) -> Evidence:
    with recording(project_path(path).parent, keep_contents=True) as read:
        source = load_project(path)
        own_templates(source)
        analysed(source)
    own = as_text(source.path.name)
    return Evidence({manifest.project if name == own else name: file for name, file in read.contents.items()})


def check(
    pdf: Pdf, manifest: Manifest, against: Evidence | None = None, recomputation: Recomputation | None = None
) -> Verdict:
    own = None if manifest.public else embedded(pdf, manifest)
    altered = list(attachment_differences(pdf, manifest))
    try:
        altered += page_differences(pdf, manifest)
    except InputError as error:
        return Verdict("differs", manifest, (*altered, f"its pages were changed: {error.faults[0].cause}"))
    for evidence, where in ((own, ""), (against, " in what it is verified against")):
        altered += hash_differences(evidence, manifest, where) if evidence else ()
    if (evidence := own or against) is None:
        return Verdict("differs" if altered else "hashes-only", manifest, tuple(altered))

    stored = _stored_results(evidence.results, manifest, pdf.name)
    if evidence.results is not None and stored is None:
        altered.append(f"{RESULTS} cannot be read")
    altered += particular_differences(stored, manifest) if stored else ()
    try:
        content, read = (recomputation or Recomputation(manifest.project, evidence.inputs)).outcome
    except InputError as error:
        found, other_wording = [f"the inputs cannot be recomputed: {each}" for each in error.faults], None
    else:
        look = replace(content.look, parts=manifest.parts)
        content = replace(content, inputs=manifest.input_hashes, issue=manifest.issue, look=look)
        found, other_wording = recomputed_differences(pdf, manifest, content, stored)
        found += _unused_differences(manifest, read, content.project.look.templates is not None)
    if altered or found:
        return Verdict(
            "differs" if altered or manifest.is_of_this_code else "other-version",
            manifest,
            (*altered, *found),
        )
    return Verdict("consistent", manifest, other_wording=other_wording)


def _stored_results(results: bytes | None, manifest: Manifest, name: str) -> Json | None:
    try:
        return results_of(results or b"", name)
    except InputError:
        if sha256(results or b"") == manifest.results:
            raise
        return None  # the newer format that it claims is one of the changes


def _unused_differences(manifest: Manifest, read: set[str], has_templates: bool) -> Iterator[str]:
    """An input that nothing reads could pass for the one that counted. Only a template goes unread, and gives a part."""
    templates = {f"{part}.html": part for part in PARTS if has_templates}
    parts = set()
    for each in manifest.inputs:
        if part := templates.get(PurePosixPath(each.path).name):
            parts.add(part)
        elif each.sha256 not in read:
            yield f"nothing follows from the input {each.path}"
    for part in sorted(parts ^ set(manifest.parts)):
        yield f"the manifest and the project's templates disagree on whether there is a part {part:.40}"
