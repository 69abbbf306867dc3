"""Reading a solved table: how much of each check a load uses, and where it may be read between two spans."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from loadspan.capacities.results import Capacities, Capacity
from loadspan.core.arrays import Vector
from loadspan.core.numbers import SAME_SET_UP
from loadspan.core.phrases import verbatim
from loadspan.tables.checks import Check
from loadspan.tables.limits import deflection_ratios, strength_under
from loadspan.tables.results import Line, Row

_HAIR = 1e-6


@dataclass(frozen=True)
class Use:
    """A check's utilisation in each cell, as for one roof; 0 where it does not apply."""

    check: Check
    utilisation: Vector


def uses(row: Row, line: Line, q: Vector) -> Iterator[Use]:
    """Under the own weight and the characteristic variable load q, which is NaN in a blank cell."""
    assert row.problem
    system, resources, loads = row.problem.system, row.problem.resources, row.problem.loads
    is_filled, q = ~np.isnan(q), np.nan_to_num(q)
    if not is_filled.any():
        return
    if system.is_proportional:
        checks, load = row.strength.checks, loads.design(q)
    else:
        checks, load = strength_under(system, resources, loads, q).checks, np.ones_like(q)
    for check in checks:
        yield Use(
            check, np.divide(load, check.factor, np.zeros_like(q), where=is_filled & (check.factor > 0))
        )

    I = resources.capacities.values["I"]
    if line.deflection_limit and isinstance(I, Capacity):
        if system.is_proportional:
            share = (q + loads.g_sls) / line.q_sls
        else:
            beam = system.loaded(loads.g_sls, q, system.P)
            share = line.deflection_limit * deflection_ratios(system, beam, resources.capacities.EI(I)).max(
                -1
            )
        check = Check("deflection", verbatim(""), I.source, np.full_like(q, np.nan), grounds={"I": I})
        yield Use(check, np.where(is_filled, share, 0.0))


def uses_at(row: Row, number: int, spans_m: Sequence[float], q: Vector) -> Iterator[Use]:
    """The same for other spans, on the line of that number."""
    problem = row.problem
    assert problem
    if (system := problem.system).is_proportional:
        row = problem.solve(spans_m)
    else:  # its greatest loads are not needed, and are slow to find
        system = replace(system, L=1e3 * np.outer(spans_m, np.ones(system.count)))
        row = replace(row, problem=replace(problem, system=system))
    return uses(row, row.lines[number], q)


def _ends_of_tests(capacities: Capacities) -> Iterator[float]:
    """The spans at which a test of the whole span starts or ceases to count."""
    if isinstance(moment := capacities.values["M_span"], Capacity):
        yield from moment.spans or ()
    for span, _ in capacities.double_spans:
        yield from (span * (2 - SAME_SET_UP), span * SAME_SET_UP)


def steps_m(row: Row) -> set[float]:
    """The spans at which the row's loads may jump, because a test holds only for its own span."""
    assert row.problem
    both = row.problem.resources.capacities, row.problem.resources.opposite
    return {end / 1e3 for each in both for end in _ends_of_tests(each)}


def dips(row: Row) -> list[NDArray[np.intp]]:
    """For each line, the cells before which some span carries less than both its tabulated neighbours."""
    assert row.problem
    spans = np.array(row.lines[0].spans_m)
    sides = sorted(step * side for step in steps_m(row) for side in (1 - _HAIR, 1 + _HAIR))
    trials = [span for span in sides if spans[0] < span < spans[-1]]
    if not trials or row.is_blank:
        return [np.array([], np.intp)] * len(row.lines)
    longer = np.searchsorted(spans, trials)
    found = []
    for line, tried in zip(row.lines, row.problem.solve(trials).lines, strict=True):
        read = np.minimum(line.q_allow[longer - 1], line.q_allow[longer])
        found.append(np.unique(longer[np.nan_to_num(tried.q_allow) < read * (1 - 10 * _HAIR)]))
    return found
