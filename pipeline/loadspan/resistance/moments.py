"""Bending of a sheet (5.4) or a tray (10.2.2) that is compressed on top, per unit width.

In the steps the terms are in N and mm, and p is the pitch.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import CM4_PER_M, KNM_PER_M, MM, MM3, MM4, MPA
from loadspan.resistance import shear_lag
from loadspan.resistance.results import Resistance
from loadspan.resistance.shear_lag import Region
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import Factors
from loadspan.sections.bending import EffectiveSection
from loadspan.sections.compression import Compression
from loadspan.sections.effective import RibMethod, effective_rib
from loadspan.sections.parts import LinerTray, Rib
from loadspan.sections.perforation import zones
from loadspan.sections.profile import Zone
from loadspan.sections.properties import only, properties
from loadspan.sections.trays import effective_tray

SERVICE_RATIO = 1.5  # ◊ f_yb over the stress at which I is taken
_SHARES = np.linspace(0, 1, 26) ** 2  # of the tension flange; finer where the moment changes fastest


def by_share(modulus: Callable[[float], float]) -> Callable[[Vector], Vector]:
    """The modulus for any share of the tension flange, by chords between exact values."""
    exact = cache(lambda index: modulus(float(_SHARES[index])))

    def interpolated(share: Vector) -> Vector:
        first = max(0, int(np.searchsorted(_SHARES, share.min(), "right")) - 1)
        moduli = [exact(index) for index in range(len(_SHARES) - 1, first - 1, -1)]
        return np.asarray(np.interp(share, _SHARES[first:], np.minimum.accumulate(moduli)[::-1]))

    return interpolated


def _half_width(case: Compression, zone: Zone) -> float:
    """b_0: half the flange's developed width, 5.4.3(3)."""
    return sum(end - start for start, end in zones(case.profile, case.line)[zone]) / 2


def _sheet(section: EffectiveSection, clause: str) -> Worksheet:
    sheet = Worksheet({"f_yb": section.case.sigma, "p": section.case.profile.width})
    sheet.extend(section.trace)
    sheet.note("I_p", clause, phrase("the effective section of one pitch"), section.properties.I_y, MM4)
    return sheet


def _note_axis(section: EffectiveSection, clause: str, sheet: Worksheet) -> None:
    sheet.note("z_c", clause, phrase("neutral axis to the compressed side"), section.z_c, MM)
    sheet.note("z_t", clause, phrase("neutral axis to the side in tension"), section.z_t, MM)


def rib_moment(case: Compression, rib: Rib, method: RibMethod, factors: Factors) -> Resistance:
    """5.4.1: to first yield on the centre line; or 5.4.2."""
    section = effective_rib(case, rib, method)
    clause = case.rules.clauses.bending if section.strain is None else case.rules.clauses.partial_plastic
    sheet = _sheet(section, clause)
    _note_axis(section, clause, sheet)
    partly_plastic = phrase(
        "partly plastic, with {strain:.3g} times the yield strain on top", strain=section.strain or 1
    )
    W = sheet.note(
        "W_eff", clause, partly_plastic if section.strain else "{I_p} / max({z_c}, {z_t})", section.W, MM3
    )
    M_k = sheet.note(
        "M_k", clause, "{W_eff} · {f_yb} / (1000 · {p})", W * case.sigma / case.profile.width, KNM_PER_M
    )
    modulus = by_share(lambda share: effective_rib(case, rib, replace(method, tension_flange=share)).W)

    def span_effect(region: Region, L: Vector, L_m: Vector) -> Vector:
        share = shear_lag.beta(region, _half_width(case, "bottom") / L_m)
        # ρ_L / ρ is taken on the whole moment, which is on the safe side.
        top = shear_lag.in_compression(
            region, _half_width(case, "top"), L_m, case.t, case.sigma, rib.top.stiffeners > 0
        )
        return top if share.min() == 1 else top * modulus(share) / W

    factor = case.rules.calculation.effective_section_factor if section.is_reduced else "gamma_M0"
    return Resistance(M_k, getattr(factors, factor), clause, sheet.trace, section, span_effect)


def wide_flange_second_moment(case: Compression, tray: LinerTray) -> float:
    """I_a, about the wide flange's own centroid."""
    first, last = (case.line.plates[tray.wide.flats[i]] for i in (0, -1))
    # Without the halves of the bends, which belong to the webs' depth.
    bend = tray.outline[tray.wide.corners[0]].r_m(case.t)
    flange = properties(
        case.line, case.t, [*case.holes, *only(case.line, first.start + bend, last.end - bend)]
    )
    return flange.I_y + flange.A**3 / (12 * (last.end - first.start) ** 2)


