"""Where a table's capacities come from, with like origins on one line."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loadspan.capacities.results import Capacities, Capacity, Case, Gap
from loadspan.capacities.stability import Stability
from loadspan.core.phrases import Numeral, phrase
from loadspan.core.terms import Source
from loadspan.core.units import M, load_unit
from loadspan.documents.filters import down
from loadspan.resistance.purlins import Purlin

_ORDER = (
    "g",
    "I",
    "M_span",
    "stability",
    "restraint",
    "R_end",
    "V",
    "M_support",
    "R_support",
    "M+R",
    "fasteners",
    "double-span",
)

_Provenance = tuple[Source | None, float | None, str]  # source, partial factor, basis


@dataclass(frozen=True)
class Origin:
    quantity: str
    cases: tuple[Case, ...]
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
    if isinstance(stability := capacities.stability, Stability):
        yield "stability", ("calculated", stability.model.gamma, stability.basis)
        if isinstance(model := stability.model, Purlin):
            spring = model.spring
            yield (
                "restraint",
                (spring.source, None, spring.basis) if spring else (None, None, model.no_spring),
            )
    if capacities.fasteners:
        yield _of_value("fasteners", capacities.fasteners)
    for span, capacity in capacities.double_spans if continuous else ():
        load = load_unit(capacities.kind)
        tested = phrase(
            "{load} {unit} on two spans of {span}; {basis}",
            load=Numeral(down(capacity.R_k, load)),
            unit=load.symbol,
            span=M.text(span),
            basis=capacity.basis,
        )
        yield "double-span", (capacity.source, capacity.gamma, tested)
    if continuous and envelope:
        yield (
            "M+R",
            (
                "tested",
                envelope.gamma,
                phrase("{basis}; halved, as every other rib is held", basis=envelope.blend.basis)
                if envelope.share < 1
                else envelope.blend.basis,
            ),
        )
    elif continuous and interaction:
        yield "M+R", ("declared", interaction.gamma, interaction.basis)


def origins(by_thickness: Sequence[Capacities], continuous: bool) -> list[Origin]:
    thicknesses: dict[tuple[str, _Provenance], list[Case]] = defaultdict(list)
    for capacities in by_thickness:
        for key in _provenances(capacities, continuous):
            thicknesses[key].append(capacities.case)
    return [
        Origin(name, tuple(thicknesses[name, provenance]), *provenance)
        for name, provenance in sorted(thicknesses, key=lambda key: _ORDER.index(key[0]))
    ]
