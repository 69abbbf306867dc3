"""Issuing a project's documents."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from loadspan.building.files import pages_of, plain_files, results_file
from loadspan.building.issue_output import complete_issue, write_issue
from loadspan.building.length import check_length
from loadspan.building.look import own_templates, rendered_parts
from loadspan.building.output import RESULTS
from loadspan.building.project import analysed
from loadspan.building.verification import Recomputation, check
from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.files import as_text, path_in, recording
from loadspan.core.findings import any_failed
from loadspan.core.version import __version__
from loadspan.documents import pdf
from loadspan.documents.content import Content
from loadspan.documents.release import Issue
from loadspan.issuing import manifest, revisions
from loadspan.issuing.container import MOST_EMBEDDED, Pdf, with_attachments
from loadspan.issuing.manifest import MOST_ATTACHMENTS
from loadspan.issuing.readiness import missing_statements
from loadspan.project.loading import ProjectFile, load_project
from loadspan.project.location import project_path
from loadspan.project.options import option_fault

if TYPE_CHECKING:
    from loadspan.issuing.signature import Key

_LONGEST_NAME = 80


@dataclass(frozen=True)
class Issued:
    """There are no files while a finding fails."""

    content: Content
    files: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()


def issue_project(given: Path, by: str, date: datetime.date, key: "Key | None", out: Path | None) -> Issued:
    by = " ".join(by.split())
    if not (0 < len(by) <= _LONGEST_NAME and by.isprintable()):
        raise InputError(
            option_fault("by", f"give the authoriser's name, in {_LONGEST_NAME} characters at most")
        )
    with recording(project_path(given).parent, keep_contents=True) as inputs:
        source = load_project(given)
        raise_faults(missing_statements(source))
        templates, content = own_templates(source), analysed(source)
    if any_failed(content.findings):
        return Issued(content)
    if not pdf.can_print():
        raise InputError(
            Fault(str(given), "cannot be issued without the Pango library; `build` says how to get it")
        )
    if (
        sum(map(len, inputs.contents.values())) > 0.9 * MOST_EMBEDDED
        or len(inputs.hashes) > MOST_ATTACHMENTS - 2
    ):
        cause = f"a PDF embeds at most {MOST_ATTACHMENTS - 2} inputs, of {0.9 * MOST_EMBEDDED / 1e6:.0f} MB in all"
        raise InputError(Fault(str(source.path), cause))

    document = source.project.document
    number, revision = document.number or "", document.revision or ""
    shelf = source.path.parent / "issued"
    folder = out or path_in(shelf, revisions.folder_name(number, revision))
    completed = complete_issue(folder)
    earlier = list(revisions.earlier_issues(number, [shelf, folder.resolve().parent]))
    here = revisions.issued_in(folder)
    supersedes = here.supersedes if here else revisions.superseded(revision, document.supersedes, earlier)
    issue = Issue(
        by, date, manifest.fingerprint(inputs.hashes, source.project.rules, __version__), supersedes
    )
    if here and (here.by, here.date, here.fingerprint) != (by, str(date), issue.fingerprint):
        cause = (
            f"holds {here.number} revision {here.revision}, issued by {here.by} on {here.date}, "
            "and that is never overwritten; state a new revision"
        )
        note = " (it had been cut short, and is now complete)" if completed else ""
        raise InputError(Fault(str(folder), cause + note))

    look = replace(content.look, parts=rendered_parts(source, templates, issue))
    content = replace(content, inputs=inputs.hashes, issue=issue, look=look)
    files, unprintable = _issued_files(source, content, issue, inputs.contents)
    signed = {name: key.sign(file) for name, file in files.items() if key and name.endswith(".pdf")}
    warnings = [
        f"{each.folder} holds revision {revision} too, from other inputs. Withdraw one of the two."
        for each in earlier
        if each.revision == revision and each.fingerprint != issue.fingerprint
    ]
    if unprintable:
        warnings.append(
            f"No installed font has {' '.join(sorted(unprintable)[:20])}, so the PDFs print boxes or plain forms. "
            "If that will not do, install such a font and issue them into another folder."
        )
    if completed:
        warnings.append("This issue had been cut short, and is now complete.")
    written = dict.fromkeys((*completed, *write_issue(folder, files, signed)))
    return Issued(content, tuple(written), tuple(warnings))


def _issued_files(
    source: ProjectFile, content: Content, issue: Issue, inputs: Mapping[str, bytes]
) -> tuple[dict[str, bytes], set[str]]:
    """The files, and the characters that no font has."""
    pages, unprintable = pages_of(content), set()
    for name, page in pages.items():
        check_length(str(source.path), f"{name}.pdf", page, "split the project")
    files = plain_files(content, pages)
    # The PDFs embed the results, which therefore cannot list the PDFs' hashes.
    files[RESULTS] = results_file(content, files)
    listed = manifest.listed_inputs(content.inputs)
    embedded = {RESULTS: files[RESULTS], **{each.attachment: inputs[each.path] for each in listed}}
    project_name = as_text(source.path.name)
    document, recomputation = content.project.document, Recomputation(project_name, inputs)
    for name, page in pages.items():
        printed, missing = pdf.print_archival(page, issue.date)
        unprintable |= missing
        full = manifest.Manifest(
            version=__version__,
            code=manifest.code_digest(),
            rules=content.project.rules,
            document=name,
            public=False,
            number=document.number or "",
            revision=document.revision or "",
            by=issue.by,
            date=issue.date,
            supersedes=issue.supersedes,
            fingerprint=issue.fingerprint,
            project=project_name,
            inputs=listed,
            results=manifest.sha256(files[RESULTS]),
            pages=Pdf(name, printed).page_hashes,
            parts=dict(content.look.parts),
        )
        files[f"{name}.pdf"] = with_attachments(printed, full.as_attachment() | embedded, issue.date)
        if name == "load-tables":
            public = full.model_copy(update={"public": True})
            files[f"{name}-public.pdf"] = with_attachments(printed, public.as_attachment(), issue.date)
        # What a checker would be told is found out now, and not after the documents went out.
        verdict = check(Pdf(name, files[f"{name}.pdf"]), full, recomputation=recomputation)
        raise_faults(
            Fault(str(source.path), f"nothing is issued, as {name}.pdf would not verify: {each}")
            for each in verdict.differences
        )
    return files, unprintable
