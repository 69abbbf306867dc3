"""The effective section of a trapezoidal sheet whose top flange is compressed (4.2, 4.3.4.3)."""

import math
from dataclasses import dataclass

import numpy as np

from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MM4
from loadspan.rules.clauses import Clauses
from loadspan.rules.steel import E
from loadspan.sections.centreline import Centreline
from loadspan.sections.properties import Properties, Stretch, properties
from loadspan.sections.trapezoid import Trapezoid

_MOST_ITERATIONS = 200


@dataclass(frozen=True)
class EffectiveRib:
    properties: Properties
    rho: float  # of the compressed flange
    ineffective: tuple[Stretch, ...]


def plate_slenderness(b_p: float, t: float, sigma: float, k_sigma: float) -> float:
    """λ_p at the stress σ, formulas 4.2 and 4.5."""
    return b_p / t / (28.4 * math.sqrt(235 / sigma) * math.sqrt(k_sigma))


def reduction_factor(lambda_p: float) -> float:
    """ρ for an evenly compressed plate held at both edges, formula 4.1; the EN's agrees at ψ = 1."""
    return 1.0 if lambda_p <= 0.673 else min(1.0, (1 - 0.22 / lambda_p) / lambda_p)


def effective_rib(
    shape: Trapezoid, t: float, sigma: float, iterate_web: bool, clauses: Clauses, sheet: Worksheet
) -> EffectiveRib:
    """One rib with the stress σ in its top flange. The steps go on `sheet`."""
    line = shape.rib(t)
    flange = line.plates[2]
    sheet.terms |= {"t": t, "E": E, "σ_com": sigma}
    sheet.note("b_p", clauses.bends, "between the midpoints of the bends", flange.b_p, MM)
    slenderness = plate_slenderness(flange.b_p, t, sigma, k_sigma=4)
    sheet.note(
        "λ_p", clauses.plate_slenderness, "({b_p} / {t}) / (28.4 · √(235 / {σ_com}) · √4)", slenderness
    )
    rho = reduction_factor(slenderness)
    sheet.note(
        "ρ", clauses.plate_reduction, "(1 − 0.22 / {λ_p}) / {λ_p}" if rho < 1 else "fully effective", rho
    )
    b_eff = sheet.note("b_eff", clauses.plate_reduction, "{ρ} · {b_p}", rho * flange.b_p, MM)
    lost: list[Stretch] = (
        [(flange.start + b_eff / 2, flange.start + flange.b_p - b_eff / 2)] if rho < 1 else []
    )

    factor = 0.95 if iterate_web else 0.76  # formulas 4.48 and 4.39
    s_eff_0 = factor * t * math.sqrt(E / sigma)
    sheet.note("s_eff,0", clauses.sheeting_web, f"{factor} · {{t}} · √({{E}} / {{σ_com}})", s_eff_0, MM)
    z_c = properties(line, t, lost).z_c
    for _ in range(_MOST_ITERATIONS):
        s_n, webs = _web_losses(line, z_c, s_eff_0)
        effective = properties(line, t, [*lost, *webs])
        if not iterate_web or abs(effective.z_c - z_c) < 1e-7 * shape.height:
            break
        z_c = effective.z_c
    else:
        raise ArithmeticError("the iteration of the effective web does not converge")
    sheet.note(
        "s_n", clauses.sheeting_web, "the web, from the compressed flange to the neutral axis", s_n, MM
    )
    sheet.note(
        "s_lost", clauses.sheeting_web, "max(0, {s_n} − 2.5 · {s_eff,0})", max(0, s_n - 2.5 * s_eff_0), MM
    )
    sheet.note("I_rib", clauses.sheeting_web, "the effective centre line of one rib", effective.I_y, MM4)
    return EffectiveRib(effective, rho, (*lost, *webs))


def _web_losses(line: Centreline, z_c: float, s_eff_0: float) -> tuple[float, list[Stretch]]:
    """s_n, and what lies between s_eff,1 at the flange and s_eff,n at the neutral axis (formula 4.40)."""
    web = line.plates[1]
    rising = line.s <= line.length / 2
    axis = float(np.interp(z_c, line.z[rising], line.s[rising]))
    top = web.start + web.b_p
    start, end = axis + 1.5 * s_eff_0, top - s_eff_0
    return top - axis, [(start, end), (line.length - end, line.length - start)] if end > start else []
