"""Starting a project from a shipped example."""

import os
from pathlib import Path

from loadspan.building.staging import stage, writing_in
from loadspan.core.errors import Fault, InputError, raise_faults, unknown
from loadspan.core.shipped import EXAMPLES
from loadspan.project.location import PROJECT_FILE


def example_names() -> list[str]:
    return sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))


def copy_example(name: str, folder: Path) -> list[Path]:
    if name not in example_names():
        raise InputError(Fault("option --example", unknown("example", name, example_names())))
    # The project file comes last, so a copy that was cut short is no project, and can be made again.
    sources = sorted((EXAMPLES / name).iterdir(), key=lambda path: (path.name == PROJECT_FILE, path.name))
    files = {source.name: source.read_bytes() for source in sources if source.is_file()}
    with writing_in(folder):
        raise_faults(
            Fault(str(path), "exists already, and is not overwritten; choose another folder")
            for file, content in files.items()
            if os.path.lexists(path := folder / file) and (file == PROJECT_FILE or not _holds(path, content))
        )
        return [staged.replace(folder / file) for file, staged in stage(folder, files).items()]


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and not path.is_symlink() and path.read_bytes() == content
