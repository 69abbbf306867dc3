"""Putting drafts in place: whole or not at all, and never over someone else's."""

import hashlib
import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from loadspan.building.length import check_length
from loadspan.building.staging import stage, unwritable, writing_in
from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.files import read_bytes
from loadspan.documents.csv_output import COLUMNS, SPAN_COLUMNS
from loadspan.documents.pdf import DRAFT_IDENTIFIER, can_print, print_pdf
from loadspan.documents.workbook import DRAFT_COMMENT

RESULTS = "results.json"
# In the order in which they are moved in. The last lists the hashes of the others.
OUTPUTS = (
    "load-tables.html",
    "load-tables.pdf",
    "load-tables.csv",
    "load-tables.xlsx",
    "span-tables.csv",
    "test-report.html",
    "test-report.pdf",
    "calculation-annex.html",
    "calculation-annex.pdf",
    RESULTS,
)
_LARGEST_OUTPUT = 2_000_000_000  # bytes

_DRAFT_MARKS = {
    ".html": re.compile(
        rb'<meta name="generator" content="loadspan [^"]*">\s*<meta name="status" content="draft">'
    ),
    ".pdf": re.compile(rb"/ID\s*\[\s*\(" + DRAFT_IDENTIFIER),
    ".csv": re.compile(rf"\A(?:{','.join(COLUMNS)}|{','.join(SPAN_COLUMNS)})".encode()),
    ".xlsx": re.compile(DRAFT_COMMENT + rb"\Z"),
    ".json": re.compile(rb'"generator":\s*"loadspan",\s*"version":\s*"[^"]*",\s*"status":\s*"draft"'),
}


def _is_own_draft(path: Path) -> bool:
    """By what the file holds, so that it is still known after a build was cut short."""
    return (
        path.is_file()
        and not path.is_symlink()
        and bool(_DRAFT_MARKS[path.suffix.lower()].search(path.read_bytes()))
    )


def mismatched(folder: Path) -> list[str]:
    """The files that are not as the folder's results list them: other, missing, or a draft that is not listed."""
    try:
        listed = dict(json.loads(read_bytes(folder / RESULTS, _LARGEST_OUTPUT))["files"])
    except (ValueError, LookupError, TypeError, RecursionError):
        listed = {}

    def matches(path: Path) -> bool:
        try:
            if path.name not in listed:
                return not _is_own_draft(path)
            return bool(hashlib.sha256(read_bytes(path, _LARGEST_OUTPUT)).hexdigest() == listed[path.name])
        except (OSError, InputError):
            return path.name not in listed

    return [name for name in OUTPUTS if name != RESULTS and not matches(folder / name)]


def _replace_drafts(folder: Path, files: Mapping[str, bytes], names: Sequence[str]) -> tuple[Path, ...]:
    present = [folder / name for name in names if os.path.lexists(folder / name)]
    own = [path for path in present if _is_own_draft(path)]
    raise_faults(
        Fault(str(path), "is in the way and is not a draft by loadspan; move it, or choose another --out")
        for path in present
        if path.name in files and path not in own
    )
    staged, begun = stage(folder, files), False
    try:
        for name in names:
            if name in files:
                staged[name].replace(folder / name)
            elif folder / name in own:
                (folder / name).unlink(missing_ok=True)
            else:
                continue
            begun = True
    except OSError as error:
        if not begun:
            raise
        mixed = Fault(str(folder), "now holds old and new files; use none until the command is run again")
        raise InputError(unwritable(folder, error), mixed) from error
    return tuple(folder / name for name in names if name in files)


def write_build(folder: Path, files: Mapping[str, bytes]) -> tuple[tuple[Path, ...], list[str]]:
    """The files written, and the names of those that were found not to match the old results."""
    with writing_in(folder):
        mended = mismatched(folder)
        return _replace_drafts(folder, files, OUTPUTS), mended


def write_drafts(folder: Path, files: Mapping[str, bytes]) -> tuple[Path, ...]:
    with writing_in(folder):
        return _replace_drafts(folder, files, list(files))


def write_sheet(path: Path, html: str) -> None:
    """One page of its own, as HTML or PDF by its name."""
    suffix = path.suffix.lower()
    if suffix not in (".html", ".pdf"):
        raise InputError(Fault(str(path), "the name must end in .html or .pdf"))
    if suffix == ".pdf" and not can_print():
        raise InputError(
            Fault(str(path), "a PDF needs the Pango library, which is missing; write .html instead")
        )
    if suffix == ".pdf":
        check_length(str(path), "the sheet", html, "write .html instead")
    write_drafts(path.parent, {path.name: print_pdf(html) if suffix == ".pdf" else html.encode()})
