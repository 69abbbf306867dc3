"""`loadspan calc`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import DONE, FINDING_FAILED, refusing_bad_input
from loadspan.cli.file_options import Columns, DecimalMark, Encoding, SheetName, column_map
from loadspan.core.errors import Fault, InputError


def calc(
    model: Annotated[str | None, typer.Argument(metavar="MODEL", help="One of those in --list.")] = None,
    cases: Annotated[
        Path | None, typer.Argument(metavar="CASES", help="A table with one row per case.")
    ] = None,
    list_models: Annotated[
        bool, typer.Option("--list", help="Show every model, or MODEL: columns, units, clause and range.")
    ] = False,
    rules: Annotated[str, typer.Option(metavar="R", help="env, env-fr or en-2006.")] = "en-2006",
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write a calculation sheet, .html or .pdf.")
    ] = None,
    sheet: SheetName = None,
    decimal: DecimalMark = None,
    encoding: Encoding = None,
    columns: Columns = None,
) -> None:
    """Run a resistance model over a file of cases, and print them as CSV with their results."""
    from loadspan.building.cases import calculate_cases, model_named, write_calculation_sheet
    from loadspan.cli.model_text import print_models, print_warnings
    from loadspan.documents.cases import cases_csv
    from loadspan.project.options import file_options
    from loadspan.resistance.models import all_models

    with refusing_bad_input():
        if list_models:
            print_models([model_named(model)] if model else all_models().values())
            return
        if model is None or cases is None:
            raise InputError(Fault("calc", "give a MODEL and a file of CASES, or --list"))
        form = file_options(sheet=sheet, decimal=decimal, encoding=encoding, columns=column_map(columns))
        calculated = calculate_cases(model, cases, rules, form)
        if report:
            write_calculation_sheet(report, calculated)
    sys.stdout.write(cases_csv(calculated))
    print_warnings(calculated)
    raise typer.Exit(FINDING_FAILED if (calculated.out_of_range | calculated.failed).any() else DONE)
