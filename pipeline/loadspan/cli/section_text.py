"""A section as text."""

from collections.abc import Sequence

from loadspan.cli.terminal import print_findings, print_steps, print_table, say
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.terms import is_sheeting
from loadspan.documents.json_parts import Json

_RESISTANCES = {
    "M_span": "kN·m/m",
    "M_support": "kN·m/m",
    "V": "kN/m",
    "R_end": "kN/m",
    "R_support": "kN/m",
    "I_eff": "mm⁴/m",
}


def print_section(report: Json, findings: Sequence[Finding], steps: bool) -> None:
    sections = report["sections"]
    per = "/m" if is_sheeting(report["kind"]) else ""
    say("Gross section" + (", per metre of width" if per else ""), "bold")
    print_table(
        ["t_nom\nmm", "t\nmm", f"A_g\nmm²{per}", f"I_y\nmm⁴{per}", "g\nkN/m²" if per else "g\nkN/m"],
        ([brief(each["t_nom"]), brief(each["t"]), each["A_g"], each["I_y"], each["g"]] for each in sections),
    )
    for direction in ("down", "up") if per else ():
        bearing = f", internal bearing {brief(report['bearing'])} mm" if direction == "down" else ""
        span = f", span {brief(report['span'] / 1e3)} m" if report["span"] else ""
        say(f"Loaded {direction}: design resistances under {report['rules']}{bearing}{span}", "bold")
        print_table(
            ["t_nom\nmm", *(f"{name}\n{unit}" for name, unit in _RESISTANCES.items())],
            ([brief(each["t_nom"]), *(each[direction][name] for name in _RESISTANCES)] for each in sections),
        )
        for each in sections if steps else ():
            for name, trace in each[direction]["trace"].items():
                print_steps(
                    f"{name}, t_nom {brief(each['t_nom'])} mm, {direction} (terms in N and mm; p is the pitch)",
                    trace,
                )
    print_findings(findings)
