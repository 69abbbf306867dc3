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
from loadspan.core.numbers import brief, figures
from loadspan.documents.json_output import Json, dumps

_STYLES = {"failed": "bold red", "warning": "yellow", "waived": "cyan", "not-run": "dim"}
_RESISTANCES = {
    "M_span": "kN·m/m",
    "M_support": "kN·m/m",
    "V": "kN/m",
    "R_end": "kN/m",
    "R_support": "kN/m",
    "I_eff": "mm⁴/m",
}


def printable(text: str) -> str:
    """Control characters in a user's text must not reach the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def print_json(document: Json) -> None:
    sys.stdout.write(dumps(document))


def _say(text: str, style: str = "") -> None:
    Console().print(Text(printable(text), style), soft_wrap=True)


def _cell(value: object) -> Text:
    if value is None:
        return Text("–")
    return Text(figures(value) if isinstance(value, float) else printable(str(value)))


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]], left: int = 1) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for position, heading in enumerate(headings):
        table.add_column(Text(heading), justify="left" if position < left else "right")
    for row in rows:
        table.add_row(*map(_cell, row))
    # At its natural width: a narrow terminal may wrap a line, but no digit is cut off.
    Console(width=1000).print(table)


def _steps(title: str, trace: Iterable[Json]) -> None:
    _say(title, "bold")
    for step in trace:
        parts = [
            step["symbol"],
            step["formula"],
            step["numbers"],
            f"{figures(step['value'])} {step['unit']}".strip(),
        ]
        _say(f"  {' = '.join(filter(None, parts))}   [{step['clause']}]")
    _say("")


def print_findings(findings: Sequence[Finding]) -> None:
    for status, style in _STYLES.items():
        for finding in findings:
            if finding.status == status:
                message = f" {finding.code} [{finding.clause}] {finding.message}"
                reason = f" Reason: {finding.reason}" if finding.reason else ""
                Console().print(Text.assemble((status, style), printable(message + reason)), soft_wrap=True)
    counts: Counter[str] = Counter(finding.status for finding in findings)
    _say(
        "Findings: "
        + ", ".join(f"{counts[status]} {status}" for status in ("passed", *_STYLES) if counts[status])
    )


def print_evaluation(evaluation: Json, findings: Sequence[Finding], steps: bool) -> None:
    groups, fit = evaluation["groups"], evaluation["family"]
    unit = f" [{evaluation['unit']}]" if evaluation["unit"] else ""
    _say(f"{evaluation['result']}{unit}, evaluated to Annex A.6 under {evaluation['rules']}", "bold")
    excludes = any(each["exclude"] for group in groups for each in group["specimens"])
    _table(
        ["Specimen", "Group", "R_obs", "α", "β", "μ_R", "R_adj", *(["Excluded"] if excludes else [])],
        (
            [
                each["specimen"],
                group["name"],
                each["R_obs"],
                *(None if each[name] is None else brief(each[name], 3) for name in ("alpha", "beta")),
                each["mu_R"],
                each["R_adj"],
                *([each["exclude"] or ""] if excludes else []),
            ]
            for group in groups
            for each in group["specimens"]
        ),
        left=2,
    )
    if fit:
        _say(
            f"Family {fit['family']}: R_m = {fit['expression']}; n = {fit['n']}, s = {100 * fit['s_rel']:.2f} %"
        )
    columns = ["n", "R_m", "s", "k", "R_k", *(["R_bound"] if fit else []), "R_d"]
    rows = ([group["name"], group["method"], *(group[name] for name in columns)] for group in groups)
    _table(["Group", "Method", *columns], rows, left=2)
    for group in groups if steps else ():
        _steps(f"Group {group['name']}", group["trace"])
    print_findings(findings)


def print_section(report: Json, findings: Sequence[Finding], steps: bool) -> None:
    sections = report["sections"]
    _say("Gross section, per metre of width", "bold")
    _table(
        ["t_nom\nmm", "t\nmm", "A_g\nmm²/m", "I_y\nmm⁴/m", "g\nkN/m²"],
        ([brief(each["t_nom"]), brief(each["t"]), each["A_g"], each["I_y"], each["g"]] for each in sections),
    )
    for direction in ("down", "up"):
        bearing = f", internal bearing {brief(report['bearing'])} mm" if direction == "down" else ""
        _say(f"Loaded {direction}: design resistances under {report['rules']}{bearing}", "bold")
        _table(
            ["t_nom\nmm", *(f"{name}\n{unit}" for name, unit in _RESISTANCES.items())],
            ([brief(each["t_nom"]), *(each[direction][name] for name in _RESISTANCES)] for each in sections),
        )
        for each in sections if steps else ():
            for name, trace in each[direction]["trace"].items():
                _steps(
                    f"{name}, t_nom {brief(each['t_nom'])} mm, {direction} (terms in N and mm; p is the pitch)",
                    trace,
                )
    print_findings(findings)


def print_build(product: str, files: Sequence[Path], findings: Sequence[Finding]) -> None:
    _say(product, "bold")
    print_findings(findings)
    for file in files:
        _say(f"  wrote {file}")
