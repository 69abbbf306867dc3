"""`loadspan issue`."""

import datetime
import getpass
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadspan.cli.common import FINDING_FAILED, Project, refusing_bad_input
from loadspan.core.errors import Fault, InputError
from loadspan.core.files import as_text

if TYPE_CHECKING:
    from loadspan.issuing.signature import Key

PASSWORD = "LOADSPAN_KEY_PASSWORD"


def issue(
    project: Project,
    by: Annotated[str, typer.Option(metavar="NAME", help="Who authorises the documents.")],
    key: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE.p12",
            help=f"Sign with this PKCS#12 key. Its password is taken from {PASSWORD}, or asked for.",
        ),
    ] = None,
    date: Annotated[
        datetime.datetime | None,
        typer.Option(metavar="YYYY-MM-DD", formats=["%Y-%m-%d"], help="The date of issue; today by default."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Where to write; issued/NUMBER-REVISION/ beside the project file by default."
        ),
    ] = None,
) -> None:
    """Issue the certified documents, with their inputs embedded."""
    from loadspan.building.issue import issue_project
    from loadspan.cli import terminal
    from loadspan.cli.issue_text import other_signer

    with refusing_bad_input():
        unlocked = _unlocked(key) if key else None
        by = as_text(by) if sys.getfilesystemencoding() == "ascii" else by
        issued = issue_project(project, by, date.date() if date else datetime.date.today(), unlocked, out)
    content = issued.content
    terminal.print_build(content.project.product.name, issued.files, content.findings)
    if content.issue is None:
        terminal.say(
            "Nothing is issued while a finding fails. Resolve it, or waive it with a reason.", "bold red"
        )
        raise typer.Exit(FINDING_FAILED)
    if not issued.files:
        terminal.say("These documents were issued before, and are left as they are.")
        return
    document, supersedes = content.project.document, content.issue.supersedes
    terminal.say(
        f"Issued {document.number}, revision {document.revision}, by {content.issue.by} on {content.issue.date}.",
        "bold",
    )
    if supersedes:
        terminal.say(f"It supersedes revision {supersedes.revision}.")
    terminal.say(f"Fingerprint {content.issue.fingerprint}")
    terminal.say(
        f"Signed by {unlocked.name}."
        if unlocked
        else "Not signed: with --key, a checker can tell that the PDFs are unaltered."
    )
    remark = other_signer(unlocked.name, content.issue.by) if unlocked else None
    for warning in filter(None, (remark, *issued.warnings)):
        terminal.say(f"warning: {warning}", "yellow")


def _unlocked(path: Path) -> "Key":
    from loadspan.issuing.signature import WrongPassword, load_key

    try:
        return load_key(path, os.environ.get(PASSWORD))
    except WrongPassword:
        if PASSWORD in os.environ:
            raise
        if not sys.stdin.isatty():
            cause = f"needs a password, or is not a PKCS#12 file; set {PASSWORD}, or run this in a terminal"
            raise InputError(Fault(str(path), cause)) from None
    # Typer's prompt shows before the echo is off, so what is typed at once would be seen, and then lost.
    try:
        return load_key(path, getpass.getpass(f"Password for {path.name}: "))
    except EOFError:
        raise InputError(Fault(str(path), "no password was given")) from None
