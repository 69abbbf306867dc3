"""Blind rivets, table 8.1, and cartridge-fired pins, table 8.3."""

import numpy as np

from loadspan.core.units import KN
from loadspan.resistance.models import fasteners as f
from loadspan.resistance.models.cases import Cases, given
from loadspan.resistance.models.definition import UTILISATION, Column, Model, thickness
from loadspan.resistance.models.screws import pull_through


def _rivet_range(c: Cases) -> str:
    clause = f.cite(c, "table 8.1")
    c.limit("d", c["d"], 2.6, 6.4, clause)
    f.least_distances(c, clause, e_1=3, e_2=1.5, p_1=3, p_2=3)
    return clause


def _rivet_shear(c: Cases) -> None:
    clause = _rivet_range(c)
    f.tilting_bearing(c, clause)
    f.net_section(c, clause)
    f.shear_resistance(c, 1.2, clause)
    f.verify_shear(c, clause)


def _rivet_tension(c: Cases) -> None:
    clause = _rivet_range(c)
    c.note("F_t,min", clause, "{n} · {F_p,Rd}", c["n"] * c["F_p,Rd"], KN)
    f.ductility(c, "F_t,Rd", "F_t,min", clause)
    f.tension_resistance(c, clause)
    f.verify_tension(c, clause)


def _pin_range(c: Cases, least_support: float) -> str:
    """◊ Between the table's diameters, the support is that of the next larger pin."""
    clause, d = f.cite(c, "table 8.3"), c["d"]
    c.limit("d", d, 3.7, 6, clause)
    c.at_least(
        "t_sup", c["t_sup"], np.maximum(np.select([d <= 3.7, d <= 4.5], [4, 6], 8), least_support), clause
    )
    f.least_distances(c, clause, e_1=4.5, e_2=4.5, p_1=4.5, p_2=4.5)
    return clause


def _pin_shear(c: Cases) -> None:
    clause, (d, t, f_u), gamma = _pin_range(c, 0), c.take("d", "t", "f_u"), f.gamma_M2(c)
    c.limit("t/t_sup", t / c["t_sup"], 0, 1, f.cite(c, "8.4(5)"))
    c.note("F_b,Rd", clause, "3.2 · {d} · {t} · {f_u} / {γ_M2}", 3.2 * d * t * f_u / gamma, KN)
    f.net_section(c, clause)
    f.shear_resistance(c, 1.5, clause)
    f.verify_shear(c, clause)


def _pin_tension(c: Cases) -> None:
    clause = _pin_range(c, 6)
    pull_through(c, clause)
    c.note("F_o,min", clause, "{n} · {F_p,Rd}", c["n"] * c["F_p,Rd"], KN)
    f.ductility(c, "F_o,Rd", "F_o,min", clause)
    f.ductility(c, "F_t,Rd", "F_o,Rd", clause)
    with c.where(~given(c["F_o,Rd"])):
        f.ductility(c, "F_t,Rd", "F_o,min", clause)
        c.flag("remark", given(c["F_t,Sd"]), "pull-out is not checked: it needs F_o_Rd from tests", clause)
    f.tension_resistance(c, clause)
    f.verify_tension(c, clause)


_RIVET_RANGE = "2.6 ≤ d ≤ 6.4 mm; e_1, p_1, p_2 ≥ 3 d; e_2 ≥ 1.5 d"
_PIN_RANGE = (
    "3.7 ≤ d ≤ 6 mm; e_1, e_2, p_1, p_2 ≥ 4.5 d; t_sup ≥ 4 mm at d = 3.7, 6 mm up to d = 4.5, else 8 mm"
)
_SHEAR_INPUTS = (
    f.A_NET,
    f.tested("F_v,Rd", "shear of the fastener"),
    f.SHEAR_FORCE,
    f.E_1,
    *f.SPACING,
    f.GAMMA_M2,
)
_SHEAR_OUTPUTS = (f.SHEAR, f.BEARING, f.NET_SECTION, f.SHEAR_NEEDED, UTILISATION)
_TENSION_INPUTS = (
    f.SHEETS,
    f.tested("F_t,Rd", "tension of the fastener"),
    f.TENSILE_FORCE,
    f.E_1,
    *f.SPACING,
)
_SUPPORT = thickness("t_sup", "thickness of the support")
_BY_TESTS = "Without F_v_Rd, see that it is at least F_v_min. Shear with tension needs tests (8.4(10))."

RIVET_SHEAR = Model(
    "rivet-shear",
    "A blind rivet in shear",
    "8.4, table 8.1",
    (f.D, f.T, f.T_1, f.F_U, *_SHEAR_INPUTS),
    _SHEAR_OUTPUTS,
    f"t as in 3.1.3; {_RIVET_RANGE}; the thinner sheet under the preformed head",
    _rivet_shear,
    _BY_TESTS,
)
RIVET_TENSION = Model(
    "rivet-tension",
    "A blind rivet in tension",
    "8.4, table 8.1",
    (f.D, f.tested("F_p,Rd", "pull-through", optional=False), *_TENSION_INPUTS),
    (f.TENSION, Column("F_t,min", KN, "the F_t,Rd that ductility requires"), UTILISATION),
    _RIVET_RANGE,
    _rivet_tension,
    "Rivets are not usually put in tension, and every resistance comes from tests.",
)
PIN_SHEAR = Model(
    "pin-shear",
    "A cartridge-fired pin in shear",
    "8.4, table 8.3",
    (f.D, f.T, f.F_U, _SUPPORT, *_SHEAR_INPUTS),
    _SHEAR_OUTPUTS,
    f"t as in 3.1.3; {_PIN_RANGE}; t ≤ t_sup",
    _pin_shear,
    _BY_TESTS,
)
PIN_TENSION = Model(
    "pin-tension",
    "A cartridge-fired pin in tension",
    "8.4, table 8.3",
    (
        *(f.D, f.T, f.F_U, _SUPPORT, *f.PULL_THROUGH_INPUTS),
        *(f.tested("F_o,Rd", "pull-out"), *_TENSION_INPUTS, f.GAMMA_M2),
    ),
    (f.TENSION, f.PULL_THROUGH, Column("F_o,min", KN, "the F_o,Rd that ductility requires"), UTILISATION),
    f"{_PIN_RANGE}; t_sup ≥ 6 mm; 0.5 ≤ t ≤ 1.5 mm",
    _pin_tension,
    "The washer must be rigid. Without F_o_Rd and F_t_Rd, see that both are at least F_o_min.",
)
