"""Results as text. Tables are drawn from the JSON, so that the two cannot disagree."""

import re
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from loadspan.core.findings import Finding
from loadspan.core.numbers import figures
from loadspan.documents.json_parts import Json, dumps

_STYLES = {"failed": "bold red", "warning": "yellow", "waived": "cyan", "not-run": "dim"}


def printable(text: str) -> str:
    """Control characters in a user's text must not reach the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def print_json(document: Json) -> None:
    sys.stdout.write(dumps(document))


def say(text: str, style: str = "") -> None:
    Console().print(Text(printable(text), style), soft_wrap=True)


def _cell(value: object) -> Text:
    if value is None:
        return Text("–")
    return Text(figures(value) if isinstance(value, float) else printable(str(value)))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]], left: int = 1) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for position, heading in enumerate(headings):
        table.add_column(Text(heading), justify="left" if position < left else "right")
    for row in rows:
        table.add_row(*map(_cell, row))
    # At its natural width: a narrow terminal may wrap a line, but no digit is cut off.
    Console(width=1000).print(table)


def print_steps(title: str, trace: Iterable[Json]) -> None:
    say(title, "bold")
    for step in trace:
        parts = [
            step["symbol"],
            step["formula"],
            step["numbers"],
            f"{figures(step['value'])} {step['unit']}".strip(),
        ]
        say(f"  {' = '.join(filter(None, parts))}   [{step['clause']}]")
    say("")


def print_findings(findings: Sequence[Finding]) -> None:
    for status, style in _STYLES.items():
        for finding in findings:
            if finding.status == status:
                message = f" {finding.code} [{finding.clause}] {finding.message}"
                reason = f" Reason: {finding.reason}" if finding.reason else ""
                Console().print(Text.assemble((status, style), printable(message + reason)), soft_wrap=True)
    counts: Counter[str] = Counter(finding.status for finding in findings)
    say(
        "Findings: "
        + ", ".join(f"{counts[status]} {status}" for status in ("passed", *_STYLES) if counts[status])
    )


def print_build(product: str, files: Sequence[Path], findings: Sequence[Finding]) -> None:
    say(product, "bold")
    print_findings(findings)
    for file in files:
        say(f"  wrote {file}")
