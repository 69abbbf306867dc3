"""The effective section of a liner tray that is compressed on top (10.2.2)."""

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM
from loadspan.sections import plates
from loadspan.sections.bending import EffectiveSection
from loadspan.sections.compression import Compression
from loadspan.sections.edge_stiffeners import edge_flanges
from loadspan.sections.flanges import plain_flange, stiffened_flange
from loadspan.sections.member_parts import Edge, Wall
from loadspan.sections.parts import LinerTray, TraySide, Web
from loadspan.sections.perforation import zones
from loadspan.sections.properties import Thinning, thinning


def effective_tray(case: Compression, tray: LinerTray, tension_flange: float = 1.0) -> EffectiveSection:
    """`tension_flange` is the share of the flange below that counts."""
    if not tray.wide_on_top:
        sheet = Worksheet()
        left, right = (edge_flanges(case, [_edge(side)], lambda corner: 1.0, sheet) for side in tray.sides)
        return _with_webs(case, tray, [*left, *right], tension_flange, sheet)

    sheet = Worksheet()
    sections = [
        _with_webs(case, tray, plain_flange(case, tray.wide, sheet).thinnings(1), tension_flange, sheet)
    ]
    if tray.wide.stiffeners:
        sheet = Worksheet()
        flange = stiffened_flange(
            case, tray.wide, max(case.line.plates[side.web].b_p for side in tray.sides), sheet
        )
        assert flange.sigma_cr
        chi = case.chi("σ_cr,s", flange.sigma_cr, sheet)
        sections.append(_with_webs(case, tray, flange.thinnings(chi), tension_flange, sheet))
    return max(sections, key=lambda section: section.W)


def _edge(side: TraySide) -> Edge:
    return Edge(
        phrase("a narrow flange"),
        Wall((side.web,)),
        Wall((side.flange,)),
        () if side.lip is None else (side.lip,),
    )


def _with_webs(
    case: Compression, tray: LinerTray, flanges: list[Thinning], tension_flange: float, sheet: Worksheet
) -> EffectiveSection:
    below = [Thinning(*each, tension_flange) for each in zones(case.profile, case.line)["bottom"]]
    z_c = case.properties([*below, *flanges]).z_c
    webs = [lost for web in tray.webs for lost in _web(case, web, z_c, sheet)]
    return EffectiveSection(case, (*below, *flanges, *webs), True, sheet.trace)


def _web(case: Compression, web: Web, z_c: float, sheet: Worksheet) -> list[Thinning]:
    """Table 4.1, with ψ from the effective flanges and the whole webs (4.2(8))."""
    clauses, outline, plate = case.rules.clauses, case.profile.outline, case.line.plates[web.plates[0]]
    downward = web.corners.step
    top = (plate.start, plate.end)[::downward][0]
    true_psi = (outline[web.bottom].z - z_c) / (outline[web.top].z - z_c)
    sheet.terms |= {"t_b": case.t_b("web"), "σ_com": case.sigma}
    sheet.note("b_p", clauses.bends, phrase("a web"), plate.b_p, MM)
    psi = sheet.note(
        "ψ",
        clauses.plate_reduction,
        phrase("stress below over stress on top, at least −3"),
        max(-3.0, true_psi),
    )
    k_sigma, expression = plates.bending_buckling_factor(psi)
    sheet.note("k_σ", clauses.plate_reduction, expression, k_sigma)
    lambda_p = plates.plate_slenderness(plate.b_p, case.t_b("web"), case.sigma, k_sigma)
    sheet.note("λ_p", clauses.plate_slenderness, plates.SLENDERNESS, lambda_p)
    rho, expression = plates.reduction_factor(lambda_p, case.rules, psi)
    sheet.note("ρ", clauses.plate_reduction, expression, rho)
    b_c = sheet.note(
        "b_c", clauses.plate_reduction, phrase("its compressed part"), plate.b_p / (1 - true_psi), MM
    )
    return (
        [thinning(top + downward * 0.4 * rho * b_c, top + downward * (1 - 0.6 * rho) * b_c)]
        if rho < 1
        else []
    )
