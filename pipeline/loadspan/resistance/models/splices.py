"""Splices and end connections of compressed members, 8.3."""

import numpy as np

from loadspan.core.units import KN, KNM, MM, MM2, MM3, ONE
from loadspan.resistance.models.cases import Cases
from loadspan.resistance.models.definition import Column, Input, Model, length
from loadspan.rules.connections import connection_rules


def _splice(c: Cases) -> None:
    clause = connection_rules(c.rules).cite("8.3(2)")
    N, chi, W_eff, A_eff, a, l = c.take("N_Sd", "χ", "W_eff", "A_eff", "a", "l")
    c.limit("χ", chi, 0, 1, clause)
    c.limit("a/l", a / l, 0, 0.5, clause)
    expression = "{N_Sd} · (1 / {χ} − 1) · {W_eff} / {A_eff} · sin(180° · {a} / {l})"
    added = c.note(
        "ΔM_Sd", clause, expression, N * (1 / chi - 1) * W_eff / A_eff * np.sin(np.pi * a / l), KNM
    )
    c.note("M_j,Sd", clause, "|{M_Sd}| + {ΔM_Sd}", np.abs(c["M_Sd"]) + added, KNM)
    c.name_mode("second-order moment")


SPLICE = Model(
    "splice",
    "The moment in a splice of a compressed member",
    "8.3",
    (
        Input("N_Sd", KN, "design compression"),
        Input("χ", ONE, "the least reduction factor for flexural buckling"),
        Input("W_eff", MM3, "effective modulus about that axis"),
        Input("A_eff", MM2, "effective area"),
        Input("a", MM, "from the splice to the nearer point of contraflexure", sign="not negative"),
        length("l", "buckling length about that axis"),
        Input("M_Sd", KNM, "first-order moment about that axis", default=0, sign="any"),
    ),
    (Column("ΔM_Sd", KNM, "the added moment"), Column("M_j,Sd", KNM, "the moment to design the splice for")),
    "χ ≤ 1; a ≤ l / 2",
    _splice,
    "The splice carries N_Sd too. One that is as strong as the member's section needs no added moment.",
)
