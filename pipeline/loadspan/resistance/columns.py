"""A member in compression: flexural, torsional and flexural-torsional buckling (6.2)."""

import math
from dataclasses import dataclass

import numpy as np

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN, MM, MPA
from loadspan.resistance.buckling import note_reduction
from loadspan.resistance.member import Member
from loadspan.resistance.results import Resistance
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import CURVE_B, CURVE_C, BucklingCurve


@dataclass(frozen=True)
class Mode:
    slenderness: float
    chi: float


@dataclass(frozen=True)
class Column:
    """y and z are the principal axes nearest to them."""

    y: Mode
    z: Mode
    twisting: Mode


def flexural_curve(member: Member) -> BucklingCurve:
    """Table 6.2: b for a lipped C or Σ, and c for any other section. ◊ Stainless steel takes c."""
    parts, outline = member.parts, member.outline
    top, bottom = (edge.tip(outline).y - edge.root(outline).y for edge in parts.edges)
    lipped_c = not parts.crown and top * bottom > 0 and member.is_lipped
    return CURVE_B if lipped_c and not member.real.stainless else CURVE_C


def flexural_torsional_stress(
    sigma_y: float, sigma_z: float, sigma_T: float, y_0: float, z_0: float
) -> float:
    """σ_cr,TF, the lowest root whose mode twists, with y_0 and z_0 over i_0. With z_0 = 0 it is formula 6.6."""
    scale = 1 / np.sqrt([sigma_y, sigma_z, sigma_T])
    roots, modes = np.linalg.eigh(np.outer(scale, scale) * [[1, 0, y_0], [0, 1, z_0], [y_0, z_0, 1]])
    return float(1 / roots[np.abs(modes[2]) > 1e-6].max())


def column(member: Member, L: float, sheet: Worksheet) -> Column:
    """All three buckling lengths are L."""
    gross, clauses, E, G = member.principal, member.rules.clauses, member.material.E, member.material.G
    sheet.terms |= {"E": E, "G": G, "L": L, "f_yb": member.f_yb, "A_eff": member.A_eff, "A_g": gross.A}
    sheet.terms |= {"I_y": gross.I_y, "I_z": gross.I_z, "I_t": gross.I_t, "I_w": gross.I_w}

    def mode(name: str, sigma_cr: float, clause: str, curve: BucklingCurve) -> Mode:
        slenderness = math.sqrt(member.A_eff / gross.A * member.f_yb / sigma_cr)
        sheet.note(f"λ_{name}", clause, f"√({{A_eff}} / {{A_g}} · {{f_yb}} / {{σ_cr,{name}}})", slenderness)
        return Mode(
            slenderness, note_reduction(sheet, f"χ_{name}", clauses.buckling_curve, f"λ_{name}", curve)
        )

    clause, stresses, modes = clauses.flexural_buckling, [], []
    for axis, I in (("y", gross.I_y), ("z", gross.I_z)):
        expression = f"π² · {{E}} · {{I_{axis}}} / ({{A_g}} · {{L}}²)"
        stresses.append(
            sheet.note(f"σ_cr,{axis}", clause, expression, math.pi**2 * E * I / gross.A / L**2, MPA)
        )
        modes.append(mode(axis, stresses[-1], clause, flexural_curve(member)))

    clause = clauses.torsional_buckling
    y_0 = sheet.note(
        "y_0", clause, phrase("the centroid to the shear centre"), round(gross.y_s - gross.y_c, 6) + 0.0, MM
    )
    z_0 = sheet.note("z_0", clause, phrase("the same, upwards"), round(gross.z_s - gross.z_c, 6) + 0.0, MM)
    i_0 = math.sqrt((gross.I_y + gross.I_z) / gross.A + y_0**2 + z_0**2)
    sheet.note("i_0", clause, "√(({I_y} + {I_z}) / {A_g} + {y_0}² + {z_0}²)", i_0, MM)
    sigma_T = (G * gross.I_t + math.pi**2 * E * gross.I_w / L**2) / (gross.A * i_0**2)
    sheet.note("σ_cr,T", clause, "({G} · {I_t} + π² · {E} · {I_w} / {L}²) / ({A_g} · {i_0}²)", sigma_T, MPA)
    sigma_TF = flexural_torsional_stress(stresses[0], stresses[1], sigma_T, y_0 / i_0, z_0 / i_0)
    source = f"{clause} {OWN_RULE}" if y_0 and z_0 else clause
    sheet.note(
        "σ_cr,TF", source, phrase("the lowest coupled root of σ_cr,y, σ_cr,z and σ_cr,T"), sigma_TF, MPA
    )
    return Column(modes[0], modes[1], mode("TF", sigma_TF, clause, CURVE_B))


def buckling_force(member: Member, L: float) -> Resistance:
    """N_b, formula 6.1 with f_yb, for a force at the effective centroid."""
    sheet, clause = Worksheet(), member.rules.clauses.buckling_curve
    modes = column(member, L, sheet)
    N_b = min(modes.y.chi, modes.z.chi, modes.twisting.chi) * member.A_eff * member.f_yb
    sheet.note("N_b", clause, "min({χ_y}, {χ_z}, {χ_TF}) · {A_eff} · {f_yb} / 1000", N_b, KN)
    return Resistance(N_b, member.factors.gamma_M1, clause, sheet.trace)
