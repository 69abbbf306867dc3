"""The revisions of a document that were issued before."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from loadspan.documents.release import Superseded
from loadspan.issuing.manifest import RESULTS


@dataclass(frozen=True)
class Earlier:
    folder: Path
    number: str
    revision: str
    by: str
    date: str
    fingerprint: str
    supersedes: Superseded | None


def folder_name(number: str, revision: str) -> str:
    return re.sub(r"[^\w.+-]|^\.|\.$", "_", f"{number}-{revision}")


def issued_in(folder: Path) -> Earlier | None:
    try:
        results = json.loads((folder / RESULTS).read_bytes())
        document, issue = results["document"], results["issue"]
        supersedes = issue["supersedes"] and Superseded(**issue["supersedes"])
        number, revision = str(document["number"]), str(document["revision"])
        return Earlier(folder, number, revision, issue["by"], issue["date"], issue["fingerprint"], supersedes)
    except (OSError, ValueError, LookupError, TypeError):
        return None


def earlier_issues(number: str, shelves: Iterable[Path]) -> Iterator[Earlier]:
    """Those of this number in the folders of each shelf."""
    for shelf in dict.fromkeys(each.resolve() for each in shelves):
        for results in sorted(shelf.glob(f"*/{RESULTS}")):
            if (earlier := issued_in(results.parent)) and earlier.number == number:
                yield earlier


def _rank(revision: str) -> list[tuple[bool, int, str]]:
    """9 before 10, and Z before AA."""
    parts = (part.lstrip("0") for part in re.findall(r"\d+|[^\W\d_]+", revision.casefold()))
    return [(part.isalpha(), len(part), part) for part in parts]


def superseded(revision: str, stated: str | None, issues: Iterable[Earlier]) -> Superseded | None:
    """The revision that the project states, or else the last one before this that is at hand."""
    before = [
        each
        for each in issues
        if (each.revision == stated if stated else _rank(each.revision) < _rank(revision))
    ]
    if last := max(before, key=lambda each: _rank(each.revision), default=None):
        return Superseded(last.revision, last.fingerprint)
    return Superseded(stated) if stated else None
