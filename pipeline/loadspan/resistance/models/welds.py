"""Spot welds (8.5), and fillet and arc spot welds in lap joints (8.6)."""

from dataclasses import replace

import numpy as np

from loadspan.core.units import KN, MM, ONE
from loadspan.resistance.models import fasteners as f
from loadspan.resistance.models.cases import Cases, exceeds, given
from loadspan.resistance.models.definition import (
    UTILISATION,
    YES_NO,
    Column,
    Input,
    Model,
    length,
    strength,
    word,
)
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.connections import connection_rules


def _spot_spacing(c: Cases, clause: str) -> None:
    for symbol, low, high in (("e_1", 2, 6), ("e_2", 0, 4), ("p_1", 3, 8), ("p_2", 3, 6)):
        c.limit(f"{symbol}/d_s", c[symbol] / c["d_s"], low, high, clause)


def _spot(c: Cases) -> None:
    clause, (t, t_1, f_u), gamma = f.cite(c, "table 8.5"), c.take("t", "t_1", "f_u"), f.gamma_M2(c)
    c.limit("t", t, 0, 3, f.cite(c, "8.5(1)"))
    c.limit("t_1", t_1, t, 4, f.cite(c, "8.5(1)"))
    d_s = c.choose(
        "d_s",
        f.cite(c, "8.5(6)"),
        (c["process"] == "fusion", "0.5 · {t} + 5", 0.5 * t + 5),
        (True, "5 · √{t}", 5 * np.sqrt(t)),
        unit=MM,
    )
    _spot_spacing(c, clause)
    tearing = 2.7 * np.sqrt(t) * d_s
    F_tb = c.choose(
        "F_tb,Rd",
        clause,
        (
            exceeds(t_1, 2.5 * t),
            "min(2.7 · √{t} · {d_s}; 0.7 · {d_s}²; 3.1 · {t} · {d_s}) · {f_u} / {γ_M2}",
            np.min([tearing, 0.7 * d_s**2, 3.1 * t * d_s], axis=0) * f_u / gamma,
        ),
        (True, "2.7 · √{t} · {d_s} · {f_u} / {γ_M2}", tearing * f_u / gamma),
        unit=KN,
    )
    F_e = c.note("F_e,Rd", clause, "1.4 · {t} · {e_1} · {f_u} / {γ_M2}", 1.4 * t * c["e_1"] * f_u / gamma, KN)
    f.net_section(c, clause)
    c.note("F_v,Rd", clause, "π / 4 · {d_s}² · {f_u} / {γ_M2}", np.pi / 4 * d_s**2 * f_u / gamma, KN)
    sheet = np.fmax.reduce([F_tb, F_e, c["F_n,Rd"]])
    c.note("F_v,min", clause, "1.25 times the greatest of the sheet's resistances", 1.25 * sheet, KN)
    f.ductility(c, "F_v,Rd", "F_v,min", clause)
    modes = {"F_tb,Rd": "tearing", "F_e,Rd": "end", "F_n,Rd": "net section", "F_v,Rd": "weld in shear"}
    c.least("F_shear,Rd", clause, modes, KN)
    f.verify_shear(c, clause)


