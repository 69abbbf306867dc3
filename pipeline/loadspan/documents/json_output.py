"""Results as JSON, in mm, kN, kN·m and MPa; sheeting per metre of width."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict

from loadspan.capacities.comparison import Trial
from loadspan.capacities.envelope import Envelope, points
from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.capacities.stability import Stability
from loadspan.core.terms import Kind
from loadspan.core.units import Unit, json_unit_of, load_unit, unit_of
from loadspan.core.version import __version__
from loadspan.documents.content import Content
from loadspan.documents.json_parts import FORMAT, Json, findings_json, shown, trace_json
from loadspan.documents.json_section import json_name, sections_json
from loadspan.documents.json_series import series_json
from loadspan.documents.release import Issue
from loadspan.tables.results import LoadTable, Row


def _capacity(capacity: Capacity | Gap, unit: Unit) -> Json:
    if isinstance(capacity, Gap):
        return {"R_k": None, "R_d": None, "source": None, "basis": capacity.reason}
    R_k, R_d = unit.show(capacity.R_k), unit.show(capacity.R_d)
    return {"R_k": R_k, "R_d": R_d, "source": capacity.source, "basis": capacity.basis}


def _envelope(envelope: Envelope, kind: Kind) -> Json:
    moment, force = unit_of("M_support", kind), unit_of("R_support", kind)
    return {
        "basis": envelope.blend.basis,
        "gamma": envelope.gamma,
        "share": envelope.share,
        "points": [
            {"t_nom": node[0].t_nom, "bearing": node[0].bearing or None}
            | {"M_k": shown(float(lever * R), moment), "R_k": shown(float(R), force)}
            for node in envelope.blend.nodes
            for lever, R in zip(*points(node), strict=True)
        ],
    }


def _capacities(capacities: Capacities, kind: Kind) -> Json:
    declared, envelope = capacities.interaction, capacities.envelope
    values = {
        json_name(name): None
        if envelope and name in ("M_support", "R_support")
        else _capacity(value, json_unit_of(name, kind))
        for name, value in capacities.values.items()
    }
    interaction = None
    if declared and not envelope:
        M0, R0 = unit_of("M_support", kind).show(declared.M0), unit_of("R_support", kind).show(declared.R0)
        interaction = asdict(declared) | {"M0": M0, "R0": R0}
    return {
        **asdict(capacities.case),
        **values,
        "g": _capacity(capacities.g, load_unit(kind)),
        "interaction": interaction,
        "fasteners": capacities.fasteners and _capacity(capacities.fasteners, unit_of("R_end", kind)),
        "envelope": envelope and _envelope(envelope, kind),
        "stability": capacities.stability and _stability(capacities.stability),
    }


def _stability(stability: Stability | Gap) -> Json:
    if isinstance(stability, Gap):
        return {"basis": stability.reason, "share": None, "trace": []}
    return {"basis": stability.basis, "share": stability.share, "trace": trace_json(stability.model.trace)}


def _row(row: Row, unit: Unit) -> Json:
    def loads(values: Iterable[float]) -> list[float | None]:
        return [shown(float(value), unit) for value in values]

    return {
        "size": row.size,
        "t_nom": row.t_nom,
        "system": row.system,
        "direction": row.direction,
        "g": shown(row.g, unit),
        "walkable_m": row.walkable and row.walkable / 1e3,
        "not_checked": list(row.not_checked),
        "checks": [
            {"name": check.name, "place": check.place, "source": check.source, "q": q}
            for check in row.strength.checks
            if any(q := loads(check.factor))
        ],
        "lines": [
            {
                "deflection_limit": line.deflection_limit,
                "q_uls": loads(line.q_uls),
                "q_sls": loads(line.q_sls),
                "q_allow": loads(line.q_allow),
                "governs": [cell.governs for cell in line.cells()],
                "source": [cell.source for cell in line.cells()],
                "greatest_spans_m": [found and found.cell.span_m for found in spans],
            }
            for line, spans in zip(row.lines, row.greatest_spans, strict=True)
        ],
    }


def _table(table: LoadTable, kind: Kind) -> Json:
    return {
        **table.settings.model_dump(),
        "unit": load_unit(kind).symbol,
        "capacities": [_capacities(each, kind) for each in table.capacities],
        "rows": [_row(row, load_unit(kind)) for row in table.rows],
    }


def _trial(trial: Trial, kind: Kind) -> Json:
    unit = json_unit_of(trial.quantity, kind)
    return {
        "group": trial.label,
        "quantity": json_name(trial.quantity),
        "direction": trial.direction,
        "t_nom": trial.t_nom,
        "tested": [unit.show(tested) for tested, _ in trial.pairs],
        "calculated": [unit.show(calculated) for _, calculated in trial.pairs],
        "mean_ratio": trial.mean_ratio,
    }


def issue_json(issue: Issue) -> Json:
    return asdict(issue) | {"date": issue.date.isoformat()}


def results_json(content: Content, hashes: Mapping[str, str]) -> Json:
    """`hashes` has the SHA-256 of each other file of the build."""
    project = content.project
    kind = project.product.kind
    return {
        "format": FORMAT,
        "generator": "loadspan",
        "version": __version__,
        "status": "issued" if content.issue else "draft",
        "issue": content.issue and issue_json(content.issue),
        "rules": project.rules,
        "project_sha256": content.project_sha256,
        "inputs": dict(sorted(content.inputs.items())),
        "document": project.document.model_dump(),
        "product": project.product.model_dump() | {"f_yb": project.product.material.f_yb},
        "factors": asdict(project.factors_in_use),
        "series": [series_json(series, kind) for series in content.series],
        "sections": [
            {"size": one.project.product.name if content.sizes else None, **each}
            for one in content.sizes or [content]
            if one.section
            for each in sections_json(one.section)
        ],
        "sheeting": project.sheeting and project.sheeting.model_dump(),
        "dxf_sha256": content.section and content.section.dxf_sha256,
        "trials": [_trial(trial, kind) for trial in content.trials],
        "tables": [_table(table, kind) for table in content.tables],
        "findings": findings_json(content.findings),
        "files": dict(hashes),
    }
