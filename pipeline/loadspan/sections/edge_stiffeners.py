"""A compressed flange that is held by one web, with or without a lip (4.3.2)."""

import math

from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MM2, MM4, MPA
from loadspan.rules.steel import NU, E
from loadspan.sections.compression import MOST_ITERATIONS, Compression, NoConvergence
from loadspan.sections.outline import turn
from loadspan.sections.parts import TraySide
from loadspan.sections.properties import Properties, Thinning, only, properties, thinning


def _counts(case: Compression, side: TraySide) -> bool:
    """4.3.2.1(2)."""
    if side.lip is None:
        return False
    flange, lip, corner = (
        case.line.plates[side.flange],
        case.line.plates[side.lip],
        max(side.flange, side.lip),
    )
    angle = math.degrees(abs(turn(*case.profile.outline[corner - 1 : corner + 2])))
    return 45 <= angle <= 135 and lip.b_p >= 0.2 * flange.b_p and flange.b_p <= 60 * case.t_b("top")


def narrow_flange(case: Compression, side: TraySide, sheet: Worksheet) -> list[Thinning]:
    """What is lost of the flange and its lip."""
    line = case.line
    flange = line.plates[side.flange]
    outward = 1 if side.flange > side.web else -1
    root, tip = (flange.start, flange.end)[::outward]
    edge = line.length if outward > 0 else 0.0
    if not _counts(case, side):
        name = "a narrow flange" + (
            "" if side.lip is None else ", whose lip is outside 4.3.2.1 and is not counted"
        )
        b_eff = case.effective_width(name, flange.b_p, sheet, k_sigma=0.43, outstand=True)
        return [thinning(root + outward * b_eff, edge)]

    assert side.lip is not None
    lip = line.plates[side.lip]
    lip_root = (lip.start, lip.end)[::outward][0]
    b_p_c = min(lip.b_p, 0.6 * flange.b_p)  # what is longer than 4.10c covers is not counted
    k_sigma = 0.5 + 0.83 * math.cbrt(max(0.0, b_p_c / flange.b_p - 0.35) ** 2)
    b_e1 = case.effective_width("a narrow flange", flange.b_p, sheet) / 2
    chi, b_1 = 1.0, None
    for count in range(MOST_ITERATIONS):
        steps = Worksheet()
        b_e2 = case.effective_width("the same, at the stiffener's stress", flange.b_p, steps, chi=chi) / 2
        c_eff = case.effective_width("its lip", b_p_c, steps, k_sigma, outstand=True, chi=chi)
        start, end = tip - outward * b_e2, lip_root + outward * c_eff
        stiffener = properties(line, _thickness(case), only(line, start, end))
        # The spring stays that of the first pass, which is the softest.
        b_1 = b_1 or abs(stiffener.y_c - case.profile.outline[max(side.web, side.flange)].y)
        previous, chi = chi, case.chi("σ_cr,s", _critical_stress(case, side, stiffener, b_1, steps), steps)
        # ρ has a small step at its limit, which can flip χ to and fro; then its lower value counts.
        if abs(chi - previous) < 1e-7 or (count > 20 and chi < previous):
            sheet.extend(steps.trace)
            return [thinning(root + outward * b_e1, start), thinning(start, end, chi), thinning(end, edge)]
    raise NoConvergence("the iteration of the edge stiffener does not converge")


def _thickness(case: Compression) -> float:
    return min(case.t_b("top"), case.t_b("web"))


def _critical_stress(
    case: Compression, side: TraySide, stiffener: Properties, b_1: float, sheet: Worksheet
) -> float:
    """Formulas 4.7 and 4.12, with the web's far edge hinged."""
    clause, outline, t = case.rules.clauses.edge_stiffener, case.profile.outline, _thickness(case)
    A_s = sheet.note("A_s", clause, "the lip with its strip of flange", stiffener.A, MM2)
    I_s = sheet.note("I_s", clause, "about its own centroid", stiffener.I_y, MM4)
    sheet.note("b_1", clause, "from the web to that centroid, before iterating", b_1, MM)
    h_w = math.dist(outline[side.web].point, outline[side.web + 1].point)
    sheet.terms |= {"E": E, "t_b": t, "ν": NU, "h_w": h_w}
    K = E * t**3 / (4 * (1 - NU**2)) / (b_1**2 * h_w + b_1**3)
    sheet.note("K", clause, "{E} · {t_b}³ / (4 · (1 − {ν}²)) / ({b_1}² · {h_w} + {b_1}³)", K, MPA)
    return sheet.note(
        "σ_cr,s", clause, "2 · √({K} · {E} · {I_s}) / {A_s}", 2 * math.sqrt(K * E * I_s) / A_s, MPA
    )