def _fillet(c: Cases) -> None:
    clause, (t, b, f_u, L_s, L_e) = f.cite(c, "8.6.2"), c.take("t", "b", "f_u", "L_w,s", "L_w,e")
    gamma, is_capped = f.gamma_M2(c), connection_rules(c.rules).long_side_welds
    c.limit("t", t, 0, 4, f.cite(c, "8.6.1(1)"))
    c.flag("out-of-range", ~given(np.fmax(L_s, L_e)), "there is no weld: give L_w_s, L_w_e or both", clause)
    c.at_least("L_w,s/t", L_s / t, 8, clause)
    c.at_least("L_w,e/t", L_e / t, 8, clause)
    c.limit("L_w,e/b", L_e / b, 0, 1, clause)
    c.flag(
        "out-of-range",
        (L_s >= 2 * b) & (not is_capped),
        "formula 8.4a gives nothing from L_w,s = 2 b",
        clause,
    )
    side = c.choose(
        "F_w,s,Rd",
        clause,
        ((L_s > b) & is_capped, "0.45 · {t} · {b} · {f_u} / {γ_M2}", 0.45 * t * b * f_u / gamma),
        (
            True,
            "{t} · {L_w,s} · (0.9 − 0.45 · {L_w,s} / {b}) · {f_u} / {γ_M2}",
            t * L_s * (0.9 - 0.45 * L_s / b) * f_u / gamma,
        ),
        unit=KN,
    )
    expression = "{t} · {L_w,e} · (1 − 0.3 · {L_w,e} / {b}) · {f_u} / {γ_M2}"
    end = c.note("F_w,e,Rd", clause, expression, t * L_e * (1 - 0.3 * L_e / b) * f_u / gamma, KN)
    c.choose(
        "F_w,Rd",
        clause,
        (given(side + end), "2 · {F_w,s,Rd} + {F_w,e,Rd}", 2 * side + end),
        (given(side), "2 · {F_w,s,Rd}", 2 * side),
        (True, "{F_w,e,Rd}", end),
        unit=KN,
    )
    # The sum of the welds can be more than the part itself carries.
    c.note("F_n,Rd", OWN_RULE, "{b} · {t} · {f_u} / {γ_M2}", b * t * f_u / gamma, KN)
    c.least("F_shear,Rd", clause, {"F_w,Rd": "welds", "F_n,Rd": "connected part"}, KN)
    f.verify_shear(c, clause)


def _arc_spot(c: Cases) -> None:
    clause, (t, n, d_w, L_w, f_u) = f.cite(c, "8.6.3"), c.take("t", "n", "d_w", "L_w", "f_u")
    gamma, total = f.gamma_M2(c), c.note("Σt", clause, "{n} · {t}", n * t, MM)
    c.limit("Σt", total, 0, 4, clause)
    c.flag(
        "out-of-range",
        exceeds(0.7, t) & (c["washer"] == "no"),
        "below 0.7 mm the sheet needs a washer",
        clause,
    )
    d_s = c.note("d_s", clause, "0.7 · {d_w} − 1.5 · {Σt}", 0.7 * d_w - 1.5 * total, MM)
    c.at_least("d_s", d_s, 10, clause)
    if connection_rules(c.rules).arc_spot_spacing:
        _spot_spacing(c, "8.6.3(5) A")
    d_p = c.choose(
        "d_p", clause, (n > 1, "{d_w} − 2 · {Σt}", d_w - 2 * total), (True, "{d_w} − {t}", d_w - t), unit=MM
    )
    epsilon = c.note("ε", clause, "√(235 / {f_yb})", np.sqrt(235 / c["f_yb"]))
    weld, sheet, is_long = 0.5 * c["f_uw"] / gamma, total * f_u / gamma, given(L_w)
    of_weld, of_sheet = " · 0.5 · {f_uw} / {γ_M2}", " · {Σt} · {f_u} / {γ_M2}"
    c.choose(
        "F_w,Rd",
        clause,
        (is_long, "(π / 4 · {d_s}² + {L_w} · {d_s})" + of_weld, (np.pi / 4 * d_s**2 + L_w * d_s) * weld),
        (True, "π / 4 · {d_s}²" + of_weld, np.pi / 4 * d_s**2 * weld),
        unit=KN,
    )
    c.choose(
        "F_p,Rd",
        clause,
        (is_long, "(0.4 · {L_w} + 1.33 · {d_p})" + of_sheet, (0.4 * L_w + 1.33 * d_p) * sheet),
        (d_p / total <= 24 * epsilon, "1.33 · {d_p}" + of_sheet, 1.33 * d_p * sheet),
        (
            d_p / total < 41.5 * epsilon,
            "0.17 · ({d_p} + 164 · {ε} · {Σt})" + of_sheet,
            0.17 * (d_p + 164 * epsilon * total) * sheet,
        ),
        (True, "0.84 · {d_p}" + of_sheet, 0.84 * d_p * sheet),
        unit=KN,
    )
    with c.where(~is_long & connection_rules(c.rules).arc_spot_by_f_u):
        # The EN's 1.5 d_p for a stocky periphery is above the ENV's, so it never counts.
        expression = "min({F_p,Rd}; max(27 · √(420 / {f_u}) · {Σt}; 0.9 · {d_p})" + of_sheet + ")"
        by_f_u = np.maximum(27 * np.sqrt(420 / f_u) * total, 0.9 * d_p) * sheet
        c.note("F_p,Rd", "8.5.3", expression, np.minimum(c["F_p,Rd"], by_f_u), KN)
    c.least("F_shear,Rd", clause, {"F_w,Rd": "weld in shear", "F_p,Rd": "periphery"}, KN)
    f.verify_shear(c, clause)


