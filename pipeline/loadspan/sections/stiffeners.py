"""A stiffener as a strut on a spring: the steps that 4.3.2 and 4.3.3 share."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM2, MM4, MPA
from loadspan.rules.steel import NU
from loadspan.sections.compression import MOST_ITERATIONS, Compression, NoConvergence
from loadspan.sections.properties import Thinning, fibres, only, properties

_SAME = 1e-7
_STEP = 0.01  # the EN's χ_d jumps by 0.006 at λ_d = 1.38


@dataclass(frozen=True)
class Stiffener:
    name: Phrase
    clause: str
    stress: float  # over the section's greatest
    tilt: float  # of the axis that it bends about
    t: float
    extent: Callable[[float, Worksheet], tuple[float, float]]  # with its strips, at a χ
    # The simplified method: its clause, and the least I_s / (A_s σ / E)² for χ = 0.5 and for χ = 1.
    simplified: tuple[str, float, float] | None


@dataclass(frozen=True)
class Strut:
    """A stiffener with its strips in one pass. `force` is in proportion to what it carries."""

    start: float
    end: float
    A_s: float
    I_s: float
    centroid: complex
    force: float


# K of the strut at an index, when all of them buckle together.
Spring = Callable[[int, Sequence[Strut], Worksheet], float]


def plate_stiffness(case: Compression, t: float, sheet: Worksheet) -> float:
    """Three times the plate's flexural rigidity; on a sheet it is `PLATE_STIFFNESS`."""
    sheet.terms |= {"E": case.E, "t_b": t, "ν": NU}
    return case.E * t**3 / (4 * (1 - NU**2))


PLATE_STIFFNESS = "{E} · {t_b}³ / (4 · (1 − {ν}²))"


def critical_stress(K: float, E: float, I_s: float, A_s: float) -> float:
    """σ_cr,s, formulas 4.12 and 4.21."""
    return 2 * math.sqrt(K * E * I_s) / A_s


def _strut(case: Compression, stiffener: Stiffener, chi: float, sheet: Worksheet) -> Strut:
    start, end = sorted(stiffener.extent(chi, sheet))
    t, tilt, kept = stiffener.t, stiffener.tilt, only(case.line, start, end)
    whole, pieces = properties(case.line, t, kept, tilt), fibres(case.line, t, kept)
    along = np.cos(np.arctan2(np.diff(pieces.z), np.diff(pieces.y)) - tilt)
    own = float(pieces.areas @ along**2) * t**2 / 12
    A_s = sheet.note(
        "A_s", stiffener.clause, phrase("{name}, with its strips", name=stiffener.name), whole.A, MM2
    )
    I_s = sheet.note("I_s", stiffener.clause, phrase("about its own centroid"), whole.I_y + own, MM4)
    return Strut(start, end, A_s, I_s, complex(whole.y_c, whole.z_c), A_s * stiffener.stress)


def _pass(
    case: Compression, stiffeners: Sequence[Stiffener], spring: Spring, chis: Sequence[float]
) -> tuple[list[Thinning], list[Worksheet]]:
    sheets = [Worksheet({"E": case.E}) for _ in stiffeners]
    struts = [_strut(case, *each) for each in zip(stiffeners, chis, sheets, strict=True)]
    reduced = []
    for index, (stiffener, strut, sheet) in enumerate(zip(stiffeners, struts, sheets, strict=True)):
        sigma_cr = critical_stress(spring(index, struts, sheet), case.E, strut.I_s, strut.A_s)
        sheet.note("σ_cr,s", stiffener.clause, "2 · √({K} · {E} · {I_s}) / {A_s}", sigma_cr, MPA)
        reduced.append(
            Thinning(strut.start, strut.end, case.chi("σ_cr,s", sigma_cr, sheet, stiffener.stress))
        )
    return reduced, sheets


def buckled(
    case: Compression, stiffeners: Sequence[Stiffener], spring: Spring, sheet: Worksheet
) -> list[Thinning]:
    """Each stiffener's stretch, with χ as its factor. The sheet gets the first pass and the last."""
    if case.stiffener_method == "simplified" and all(each.simplified for each in stiffeners):
        return [_simplified(case, each, sheet) for each in stiffeners]
    history = [np.ones(len(stiffeners))]
    for count in range(MOST_ITERATIONS):
        reduced, sheets = _pass(case, stiffeners, spring, history[-1].tolist())
        chis = np.array([each.factor for each in reduced])
        change = chis - history[-1]
        # At the jump in its curve χ can flip between two values for ever. 4.3.2.2(9) takes the lower.
        flips = count > 1 and np.abs(chis - history[-2]).max() < _SAME and -_STEP < change.sum() < 0
        done = case.stiffener_method == "single-pass" or np.abs(change).max(initial=0) < _SAME or flips
        for steps in sheets if done or not count else ():
            sheet.extend(steps.trace)
        if done:
            return reduced
        history.append(chis)
    raise NoConvergence(phrase("the iteration of {name} does not converge", name=stiffeners[0].name))


def _simplified(case: Compression, stiffener: Stiffener, sheet: Worksheet) -> Thinning:
    """4.3.2.3 and 4.3.3.3. Below their lower limit the stiffener counts for nothing, as in France."""
    assert stiffener.simplified
    clause, for_half, for_whole = stiffener.simplified
    for chi, coefficient in ((1.0, for_whole), (0.5, for_half)):
        strut = _strut(case, stiffener, chi, sheet)
        sheet.terms |= {"f_yb": case.sigma, "E": case.E, "k": coefficient}
        least = coefficient * (strut.A_s * case.sigma / case.E) ** 2
        sheet.note(
            "I_min",
            clause,
            phrase("{{k}} · ({{f_yb}} / {{E}})² · {{A_s}}², for χ = {chi:g}", chi=chi),
            least,
            MM4,
        )
        if strut.I_s >= least:
            return Thinning(strut.start, strut.end, sheet.note("χ", clause, phrase("I_s is enough"), chi))
    return Thinning(strut.start, strut.end, sheet.note("χ", clause, phrase("I_s is not enough"), 0.0))
