"""What tables 8.1 to 8.5 share. Every force is that of one fastener."""

import numpy as np

from loadspan.core.units import KN, MM2, ONE
from loadspan.resistance.models.cases import Cases, Values, given
from loadspan.resistance.models.definition import (
    Column,
    Input,
    action,
    factor,
    hold_thickness,
    length,
    strength,
    thickness,
    word,
)
from loadspan.rules.connections import connection_rules

D = length("d", "nominal diameter")
T = thickness("t", "core thickness of the sheet under the head", role="thickness")
T_1 = thickness("t_1", "thickness of the other, thicker sheet", role="other thickness")
F_U = strength("f_u", "tensile strength of the thinner sheet", "ultimate")
A_NET = Input("A_net", MM2, "net area of the connected part, divided by the number of fasteners", True)
E_1 = length("e_1", "end distance, along the force", optional=True)
SPACING = (
    length("e_2", "edge distance, across the force", optional=True),
    length("p_1", "spacing along the force", optional=True),
    length("p_2", "spacing across the force", optional=True),
)
SHEETS = Input("n", ONE, "sheets held by the fastener", default=1, bounds=(1, 10))
GAMMA_M2 = factor("γ_M2")
SHEAR_FORCE, TENSILE_FORCE = action("F_v,Sd", "design shear force"), action("F_t,Sd", "design tensile force")
PULL_THROUGH_INPUTS = (
    length("d_w", "diameter of the washer or head"),
    word("loading", "repeated is wind", ("repeated", "static"), "repeated"),
    word(
        "position", "in the trough: one at a quarter point, or two", ("centre", "quarter", "pair"), "centre"
    ),
)

BEARING = Column("F_b,Rd", KN, "bearing")
NET_SECTION = Column("F_n,Rd", KN, "net section")
SHEAR = Column("F_shear,Rd", KN, "the least of the resistances to shear")
TENSION = Column("F_tension,Rd", KN, "the least of the resistances to tension")
SHEAR_NEEDED = Column("F_v,min", KN, "the F_v,Rd that ductility requires")
PULL_THROUGH = Column("F_p,Rd", KN, "pull-through")


def tested(symbol: str, meaning: str, optional: bool = True) -> Input:
    return Input(symbol, KN, f"design resistance to {meaning}, from tests", optional)


def cite(c: Cases, clause: str) -> str:
    return connection_rules(c.rules).cite(clause)


def gamma_M2(c: Cases) -> Values:
    hold_thickness(c)
    return c.factor("γ_M2", c.rules.factors.gamma_M2)


def least_distances(c: Cases, clause: str, of: str = "d", **diameters: float) -> None:
    for symbol, times in diameters.items():
        c.at_least(f"{symbol}/{of}", c[symbol] / c[of], times, clause)


def tilting_bearing(c: Cases, clause: str, thin_sheet: float = 0.0) -> None:
    """F_b,Rd of rivets and screws. Below `thin_sheet`, a thick support does not raise α."""
    d, t, t_1, f_u = c.take("d", "t", "t_1", "f_u")
    gamma = gamma_M2(c)
    c.flag(
        "out-of-range",
        t_1 < t * (1 - 1e-9),
        "the thicker sheet is under the head: t_1 is less than t",
        clause,
    )
    alpha_1 = c.note("α_1", clause, "min(3.2 · √({t} / {d}); 2.1)", np.minimum(3.2 * np.sqrt(t / d), 2.1))
    is_thin = t < thin_sheet * (1 - 1e-9)
    with c.where(is_thin):
        c.note("α", "table 8.2", "{α_1}", alpha_1)
    with c.where(~is_thin):
        between = "{α_1} + (2.1 − {α_1}) · ({t_1} / {t} − 1) / 1.5"
        alpha = c.choose(
            "α",
            clause,
            (t_1 >= 2.5 * t, "2.1", 2.1),
            (True, between, alpha_1 + (2.1 - alpha_1) * (t_1 / t - 1) / 1.5),
        )
    c.note("F_b,Rd", clause, "{α} · {d} · {t} · {f_u} / {γ_M2}", alpha * d * t * f_u / gamma, KN)


def net_section(c: Cases, clause: str) -> None:
    c.note("F_n,Rd", clause, "{A_net} · {f_u} / {γ_M2}", c["A_net"] * c["f_u"] / c["γ_M2"], KN)


def ductility(c: Cases, strong: str, needed: str, clause: str) -> None:
    """The fastener must outlast the sheet. A case that does not fails, and keeps its results."""
    has, needs = c[strong], c[needed]

    def text(at: int) -> str:
        return f"not ductile: {strong} is {KN.text(has[at])} and should be at least {KN.text(needs[at])}"

    c.flag("failed", has < needs * (1 - 1e-9), text, clause)


def shear_resistance(c: Cases, reserve: float, clause: str) -> None:
    F_b, F_n = c.take("F_b,Rd", "F_n,Rd")
    c.choose(
        "F_v,min",
        clause,
        (given(F_n), f"{reserve} · max({{F_b,Rd}}; {{F_n,Rd}})", reserve * np.maximum(F_b, F_n)),
        (True, f"{reserve} · {{F_b,Rd}}", reserve * F_b),
        unit=KN,
    )
    ductility(c, "F_v,Rd", "F_v,min", clause)
    c.least(
        "F_shear,Rd",
        clause,
        {"F_b,Rd": "bearing", "F_n,Rd": "net section", "F_v,Rd": "fastener in shear"},
        KN,
    )


def tension_resistance(c: Cases, clause: str) -> None:
    modes = {"F_p,Rd": "pull-through", "F_o,Rd": "pull-out", "F_t,Rd": "fastener in tension"}
    c.least("F_tension,Rd", clause, modes, KN)


def verify_shear(c: Cases, clause: str) -> None:
    c.verify("|{F_v,Sd}| / {F_shear,Rd}", np.abs(c["F_v,Sd"]) / c["F_shear,Rd"], clause)


def verify_tension(c: Cases, clause: str) -> None:
    c.verify("|{F_t,Sd}| / {F_tension,Rd}", np.abs(c["F_t,Sd"]) / c["F_tension,Rd"], clause)


def both_forces(c: Cases) -> None:
    """Beside one force, the other is zero unless it is given."""
    has_any = given(c["F_v,Sd"]) | given(c["F_t,Sd"])
    c.terms |= {each: np.where(has_any, np.nan_to_num(c[each]), np.nan) for each in ("F_v,Sd", "F_t,Sd")}


def verify_combined(c: Cases) -> None:
    """Formula 8.2, with the least resistance of each kind."""
    ratio = np.abs(c["F_t,Sd"]) / c["F_tension,Rd"] + np.abs(c["F_v,Sd"]) / c["F_shear,Rd"]
    c.verify("|{F_t,Sd}| / {F_tension,Rd} + |{F_v,Sd}| / {F_shear,Rd}", ratio, cite(c, "8.4(10)"))
