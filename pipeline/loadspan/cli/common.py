"""What the commands share. Each imports its stages when it runs, which keeps `--help` quick."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from loadspan.core.errors import InputError
from loadspan.core.findings import Finding, any_failed

DONE, FINDING_FAILED, BAD_INPUT = 0, 1, 2

Project = Annotated[Path, typer.Argument(metavar="PROJECT", help="A project.toml, or its folder.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON, in mm, kN, kN·m and MPa.")]
Steps = Annotated[
    bool, typer.Option("--steps", help="Also print each step: clause, formula, numbers, result.")
]


def report(error: InputError) -> int:
    from loadspan.cli.terminal import printable

    print("\n".join(f"error: {printable(str(fault))}" for fault in error.faults), file=sys.stderr)
    return BAD_INPUT


def warn(text: str) -> None:
    from loadspan.cli.terminal import printable

    print(f"warning: {printable(text)}", file=sys.stderr)


@contextmanager
def refusing_bad_input() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise typer.Exit(report(error)) from error


def exit_status(findings: Iterable[Finding]) -> int:
    return FINDING_FAILED if any_failed(findings) else DONE
