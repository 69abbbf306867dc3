"""The program: its options, and every command in `commands`."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from loadspan.cli import commands
from loadspan.core.version import __version__

app = typer.Typer(
    help="Load tables and test reports for cold-formed steel, to Eurocode 3 part 1-3.",
    epilog="Exit status: 0 done; 1 a finding failed (drafts are still written); 2 bad input (nothing is written).",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

for module in iter_modules(commands.__path__):
    command = getattr(import_module(f"{commands.__name__}.{module.name}"), module.name)
    app.command(short_help=command.__doc__)(command)  # or the list of commands would cut it short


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
