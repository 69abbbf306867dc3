"""A section as text."""

from collections.abc import Sequence

from loadspan.cli.terminal import print_findings, print_steps, print_table, say
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.terms import is_sheeting
from loadspan.documents.json_parts import Json
from loadspan.resistance.member_values import FURTHER, PROPERTIES

_RESISTANCES = {
    "M_span": "kN·m",
    "M_support": "kN·m",
    "V": "kN",
    "R_end": "kN",
    "R_support": "kN",
    "I_eff": "mm⁴",
}


def print_section(report: Json, findings: Sequence[Finding], steps: bool) -> None:
    sections = report["sections"]
    per = "/m" if is_sheeting(report["kind"]) else ""
    pitch = "; p is the pitch" if per else ""
    say("Gross section" + (", per metre of width" if per else ""), "bold")
    print_table(
        ["t_nom\nmm", "t\nmm", f"A_g\nmm²{per}", f"I_y\nmm⁴{per}", "g\nkN/m²" if per else "g\nkN/m"],
        ([brief(each["t_nom"]), brief(each["t"]), each["A_g"], each["I_y"], each["g"]] for each in sections),
    )
    if not per:
        _print_properties(sections)
    for direction in ("down", "up"):
        bearing = f", internal bearing {brief(report['bearing'])} mm" if direction == "down" else ""
        if bearing and not per:
            bearing += f", end bearing {brief(report['end_bearing'])} mm"
        span = f", span {brief(report['span'] / 1e3)} m" if report["kind"] == "liner-tray" else ""
        span = span if per else "; the cross-section alone, held sideways"
        say(f"Loaded {direction}: design resistances under {report['rules']}{bearing}{span}", "bold")
        print_table(
            ["t_nom\nmm", *(f"{name}\n{unit}{per}" for name, unit in _RESISTANCES.items())],
            ([brief(each["t_nom"]), *(each[direction][name] for name in _RESISTANCES)] for each in sections),
        )
        for each in sections if steps else ():
            for name, trace in each[direction]["trace"].items():
                print_steps(
                    f"{name}, t_nom {brief(each['t_nom'])} mm, {direction} (terms in N and mm{pitch})",
                    trace,
                )
    if not per:
        _print_further(sections, report["span"], steps)
    print_findings(findings)


def _by_thickness(sections: Sequence[Json]) -> list[str]:
    return [f"t_nom\n{brief(each['t_nom'])} mm" for each in sections]


def _print_properties(sections: Sequence[Json]) -> None:
    print_table(
        ["", "", "", *_by_thickness(sections)],
        (
            [name, meaning, unit, *(each[name] for each in sections)]
            for name, (unit, meaning) in PROPERTIES.items()
        ),
        left=3,
    )


def _print_further(sections: Sequence[Json], span: float, steps: bool) -> None:
    say(f"Further design resistances; buckling over {brief(span / 1e3)} m between forks", "bold")
    print_table(
        ["", "", "", *_by_thickness(sections)],
        (
            [name, meaning, unit, *(each["resistances"][name] for each in sections)]
            for name, (unit, meaning) in FURTHER.items()
        ),
        left=3,
    )
    for each in sections:
        thickness = f"t_nom {brief(each['t_nom'])} mm"
        for name, trace in each["trace"].items() if steps else ():
            print_steps(f"{name}, {thickness} (terms in N and mm)", trace)
        for forces in each["forces"]:
            say(f"Forces {forces['name']}, {thickness}", "bold")
            print_table(["Check", "Ratio"], forces["checks"].items())
            if steps:
                print_steps("Its steps (forces in kN, moments in kN·m)", forces["trace"])
