"""Stressed-skin diaphragms of sheeting and of liner trays, 10.3."""

import numpy as np

from loadspan.core.units import KN, KN_PER_M, KN_PER_MM, MM4, ONE
from loadspan.resistance.models.cases import Cases, given
from loadspan.resistance.models.definition import (
    UTILISATION,
    YES_NO,
    Column,
    Input,
    Model,
    action,
    factor,
    length,
    strength,
    thickness,
    word,
)
from loadspan.rules.connections import connection_rules
from loadspan.rules.steel import E

# 10.3.3(1) and (3): the user must state that each holds.
_CONDITIONS = {
    "shear_only": "beside its first purpose, the sheeting serves only as a shear diaphragm",
    "edge_members": "longitudinal edge members carry the flange forces",
    "load_path": "structural connections and bracing take the forces to the foundations",
    "documented": "the drawings and the specification say that the sheeting is structural and must stay",
    "transient_loads": "the diaphragm resists no permanent external load",
}
_STATED = tuple(word(name, meaning, YES_NO) for name, meaning in _CONDITIONS.items())
_T = thickness("t", "core thickness", role="thickness")


def _conditions(c: Cases) -> None:
    clause = connection_rules(c.rules).cite("10.3.3")
    c.limit("t", c["t"], *c.rules.calculation.sheeting_thickness, c.rules.clauses.thickness)
    for name, meaning in _CONDITIONS.items():
        c.flag("out-of-range", c[name] == "no", f"diaphragm action requires that {meaning}", clause)


def _sheeting(c: Cases) -> None:
    cite, gamma = connection_rules(c.rules).cite, c.factor("γ_M1", c.rules.factors.gamma_M1)
    _conditions(c)
    c.limit("the seam fasteners' spacing e_s", c["e_s"], 0, 500, cite("10.3.4(2)"))
    c.limit("the openings' share in per cent", c["openings"], 0, 3, cite("10.3.4(4)"))
    clause = cite("10.3.4(6)")
    c.limit("n_s", c["n_s"], 0, np.floor(c["b"] / c["e_s"] + 1e-9) + 1, clause)
    c.note("V_s,Rd", clause, "{n_s} · {F_s,Rd}", c["n_s"] * c["F_s,Rd"], KN)
    c.note("V_sc,Rd", clause, "{n_sc} · {F_sc,Rd}", c["n_sc"] * c["F_sc,Rd"], KN)
    modes = {"V_s,Rd": "seam fasteners", "V_sc,Rd": "fasteners to the frame"}
    tearing = c.least("V_f,Rd", clause, modes, KN)
    for term, reserve, mode in (("V_uplift", 1.4, "shear with uplift"), ("V_other", 1.25, "another mode")):
        allowed = c.note(f"{term},lim", clause, f"{{{term},Rd}} / {reserve}", c[f"{term},Rd"] / reserve, KN)
        c.limit(f"the reserve {term},Rd/V_f,Rd", c[f"{term},Rd"] / tearing, reserve, np.inf, clause, "failed")
        c.flag(
            "remark", ~given(allowed), f"the reserve against {mode} is not checked: give {term}_Rd", clause
        )
        modes[f"{term},lim"] = mode
    stress = 0.25 * c["f_yb"] * c["t"] * c["b"] / gamma
    c.note("V_τ,Rd", cite("10.3.4(5)"), "0.25 · {f_yb} · {t} · {b} / {γ_M1}", stress, KN)
    V_Rd = c.least("V_Rd", clause, modes | {"V_τ,Rd": "shear stress"}, KN)
    c.verify("|{V_Sd}| / {V_Rd}", np.abs(c["V_Sd"]) / V_Rd, clause)


