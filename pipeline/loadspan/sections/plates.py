"""Buckling of a single plate (4.2) and of a stiffener (4.3.1)."""

import math

from loadspan.core.phrases import phrase
from loadspan.rules.rule_sets import RuleSet

SLENDERNESS = "({b_p} / {t_b}) / (28.4 · √(235 / {σ_com}) · √({k_σ}))"
STAINLESS_SLENDERNESS = "({b_p} / {t_b}) / (28.4 · √(235 / {σ_com} · {E} / 210000) · √({k_σ}))"
_FULLY_EFFECTIVE = phrase("fully effective")


def plate_slenderness(b_p: float, t: float, sigma: float, k_sigma: float) -> float:
    """λ_p at the stress σ, formulas 4.2 and 4.5."""
    return b_p / t / (28.4 * math.sqrt(235 / sigma) * math.sqrt(k_sigma))


def reduction_factor(
    lambda_p: float, rules: RuleSet, psi: float = 1.0, outstand: bool = False
) -> tuple[float, str]:
    """ρ, formula 4.1, with the expression that applied. The EN's depends on the edges and on ψ."""
    limit, constant = 0.673, 0.22
    if rules.calculation.plate_curves == "by-stress-ratio":
        limit, constant = (0.748, 0.188) if outstand else (0.673, 0.055 * (3 + psi))
    rho = (lambda_p - constant) / lambda_p**2 if lambda_p > limit else 1.0
    return (rho, f"({{λ_p}} − {constant:.4g}) / {{λ_p}}²") if rho < 1 else (1.0, _FULLY_EFFECTIVE)


def stainless_reduction_factor(lambda_p: float, outstand: bool = False) -> tuple[float, str]:
    """ρ of a cold-formed stainless plate. Both curves pass through 1 above λ_p = 0.5."""
    a, b = (1.0, 0.231) if outstand else (0.772, 0.125)
    rho = a / lambda_p - b / lambda_p**2 if lambda_p > 0.5 else 1.0
    return (rho, f"{a:g} / {{λ_p}} − {b:g} / {{λ_p}}²") if rho < 1 else (1.0, _FULLY_EFFECTIVE)


def outstand_buckling_factor(psi: float, at_tip: bool) -> tuple[float, str]:
    """k_σ of table 4.2, for −1 ≤ ψ ≤ 1. `at_tip` says where the greater compression is."""
    if at_tip:
        return 0.57 - 0.21 * psi + 0.07 * psi**2, "0.57 − 0.21 · {ψ} + 0.07 · {ψ}²"
    if psi > 0:
        return 0.578 / (psi + 0.34), "0.578 / ({ψ} + 0.34)"
    return 1.7 - 5 * psi + 17.1 * psi**2, "1.7 − 5 · {ψ} + 17.1 · {ψ}²"


def bending_buckling_factor(psi: float) -> tuple[float, str]:
    """k_σ of table 4.1, for −3 ≤ ψ ≤ 1."""
    if psi > 0:
        return 8.2 / (1.05 + psi), "8.2 / (1.05 + {ψ})"
    if psi > -1:
        return 7.81 - 6.29 * psi + 9.78 * psi**2, "7.81 − 6.29 · {ψ} + 9.78 · {ψ}²"
    return 5.98 * (1 - psi) ** 2, "5.98 · (1 − {ψ})²"


def stiffener_reduction(lambda_d: float, rules: RuleSet) -> tuple[float, str]:
    """χ, 4.3.1(7), with the expression that applied."""
    if rules.calculation.stiffener_curve == "a0":
        phi = 0.5 * (1 + 0.13 * (lambda_d - 0.2) + lambda_d**2)
        return min(1.0, 1 / (phi + math.sqrt(phi**2 - lambda_d**2))), phrase("buckling curve a0, formula 6.2")
    if lambda_d <= 0.65:
        return 1.0, _FULLY_EFFECTIVE
    if lambda_d < 1.38:
        return min(1.0, 1.47 - 0.723 * lambda_d), "1.47 − 0.723 · {λ_d}"
    return 0.66 / lambda_d, "0.66 / {λ_d}"
