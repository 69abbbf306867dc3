"""The steps of a welded girder's web, to ENV 1993-1-1 5.6 and the French rules CM 66."""

import numpy as np

from loadspan.core.units import DEGREE, KN, KNM, MM, MM2, MM3, MM4, MPA
from loadspan.resistance.models.cases import Cases, Values, exceeds
from loadspan.resistance.models.plates import shear_buckling_factor

SIMPLE, FIELD, STIFFENERS, INTERACTION, SECTION = (
    f"ENV 1993-1-1 {clause}" for clause in ("5.6.3", "5.6.4", "5.6.5", "5.6.7", "5.4")
)
CM66 = "CM 66"
STOCKY_OUTSTAND = 14  # c / (t ε) of a welded outstand in class 3


def slenderness(c: Cases) -> Values:
    epsilon = c.note("ε", SIMPLE, "√(235 / {f_y})", np.sqrt(235 / c["f_y"]))
    c.note("f_v", SIMPLE, "{f_y} / √3", c["f_y"] / np.sqrt(3), MPA)
    lambda_w = c["d"] / c["t_w"] / (37.4 * epsilon * np.sqrt(shear_buckling_factor(c, "d", SIMPLE)))
    return c.note("λ_w", SIMPLE, "{d} / {t_w} / (37.4 · {ε} · √{k_τ})", lambda_w)


def _web_strength(
    c: Cases, symbol: str, clause: str, slope: float, end: float, beyond: tuple[str, Values]
) -> Values:
    lambda_w, f_v = c.take("λ_w", "f_v")
    return c.choose(
        symbol,
        clause,
        (lambda_w <= 0.8, "{f_v}", f_v),
        (lambda_w < end, f"(1 − {slope} · ({{λ_w}} − 0.8)) · {{f_v}}", (1 - slope * (lambda_w - 0.8)) * f_v),
        (True, beyond[0], beyond[1] * f_v),
        unit=MPA,
    )


def post_critical(c: Cases) -> Values:
    tau_ba = _web_strength(c, "τ_ba", SIMPLE, 0.625, 1.2, ("0.9 / {λ_w} · {f_v}", 0.9 / c["λ_w"]))
    V_ba = c["d"] * c["t_w"] * tau_ba / c["γ_M1"]
    return c.note("V_ba,Rd", SIMPLE, "{d} · {t_w} · {τ_ba} / {γ_M1}", V_ba, KN)


def initial_buckling(c: Cases) -> Values:
    return _web_strength(c, "τ_bb", FIELD, 0.8, 1.25, ("{f_v} / {λ_w}²", 1 / c["λ_w"] ** 2))


def _winter(c: Cases, symbol: str, width: str, t: str, k_sigma: float) -> Values:
    lambda_p = c[width] / c[t] / (28.4 * c["ε"] * np.sqrt(k_sigma))
    c.note("λ_p", SECTION, f"{{{width}}} / {{{t}}} / (28.4 · {{ε}} · √{k_sigma})", lambda_p)
    reduced = (lambda_p > 0.673, "({λ_p} − 0.22) / {λ_p}²", (lambda_p - 0.22) / lambda_p**2)
    return c.choose(symbol, SECTION, reduced, (True, "fully effective", 1))


