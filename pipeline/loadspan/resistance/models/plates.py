"""Single plates: elastic critical stresses, and effective widths by 4.2."""

from functools import partial

import numpy as np

from loadspan.core.units import KN, MM, MPA, ONE
from loadspan.resistance.models.cases import Cases, Values, given
from loadspan.resistance.models.definition import (
    Column,
    Input,
    Model,
    factor,
    length,
    strength,
    thickness,
    word,
)
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.steel import NU, E
from loadspan.sections.plates import bending_buckling_factor, reduction_factor

_THEORY = "plate theory"
_EDGES = ("internal", "outstand-tip", "outstand-root")
_CLAMPED = {1: 6.97, 0.5: 9.27, 0: 13.54, -0.5: 24.5, -1: 39.52}  # k_σ by ψ, with both long edges clamped


def shear_buckling_factor(c: Cases, width: str, clause: str) -> Values:
    """k_τ of a panel with pinned edges. Without `a` it is endless."""
    ratio = c[width] / c["a"]
    return c.choose(
        "k_τ",
        clause,
        (ratio > 1, f"4 + 5.34 · ({{{width}}} / {{a}})²", 4 + 5.34 * ratio**2),
        (ratio > 0, f"5.34 + 4 · ({{{width}}} / {{a}})²", 5.34 + 4 * ratio**2),
        (True, "no intermediate stiffeners", 5.34),
    )


def _buckling_factor(c: Cases) -> None:
    """k_σ of tables 4.1 and 4.2."""
    psi, edges = c["ψ"], c["edges"]
    internal, outstand = "ENV table 4.1", "ENV table 4.2"
    c.limit("ψ", psi, np.where(edges == "internal", -3, -1), 1, "ENV 4.2")
    with c.where((edges == "internal") & (psi > 0)):
        c.note("k_σ", internal, "8.2 / (1.05 + {ψ})", 8.2 / (1.05 + psi))
    with c.where((edges == "internal") & (psi <= 0)):
        c.apply("k_σ", internal, bending_buckling_factor, psi)
    with c.where(edges == "outstand-tip"):
        c.note("k_σ", outstand, "0.57 − 0.21 · {ψ} + 0.07 · {ψ}²", 0.57 - 0.21 * psi + 0.07 * psi**2)
    with c.where(edges == "outstand-root"):
        c.choose(
            "k_σ",
            outstand,
            (psi == 1, "uniform compression", 0.43),
            (psi > 0, "0.578 / ({ψ} + 0.34)", 0.578 / (psi + 0.34)),
            (True, "1.7 − 5 · {ψ} + 17.1 · {ψ}²", 1.7 - 5 * psi + 17.1 * psi**2),
        )


def _critical_stress(c: Cases, width: str) -> Values:
    c.terms |= {"E": E, "ν": NU}
    euler = np.pi**2 * E / (12 * (1 - NU**2)) * (c["t"] / c[width]) ** 2
    c.note("σ_E", _THEORY, f"π² · {{E}} / (12 · (1 − {{ν}}²)) · ({{t}} / {{{width}}})²", euler, MPA)
    return c.note("σ_cr", _THEORY, "{k_σ} · {σ_E}", c["k_σ"] * euler, MPA)


def _buckling(c: Cases) -> None:
    psi, edges, alpha = c["ψ"], c["edges"], c["a"] / c["b"]
    c.at_least("b/t", c["b"] / c["t"], 5, OWN_RULE)
    is_short = (edges == "internal") & (psi == 1) & given(alpha)
    with c.where(~is_short):
        _buckling_factor(c)
    with c.where(is_short):
        fewer = np.maximum(1, np.floor(alpha))
        m = c.note("m", _THEORY, "half-waves of the lowest mode", fewer + (alpha**2 > fewer * (fewer + 1)))
        c.note("k_σ", _THEORY, "({m} · {b} / {a} + {a} / ({m} · {b}))²", (m / alpha + alpha / m) ** 2)
    with c.where(edges == "clamped"):
        tabulated = np.select([psi > each for each in (0.5, 0, -0.5, -1, -np.inf)], list(_CLAMPED.values()))
        c.note("k_σ", _THEORY, "clamped edges, at the next higher of ψ = 1, 0.5, 0, −0.5, −1", tabulated)
    sigma_cr = _critical_stress(c, "b")
    is_outstand = np.char.startswith(edges, "outstand")
    with c.where(~is_outstand):
        k_tau = shear_buckling_factor(c, "b", _THEORY)
        c.note("τ_cr", _THEORY, "{k_τ} · {σ_E}", k_tau * c["σ_E"], MPA)
    c.flag("out-of-range", is_outstand & (np.abs(c["τ"]) > 0), "an outstand in shear is not covered", _THEORY)

    normal, shear = np.nan_to_num(c["σ"]) / sigma_cr, np.nan_to_num(np.abs(c["τ"]) / c["τ_cr"])
    with c.where(normal + shear > 0):
        c.note("u_σ", _THEORY, "σ over σ_cr", normal)
        c.note("u_τ", _THEORY, "τ over τ_cr", shear)
        c.limit("ψ, with shear,", np.where(shear > 0, psi, np.nan), -1, 1, _THEORY)
        together = 1 / ((1 + psi) / 4 * normal + np.hypot((3 - psi) / 4 * normal, shear))
        expression = "1 / ((1 + {ψ}) / 4 · {u_σ} + √(((3 − {ψ}) / 4 · {u_σ})² + {u_τ}²))"
        c.note("α_cr", _THEORY, expression, together)
    c.name_mode(np.where(shear > normal, "shear", "compression"))


