"""Distortion of a hat whose flanges are compressed: its legs sway (6.4)."""

from collections.abc import Sequence
from dataclasses import replace

from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MPA
from loadspan.rules.clauses import OWN_RULE
from loadspan.sections.compression import Compression
from loadspan.sections.edge_stiffeners import spring_lever
from loadspan.sections.gradients import UNSTRESSED, Stress, stretch, strips
from loadspan.sections.member_parts import Edge, MemberParts
from loadspan.sections.outline import heading
from loadspan.sections.properties import Thinning
from loadspan.sections.stiffeners import PLATE_STIFFNESS, Stiffener, Strut, buckled, plate_stiffness


def swaying_legs(case: Compression, parts: MemberParts, stress: Stress, sheet: Worksheet) -> list[Thinning]:
    """◊ 6.4 gives no method. Each flange is taken as the edge stiffener of its web, and both sway together."""
    assert parts.crown
    outline, clause = case.profile.outline, f"{case.rules.clauses.distortion} {OWN_RULE}"
    crown = parts.crown.developed(outline)

    def own(edge: Edge) -> float:
        return max(map(stress, edge.flange.ends(outline)))

    def stiffener(edge: Edge) -> Stiffener:
        foot = stretch(case, edge.web)[:: edge.outward][1]
        strip = strips(case, "the web", edge.web, stress, Worksheet())[:: edge.outward][1]
        ends = foot - edge.outward * strip, case.line.length if edge.outward > 0 else 0.0
        tilt = heading(*edge.web.ends(outline))
        return Stiffener(edge.name, clause, own(edge), tilt, case.t, lambda chi, steps: ends, None)

    def spring(index: int, struts: Sequence[Strut], steps: Worksheet) -> float:
        b_1 = steps.note("b_1", clause, "the web’s width", legs[index].web.developed(outline), MM)
        steps.terms["b_0"] = crown
        K = plate_stiffness(case, case.t, steps) / spring_lever(b_1, crown, b_1, 1.0)
        return steps.note("K", clause, f"{PLATE_STIFFNESS} / (1.5 · {{b_1}}² · {{b_0}} + {{b_1}}³)", K, MPA)

    legs = [edge for edge in parts.edges if own(edge) > UNSTRESSED]
    return buckled(replace(case, stiffener_method="single-pass"), [*map(stiffener, legs)], spring, sheet)
