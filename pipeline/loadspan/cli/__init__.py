"""Arguments in, text and exit status out."""

import io
import sys

from loadspan.cli.commands import app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console without Greek letters must not stop a command
    app(prog_name="loadspan")
