"""`loadspan evaluate`."""

from pathlib import Path
from typing import Annotated

import typer

from loadspan import api
from loadspan.cli.common import AsJson, Steps, exit_status, refusing_bad_input


def evaluate(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A specimen file: one row per specimen.")],
    rules: Annotated[str, typer.Option(metavar="R", help="env, env-fr or en-2006.")],
    kind: Annotated[str, typer.Option(metavar="K", help="sheeting, liner-tray, purlin or member.")],
    f_yb: Annotated[str, typer.Option(metavar="X", help='Nominal yield strength: 320, "55 ksi" or S320GD.')],
    coating: Annotated[float, typer.Option(metavar="MM", help="Both faces together.")] = 0.04,
    tolerance: Annotated[float, typer.Option(metavar="PERCENT", help="Minus tolerance on thickness.")] = 5.0,
    family: Annotated[str, typer.Option(metavar="F", help="none, group-means, power or linear.")] = "none",
    parameters: Annotated[
        str | None, typer.Option(metavar="A,B", help="Of a power or linear family; t by default.")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Take a family's prediction bound if lower.")
    ] = False,
    gamma_m: Annotated[
        float | None, typer.Option(metavar="G", help="γ_M; the rule set's by default.")
    ] = None,
    gamma_sys: Annotated[float | None, typer.Option(metavar="G", help="γ_sys; 1 by default.")] = None,
    result: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Which of several to evaluate.")
    ] = None,
    steps: Steps = False,
    as_json: AsJson = False,
) -> None:
    """Evaluate one file's result column to Annex A.6."""
    with refusing_bad_input():
        outcome = api.evaluate(
            file,
            rules=rules,
            kind=kind,
            f_yb=f_yb,
            coating=coating,
            tolerance=tolerance,
            family=family,
            parameters=None if parameters is None else parameters.split(","),
            strict=strict,
            gamma_m=gamma_m,
            gamma_sys=gamma_sys,
            result=result,
        )
    from loadspan.cli import evaluation_text, terminal

    if as_json:
        terminal.print_json(outcome.to_dict())
    else:
        evaluation_text.print_evaluation(outcome.to_dict(), outcome.findings, steps)
    raise typer.Exit(exit_status(outcome.findings))
