"""Putting a build's files in place: whole or not at all, and never over someone else's."""

import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path

from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.documents.csv_output import COLUMNS
from loadspan.documents.pdf import DRAFT_IDENTIFIER

RESULTS = "results.json"
# In the order in which they are moved in. The last lists the hashes of the others.
OUTPUTS = (
    "load-tables.html",
    "load-tables.pdf",
    "load-tables.csv",
    "test-report.html",
    "test-report.pdf",
    RESULTS,
)

_DRAFT_MARKS = {
    ".html": re.compile(
        rb'<meta name="generator" content="loadspan [^"]*">\s*<meta name="status" content="draft">'
    ),
    ".pdf": re.compile(rb"/ID\s*\[\s*\(" + DRAFT_IDENTIFIER),
    ".csv": re.compile(rb"\A" + ",".join(COLUMNS).encode()),
    ".json": re.compile(rb'"generator":\s*"loadspan",\s*"version":\s*"[^"]*",\s*"status":\s*"draft"'),
}


def _is_own_draft(path: Path) -> bool:
    """By what the file holds, so that it is still known after a build was cut short."""
    return (
        path.is_file() and not path.is_symlink() and bool(_DRAFT_MARKS[path.suffix].search(path.read_bytes()))
    )


def write_outputs(folder: Path, files: Mapping[str, bytes]) -> tuple[Path, ...]:
    try:
        present = [folder / name for name in OUTPUTS if os.path.lexists(folder / name)]
        own = [path for path in present if _is_own_draft(path)]
        raise_faults(
            Fault(str(path), "is in the way and is not a draft by loadspan; move it, or choose another --out")
            for path in present
            if path.name in files and path not in own
        )
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".loadspan-", dir=folder) as staging:
            for name, content in files.items():
                with Path(staging, name).open("wb") as stream:
                    stream.write(content)
                    stream.flush()
                    os.fsync(stream.fileno())
            for name in OUTPUTS:
                if name in files:
                    Path(staging, name).replace(folder / name)
                elif folder / name in own:
                    (folder / name).unlink(missing_ok=True)
    except OSError as error:
        place = error.filename2 or folder
        raise InputError(Fault(str(place), f"cannot be written: {error.strerror}")) from error
    return tuple(folder / name for name in OUTPUTS if name in files)