def section(c: Cases) -> None:
    """M_f,Rd, M_N,Rd and M_c,Rd under N_Sd. ◊ A slender flange is reduced on both sides, and tension is compression."""
    d, t_w, b_f, t_f, epsilon = c.take("d", "t_w", "b_f", "t_f", "ε")
    f_d = c.note("f_d", SECTION, "{f_y} / {γ_M1}", c["f_y"] / c["γ_M1"], MPA)
    N, h_f = np.abs(c["N_Sd"]), c.note("h_f", SECTION, "{d} + {t_f}", d + t_f, MM)
    is_slender = b_f / 2 > STOCKY_OUTSTAND * epsilon * t_f
    with c.where(is_slender):
        c.note("c", SECTION, "{b_f} / 2", b_f / 2, MM)
        c.note("A_f", SECTION, "{ρ_f} · {b_f} · {t_f}", _winter(c, "ρ_f", "c", "t_f", 0.43) * b_f * t_f, MM2)
    with c.where(~is_slender):
        A_f = c.note("A_f", SECTION, "{b_f} · {t_f}", b_f * t_f, MM2)
    expression = "max(0; {A_f} · {f_d} − |{N_Sd}| / 2) · {h_f}"
    c.note("M_f,Rd", INTERACTION, expression, np.maximum(0, A_f * f_d - N / 2) * h_f, KNM)
    A = c.note("A", SECTION, "2 · {A_f} + {d} · {t_w}", 2 * A_f + d * t_w, MM2)
    expression = "({A_f} · {h_f} + {t_w} · {d}² / 4) · {f_d}"
    M_pl = c.note("M_pl,Rd", SECTION, expression, (A_f * h_f + t_w * d**2 / 4) * f_d, KNM)
    n = c.note("n", SECTION, "min(1; |{N_Sd}| / ({A} · {f_d}))", np.minimum(1, N / (A * f_d)))
    expression = "{M_pl,Rd} · min(1; (1 − {n}) / (1 − 0.5 · min(0.5; {d} · {t_w} / {A})))"
    M_N = M_pl * np.minimum(1, (1 - n) / (1 - 0.5 * np.minimum(0.5, d * t_w / A)))
    c.note("M_N,Rd", SECTION, expression, M_N, KNM)

    # The interaction curve starts from M_pl, which a slender web never reaches.
    rho = _winter(c, "ρ_M", "d", "t_w", 23.9)
    lost = c.note("b_0", SECTION, "(1 − {ρ_M}) · {d} / 2", (1 - rho) * d / 2, MM)
    z = c.note("z_0", SECTION, "0.3 · {ρ_M} · {d} + {b_0} / 2", 0.3 * rho * d + lost / 2, MM)
    e = c.note(
        "e", SECTION, "{b_0} · {t_w} · {z_0} / ({A} − {b_0} · {t_w})", lost * t_w * z / (A - lost * t_w), MM
    )
    expression = (
        "{A_f} · ({h_f}² / 2 + {t_f}² / 6) + {t_w} · ({d}³ − {b_0}³) / 12"
        " − {b_0} · {t_w} · {z_0} · ({z_0} + {e})"
    )
    I_eff = A_f * (h_f**2 / 2 + t_f**2 / 6) + t_w * (d**3 - lost**3) / 12 - lost * t_w * z * (z + e)
    c.note("I_eff", SECTION, expression, I_eff, MM4)
    W_eff = c.note("W_eff", SECTION, "{I_eff} / ({d} / 2 + {t_f} + {e})", I_eff / (d / 2 + t_f + e), MM3)
    A_eff = 2 * A_f + _winter(c, "ρ_N", "d", "t_w", 4) * d * t_w
    c.note("A_eff", SECTION, "2 · {A_f} + {ρ_N} · {d} · {t_w}", A_eff, MM2)
    c.note(
        "M_c,Rd",
        SECTION,
        "{W_eff} · max(0; {f_d} − |{N_Sd}| / {A_eff})",
        W_eff * np.maximum(0, f_d - N / A_eff),
        KNM,
    )
    expression = "(|{N_Sd}| / {A_eff} + |{M_Sd}| / {W_eff}) / {f_d}"
    c.note("u_c", SECTION, expression, (N / A_eff + np.abs(c["M_Sd"]) / W_eff) / f_d)


