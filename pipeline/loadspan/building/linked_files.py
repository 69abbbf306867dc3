"""The files that a project file or a specimen file names."""

from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import is_file, path_in
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.lines import KeyPath
from loadspan.project.loading import ProjectFile


def named_by_project(source: ProjectFile, key: KeyPath, written: str) -> Path:
    if is_file(path := path_in(source.path.parent, written)):
        return path
    raise InputError(source.fault(key, f"there is no file {path}"))


def named_by_specimen(folder: Path, file: SpecimenFile, specimen: Specimen, column: str) -> Path:
    """`folder` is the specimen file's."""
    if is_file(path := path_in(folder, specimen.other[column])):
        return path
    raise InputError(Fault(file.file, f"there is no file {path}", specimen.line, f"column {column}"))
