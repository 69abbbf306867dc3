"""The manifest in every issued PDF: who issued it, and the SHA-256 of its inputs, results and pages."""

import datetime
import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from loadspan.core.shipped import TEMPLATES
from loadspan.core.version import __version__
from loadspan.documents.release import Issue, Superseded

FORMAT = 1
MANIFEST = "manifest.json"
RESULTS = "results.json"
MOST_ATTACHMENTS = 5000

Sha256 = Annotated[str, StringConstraints(pattern="^[0-9a-f]{64}$")]
Short = Annotated[str, StringConstraints(min_length=1, max_length=200)]


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Input(_Record):
    """`path` is as seen from the project's folder; `attachment` is its name in the PDF."""

    path: str
    attachment: str
    sha256: Sha256


class Manifest(_Record):
    """`code` tells apart builds of one version. `parts` is what the project's own templates gave."""

    format: Literal[1] = 1
    generator: Literal["loadspan"] = "loadspan"
    version: Short
    code: Sha256
    rules: Short
    document: Short
    public: bool
    number: Short
    revision: Short
    by: Short
    date: datetime.date
    supersedes: Superseded | None
    fingerprint: Sha256
    project: str
    inputs: Annotated[list[Input], Field(min_length=1, max_length=MOST_ATTACHMENTS)]
    results: Sha256
    pages: list[Sha256]
    parts: dict[str, Annotated[str, StringConstraints(max_length=200_000)]]

    @property
    def issue(self) -> Issue:
        return Issue(self.by, self.date, self.fingerprint, self.supersedes)

    @property
    def is_of_this_code(self) -> bool:
        return (self.version, self.code) == (__version__, code_digest())

    def as_attachment(self) -> dict[str, bytes]:
        return {MANIFEST: self.model_dump_json(indent=1).encode()}

    @property
    def input_hashes(self) -> dict[str, str]:
        return {each.path: each.sha256 for each in self.inputs}


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint(input_hashes: Mapping[str, str], rules: str, version: str) -> str:
    subject = {"inputs": dict(input_hashes), "rules": rules, "version": version}
    return sha256(json.dumps(subject, sort_keys=True, separators=(",", ":")).encode())


def listed_inputs(input_hashes: Mapping[str, str]) -> list[Input]:
    """A viewer saves an attachment under its name, so that has no folder in it and is used once."""
    taken, inputs = {MANIFEST, RESULTS}, []
    for path, digest in sorted(input_hashes.items(), key=lambda each: (each[0].count("/"), each[0])):
        name = attachment = re.sub(r"[^\w .+-]", "_", PurePosixPath(path).name)
        number = 1
        while attachment.casefold() in taken:
            attachment = f"{(number := number + 1)}-{name}"
        taken.add(attachment.casefold())
        inputs.append(Input(path=path, attachment=attachment, sha256=digest))
    return inputs


@cache
def code_digest() -> str:
    """Of the code and templates installed, the same from a checkout and from a wheel, on any system."""

    def hashes(folder: Path, patterns: Iterable[str]) -> dict[str, str]:
        return {
            file.relative_to(folder).as_posix(): sha256(file.read_bytes().replace(b"\r\n", b"\n"))
            for pattern in patterns
            for file in folder.rglob(pattern)
            if "_shipped" not in file.relative_to(folder).parts
        }

    files = hashes(Path(__file__).parents[1], ["*.py"]) | hashes(
        TEMPLATES, ["*.html", "*.css", "*.js", "*.po"]
    )
    return sha256(json.dumps(files, sort_keys=True).encode())
