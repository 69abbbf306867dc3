"""A member's webs: shear (5.8), and a local transverse force on one web (5.9.2) or on two (5.9.3)."""

import math
from itertools import pairwise

import numpy as np

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN, MM, MM4, MPA, N
from loadspan.resistance import webs
from loadspan.resistance.member import Member
from loadspan.resistance.results import Resistance
from loadspan.rules.clauses import STAINLESS
from loadspan.sections.gradients import stretch
from loadspan.sections.intermediate_stiffeners import is_stiffened
from loadspan.sections.member_parts import Wall
from loadspan.sections.outline import heading
from loadspan.sections.properties import only, properties


def web_radius(member: Member, web: Wall) -> float:
    return max(corner.inner_radius(member.t) for corner in web.ends(member.outline))


def flange_angle(member: Member, web: Wall) -> float:
    """φ of 5.9, in degrees: the least acute angle that the web makes with a flange or with the level."""
    outline, parts = member.outline, member.parts
    flanges = filter(None, (parts.crown, *(edge.flange for edge in parts.edges if edge.web == web)))
    directions = (0.0, *(heading(*flange.ends(outline)) for flange in flanges))
    acute = min(abs(math.remainder(heading(*web.ends(outline)) - each, math.pi)) for each in directions)
    return round(math.degrees(acute), 6)


def unequal_shears(member: Member, s_s: float, F: float, V: float) -> float:
    """l_a of 5.9.3(4), where V is the greater shear beside F. One web's formulas take the bearing as it is."""
    if not member.parts.crown:
        return s_s
    other = abs(V - F)
    beta_V = abs(V - other) / (V + other)
    return float(np.interp(beta_V, [0.2, 0.3], [s_s, min(s_s, webs.SHORT_BEARING)]))


def _sheet(member: Member, web: Wall) -> Worksheet:
    return Worksheet(
        {"t": member.t, "f_yb": member.f_yb, "E": member.material.E, "n": len(member.parts.webs)}
        | {"h_w": web.height(member.outline), "φ": flange_angle(member, web)}
        | {"r": web_radius(member, web)}
    )


def _slenderness(member: Member, web: Wall, sheet: Worksheet) -> float:
    """λ_w, formula 5.15. ◊ Of two stiffeners, only the stiffer counts."""
    case, clause, t = member.case, member.rules.clauses.shear, member.t
    start, end = stretch(case, web)
    width = sheet.note("s_d", clause, phrase("the web, between the midpoints of its bends"), end - start, MM)
    expression = "{s_d}"
    if is_stiffened(case, web):
        flats = [case.line.plates[i] for i in web.flats]
        strip, tilt = 0.76 * t * math.sqrt(case.E / case.sigma), heading(*web.ends(member.outline))
        folds = [
            only(case.line, a.end - min(strip, a.b_p / 2), b.start + min(strip, b.b_p / 2))
            for a, b in pairwise(flats)
        ]
        I_s = max(properties(case.line, t, fold, tilt).I_y for fold in folds)
        sheet.note("I_s", clause, phrase("a fold with two strips s_eff,0"), I_s, MM4)
        s_p = sheet.note("s_p", clause, phrase("the widest flat"), max(flat.b_p for flat in flats), MM)
        k_tau = sheet.note(
            "k_τ", clause, "5.34 + 2.1 / {t} · ({I_s} / {s_d})^(1/3)", 5.34 + 2.1 / t * math.cbrt(I_s / width)
        )
        width, expression = max(width * math.sqrt(5.34 / k_tau), s_p), "max({s_d} · √(5.34 / {k_τ}), {s_p})"
    lambda_w = webs.web_slenderness(width, t, member.f_yb)
    return sheet.note("λ_w", clause, f"0.346 · {expression} / {{t}} · √({{f_yb}} / {{E}})", lambda_w)


