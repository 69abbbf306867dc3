"""The files that a project file or a specimen file names."""

from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import is_file
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.lines import KeyPath
from loadspan.project.loading import ProjectFile


def named_by_project(source: ProjectFile, key: KeyPath, written: str) -> Path:
    if is_file(path := source.path.parent / written.replace("\\", "/")):
        return path
    raise InputError(source.fault(key, f"there is no file {path}"))


def named_by_specimen(folder: Path, file: SpecimenFile, specimen: Specimen, column: str) -> Path:
    """`folder` is the specimen file's."""
    if is_file(path := folder / specimen.other[column].replace("\\", "/")):
        return path
    raise InputError(Fault(file.file, f"there is no file {path}", specimen.line, f"column {column}"))
