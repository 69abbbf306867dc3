"""`loadspan verify`."""

from pathlib import Path
from typing import Annotated

import typer

from loadspan.cli.common import DONE, FINDING_FAILED, AsJson, refusing_bad_input


def verify(
    file: Annotated[Path, typer.Argument(metavar="FILE.pdf", help="An issued PDF.")],
    against: Annotated[
        Path | None,
        typer.Option(
            metavar="PDF|PROJECT", help="The full copy or the project; a public copy needs one of them."
        ),
    ] = None,
    trust: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="CERT", help="Require a signature by this certificate, or by one that it issued."
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Check an issued PDF, offline: hashes, a recomputation, the pages and the signature."""
    from loadspan.building.verification import verify_pdf
    from loadspan.cli.issue_text import print_verdict
    from loadspan.cli.terminal import print_json
    from loadspan.issuing.verdict import verdict_json

    with refusing_bad_input():
        verdict = verify_pdf(file, against, trust or [])
    if as_json:
        print_json(verdict_json(verdict))
    else:
        print_verdict(verdict)
    raise typer.Exit(DONE if verdict.holds(must_be_trusted=bool(trust)) else FINDING_FAILED)
