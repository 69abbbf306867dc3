"""`loadspan validate`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadspan.cli.common import DONE, FINDING_FAILED, AsJson, refusing_bad_input

if TYPE_CHECKING:
    from loadspan.validation.comparing import SourceOutcome


def _print_source(source: "SourceOutcome") -> None:
    from loadspan.cli.terminal import say
    from loadspan.validation.output import expected_text, obtained_text, tolerance_text

    say(f"{source.verdict:9}{source.title}", "" if source.verdict == "agrees" else "bold red")
    if source.error:
        say(f"  {source.error}")
    for outcome in source.cases:
        if outcome.error:
            say(f"  {outcome.case.name}: {outcome.error}")
        for value in outcome.values:
            if value.verdict == "deviates":
                expected = f"{expected_text(value)} ({tolerance_text(value)})"
                say(f"  {outcome.case.name}: {value.name} is {obtained_text(value)}, not {expected}")


def validate(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write the record.")] = Path("reports"),
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Write no PDF.")] = False,
    as_json: AsJson = False,
) -> None:
    """Run the reference cases on this installation, and write a dated record."""
    from loadspan.cli import terminal
    from loadspan.documents.pdf import PANGO_HELP, can_print
    from loadspan.validation.output import record_json, write_record
    from loadspan.validation.record import validate_installation

    printing = not no_pdf and can_print()
    with refusing_bad_input():
        record = validate_installation((lambda _: None) if as_json else _print_source)
        files = write_record(record, out, printing)
    if as_json:
        terminal.print_json(record_json(record, files))
    else:
        terminal.say(record.summary, "bold")
        for file in files:
            terminal.say(f"  wrote {file}")
    if not no_pdf and not printing:
        print(PANGO_HELP, file=sys.stderr)
    raise typer.Exit(DONE if record.passed else FINDING_FAILED)
