"""Web crippling: a section with one web (5.9.2), and each web of a section with two or more (5.9.3)."""

from functools import partial

import numpy as np

from loadspan.core.trace import Worksheet
from loadspan.core.units import DEGREE, KN, MM, ONE, N
from loadspan.resistance import webs
from loadspan.resistance.member_webs import single_web
from loadspan.resistance.models.cases import Cases, Values, given
from loadspan.resistance.models.definition import (
    UTILISATION,
    Column,
    Input,
    Model,
    action,
    factor,
    hold_thickness,
    length,
    strength,
    thickness,
    word,
)
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.steel import E

# Whether the force is near an end, and whether another opposes it; each within 1.5 h_w.
_LOADINGS = {"EOF": (True, False), "IOF": (False, False), "ETF": (True, True), "ITF": (False, True)}
_ALPHA = {"sheeting": (0.075, 0.15), "tray": (0.057, 0.115), "hat": (0.057, 0.115)}  # formula 5.22


def _web(c: Cases, clause: str, most_radius: float) -> Values:
    """The limits that both clauses have, and h_w."""
    t, rules = c["t"], c.rules.calculation
    hold_thickness(c)
    c.limit("r/t", c["r"] / t, 0, most_radius, clause)
    c.limit("φ", c["φ"], 45, 90, clause)
    c.flag("out-of-range", c["h"] <= 2 * (t + c["r"]), "h leaves no flat web between the bends", clause)
    if rules.longest_bearing:
        with c.where(c["s_s"] > rules.longest_bearing):
            c.note("s_s", clause, "the longest bearing that counts", rules.longest_bearing, MM)
    return c.note("h_w", clause, "{h} − {t}", c["h"] - t, MM)


def _design(c: Cases, clause: str) -> None:
    gamma = c.factor("γ_M1", c.rules.factors.gamma_M1)
    R_w = c.note("R_w,Rd", clause, "{R_w} / {γ_M1}", c["R_w"] / gamma, KN)
    c.flag("out-of-range", given(R_w) & (R_w <= 0), "the formula gives no resistance at this f_yb", clause)
    c.name_mode("web crippling")
    c.verify("|{F_Sd}| / {R_w,Rd}", np.abs(c["F_Sd"]) / R_w, clause)


def _one_web(c: Cases) -> None:
    clause = c.rules.clauses.single_web_crippling
    c.limit("h_w/t", _web(c, clause, 6) / c["t"], 0, 200, clause)
    for loading, (near_end, opposed) in _LOADINGS.items():
        for flanges in ("plain", "lipped"):
            formula = partial(
                single_web, clause=clause, near_end=near_end, opposed=opposed, lipped=flanges == "lipped"
            )
            with c.where((c["loading"] == loading) & (c["flanges"] == flanges)):
                c.borrow("R_w", formula, "t", "f_yb", "h_w", "r", "φ", "s_s")
    is_doubtful = (c["flanges"] == "plain") & (c["loading"] != "EOF") & (c["t"] > 3)
    c.flag(
        "remark", is_doubtful, "thick plain channels have failed well below this formula in tests", OWN_RULE
    )
    _design(c, clause)


def _rib_web(clause: str, sheet: Worksheet) -> float:
    sheet.terms["E"] = E
    R_w = webs.crippling(*(sheet.terms[each] for each in ("α", "t", "f_yb", "r", "l_a", "φ")))
    return sheet.note("R_w", clause, webs.CRIPPLING, R_w, N)


def _several_webs(c: Cases) -> None:
    clause, is_first = c.rules.clauses.crippling, c["category"] == "1"
    c.limit("h_w/t", _web(c, clause, 10) / c["t"], 0, 200 * np.sin(np.radians(c["φ"])), clause)
    for section, alphas in _ALPHA.items():
        with c.where(c["section"] == section):
            c.note("α", clause, f"{section}, by its category", np.where(is_first, *alphas))
    share, short = np.clip((0.3 - c["β_V"]) / 0.1, 0, 1), webs.SHORT_BEARING
    c.choose(
        "l_a",
        clause,
        (is_first, "category 1", short),
        (share == 1, "{s_s}", c["s_s"]),
        (
            True,
            f"{short:g} + ({{s_s}} − {short:g}) · max(0; 0.3 − {{β_V}}) / 0.1",
            short + (c["s_s"] - short) * share,
        ),
        unit=MM,
    )
    c.borrow("R_w", partial(_rib_web, clause), "α", "t", "f_yb", "r", "l_a", "φ")
    _design(c, clause)


_WEB = (
    length("h", "overall depth of the section"),
    thickness("t", "core thickness", role="thickness"),
    Input("r", MM, "inner radius", bounds=(0, 100), sign="not negative"),
    Input("s_s", MM, "length of the stiff bearing", bounds=(10, 2000)),
    strength("f_yb", "yield strength", "yield"),
    Input("φ", DEGREE, "slope of the web", default=90, bounds=(5, 180)),
)
_LAST = (action("F_Sd", "design force on one web"), factor("γ_M1"))
_OUTPUTS = (Column("R_w,Rd", KN, "of one web"), UTILISATION)

ONE_WEB = Model(
    "web-crippling",
    "A local transverse force on a section with one web",
    "5.9.2",
    (
        *_WEB,
        word(
            "loading", "at an End or Interior, on One or Two Flanges, each within 1.5 h_w", tuple(_LOADINGS)
        ),
        word("flanges", "whether they are stiffened", ("plain", "lipped"), "plain"),
        *_LAST,
    ),
    _OUTPUTS,
    "t as in 3.1.3; h_w/t ≤ 200; r/t ≤ 6; 45° ≤ φ ≤ 90°",
    _one_web,
    "In tests, thick plain channels carried well below this, except under EOF. "
    "The interaction with a moment (5.11) is not checked.",
)
SEVERAL_WEBS = Model(
    "rib-crippling",
    "A local transverse force on a section with two webs or more",
    "5.9.3",
    (
        *_WEB,
        word("section", "its kind", tuple(_ALPHA)),
        word("category", "1 is within 1.5 h_w of an end or of an opposing force", ("1", "2")),
        Input(
            "β_V",
            ONE,
            "the difference of the shears over their sum",
            default=0,
            bounds=(0, 1),
            sign="not negative",
        ),
        *_LAST,
    ),
    _OUTPUTS,
    "t as in 3.1.3; h_w/t ≤ 200 sin φ; r/t ≤ 10; 45° ≤ φ ≤ 90°",
    _several_webs,
    "The sheet must overhang the bearing by 40 mm. The interaction with a moment (5.11) is not checked.",
)
