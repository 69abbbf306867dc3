"""Self-tapping and self-drilling screws, table 8.2."""

from dataclasses import replace

import numpy as np

from loadspan.core.units import KN, MM
from loadspan.resistance import screws
from loadspan.resistance.models import fasteners as f
from loadspan.resistance.models.cases import Cases
from loadspan.resistance.models.definition import UTILISATION, Column, Input, Model, strength, thickness
from loadspan.rules.connections import connection_rules

_TABLE = "table 8.2"
_OFF_CENTRE = {"quarter": 0.9, "pair": 0.7}  # 8.4(9)


def _range(c: Cases, clause: str) -> None:
    c.limit("d", c["d"], 3, 8, clause)
    f.least_distances(c, clause, e_1=3, e_2=1.5, p_1=3, p_2=3)


def _shear(c: Cases) -> None:
    clause = f.cite(c, _TABLE)
    _range(c, clause)
    f.tilting_bearing(c, clause, connection_rules(c.rules).thin_screwed_sheet)
    f.net_section(c, clause)
    f.shear_resistance(c, 1.2, clause)


def pull_through(c: Cases, clause: str) -> None:
    """F_p,Rd, which is the same for cartridge-fired pins."""
    gamma = f.gamma_M2(c)
    c.limit("t", c["t"], 0.5, 1.5, clause)
    for loading in ("static", "repeated"):
        with c.where(c["loading"] == loading):
            screws.pull_through(c["d_w"], c["t"], c["f_u"], loading == "repeated", clause, c)
    with c.where(c["position"] == "centre"):
        c.note("F_p,Rd", clause, "{F_p} / {γ_M2}", c["F_p"] / gamma, KN)
    for position, share in _OFF_CENTRE.items():
        with c.where(c["position"] == position):
            c.note(
                "F_p,Rd", f.cite(c, "8.4(9)"), f"{share} · {{F_p}} / {{γ_M2}}", share * c["F_p"] / gamma, KN
            )


def _tension(c: Cases) -> None:
    clause, rules = f.cite(c, _TABLE), c.rules
    _range(c, clause)
    c.at_least("t_sup", c["t_sup"], 0.9, clause)
    pull_through(c, clause)
    is_thick = c["t_sup"] >= c["thread_pitch"]
    for_thick = replace(rules, calculation=replace(rules.calculation, pull_out_below_pitch=None))
    for cases, rules_in_force in ((is_thick, for_thick), (~is_thick, rules)):
        with c.where(cases):
            screws.pull_out(c["d"], c["t_sup"], c["f_u,sup"], None, rules_in_force, c)
    F_o, F_p = c.note("F_o,Rd", clause, "{F_o} / {γ_M2}", c["F_o"] / c["γ_M2"], KN), c["F_p,Rd"]
    c.note("F_t,min", clause, "max({n} · {F_p,Rd}; {F_o,Rd})", np.maximum(c["n"] * F_p, F_o), KN)
    f.ductility(c, "F_t,Rd", "F_t,min", clause)
    c.flag(
        "remark",
        F_o < F_p,
        "pull-out comes first, so the deformation capacity needs tests",
        f.cite(c, "8.4(8)"),
    )
    f.tension_resistance(c, clause)


def _in_shear(c: Cases) -> None:
    _shear(c)
    f.verify_shear(c, f.cite(c, _TABLE))


def _in_tension(c: Cases) -> None:
    _tension(c)
    f.verify_tension(c, f.cite(c, _TABLE))


def _combined(c: Cases) -> None:
    by_tests = connection_rules(c.rules).combined_by_tests
    c.flag("out-of-range", by_tests, "shear with tension must be verified by tests", "8.4(10) I")
    f.both_forces(c)
    c.terms["t_1"] = c["t_sup"]
    _shear(c)
    in_shear = c.governs
    _tension(c)
    with c.where(np.abs(c["F_v,Sd"]) / c["F_shear,Rd"] > np.abs(c["F_t,Sd"]) / c["F_tension,Rd"]):
        c.name_mode(in_shear)
    f.verify_combined(c)


_RANGE = "t as in 3.1.3; 3 ≤ d ≤ 8 mm; e_1, p_1, p_2 ≥ 3 d; e_2 ≥ 1.5 d"
_TENSION_RANGE = f"{_RANGE}; 0.5 ≤ t ≤ 1.5 mm; t_sup ≥ 0.9 mm"
_SHEAR_INPUTS = (f.A_NET, f.tested("F_v,Rd", "shear of the screw"), f.SHEAR_FORCE)
_TENSION_INPUTS = (
    *(
        f.D,
        f.T,
        f.F_U,
        thickness("t_sup", "thickness of the support"),
        strength("f_u,sup", "its tensile strength"),
    ),
    *f.PULL_THROUGH_INPUTS,
    Input(
        "thread_pitch", MM, "en-2006 lowers pull-out unless t_sup is at least this", True, bounds=(0.3, 10)
    ),
    *(f.SHEETS, f.tested("F_t,Rd", "tension of the screw"), f.TENSILE_FORCE),
)
_TENSION_OUTPUTS = (
    *(f.TENSION, f.PULL_THROUGH, Column("F_o,Rd", KN, "pull-out")),
    Column("F_t,min", KN, "the F_t,Rd that ductility requires"),
)
_LAST = (f.E_1, *f.SPACING, f.GAMMA_M2)

SHEAR = Model(
    "screw-shear",
    "A screw in shear",
    "8.4, table 8.2",
    (f.D, f.T, f.T_1, f.F_U, *_SHEAR_INPUTS, *_LAST),
    (f.SHEAR, f.BEARING, f.NET_SECTION, f.SHEAR_NEEDED, UTILISATION),
    f"{_RANGE}; the thinner sheet under the head",
    _in_shear,
    "The screw's own resistance comes from tests. Without F_v_Rd, see that it is at least F_v_min.",
)
TENSION = Model(
    "screw-tension",
    "A screw in tension",
    "8.4, table 8.2",
    (*_TENSION_INPUTS, *_LAST),
    (*_TENSION_OUTPUTS, UTILISATION),
    _TENSION_RANGE,
    _in_tension,
    "The washer must be rigid. Without F_t_Rd, see that the screw's own resistance is at least F_t_min.",
)
COMBINED = Model(
    "screw-combined",
    "A screw in shear and tension",
    "8.4(10), table 8.2",
    (*_TENSION_INPUTS, *_SHEAR_INPUTS, *_LAST),
    (f.SHEAR, f.BEARING, f.NET_SECTION, f.SHEAR_NEEDED, *_TENSION_OUTPUTS, UTILISATION),
    f"{_TENSION_RANGE}; t_sup ≥ t; not under env-fr, which requires tests",
    _combined,
    "Formula 8.2 presumes that the sheets fail, not the screw: see F_v_min and F_t_min.",
)
