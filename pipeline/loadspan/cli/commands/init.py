"""`loadspan init`."""

from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import refusing_bad_input


def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write the project.")],
    example: Annotated[
        str, typer.Option(metavar="NAME", help="sheeting, approval, deck, tray or purlins.")
    ] = "sheeting",
) -> None:
    """Write a commented example project that builds as it stands."""
    from loadspan.building.examples import copy_example

    with refusing_bad_input():
        files = copy_example(example, folder)
    print(f"Wrote {', '.join(file.name for file in files)} to {folder}")
    print(f'Next: loadspan build "{folder}"' if " " in str(folder) else f"Next: loadspan build {folder}")
