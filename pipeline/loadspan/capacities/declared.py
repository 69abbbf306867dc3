"""Values declared in an approval. They hold for their own thickness, from their own bearing up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from loadspan.capacities.results import Capacity, Case, Interaction
from loadspan.core.phrases import verbatim
from loadspan.core.terms import Direction, Kind, Quantity
from loadspan.core.units import load_unit, unit_of
from loadspan.project.schema import Declared


def _number(entry: Declared, quantity: Quantity) -> float | None:
    number: float | None = getattr(entry, "I_cm4" if quantity == "I" else quantity)
    return number


def least_bearing(entry: Declared, quantity: Quantity) -> float:
    if quantity == "R_end":
        return entry.end_bearing or 0
    return (entry.internal_bearing or 0) if quantity in ("M_support", "R_support") else 0


@dataclass(frozen=True)
class Declarations:
    entries: Sequence[Declared]
    kind: Kind

    def stating(self, quantity: Quantity, direction: Direction) -> list[Declared]:
        """The entries that have something to say of the quantity, for any thickness."""
        return [
            entry
            for entry in self.entries
            if entry.direction == direction
            and (_number(entry, quantity) or (quantity == "R_support" and entry.R0))
        ]

    def _fitting(self, quantity: Quantity, case: Case) -> list[Declared]:
        """The widest bearing first."""
        fitting = [
            entry
            for entry in self.stating(quantity, case.direction)
            if entry.t_nom == case.t_nom and least_bearing(entry, quantity) <= case.bearing_for(quantity)
        ]
        return sorted(fitting, key=lambda entry: -least_bearing(entry, quantity))

    def capacity(self, quantity: Quantity, case: Case) -> Capacity | None:
        unit = unit_of(quantity, self.kind)
        candidates = [
            (
                -least_bearing(entry, quantity),
                Capacity(
                    unit.read(number),
                    1.0 if quantity == "I" else entry.gamma_M,
                    "declared",
                    verbatim(entry.source),
                ),
            )
            for entry in self._fitting(quantity, case)
            if (number := _number(entry, quantity))
        ]
        return min(candidates, key=lambda each: (each[0], each[1].R_d))[1] if candidates else None

    def of_wider_bearings(self, quantity: Quantity, case: Case) -> Capacity | None:
        """The lowest value for this thickness at any bearing, which a narrower bearing cannot exceed."""
        bearings = {least_bearing(entry, quantity) for entry in self.stating(quantity, case.direction)}
        values = (
            self.capacity(quantity, replace(case, end_bearing=b, internal_bearing=b))
            for b in sorted(bearings)
        )
        return min(filter(None, values), key=lambda each: each.R_d, default=None)

    def interaction(self, case: Case) -> Interaction | None:
        for entry in self._fitting("R_support", case):
            if entry.M0 and entry.R0 and entry.exponent:
                M0 = unit_of("M_support", self.kind).read(entry.M0)
                R0 = unit_of("R_support", self.kind).read(entry.R0)
                return Interaction(M0, R0, entry.exponent, entry.gamma_M, verbatim(entry.source))
        return None

    def wider_interaction(self, case: Case) -> Interaction | None:
        """That of the narrowest bearing which has one."""
        bearings = sorted(entry.internal_bearing or 0 for entry in self.stating("R_support", case.direction))
        found = (self.interaction(replace(case, internal_bearing=b)) for b in bearings)
        return next(filter(None, found), None)

    def walkable(self, t_nom: float) -> tuple[float | None, float | None]:
        entries = [entry for entry in self.entries if entry.t_nom == t_nom]
        single = min(
            (1e3 * entry.walkable_single_m for entry in entries if entry.walkable_single_m), default=None
        )
        return single, min(
            (1e3 * entry.walkable_multi_m for entry in entries if entry.walkable_multi_m), default=None
        )

    def own_weight(self, t_nom: float) -> Capacity | None:
        for entry in self.entries:
            if entry.t_nom == t_nom and entry.g:
                return Capacity(load_unit(self.kind).read(entry.g), 1.0, "declared", verbatim(entry.source))
        return None
