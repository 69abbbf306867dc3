"""Arguments in, text and exit status out."""

import io
import sys


def main() -> None:
    from loadspan.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console without Greek letters must not stop a command
    app(prog_name="loadspan")
