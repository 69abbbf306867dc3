"""One unstiffened web: shear (5.8) and crippling (5.9.3). Forces are in N, without a partial factor."""

import math

from loadspan.rules.steel import E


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
