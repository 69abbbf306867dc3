"""Bolts, table 8.4."""

from dataclasses import replace

import numpy as np

from loadspan.core.units import KN, MM, MM2, MPA, ONE
from loadspan.resistance.models import fasteners as f
from loadspan.resistance.models.cases import Cases, exceeds, given
from loadspan.resistance.models.definition import UTILISATION, Column, Input, Model, factor, length, word
from loadspan.rules.connections import BOLT_CLASSES, BOLT_STRESS_AREAS, connection_rules


def _bolt(c: Cases) -> str:
    """The range, A_s and f_ub."""
    clause, d = f.cite(c, "table 8.4"), c["d"]
    c.at_least("d", d, 6, clause)
    c.at_least("t", c["t"], connection_rules(c.rules).thinnest_bolted_sheet, "table 8.4")
    f.least_distances(c, clause, e_1=1.5, e_2=1.5, p_1=3, p_2=3)
    with c.where(~given(c["A_s"])):
        metric = np.select(
            [d == size for size in BOLT_STRESS_AREAS], list(BOLT_STRESS_AREAS.values()), np.nan
        )
        c.note("A_s", clause, "of a metric coarse thread", metric, MM2)
    c.flag(
        "out-of-range", (d >= 6) & ~given(c["A_s"]), "d is no metric size from 6 to 24, so give A_s", clause
    )
    c.limit("A_s over the shank's area", c["A_s"] / (np.pi * d**2 / 4), 0, 1, clause)
    for name, (f_ub, _) in BOLT_CLASSES.items():
        with c.where(c["class"] == name):
            c.note("f_ub", clause, f"class {name}", f_ub, MPA)
    return clause


def _narrow_range(c: Cases) -> None:
    clause = "table 8.4"
    c.flag("out-of-range", ~exceeds(3, c["t"]), "from t = 3 mm, bolts follow EN 1993-1-8", clause)
    c.limit("f_u", c["f_u"], 0, 550, clause)
    f.least_distances(c, clause, of="d_0", e_1=1, e_2=1.5, p_1=3, p_2=3)


def _shear(c: Cases, clause: str) -> None:
    if connection_rules(c.rules).narrow_bolt_range:
        _narrow_range(c)
    (d, t, f_u, e_1), gamma = c.take("d", "t", "f_u", "e_1"), f.gamma_M2(c)
    alpha_b = c.note("α_b", clause, "min(1; {e_1} / (3 · {d}))", np.minimum(1, e_1 / (3 * d)))
    # Only en-2006 admits a sheet below 1.25 mm.
    k_t = c.choose(
        "k_t", "table 8.4", (t < 1.25, "(0.8 · {t} + 1.5) / 2.5", (0.8 * t + 1.5) / 2.5), (True, "1", 1)
    )
    expression = "2.5 · {α_b} · {k_t} · {d} · {t} · {f_u} / {γ_M2}"
    c.note("F_b,Rd", clause, expression, 2.5 * alpha_b * k_t * d * t * f_u / gamma, KN)

    with c.where(given(c["A_net"])):
        e_2, p_2, d_0 = c.take("e_2", "p_2", "d_0")
        c.flag("out-of-range", ~given(e_2 + d_0), "the net section needs e_2 and d_0", clause)
        u = c.choose(
            "u",
            clause,
            (given(p_2), "min(2 · {e_2}; {p_2})", np.minimum(2 * e_2, p_2)),
            (True, "2 · {e_2}", 2 * e_2),
            unit=MM,
        )
        expression = "min(1; 1 + 3 · {r} · ({d_0} / {u} − 0.3)) · {A_net} · {f_u} / {γ_M2}"
        F_n = np.minimum(1, 1 + 3 * c["r"] * (d_0 / u - 0.3)) * c["A_net"] * f_u / gamma
        c.note("F_n,Rd", clause, expression, F_n, KN)
    for name, (f_ub, share) in BOLT_CLASSES.items():
        with c.where(c["class"] == name):
            c.note(
                "F_v,Rd",
                clause,
                f"{share} · {{f_ub}} · {{A_s}} / {{γ_M2}}",
                share * f_ub * c["A_s"] / gamma,
                KN,
            )
    f.shear_resistance(c, 1.2, clause)


