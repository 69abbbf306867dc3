"""Buckling of a whole member: flexural, torsional, flexural-torsional (6.2) and lateral-torsional (6.3)."""

import math
from dataclasses import dataclass

from loadspan.core.trace import Worksheet
from loadspan.core.units import KNM, MM, MM3, N
from loadspan.resistance.member import Level, Member
from loadspan.resistance.results import Resistance
from loadspan.rules.clauses import OWN_RULE, STAINLESS
from loadspan.rules.rule_sets import STAINLESS_LATERAL_CURVE, BucklingCurve
from loadspan.sections.parts import NotCovered

MOST_SKEW = 5.0  # ◊ degrees between y and a principal axis, for the "significant angle" of 6.3(2)


@dataclass(frozen=True)
class MomentShape:
    """The factors of ENV 1993-1-1, annex F, between forks that leave the ends free to warp and to turn in plan."""

    C_1: float
    C_2: float = 0.0
    C_3: float = 1.0


UNIFORM_MOMENT = MomentShape(1.0)
UNIFORM_LOAD = MomentShape(1.12, 0.45, 0.525)  # on a single span


def buckling_reduction(slenderness: float, curve: BucklingCurve) -> float:
    """χ, formulas 6.2 and 6.8."""
    if slenderness <= curve.plateau:
        return 1.0
    phi = 0.5 * (1 + curve.alpha * (slenderness - curve.origin) + slenderness**2)
    return min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def note_reduction(
    sheet: Worksheet, symbol: str, clause: str, slenderness: str, curve: BucklingCurve
) -> float:
    """χ for the term `slenderness` of the sheet, with its steps."""
    value, term = sheet.terms[slenderness], f"{{{slenderness}}}"
    if value <= curve.plateau:
        return sheet.note(symbol, clause, f"no reduction up to {curve.plateau:g}", 1.0)
    phi = 0.5 * (1 + curve.alpha * (value - curve.origin) + value**2)
    sheet.note("Φ", clause, f"0.5 · (1 + {curve.alpha:g} · ({term} − {curve.origin:g}) + {term}²)", phi)
    return sheet.note(symbol, clause, f"1 / ({{Φ}} + √({{Φ}}² − {term}²))", buckling_reduction(value, curve))


def critical_moment(
    EI_z: float, GI_t: float, EI_w: float, L: float, shape: MomentShape, z_g: float = 0.0, z_j: float = 0.0
) -> float:
    """M_cr, ENV 1993-1-1, formula F.2 with k = k_w = 1.

    z_g is from the shear centre to the load, positive where the load acts towards the shear centre.
    z_j is positive where the larger flange is compressed.
    """
    N_z, lever = math.pi**2 * EI_z / L**2, shape.C_2 * z_g - shape.C_3 * z_j
    return shape.C_1 * N_z * (math.sqrt(EI_w / EI_z + GI_t / N_z + lever**2) - lever)


def lateral_curve(member: Member) -> BucklingCurve:
    return STAINLESS_LATERAL_CURVE if member.real.stainless else member.rules.calculation.lateral_curve


def buckling_moment(W_eff: float, f_yb: float, M_cr: float, curve: BucklingCurve) -> float:
    """γ_M1 times M_b,Rd, formulas 6.7 to 6.9."""
    return buckling_reduction(math.sqrt(W_eff * f_yb / M_cr), curve) * W_eff * f_yb


def lateral_torsional(
    member: Member,
    compressed: Level,
    L: float,
    shape: MomentShape = UNIFORM_LOAD,
    load_at: Level | None = "top",
) -> Resistance:
    """M_b of a length L between forks, with its steps. The load is at the top or bottom face, or at the shear centre.

    It acts downwards where the top is compressed. Torsion from a load beside the shear centre is not included.
    Raises NotCovered for a section such as a Z, whose principal axes are askew.
    """
    gross, material, clauses = member.stiffness, member.material, member.rules.clauses
    clause = STAINLESS if member.real.stainless else clauses.lateral_torsional
    skew = abs(math.degrees(math.remainder(gross.angle, math.pi / 2)))
    if skew > MOST_SKEW:
        raise NotCovered(
            f"its principal axes are {skew:.1f}° from y and z, and at most {MOST_SKEW:g}° is covered"
        )
    sign, heights = 1 if compressed == "top" else -1, member.real.line.z
    faces = {"top": heights.max() + member.t_nom / 2, "bottom": heights.min() - member.t_nom / 2}
    I_z = gross.I_z - gross.I_yz**2 / gross.I_y  # free to deflect upwards too
    sheet = Worksheet(
        {"E": material.E, "G": material.G, "I_z": I_z, "I_t": gross.I_t, "I_w": gross.I_w, "L": L}
    )
    sheet.terms |= {"C_1": shape.C_1, "C_2": shape.C_2, "C_3": shape.C_3, "f_yb": member.f_yb}
    z_g = sign * float(faces[load_at] - gross.z_s) if load_at else 0.0
    sheet.note("z_g", clause, "the shear centre to the load", z_g, MM)
    z_j = sheet.note("z_j", clause, "the section's asymmetry", round(sign * gross.z_j, 6) + 0.0, MM)
    sheet.note("z", clause, "{C_2} · {z_g} − {C_3} · {z_j}", shape.C_2 * z_g - shape.C_3 * z_j, MM)
    M_cr = critical_moment(
        material.E * I_z, material.G * gross.I_t, material.E * gross.I_w, L, shape, z_g, z_j
    )
    sheet.note("N_z", clause, "π² · {E} · {I_z} / {L}²", math.pi**2 * material.E * I_z / L**2, N)
    expression = "{C_1} · {N_z} · (√({I_w} / {I_z} + {G} · {I_t} / {N_z} + {z}²) − {z}) / 10^6"
    sheet.note("M_cr", clause, expression, M_cr, KNM)
    if member.rules.calculation.isolated_flange and not member.parts.crown:
        M_cr = _with_isolated_flange(member, compressed, M_cr, sheet)
    W = sheet.note(
        "W_eff", clause, "the smaller modulus of the effective section", member.effective(compressed).W, MM3
    )
    sheet.note("λ_LT", clause, "√({W_eff} · {f_yb} / (10^6 · {M_cr}))", math.sqrt(W * member.f_yb / M_cr))
    note_reduction(sheet, "χ_LT", clause, "λ_LT", lateral_curve(member))
    M_b = buckling_moment(W, member.f_yb, M_cr, lateral_curve(member))
    sheet.note("M_b", clause, "{χ_LT} · {W_eff} · {f_yb} / 10^6", M_b, KNM)
    return Resistance(M_b, member.factors.gamma_M1, clause, sheet.trace)


def _with_isolated_flange(member: Member, compressed: Level, M_cr: float, sheet: Worksheet) -> float:
    """6.3 I: the flange with a sixth of the web, as a strut. ◊ Its Euler stress is taken as the flange's."""
    clause, gross = f"{member.rules.clauses.lateral_torsional} {OWN_RULE}", member.stiffness
    i_fz = member.free_flange(1 / 6, compressed).i_fz
    sheet.note("i_fz", clause, "the compressed flange with a sixth of the web", i_fz, MM)
    W_el = gross.I_y / abs(member.flange(compressed).z - gross.z_c)
    sheet.note("W_el", clause, "of the gross section, at that flange", W_el, MM3)
    strut = math.pi**2 * member.material.E * (i_fz / sheet.terms["L"]) ** 2 * W_el
    return sheet.note(
        "M_cr", clause, "min({M_cr}, π² · {E} · ({i_fz} / {L})² · {W_el} / 10^6)", min(M_cr, strut), KNM
    )
