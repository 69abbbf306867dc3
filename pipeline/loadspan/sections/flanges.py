"""A compressed flange between two webs, with up to three stiffeners (4.3.4.2)."""

import math
from dataclasses import dataclass

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MM2, MM3, MM4, MPA
from loadspan.rules.steel import E
from loadspan.sections.compression import Compression
from loadspan.sections.parts import Flange
from loadspan.sections.properties import Thinning, gap, only, properties


@dataclass(frozen=True)
class EffectiveFlange:
    lost: tuple[Thinning, ...]
    stiffeners: tuple[tuple[float, float], ...] = ()  # each with its effective strips
    sigma_cr: float | None = None

    def thinnings(self, chi: float) -> list[Thinning]:
        return [*self.lost, *(Thinning(start, end, chi) for start, end in self.stiffeners if chi < 1)]


def plain_flange(case: Compression, flange: Flange, sheet: Worksheet) -> EffectiveFlange:
    """Stiffeners, if there are any, are not counted."""
    first, last = (case.line.plates[flange.flats[i]] for i in (0, -1))
    b_p = last.end - first.start
    name = (
        phrase("the compressed flange, without its stiffeners")
        if flange.stiffeners
        else phrase("the compressed flange")
    )
    strip = case.effective_width(name, b_p, sheet) / 2
    return EffectiveFlange(tuple(gap(first.start + strip, last.end - strip)))


def stiffened_flange(case: Compression, flange: Flange, s_w: float, sheet: Worksheet) -> EffectiveFlange:
    """Of three stiffeners the middle one does not count (4.3.4.2(4)). The flange is symmetric."""
    line, clause, t_b = case.line, case.rules.clauses.flange_stiffeners, case.t_b("top")
    flats = [line.plates[i] for i in flange.flats]
    outer, inner = flats[0], flats[1]
    ends = outer.start + flats[-1].end  # a place's mirror image is this less the place
    b_s = sheet.note("b_s", clause, phrase("the developed width of a stiffener"), inner.start - outer.end, MM)
    outer_strip = inner_strip = case.effective_width(phrase("a flat beside a web"), outer.b_p, sheet) / 2
    lost = gap(outer.start + outer_strip, outer.end - outer_strip)
    lost += [Thinning(ends - each.end, ends - each.start) for each in lost]
    b_p_2 = flats[-2].end - inner.start
    if flange.stiffeners > 1:
        inner_strip = min(
            inner.b_p, case.effective_width(phrase("between the outer stiffeners"), b_p_2, sheet) / 2
        )
        lost += gap(inner.start + inner_strip, ends - inner.start - inner_strip)
    lost += _within_stiffeners(case, flange, sheet)

    start, end = outer.end - outer_strip, inner.start + inner_strip
    A_s = sheet.note("A_s", clause, phrase("a stiffener with its effective strips"), t_b * (end - start), MM2)
    most = (case.rules.calculation.stiffener_strip or math.inf) * t_b
    with_strips = only(line, outer.end - min(outer_strip, most), inner.start + min(inner_strip, most))
    I_s = sheet.note(
        "I_s", clause, phrase("about its own centroid"), properties(line, t_b, with_strips).I_y, MM4
    )
    sheet.terms |= {"s_w": s_w, "t_b": t_b, "E": E, "b_p,1": outer.b_p, "b_p,2": b_p_2}
    if flange.stiffeners == 1:
        sigma_cr = _one_stiffener(outer.b_p, b_s, A_s, I_s, t_b, s_w, clause, sheet)
        return EffectiveFlange(tuple(lost), ((start, end),), sigma_cr)

    outline = case.profile.outline
    sheet.terms["b_r"] = b_r = outline[flange.flats[1]].y - outline[flange.flats[0] + 1].y
    b_e = sheet.note("b_e", clause, "2 · {b_p,1} + {b_p,2} + 2 · {b_s}", 2 * outer.b_p + b_p_2 + 2 * b_s, MM)
    b_1 = sheet.note("b_1", clause, "{b_p,1} + 0.5 · {b_r}", outer.b_p + 0.5 * b_r, MM)
    sigma_cr = _two_stiffeners(b_e, b_1, A_s, I_s, t_b, s_w, clause, sheet)
    return EffectiveFlange(tuple(lost), ((start, end), (ends - end, ends - start)), sigma_cr)