def _effective_width(c: Cases) -> None:
    clauses, (b_p, t, f_yb, psi, edges) = c.rules.clauses, c.take("b_p", "t", "f_yb", "ψ", "edges")
    gamma = c.factor("γ_M", getattr(c.rules.factors, c.rules.calculation.effective_section_factor))
    is_internal = edges == "internal"
    c.limit("b_p/t", b_p / t, 0, np.where(is_internal, 500, 50), clauses.proportions)
    _buckling_factor(c)
    sigma_cr = _critical_stress(c, "b_p")
    lambda_full = c.note("λ_p", clauses.plate_slenderness, "√({f_yb} / {σ_cr})", np.sqrt(f_yb / sigma_cr))
    share = c["σ_com,Ed"] * gamma / f_yb
    c.limit("σ_com,Ed over the design strength", share, 0, 1, "ENV 4.2(5)")
    with c.where(given(share)):
        expression = "{λ_p} · √({σ_com,Ed} · {γ_M} / {f_yb})"
        c.note("λ_p", "ENV 4.2(5)", expression, lambda_full * np.sqrt(share))
    for cases, outstand in ((is_internal, False), (~is_internal, True)):
        with c.where(cases):
            c.apply("ρ", clauses.plate_reduction, partial(_reduction, c, outstand), c["λ_p"], psi)
    table = "ENV tables 4.1, 4.2"
    b_c = c.choose(
        "b_c", table, (psi < 0, "{b_p} / (1 − {ψ})", b_p / (1 - psi)), (True, "{b_p}", b_p), unit=MM
    )
    b_eff = c.note("b_eff", table, "{ρ} · {b_c}", c["ρ"] * b_c, MM)
    with c.where(is_internal):
        b_e1 = c.choose(
            "b_e1",
            "ENV table 4.1",
            (psi < 0, "0.4 · {b_eff}", 0.4 * b_eff),
            (True, "2 · {b_eff} / (5 − {ψ})", 2 * b_eff / (5 - psi)),
            unit=MM,
        )
        c.note("b_e2", "ENV table 4.1", "{b_eff} − {b_e1}", b_eff - b_e1, MM)
    with c.where((psi == 1) & ~given(share)):
        c.note(
            "b_Karman", "von Kármán", "{b_p} · min(1; 1 / {λ_p})", b_p * np.minimum(1, 1 / lambda_full), MM
        )
        c.note(
            "N_Rd", clauses.plate_reduction, "{b_eff} · {t} · {f_yb} / {γ_M}", b_eff * t * f_yb / gamma, KN
        )
    c.name_mode(np.where(c["ρ"] < 1, "local buckling", "yielding"))


def _reduction(c: Cases, outstand: bool, lambda_p: float, psi: float) -> tuple[float, str]:
    return reduction_factor(lambda_p, c.rules, psi, outstand)


_T = thickness("t", "thickness", role="thickness")
_PSI = Input("ψ", ONE, "the least over the greatest compression; tension is negative", default=1, sign="any")
_OF_EDGES = "an outstand is compressed most at its tip or at its root"
_K_SIGMA, _SIGMA_CR = Column("k_σ", ONE, "buckling factor"), Column("σ_cr", MPA, "critical compression")

BUCKLING = Model(
    "plate-buckling",
    "Elastic critical stresses of a plate",
    "plate theory; ENV tables 4.1 and 4.2",
    (
        *(length("b", "width"), _T, length("a", "length; empty: endless", optional=True), _PSI),
        word("edges", f"long edges; {_OF_EDGES}", (*_EDGES, "clamped"), "internal"),
        Input("σ", MPA, "the greatest compression", True, sign="not negative"),
        Input("τ", MPA, "shear stress", True, sign="any"),
    ),
    (
        *(_SIGMA_CR, _K_SIGMA, Column("τ_cr", MPA, "critical shear, with pinned edges")),
        *(
            Column("k_τ", ONE, "its factor"),
            Column("α_cr", ONE, "the factor on σ and τ at which the plate buckles"),
        ),
    ),
    "b/t ≥ 5; −1 ≤ ψ ≤ 1, and down to −3 for an internal plate without shear",
    _buckling,
    "These are no resistances. The length counts in τ_cr, and in σ_cr of a uniformly compressed internal plate.",
)
EFFECTIVE_WIDTH = Model(
    "plate-width",
    "Effective width of a plate",
    "4.2",
    (
        *(length("b_p", "notional width"), _T, strength("f_yb", "yield strength", "yield"), _PSI),
        word("edges", _OF_EDGES, _EDGES, "internal"),
        Input("σ_com,Ed", MPA, "the greatest compression, if below the design strength", True),
        factor("γ_M", "γ_M1, or γ_M0 under en-2006"),
    ),
    (
        Column("N_Rd", KN, "resistance to uniform compression"),
        *(_K_SIGMA, _SIGMA_CR, Column("λ_p", ONE, "slenderness"), Column("ρ", ONE, "reduction factor")),
        Column("b_eff", MM, "effective width of the compressed part"),
        *(Column("b_e1", MM, "its part at the more compressed edge"), Column("b_e2", MM, "its other part")),
        Column("b_Karman", MM, "von Kármán's width of a perfect plate, for comparison"),
    ),
    "b_p/t ≤ 500, or 50 for an outstand; −1 ≤ ψ ≤ 1, and down to −3 for an internal plate",
    _effective_width,
)
