"""Starting a project from a shipped example."""

import os
import shutil
from pathlib import Path

from loadspan.core.errors import Fault, InputError, raise_faults, unknown
from loadspan.core.shipped import EXAMPLES


def example_names() -> list[str]:
    return sorted(path.parent.name for path in EXAMPLES.glob("*/project.toml"))


def copy_example(name: str, folder: Path) -> list[Path]:
    if name not in example_names():
        raise InputError(Fault("option --example", unknown("example", name, example_names())))
    sources = sorted(path for path in (EXAMPLES / name).iterdir() if path.is_file())
    raise_faults(
        Fault(str(folder / source.name), "exists already, and is not overwritten; choose another folder")
        for source in sources
        if os.path.lexists(folder / source.name)
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        return [shutil.copyfile(source, folder / source.name) for source in sources]
    except OSError as error:
        raise InputError(Fault(str(folder), f"cannot be written: {error.strerror}")) from error
