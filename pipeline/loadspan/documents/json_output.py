"""Results as JSON, in mm, kN, kN·m and MPa; sheeting per metre of width."""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from loadspan.capacities.envelope import Envelope, points
from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.core.findings import Finding
from loadspan.core.terms import QUANTITIES, Kind
from loadspan.core.trace import Trace
from loadspan.core.units import MM2_PER_M, MM4_PER_M, Unit, json_unit_of, load_unit, unit_of
from loadspan.core.version import __version__
from loadspan.documents.content import Content, EvaluatedSeries, SectionReport
from loadspan.evaluation.results import Corrected, Evaluation, Group
from loadspan.resistance.results import Calculation
from loadspan.tables.results import LoadTable, Row

FORMAT = 1

Json = dict[str, Any]


def dumps(document: Json) -> str:
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def _shown(value: float | None, unit: Unit) -> float | None:
    return None if value is None or not math.isfinite(value) else unit.show(value)


def findings_json(findings: Iterable[Finding]) -> list[Json]:
    return [{**asdict(finding), "subjects": list(finding.subjects)} for finding in findings]


def _trace(trace: Trace) -> list[Json]:
    return [
        {
            "symbol": step.symbol,
            "clause": step.clause,
            "formula": step.formula,
            "numbers": step.numbers,
            "value": step.unit.show(step.value),
            "unit": step.unit.symbol,
        }
        for step in trace
    ]


def _specimen(member: Corrected, unit: Unit) -> Json:
    correction = member.correction
    return {
        "specimen": member.specimen.name,
        "line": member.specimen.line,
        "R_obs": _shown(member.observation.R_obs, unit),
        **{name: correction and getattr(correction, name) for name in ("alpha", "beta", "mu_R0", "mu_R")},
        "R_adj": _shown(correction.R_adj, unit) if correction else None,
        "exclude": member.specimen.exclude,
    }


def _group(group: Group, unit: Unit) -> Json:
    replicates, estimate = group.replicates, group.estimate
    return {
        "name": replicates.name,
        "t_nom": replicates.t_nom,
        "n": replicates.n,
        "method": estimate.method,
        "R_m": _shown(estimate.R_m, unit),
        "s": _shown(estimate.s, unit),
        "k": estimate.k,
        "R_k": _shown(estimate.R_k, unit),
        "R_d": _shown(group.R_d, unit),
        "R_bound": _shown(estimate.bound, unit),
        "specimens": [_specimen(member, unit) for member in replicates.members],
        "trace": _trace(group.trace),
    }


def _evaluation(evaluation: Evaluation, unit: Unit) -> Json:
    fit = evaluation.family
    return {
        "result": evaluation.symbol,
        "unit": unit.symbol,
        "family": fit
        and {
            "family": fit.family,
            "n": fit.n,
            "p": fit.p,
            "s_rel": fit.s,
            "k": fit.k,
            "expression": fit.expression,
            "coefficients": dict(fit.coefficients),
        },
        "groups": [_group(group, unit) for group in evaluation.groups],
    }


def evaluation_json(evaluation: Evaluation, rules: str) -> Json:
    body = _evaluation(evaluation, evaluation.unit)
    return {"format": FORMAT, "rules": rules, **body, "findings": findings_json(evaluation.findings)}


def _json_name(quantity: str) -> str:
    return "I_eff" if quantity == "I" else quantity


def _calculation(calculation: Calculation, kind: Kind) -> Json:
    values = calculation.values
    design = {
        _json_name(name): json_unit_of(name, kind).show(values[name].R_d) if name in values else None
        for name in QUANTITIES
    }
    return {**design, "trace": {_json_name(name): _trace(value.trace) for name, value in values.items()}}


def _sections(report: SectionReport) -> list[Json]:
    return [
        {
            "t_nom": section.t_nom,
            "t": section.t,
            "A_g": MM2_PER_M.show(section.gross.A),
            "I_y": MM4_PER_M.show(section.gross.I_y),
            "g": load_unit(report.kind).show(section.g),
            **{name: _calculation(each, report.kind) for name, each in section.directions.items()},
        }
        for section in report.sections
    ]


def section_json(report: SectionReport) -> Json:
    return {
        "format": FORMAT,
        "rules": report.rules,
        "bearing": report.bearing,
        "sections": _sections(report),
        "findings": findings_json(report.findings),
    }


def _series(series: EvaluatedSeries, kind: Kind) -> Json:
    def labelled(evaluation: Evaluation, unit: Unit) -> Json:
        body = _evaluation(evaluation, unit)
        return {**body, "groups": [{"label": series.labels[each["name"]], **each} for each in body["groups"]]}

    return {
        "name": series.settings.title,
        "file": series.settings.file,
        "sha256": series.file.sha256,
        "test": series.settings.test,
        "direction": series.settings.direction,
        **labelled(series.resistance, series.resistance.unit),
        "stiffness": series.stiffness and labelled(series.stiffness, json_unit_of("I", kind)),
    }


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
        "points": [
            {"t_nom": node[0].t_nom, "bearing": node[0].bearing or None}
            | {"M_k": _shown(float(lever * R), moment), "R_k": _shown(float(R), force)}
            for node in envelope.blend.nodes
            for lever, R in zip(*points(node), strict=True)
        ],
    }


def _capacities(capacities: Capacities, kind: Kind) -> Json:
    declared, envelope = capacities.interaction, capacities.envelope
    values = {
        _json_name(name): None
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
        "envelope": envelope and _envelope(envelope, kind),
    }


def _row(row: Row, unit: Unit) -> Json:
    def loads(values: Iterable[float]) -> list[float | None]:
        return [_shown(float(value), unit) for value in values]

    return {
        "t_nom": row.t_nom,
        "system": row.system,
        "direction": row.direction,
        "g": _shown(row.g, unit),
        "not_checked": list(row.not_checked),
        "checks": [
            {"name": check.name, "source": check.source, "q": q}
            for check in row.strength.checks
            if any(q := loads(check.q))
        ],
        "lines": [
            {
                "deflection_limit": line.deflection_limit,
                "q_uls": loads(line.q_uls),
                "q_sls": loads(line.q_sls),
                "q_allow": loads(line.q_allow),
                "governs": [cell.governs for cell in line.cells()],
                "source": [cell.source for cell in line.cells()],
            }
            for line in row.lines
        ],
    }


def _table(table: LoadTable, kind: Kind) -> Json:
    return {
        **table.settings.model_dump(),
        "unit": load_unit(kind).symbol,
        "capacities": [_capacities(each, kind) for each in table.capacities],
        "rows": [_row(row, load_unit(kind)) for row in table.rows],
    }


def results_json(content: Content, hashes: Mapping[str, str]) -> Json:
    """`hashes` has the SHA-256 of each other file of the build."""
    project = content.project
    kind = project.product.kind
    return {
        "format": FORMAT,
        "generator": "loadspan",
        "version": __version__,
        "status": "draft",
        "rules": project.rules,
        "project_sha256": content.project_sha256,
        "document": project.document.model_dump(),
        "product": project.product.model_dump() | {"f_yb": project.product.material.f_yb},
        "factors": asdict(project.factors_in_use),
        "series": [_series(series, kind) for series in content.series],
        "sections": _sections(content.section) if content.section else [],
        "tables": [_table(table, kind) for table in content.tables],
        "findings": findings_json(content.findings),
        "files": dict(hashes),
    }
