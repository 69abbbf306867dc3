"""Capacities to the cells of a load table."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from loadspan.capacities.results import Capacities, Capacity, Case
from loadspan.capacities.selection import Evidence
from loadspan.capacities.stability import Stability
from loadspan.core.arrays import Vector
from loadspan.core.terms import Direction, Kind, Quantity, Source, is_sheeting
from loadspan.project.purlins import Joint as StatedJoint
from loadspan.project.table import Table
from loadspan.resistance.spans import NO_LOAD, Conditions
from loadspan.rules.rule_sets import Factors, RuleSet
from loadspan.tables.checks import Resources
from loadspan.tables.coverage import coverage_findings
from loadspan.tables.inverse import greatest_spans
from loadspan.tables.jointed_beam import Joint
from loadspan.tables.limits import Loads, deflection_limits, strength_limits
from loadspan.tables.results import Line, LoadTable, Problem, Row
from loadspan.tables.stability import lowest_of_double_spans
from loadspan.tables.system import System


@dataclass(frozen=True)
class Product:
    """All that a table or a single roof draws on."""

    evidence: Evidence
    rules: RuleSet
    factors: Factors
    waived: Collection[Quantity] = ()
    h_w: float | None = None
    size: str | None = None
    joints: Mapping[float, tuple[StatedJoint, float]] = field(
        default_factory=dict
    )  # by t_nom, with its stiffness

    def resources(self, table: Table, t_nom: float, direction: Direction) -> Resources:
        restraints = table.anti_sag_bars or table.lateral_restraints
        case = Case(
            t_nom,
            direction,
            table.end_bearing,
            table.internal_bearing,
            table.fastened_every,
            self.size,
            restraints,
        )
        resources = self._for_case(case)
        conditions = Conditions(
            restraints,
            1e3 * table.axial_force,
            table.slope,
            self.factors.gamma_G * (own_weight(table, resources.capacities) or 0),
        )
        on_end_bearing = replace(case, internal_bearing=case.end_bearing)
        return replace(
            resources,
            conditions=conditions,
            on_end_bearing=self._for_case(on_end_bearing) if any(table.overhangs_m) else None,
        )

    def _for_case(self, case: Case) -> Resources:
        opposite = replace(case, direction="up" if case.direction == "down" else "down")
        both = self._capacities(case), self.evidence.capacities(opposite)
        return Resources(*both, self.rules, self.waived, self.h_w)

    def _capacities(self, case: Case) -> Capacities:
        capacities = self.evidence.capacities(case)
        if not isinstance(capacities.stability, Stability):
            return capacities
        tests = (
            (group, own := self.evidence.capacities(replace(case, t_nom=group.t_nom)), self.joint(own))
            for group in self.evidence.double_spans
            if group.direction == case.direction and group.spans
        )
        return replace(capacities, stability=lowest_of_double_spans(capacities.stability, tests))

    def joint(self, capacities: Capacities) -> Joint | None:
        """◊ An overlap has twice the section's I. A sleeve's own stiffness is in its tested spring."""
        if capacities.case.t_nom not in self.joints:
            return None
        (stated, stiffness), I = self.joints[capacities.case.t_nom], capacities.values["I"]
        flexibility = capacities.EI(I) / stiffness if isinstance(I, Capacity) else 0.0
        return Joint(stated.length / 2, 2.0 if stated.type == "overlapped" else 1.0, flexibility)


def own_weight(table: Table, capacities: Capacities) -> float | None:
    if not table.self_weight:
        return 0.0
    return capacities.g.R_k if isinstance(capacities.g, Capacity) else None


def system_of(table: Table, L: Vector, direction: Direction, kind: Kind, joint: Joint | None) -> System:
    """A concentrated load acts downward, so it has no part in uplift."""
    left, right = (1e3 * each for each in table.overhangs_m)
    P = table.point_load * (1 if is_sheeting(kind) else 1e3) if direction == "down" else 0.0
    return System(L, (left, right), table.pattern == "worst", P, joint)


def solve_table(table: Table, thicknesses: Sequence[float], product: Product) -> LoadTable:
    resources = [
        product.resources(table, t_nom, direction) for direction in table.directions for t_nom in thicknesses
    ]
    rows = []
    analysed: dict[tuple[int, float, Joint | None], System] = {}
    loads = [table.unit(product.evidence.kind).read(load) for load in table.loads]
    for direction in table.directions:
        for system in table.systems:
            for each in (each for each in resources if each.capacities.case.direction == direction):
                row = _row(table, each, system, product, table.spans_m, analysed)
                rows.append(replace(row, greatest_spans=greatest_spans(row, loads)))
    capacities = tuple(each.capacities for each in resources)
    findings = coverage_findings(table, capacities, rows, product.rules.clauses)
    return LoadTable(table, capacities, tuple(rows), tuple(findings))


def _row(
    table: Table,
    resources: Resources,
    count: int,
    product: Product,
    spans_m: Sequence[float],
    analysed: dict[tuple[int, float, Joint | None], System] | None = None,
) -> Row:
    """Rows of the same spans share the systems in `analysed`, so that each beam is solved once."""
    capacities, factors = resources.capacities, product.factors
    case, g, I = capacities.case, own_weight(table, capacities), capacities.values["I"]
    system = system_of(
        table,
        1e3 * np.outer(spans_m, np.ones(count)),
        case.direction,
        capacities.kind,
        product.joint(capacities),
    )
    if analysed is not None:
        system = analysed.setdefault((count, system.P, system.joint), system)
    loads = Loads.of(g or 0, case.direction == "down", table.slope, factors)
    strength = strength_limits(system, resources, loads, table.redistribution)

    blank = np.full(len(spans_m), np.nan)
    q_uls = blank if g is None else strength.factors.min(axis=0)
    q_uls = np.where(q_uls <= NO_LOAD, 0.0, q_uls)
    by_strength = (q_uls - loads.g_uls) / factors.gamma_Q
    checks: list[tuple[str, Source]] = [(check.name, check.source) for check in strength.checks]
    if isinstance(I, Capacity):
        checks.append(("deflection", I.source))

    def line(limit: float | None, q_uls: Vector, q_sls: Vector) -> Line:
        by_deflection = q_sls - loads.g_sls < by_strength
        q_allow = np.where(by_deflection, q_sls - loads.g_sls, by_strength)
        q_allow[~(q_uls > 0) | (q_allow <= 1e-12)] = np.nan
        governing = tuple(np.where(by_deflection, len(checks) - 1, strength.factors.argmin(axis=0)).tolist())
        return Line(limit, tuple(spans_m), q_uls, q_sls, q_allow, governing, tuple(checks))

    lines = [line(None, q_uls, blank)]
    if isinstance(I, Capacity):
        for limit, q_sls in zip(
            table.deflection_limits,
            deflection_limits(system, capacities.EI(I), loads, table.deflection_limits),
            strict=True,
        ):
            lines.append(line(limit, q_uls, np.where(np.isnan(q_uls), np.nan, q_sls)))
    else:
        lines += (line(limit, blank, blank) for limit in table.deflection_limits)
    walkable = capacities.walkable[count > 1]
    problem = Problem(system, resources, loads, partial(_row, table, resources, count, product))
    return Row(case.t_nom, count, case.direction, g, strength, tuple(lines), walkable, (), case.size, problem)
