"""A checked roof as JSON."""

from loadspan.core.units import MM, Unit, load_unit, unit_of
from loadspan.documents.json_parts import FORMAT, Json, findings_json, shown
from loadspan.project.schema import Project
from loadspan.tables.roof import Diagram, Roof


def _diagram(diagram: Diagram | None, unit: Unit) -> Json | None:
    if diagram is None:
        return None
    least, greatest = ((each / unit.size).tolist() for each in (diagram.least, diagram.greatest))
    return {"unit": unit.symbol, "x": diagram.x.tolist(), "least": least, "greatest": greatest}


def roof_json(project: Project, roof: Roof) -> Json:
    kind, settings, governing = project.product.kind, roof.settings, roof.governing
    return {
        "format": FORMAT,
        "rules": project.rules,
        "t_nom": roof.case.t_nom,
        "size": roof.case.size,
        "direction": roof.case.direction,
        "spans_m": [span / 1e3 for span in roof.spans],
        **settings.model_dump(
            include={
                "overhangs_m",
                "pattern",
                "point_load",
                "end_bearing",
                "internal_bearing",
                "slope",
                "fastened_every",
                "anti_sag_bars",
                "lateral_restraints",
                "axial_force",
            }
        ),
        "deflection_limit": next(iter(settings.deflection_limits), None),
        "unit": load_unit(kind).symbol,
        "load": shown(roof.q, load_unit(kind)),
        "g": shown(roof.g, load_unit(kind)),
        "self_weight": settings.self_weight,
        "verdict": roof.verdict,
        "holds": roof.holds,
        "utilisation": governing and governing.value,
        "governs": governing and governing.name,
        "place": governing and governing.place,
        "checks": [
            {"name": each.name, "place": each.place, "source": each.source, "utilisation": each.value}
            for each in roof.checks
        ],
        "not_checked": list(roof.not_checked),
        "reactions": _diagram(roof.reactions, unit_of("R_end", kind)),
        "diagrams": {
            "moment": _diagram(roof.moment, unit_of("M_span", kind)),
            "shear": _diagram(roof.shear, unit_of("V", kind)),
            "deflection": _diagram(roof.deflection, MM),
        },
        "findings": findings_json(roof.findings),
    }
