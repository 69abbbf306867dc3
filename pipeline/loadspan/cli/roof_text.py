"""A checked roof as text."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from loadspan.cli.terminal import print_findings, print_table, say
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief, figures
from loadspan.documents.filters import percent
from loadspan.documents.json_parts import Json

_COLUMNS, _ROWS = 72, 7


def _diagram(title: str, diagram: Json, supports: Sequence[float], downward: bool) -> None:
    """`downward` draws positive values below the axis."""
    x = np.linspace(diagram["x"][0], diagram["x"][-1], _COLUMNS)
    least, greatest = (np.interp(x, diagram["x"], diagram[name]) for name in ("least", "greatest"))
    low, high = min(0, *diagram["least"]), max(0, *diagram["greatest"])
    say(f"{title} [{diagram['unit']}]: {figures(low)} to {figures(high)}", "bold")
    step = (high - low) / _ROWS or 1
    marks = {int(np.abs(x - support).argmin()) for support in supports}
    for row in range(round(low / step), round(high / step) + 1)[:: 1 if downward else -1]:
        if row == 0:
            say("  " + "".join("^" if column in marks else "-" for column in range(_COLUMNS)))
        else:
            reached = (greatest if row > 0 else least) / (row * step) >= 1 - 0.5 / abs(row)
            say("  " + "".join("#" if each else " " for each in reached).rstrip())
    say("")


def print_roof(roof: Json, findings: Sequence[Finding], report: Path | None) -> None:
    spans = " + ".join(brief(span) for span in roof["spans_m"])
    say(
        f"t_nom {brief(roof['t_nom'])} mm on {spans} m, {brief(roof['load'])} {roof['unit']} {roof['direction']}",
        "bold",
    )
    rows = (
        [each["name"], each["place"], each["source"], percent(each["utilisation"])] for each in roof["checks"]
    )
    print_table(["Check", "Place", "Source", "Utilisation"], rows, left=3)
    is_down = roof["direction"] == "down"
    for name, title in (
        ("moment", "Design moment"),
        ("shear", "Design shear"),
        ("deflection", "Service deflection"),
    ):
        if roof["diagrams"][name]:
            _diagram(title, roof["diagrams"][name], roof["reactions"]["x"], is_down and name != "shear")
    print_findings(findings)
    if roof["not_checked"]:
        say(f"Not checked: {', '.join(roof['not_checked'])}")
    if roof["deflection_limit"] is None:
        say("Deflection is not checked: give --deflection-limit.")
    if not roof["self_weight"]:
        say("The own weight is taken as zero: --self-weight counts it.")
    if report:
        say(f"  wrote {report}")
    used = (
        ""
        if roof["utilisation"] is None
        else f": {percent(roof['utilisation'])}, {roof['governs']} at {roof['place']}"
    )
    say(f"{roof['verdict']}{used}.", "bold" if roof["holds"] else "bold red")
