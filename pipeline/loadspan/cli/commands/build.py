"""`loadspan build`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import DONE, exit_status, refusing_bad_input, report
from loadspan.core.errors import InputError


def build(
    projects: Annotated[
        list[Path], typer.Argument(metavar="PROJECT...", help="Project files, or their folders.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Where to write; reports/ beside the project file by default. Several projects get a folder each.",
        ),
    ] = None,
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Write no PDFs.")] = False,
) -> None:
    """Build draft load tables and the test report."""
    from loadspan.building.project import build_project, output_folders
    from loadspan.cli import terminal
    from loadspan.documents.pdf import PANGO_HELP

    with refusing_bad_input():
        folders = output_folders(projects, out)
    status, pango_missing = DONE, False
    for project, folder in zip(projects, folders, strict=True):
        try:
            built = build_project(project, folder, not no_pdf)
        except InputError as error:
            status = report(error)
            continue
        terminal.print_build(built.content.project.product.name, built.files, built.content.findings)
        status = max(status, exit_status(built.content.findings))
        pango_missing |= built.pango_missing
    if pango_missing:
        print(PANGO_HELP, file=sys.stderr)
    raise typer.Exit(status)
