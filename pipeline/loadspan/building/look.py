"""A project's logo and its own templates. They are kept apart, so that a logo can be had without running a template."""

from pathlib import Path

from loadspan.building.linked_files import named_by_project
from loadspan.building.pictures import picture_of
from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.files import is_inside, marked_encoding, path_in, read_bytes
from loadspan.documents.own_parts import PARTS, rendered_part, values_of
from loadspan.documents.release import Issue
from loadspan.project.loading import ProjectFile

_TEMPLATES = ("look", "templates")
_FILES = {f"{part}.html": part for part in PARTS}


def logo_of(source: ProjectFile) -> str | None:
    """As a data URI."""
    written = source.project.look.logo
    return picture_of(source, ("look", "logo"), written).uri if written else None


def _inside(source: ProjectFile, path: Path) -> Path:
    """What a template holds is copied into a document that is passed on."""
    if not is_inside(path, source.path.parent):
        raise InputError(
            source.fault(_TEMPLATES, f"{path} is not inside the project's folder; copy it there")
        )
    return path


def _template_names(source: ProjectFile, written: str) -> list[str]:
    folder = path_in(source.path.parent, written)
    try:
        names = sorted(each.name for each in folder.iterdir() if each.suffix.lower() in (".html", ".htm"))
    except (OSError, ValueError) as error:
        raise InputError(source.fault(_TEMPLATES, f"there is no folder {folder} to read")) from error
    _inside(source, folder)
    known = ", ".join(_FILES)
    raise_faults(
        Fault(str(folder / name), f"is not a part that a project can supply; these are: {known}")
        for name in names
        if name not in _FILES and not name.startswith(".")
    )
    if not (found := [name for name in _FILES if name in names]):
        raise InputError(source.fault(_TEMPLATES, f"{folder} holds none of {known}"))
    return found


def _text(path: Path) -> str:
    content = read_bytes(path)
    try:
        text = content.decode(marked_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(Fault(str(path), "this is not UTF-8 text; save it as that", line)) from error
    if "\0" in text:
        raise InputError(Fault(str(path), "this is not UTF-8 text; save it as that"))
    return text


def own_templates(source: ProjectFile) -> dict[Path, str]:
    if not (written := source.project.look.templates):
        return {}
    paths = (
        named_by_project(source, _TEMPLATES, f"{written}/{name}") for name in _template_names(source, written)
    )
    return {path: _text(_inside(source, path)) for path in paths}


def rendered_parts(source: ProjectFile, templates: dict[Path, str], issue: Issue | None) -> dict[str, str]:
    """What each of the project's templates gives, as cleaned HTML, by its name without `.html`."""
    values = values_of(source.project, issue)
    return {path.stem: rendered_part(path.stem, text, str(path), values) for path, text in templates.items()}