def _field(c: Cases, symbol: str, divisor: float, anchored: bool) -> Values:
    d, t_w, a, tau_bb = c.take("d", "t_w", "a", "τ_bb")
    phi = np.arctan(d / a) / divisor
    c.note("φ", FIELD, f"arctan({{d}} / {{a}}) / {divisor}", np.degrees(phi), DEGREE)
    psi = c.note("Ψ", FIELD, "1.5 · {τ_bb} · sin(2 · {φ}°)", 1.5 * tau_bb * np.sin(2 * phi), MPA)
    reserve = np.sqrt(np.maximum(0, c["f_y"] ** 2 - 3 * tau_bb**2) + psi**2) - psi
    sigma_bb = c.note("σ_bb", FIELD, "√({f_y}² − 3 · {τ_bb}² + {Ψ}²) − {Ψ}", reserve, MPA)
    free, words = a, "{a}"
    if anchored:
        free, words = a - _anchorage(c, "c", phi) - _anchorage(c, "t", phi), "({a} − {s_c} − {s_t})"
    g = c.note(
        "g", FIELD, f"{{d}} · cos({{φ}}°) − {words} · sin({{φ}}°)", d * np.cos(phi) - free * np.sin(phi), MM
    )
    expression = "({d} · {t_w} · {τ_bb} + 0.9 · {g} · {t_w} · {σ_bb} · sin({φ}°)) / {γ_M1}"
    V = (d * tau_bb + 0.9 * g * sigma_bb * np.sin(phi)) * t_w / c["γ_M1"]
    c.note(symbol, FIELD, expression, V, KN)
    # Between heavy flanges the formula gives more than the shear at which the whole web yields.
    V_pl = d * t_w * c["f_v"] / c["γ_M1"]
    with c.where(exceeds(V, V_pl)):
        return c.note(symbol, SECTION, "{d} · {t_w} · {f_v} / {γ_M1}", V_pl, KN)


def _anchorage(c: Cases, flange: str, phi: Values) -> Values:
    A_f, sign = c["A_f"], 1 if flange == "c" else -1
    force = np.abs(c["M_Sd"]) / c["h_f"] + sign * c["N_Sd"] / 2
    c.note("N_f,Sd", FIELD, f"|{{M_Sd}}| / {{h_f}} {'+' if sign > 0 else '−'} {{N_Sd}} / 2", force, KN)
    expression = "{A_f} · {t_f} · {f_y} / 4 · max(0; 1 − ({N_f,Sd} / ({A_f} · {f_d}))²)"
    M_Nf = A_f * c["t_f"] * c["f_y"] / 4 * np.maximum(0, 1 - (force / (A_f * c["f_d"])) ** 2)
    c.note("M_Nf,Rk", FIELD, expression, M_Nf, KNM)
    # A web that yields has no tension field, and its anchorage is then of no account.
    s = np.fmin(c["a"], 2 / np.sin(phi) * np.sqrt(M_Nf / (c["t_w"] * c["σ_bb"])))
    return c.note(f"s_{flange}", FIELD, "min({a}; 2 / sin({φ}°) · √({M_Nf,Rk} / ({t_w} · {σ_bb})))", s, MM)


def web_alone(c: Cases) -> Values:
    return _field(c, "V_bw,Rd", 2, anchored=False)


def tension_field(c: Cases) -> Values:
    return _field(c, "V_bb,Rd", 1.5, anchored=True)


def utilisation(c: Cases, method: str, web: str, greatest: str) -> Values:
    """Shear against `greatest`, and the moment against what the shear leaves of the web, by `web`."""
    V, M_f = np.abs(c["V_Sd"]), c["M_f,Rd"]
    used = np.clip(2 * V / c[web] - 1, 0, 1) ** 2
    c.note("ρ_V", INTERACTION, f"min(1; max(0; 2 · |{{V_Sd}}| / {{{web}}} − 1))²", used)
    expression = "{M_f,Rd} + ({M_N,Rd} − {M_f,Rd}) · (1 − {ρ_V})"
    M_V = c.note(f"M_{method},Rd", INTERACTION, expression, M_f + (c["M_N,Rd"] - M_f) * (1 - used), KNM)
    expression = f"max(|{{V_Sd}}| / {{{greatest}}}; |{{M_Sd}}| / {{M_{method},Rd}}; {{u_c}})"
    bending = np.where(c["M_Sd"] == 0, 0, np.abs(c["M_Sd"]) / M_V)
    return c.note(
        f"u_{method}", INTERACTION, expression, np.max([V / c[greatest], bending, c["u_c"]], axis=0)
    )


