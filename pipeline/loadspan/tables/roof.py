"""One real roof under one load: how much of each check it uses."""

from dataclasses import dataclass, replace

import numpy as np

from loadspan.capacities.results import Capacity, Case
from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding, any_failed
from loadspan.core.numbers import at_most
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Source
from loadspan.core.trace import Trace
from loadspan.project.table import Table
from loadspan.rules.clauses import OWN_RULE
from loadspan.tables.beam import Beam
from loadspan.tables.checks import FIRST_SPAN, Check
from loadspan.tables.coverage import coverage_findings
from loadspan.tables.limits import Loads, deflection_ratios, strength_limits, strength_under
from loadspan.tables.results import Row
from loadspan.tables.solving import Product, own_weight, system_of


@dataclass(frozen=True)
class Utilisation:
    name: str
    place: Phrase
    source: Source
    value: float
    trace: Trace = ()  # under the load that just meets the check


_UNLOADED = Utilisation("M_span", FIRST_SPAN, "calculated", 0.0)


@dataclass(frozen=True)
class Diagram:
    """The least and the greatest of all load cases, at x from the left end."""

    x: Vector
    least: Vector
    greatest: Vector


@dataclass(frozen=True)
class Roof:
    """`governing` is None if a capacity is missing, or if the roof can carry no load at all.

    Moments, shears and reactions are design values.
    """

    settings: Table
    case: Case
    q: float
    g: float | None
    checks: tuple[Utilisation, ...]
    governing: Utilisation | None
    row: Row
    supports: Vector
    reactions: Diagram
    moment: Diagram
    shear: Diagram
    deflection: Diagram | None
    findings: tuple[Finding, ...]

    @property
    def spans(self) -> list[float]:
        return [round(float(span), 6) for span in np.diff(self.supports)]

    @property
    def not_checked(self) -> tuple[str, ...]:
        return self.row.not_checked

    @property
    def is_within_capacity(self) -> bool:
        return self.governing is not None and at_most(self.governing.value, 1)

    @property
    def holds(self) -> bool:
        return self.is_within_capacity and not any_failed(self.findings)

    @property
    def verdict(self) -> Phrase:
        if self.row.strength.is_exhausted:
            return phrase("The roof does not hold")
        if self.governing is None:
            return phrase("No verdict: a capacity that the roof needs is missing")
        if self.holds or not self.is_within_capacity:
            return phrase("The roof holds") if self.holds else phrase("The roof does not hold")
        return phrase("No verdict while a finding fails")


def check_roof(settings: Table, spans: list[float], t_nom: float, q: float, product: Product) -> Roof:
    """`settings` has one direction and at most one deflection limit; q is the characteristic variable load."""
    (direction,) = settings.directions
    resources = product.resources(settings, t_nom, direction)
    capacities, case = resources.capacities, resources.capacities.case
    system, load = (
        system_of(settings, np.array([spans]), direction, capacities.kind, product.joint(capacities)),
        np.array([q]),
    )
    g, I = own_weight(settings, capacities), capacities.values["I"]
    loads = Loads.of(g or 0, direction == "down", settings.slope, product.factors)

    total = float(loads.design(load)[0])
    if system.is_proportional and total > 0:
        strength = strength_limits(system, resources, loads, settings.redistribution)
        strength.checks = [replace(each, factor=each.factor / total) for each in strength.checks]
    else:
        strength = strength_under(system, resources, loads, load)
    # A utilisation is the load over the greatest load, so there is none where that is zero.
    checks = [] if strength.is_exhausted else _utilisations(strength.checks)
    is_known = g is not None and not strength.is_exhausted and not np.isnan(strength.factors).any()

    service = system.loaded(loads.g_sls, load, system.P)
    for limit in settings.deflection_limits:
        if isinstance(I, Capacity):
            places = [
                phrase("left overhang"),
                *(phrase("span {number}", number=n + 1) for n in range(len(spans))),
                phrase("right overhang"),
            ]
            ratios = deflection_ratios(system, service, capacities.EI(I))[0]
            checks += (
                Utilisation("deflection", at, I.source, float(limit * ratio))
                for at, ratio in zip(places, ratios, strict=True)
                if ratio
            )
        else:
            is_known = False

    row = Row(t_nom, len(spans), direction, g, strength, ())
    design = system.loaded(loads.g_uls, loads.gamma_Q * load, loads.gamma_Q * system.P)
    supports = system.overhangs[0] + np.cumsum([0, *spans])
    moment, shear, _ = _diagrams(design, supports, 1)
    findings = list(
        coverage_findings(settings, [capacities], [row], product.rules.clauses, phrase("The roof"))
    )
    if (walkable := capacities.walkable[len(spans) > 1]) and max(spans) > walkable:
        message = phrase(
            "A span is over the declared limit for foot traffic, {walkable:g} m: lay boards to walk on.",
            walkable=walkable / 1000.0,
        )
        findings.append(Finding("foot-traffic", "warning", OWN_RULE, message))
    return Roof(
        settings=settings,
        case=case,
        q=q,
        g=g,
        checks=tuple(checks),
        governing=max(checks, key=lambda each: each.value, default=_UNLOADED) if is_known else None,
        row=row,
        supports=supports,
        reactions=Diagram(supports, design.R[:, 0].min(axis=0), design.R[:, 0].max(axis=0)),
        moment=moment,
        shear=shear,
        deflection=_diagrams(service, supports, capacities.EI(I))[2] if isinstance(I, Capacity) else None,
        findings=tuple(findings),
    )


def _utilisations(checks: list[Check]) -> list[Utilisation]:
    worst: dict[tuple[str, Phrase], Utilisation] = {}
    for check in checks:
        key, value = (check.name, check.place), float(1 / check.factor[0])
        if value > 1e-9 and (key not in worst or value > worst[key].value):
            worst[key] = Utilisation(*key, check.source, value, check.explain(0) if check.explain else ())
    return list(worst.values())


def _diagrams(beam: Beam, supports: Vector, EI: float) -> tuple[Diagram, ...]:
    """Moment, shear and deflection. The middle of a span is there twice, for the step under a concentrated load."""
    along = np.concatenate([np.linspace(0, 0.5, 21), np.linspace(0.5 + 1e-9, 1, 21)])
    x = along[:, None, None, None] * beam.L
    pieces = [
        (
            start + x[:, 0, 0, n],
            *(values[:, :, 0, n] for values in (beam.moment(x), beam.shear(x), beam.deflection(x) / EI)),
        )
        for n, start in enumerate(supports[:-1])
    ]
    for end, outward in ((0, -1), (-1, 1)):
        if a := beam.overhangs[end]:
            u = (a * along)[::outward, None, None]
            w = beam.w[..., end]
            values = (-w * (a - u) ** 2 / 2, outward * w * (a - u), beam.overhang_deflection(end, u) / EI)
            piece = (supports[end] + outward * u[:, 0, 0], *(each[:, :, 0] for each in values))
            pieces.insert(0 if end == 0 else len(pieces), piece)
    places, *curves = (np.concatenate(each) for each in zip(*pieces, strict=True))
    return tuple(Diagram(places, curve.min(axis=1), curve.max(axis=1)) for curve in curves)