def tray_moment(case: Compression, tray: LinerTray, span: float, s_1: float, factors: Factors) -> Resistance:
    """Formulas 10.19 and 10.21. With the wide flange in tension it depends on the span, and R_k is that at `span`."""
    clauses = case.rules.clauses
    clause = clauses.tray_compression if tray.wide_on_top else clauses.tray_tension
    b_u, sheet = tray.pitch, Worksheet()
    beta_b, curled = 1.0, np.inf  # b_u,eff L
    if not tray.wide_on_top:
        curled = _curling(case, tray, span, sheet) * span
        sheet.terms["s_1"] = s_1
        beta_b = sheet.note("β_b", clause, "min(1, 1.15 − {s_1} / 2000)", min(1.0, 1.15 - s_1 / 2000))

    def modulus_of(section: EffectiveSection) -> float:
        return section.properties.I_y * min(beta_b / section.z_c, 1 / section.z_t)

    section = effective_tray(case, tray, min(1.0, curled / span / b_u))
    steps = _sheet(section, clause)
    steps.terms["β_b"] = beta_b
    _note_axis(section, clause, steps)
    expression = "{I_p} / max({z_c}, {z_t})" if tray.wide_on_top else "{I_p} · min({β_b} / {z_c}, 1 / {z_t})"
    W = steps.note("W_eff", clause, expression, modulus_of(section), MM3)
    factor = case.rules.calculation.tray_factor
    M_k = (factor or 1) * W * case.sigma / case.profile.width
    steps.note(
        "M_k", clause, (f"{factor} · " if factor else "") + "{W_eff} · {f_yb} / (1000 · {p})", M_k, KNM_PER_M
    )
    modulus = by_share(lambda share: modulus_of(effective_tray(case, tray, share)))

    def span_effect(region: Region, L: Vector, L_m: Vector) -> Vector:
        share = np.minimum(1.0, curled / L / b_u)
        share = share * shear_lag.beta(region, share * _half_width(case, "bottom") / L_m)
        stiffened = tray.wide_on_top and tray.wide.stiffeners > 0
        return (
            shear_lag.in_compression(region, _half_width(case, "top"), L_m, case.t, case.sigma, stiffened)
            * modulus(share)
            / W
        )

    # The EN's rule is not confirmed, so the lower of its design value and the ENV's counts.
    gamma = max(factors.gamma_M0, factor * factors.gamma_M2) if factor else factors.gamma_M2
    return Resistance(M_k, gamma, clause, sheet.trace + steps.trace, section, span_effect)


def _curling(case: Compression, tray: LinerTray, L: float, sheet: Worksheet) -> float:
    """b_u,eff of formula 10.20, before it is limited to b_u."""
    clause, t = case.rules.clauses.tray_tension, case.t_b("bottom")
    narrow = max(tray.outline[web.top].z for web in tray.webs)
    h, b_u = narrow - tray.outline[tray.wide.flats[0]].z + case.t, tray.pitch + case.t
    sheet.terms |= {"t_b": t, "h": h, "b_u": b_u, "L": L}
    e_0 = sheet.note(
        "e_0", clause, phrase("gross centroid to the narrow flanges"), narrow - case.properties().z_c, MM
    )
    I_a = sheet.note(
        "I_a",
        clause,
        phrase("the wide flange about its own centroid"),
        wide_flange_second_moment(case, tray),
        MM4,
    )
    t_eq = sheet.note("t_eq", clause, "(12 · {I_a} / {b_u})^(1/3)", float(np.cbrt(12 * I_a / b_u)), MM)
    b_u_eff = 53.3e10 * e_0**2 * t**3 * t_eq / (h * L * b_u**3)
    sheet.note(
        "b_u,eff",
        clause,
        "min({b_u}, 53.3 · 10^10 · {e_0}² · {t_b}³ · {t_eq} / ({h} · {L} · {b_u}³))",
        min(b_u, b_u_eff),
        MM,
    )
    return b_u_eff


def second_moment(case: Compression, method: RibMethod) -> Resistance:
    """◊ At f_yb / 1.5, with stiffeners reduced for buckling at that stress. `case` is at f_yb."""
    clause, parts = f"{case.rules.clauses.service_width} {OWN_RULE}", case.profile.parts
    start = Worksheet({"f_yb": case.sigma})
    service = replace(
        case,
        sigma=start.note("σ_com", clause, f"{{f_yb}} / {SERVICE_RATIO}", case.sigma / SERVICE_RATIO, MPA),
    )
    if isinstance(parts, Rib):
        section = effective_rib(service, parts, RibMethod(method.iterate_web, stiffest=True))
    else:
        assert parts is not None
        section = effective_tray(service, parts)
    sheet = _sheet(section, clause)
    I_eff = sheet.note(
        "I_eff", clause, "{I_p} / (10 · {p})", section.properties.I_y / case.profile.width, CM4_PER_M
    )
    return Resistance(I_eff, 1.0, clause, start.trace + sheet.trace, section)
