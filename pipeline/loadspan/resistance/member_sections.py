"""The resistance of a member's cross-section to direct stress (5.2 to 5.4) and to torsion (5.7), and its stiffness."""

import math
from dataclasses import replace

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet, step
from loadspan.core.units import CM4, KN, KNM, MM, MM2, MM3, MM4, MPA, Unit
from loadspan.resistance import shear_lag
from loadspan.resistance.member import Member
from loadspan.resistance.moments import SERVICE_RATIO, by_share
from loadspan.resistance.results import Resistance, SpanEffect
from loadspan.resistance.shear_lag import Region
from loadspan.rules.clauses import OWN_RULE
from loadspan.sections.members import OPPOSITE, EffectiveMember, Side, effective_member

KNM2 = Unit("kN·m²", 1e9)

_STAINLESS_EXPONENT = 5  # ◊ Ramberg and Osgood's n, at the low end for structural grades


def section_gamma(member: Member, *sections: EffectiveMember) -> float:
    reduced = any(section.is_reduced for section in sections)
    return float(
        getattr(member.factors, member.rules.calculation.effective_section_factor if reduced else "gamma_M0")
    )


def net_area(member: Member, sheet: Worksheet) -> float:
    """3.3.3: along the worst of the straight and the zigzag lines through the holes."""
    clause, holes, t = member.rules.clauses.net_section, member.choices.bolt_holes, member.t
    assert holes
    sheet.terms |= {"A_g": member.gross.A, "t": t, "d_0": holes.d, "n": holes.count}
    lost, expression = holes.count * holes.d * t, "{n} · {d_0} · {t}"
    if holes.stagger and holes.gauge:
        s, p, in_line = holes.stagger, holes.gauge, math.ceil(holes.count / 2)
        sheet.terms |= {"s": s, "p": p}
        gained = sheet.note(
            "ΔA", clause, "min(0.25 · {s}² / {p}, 0.6 · {s}) · {t}", min(0.25 * s**2 / p, 0.6 * s) * t, MM2
        )
        lost = max(in_line * holes.d * t, lost - (holes.count - 1) * gained)
        expression = f"max({in_line} · {{d_0}} · {{t}}, {expression} − ({{n}} − 1) · {{ΔA}})"
    return sheet.note("A_net", clause, f"{{A_g}} − {expression}", member.gross.A - lost, MM2)


def tension(member: Member) -> Resistance:
    """5.2. ◊ All the bolts are taken to be in the net section, which is the worst case of table 8.4."""
    clauses, factors, holes = member.rules.clauses, member.factors, member.choices.bolt_holes
    sheet = Worksheet({"A_g": member.gross.A})
    N_k = sheet.note("N_k", clauses.tension, "{f_ya} · {A_g} / 1000", member.f_ya(sheet) * member.gross.A, KN)
    gross = Resistance(N_k, factors.gamma_M0, clauses.tension, sheet.trace)
    if holes is None:
        return gross
    f_u, u = member.material.steel.f_u, min(2 * holes.edge, holes.gauge or math.inf)
    assert f_u
    A_net = net_area(member, sheet)
    sheet.terms |= {"f_u": f_u, "u": u}
    k = sheet.note(
        "k", clauses.fasteners, "min(1, 1 + 3 · ({d_0} / {u} − 0.3))", min(1.0, 1 + 3 * (holes.d / u - 0.3))
    )
    F_n = sheet.note("F_n", clauses.fasteners, "{k} · {A_net} · {f_u} / 1000", k * A_net * f_u, KN)
    if F_n / factors.gamma_M2 < gross.R_d:
        return Resistance(F_n, factors.gamma_M2, clauses.tension, sheet.trace)
    sheet.note("N_k", clauses.tension, phrase("the gross section governs"), N_k, KN)
    return replace(gross, trace=sheet.trace)


