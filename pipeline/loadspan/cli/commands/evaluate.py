"""`loadspan evaluate`."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer

from loadspan import api
from loadspan.cli.common import AsJson, Steps, exit_status, refusing_bad_input
from loadspan.core.errors import Fault, InputError


def _reading(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Reading the file")


def _further(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Beside Annex A")


def _column_map(written: list[str]) -> dict[str, str]:
    """A comma parts two entries only before another `=`, since a heading may hold one."""
    columns: dict[str, str] = {}
    for entry in (entry for each in written for entry in re.split(r",(?=[^,]*=)", each)):
        column, _, heading = (part.strip() for part in entry.partition("="))
        if not column or not heading or columns.setdefault(column, heading) != heading:
            cause = f"'{entry}' should be COLUMN=HEADING, such as F_max=Pt, once for each column"
            raise InputError(Fault("option --columns", cause))
    return columns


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
    sheet: Annotated[str | None, _reading("NAME", "A workbook's sheet, by name or number.")] = None,
    decimal: Annotated[str | None, _reading("MARK", "point or comma, where the file leaves it open.")] = None,
    encoding: Annotated[str | None, _reading("NAME", "Of a text file, such as cp1250.")] = None,
    columns: Annotated[
        list[str] | None, _reading("COLUMN=HEADING", "The file's heading for a column: F_max=Pt. Repeat it.")
    ] = None,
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
            parameters=None if parameters is None else parameters.split(","),
            strict=strict,
            gamma_m=gamma_m,
            gamma_sys=gamma_sys,
            result=result,
            sheet=sheet,
            decimal=decimal,
            encoding=encoding,
            columns=_column_map(columns or []),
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
