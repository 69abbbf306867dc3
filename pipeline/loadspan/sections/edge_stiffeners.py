"""Flanges that one web holds, with or without a lip (4.3.2): a member's, and a tray's narrow ones."""

import cmath
import math
from collections.abc import Sequence

from loadspan.core.numbers import at_most
from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MPA
from loadspan.sections.compression import Compression
from loadspan.sections.gradients import UNSTRESSED, Stress, outstand_loss, stretch, strips
from loadspan.sections.member_parts import Edge, Wall, outside_width
from loadspan.sections.outline import heading
from loadspan.sections.properties import Thinning, gap, thinning
from loadspan.sections.stiffeners import PLATE_STIFFNESS, Stiffener, Strut, buckled, plate_stiffness


def lip_counts(case: Compression, edge: Edge) -> bool:
    """4.3.2.1(2)."""
    if not edge.lips:
        return False
    outline, (start, end) = case.profile.outline, stretch(case, edge.flange)
    return (
        45 <= edge.lip_angle(outline) <= 135
        and at_most(0.2 * (end - start), outside_width(outline, Wall(edge.lips[:1]), case.t))
        and at_most(end - start, (90 if edge.lips[1:] else 60) * case.t_b("top"))
    )


def spring_lever(b_1: float, h_w: float, b_2: float = 0.0, k_f: float = 0.0) -> float:
    """Formula 4.7 with the web's rotation: K is E t³ / (4 (1 − ν²)) over this."""
    return b_1**2 * h_w + b_1**3 + 0.5 * b_1 * b_2 * h_w * k_f


def _lip_stress(case: Compression, edge: Edge, stress: Stress) -> float:
    outline = case.profile.outline
    return max((stress(outline[i + end]) for i in edge.lips for end in (0, 1)), default=0.0)


def edge_flanges(
    case: Compression, edges: Sequence[Edge], stress: Stress, sheet: Worksheet
) -> list[Thinning]:
    """What is lost of the flanges and their lips. Two on one web weaken each other's spring."""
    outline = case.profile.outline
    lost: list[Thinning] = []
    stiffened: list[tuple[Edge, float]] = []
    for edge in edges:
        root = stretch(case, edge.flange)[:: edge.outward][0]
        if not lip_counts(case, edge):
            lost += outstand(case, edge, stress, sheet)
            continue
        b_e1, b_e2 = strips(case, edge.name, edge.flange, stress, sheet)[:: edge.outward]
        if _lip_stress(case, edge, stress) > UNSTRESSED:
            stiffened.append((edge, root + edge.outward * b_e1))
        else:
            tip = stretch(case, edge.flange)[:: edge.outward][1]
            lost += gap(*sorted((root + edge.outward * b_e1, tip - edge.outward * b_e2)))

    first_levers: dict[int, float] = {}

    def spring(index: int, struts: Sequence[Strut], steps: Worksheet) -> float:
        """4.3.2.2(8) does not say whether K is iterated. ◊ As in the worked examples, it is only for a pair."""
        clause, edge = case.rules.clauses.edge_stiffener, stiffened[index][0]
        levers = [_lever(case, each, strut) for (each, _), strut in zip(stiffened, struts, strict=True)]
        paired = len(struts) == 2 and stiffened[1 - index][0].web == edge.web
        b_1 = levers[index] if paired else first_levers.setdefault(index, levers[index])
        steps.note(
            "b_1",
            clause,
            phrase("from the web to that centroid")
            if paired
            else phrase("from the web to that centroid, in the first pass"),
            b_1,
            MM,
        )
        steps.terms["h_w"] = h_w = edge.web.developed(outline)
        lever, expression = spring_lever(b_1, h_w), "{b_1}² · {h_w} + {b_1}³"
        if paired:
            steps.terms["b_2"] = b_2 = levers[1 - index]
            k_f = struts[1 - index].force / struts[index].force
            steps.note("k_f", clause, phrase("the other stiffener's force over this one's"), k_f)
            lever = spring_lever(b_1, h_w, b_2, k_f)
            expression += " + 0.5 · {b_1} · {b_2} · {h_w} · {k_f}"
        K = plate_stiffness(case, _thickness(case), steps) / lever
        return steps.note("K", clause, f"{PLATE_STIFFNESS} / ({expression})", K, MPA)

    stiffeners = [_stiffener(case, edge, stress) for edge, _ in stiffened]
    for (edge, inner), strut in zip(stiffened, buckled(case, stiffeners, spring, sheet), strict=True):
        if edge.outward > 0:
            lost += [*gap(inner, strut.start), strut, *gap(strut.end, case.line.length)]
        else:
            lost += [*gap(0, strut.start), strut, *gap(strut.end, inner)]
    return lost


