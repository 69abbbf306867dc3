"""The resistance of a member's cross-section to direct stress (5.2 to 5.4), and its stiffness."""

from dataclasses import replace

from loadspan.core.trace import Worksheet
from loadspan.core.units import CM4, KNM, MM, MM2, MM3, MM4, MPA
from loadspan.resistance import shear_lag
from loadspan.resistance.member import Member
from loadspan.resistance.moments import SERVICE_RATIO, by_share
from loadspan.resistance.results import Resistance, SpanEffect
from loadspan.resistance.shear_lag import Region, Vector
from loadspan.rules.clauses import OWN_RULE
from loadspan.sections.members import OPPOSITE, EffectiveMember, Side, effective_member

_STAINLESS_EXPONENT = 5  # ◊ Ramberg and Osgood's n, at the low end for structural grades


def section_gamma(member: Member, *sections: EffectiveMember) -> float:
    reduced = any(section.is_reduced for section in sections)
    return float(
        getattr(member.factors, member.rules.calculation.effective_section_factor if reduced else "gamma_M0")
    )


def moment(member: Member, compressed: Side) -> Resistance:
    """5.4.1: to first yield on the centre line. It says nothing of the member's stability."""
    section, clause = member.effective(compressed), member.rules.clauses.bending
    sheet = Worksheet({"f_yb": member.f_yb})
    sheet.extend(section.trace)
    sheet.note("A_eff", clause, "the effective section", section.properties.A, MM2)
    sheet.note("I_eff", clause, "about its neutral axis", section.properties.I_y, MM4)
    sheet.note("z_c", clause, "neutral axis to the compressed side", section.reach(compressed), MM)
    sheet.note("z_t", clause, "neutral axis to the side in tension", section.reach(OPPOSITE[compressed]), MM)
    sheet.note("W_eff", clause, "{I_eff} / max({z_c}, {z_t})", section.W, MM3)
    strength, f_y = "f_yb", member.f_yb
    about_y = compressed in ("top", "bottom")
    # ◊ About z the fibre that yields first can be a free edge, which forming has not hardened.
    if about_y and not section.is_reduced and member.rules.calculation.average_yield_in_bending:
        strength, f_y = "f_ya", member.f_ya(sheet)
    M_k = sheet.note("M_k", clause, f"{{W_eff}} · {{{strength}}} / 10^6", section.W * f_y, KNM)
    effect = _shear_lag(member, compressed) if about_y else None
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
        sheet.note("I", clause, "the effective section", section.properties.I_y, MM4),
        "{I} / 10^4",
    )
    if service.stainless:
        sheet.terms["E"] = service.E
        secant = 1 / (1 + 0.002 * service.E / sigma / SERVICE_RATIO**_STAINLESS_EXPONENT)
        formula = f"1 / (1 + 0.002 · {{E}} / {{σ_com}} · ({{σ_com}} / {{f_yb}})^{_STAINLESS_EXPONENT})"
        I, expression = I * sheet.note("k_E", OWN_RULE, formula, secant), "{k_E} · {I} / 10^4"
    return Resistance(sheet.note("I_eff", clause, expression, I, CM4), 1.0, clause, sheet.trace)
