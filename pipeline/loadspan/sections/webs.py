"""The compressed part of a sheet's web, with up to two stiffeners (4.3.4.3)."""

import math
from dataclasses import dataclass
from itertools import pairwise

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MM2, MM4, MPA
from loadspan.rules.steel import E
from loadspan.sections.centreline import Centreline
from loadspan.sections.compression import Compression
from loadspan.sections.outline import heading
from loadspan.sections.parts import Rib
from loadspan.sections.properties import Thinning, only, properties, thinning


@dataclass(frozen=True)
class WebStiffener:
    """`stress` is that at its middle over the flange's."""

    start: float
    end: float
    stress: float


@dataclass(frozen=True)
class EffectiveWeb:
    """Of the rising web. `stiffeners` are those in compression, the highest first."""

    lost: tuple[Thinning, ...]
    stiffeners: tuple[WebStiffener, ...] = ()
    sigma_cr: float | None = None

    def thinnings(self, chi: float) -> list[Thinning]:
        """t_red = χ t for the first stiffener. ◊ The second is reduced too, if its stress is above χ σ."""
        factors = [chi, *(min(1.0, chi / each.stress) for each in self.stiffeners[1:])]
        reduced = (
            Thinning(each.start, each.end, f)
            for each, f in zip(self.stiffeners, factors, strict=False)
            if f < 1
        )
        return [*self.lost, *reduced]


def developed_width(rib: Rib, line: Centreline) -> float:
    return line.plates[rib.web.plates[0]].end - line.plates[1].start


def fold_second_moment(case: Compression, rib: Rib, fold: int, strip: float) -> float:
    """I_s of 4.3.4.3(7): a fold and a strip on each side, about the axis parallel to the flats."""
    below, above = case.line.plates[fold - 1], case.line.plates[fold + 1]
    stretch = only(case.line, below.end - min(strip, below.b_p), above.start + min(strip, above.b_p))
    tilt = heading(rib.outline[fold + 1], rib.outline[fold + 2])
    return properties(case.line, case.t_b("web"), stretch, tilt).I_y


def basic_width(case: Compression, factor: float, sheet: Worksheet) -> float:
    """s_eff,0, formulas 4.39 and 4.48."""
    sheet.terms |= {"t_b": case.t_b("web"), "E": E, "σ_com": case.sigma}
    s_eff_0 = factor * case.t_b("web") * math.sqrt(E / case.sigma)
    return sheet.note(
        "s_eff,0", case.rules.clauses.sheeting_web, f"{factor} · {{t_b}} · √({{E}} / {{σ_com}})", s_eff_0, MM
    )


def effective_web(
    case: Compression, rib: Rib, z_c: float, factor: float, stiffened: bool, sheet: Worksheet
) -> EffectiveWeb:
    """With the neutral axis at z_c. Unless `stiffened`, its stiffeners are not counted."""
    line, clause, outline = case.line, case.rules.clauses.sheeting_web, rib.outline
    plates = [line.plates[i] for i in rib.web.plates]
    z_top = outline[rib.web.top].z
    e_c = sheet.note("e_c", clause, phrase("compressed flange to neutral axis"), z_top - z_c, MM)
    s_eff_0 = basic_width(case, factor, sheet)
    axis = line.where(z_c, plates[-1].start, plates[0].end)
    stress = [(outline[corner].z - z_c) / e_c for corner in rib.web.corners]

    # Each flat keeps a strip at either end, wider as the stress falls to nothing (formulas 4.40 to 4.45).
    flats = [(each.end, each.start, stress[2 * n], stress[2 * n + 1]) for n, each in enumerate(plates[::2])]
    if not stiffened:
        flats = [(plates[0].end, plates[-1].start, 1.0, stress[-1])]
    lost, strips = [], []
    for upper, lower, *stresses in flats:
        s_upper, s_lower = ((1.5 - 0.5 * max(0.0, each)) * s_eff_0 for each in stresses)
        lower = max(lower, axis) if upper > axis else lower
        share = min(1.0, (upper - lower) / (s_upper + s_lower))
        strips.append((share * s_upper, share * s_lower))
        if upper > axis:
            sheet.note("s", clause, phrase("the compressed width of a flat of the web"), upper - lower, MM)
            sheet.terms |= {"s_upper": s_upper, "s_lower": s_lower}
            sheet.note(
                "s_lost",
                clause,
                "max(0, {s} − {s_upper} − {s_lower})",
                max(0, upper - lower - s_upper - s_lower),
                MM,
            )
            if share == 1:
                lost.append(thinning(upper - s_upper, lower + s_lower))

    stiffeners = tuple(
        WebStiffener(max(axis, below[0] - strips[n + 1][0]), above[1] + strips[n][1], middle)
        for n, (above, below) in enumerate(pairwise(flats))
        if (middle := (above[3] + below[2]) / 2) > 0
    )
    if not stiffeners:
        return EffectiveWeb(tuple(lost))
    A_sa = case.t_b("web") * (strips[0][1] + flats[0][1] - flats[1][0] + strips[1][0])
    sheet.note("A_sa", clause, phrase("the upper stiffener with its effective strips"), A_sa, MM2)
    return EffectiveWeb(tuple(lost), stiffeners, _critical_stress(case, rib, A_sa, strips[0][0], sheet))


def _critical_stress(case: Compression, rib: Rib, A_sa: float, s_eff_1: float, sheet: Worksheet) -> float:
    """σ_cr,sa, formula 4.46, with k_f = 1."""
    clause, t = case.rules.clauses.sheeting_web, case.t_b("web")
    s_a, s_sa, *rest = (case.line.plates[i].b_p for i in rib.web.plates)
    I_s = fold_second_moment(case, rib, rib.web.plates[1], s_eff_1)
    sheet.note("I_s", clause, phrase("the fold with two strips s_eff,1"), I_s, MM4)
    sheet.terms |= {"s_a": s_a, "s_sa": s_sa, "s_c": rest[-1]}
    if len(rest) == 1:
        s_1 = sheet.note("s_1", clause, "0.9 · ({s_a} + {s_sa} + {s_c})", 0.9 * (s_a + s_sa + rest[0]), MM)
    else:
        s_b, s_sb, s_c = rest
        sheet.terms |= {"s_b": s_b, "s_sb": s_sb}
        s_1 = s_a + s_sa + s_b + 0.5 * (s_sb + s_c)
        sheet.note("s_1", clause, "{s_a} + {s_sa} + {s_b} + 0.5 · ({s_sb} + {s_c})", s_1, MM)
    s_2 = sheet.note("s_2", clause, "{s_1} − {s_a} − 0.5 · {s_sa}", s_1 - s_a - 0.5 * s_sa, MM)
    sigma_cr = 1.05 * E * math.sqrt(I_s * t**3 * s_1) / (A_sa * s_2 * (s_1 - s_2))
    expression = "1.05 · {E} · √({I_s} · {t_b}³ · {s_1}) / ({A_sa} · {s_2} · ({s_1} − {s_2}))"
    return sheet.note("σ_cr,sa", clause, expression, sigma_cr, MPA)