_T = replace(f.T, meaning="core thickness of the thinner sheet")
_D_S = Column("d_s", MM, "diameter at the interface")
_SPACING = "2 d_s ≤ e_1 ≤ 6 d_s; e_2 ≤ 4 d_s; 3 d_s ≤ p_1 ≤ 8 d_s; 3 d_s ≤ p_2 ≤ 6 d_s"

SPOT = Model(
    "spot-weld",
    "A spot weld in shear",
    "8.5, table 8.5",
    (
        *(_T, f.T_1, f.F_U, word("process", "of welding", ("resistance", "fusion"))),
        *(replace(f.E_1, optional=False), *f.SPACING, f.A_NET, f.SHEAR_FORCE, f.GAMMA_M2),
    ),
    (
        *(f.SHEAR, _D_S, Column("F_tb,Rd", KN, "tearing and bearing"), Column("F_e,Rd", KN, "end")),
        *(f.NET_SECTION, Column("F_v,Rd", KN, "shear of the weld"), f.SHEAR_NEEDED, UTILISATION),
    ),
    f"t ≤ 3 mm; t ≤ t_1 ≤ 4 mm; {_SPACING}",
    _spot,
    "The d_s that the welding procedure gives must be confirmed by tests (8.5(7)).",
)
FILLET = Model(
    "fillet-weld",
    "A lap joint with fillet welds",
    "8.6.2",
    (
        *(_T, length("b", "width of the connected part"), f.F_U),
        length("L_w,s", "length of each of a pair of side welds", optional=True),
        *(length("L_w,e", "length of the end weld", optional=True), f.SHEAR_FORCE, f.GAMMA_M2),
    ),
    (
        *(f.SHEAR, Column("F_w,s,Rd", KN, "one side weld"), Column("F_w,e,Rd", KN, "the end weld")),
        *(Column("F_w,Rd", KN, "all the welds"), UTILISATION),
    ),
    "t ≤ 4 mm; each weld at least 8 t long; L_w,e ≤ b; L_w,s < 2 b, except under env-fr",
    _fillet,
    "The throat must be at least as thick as the connected part (8.6.1(3)).",
)
ARC_SPOT = Model(
    "arc-spot-weld",
    "An arc spot weld in shear",
    "8.6.3",
    (
        *(length("d_w", "visible diameter"), replace(_T, meaning="core thickness of each sheet"), f.F_U),
        *(
            strength("f_yb", "yield strength of the sheet", "yield"),
            strength("f_uw", "strength of the electrode"),
        ),
        Input("n", ONE, "sheets welded to the support", default=1, bounds=(1, 10)),
        length("L_w", "length of an elongated weld; empty: circular", optional=True),
        *(word("washer", "whether there is a weld washer", YES_NO, "no"), f.E_1, *f.SPACING),
        *(f.SHEAR_FORCE, f.GAMMA_M2),
    ),
    (
        f.SHEAR,
        _D_S,
        Column("F_w,Rd", KN, "shear of the weld"),
        Column("F_p,Rd", KN, "periphery"),
        UTILISATION,
    ),
    f"Σt ≤ 4 mm; d_s ≥ 10 mm; a washer below t = 0.7 mm; under env-fr, {_SPACING}",
    _arc_spot,
    "The weld may carry only shear, and needs adequate end and edge distances (8.6.3(1), (5)).",
)
