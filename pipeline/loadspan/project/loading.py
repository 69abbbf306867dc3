"""Reading a project file."""

import hashlib
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.files import marked_encoding, read_bytes
from loadspan.project.consistency import contradictions
from loadspan.project.explaining import explain
from loadspan.project.lines import KeyPath, key_lines, line_of
from loadspan.project.location import project_path
from loadspan.project.schema import FORMAT, Project

LARGEST_PROJECT = 1_000_000  # bytes
_MOST_FAULTS = 100  # that are told
# A key of a hundred parts, which tomllib reads in quadratic time, or an integer that Python will not print.
_ENDLESS = re.compile(r"""(?<![\w-])(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+') *+\. *+){100}|\b0[xob]\w{1000}""")


@dataclass(frozen=True)
class ProjectFile:
    path: Path
    sha256: str
    project: Project
    lines: Mapping[KeyPath, int]

    def fault(self, key: KeyPath, cause: str) -> Fault:
        return _fault(self.path, self.lines, key, cause)


def load_project(given: Path) -> ProjectFile:
    """`given` is the project file or its folder."""
    path = project_path(given)
    content = read_bytes(path, LARGEST_PROJECT, ", which no project file needs")
    text = _decode(content, path)
    settings = _parse(text, path)
    lines = key_lines(text)
    if type(number := settings.get("format")) is int and number > FORMAT:
        cause = f"this version of loadspan reads format {FORMAT}, not {number}; upgrade loadspan to read this file"
        raise InputError(_fault(path, lines, ("format",), cause))
    try:
        project = Project.model_validate(settings)
    except ValidationError as error:
        raise InputError(
            *(_fault(path, lines, *explain(each, Project)) for each in error.errors()[:_MOST_FAULTS])
        ) from error
    file = ProjectFile(path, hashlib.sha256(content).hexdigest(), project, lines)
    raise_faults(file.fault(key, cause) for key, cause in contradictions(project))
    return file


def _decode(content: bytes, path: Path) -> str:
    try:
        return content.decode(marked_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(Fault(str(path), "this is not UTF-8; save the file as UTF-8", line)) from error


def _parse(text: str, path: Path) -> dict[str, Any]:
    if endless := _ENDLESS.search(text):
        line_number = text.count("\n", 0, endless.start()) + 1
        raise InputError(Fault(str(path), "this key or number is too long", line_number))
    try:
        settings = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause, _, place = str(error).partition(" (at ")
        at = re.match(r"line (\d+), (column \d+)", place)
        line, column = (int(at[1]), at[2]) if at else (text.count("\n") + 1, None)
        raise InputError(Fault(str(path), f"not valid TOML: {cause}", line, column)) from error
    if not settings:
        raise InputError(Fault(str(path), "the file is empty; `loadspan init DIR` writes an example", 1))
    return settings


def _fault(path: Path, lines: Mapping[KeyPath, int], key: KeyPath, cause: str) -> Fault:
    name = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in key).lstrip(".")
    return Fault(str(path), cause, line_of(key, lines), f"key {name}")
