"""Putting a build's files in place: whole or not at all, and never over someone else's."""

import os
import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from loadspan.core.errors import Fault, InputError, raise_faults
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


@contextmanager
def _staged(folder: Path, files: Mapping[str, bytes]) -> Iterator[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".loadspan-", dir=folder) as staging:
        for name, content in files.items():
            with Path(staging, name).open("wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
        yield Path(staging)


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        place = error.filename2 or folder
        raise InputError(Fault(str(place), f"cannot be written: {error.strerror}")) from error


def write_outputs(
    folder: Path, files: Mapping[str, bytes], names: Sequence[str] = OUTPUTS
) -> tuple[Path, ...]:
    with _writing(folder):
        present = [folder / name for name in names if os.path.lexists(folder / name)]
        own = [path for path in present if _is_own_draft(path)]
        raise_faults(
            Fault(str(path), "is in the way and is not a draft by loadspan; move it, or choose another --out")
            for path in present
            if path.name in files and path not in own
        )
        with _staged(folder, files) as staging:
            for name in names:
                if name in files:
                    (staging / name).replace(folder / name)
                elif folder / name in own:
                    (folder / name).unlink(missing_ok=True)
    return tuple(folder / name for name in names if name in files)


def write_issue(folder: Path, files: Mapping[str, bytes], signed: Mapping[str, bytes]) -> tuple[Path, ...]:
    """Nothing that is there is replaced, but for an unsigned PDF by the same one signed."""
    names = sorted(files, key=lambda name: (name == RESULTS, name))
    with _writing(folder):
        there = {name: (folder / name).read_bytes() for name in names if os.path.lexists(folder / name)}
        raise_faults(
            Fault(
                str(folder / name),
                "is there with other content, and is never overwritten; state a new revision, or choose another --out",
            )
            for name, content in there.items()
            if not (content.startswith(files[name]) if name.endswith(".pdf") else content == files[name])
        )
        due = {
            name: signed.get(name, files[name])
            for name in names
            if name not in there or (name in signed and there[name] == files[name])
        }
        with _staged(folder, due) as staging:
            for name in due:
                (staging / name).replace(folder / name)
    return tuple(folder / name for name in due)


def write_sheet(path: Path, html: str) -> None:
    """One page of its own, as HTML or PDF by its name."""
    suffix = path.suffix.lower()
    if suffix not in (".html", ".pdf"):
        raise InputError(Fault(str(path), "the name must end in .html or .pdf"))
    if suffix == ".pdf" and not can_print():
        raise InputError(
            Fault(str(path), "a PDF needs the Pango library, which is missing; write .html instead")
        )
    write_outputs(
        path.parent, {path.name: print_pdf(html) if suffix == ".pdf" else html.encode()}, [path.name]
    )
