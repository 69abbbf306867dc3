"""`loadspan section`."""

from typing import Annotated

import typer

from loadspan.cli.common import AsJson, Project, Steps, exit_status, refusing_bad_input


def section(
    project: Project,
    bearing: Annotated[float, typer.Option(metavar="MM", help="Width of an internal support.")] = 60,
    span: Annotated[
        float | None,
        typer.Option(
            metavar="M", help="For a tray's moments or a member's buckling; the tables' longest by default."
        ),
    ] = None,
    size: Annotated[
        str | None, typer.Option(metavar="NAME", help="Of a range; the first by default.")
    ] = None,
    steps: Steps = False,
    as_json: AsJson = False,
) -> None:
    """Show section properties and calculated design resistances."""
    from loadspan.building.project import calculate_section
    from loadspan.cli import section_text, terminal
    from loadspan.documents.json_section import section_json

    with refusing_bad_input():
        report = calculate_section(project, bearing, span, size)
    if as_json:
        terminal.print_json(section_json(report))
    else:
        section_text.print_section(section_json(report), report.findings, steps)
    raise typer.Exit(exit_status(report.findings))
