"""The proportions within which a section may be calculated."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import Phrase, phrase, verbatim
from loadspan.core.terms import QUANTITIES, Quantity
from loadspan.resistance.moments import wide_flange_second_moment
from loadspan.resistance.webs import support_radius
from loadspan.rules.steel import E
from loadspan.sections.compression import Compression
from loadspan.sections.outline import turn
from loadspan.sections.parts import LinerTray, Rib, Web

REACTIONS: tuple[Quantity, ...] = ("R_end", "R_support")
SHEAR: tuple[Quantity, ...] = ("V",)
_BENDING: tuple[Quantity, ...] = ("M_span", "M_support", "I")
_LOST = {
    QUANTITIES: phrase("Nothing is calculated"),
    REACTIONS: phrase("Web crippling is not calculated"),
    _BENDING: phrase("Bending is not calculated"),
    SHEAR: phrase("Shear is not calculated"),
}


@dataclass(frozen=True)
class Limit:
    name: Phrase
    value: float
    low: float
    high: float
    clause: str
    quantities: tuple[Quantity, ...] = QUANTITIES

    @property
    def breach(self) -> Phrase | None:
        if at_most(self.low, self.value) and at_most(self.value, self.high):
            return None
        allowed = phrase("{low} to {high}", low=brief(self.low), high=brief(self.high))
        if not self.low or self.high == math.inf:
            allowed = (
                phrase("at least {low}", low=brief(self.low))
                if self.low
                else phrase("at most {high}", high=brief(self.high, 4))
            )
        return phrase(
            "{name} is {value} and should be {allowed}",
            name=self.name,
            value=brief(self.value, 4),
            allowed=allowed,
        )


def out_of_range(
    t_nom: float, cause: Phrase, clause: str, quantities: tuple[Quantity, ...] = QUANTITIES
) -> Finding:
    """Its subjects include the quantities that cannot be calculated."""
    message = phrase(
        "t_nom {t_nom} mm: {cause}. {lost}; use tests or declared values.",
        t_nom=brief(t_nom),
        cause=cause,
        lost=_LOST[quantities],
    )
    return Finding("out-of-range", "failed", clause, message, (brief(t_nom), *quantities))


def range_findings(case: Compression, parts: Rib | LinerTray, t_nom: float, s_1: float) -> list[Finding]:
    """`case` is at f_yb."""
    of_shape = _rib_limits(case, parts) if isinstance(parts, Rib) else _tray_limits(case, parts, t_nom, s_1)
    limits: Iterable[Limit] = (
        *_limits(case),
        *of_shape,
        *(each for web in parts.webs for each in _web_limits(case, web)),
    )
    findings = [
        out_of_range(t_nom, each.breach, each.clause, each.quantities) for each in limits if each.breach
    ]
    findings += (
        out_of_range(t_nom, cause, clause, REACTIONS) for cause, clause in _folds(case, parts.webs[0])
    )
    return list(dict.fromkeys(findings))


def _limits(case: Compression) -> Iterator[Limit]:
    rules, t, outline = case.rules, case.t, case.profile.outline
    yield Limit(phrase("the thickness t"), t, *rules.calculation.sheeting_thickness, rules.clauses.thickness)
    if factor := rules.calculation.largest_radius:
        radius = max(corner.inner_radius(t) for corner in outline[1:-1])
        yield Limit(verbatim("r/t"), radius / t, 0, factor * E / case.sigma, rules.clauses.bends)
    if holes := case.profile.perforation:
        yield Limit(phrase("the perforation's d/a"), holes.d / holes.a, 0.2, 0.8, rules.clauses.perforation)


def _web_limits(case: Compression, web: Web) -> Iterator[Limit]:
    clauses, t, outline = case.rules.clauses, case.t, case.profile.outline
    sine, h = math.sin(web.phi(outline)), web.height(outline)
    yield Limit(verbatim("h/t"), h / t, 0, 500 * sine, clauses.proportions)
    yield Limit(verbatim("r/t"), support_radius(case, web) / t, 0, 10, clauses.crippling, REACTIONS)
    yield Limit(verbatim("h_w/t"), h / t, 0, 200 * sine, clauses.crippling, REACTIONS)
    if web.stiffeners:
        e_max = max(map(abs, web.eccentricities(outline)))
        yield Limit(phrase("the folds' e_max/t"), e_max / t, 0, 12, clauses.stiffened_crippling, REACTIONS)


def _folds(case: Compression, web: Web) -> Iterator[tuple[Phrase, str]]:
    clauses, holes = case.rules.clauses, case.profile.perforation
    e = web.eccentricities(case.profile.outline)
    if e and max(map(abs, e)) > 2 * case.t and any(a * b > 0 for a, b in zip(e[::2], e[1::2], strict=True)):
        yield (
            phrase("a stiffener's two folds are on one side of the web's system line"),
            clauses.stiffened_crippling,
        )
    if e and holes and "web" in holes.zones:
        yield phrase("the web is both perforated and stiffened"), clauses.perforation


def _rib_limits(case: Compression, rib: Rib) -> Iterator[Limit]:
    clause = case.rules.clauses.proportions
    yield Limit(verbatim("b/t"), max(rib.top.width(rib.outline), rib.bottom_width) / case.t, 0, 500, clause)
    yield Limit(phrase("the web's slope φ"), round(math.degrees(rib.web.phi(rib.outline)), 2), 45, 90, clause)


def _tray_limits(case: Compression, tray: LinerTray, t_nom: float, s_1: float) -> Iterator[Limit]:
    """Table 10.4, on the centre-line dimensions. It stands in for the b/t of table 3.2."""
    clause, outline, (first, last) = case.rules.clauses.tray_range, tray.outline, tray.wide.corners
    h = max(web.height(outline) for web in tray.webs)
    h_u = max(abs(corner.z - outline[first].z) for corner in outline[first:last])
    yield Limit(verbatim("t_nom"), t_nom, 0.75, 1.5, clause, _BENDING)
    yield Limit(phrase("the height h"), h, 60, 200, clause, _BENDING)
    yield Limit(phrase("the width b_u"), tray.pitch, 300, 600, clause, _BENDING)
    yield Limit(phrase("the stiffeners' depth h_u"), h_u, 0, h / 8, clause, _BENDING)
    yield Limit(
        verbatim("I_a/b_u"), wide_flange_second_moment(case, tray) / tray.pitch, 0, 10, clause, _BENDING
    )
    yield Limit(phrase("the fastener spacing s_1"), s_1, 0, 1000, clause, _BENDING)
    for side, corner in zip(tray.sides, (first, last), strict=True):
        yield Limit(
            phrase("the narrow flange b_f"),
            abs(outline[side.flange + 1].y - outline[side.flange].y),
            30,
            60,
            clause,
            _BENDING,
        )
        slope = math.degrees(abs(turn(*outline[corner - 1 : corner + 2])))
        yield Limit(
            phrase("the web's slope φ"),
            round(min(slope, 180 - slope), 2),
            45,
            90,
            case.rules.clauses.proportions,
        )