def field_utilisation(c: Cases) -> Values:
    c.note("V_b,Rd", INTERACTION, "max({V_bb,Rd}; {V_bw,Rd})", np.maximum(c["V_bb,Rd"], c["V_bw,Rd"]), KN)
    return utilisation(c, "bb", "V_bw,Rd", "V_b,Rd")


def cm66(c: Cases) -> None:
    """Its stresses are in daN/mm², and those of the gross section."""
    d, t_w, b_f, t_f, a = c.take("d", "t_w", "b_f", "t_f", "a")
    I_y = (b_f * (d + 2 * t_f) ** 3 - (b_f - t_w) * d**3) / 12
    c.note("I_y", CM66, "({b_f} · ({d} + 2 · {t_f})³ − ({b_f} − {t_w}) · {d}³) / 12", I_y, MM4)
    expression = "|{N_Sd}| / (2 · {b_f} · {t_f} + {d} · {t_w}) + |{M_Sd}| · ({d} / 2 + {t_f}) / {I_y}"
    sigma = np.abs(c["N_Sd"]) / (2 * b_f * t_f + d * t_w) + np.abs(c["M_Sd"]) * (d / 2 + t_f) / I_y
    c.note("σ", CM66, expression, sigma, MPA)
    tau = c.note("τ", CM66, "|{V_Sd}| / ({d} · {t_w})", np.abs(c["V_Sd"]) / (d * t_w), MPA)
    stiffened = (a > 0, "1 + 0.75 · ({d} / {a})²", 1 + 0.75 * (d / a) ** 2)
    k = c.choose("k", CM66, stiffened, (True, "no intermediate stiffeners", 1))
    demand = c.note(
        "S_CM66", CM66, "({σ} / 70)² + ({τ} / (10 · {k}))²", (sigma / 70) ** 2 + (tau / (10 * k)) ** 2
    )
    limit = c.note("R_CM66", CM66, "0.015 · (1000 · {t_w} / {d})^4", 0.015 * (1000 * t_w / d) ** 4)
    c.note("u_CM66", CM66, "{S_CM66} / {R_CM66}", demand / limit)
    c.limit("for CM 66, t_w/d", t_w / d, 0.006, np.inf, CM66, "remark")
    needed = tau / 10 / np.sqrt(limit - (sigma / 70) ** 2)
    expression = "{d} · √(0.75 / ({τ} / (10 · √({R_CM66} − ({σ} / 70)²)) − 1))"
    c.choose(
        "a_max,CM66",
        CM66,
        (needed <= 1, "no intermediate stiffeners are needed", np.inf),
        (True, expression, d * np.sqrt(0.75 / (needed - 1))),
        unit=MM,
    )


def post_critical_spacing(c: Cases) -> None:
    """The simple method, solved backwards for a."""
    d, t_w, M_f = c.take("d", "t_w", "M_f,Rd")
    left = 1 - np.maximum(0, np.abs(c["M_Sd"]) - M_f) / (c["M_N,Rd"] - M_f)
    V = np.where(c["u_c"] <= 1, 2 * np.abs(c["V_Sd"]) / (1 + np.sqrt(left)), np.nan)
    c.note("V_needed", INTERACTION, "the V_ba,Rd with which the forces are just carried", V, KN)
    share = V * c["γ_M1"] / (d * t_w * c["f_v"])
    lambda_w = np.select([share <= 0.75, share <= 1], [0.9 / share, 0.8 + (1 - share) / 0.625], np.nan)
    k = c.note("k_needed", SIMPLE, "the k_τ that gives it", (d / t_w / (37.4 * c["ε"] * lambda_w)) ** 2)
    c.choose(
        "a_max,ba",
        SIMPLE,
        (k <= 5.34, "no intermediate stiffeners are needed", np.inf),
        (k <= 9.34, "{d} · √(4 / ({k_needed} − 5.34))", d * np.sqrt(4 / (k - 5.34))),
        (True, "{d} · √(5.34 / ({k_needed} − 4))", d * np.sqrt(5.34 / (k - 4))),
        unit=MM,
    )


