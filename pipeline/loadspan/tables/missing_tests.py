"""The fewest tests after which a project's tables rest on no gap and no calculation."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.capacities.selection import SPAN_MARGIN
from loadspan.capacities.tested import Blend, TestedGroup, TestedValue, blend
from loadspan.core.numbers import at_most
from loadspan.core.terms import Direction, Kind, Quantity
from loadspan.evaluation.characteristic import LEAST_FOR_STATISTICS
from loadspan.project.series import TestType
from loadspan.reduction.series import QUANTITY_OF_TEST
from loadspan.reduction.statics import SUPPORT_TEST_SPAN
from loadspan.rules.steel import Material
from loadspan.tables.results import LoadTable

_TEST_OF: dict[Quantity, TestType] = {quantity: test for test, quantity in QUANTITY_OF_TEST.items()}
_TEST_OF["I"] = "single-span"
_LEAST_FOR_STIFFNESS = 2


@dataclass(frozen=True)
class MissingTest:
    """`number` specimens. Without a `span` or a `bearing`, any serves.

    `gives` are the quantities wanted of it. It is `needed` where they are not covered now, and else replaces a
    calculation.
    """

    test: TestType
    direction: Direction
    t_nom: float
    span: float | None
    bearing: float | None
    number: int
    gives: tuple[Quantity, ...]
    needed: bool


@dataclass(frozen=True)
class _Want:
    """A quantity at one thickness of one table. A bearing of 0 is any."""

    t_nom: float
    bearing: float
    spans: tuple[float, ...]
    needed: bool


def missing_tests(
    tables: Sequence[LoadTable],
    tested: Sequence[TestedValue],
    made: Mapping[tuple[str, str], int],
    kind: Kind,
    material: Material,
) -> list[MissingTest]:
    """`made` has each group's number of results, by its quantity and label."""
    wants: dict[tuple[Quantity, Direction], list[_Want]] = defaultdict(list)
    for table in tables:
        for capacities in table.capacities:
            for quantity, want in _wants(table, capacities):
                wants[quantity, capacities.case.direction].append(want)

    missing: list[MissingTest] = []
    for quantity in _TEST_OF:  # I comes last, so that it can join the tests of M_span
        for direction in ("down", "up"):
            if wanted := wants.get((quantity, direction)):
                groups = [each for each in tested if (each.quantity, each.direction) == (quantity, direction)]
                planner = _Planner(quantity, direction, wanted, groups, kind, material)
                for test in (*planner.tests(), *planner.repeats(made)):
                    _add(missing, test)
    return sorted(missing, key=lambda each: not each.needed)


def _add(missing: list[MissingTest], new: MissingTest) -> None:
    """A stiffness is read in the tests of the span moment, where there are any."""
    for position, old in enumerate(missing):
        if (
            new.gives == ("I",)
            and "I" not in old.gives
            and (old.test, old.direction, old.t_nom) == (new.test, new.direction, new.t_nom)
        ):
            missing[position] = replace(
                old,
                gives=(*old.gives, "I"),
                number=max(old.number, new.number),
                needed=old.needed or new.needed,
            )
            return
    missing.append(new)


def _wants(table: LoadTable, capacities: Capacities) -> Iterator[tuple[Quantity, _Want]]:
    """Whatever is not declared: what is tested already may still lack a span or a characteristic value."""
    settings, case, values = table.settings, capacities.case, capacities.values
    rows = [row for row in table.rows if (row.t_nom, row.direction) == (case.t_nom, case.direction)]
    unchecked = {name for row in rows for name in row.strength.unchecked_supports}

    def is_gap(quantity: Quantity) -> bool:
        value = values[quantity]
        if isinstance(value, Gap) and case.pulls(quantity):  # something else may hold the pull
            return value.data == "here" or quantity in unchecked
        return isinstance(value, Gap) and value.data != "not-needed"

    # A support's test covers the shear there too.
    covers: dict[Quantity, tuple[Quantity, ...]] = {"M_span": ("M_span",), "R_end": ("R_end", "V")}
    if max(settings.systems) > 1:
        covers["R_support"] = ("M_support", "R_support", "V")
    if settings.deflection_limits:
        covers["I"] = ("I",)
    for quantity, covered in covers.items():
        needed = any(map(is_gap, covered))
        sources = {
            value.source for name in covered if name != "V" and isinstance(value := values[name], Capacity)
        }
        if needed or sources != {"declared"}:
            bears = case.direction == "down" and quantity in ("R_end", "R_support")
            spans = tuple(1e3 * span for span in settings.spans_m)
            # Beyond its spans, cells are blank.
            is_tested = quantity == "M_span" and sources == {"tested"} and not capacities.section_moment
            yield (
                quantity,
                _Want(case.t_nom, case.bearing_for(quantity) if bears else 0.0, spans, needed or is_tested),
            )


