"""The two webs of a rib or a tray, per unit width: shear (5.8) and crippling (5.9.3, 5.9.4)."""

import math

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN_PER_M, MM, MM4, MPA, N
from loadspan.resistance.results import Resistance
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import Factors
from loadspan.rules.steel import E
from loadspan.sections.compression import Compression
from loadspan.sections.parts import LinerTray, Rib, Web
from loadspan.sections.perforation import area_ratio, crippling_ratio, zones
from loadspan.sections.profile import Zone
from loadspan.sections.webs import basic_width, fold_second_moment

LEAST_OVERHANG = 40.0  # mm, 5.9.3(1)
SHORT_BEARING = 10.0  # l_a in category 1 and under unequal shears, formula 5.21


def web_slenderness(s_w: float, t: float, f_yb: float) -> float:
    """λ_w, formula 5.15b."""
    return 0.346 * s_w / t * math.sqrt(f_yb / E)


def shear_buckling_strength(lambda_w: float, f_yb: float, cleats: bool, plateau: bool) -> tuple[float, str]:
    """f_bv of table 5.2, with the expression that applied. The EN has a plateau up to λ_w = 0.83."""
    if plateau and lambda_w <= 0.83:
        return 0.58 * f_yb, "0.58 · {f_yb}"
    if lambda_w < 1.40 or cleats:
        return 0.48 * f_yb / lambda_w, "0.48 · {f_yb} / {λ_w}"
    return 0.67 * f_yb / lambda_w**2, "0.67 · {f_yb} / {λ_w}²"


CRIPPLING = (
    "{α} · {t}² · √({f_yb} · {E}) · (1 − 0.1 · √({r} / {t}))"
    " · (0.5 + √(0.02 · {l_a} / {t})) · (2.4 + ({φ} / 90)²)"
)


def crippling(alpha: float, t: float, f_yb: float, r: float, l_a: float, phi_degrees: float) -> float:
    """R_w, formula 5.20. The root is over f_yb E."""
    return (
        alpha
        * t**2
        * math.sqrt(f_yb * E)
        * (1 - 0.1 * math.sqrt(r / t))
        * (0.5 + math.sqrt(0.02 * l_a / t))
        * (2.4 + (phi_degrees / 90) ** 2)
    )


def bearing_ratio(beta_V: Vector, s_s: float, t: float) -> Vector:
    """Formula 5.20 with the l_a of 5.9.3(4), over the same with the whole bearing s_s."""
    l_a = np.interp(beta_V, [0.2, 0.3], [s_s, SHORT_BEARING])
    return np.asarray((0.5 + np.sqrt(0.02 * l_a / t)) / (0.5 + math.sqrt(0.02 * s_s / t)))


def _widths(case: Compression, web: Web) -> list[float]:
    return [case.line.plates[i].b_p for i in web.plates]


def _sheet(case: Compression, web: Web) -> Worksheet:
    """Its terms are in N and mm, and p is the pitch."""
    outline = case.profile.outline
    return Worksheet(
        {"t": case.t, "t_b": case.t_b("web"), "f_yb": case.sigma, "E": E, "p": case.profile.width}
        | {"h_w": web.height(outline), "φ": math.degrees(min(web.phi(outline), math.pi - web.phi(outline)))}
    )


def _slenderness(case: Compression, parts: Rib | LinerTray, web: Web, sheet: Worksheet) -> float:
    """λ_w, formula 5.15."""
    clause, t, f_yb, widths = case.rules.clauses.shear, case.t_b("web"), case.sigma, _widths(case, web)
    if not isinstance(parts, Rib) or not web.stiffeners:
        s_w = sheet.note("s_w", clause, phrase("between the midpoints of the bends"), widths[0], MM)
        return sheet.note(
            "λ_w", clause, "0.346 · ({s_w} / {t_b}) · √({f_yb} / {E})", web_slenderness(s_w, t, f_yb)
        )
    s_d = sheet.note("s_d", clause, phrase("the web's developed width"), sum(widths), MM)
    s_p = sheet.note("s_p", clause, phrase("its widest flat"), max(widths), MM)
    strip = basic_width(case, 0.76, sheet)
    # ◊ The ENV names one stiffener; of two, only the stiffer counts.
    I_s = max(fold_second_moment(case, parts, fold, strip) for fold in parts.web.plates[1::2])
    sheet.note("I_s", clause, phrase("a fold with two strips s_eff,0"), I_s, MM4)
    k_tau = sheet.note(
        "k_τ", clause, "5.34 + 2.1 / {t_b} · ({I_s} / {s_d})^(1/3)", 5.34 + 2.1 / t * math.cbrt(I_s / s_d)
    )
    expression = "0.346 / {t_b} · √({f_yb} / {E}) · max({s_d} · √(5.34 / {k_τ}), {s_p})"
    return sheet.note(
        "λ_w", clause, expression, web_slenderness(max(s_d * math.sqrt(5.34 / k_tau), s_p), t, f_yb)
    )


