"""The options that `curve` and `coupon` share."""

from pathlib import Path
from typing import Annotated

import typer

Export = Annotated[
    Path, typer.Argument(metavar="FILE", help="A testing machine's export: text, or a workbook.")
]
Load = Annotated[
    str | None,
    typer.Option(metavar="CHANNEL", help='A name or a column number, with a unit if needed: "2 [kN]".'),
]
Block = Annotated[int | None, typer.Option(metavar="N", min=1, help="Which of several tests in the file.")]
Decimal = Annotated[
    str | None, typer.Option(metavar="MARK", help='"." or ",", where the file leaves it open.')
]
PlotFile = Annotated[
    Path | None, typer.Option(metavar="FILE.svg", help="Write the curve with what was read off it.")
]
