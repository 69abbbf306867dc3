"""Distortion of a hat whose flanges are compressed: its legs sway (6.4)."""

from collections.abc import Sequence
from dataclasses import replace

from loadspan.core.numbers import at_most
from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MPA
from loadspan.rules.clauses import OWN_RULE
from loadspan.sections.compression import Compression
from loadspan.sections.edge_stiffeners import outstand, spring_lever
from loadspan.sections.gradients import UNSTRESSED, Stress, stretch, strips
from loadspan.sections.intermediate_stiffeners import wall_losses
from loadspan.sections.member_parts import Edge, MemberParts, outside_width
from loadspan.sections.outline import heading
from loadspan.sections.properties import Thinning
from loadspan.sections.stiffeners import PLATE_STIFFNESS, Stiffener, Strut, buckled, plate_stiffness


def leg_losses(case: Compression, parts: MemberParts, stress: Stress, sheet: Worksheet) -> list[Thinning]:
    """A compressed flange supports its web only if it is as wide as 4.3.2.1(2) asks of a lip."""
    assert parts.crown
    outline = case.profile.outline
    lost: list[Thinning] = []
    legs = []
    for edge in parts.edges:
        compressed, (start, end) = _flange_stress(case, edge, stress) > UNSTRESSED, stretch(case, edge.web)
        if compressed and not at_most(0.2 * (end - start), outside_width(outline, edge.flange, case.t)):
            leg = Edge(phrase("the web"), parts.crown, edge.web, (*edge.flange.plates, *edge.lips))
            lost += outstand(case, leg, stress, sheet)
            continue
        lost += wall_losses(case, phrase("the web"), edge.web, stress, sheet)
        if compressed:
            legs.append(edge)
    return [*lost, *_swaying(case, parts.crown.developed(outline), legs, stress, sheet)]


def _flange_stress(case: Compression, edge: Edge, stress: Stress) -> float:
    return max(map(stress, edge.flange.ends(case.profile.outline)))


def _swaying(
    case: Compression, crown: float, legs: Sequence[Edge], stress: Stress, sheet: Worksheet
) -> list[Thinning]:
    """◊ 6.4 gives no method. Each flange is taken as the edge stiffener of its web, and both sway together."""
    outline, clause = case.profile.outline, f"{case.rules.clauses.distortion} {OWN_RULE}"

    def stiffener(edge: Edge) -> Stiffener:
        foot = stretch(case, edge.web)[:: edge.outward][1]
        strip = strips(case, phrase("the web"), edge.web, stress, Worksheet())[:: edge.outward][1]
        ends = foot - edge.outward * strip, case.line.length if edge.outward > 0 else 0.0
        tilt, own = heading(*edge.web.ends(outline)), _flange_stress(case, edge, stress)
        return Stiffener(edge.name, clause, own, tilt, case.t, lambda chi, steps: ends, None)

    def spring(index: int, struts: Sequence[Strut], steps: Worksheet) -> float:
        b_1 = steps.note("b_1", clause, phrase("the web’s width"), legs[index].web.developed(outline), MM)
        steps.terms["b_0"] = crown
        K = plate_stiffness(case, case.t, steps) / spring_lever(b_1, crown, b_1, 1.0)
        return steps.note("K", clause, f"{PLATE_STIFFNESS} / (1.5 · {{b_1}}² · {{b_0}} + {{b_1}}³)", K, MPA)

    return buckled(replace(case, stiffener_method="single-pass"), [*map(stiffener, legs)], spring, sheet)