def centroid_shift(member: Member) -> complex:
    """e_N as y + i z: from the gross centroid to that of the evenly compressed section, 5.3(3)."""
    effective, gross = member.effective(None).properties, member.gross
    return complex(round(effective.y_c - gross.y_c, 9), round(effective.z_c - gross.z_c, 9))


def compression(member: Member) -> Resistance:
    """5.3: for a force at the effective centroid."""
    section, clause, shift = member.effective(None), member.rules.clauses.compression, centroid_shift(member)
    sheet = Worksheet({"f_yb": member.f_yb})
    sheet.extend(section.trace)
    sheet.note("A_eff", clause, phrase("the effective section"), member.A_eff, MM2)
    sheet.note("e_Ny", clause, phrase("the centroid’s shift upwards"), shift.imag, MM)
    sheet.note("e_Nz", clause, phrase("and to the right"), shift.real, MM)
    strength, f_y = ("f_yb", member.f_yb) if section.is_reduced else _squash_strength(member, sheet)
    N_k = sheet.note("N_k", clause, f"{{A_eff}} · {{{strength}}} / 1000", member.A_eff * f_y, KN)
    return Resistance(N_k, section_gamma(member, section), clause, sheet.trace)


def _squash_strength(member: Member, sheet: Worksheet) -> tuple[str, float]:
    """Of a fully effective section. Rules with one γ for both cases phase f_ya in as the plates get stockier."""
    f_ya, f_yb, clause = member.f_ya(sheet), member.f_yb, member.rules.clauses.compression
    if f_ya == f_yb or not member.rules.calculation.f_ya_phased_in:
        return "f_ya", f_ya
    limits = {"λ_p": 0.673, "λ_d": 0.65}
    shares = [each.value / limits[each.symbol] for each in sheet.trace if each.symbol in limits]
    if any(each.symbol == "I_min" for each in sheet.trace):  # the simplified method has no λ_d
        shares.append(1.0)
    share = sheet.note(
        "λ_e/λ_e0", clause, phrase("the greatest λ_p / 0.673 or λ_d / 0.65"), min(1.0, max(shares))
    )
    expression = "{f_yb} + ({f_ya} − {f_yb}) · min(1, 4 · (1 − {λ_e/λ_e0}))"
    return "f_y", sheet.note("f_y", clause, expression, f_yb + (f_ya - f_yb) * min(1.0, 4 * (1 - share)), MPA)


def torsion(member: Member) -> dict[str, Resistance]:
    """Each alone, by formulas 5.11: uniform torsion T_t, warping torsion T_w, and the bimoment B."""
    gross, clause, t, f_yb = member.stiffness, member.rules.clauses.torsion, member.t, member.f_yb
    terms = {
        "I_t": gross.I_t,
        "I_w": gross.I_w,
        "S_w": gross.S_w_max,
        "ω": gross.omega_max,
        "t": t,
        "f_yb": f_yb,
    }
    f_v = f_yb / math.sqrt(3)
    results = {}
    for name, expression, value, unit in (
        ("T_t", "{I_t} / {t} · {f_yb} / √3 / 10^6", gross.I_t / t * f_v, KNM),
        ("T_w", "{I_w} · {t} / {S_w} · {f_yb} / √3 / 10^6", gross.I_w * t / gross.S_w_max * f_v, KNM),
        ("B", "{I_w} / {ω} · {f_yb} / 10^9", gross.I_w / gross.omega_max * f_yb, KNM2),
    ):
        trace = (step(f"{name},k" if "_" in name else "B_k", clause, expression, value, unit, terms),)
        results[name] = Resistance(value, member.factors.gamma_M0, clause, trace)
    return results


