"""`loadspan check`."""

from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import DONE, FINDING_FAILED, AsJson, Project, refusing_bad_input

_AS_IN_TABLE = "As in the first table by default."


def check(
    project: Project,
    t_nom: Annotated[float, typer.Option(metavar="T", help="One of the product's thicknesses, in mm.")],
    spans: Annotated[str, typer.Option(metavar="3.2,4.1", help="From left to right, in m.")],
    load: Annotated[
        float, typer.Option(metavar="Q", help="Characteristic variable load in kN/m² (members: kN/m).")
    ],
    direction: Annotated[str, typer.Option(metavar="D", help="down or up.")] = "down",
    deflection_limit: Annotated[
        float | None,
        typer.Option(metavar="N", help="Span over deflection; without it, strength alone is checked."),
    ] = None,
    overhangs: Annotated[str, typer.Option(metavar="LEFT,RIGHT", help="In m.")] = "0,0",
    pattern: Annotated[
        str, typer.Option(metavar="P", help="all, or worst: any choice of loaded spans.")
    ] = "all",
    point_load: Annotated[
        float,
        typer.Option(metavar="P", help="Downward, at the middle of any one span, in kN/m (members: kN)."),
    ] = 0,
    end_bearing: Annotated[float | None, typer.Option(metavar="MM", help=_AS_IN_TABLE)] = None,
    internal_bearing: Annotated[float | None, typer.Option(metavar="MM", help=_AS_IN_TABLE)] = None,
    slope: Annotated[float | None, typer.Option(metavar="DEGREES", help=_AS_IN_TABLE)] = None,
    fastened_every: Annotated[
        int | None, typer.Option(metavar="RIBS", help=f"1 or 2. {_AS_IN_TABLE}")
    ] = None,
    self_weight: Annotated[
        bool | None,
        typer.Option("--self-weight/--no-self-weight", help=f"{_AS_IN_TABLE} With --slope, it counts."),
    ] = None,
    size: Annotated[str | None, typer.Option(metavar="NAME", help="One of a range of sections.")] = None,
    anti_sag_bars: Annotated[
        int | None, typer.Option(metavar="N", help=f"In each span of a purlin. {_AS_IN_TABLE}")
    ] = None,
    lateral_restraints: Annotated[
        int | None, typer.Option(metavar="N", help=f"In each span of a member. {_AS_IN_TABLE}")
    ] = None,
    axial_force: Annotated[
        float | None, typer.Option(metavar="KN", help=f"Design compression in a purlin. {_AS_IN_TABLE}")
    ] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a sheet with the diagrams, as .html or .pdf.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Check one roof: every utilisation, and its diagrams."""
    from loadspan.building.look import logo_of
    from loadspan.building.output import write_sheet
    from loadspan.building.roof import check_project
    from loadspan.cli import roof_text, terminal
    from loadspan.documents.html import render_roof
    from loadspan.documents.json_roof import roof_json
    from loadspan.documents.release import Look
    from loadspan.project.loading import load_project
    from loadspan.project.roof import roof_options

    with refusing_bad_input():
        options = roof_options(
            t_nom=t_nom,
            spans=spans,
            load=load,
            direction=direction,
            deflection_limit=deflection_limit,
            overhangs=overhangs,
            pattern=pattern,
            point_load=point_load,
            end_bearing=end_bearing,
            internal_bearing=internal_bearing,
            slope=slope,
            self_weight=self_weight,
            fastened_every=fastened_every,
            size=size,
            anti_sag_bars=anti_sag_bars,
            lateral_restraints=lateral_restraints,
            axial_force=axial_force,
        )
        settings, roof = check_project(project, options)
        if report:
            write_sheet(report, render_roof(settings, roof, Look(logo_of(load_project(project)))))
    if as_json:
        terminal.print_json(roof_json(settings, roof))
    else:
        roof_text.print_roof(roof_json(settings, roof), roof.findings, report)
    raise typer.Exit(DONE if roof.holds else FINDING_FAILED)
