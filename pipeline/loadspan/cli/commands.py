"""The commands. Each imports its stages when it runs, which keeps `--help` quick."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from loadspan import api
from loadspan.core.errors import InputError
from loadspan.core.findings import Finding, any_failed
from loadspan.core.version import __version__

DONE, FINDING_FAILED, BAD_INPUT = 0, 1, 2

app = typer.Typer(
    help="Load tables and test reports for cold-formed steel, to Eurocode 3 part 1-3.",
    epilog="Exit status: 0 done; 1 a finding failed (drafts are still written); 2 bad input (nothing is written).",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Project = Annotated[Path, typer.Argument(metavar="PROJECT", help="A project.toml, or its folder.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON, in mm, kN, kN·m and MPa.")]
Steps = Annotated[
    bool, typer.Option("--steps", help="Also print each step: clause, formula, numbers, result.")
]


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"loadspan {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def _report(error: InputError) -> int:
    from loadspan.cli.terminal import printable

    print("\n".join(f"error: {printable(str(fault))}" for fault in error.faults), file=sys.stderr)
    return BAD_INPUT


@contextmanager
def _refusing_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise typer.Exit(_report(error)) from error


def _status(findings: Iterable[Finding]) -> int:
    return FINDING_FAILED if any_failed(findings) else DONE


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write the project.")],
    example: Annotated[str, typer.Option(metavar="NAME", help="sheeting or approval.")] = "sheeting",
) -> None:
    """Write a commented example project that builds as it stands."""
    from loadspan.building.examples import copy_example

    with _refusing_bad_input():
        files = copy_example(example, folder)
    print(f"Wrote {', '.join(file.name for file in files)} to {folder}")
    print(f'Next: loadspan build "{folder}"' if " " in str(folder) else f"Next: loadspan build {folder}")


@app.command()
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
    with _refusing_bad_input():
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
    from loadspan.cli import terminal

    if as_json:
        terminal.print_json(outcome.to_dict())
    else:
        terminal.print_evaluation(outcome.to_dict(), outcome.findings, steps)
    raise typer.Exit(_status(outcome.findings))


@app.command()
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
) -> None:
    """Build draft load tables and the test report."""
    from loadspan.building.project import build_project, output_folders
    from loadspan.cli import terminal
    from loadspan.documents.pdf import PANGO_HELP

    with _refusing_bad_input():
        folders = output_folders(projects, out)
    status, pango_missing = DONE, False
    for project, folder in zip(projects, folders, strict=True):
        try:
            built = build_project(project, folder, not no_pdf)
        except InputError as error:
            status = _report(error)
            continue
        terminal.print_build(built.content.project.product.name, built.files, built.content.findings)
        status = max(status, _status(built.content.findings))
        pango_missing |= built.pango_missing
    if pango_missing:
        print(PANGO_HELP, file=sys.stderr)
    raise typer.Exit(status)


@app.command()
def section(
    project: Project,
    bearing: Annotated[float, typer.Option(metavar="MM", help="Width of an internal support.")] = 60,
    steps: Steps = False,
    as_json: AsJson = False,
) -> None:
    """Show section properties and calculated design resistances."""
    from loadspan.building.project import calculate_section
    from loadspan.cli import terminal
    from loadspan.documents.json_output import section_json

    with _refusing_bad_input():
        report = calculate_section(project, bearing)
    if as_json:
        terminal.print_json(section_json(report))
    else:
        terminal.print_section(section_json(report), report.findings, steps)
    raise typer.Exit(_status(report.findings))