def shear(member: Member, web: Wall) -> Resistance:
    """The vertical component of n webs like this one. A stainless web is in range only where it does not buckle."""
    clause, sheet, factors = member.rules.clauses.shear, _sheet(member, web), member.factors
    apart, f_pl = member.rules.calculation.plastic_shear_apart, member.f_yb / math.sqrt(3)
    strength, f_v, gamma = "f_v,pl", f_pl, factors.gamma_M0
    if member.real.stainless:
        clause = STAINLESS
    else:
        lambda_w = _slenderness(member, web, sheet)
        f_bv, expression = webs.shear_buckling_strength(
            lambda_w, member.f_yb, member.choices.cleats, not apart
        )
        sheet.note("f_bv", clause, expression, f_bv, MPA)
        if not apart or f_bv / factors.gamma_M1 <= f_pl / gamma:
            strength, f_v, gamma = "f_bv", f_bv, factors.gamma_M1 if apart else gamma
    if strength == "f_v,pl":
        sheet.note(strength, clause, "{f_yb} / √3", f_pl, MPA)
    V_k = len(member.parts.webs) * web.height(member.outline) * member.t * f_v
    sheet.note("V_k", clause, f"{{n}} · {{h_w}} · {{t}} · {{{strength}}} / 1000", V_k, KN)
    return Resistance(V_k, gamma, clause, sheet.trace)


def single_web(sheet: Worksheet, clause: str, near_end: bool, opposed: bool, lipped: bool) -> float:
    """R_w of formulas 5.18, in N. The sheet has the terms t, f_yb, h_w, r, φ and s_s."""
    t, f_yb, h_w, r, phi, s_s = (sheet.terms[name] for name in ("t", "f_yb", "h_w", "r", "φ", "s_s"))
    k = sheet.note("k_3", clause, "0.7 + 0.3 · ({φ} / 90)²", 0.7 + 0.3 * (phi / 90) ** 2)
    wide = s_s / t > 60
    if near_end:
        k *= sheet.note("k_1", clause, "1.33 − 0.33 · {f_yb} / 228", 1.33 - 0.33 * f_yb / 228)
        k_2 = min(1.0, max(0.5, 1.15 - 0.15 * r / t))
        k *= sheet.note("k_2", clause, phrase("1.15 − 0.15 · {{r}} / {{t}}, from 0.5 to 1"), k_2)
        a, b = (6.66, 64.0) if opposed else (9.04, 60.0) if lipped else (5.92, 132.0)
        c, d = (0.71, 0.015) if wide and not opposed and not lipped else (1.0, 0.01)
    else:
        k *= sheet.note("k_4", clause, "1.22 − 0.22 · {f_yb} / 228", 1.22 - 0.22 * f_yb / 228)
        k *= sheet.note("k_5", clause, "min(1, 1.06 − 0.06 · {r} / {t})", min(1.0, 1.06 - 0.06 * r / t))
        a, b = (21.0, 16.3) if opposed else (14.7, 49.5)
        c, d = (1.0, 0.0013) if opposed else (0.75, 0.011) if wide else (1.0, 0.007)
    expression = (
        "{k_1} · {k_2} · {k_3}" if near_end else "{k_3} · {k_4} · {k_5}"
    ) + f" · ({a:g} − {{h_w}} / {{t}} / {b:g}) · ({c:g} + {d:g} · {{s_s}} / {{t}}) · {{t}}² · {{f_yb}}"
    return sheet.note("R_w", clause, expression, k * (a - h_w / t / b) * (c + d * s_s / t) * t**2 * f_yb, N)


def transverse_force(
    member: Member, web: Wall, s_s: float, near_end: bool, opposed: bool = False
) -> Resistance:
    """On n webs like this one, through a bearing s_s. `near_end` and `opposed` mean within 1.5 h_w."""
    clauses, sheet = member.rules.clauses, _sheet(member, web)
    sheet.terms["s_s"] = s_s = min(s_s, member.rules.calculation.longest_bearing or math.inf)
    if member.parts.crown:
        clause, first_category = clauses.crippling, near_end or opposed
        alpha, l_a = (0.057, webs.SHORT_BEARING) if first_category else (0.115, s_s)
        sheet.terms |= {"α": alpha, "l_a": l_a}
        R_w = webs.crippling(alpha, member.t, member.f_yb, sheet.terms["r"], l_a, sheet.terms["φ"])
        sheet.note("R_w", clause, webs.CRIPPLING, R_w, N)
    else:
        clause = clauses.single_web_crippling
        R_w = single_web(sheet, clause, near_end, opposed, member.is_lipped)
    R_k = sheet.note("R_k", clause, "{n} · {R_w} / 1000", len(member.parts.webs) * R_w, KN)
    return Resistance(R_k, member.factors.gamma_M1, clause, sheet.trace)
