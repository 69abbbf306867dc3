"""The pictures that a project names."""

from loadspan.building.linked_files import named_by_project
from loadspan.core.errors import Fault, InputError
from loadspan.core.files import is_inside, path_in, size_of
from loadspan.core.phrases import phrase
from loadspan.documents.series_content import Figure
from loadspan.intake.pictures import Picture, read_picture
from loadspan.project.lines import KeyPath
from loadspan.project.loading import ProjectFile

MOST_PICTURES = 300
LARGEST_PICTURES = 1_000_000_000  # bytes, of all their files


def check_pictures(source: ProjectFile) -> None:
    """Before any is read."""
    written = [
        name
        for series in source.project.series
        for name in (series.drawing, *(each.file for each in series.photographs))
        if name
    ]
    if len(written) > MOST_PICTURES:
        cause = f"names {len(written)} pictures, and a report holds at most {MOST_PICTURES}; leave some out"
        raise InputError(Fault(str(source.path), cause))
    size = sum(size_of(path_in(source.path.parent, name)) for name in written)
    if size > LARGEST_PICTURES:
        cause = f"its pictures have {size // 10**6} MB, and the limit is {LARGEST_PICTURES // 10**6} MB; shrink them"
        raise InputError(Fault(str(source.path), cause))


def picture_of(source: ProjectFile, key: KeyPath, written: str) -> Picture:
    path = named_by_project(source, key, written)
    # The picture is copied into a document that is passed on, so a project may not name any file it likes.
    if not is_inside(path, source.path.parent):
        raise InputError(source.fault(key, "a picture must be inside the project's folder; copy it there"))
    return read_picture(path)


def figures_of(source: ProjectFile, index: int) -> tuple[Figure | None, tuple[Figure, ...]]:
    series = source.project.series[index]

    def figure(key: KeyPath, written: str, caption: str) -> Figure:
        return Figure(written, caption, picture_of(source, ("series", index, *key), written))

    caption = phrase("Specimen and set-up.")
    drawing = figure(("drawing",), series.drawing, caption) if series.drawing else None
    photographs = tuple(
        figure(("photographs", number, "file"), each.file, each.caption)
        for number, each in enumerate(series.photographs)
    )
    return drawing, photographs
