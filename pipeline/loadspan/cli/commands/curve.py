"""`loadspan curve`."""

from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import AsJson, Steps, exit_status, refusing_bad_input
from loadspan.cli.curve_options import Block, Decimal, Export, Load, PlotFile
from loadspan.core.errors import Fault, InputError, unknown
from loadspan.core.terms import KINDS, is_sheeting


def curve(
    file: Export,
    load: Load = None,
    displacement: Annotated[
        list[str] | None, typer.Option(metavar="CHANNEL", help="Repeat it to take the mean of several.")
    ] = None,
    settlement: Annotated[
        list[str] | None,
        typer.Option(metavar="CHANNEL", help="A gauge at a support; repeat it, or give none."),
    ] = None,
    span: Annotated[
        float | None, typer.Option(metavar="MM", help="Holds the deflection against L/50.")
    ] = None,
    kind: Annotated[
        str, typer.Option(metavar="K", help="A member or purlin fails at L/50; sheeting gets a warning.")
    ] = "member",
    rotation: Annotated[
        bool, typer.Option("--rotation", help="An internal-support test: derive moment and rotation.")
    ] = False,
    settlement_distance: Annotated[
        float, typer.Option(metavar="MM", help="From each support to its gauge, for the rotation.")
    ] = 0.0,
    block: Block = None,
    decimal: Decimal = None,
    plot: PlotFile = None,
    rotation_plot: Annotated[
        Path | None, typer.Option(metavar="FILE.svg", help="Write the moment–rotation curve.")
    ] = None,
    steps: Steps = False,
    as_json: AsJson = False,
) -> None:
    """Read the failure load and the stiffness off a testing machine's export."""
    from loadspan.building.curves import read_curve
    from loadspan.cli import curve_text, terminal
    from loadspan.documents import curve_plots
    from loadspan.documents.json_curves import curve_json
    from loadspan.project.curve_settings import curve_options

    with refusing_bad_input():
        if kind not in KINDS:
            raise InputError(Fault("option --kind", unknown("value", kind, KINDS)))
        rotation = rotation or rotation_plot is not None
        if rotation and span is None:
            raise InputError(Fault("option --span", "is required for moment and rotation"))
        settings = curve_options(
            load_channel=("--load", load),
            displacement_channels=("--displacement", displacement or None),
            settlement_channels=("--settlement", [] if settlement == ["none"] else settlement or None),
            settlement_distance=("--settlement-distance", settlement_distance),
            curve_block=("--block", block),
            curve_decimal=("--decimal", decimal),
        )
        result = read_curve(file, settings, span, is_limited=not is_sheeting(kind), is_support_test=rotation)
        if rotation_plot and not result.moment_rotation:
            raise InputError(Fault(str(file), "there is no falling branch, so no rotation can be plotted"))
        if plot:
            curve_text.write_plot(plot, curve_plots.curve_plot(result))
        if rotation_plot:
            curve_text.write_plot(rotation_plot, curve_plots.moment_rotation_plot(result))
    if as_json:
        terminal.print_json(curve_json(result))
    else:
        curve_text.print_curve(curve_json(result), result.findings, steps)
    raise typer.Exit(exit_status(result.findings))
