"""Capacities to the cells of a load table."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from loadspan.capacities.results import Capacities, Capacity, Case
from loadspan.capacities.selection import Evidence
from loadspan.core.terms import Quantity, Source
from loadspan.project.schema import Table
from loadspan.rules.rule_sets import Factors, RuleSet
from loadspan.rules.steel import E
from loadspan.tables.beam import equal_spans
from loadspan.tables.checks import Vector, strength_checks
from loadspan.tables.coverage import coverage_findings
from loadspan.tables.results import Line, LoadTable, Row


def solve_table(
    table: Table,
    thicknesses: Sequence[float],
    evidence: Evidence,
    rules: RuleSet,
    factors: Factors,
    waived: Collection[Quantity] = (),
) -> LoadTable:
    capacities = tuple(
        evidence.capacities(Case(t_nom, direction, table.end_bearing, table.internal_bearing))
        for direction in table.directions
        for t_nom in thicknesses
    )
    rows = tuple(
        _row(table, each, system, rules, factors, waived)
        for direction in table.directions
        for system in table.systems
        for each in capacities
        if each.case.direction == direction
    )
    return LoadTable(
        table, capacities, rows, tuple(coverage_findings(table, capacities, rows, rules.clauses))
    )


def _row(
    table: Table,
    capacities: Capacities,
    system: int,
    rules: RuleSet,
    factors: Factors,
    waived: Collection[Quantity],
) -> Row:
    L = 1e3 * np.array(table.spans_m)
    blank = np.full_like(L, np.nan)
    strength = strength_checks(capacities, system, L, rules, waived)
    limits = np.array([check.q for check in strength.checks])
    weakest = limits.argmin(axis=0)

    g: float | None = 0.0
    if table.self_weight:
        g = capacities.g.R_k if isinstance(capacities.g, Capacity) else None
    q_uls = blank if g is None else limits.min(axis=0)
    if capacities.case.direction == "down":
        g_uls, g_sls = factors.gamma_G * (g or 0), g or 0
    else:  # the own weight relieves, with γ_G = 1
        g_uls = g_sls = -(g or 0) * math.cos(math.radians(table.slope))
    by_strength = (q_uls - g_uls) / factors.gamma_Q

    I = capacities.values["I"]
    checks: list[tuple[str, Source]] = [(check.name, check.source) for check in strength.checks]
    if isinstance(I, Capacity):
        checks.append(("deflection", I.source))

    def line(limit: float | None, q_uls: Vector, q_sls: Vector) -> Line:
        by_deflection = q_sls - g_sls < by_strength
        q_allow = np.where(by_deflection, q_sls - g_sls, by_strength)
        q_allow[np.isnan(q_uls) | (q_allow <= 0)] = np.nan
        governing = tuple(np.where(by_deflection, len(checks) - 1, weakest).tolist())
        return Line(limit, tuple(table.spans_m), q_uls, q_sls, q_allow, governing, tuple(checks))

    lines = [line(None, q_uls, blank)]
    for limit in table.deflection_limits:
        if isinstance(I, Capacity):
            q_sls = E * I.R_d / (equal_spans(system).deflection * L**3 * limit)
            lines.append(line(limit, q_uls, np.where(np.isnan(q_uls), np.nan, q_sls)))
        else:
            lines.append(line(limit, blank, blank))
    return Row(capacities.case.t_nom, system, capacities.case.direction, g, strength, tuple(lines))
