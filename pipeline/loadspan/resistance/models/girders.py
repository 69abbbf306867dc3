"""The web of a welded I girder with equal flanges: three methods side by side."""

import numpy as np

from loadspan.core.units import KN, KNM, MM, MM4, ONE
from loadspan.resistance.models import girder_methods as methods
from loadspan.resistance.models.cases import Cases, exceeds, given
from loadspan.resistance.models.definition import (
    UTILISATION,
    Column,
    Input,
    Model,
    action,
    factor,
    length,
    strength,
    thickness,
)
from loadspan.rules.clauses import OWN_RULE

_GAMMA_M1 = 1.1  # the methods are the ENV's, whatever the rule set


def _girder(c: Cases) -> None:
    d, t_w, a = c.take("d", "t_w", "a")
    c.factor("γ_M1", _GAMMA_M1)
    c.limit("d/t_w", d / t_w, 5, 500, OWN_RULE)
    c.limit("f_y", c["f_y"], 0, 460, OWN_RULE)
    c.at_least("a/d", a / d, 0.1, OWN_RULE)
    c.at_least("b_f/t_w", c["b_f"] / t_w, 1, OWN_RULE)
    for one, other in (("b_f", "t_f"), ("b_s", "t_s")):
        c.flag(
            "out-of-range", given(c[one]) != given(c[other]), f"give {one} and {other}, or neither", OWN_RULE
        )
    has_moment = given(c["M_Sd"])
    is_bent = (np.abs(c["M_Sd"]) > 0) | (c["N_Sd"] != 0)
    c.flag(
        "out-of-range", is_bent & ~given(c["b_f"]), "a moment or an axial force needs b_f and t_f", OWN_RULE
    )
    c.flag("out-of-range", is_bent & ~has_moment, "an axial force needs M_Sd, even if that is 0", OWN_RULE)

    c.name_mode(np.where(methods.slenderness(c) > 0.8, "shear buckling", "shear yielding"))
    V_ba = methods.post_critical(c)
    with c.where(given(a)):
        methods.initial_buckling(c)
        methods.stiffeners(c)
    is_whole = given(c["b_f"]) & has_moment
    if is_whole.any():
        with c.where(is_whole):
            _with_flanges(c)
    with c.where(~is_whole):
        c.verify("|{V_Sd}| / {V_ba,Rd}", np.abs(c["V_Sd"]) / V_ba, methods.SIMPLE)
        c.flag(
            "remark", given(c["V_Sd"]), "bending is not checked: give b_f, t_f and M_Sd", methods.INTERACTION
        )


def _with_flanges(c: Cases) -> None:
    ratio = c["a"] / c["d"]
    has_field = given(ratio) & ~exceeds(1, ratio) & ~exceeds(ratio, 3)
    methods.section(c)
    c.flag("remark", given(ratio) & ~has_field, "a tension field needs 1 ≤ a/d ≤ 3", methods.FIELD)
    with c.where(has_field):
        methods.web_alone(c)
        methods.tension_field(c)
    with c.where(~given(c["V_Sd"])):
        c.limit("the utilisation in bending alone", c["u_c"], 0, 1, methods.SECTION, "failed")
        with c.where(exceeds(c["u_c"], 1)):
            c.name_mode("bending")
    with c.where(given(c["V_Sd"])):
        u_ba = methods.utilisation(c, "ba", "V_ba,Rd", "V_ba,Rd")
        with c.where(has_field):
            methods.field_utilisation(c)
        methods.cm66(c)
        methods.post_critical_spacing(c)
        methods.field_spacing(c)
        u_bb = c["u_bb"]
        c.verify("the lower of u_ba and u_bb", np.fmin(u_ba, u_bb), methods.INTERACTION)
        text = "only the tension field carries this, which holds for internal panels; an end panel needs its own check"
        c.flag("remark", exceeds(u_ba, 1) & (u_bb <= 1), text, methods.FIELD)
        shear = np.abs(c["V_Sd"]) / np.where(u_bb < u_ba, c["V_b,Rd"], c["V_ba,Rd"])
        with c.where(exceeds(c["utilisation"], shear)):
            c.name_mode(np.where(exceeds(c["utilisation"], c["u_c"]), "bending with shear", "bending"))


GIRDER = Model(
    "girder-shear",
    "Shear buckling of a welded girder's web",
    "ENV 1993-1-1 5.6; CM 66",
    (
        Input("d", MM, "depth of the web", bounds=(20, 20_000)),
        thickness("t_w", "its thickness", role="thickness"),
        strength("f_y", "yield strength of web, flanges and stiffeners", "yield"),
        Input("a", MM, "spacing of intermediate stiffeners; empty: none", True, bounds=(20, 200_000)),
        factor("γ_M1", "1.1 under every rule set"),
        *(
            length("b_f", "width of each flange", optional=True),
            thickness("t_f", "its thickness", optional=True),
        ),
        *(action("V_Sd", "design shear"), action("M_Sd", "the greatest design moment in the panel", KNM)),
        Input("N_Sd", KN, "design axial force", default=0, sign="any"),
        length("b_s", "width of each of a pair of flat stiffeners", optional=True),
        thickness("t_s", "its thickness", optional=True),
    ),
    (
        Column("V_ba,Rd", KN, "by the simple post-critical method"),
        Column("V_bb,Rd", KN, "by the tension field of an internal panel, under M_Sd and N_Sd"),
        Column("V_bw,Rd", KN, "by the tension field of the web alone"),
        Column("M_f,Rd", KNM, "of the flanges alone, under N_Sd"),
        Column("M_c,Rd", KNM, "of the effective section, elastic, under N_Sd"),
        Column("u_ba", ONE, "utilisation by the simple method, with M and N"),
        Column("u_bb", ONE, "the same by the tension field"),
        Column("u_CM66", ONE, "the criterion of CM 66, left side over right; it does not decide the case"),
        Column("a_max,ba", MM, "the greatest spacing that works by the simple method; inf: any; empty: none"),
        Column("a_max,bb", MM, "the same by the tension field, from d to 3 d"),
        Column("a_max,CM66", MM, "the same by CM 66"),
        Column("I_s,min", MM4, "the second moment that a stiffener needs"),
        Column("N_s", KN, "the force in it"),
        Column("u_s", ONE, "its utilisation, in stiffness or buckling"),
        UTILISATION,
    ),
    "5 ≤ d/t_w ≤ 500; f_y ≤ 460 MPa; a/d ≥ 0.1, and from 1 to 3 for a tension field; b_s/t_s ≤ 14 ε",
    _girder,
    "There must be stiffeners at the supports. Welds, end posts, concentrated loads, buckling of the flange into "
    "the web and the stability of the whole girder are not checked.",
)