def _trays(c: Cases) -> None:
    cite, (t, b_u, b, e_s) = connection_rules(c.rules).cite, c.take("t", "b_u", "b", "e_s")
    _conditions(c)
    c.limit("e_s", e_s, 0, 300, cite("10.3.5(2)"))
    c.limit("e_u", c["e_u"], 0, 30, cite("10.3.5(2)"))
    # The range is one of t_nom, which is the core and a coating of up to 0.04 mm.
    c.limit("t", t, 0.71, 1.5, c.rules.clauses.tray_range)
    c.limit("b_u", b_u, 300, 600, c.rules.clauses.tray_range)
    c.limit("I_a/b_u", c["I_a"] / b_u, 0, 10, c.rules.clauses.tray_range)
    c.at_least("b/b_u", b / b_u, 2, cite("10.3.5(6)"))
    c.terms["E"] = E
    T_Rd = 6 * E * (c["I_a"] * (t / b_u) ** 9) ** 0.25
    c.note("T_V,Rd", cite("10.3.5(4)"), "6 · {E} · ({I_a} · ({t} / {b_u})^9)^0.25", T_Rd, KN_PER_M)
    S_v = c["α"] * c["L"] * b_u / (e_s * (b - b_u))
    c.note("S_v", cite("10.3.5(6)"), "{α} · {L} · {b_u} / ({e_s} · ({b} − {b_u}))", S_v, KN_PER_M)
    T_Cd = c.note("T_V,Cd", cite("10.3.5(5)"), "{S_v} / 375", S_v / 375, KN_PER_M)
    ultimate = c.note("u_Rd", cite("10.3.5(4)"), "|{T_V,Sd}| / {T_V,Rd}", np.abs(c["T_V,Sd"]) / T_Rd)
    service = c.note("u_Cd", cite("10.3.5(5)"), "|{T_V,ser}| / {T_V,Cd}", np.abs(c["T_V,ser"]) / T_Cd)
    c.name_mode(np.where(service > np.nan_to_num(ultimate), "shear stiffness", "buckling of the wide flange"))
    c.verify("the greater of those given", np.fmax(ultimate, service), cite("10.3.5"))


SHEETING = Model(
    "diaphragm",
    "A shear panel of profiled sheeting",
    "10.3.3, 10.3.4",
    (
        *(_T, strength("f_yb", "yield strength", "yield"), length("b", "depth of the panel, along the ribs")),
        length("e_s", "spacing of the seam fasteners"),
        Input("n_s", ONE, "fasteners in one seam"),
        Input("F_s,Rd", KN, "design resistance of each to tearing of the sheet"),
        Input("n_sc", ONE, "fasteners to the frame along one edge, or to the edge member"),
        Input("F_sc,Rd", KN, "design resistance of each to tearing of the sheet"),
        *_STATED,
        Input("openings", ONE, "scattered openings, in per cent of the area", default=0, sign="not negative"),
        Input(
            "V_uplift,Rd", KN, "the shear at which the fasteners to the purlins fail, with wind uplift", True
        ),
        Input("V_other,Rd", KN, "the least shear of any other mode, such as buckling or end collapse", True),
        *(action("V_Sd", "design shear force"), factor("γ_M1")),
    ),
    (
        Column("V_Rd", KN, "the shear resistance: the least of the next two and of what the reserves allow"),
        Column("V_f,Rd", KN, "tearing at the fasteners"),
        Column("V_τ,Rd", KN, "at a shear stress of 0.25 f_yb / γ_M1"),
        UTILISATION,
    ),
    "the five conditions hold; t as in 3.1.3; e_s ≤ 500 mm; n_s fits into b; openings up to 3 %, "
    "with no fastener left out",
    _sheeting,
    "Design the sheets for bending first. Fasteners must not loosen, pull out or shear before the sheet tears.",
)
TRAYS = Model(
    "tray-diaphragm",
    "A diaphragm of liner trays",
    "10.3.3, 10.3.5",
    (
        *(
            _T,
            length("b_u", "width of the wide flange"),
            Input("I_a", MM4, "its second moment about its own axis"),
        ),
        *(length("L", "length of the diaphragm, along the trays"), length("b", "its overall width")),
        *(
            length("e_s", "spacing of the seam fasteners"),
            length("e_u", "their distance from the wide flange"),
        ),
        *_STATED,
        Input("α", KN_PER_MM, "stiffness factor, from tests", default=2000, bounds=(100, 50_000)),
        action("T_V,Sd", "design shear flow", KN_PER_M),
        action("T_V,ser", "shear flow in service", KN_PER_M),
    ),
    (
        Column("T_V,Rd", KN_PER_M, "the greatest design shear flow"),
        Column("S_v", KN_PER_M, "shear stiffness per unit length"),
        Column("T_V,Cd", KN_PER_M, "the greatest shear flow in service"),
        UTILISATION,
    ),
    "the five conditions hold; 0.71 ≤ t ≤ 1.5 mm; e_s ≤ 300 mm; e_u ≤ 30 mm; 300 ≤ b_u ≤ 600 mm; "
    "I_a / b_u ≤ 10 mm³; two trays or more",
    _trays,
    "The wide flanges must be stiffened. The fasteners need a check of their own.",
)
