"""The buckling curves (6.2.1), and lateral-torsional buckling of a member between forks (6.3)."""

import math
from dataclasses import dataclass, replace

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import KNM, MM, MM3, N
from loadspan.resistance.member import Level, Member
from loadspan.resistance.member_sections import shear_lag_share
from loadspan.resistance.results import Resistance
from loadspan.rules.clauses import OWN_RULE, STAINLESS
from loadspan.rules.rule_sets import STAINLESS_LATERAL_CURVE, BucklingCurve
from loadspan.sections.edge_stiffeners import lip_counts
from loadspan.sections.members import EffectiveMember
from loadspan.sections.open_section import on_principal_axes, open_section
from loadspan.sections.parts import NotCovered

MOST_SKEW = 5.0  # ◊ degrees between y and a principal axis


@dataclass(frozen=True)
class MomentShape:
    """The factors of ENV 1993-1-1, annex F, between forks that leave the ends free to warp and to turn in plan."""

    C_1: float
    C_2: float = 0.0
    C_3: float = 1.0


UNIFORM_MOMENT = MomentShape(1.0)
UNIFORM_LOAD = MomentShape(1.12, 0.45, 0.525)  # on a single span


def reductions(slenderness: Vector, curve: BucklingCurve) -> Vector:
    """χ, formulas 6.2 and 6.8."""
    phi = 0.5 * (1 + curve.alpha * (slenderness - curve.origin) + slenderness**2)
    chi = np.minimum(1.0, 1 / (phi + np.sqrt(phi**2 - slenderness**2)))
    return np.where(slenderness <= curve.plateau, 1.0, chi)


def buckling_reduction(slenderness: float, curve: BucklingCurve) -> float:
    return float(reductions(np.asarray(slenderness), curve))


def note_reduction(
    sheet: Worksheet, symbol: str, clause: str, slenderness: str, curve: BucklingCurve
) -> float:
    """χ for the term `slenderness` of the sheet, with its steps."""
    value, term = sheet.terms[slenderness], f"{{{slenderness}}}"
    if value <= curve.plateau:
        return sheet.note(
            symbol, clause, phrase("no reduction up to {plateau:g}", plateau=curve.plateau), 1.0
        )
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


def lateral_reduction(
    member: Member, compressed: Level, L: float, shape: MomentShape, load_at: Level | None, sheet: Worksheet
) -> float:
    """χ_LT for bending about the principal axis nearest to y."""
    gross, material, clause = member.principal, member.material, _lateral_clause(member)
    sign, heights, E = 1 if compressed == "top" else -1, member.real.line.z, material.E
    faces = {"top": heights.max() + member.t_nom / 2, "bottom": heights.min() - member.t_nom / 2}
    sheet.terms |= {"E": E, "G": material.G, "I_z": gross.I_z, "I_t": gross.I_t, "I_w": gross.I_w, "L": L}
    sheet.terms |= {"C_1": shape.C_1, "C_2": shape.C_2, "C_3": shape.C_3, "f_yb": member.f_yb}
    z_g = sign * float(faces[load_at] - member.stiffness.z_s) if load_at else 0.0
    sheet.note("z_g", clause, phrase("the shear centre to the load"), z_g, MM)
    z_j = sheet.note("z_j", clause, phrase("the section’s asymmetry"), round(sign * gross.z_j, 6) + 0.0, MM)
    sheet.note("z", clause, "{C_2} · {z_g} − {C_3} · {z_j}", shape.C_2 * z_g - shape.C_3 * z_j, MM)
    sheet.note("N_z", clause, "π² · {E} · {I_z} / {L}²", math.pi**2 * E * gross.I_z / L**2, N)
    M_cr = critical_moment(E * gross.I_z, material.G * gross.I_t, E * gross.I_w, L, shape, z_g, z_j)
    sheet.note(
        "M_cr",
        clause,
        "{C_1} · {N_z} · (√({I_w} / {I_z} + {G} · {I_t} / {N_z} + {z}²) − {z}) / 10^6",
        M_cr,
        KNM,
    )
    if member.rules.calculation.isolated_flange and not member.parts.crown:
        M_cr = _with_isolated_flange(member, compressed, M_cr, sheet)
    W = member.effective(compressed, principal=True).W
    sheet.note("W_eff", clause, phrase("the smaller modulus of the effective section"), W, MM3)
    sheet.note("λ_LT", clause, "√({W_eff} · {f_yb} / (10^6 · {M_cr}))", math.sqrt(W * member.f_yb / M_cr))
    return note_reduction(sheet, "χ_LT", clause, "λ_LT", lateral_curve(member))


def sideways_reduction(member: Member, bent: EffectiveMember, L: float, sheet: Worksheet) -> float:
    """χ_LT for bending about z, where that is the major axis. ◊ The worse of the two diagrams counts."""
    clause, line, E = f"{_lateral_clause(member)} {OWN_RULE}", member.real.line, member.material.E
    upright = (line.y + 1j * line.z) * 1j / bent.towards(bent.side or "right")  # the compressed side on top
    gross = on_principal_axes(replace(line, y=upright.real, z=upright.imag), member.t)
    z_g = float(upright.imag.max()) + member.t_nom / 2 - gross.z_s
    stiffnesses = (E * gross.I_z, member.material.G * gross.I_t, E * gross.I_w)
    M_cr = min(
        critical_moment(*stiffnesses, L, shape, z_g, gross.z_j) for shape in (UNIFORM_MOMENT, UNIFORM_LOAD)
    )
    sheet.terms |= {"W_z": bent.W, "f_yb": member.f_yb}
    sheet.note(
        "M_cr,z", clause, phrase("under a constant moment or a uniform load, whichever is lower"), M_cr, KNM
    )
    slenderness = math.sqrt(bent.W * member.f_yb / M_cr)
    sheet.note("λ_LT,z", clause, "√({W_z} · {f_yb} / (10^6 · {M_cr,z}))", slenderness)
    return note_reduction(sheet, "χ_LT,z", clause, "λ_LT,z", lateral_curve(member))