def shear(case: Compression, parts: Rib | LinerTray, web: Web, cleats: bool, factors: Factors) -> Resistance:
    """The vertical component, which leaves h_w in place of h_w / sin φ. ◊ A perforated web counts with t_a,eff."""
    clause, f_yb, sheet, t = case.rules.clauses.shear, case.sigma, _sheet(case, web), case.t
    apart = case.rules.calculation.plastic_shear_apart
    f_v, expression = shear_buckling_strength(
        _slenderness(case, parts, web, sheet), f_yb, cleats, plateau=not apart
    )
    sheet.note("f_bv", clause, expression, f_v, MPA)
    strength, gamma = "f_bv", factors.gamma_M1 if apart else factors.gamma_M0
    if apart and f_yb / math.sqrt(3) / factors.gamma_M0 < f_v / gamma:
        strength, gamma = "f_v,pl", factors.gamma_M0
        f_v = sheet.note(strength, clause, "{f_yb} / √3", f_yb / math.sqrt(3), MPA)
    if (holes := case.profile.perforation) and "web" in holes.zones:
        t = sheet.note(
            "t",
            f"{case.rules.clauses.perforation} {OWN_RULE}",
            "t_a,eff",
            t * area_ratio(holes.d / holes.a, case.rules),
            MM,
        )
    V_k = 2 * web.height(parts.outline) * t * f_v / case.profile.width
    sheet.note("V_k", clause, f"2 · {{h_w}} · {{t}} · {{{strength}}} / {{p}}", V_k, KN_PER_M)
    return Resistance(V_k, gamma, clause, sheet.trace)


def support_radius(case: Compression, web: Web) -> float:
    """The larger of the web's two inner radii."""
    return max(case.profile.outline[corner].inner_radius(case.t) for corner in (web.top, web.bottom))


def reaction(
    case: Compression, parts: Rib | LinerTray, web: Web, bearing: float | None, factors: Factors
) -> Resistance:
    """At an internal support of this bearing, or else at an end support in category 1."""
    clause, sheet, t = case.rules.clauses.crippling, _sheet(case, web), case.t
    alphas = (0.075, 0.15) if isinstance(parts, Rib) else (0.057, 0.115)  # formula 5.22
    alpha = alphas[bearing is not None]
    l_a = (
        SHORT_BEARING if bearing is None else min(bearing, case.rules.calculation.longest_bearing or math.inf)
    )
    r = support_radius(case, web)
    sheet.terms |= {"α": alpha, "l_a": l_a, "r": r}
    if (holes := case.profile.perforation) and "web" in holes.zones:
        s_w = sum(_widths(case, web))
        sheet.terms |= {"d": holes.d, "a": holes.a, "s_per": min(s_w, holes.s_per or s_w), "s_w": s_w}
        t *= crippling_ratio(holes.d / holes.a, sheet.terms["s_per"] / s_w)
        sheet.note(
            "t", case.rules.clauses.perforation, "{t} · (1 − ({d} / {a})² · {s_per} / {s_w})^1.5", t, MM
        )
    R_w = sheet.note("R_w", clause, CRIPPLING, crippling(alpha, t, case.sigma, r, l_a, sheet.terms["φ"]), N)
    kappa, from_above, expression = 1.0, 1.0, "2 · {R_w} / {p}"
    if web.stiffeners:
        kappa, expression = _stiffened(case, web, "bottom", sheet), "2 · {κ_a,s} · {R_w} / {p}"
        from_above = min(1.0, _stiffened(case, web, "top", Worksheet()) / kappa)
    R_k = sheet.note("R_k", clause, expression, 2 * kappa * R_w / case.profile.width, KN_PER_M)
    return Resistance(R_k, factors.gamma_M1, clause, sheet.trace, from_above=from_above)


def _stiffened(case: Compression, web: Web, loaded: Zone, sheet: Worksheet) -> float:
    """κ_a,s, formula 5.24, for a force on the `loaded` flange."""
    clause, t = case.rules.clauses.stiffened_crippling, case.t
    eccentricities = [abs(each) for each in web.eccentricities(case.profile.outline)]
    e_max, e_min = max(eccentricities), min(eccentricities)
    b_d = sum(end - start for start, end in zones(case.profile, case.line)[loaded])
    s_p = _widths(case, web)[0 if loaded == "top" else -1]
    sheet.terms |= {"e_max": e_max, "e_min": e_min, "b_d": b_d, "s_p": s_p}
    if e_max <= 2 * t:
        # ◊ Too shallow for the formula: from the plain web down to the least that the formula can give.
        return sheet.note("κ_a,s", f"{clause} {OWN_RULE}", "1 − 0.025 · {e_max} / {t}", 1 - 0.025 * e_max / t)
    kappa = min(1.45 - 0.05 * e_max / t, 0.95 + 35_000 * t**2 * e_min / (b_d**2 * s_p))
    expression = "min(1.45 − 0.05 · {e_max} / {t}, 0.95 + 35000 · {t}² · {e_min} / ({b_d}² · {s_p}))"
    return sheet.note("κ_a,s", clause, expression, kappa)
