"""The proportions within which a member may be calculated."""

import math
from collections.abc import Iterator

from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, phrase, verbatim
from loadspan.resistance.member import Member
from loadspan.resistance.member_webs import flange_angle, web_radius
from loadspan.resistance.ranges import REACTIONS, SHEAR, Limit, out_of_range
from loadspan.rules.clauses import STAINLESS
from loadspan.rules.purlins import purlin_rules
from loadspan.rules.steel import E
from loadspan.sections.member_parts import Edge, Wall, outside_width

_STRONGEST = 900.0  # ◊ MPa; at 919, k_1 of 5.9.2 turns negative


def member_findings(member: Member) -> list[Finding]:
    parts, t_nom = member.parts, member.t_nom
    limits = [
        *_limits(member),
        *(each for edge in parts.edges for each in _edge_limits(member, edge)),
        *(each for web in parts.webs for each in _web_limits(member, web)),
    ]
    findings = [
        out_of_range(t_nom, each.breach, each.clause, each.quantities) for each in limits if each.breach
    ]
    findings += (
        out_of_range(t_nom, cause, clause, REACTIONS) for cause, clause in _without_crippling(member)
    )
    if member.choices.sharp and not member.rules.calculation.negligible_radius:
        cause = phrase('these rules never ignore the bends, so corners = "sharp" does not apply')
        findings.append(out_of_range(t_nom, cause, member.rules.clauses.bends))
    return list(dict.fromkeys(findings))


def net_section_limits(member: Member) -> Iterator[Limit]:
    """Table 8.4. ◊ The hole's diameter stands for the bolt's."""
    if holes := member.choices.bolt_holes:
        clause = member.rules.clauses.fasteners
        yield Limit(phrase("for bolts, the thickness t"), member.t, 1.25, math.inf, clause)
        yield Limit(phrase("the holes' d"), holes.d, 6, math.inf, clause)
        yield Limit(phrase("the holes' edge/d"), holes.edge / holes.d, 1.5, math.inf, clause)
        if holes.gauge and holes.count > 1:
            yield Limit(phrase("the holes' gauge/d"), holes.gauge / holes.d, 3, math.inf, clause)


def purlin_limits(member: Member) -> Iterator[Limit]:
    """EN 10.1.1(1) †, on the outside dimensions."""
    rules, clause, t = purlin_rules(member.rules), "10.1.1(1) †", member.t
    yield Limit(verbatim("h/t"), (member.h_w + member.t_nom) / t, 0, rules.most_h_over_t, clause)
    for edge in member.parts.edges:
        if edge.lips:
            width = outside_width(member.outline, Wall(edge.lips[-1:]), member.t_nom)
            yield Limit(
                verbatim("d/t" if edge.lips[1:] else "c/t"), width / t, 0, rules.most_lip_over_t, clause
            )


def _limits(member: Member) -> Iterator[Limit]:
    rules, t, outline, parts = member.rules, member.t, member.outline, member.parts
    clauses, radius = rules.clauses, max(corner.inner_radius(t) for corner in outline[1:-1])
    yield Limit(phrase("the thickness t"), t, *rules.calculation.member_thickness, clauses.thickness)
    if factor := rules.calculation.largest_radius:
        yield Limit(verbatim("r/t"), radius / t, 0, factor * member.material.E / member.f_yb, clauses.bends)
    if parts.crown:
        b = outside_width(outline, parts.crown, member.t_nom)
        yield Limit(phrase("the crown's b/t"), b / t, 0, 500, clauses.proportions)
    if member.choices.sharp and (most := rules.calculation.negligible_radius):
        walls = filter(None, (parts.crown, *parts.webs, *(edge.flange for edge in parts.edges)))
        b_p = min(wall.developed(outline) for wall in walls)
        yield Limit(phrase("for sharp corners, r/t"), radius / t, 0, 5, clauses.bends)
        yield Limit(phrase("for sharp corners, r/b_p"), radius / b_p, 0, most, clauses.bends)


def _edge_limits(member: Member, edge: Edge) -> Iterator[Limit]:
    """Table 3.2 and formulas 3.4, on the outside dimensions."""
    clause, outline = member.rules.clauses.proportions, member.outline
    b = outside_width(outline, edge.flange, member.t_nom)
    folds = edge.lips if 45 <= edge.lip_angle(outline) <= 135 else ()
    yield Limit(phrase("b/t of {name}", name=edge.name), b / member.t, 0, (50, 60, 90)[len(folds)], clause)
    for lip, name, low, high in zip(folds, "cd", (0.2, 0.1), (0.6, 0.3), strict=False):
        width = outside_width(outline, Wall((lip,)), member.t_nom)
        yield Limit(phrase("{lip}/b of {flange}", lip=name, flange=edge.name), width / b, low, high, clause)
    if folds[1:]:
        angle, source = edge.lip_angle(outline, 1), member.rules.clauses.edge_stiffener
        yield Limit(phrase("the angle of the second fold of {name}", name=edge.name), angle, 45, 135, source)
    if edge.lips and not folds:
        width = sum(outside_width(outline, Wall((lip,)), member.t_nom) for lip in edge.lips)
        yield Limit(phrase("c/b of {name}", name=edge.name), width / b, 0, 0.6, clause)


def _web_limits(member: Member, web: Wall) -> Iterator[Limit]:
    clauses, t, phi = member.rules.clauses, member.t, web.slope(member.outline)
    h_w, r = web.height(member.outline), web_radius(member, web)
    yield Limit(phrase("the web's slope φ"), round(math.degrees(phi), 2), 45, 90, clauses.proportions)
    yield Limit(verbatim("h/t"), (h_w + member.t_nom) / t, 0, 500 * math.sin(phi), clauses.proportions)
    if member.real.stainless:
        epsilon = math.sqrt(235 / member.f_yb * member.material.E / E)
        flat = web.developed(member.outline) - t - 2 * r
        yield Limit(
            phrase("the stainless web's flat over t"), flat / t, 0, 52 * epsilon / 1.2, STAINLESS, SHEAR
        )
    if (angle := round(flange_angle(member, web), 2)) < round(math.degrees(phi), 2):
        yield Limit(phrase("the angle φ between web and flange"), angle, 45, 90, clauses.crippling, REACTIONS)
    if member.parts.crown:
        yield Limit(verbatim("r/t"), r / t, 0, 10, clauses.crippling, REACTIONS)
        yield Limit(verbatim("h_w/t"), h_w / t, 0, 200 * math.sin(phi), clauses.crippling, REACTIONS)
    else:
        yield Limit(verbatim("r/t"), r / t, 0, 6, clauses.single_web_crippling, REACTIONS)
        yield Limit(verbatim("h_w/t"), h_w / t, 0, 200, clauses.single_web_crippling, REACTIONS)
        yield Limit(verbatim("f_yb"), member.f_yb, 0, _STRONGEST, clauses.single_web_crippling, REACTIONS)


def _without_crippling(member: Member) -> Iterator[tuple[Phrase, str]]:
    if any(len(web.flats) > 1 for web in member.parts.webs):
        yield (
            phrase("the web is folded, and the formulas are for a plane one"),
            member.rules.clauses.stiffened_crippling,
        )
    if member.real.stainless:
        yield phrase("the formulas for a transverse force are for carbon steel"), STAINLESS
