"""The lateral spring that sheeting gives a purlin's free flange, 10.1.5."""

import math
from dataclasses import dataclass

from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Direction, Source
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MPA, Unit
from loadspan.project.purlins import Sheeting
from loadspan.rules import purlins
from loadspan.rules.purlins import PurlinRules
from loadspan.rules.steel import NU, E
from loadspan.sections.refusal import Refusal

ROTATIONAL = Unit("N·mm/mm", 1)
_SCREW = 6.3
_CENTRED = 0.05  # ◊ of the flange's width


class RestraintOutOfRange(Refusal, ValueError):
    """No formula gives C_D,A for this sheeting."""


@dataclass(frozen=True)
class Shape:
    """A purlin as 10.1 sees it. Lateral distances are positive from the web towards the top flange's tip."""

    h: float
    h_d: float  # the web's developed height
    b: float  # the top flange's width
    t: float
    skew: float  # I_yz / I_y
    g_s: float  # from the shear centre up to the top flange
    web_offset: float  # from the shear centre to where the web meets the top flange


@dataclass(frozen=True)
class Spring:
    """K in N/mm per mm of purlin."""

    K: float
    source: Source
    basis: Phrase


def screw_from_web(shape: Shape, sheeting: Sheeting) -> float:
    return sheeting.screw_from_web or shape.b / 2


def lateral_load_factor(
    sheet: Worksheet, shape: Shape, a: float, direction: Direction, rules: PurlinRules
) -> float:
    """k_h, from the torque about the shear centre. Downward load bears on the web; uplift pulls at the screw."""
    clause = f"{rules.cited}10.1.4.1(4)"
    sheet.terms |= {"I_yz/I_y": shape.skew, "g_s": shape.g_s, "h": shape.h, "y_w": shape.web_offset, "a": a}
    k_h0 = sheet.note("k_h0", clause, "{I_yz/I_y} · {g_s} / {h}", shape.skew * shape.g_s / shape.h)
    if direction == "down":
        return sheet.note("k_h", clause, "{k_h0} − {y_w} / {h}", k_h0 - shape.web_offset / shape.h)
    return sheet.note("k_h", clause, "{k_h0} − ({y_w} + {a}) / {h}", k_h0 - (shape.web_offset + a) / shape.h)


def touches_at_tip(k_h: float, direction: Direction) -> bool:
    """A free flange that is pushed towards the tip's side turns the tip up against the sheeting."""
    return k_h >= 0 if direction == "down" else k_h <= 0


def _outside_table(shape: Shape, sheeting: Sheeting, fixing: purlins.Fixing | None) -> Phrase | None:
    if fixing is None:
        return phrase("it has no row for this direction, position and fixing")
    if sheeting.rib_spacing > purlins.WIDEST_RIB_SPACING:
        return phrase("the ribs are over {spacing:g} mm apart", spacing=purlins.WIDEST_RIB_SPACING)
    if sheeting.fastened_flange > fixing.b_T_max:
        return phrase("the fastened flange is wider than {b_T_max:g} mm", b_T_max=fixing.b_T_max)
    if sheeting.screw < _SCREW:
        return phrase("the screws are thinner than {screw} mm", screw=_SCREW)
    if sheeting.washer < (fixing.washer or 0):
        return phrase("the washers are smaller than {washer} mm", washer=fixing.washer)
    if not at_most(abs(screw_from_web(shape, sheeting) / shape.b - 0.5), _CENTRED):
        return phrase("the screws are not in the middle of the purlin's flange")
    if shape.b > purlins.WIDEST_PURLIN_FLANGE:
        return phrase("the purlin's flange is wider than 200 mm")
    return None