class _Planner:
    """Tests of one quantity and direction are added to those made until every thickness is covered."""

    def __init__(
        self,
        quantity: Quantity,
        direction: Direction,
        wants: Sequence[_Want],
        groups: Sequence[TestedValue],
        kind: Kind,
        material: Material,
    ) -> None:
        self._quantity, self._direction, self._wants, self._material = quantity, direction, wants, material
        self._groups = [group for group in groups if group.R_floor is not None]
        self._by_span = quantity == "M_span" and kind != "sheeting"

    def tests(self) -> Iterator[MissingTest]:
        lacking = [want for want in self._wants if self._lacks(want)]
        thicknesses = {want.t_nom for want in lacking}
        # Thicknesses between two tested ones are interpolated, so the outer ones come first.
        made = {group.t_nom for group in self._groups}
        outer = {min(thicknesses | made), max(thicknesses | made)} if lacking else set()
        for t_nom in sorted(thicknesses, key=lambda each: (each not in outer, each not in made, each)):
            if any(self._lacks(want) for want in lacking if want.t_nom == t_nom):
                yield from self._plan(t_nom, lacking)

    def repeats(self, made: Mapping[tuple[str, str], int]) -> Iterator[MissingTest]:
        """A group without a characteristic value blanks every cell that depends on it."""
        used = (self._blend(want) for want in self._wants)
        for group in dict.fromkeys(
            group for found in used if found for group in found.groups if not group.R_k
        ):
            n = made[self._quantity, group.label]
            least = _LEAST_FOR_STIFFNESS if self._quantity == "I" else LEAST_FOR_STATISTICS
            yield self._missing(
                group.t_nom, min(group.spans, default=None), group.bearing, max(least - n, 1), True
            )

    def _missing(
        self, t_nom: float, span: float | None, bearing: float, number: int, needed: bool
    ) -> MissingTest:
        test, gives = _TEST_OF[self._quantity], (self._quantity,)
        return MissingTest(test, self._direction, t_nom, span, bearing or None, number, gives, needed)

    def _blend(self, want: _Want) -> Blend | None:
        return blend(self._groups, want.t_nom, self._material.t(want.t_nom), want.bearing or math.inf)

    def _lacks(self, want: _Want) -> bool:
        if (found := self._blend(want)) is None:
            return True
        return self._by_span and any(_untested(want.spans, node) for node in found.nodes)

    def _plan(self, t_nom: float, lacking: Sequence[_Want]) -> Iterator[MissingTest]:
        bearing = min(want.bearing for want in lacking)  # a wider bearing may use a narrower one's value
        spans = sorted({span for want in lacking for span in want.spans})
        if self._by_span:
            chosen: Sequence[float | None] = _untested(spans, [g for g in self._groups if g.t_nom == t_nom])
        elif self._quantity == "R_support":
            chosen = sorted({round(SUPPORT_TEST_SPAN * span, -1) for span in (spans[0], spans[-1])})
        else:
            chosen = [None if self._quantity == "R_end" else statistics.median_high(spans)]
        number = _LEAST_FOR_STIFFNESS if self._quantity == "I" else LEAST_FOR_STATISTICS
        needed = any(want.needed for want in lacking)
        for span in chosen:
            yield self._missing(t_nom, span, bearing, number, needed)
            self._groups.append(
                TestedValue(
                    quantity=self._quantity,
                    direction=self._direction,
                    t_nom=t_nom,
                    t=self._material.t(t_nom),
                    label="planned",
                    R_k=1.0,
                    R_floor=1.0,
                    gamma=1.0,
                    bearing=bearing,
                    spans=(span,) if span else (),
                )
            )


def _untested(spans: Sequence[float], groups: Sequence[TestedGroup]) -> list[float]:
    """The shortest and the longest of `spans`, where they lie outside those that the groups were tested on."""
    tested = [span for group in groups for span in group.spans]
    return [
        span
        for span in sorted({min(spans), max(spans)})
        if not (
            tested
            and at_most(min(tested) * (1 - SPAN_MARGIN), span)
            and at_most(span, max(tested) * (1 + SPAN_MARGIN))
        )
    ]