def _tension(c: Cases, clause: str) -> None:
    default = connection_rules(c.rules).bolt_tension_factor or c.rules.factors.gamma_M2
    c.terms["γ_Mt"] = np.where(given(c["γ_Mt"]), c["γ_Mt"], np.fmax(c["γ_M2"], default))
    gamma = c.factor("γ_Mt", default)
    c.note("F_t,Rd", clause, "0.9 · {f_ub} · {A_s} / {γ_Mt}", 0.9 * c["f_ub"] * c["A_s"] / gamma, KN)
    c.note("F_t,min", clause, "{n} · {F_p,Rd}", c["n"] * c["F_p,Rd"], KN)
    f.ductility(c, "F_t,Rd", "F_t,min", clause)
    c.flag("remark", ~given(c["F_p,Rd"]), "pull-through is not checked: it needs F_p_Rd from tests", clause)
    f.tension_resistance(c, clause)


def _in_shear(c: Cases) -> None:
    _shear(c, clause := _bolt(c))
    f.verify_shear(c, clause)


def _in_tension(c: Cases) -> None:
    _tension(c, clause := _bolt(c))
    f.verify_tension(c, clause)


def _combined(c: Cases) -> None:
    f.both_forces(c)
    _shear(c, clause := _bolt(c))
    in_shear = c.governs
    _tension(c, clause)
    F_v, F_t = np.abs(c["F_v,Sd"]), np.abs(c["F_t,Sd"])
    shear, tension = F_v / c["F_shear,Rd"], F_t / c["F_tension,Rd"]
    with c.where(shear > tension):
        c.name_mode(in_shear)
    if not connection_rules(c.rules).combined_by_tests:
        f.verify_combined(c)
        return
    expression = (
        "max(|{F_v,Sd}| / {F_v,Rd} + |{F_t,Sd}| / (1.4 · {F_t,Rd}); "
        "|{F_v,Sd}| / {F_shear,Rd}; |{F_t,Sd}| / {F_tension,Rd})"
    )
    together = F_v / c["F_v,Rd"] + F_t / (1.4 * c["F_t,Rd"])
    c.verify(expression, np.max([together, shear, tension], axis=0), "8.4(10) I")


_RANGE = (
    "d ≥ 6 mm; t ≥ 1.25 mm (en-2006: 0.75 mm), and in shear as in 3.1.3; e_1, e_2 ≥ 1.5 d; p_1, p_2 ≥ 3 d; "
    "in shear under en-2006, t < 3 mm, f_u ≤ 550 MPa, e_1 ≥ d_0, e_2 ≥ 1.5 d_0 and p_1, p_2 ≥ 3 d_0"
)
_BOLT = (
    f.D,
    word("class", "property class", tuple(BOLT_CLASSES)),
    replace(f.T, meaning="of the thinner sheet"),
)
_LAST = (*f.SPACING, Input("A_s", MM2, "tensile stress area; empty: that of a metric coarse thread", True))
_SHEAR_INPUTS = (
    *(f.F_U, replace(f.E_1, optional=False), f.A_NET, length("d_0", "diameter of the hole", optional=True)),
    Input("r", ONE, "bolts in the section over bolts in the joint", default=1, bounds=(0.01, 1)),
    *(f.SHEAR_FORCE, f.GAMMA_M2),
)
_TENSION_INPUTS = (
    *(f.tested("F_p,Rd", "pull-through"), f.SHEETS, f.TENSILE_FORCE),
    factor("γ_Mt", "γ_M2 of a bolt in tension, 1.25 (env-fr: 1.5), or gamma_M2 if that is higher"),
)
_SHEAR_OUTPUTS = (
    f.SHEAR,
    f.BEARING,
    f.NET_SECTION,
    Column("F_v,Rd", KN, "shear of the bolt"),
    f.SHEAR_NEEDED,
)
_TENSION_OUTPUTS = (f.TENSION, Column("F_t,Rd", KN, "tension of the bolt"))

SHEAR = Model(
    "bolt-shear",
    "A bolt in single shear",
    "8.4, table 8.4",
    (*_BOLT, *_SHEAR_INPUTS, *_LAST),
    (*_SHEAR_OUTPUTS, UTILISATION),
    _RANGE,
    _in_shear,
)
TENSION = Model(
    "bolt-tension",
    "A bolt in tension",
    "8.4, table 8.4",
    (*_BOLT, *_TENSION_INPUTS, f.GAMMA_M2, f.E_1, *_LAST),
    (*_TENSION_OUTPUTS, UTILISATION),
    _RANGE,
    _in_tension,
)
COMBINED = Model(
    "bolt-combined",
    "A bolt in shear and tension",
    "8.4(10), table 8.4",
    (*_BOLT, *_SHEAR_INPUTS, *_TENSION_INPUTS, *_LAST),
    (*_SHEAR_OUTPUTS, *_TENSION_OUTPUTS, UTILISATION),
    _RANGE,
    _combined,
)
