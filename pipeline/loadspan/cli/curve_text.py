"""What `curve` and `coupon` print and write."""

import base64
from collections.abc import Sequence
from pathlib import Path

from loadspan.cli.terminal import print_findings, print_steps, print_table, say
from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.documents.json_parts import Json

_OF_CURVE = (
    ("Greatest load", "F_max", "kN"),
    ("Deflection there", "deflection_at_peak", "mm"),
    ("Load at L/50", "F_limit", "kN"),
    ("Failure load", "F_failure", "kN"),
    ("The same, if in doubt", "F_safe", "kN"),
    ("Secant stiffness at F_max / 1.5", "stiffness", "kN/mm"),
    ("Seating", "seating", "mm"),
    ("Residual deflection", "residual_deflection", "mm"),
)
_OF_COUPON = (
    ("Proof strength", "R_p02", "MPa"),
    ("Upper yield strength", "R_eH", "MPa"),
    ("Lower yield strength", "R_eL", "MPa"),
    ("Tensile strength", "R_m", "MPa"),
    ("Elastic slope", "E", "MPa"),
    ("Yield strength for a series", "f_yb_obs", "MPa"),
)


def _print_values(report: Json, rows: Sequence[tuple[str, str, str]]) -> None:
    say(f"{report['file']}: {report['points']} readings", "bold")
    for role, names in report["channels"].items():
        if names:
            say(f"  {role}: {names if isinstance(names, str) else ', '.join(names)}")
    print_table(
        ["", "", "Value", "Unit"], ([label, key, report[key], unit] for label, key, unit in rows), left=2
    )


def print_curve(report: Json, findings: Sequence[Finding], steps: bool) -> None:
    _print_values(report, _OF_CURVE)
    if report["unloadings"]:
        headings = ["Unloaded from\nkN", "at\nmm", "to\nkN", "Residual\nmm"]
        print_table(headings, (list(each.values()) for each in report["unloadings"]), left=0)
    if points := report["moment_rotation"]:
        print_table(["θ\nrad", "M\nkN·m"], [*points[: -1 : 1 + len(points) // 12], points[-1]], left=0)
    if steps:
        print_steps("Steps", report["trace"])
    if findings:
        print_findings(findings)


def print_coupon(report: Json, findings: Sequence[Finding]) -> None:
    _print_values(report, _OF_COUPON)
    if findings:
        print_findings(findings)


def write_plot(path: Path, uri: str) -> None:
    # Only this suffix, so that a slip of the arguments cannot overwrite a record.
    if path.suffix.lower() != ".svg":
        raise InputError(Fault(str(path), "a plot is written as SVG; end its name in .svg"))
    try:
        path.write_bytes(base64.b64decode(uri.partition(",")[2]))
    except OSError as error:
        raise InputError(Fault(str(path), f"cannot be written: {error.strerror}")) from error
