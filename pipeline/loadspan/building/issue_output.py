"""Putting an issue in place. Once all its files are staged it is decided, and can only be completed."""

import os
from collections.abc import Mapping
from pathlib import Path

from loadspan.building.output import RESULTS
from loadspan.building.staging import PART, STAGING, stage, sync, unwritable, writing_in
from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.files import is_folder

UNFINISHED = "UNFINISHED-ISSUE"  # not hidden: whoever opens the folder must see it
CUT_SHORT = "holds an issue that was cut short; run `loadspan issue` again to complete it"


def _extends(longer: bytes, shorter: bytes, name: str) -> bool:
    """A signature is appended to a PDF."""
    return longer.startswith(shorter) if name.endswith(".pdf") else longer == shorter


def _move_in(folder: Path) -> tuple[Path, ...]:
    if not (waiting := folder / UNFINISHED).is_dir():
        return ()
    parts = sorted(waiting.glob(f"*{PART}"), key=lambda part: (part.stem == RESULTS, part.stem))
    moves = {part: folder / part.stem for part in parts}
    raise_faults(
        Fault(str(path), "is in the way of an issue that was cut short; move it")
        for part, path in moves.items()
        if os.path.lexists(path) and not _extends(part.read_bytes(), path.read_bytes(), path.name)
    )
    try:
        for part, path in moves.items():
            sync(folder)  # the results must be the last on the disk too
            part.replace(path)
    except OSError as error:
        raise InputError(unwritable(folder, error), Fault(str(folder), CUT_SHORT)) from error
    waiting.rename(folder / STAGING)  # cleared away with whatever a file browser left in it
    return tuple(moves.values())


def complete_issue(folder: Path) -> tuple[Path, ...]:
    """Moves in what an issue that was cut short left waiting."""
    if not is_folder(folder / UNFINISHED):
        return ()
    with writing_in(folder):
        return _move_in(folder)


def write_issue(folder: Path, files: Mapping[str, bytes], signed: Mapping[str, bytes]) -> tuple[Path, ...]:
    """Nothing that is there is replaced, but for an unsigned PDF by the same one signed."""
    with writing_in(folder):
        if is_folder(folder / UNFINISHED):
            raise InputError(Fault(str(folder), CUT_SHORT))
        there = {name: (folder / name).read_bytes() for name in files if os.path.lexists(folder / name)}
        raise_faults(
            Fault(
                str(folder / name),
                "is there with other content, and is never overwritten; state a new revision, or choose another --out",
            )
            for name, content in sorted(there.items())
            if not _extends(content, files[name], name)
        )
        due = {
            name: signed.get(name, content)
            for name, content in files.items()
            if name not in there or (name in signed and there[name] == content)
        }
        stage(folder, due)
        sync(folder / STAGING)
        (folder / STAGING).rename(folder / UNFINISHED)
        return _move_in(folder)