def moment(member: Member, compressed: Side, principal: bool = False) -> Resistance:
    """5.4.1: to first yield on the centre line. It says nothing of the member's stability."""
    section, clause = member.effective(compressed, principal), member.rules.clauses.bending
    sheet = Worksheet({"f_yb": member.f_yb})
    sheet.extend(section.trace)
    sheet.note("A_eff", clause, phrase("the effective section"), section.properties.A, MM2)
    sheet.note("I_eff", clause, phrase("about its neutral axis"), section.properties.I_y, MM4)
    sheet.note("z_c", clause, phrase("neutral axis to the compressed side"), section.reach(compressed), MM)
    sheet.note(
        "z_t", clause, phrase("neutral axis to the side in tension"), section.reach(OPPOSITE[compressed]), MM
    )
    sheet.note("W_eff", clause, "{I_eff} / max({z_c}, {z_t})", section.W, MM3)
    strength, f_y = "f_yb", member.f_yb
    about_y = compressed in ("top", "bottom")
    # ◊ About z the fibre that yields first can be a free edge, which forming has not hardened.
    if about_y and not section.is_reduced and member.rules.calculation.average_yield_in_bending:
        strength, f_y = "f_ya", member.f_ya(sheet)
    M_k = sheet.note("M_k", clause, f"{{W_eff}} · {{{strength}}} / 10^6", section.W * f_y, KNM)
    effect = _shear_lag(member, compressed) if about_y and not principal else None
    return Resistance(M_k, section_gamma(member, section), clause, sheet.trace, span_effect=effect)


def _shear_lag(member: Member, compressed: Side) -> SpanEffect:
    """5.4.3. b_0 is the widest flange that one web holds, or half the crown."""
    parts, outline, W = member.parts, member.outline, member.effective(compressed).W
    widths = [edge.flange.developed(outline) for edge in parts.edges]
    b_0 = max([*widths, parts.crown.developed(outline) / 2] if parts.crown else widths)
    modulus = by_share(lambda share: effective_member(member.case, parts, compressed, max(share, 1e-3)).W)

    def span_effect(region: Region, L: Vector, L_m: Vector) -> Vector:
        share = shear_lag.beta(region, b_0 / L_m)
        top = shear_lag.in_compression(region, b_0, L_m, member.t, member.f_yb, stiffened=True)
        return top if share.min() == 1 else top * modulus(share) / W

    return span_effect


def shear_lag_share(member: Member, compressed: Side, L: float, sheet: Worksheet) -> float:
    """What 5.4.3 leaves of the moment of a single span under a uniform load. Below 1, it is on the sheet as k_s."""
    span = np.array([L])
    share = float(_shear_lag(member, compressed)("span", span, span)[0])
    if share < 1:
        sheet.note(
            "k_s", member.rules.clauses.shear_lag, phrase("what shear lag leaves of the moment"), share
        )
    return min(1.0, share)


def second_moment(member: Member, compressed: Side) -> Resistance:
    """◊ At f_yb / 1.5, and always with the bends. Stainless steel's is lowered to its secant modulus there."""
    clause, sheet = f"{member.rules.clauses.service_width} {OWN_RULE}", Worksheet({"f_yb": member.f_yb})
    sigma = sheet.note("σ_com", clause, f"{{f_yb}} / {SERVICE_RATIO}", member.f_yb / SERVICE_RATIO, MPA)
    method = member.real.stiffener_method
    service = replace(
        member.real, sigma=sigma, stiffener_method="iterated" if method == "simplified" else method
    )
    section = effective_member(service, member.parts, compressed)
    sheet.extend(section.trace)
    I, expression = (
        sheet.note("I", clause, phrase("the effective section"), section.properties.I_y, MM4),
        "{I} / 10^4",
    )
    if service.stainless:
        sheet.terms["E"] = service.E
        secant = 1 / (1 + 0.002 * service.E / sigma / SERVICE_RATIO**_STAINLESS_EXPONENT)
        formula = f"1 / (1 + 0.002 · {{E}} / {{σ_com}} · ({{σ_com}} / {{f_yb}})^{_STAINLESS_EXPONENT})"
        I, expression = I * sheet.note("k_E", OWN_RULE, formula, secant), "{k_E} · {I} / 10^4"
    return Resistance(sheet.note("I_eff", clause, expression, I, CM4), 1.0, clause, sheet.trace)
