"""`loadspan diff`."""

from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import AsJson, refusing_bad_input, warn

_HELP = "A build's or an issue's folder, its results.json, or an issued PDF."


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=_HELP)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help=_HELP)],
    as_json: AsJson = False,
) -> None:
    """Show what changed between two builds or issues, loads that went down first."""
    from loadspan.building.comparison import mismatches, stored_results
    from loadspan.cli.issue_text import print_changes
    from loadspan.cli.terminal import print_json
    from loadspan.issuing.changes import changes, changes_json

    with refusing_bad_input():
        found = changes(stored_results(old), stored_results(new))
        for mismatch in dict.fromkeys([*mismatches(old), *mismatches(new)]):
            warn(str(mismatch))
    if as_json:
        print_json(changes_json(found))
    else:
        print_changes(found)