def field_spacing(c: Cases) -> None:
    """By bisection between d and 3 d. The lower end is always a spacing that works."""

    def works(a: Values) -> Values:
        trial = c.scratch()
        trial.terms["a"] = a
        for each in (slenderness, initial_buckling, web_alone, tension_field):
            each(trial)
        return field_utilisation(trial) <= 1

    high = 3 * c["d"]
    low = np.select([works(high), works(c["d"])], [high, c["d"]], np.nan)
    for _ in range(16):
        middle = (low + high) / 2
        holds = works(middle)
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    c.note("a_max,bb", FIELD, "the greatest a from d to 3 d with u_bb ≤ 1", low, MM)


def stiffeners(c: Cases) -> None:
    """A pair of flats. It buckles, with 30 ε t_w of the web, on curve c over 0.75 d."""
    d, t_w, a, b_s, t_s, epsilon = c.take("d", "t_w", "a", "b_s", "t_s", "ε")
    I_min = c.choose(
        "I_s,min",
        STIFFENERS,
        (a / d < np.sqrt(2), "1.5 · {d}³ · {t_w}³ / {a}²", 1.5 * d**3 * t_w**3 / a**2),
        (True, "0.75 · {d} · {t_w}³", 0.75 * d * t_w**3),
        unit=MM4,
    )
    force = np.maximum(0, np.abs(c["V_Sd"]) - d * t_w * c["τ_bb"] / c["γ_M1"])
    N_s = c.note("N_s", STIFFENERS, "max(0; |{V_Sd}| − {d} · {t_w} · {τ_bb} / {γ_M1})", force, KN)
    c.limit("the stiffener's b_s/t_s", b_s / t_s, 0, STOCKY_OUTSTAND * epsilon, STIFFENERS)
    I_s = c.note("I_s", STIFFENERS, "{t_s} · (2 · {b_s} + {t_w})³ / 12", t_s * (2 * b_s + t_w) ** 3 / 12, MM4)
    area = 2 * b_s * t_s + np.minimum(30 * epsilon * t_w, a) * t_w
    A_s = c.note("A_s", STIFFENERS, "2 · {b_s} · {t_s} + min(30 · {ε} · {t_w}; {a}) · {t_w}", area, MM2)
    lambda_s = 0.75 * d / (93.9 * epsilon * np.sqrt(I_s / A_s))
    c.note("λ_s", STIFFENERS, "0.75 · {d} / (93.9 · {ε} · √({I_s} / {A_s}))", lambda_s)
    phi = 0.5 * (1 + 0.49 * (lambda_s - 0.2) + lambda_s**2)
    chi = c.note(
        "χ", STIFFENERS, "buckling curve c", np.minimum(1, 1 / (phi + np.sqrt(phi**2 - lambda_s**2)))
    )
    N_b = c.note("N_s,Rd", STIFFENERS, "{χ} · {A_s} · {f_y} / {γ_M1}", chi * A_s * c["f_y"] / c["γ_M1"], KN)
    u_s = c.choose(
        "u_s",
        STIFFENERS,
        (N_s > 0, "max({I_s,min} / {I_s}; {N_s} / {N_s,Rd})", np.maximum(I_min / I_s, N_s / N_b)),
        (True, "{I_s,min} / {I_s}", I_min / I_s),
    )
    c.limit("the stiffeners' utilisation", u_s, 0, 1, STIFFENERS, "failed")
