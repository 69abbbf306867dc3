"""The files that a project file or a specimen file names."""

from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.lines import KeyPath
from loadspan.project.loading import ProjectFile


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name that the system cannot take
        return False


def named_by_project(source: ProjectFile, key: KeyPath, written: str) -> Path:
    if _is_file(path := source.path.parent / written.replace("\\", "/")):
        return path
    raise InputError(source.fault(key, f"there is no file {path}"))


def named_by_specimen(folder: Path, file: SpecimenFile, specimen: Specimen, column: str) -> Path:
    """`folder` is the specimen file's."""
    if _is_file(path := folder / specimen.other[column].replace("\\", "/")):
        return path
    raise InputError(Fault(file.file, f"there is no file {path}", specimen.line, f"column {column}"))