def refuse_turning_axes(member: Member, compressed: Level) -> None:
    """6.3(2), which France replaces. ◊ It is for a compressed flange without a lip, beyond MOST_SKEW."""
    parts = member.parts
    if member.rules.calculation.isolated_flange or parts.crown:
        return
    if lip_counts(member.case, parts.edges[compressed == "bottom"]):
        return
    effective = open_section(member.case.line, member.t, member.effective(compressed, True).thinnings)
    turn = abs(math.degrees(math.remainder(effective.angle - member.gross.angle, math.pi / 2)))
    if turn > MOST_SKEW:
        flange = phrase("the top flange") if compressed == "top" else phrase("the bottom flange")
        raise NotCovered(
            phrase(
                "local buckling of {flange} turns the principal axes by {turn:.1f}°, "
                "and at most {most_skew:g}° is covered",
                flange=flange,
                turn=turn,
                most_skew=MOST_SKEW,
            )
        )


def _lateral_clause(member: Member) -> str:
    return STAINLESS if member.real.stainless else member.rules.clauses.lateral_torsional


def _about_principal_axis(
    member: Member, compressed: Level, L: float, shape: MomentShape, load_at: Level | None, sheet: Worksheet
) -> float:
    refuse_turning_axes(member, compressed)
    chi = lateral_reduction(member, compressed, L, shape, load_at, sheet)
    M_b = chi * member.effective(compressed, principal=True).W * member.f_yb
    return sheet.note("M_b", _lateral_clause(member), "{χ_LT} · {W_eff} · {f_yb} / 10^6", M_b, KNM)


def lateral_torsional(
    member: Member,
    compressed: Level,
    L: float,
    shape: MomentShape = UNIFORM_LOAD,
    load_at: Level | None = "top",
) -> Resistance:
    """M_b about the principal axis, of a length L between forks. The load is at a face, or at the shear centre.

    It acts downwards where the top is compressed. Torsion from a load beside the shear centre is not included.
    Raises NotCovered where that axis is far from y, as a Z's is; `under_upright_load` covers any angle,
    and is lower than this even at a small one.
    """
    if (skew := abs(math.degrees(member.stiffness.skew))) > MOST_SKEW:
        raise NotCovered(
            phrase(
                "its principal axes are {skew:.1f}° from y and z, and at most {most_skew:g}° is covered",
                skew=skew,
                most_skew=MOST_SKEW,
            )
        )
    sheet = Worksheet()
    M_b = _about_principal_axis(member, compressed, L, shape, load_at, sheet)
    return Resistance(M_b, member.factors.gamma_M1, _lateral_clause(member), sheet.trace)


def under_upright_load(member: Member, compressed: Level, L: float) -> Resistance:
    """M_b about y, for a uniform load on top. The moment is resolved on the principal axes (formula 6.12)."""
    sheet, clause, skew = Worksheet(), member.rules.clauses.beam_column, member.stiffness.skew
    M_b = _about_principal_axis(member, compressed, L, UNIFORM_LOAD, "top", sheet)
    if (k_s := shear_lag_share(member, compressed, L, sheet)) < 1:
        M_b = sheet.note("M_b", member.rules.clauses.shear_lag, "{k_s} · {M_b}", k_s * M_b, KNM)
    if skew:
        sheet.note("θ", clause, phrase("from y to the principal axis, in degrees"), abs(math.degrees(skew)))
        W_v = member.effective("right" if (skew > 0) == (compressed == "top") else "left", principal=True).W
        sheet.note("W_v", clause, phrase("the effective modulus about the other principal axis"), W_v, MM3)
        M_b = 1 / (math.cos(skew) / M_b + abs(math.sin(skew)) / (W_v * member.f_yb))
        sheet.note("M_b", clause, "1 / (cos {θ} / {M_b} + 10^6 · sin {θ} / ({W_v} · {f_yb}))", M_b, KNM)
    return Resistance(M_b, member.factors.gamma_M1, _lateral_clause(member), sheet.trace)


def isolated_flange(member: Member, level: Level) -> tuple[float, float]:
    """6.3 I: i_fz of the flange with a sixth of the web, and the gross section's W_el at that flange."""
    gross = member.stiffness
    return member.free_flange(1 / 6, level).i_fz, gross.I_y / abs(member.flange(level).z - gross.z_c)


def _with_isolated_flange(member: Member, compressed: Level, M_cr: float, sheet: Worksheet) -> float:
    """The flange as a strut. ◊ Its Euler stress is taken as the flange's."""
    clause = f"{member.rules.clauses.lateral_torsional} {OWN_RULE}"
    i_fz, W_el = isolated_flange(member, compressed)
    sheet.note("i_fz", clause, phrase("the compressed flange with a sixth of the web"), i_fz, MM)
    sheet.note("W_el", clause, phrase("of the gross section, at that flange"), W_el, MM3)
    strut = math.pi**2 * member.material.E * (i_fz / sheet.terms["L"]) ** 2 * W_el
    return sheet.note(
        "M_cr", clause, "min({M_cr}, π² · {E} · ({i_fz} / {L})² · {W_el} / 10^6)", min(M_cr, strut), KNM
    )
