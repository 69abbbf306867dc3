"""What a check rests on, in words, with the way back to the specimens, the approval or the clauses."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from loadspan.capacities.envelope import Envelope
from loadspan.capacities.results import Capacities, Capacity, Interaction
from loadspan.capacities.tested import GroupLabel
from loadspan.core.phrases import Numeral, phrase, values_in
from loadspan.core.terms import Quantity, Source
from loadspan.core.units import M, Unit, load_unit, unit_of
from loadspan.documents.content import Content
from loadspan.documents.filters import as_given, down
from loadspan.documents.html import shared_words
from loadspan.documents.json_parts import Json
from loadspan.documents.language import language_of
from loadspan.resistance.purlins import Purlin
from loadspan.tables.checks import Ground

_MEASURED_AS: dict[str, Quantity] = {"M": "M_span", "M_span": "M_span", "M_support": "M_span", "I": "I"}


class Grounds:
    def __init__(self, content: Content) -> None:
        project = content.project
        self.content, self.kind = content, project.product.kind
        self.language, self.titles = language_of(project.language), shared_words(project.language).quantities
        self.has_annex = content.has_calculations

    def of(self, quantity: str, ground: Ground, capacities: Capacities) -> Iterator[Json]:
        def described(title: str, source: Source, basis: str, *values: str) -> Json:
            return self._described(quantity, capacities, title, source, basis, values)

        if isinstance(ground, Capacity):
            if quantity == "M":  # of an interaction
                quantity = next((name for name, each in capacities.values.items() if each is ground), "M")
            title = phrase("Moment") if quantity == "M" else self.titles[quantity]
            yield described(title, ground.source, ground.basis, *self._values(quantity, ground))
        elif isinstance(ground, Envelope):
            title = phrase("Envelope of moment and reaction")
            yield described(title, "tested", ground.blend.basis, self._gamma(ground.gamma))
        elif isinstance(ground, Interaction):
            moment, force = unit_of("M_support", self.kind), unit_of("R_support", self.kind)
            values = (
                f"M₀ = {self._amount(ground.M0, moment, 3)}",
                f"R₀ = {self._amount(ground.R0, force, 2)}",
                f"ε = {self.language(Numeral(as_given(ground.exponent)))}",
            )
            yield described(self.titles["M+R"], "declared", ground.basis, *values, self._gamma(ground.gamma))
        else:
            yield described(
                self.titles["stability"], "calculated", ground.basis, self._gamma(ground.model.gamma)
            )
            if isinstance(ground.model, Purlin) and (spring := ground.model.spring):
                yield described(self.titles["restraint"], spring.source, spring.basis)

    def beyond_elastic(self, capacities: Capacities, redistributes: bool) -> Iterator[Json]:
        """For a check of the whole system: the tests of two spans, and those that gave a hinge its curve."""
        for span, capacity in capacities.double_spans:
            for each in self.of("double-span", capacity, capacities):
                yield each | {"values": [f"L = {self._amount(span, M, 2)}", *each["values"]]}
        if redistributes and capacities.envelope:
            yield from self.of("envelope", capacities.envelope, capacities)

    def _amount(self, value: float, unit: Unit, decimals: int) -> str:
        return f"{self.language(Numeral(down(value, unit, decimals)))} {unit.symbol}"

    def _gamma(self, gamma: float) -> str:
        return f"γ = {self.language(Numeral(as_given(gamma, least_decimals=2)))}"

    def _values(self, quantity: str, capacity: Capacity) -> tuple[str, ...]:
        measured_as = _MEASURED_AS.get(quantity, "V")
        unit = load_unit(self.kind) if quantity == "double-span" else unit_of(measured_as, self.kind)
        if quantity == "I":
            return (self._amount(capacity.R_d, unit, 1),)
        R_k, R_d = (
            self._amount(each, unit, 3 if measured_as == "M_span" else 2)
            for each in (capacity.R_k, capacity.R_d)
        )
        return (
            phrase("characteristic {value}", value=R_k),
            self._gamma(capacity.gamma),
            phrase("design {value}", value=R_d),
        )

    def _described(
        self,
        quantity: str,
        capacities: Capacities,
        title: str,
        source: Source,
        basis: str,
        values: tuple[str, ...],
    ) -> Json:
        case, chapter = capacities.case, "stability" if quantity == "stability" else "section"
        anchor = f"{chapter}-{quote(case.size or self.content.project.product.name)}-{case.t_nom}"
        labels = [each for each in values_in(basis) if isinstance(each, GroupLabel)]
        return {
            "title": self.language(title),
            "source": source,
            "values": [self.language(each) for each in values],
            "basis": self.language(basis),
            "annex": f"calculation-annex.html#{anchor}"
            if source == "calculated" and self.has_annex
            else None,
            "groups": list(self._groups(labels, is_stiffness=quantity == "I")),
        }

    def _groups(self, labels: list[GroupLabel], is_stiffness: bool) -> Iterator[dict[str, Any]]:
        for series in self.content.series:
            for group in ((is_stiffness and series.stiffness) or series.resistance).groups:
                if (label := series.labels[group.replicates.name]) in labels:
                    specimens = [member.specimen for member in group.replicates.members]
                    yield {
                        "label": label,
                        "series": series.settings.title,
                        "report": f"test-report.html#series-{series.number}",
                        "specimens": [each.name for each in specimens if not each.exclude],
                        "excluded": [each.name for each in specimens if each.exclude],
                    }
