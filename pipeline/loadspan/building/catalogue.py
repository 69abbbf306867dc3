"""Building several projects. The stages load only where a project is built."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.findings import Finding
from loadspan.core.phrases import verbatim
from loadspan.project.location import PROJECT_FILE, project_path


@dataclass(frozen=True)
class Outcome:
    """What there is to tell of one project. With `faults`, it was not built."""

    project: Path
    faults: tuple[Fault, ...] = ()
    product: str = ""
    findings: tuple[Finding, ...] = ()
    files: tuple[Path, ...] = ()
    mended: tuple[str, ...] = ()
    pango_missing: bool = False


def output_folders(projects: Sequence[Path], out: Path | None) -> list[Path]:
    """Where each project is built. Under one `out`, several projects get folders named after their own."""
    files = [project_path(project) for project in projects]
    if out is None:
        folders = [file.parent / "reports" for file in files]
    elif len(files) == 1:
        folders = [out]
    else:
        folders = [
            out / (file.resolve().parent.name if file.name == PROJECT_FILE else file.stem) for file in files
        ]
    first: dict[Path, int] = {}
    raise_faults(
        Fault(str(files[index]), f"would be built into {folder}, as {files[other]} is; build them separately")
        for index, folder in enumerate(folders)
        if (other := first.setdefault(folder.resolve(), index)) != index
    )
    return folders


def build_one(project: Path, folder: Path, with_pdf: bool) -> Outcome:
    from loadspan.building.project import build_project

    try:
        built = build_project(project, folder, with_pdf)
    except InputError as error:
        return Outcome(project, tuple(replace(each, cause=str(each.cause)) for each in error.faults))
    # A phrase keeps its values, and whoever received those would have to load the stages.
    findings = tuple(replace(each, message=verbatim(str(each.message))) for each in built.content.findings)
    product = built.content.project.product.name
    return Outcome(project, (), product, findings, built.files, built.mended, built.pango_missing)


def build_catalogue(
    projects: Sequence[Path],
    folders: Sequence[Path],
    with_pdf: bool,
    jobs: int | None,
    on_done: Callable[[], object],
) -> Generator[Outcome, None, None]:
    """In the order given, whichever ends first. Closing it stops the workers."""
    from loadspan.building.workers import Lost, in_workers, usable_cores

    tasks = [(project, folder, with_pdf) for project, folder in zip(projects, folders, strict=True)]
    with closing(in_workers(build_one, tasks, jobs or usable_cores(), on_done)) as results:
        for project, result in zip(projects, results, strict=True):
            if isinstance(result, Lost):
                cause = f"was not built, as {result.cause}; build it alone to learn more"
                yield Outcome(project, (Fault(str(project), cause),))
            else:
                yield result
