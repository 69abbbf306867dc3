"""Where a table's capacities come from, with like origins on one line."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.core.terms import Source

_ORDER = ("g", "I", "M_span", "R_end", "V", "M_support", "R_support", "M+R")

_Provenance = tuple[Source | None, float | None, str]  # source, partial factor, basis


@dataclass(frozen=True)
class Origin:
    quantity: str
    thicknesses: tuple[float, ...]
    source: Source | None
    gamma: float | None
    basis: str


def _of_value(name: str, value: Capacity | Gap) -> tuple[str, _Provenance]:
    if isinstance(value, Gap):
        return name, (None, None, value.reason)
    return name, (value.source, None if name in ("g", "I") else value.gamma, value.basis)


def _provenances(capacities: Capacities, continuous: bool) -> Iterator[tuple[str, _Provenance]]:
    yield _of_value("g", capacities.g)
    envelope, interaction = capacities.envelope, capacities.interaction
    for name, value in capacities.values.items():
        if name not in ("M_support", "R_support") or (continuous and not envelope):
            yield _of_value(name, value)
    if continuous and envelope:
        yield "M+R", ("tested", envelope.gamma, envelope.blend.basis)
    elif continuous and interaction:
        yield "M+R", ("declared", interaction.gamma, interaction.basis)


def origins(by_thickness: Sequence[Capacities], continuous: bool) -> list[Origin]:
    thicknesses: dict[tuple[str, _Provenance], list[float]] = defaultdict(list)
    for capacities in by_thickness:
        for key in _provenances(capacities, continuous):
            thicknesses[key].append(capacities.case.t_nom)
    return [
        Origin(name, tuple(thicknesses[name, provenance]), *provenance)
        for name, provenance in sorted(thicknesses, key=lambda key: _ORDER.index(key[0]))
    ]