def outstand(case: Compression, edge: Edge, stress: Stress, sheet: Worksheet) -> list[Thinning]:
    """What is lost of a flange that no lip supports."""
    outline = case.profile.outline
    root, tip = stretch(case, edge.flange)[:: edge.outward]
    name = edge.name
    if edge.lips:
        name = phrase("{name}, whose lip is outside 4.3.2.1 and is not counted", name=name)
    loss = outstand_loss(
        case, name, abs(tip - root), stress(edge.root(outline)), stress(edge.tip(outline)), sheet
    )
    lost = gap(*sorted(root + edge.outward * each for each in loss))
    if _lip_stress(case, edge, stress) > UNSTRESSED:
        lost.append(thinning(tip, case.line.length if edge.outward > 0 else 0.0))
    return lost


def _thickness(case: Compression) -> float:
    return min(case.t_b("top"), case.t_b("web"))


def _lever(case: Compression, edge: Edge, strut: Strut) -> float:
    root, tip = edge.root(case.profile.outline), edge.tip(case.profile.outline)
    return abs(((strut.centroid - complex(*root.point)) * cmath.rect(1, -heading(root, tip))).real)


def _stiffener(case: Compression, edge: Edge, stress: Stress) -> Stiffener:
    outline, outward, clauses = case.profile.outline, edge.outward, case.rules.clauses
    root, tip = stretch(case, edge.flange)[::outward]
    b_p, own = abs(tip - root), _lip_stress(case, edge, stress)
    lips = [case.line.plates[i] for i in edge.lips]

    def extent(chi: float, sheet: Worksheet) -> tuple[float, float]:
        """Formulas 4.10. ◊ A second fold counts only behind a first that is fully effective."""
        # The first pass is on the sheet already, as the flange's own width.
        steps = sheet if chi < 1 else Worksheet()
        name = phrase("{name} again, at χ times the stress", name=edge.name)
        b_e2 = strips(case, name, edge.flange, stress, steps, chi)[::outward][1]
        lip, name = lips[0], phrase("the lip of {name}", name=edge.name)
        if len(lips) == 1:
            b_p_c = min(lip.b_p, 0.6 * b_p)  # what is longer than 4.10c covers is not counted
            k_sigma = 0.5 + 0.83 * math.cbrt(max(0.0, b_p_c / b_p - 0.35) ** 2)
            width = case.effective_width(name, b_p_c, sheet, k_sigma, outstand=True, chi=chi * own)
        elif (width := case.effective_width(name, lip.b_p, sheet, chi=chi * own)) == lip.b_p:
            lip = lips[1]
            width = case.effective_width(
                phrase("its second fold"), lip.b_p, sheet, 0.43, outstand=True, chi=chi * own
            )
        else:
            width /= 2
        return tip - outward * b_e2, (lip.start, lip.end)[::outward][0] + outward * width

    t = _thickness(case)
    k = (1.5 + outside_width(outline, edge.web, case.t) / b_p) * (b_p / t) ** 3
    simplified = (clauses.simplified_edge_stiffener, 0.31 * k, 4.86 * k)
    tilt = heading(*edge.flange.ends(outline))
    return Stiffener(phrase("the edge stiffener"), clauses.edge_stiffener, own, tilt, t, extent, simplified)
