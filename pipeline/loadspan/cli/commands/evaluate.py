"""`loadspan evaluate`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from loadspan import api
from loadspan.cli.common import AsJson, Steps, exit_status, refusing_bad_input
from loadspan.cli.file_options import Columns, DecimalMark, Encoding, SheetName, column_map


def _further(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Beside Annex A")


def evaluate(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A specimen file: one row per specimen.")],
    rules: Annotated[str, typer.Option(metavar="R", help="env, env-fr or en-2006.")],
    kind: Annotated[
        str | None,
        typer.Option(metavar="K", help="sheeting, liner-tray, purlin or member. Required without --model."),
    ] = None,
    f_yb: Annotated[
        str | None,
        typer.Option(
            metavar="X", help='Nominal yield strength: 320, "55 ksi" or S320GD. Required without --model.'
        ),
    ] = None,
    coating: Annotated[float, typer.Option(metavar="MM", help="Both faces together.")] = 0.04,
    tolerance: Annotated[float, typer.Option(metavar="PERCENT", help="Minus tolerance on thickness.")] = 5.0,
    family: Annotated[
        str, typer.Option(metavar="F", help="none, group-means, power, linear or model.")
    ] = "none",
    model: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Of the family model: one of `calc --list`, or NAME:RESULT."),
    ] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="With --model: a sheet with the plots, .html or .pdf.")
    ] = None,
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
    sheet: SheetName = None,
    decimal: DecimalMark = None,
    encoding: Encoding = None,
    columns: Columns = None,
    annex_d: Annotated[
        str | None, _further("METHOD", "EN 1990 Annex D: normal, log-normal or model.")
    ] = None,
    v_known: Annotated[float | None, _further("V", "A coefficient of variation known beforehand.")] = None,
    v_rt: Annotated[float | None, _further("V", "That of a model's basic variables.")] = None,
    characteristic: Annotated[str | None, _further("A,B", "Also the maximum, the mean, or both.")] = None,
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
            model=model,
            report=report,
            parameters=None if parameters is None else parameters.split(","),
            strict=strict,
            gamma_m=gamma_m,
            gamma_sys=gamma_sys,
            result=result,
            sheet=sheet,
            decimal=decimal,
            encoding=encoding,
            columns=column_map(columns),
            annex_d=annex_d,
            v_known=v_known,
            v_rt=v_rt,
            characteristic=[name.strip() for name in characteristic.split(",")] if characteristic else [],
        )
    from loadspan.cli import evaluation_text, terminal

    if as_json:
        terminal.print_json(outcome.to_dict())
    else:
        evaluation_text.print_evaluation(outcome.to_dict(), outcome.findings, steps)
    raise typer.Exit(exit_status(outcome.findings))