def connection_stiffness(
    sheet: Worksheet, shape: Shape, sheeting: Sheeting, direction: Direction, at_tip: bool, rules: PurlinRules
) -> float:
    """C_D,A by table 10.3, or else from the number of screws."""
    if not at_most(purlins.THINNEST_SHEETING, sheeting.t):
        raise RestraintOutOfRange(
            phrase("the sheeting's core is {t} mm thick, less than 0.66 mm", t=brief(sheeting.t))
        )
    if sheeting.insulation:
        raise RestraintOutOfRange(phrase("there is insulation between the sheeting and the purlin"))
    fixing = purlins.FIXINGS.get((direction, sheeting.position, sheeting.fastened_through))
    b_R, b_T, a = sheeting.rib_spacing, sheeting.fastened_flange, screw_from_web(shape, sheeting)
    C_100 = fixing.C_100[sheeting.fastened_every - 1] if fixing else 0.0
    k_ba, of_width = (
        ((shape.b / 100) ** 2, "({b_a} / 100)²") if shape.b <= 125 else (shape.b / 80, "1.25 · {b_a} / 100")
    )
    sheet.terms |= {"C_100": C_100, "b_a": shape.b, "p": 1e3 / (b_R * sheeting.fastened_every)}
    lever = shape.b - a if at_tip else a
    if (cause := _outside_table(shape, sheeting, fixing)) is None:
        C = sheet.note(
            "C_D,A", f"{rules.cited}10.1.5.2(5)", "{C_100} · " + of_width, C_100 * k_ba, ROTATIONAL
        )
    elif b_T <= 120 and at_most(25, lever) and sheeting.fastened_through == "trough":
        C = sheet.note("C_D,A", f"{rules.cited}10.1.5.2(7)", "130 · {p}", 130 * sheet.terms["p"], ROTATIONAL)
    else:
        raise RestraintOutOfRange(
            phrase(
                "table 10.3 does not apply, as {cause}; and 130 p needs screws through a trough of at most "
                "120 mm, 25 mm or more from the purlin's edge of contact",
                cause=cause,
            )
        )
    if rules.restraint_factors and fixing:
        # t_nom is the core with the usual coating. Nothing is gained from a thicker sheet, as in the ENV.
        sheet.terms |= {
            "k_ba": k_ba,
            "k_t": min(1, (sheeting.t + 0.04) / 0.75) ** 1.5,
            "k_bR": min(1, purlins.WIDEST_RIB_SPACING / b_R),
            "k_bT": min(1, math.sqrt(fixing.b_T_max / b_T)),
        }
        by_factors = C_100 * math.prod(sheet.terms[name] for name in ("k_ba", "k_t", "k_bR", "k_bT"))
        expression = "min({C_D,A}, {C_100} · {k_ba} · {k_t} · {k_bR} · {k_bT})"
        C = sheet.note("C_D,A", "10.1.5.2(5) †", expression, min(C, by_factors), ROTATIONAL)
    return C


def web_flexibility(h: float, length: float, t: float) -> float:
    """1 / K_B, where `length` is h_d + e."""
    return 4 * (1 - NU**2) * h**2 * length / (E * t**3)


def lateral_stiffness(
    sheet: Worksheet, shape: Shape, a: float, at_tip: bool, C_DA: float, rules: PurlinRules
) -> float:
    """K by formula 10.13: the web's distortion and the connection in series."""
    clause, h = f"{rules.cited}10.1.5.1(4)", shape.h
    sheet.terms |= {"a": a, "b": shape.b, "h": h, "h_d": shape.h_d, "t": shape.t}
    sheet.terms |= {"E": E, "ν": NU, "C_D,A": C_DA}
    e = sheet.note("e", clause, "2 · {a} + {b}" if at_tip else "{a}", 2 * a + shape.b if at_tip else a, MM)
    web = web_flexibility(h, shape.h_d + e, shape.t)
    expression = "1 / (4 · (1 − {ν}²) · {h}² · ({h_d} + {e}) / ({E} · {t}³) + {h}² / {C_D,A})"
    return sheet.note("K", clause, expression, 1 / (web + h**2 / C_DA), MPA)


def with_sheeting_bent(sheet: Worksheet, K: float, h: float, sheeting: Sheeting, rules: PurlinRules) -> float:
    """Formulas 10.11 and 10.16, with the k of sheeting on a single span. Without its I, 10.1.5.1(2) applies."""
    if not sheeting.I_cm4 or not sheeting.span_m:
        return K
    I, s = 10 * sheeting.I_cm4, 1e3 * sheeting.span_m
    sheet.terms |= {"E": E, "I_eff": I, "s": s, "K": K, "h": h}
    C = sheet.note("C_D,C", f"{rules.cited}10.1.5.2(4)", "2 · {E} · {I_eff} / {s}", 2 * E * I / s, ROTATIONAL)
    expression = "1 / (1 / {K} + {h}² / {C_D,C})"
    return sheet.note("K", f"{rules.cited}10.1.5.1(1)", expression, 1 / (1 / K + h**2 / C), MPA)
