"""`loadspan build`."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import FINDING_FAILED, refusing_bad_input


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
    jobs: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, help="How many projects to build at once; one for each core by default."
        ),
    ] = None,
) -> None:
    """Build draft load tables and the test report."""
    from loadspan.building.catalogue import build_catalogue, build_one, output_folders
    from loadspan.cli.build_text import Progress, print_outcome, print_summary, status_of
    from loadspan.documents.pdf import PANGO_HELP

    with refusing_bad_input():
        folders = output_folders(projects, out)
    if len(projects) == 1:
        with closing(Progress(1)):
            outcomes = [build_one(projects[0], folders[0], not no_pdf)]
        print_outcome(outcomes[0])
    else:
        outcomes = []
        with (
            closing(Progress(len(projects))) as progress,
            closing(build_catalogue(projects, folders, not no_pdf, jobs, progress.advance)) as catalogue,
        ):
            for outcome in catalogue:
                outcomes.append(outcome)
                with progress.hidden():
                    print_outcome(outcome)
        print_summary(outcomes)
    if any(outcome.pango_missing for outcome in outcomes):
        print(PANGO_HELP, file=sys.stderr)
    if len(outcomes) == 1 and status_of(outcomes[0]) == FINDING_FAILED:
        print(
            "Mend what failed, or waive it: add [[waivers]] to the project file, with its code and a reason."
        )
    raise typer.Exit(max(map(status_of, outcomes)))
