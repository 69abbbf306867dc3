"""A section as JSON, in mm, kN, kN·m and MPa; sheeting per metre of width."""

from loadspan.core.terms import QUANTITIES, Kind, is_sheeting
from loadspan.core.units import MM2, MM2_PER_M, json_unit_of, load_unit
from loadspan.documents.json_parts import FORMAT, Json, findings_json, trace_json
from loadspan.documents.section_content import SectionReport
from loadspan.resistance.member_values import FURTHER, MemberValues
from loadspan.resistance.results import Calculation


def json_name(quantity: str) -> str:
    return "I_eff" if quantity == "I" else quantity


def _calculation(calculation: Calculation, kind: Kind) -> Json:
    values = calculation.values
    design = {
        json_name(name): json_unit_of(name, kind).show(values[name].R_d) if name in values else None
        for name in QUANTITIES
    }
    return {**design, "trace": {json_name(name): trace_json(value.trace) for name, value in values.items()}}


def _member(values: MemberValues) -> Json:
    resistances = values.resistances
    return {
        **values.properties,
        "resistances": dict.fromkeys(FURTHER)
        | {name: each.trace[-1].unit.show(each.R_d) for name, each in resistances.items()},
        "trace": {name: trace_json(each.trace) for name, each in resistances.items()},
        "forces": [
            {
                "name": each.name,
                "utilisation": each.utilisation,
                "checks": each.ratios,
                "trace": trace_json(each.trace),
            }
            for each in values.forces
        ],
    }


def sections_json(report: SectionReport) -> list[Json]:
    return [
        {
            "t_nom": section.t_nom,
            "t": section.t,
            "A_g": (MM2_PER_M if is_sheeting(report.kind) else MM2).show(section.gross.A),
            "I_y": json_unit_of("I", report.kind).show(section.gross.I_y),
            **(_member(section.member) if section.member else {}),
            "g": load_unit(report.kind).show(section.g),
            **{name: _calculation(each, report.kind) for name, each in section.directions.items()},
        }
        for section in report.sections
    ]


def section_json(report: SectionReport) -> Json:
    return {
        "format": FORMAT,
        "rules": report.rules,
        "kind": report.kind,
        "bearing": report.bearing,
        "span": report.span if report.kind != "sheeting" else None,
        "end_bearing": report.end_bearing,
        "sections": sections_json(report),
        "findings": findings_json(report.findings),
    }
