"""What counts of a plate whose stress varies across it: tables 4.1 and 4.2."""

from collections.abc import Callable

from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM
from loadspan.sections import plates
from loadspan.sections.compression import Compression
from loadspan.sections.member_parts import Wall
from loadspan.sections.outline import Corner
from loadspan.sections.properties import Thinning, gap

# The compression at a corner, over the greatest in the section.
Stress = Callable[[Corner], float]

UNSTRESSED = 1e-9
_EVEN = 1 - 1e-9


def stretch(case: Compression, wall: Wall) -> tuple[float, float]:
    return case.line.plates[wall.flats[0]].start, case.line.plates[wall.flats[-1]].end


def _compressed_part(
    case: Compression,
    name: Phrase,
    b_p: float,
    high: float,
    low: float,
    sheet: Worksheet,
    at_tip: bool | None,
) -> tuple[float, float]:
    """b_c and b_eff. `at_tip` is None for a plate between two supports."""
    clause, least = case.rules.clauses.plate_reduction, -3.0 if at_tip is None else -1.0
    sheet.note("b_p", case.rules.clauses.bends, name, b_p, MM)
    psi = max(least, low / high)
    sheet.note(
        "ψ", clause, phrase("the lower stress over the higher, at least −{least:g}", least=-least), psi
    )
    k_sigma, expression = (
        plates.bending_buckling_factor(psi)
        if at_tip is None
        else plates.outstand_buckling_factor(psi, at_tip)
    )
    sheet.note("k_σ", clause, expression, k_sigma)
    rho = case.rho(b_p, high, k_sigma, sheet, psi, outstand=at_tip is not None)
    b_c = sheet.note("b_c", clause, phrase("its compressed part"), b_p / (1 - min(0.0, low / high)), MM)
    return b_c, sheet.note("b_eff", clause, "{ρ} · {b_c}", rho * b_c, MM)


def strips(
    case: Compression, name: Phrase, wall: Wall, stress: Stress, sheet: Worksheet, chi: float = 1.0
) -> tuple[float, float]:
    """The widths that count at the start and at the end of a plate between two supports, with any part in tension."""
    start, end = stretch(case, wall)
    b_p, (first, second) = end - start, (chi * stress(corner) for corner in wall.ends(case.profile.outline))
    high, low = max(first, second), min(first, second)
    if high <= UNSTRESSED:
        return b_p / 2, b_p / 2
    if low / high > _EVEN:
        half = case.effective_width(name, b_p, sheet, chi=high) / 2
        return half, half
    b_c, b_eff = _compressed_part(case, name, b_p, high, low, sheet, None)
    b_e1 = b_eff * 2 / (5 - max(0.0, low / high))
    rest = b_eff - b_e1 + b_p - b_c
    return (b_e1, rest) if first > second else (rest, b_e1)


def plain_wall(
    case: Compression, name: Phrase, wall: Wall, stress: Stress, sheet: Worksheet
) -> list[Thinning]:
    """What is lost. Stiffeners, if there are any, are not counted."""
    (start, end), (first, second) = stretch(case, wall), strips(case, name, wall, stress, sheet)
    return gap(start + first, end - second)


def outstand_loss(
    case: Compression, name: Phrase, b_p: float, at_root: float, at_tip: float, sheet: Worksheet
) -> tuple[float, float]:
    """From where to where the plate is lost, measured from its root."""
    high, low = max(at_root, at_tip), min(at_root, at_tip)
    if high <= UNSTRESSED:
        return b_p, b_p
    if low / high > _EVEN:
        return case.effective_width(name, b_p, sheet, k_sigma=0.43, outstand=True, chi=high), b_p
    b_c, b_eff = _compressed_part(case, name, b_p, high, low, sheet, at_tip > at_root)
    return (b_p - b_c + b_eff, b_p) if at_tip > at_root else (b_eff, b_c)