def _within_stiffeners(case: Compression, flange: Flange, sheet: Worksheet) -> list[Thinning]:
    """◊ A stiffener's own plates buckle too, if they are wide. A_s and I_s stay those of the whole stiffener."""
    lost: list[Thinning] = []
    for plate in (case.line.plates[i] for i in range(*flange.corners) if i not in flange.flats):
        steps = Worksheet()
        strip = case.effective_width(phrase("a plate of a stiffener"), plate.b_p, steps) / 2
        if middle := gap(plate.start + strip, plate.end - strip):
            lost += middle
            sheet.extend(steps.trace)
    return lost


def _one_stiffener(
    b_p: float, b_s: float, A_s: float, I_s: float, t: float, s_w: float, clause: str, sheet: Worksheet
) -> float:
    """Formulas 4.29, 4.32 (with the fourth root) and 4.33."""
    width = sheet.note("c", clause, "{b_p,1}² · (2 · {b_p,1} + 3 · {b_s})", b_p**2 * (2 * b_p + 3 * b_s), MM3)
    l_b = sheet.note(
        "l_b", clause, "3.07 · ({I_s} · {c} / {t_b}³)^0.25", 3.07 * (I_s * width / t**3) ** 0.25, MM
    )
    b_d = sheet.note("b_d", clause, "2 · {b_p,1} + {b_s}", 2 * b_p + b_s, MM)
    k_w0 = math.sqrt((s_w + 2 * b_d) / (s_w + 0.5 * b_d))
    sheet.note("k_w0", clause, "√(({s_w} + 2 · {b_d}) / ({s_w} + 0.5 · {b_d}))", k_w0)
    sigma_cr = (
        4.2 * _restraint(k_w0, l_b / s_w, clause, sheet) * E / A_s * math.sqrt(I_s * t**3 / (4 * width))
    )
    return sheet.note(
        "σ_cr,s", clause, "4.2 · {k_w} · {E} / {A_s} · √({I_s} · {t_b}³ / (4 · {c}))", sigma_cr, MPA
    )


def _two_stiffeners(
    b_e: float, b_1: float, A_s: float, I_s: float, t: float, s_w: float, clause: str, sheet: Worksheet
) -> float:
    """Formulas 4.30, 4.34 (with the fourth root) and 4.35."""
    free = 3 * b_e - 4 * b_1
    width = sheet.note("c", clause, "{b_1}² · (3 · {b_e} − 4 · {b_1})", b_1**2 * free, MM3)
    l_b = sheet.note(
        "l_b", clause, "3.65 · ({I_s} · {c} / {t_b}³)^0.25", 3.65 * (I_s * width / t**3) ** 0.25, MM
    )
    k_w0 = math.sqrt((2 * b_e + s_w) * free / (b_1 * (4 * b_e - 6 * b_1) + s_w * free))
    expression = (
        "√((2 · {b_e} + {s_w}) · (3 · {b_e} − 4 · {b_1})"
        " / ({b_1} · (4 · {b_e} − 6 · {b_1}) + {s_w} · (3 · {b_e} − 4 · {b_1})))"
    )
    sheet.note("k_w0", clause, expression, k_w0)
    sigma_cr = (
        4.2 * _restraint(k_w0, l_b / s_w, clause, sheet) * E / A_s * math.sqrt(I_s * t**3 / (8 * width))
    )
    return sheet.note(
        "σ_cr,s", clause, "4.2 · {k_w} · {E} / {A_s} · √({I_s} · {t_b}³ / (8 · {c}))", sigma_cr, MPA
    )


def _restraint(k_w0: float, l_b_over_s_w: float, clause: str, sheet: Worksheet) -> float:
    """k_w, formula 4.31."""
    if l_b_over_s_w >= 2:
        return sheet.note("k_w", clause, "{k_w0}", k_w0)
    k_w = k_w0 - (k_w0 - 1) * (2 * l_b_over_s_w - l_b_over_s_w**2)
    return sheet.note("k_w", clause, "{k_w0} − ({k_w0} − 1) · (2 · {l_b} / {s_w} − ({l_b} / {s_w})²)", k_w)
