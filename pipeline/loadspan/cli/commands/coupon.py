"""`loadspan coupon`."""

from typing import Annotated

import typer

from loadspan.cli.common import AsJson, exit_status, refusing_bad_input
from loadspan.cli.curve_options import Block, Decimal, Export, Load, PlotFile


def coupon(
    file: Export,
    area: Annotated[
        float | None, typer.Option(metavar="MM2", help="Of the steel core; else the file's.")
    ] = None,
    gauge: Annotated[
        float | None, typer.Option(metavar="MM", help="The extensometer's length; else the file's.")
    ] = None,
    load: Load = None,
    strain: Annotated[str | None, typer.Option(metavar="CHANNEL", help="A strain or an extension.")] = None,
    block: Block = None,
    decimal: Decimal = None,
    plot: PlotFile = None,
    as_json: AsJson = False,
) -> None:
    """Read the yield and tensile strengths off a tensile coupon's export."""
    from loadspan.building.curves import read_coupon
    from loadspan.cli import curve_text, terminal
    from loadspan.documents.curve_plots import coupon_plot
    from loadspan.documents.json_curves import coupon_json
    from loadspan.project.curve_settings import curve_options

    with refusing_bad_input():
        settings = curve_options(
            coupon_area=("--area", area),
            coupon_gauge=("--gauge", gauge),
            coupon_load_channel=("--load", load),
            coupon_strain_channel=("--strain", strain),
            curve_decimal=("--decimal", decimal),
        )
        result = read_coupon(file, settings, block=block)
        if plot:
            curve_text.write_plot(plot, coupon_plot(result))
    if as_json:
        terminal.print_json(coupon_json(result))
    else:
        curve_text.print_coupon(coupon_json(result), result.findings)
    raise typer.Exit(exit_status(result.findings))
