"""The effective section of a sheet's rib whose top flange is compressed (4.2, 4.3.4, 5.4.2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MPA
from loadspan.rules.steel import E
from loadspan.sections.bending import EffectiveSection, plastic_state
from loadspan.sections.compression import MOST_ITERATIONS, Compression, NoConvergence
from loadspan.sections.flanges import EffectiveFlange, plain_flange, stiffened_flange
from loadspan.sections.parts import Rib
from loadspan.sections.perforation import zones
from loadspan.sections.properties import Thinning
from loadspan.sections.webs import EffectiveWeb, developed_width, effective_web


@dataclass(frozen=True)
class RibMethod:
    iterate_web: bool = False
    plastic: bool = False
    tension_flange: float = 1.0  # the share of it that shear lag leaves
    stiffest: bool = False  # choose by I, not by the modulus


def effective_rib(case: Compression, rib: Rib, method: RibMethod) -> EffectiveSection:
    """◊ A stiffener that does more harm than good by the formulas is not counted; the plate is then a plain one."""
    choices = product({False, bool(rib.top.stiffeners)}, {False, bool(rib.web.stiffeners)})
    sections = [_with(case, rib, method, flange, web, None) for flange, web in choices]
    if method.plastic:
        sections += [_plastic(case, rib, method, each) for each in sections]
    return max(
        sections, key=lambda each: each.section.properties.I_y if method.stiffest else each.section.W
    ).section


@dataclass(frozen=True)
class _Attempt:
    section: EffectiveSection
    stiffened_flange: bool
    stiffened_web: bool


def _plastic(case: Compression, rib: Rib, method: RibMethod, elastic: _Attempt) -> _Attempt:
    strain = _strain_limit(case, rib, elastic.section)
    if strain == 1 and elastic.section.z_t <= elastic.section.z_c:
        return elastic
    attempt = _with(case, rib, method, elastic.stiffened_flange, elastic.stiffened_web, strain)
    # The neutral axis has moved, and the compressed part of the web with it.
    if (lower := _strain_limit(case, rib, attempt.section)) < strain:
        return _with(case, rib, method, elastic.stiffened_flange, elastic.stiffened_web, lower)
    return attempt


def _strain_limit(case: Compression, rib: Rib, section: EffectiveSection) -> float:
    """C_y, 5.4.2(5) and (6)."""
    phi, root = rib.web.phi(rib.outline), math.sqrt(case.sigma / E)
    if rib.top.stiffeners or rib.web.stiffeners or case.holes or phi < math.radians(60) - 1e-9:
        return 1.0
    if section.z_c / math.sin(phi) / case.t * root > 1.11:
        return 1.0
    flange = case.line.plates[rib.top.flats[0]].b_p / case.t * root
    return min(3.0, max(1.0, 3 - (flange - 1.11) / 0.09))


def _with(
    case: Compression,
    rib: Rib,
    method: RibMethod,
    flange_stiffeners: bool,
    web_stiffeners: bool,
    strain: float | None,
) -> _Attempt:
    line, sheet = case.line, Worksheet()
    if flange_stiffeners:
        flange = stiffened_flange(case, rib.top, developed_width(rib, line), sheet)
    else:
        flange = plain_flange(case, rib.top, sheet)
    lag = [Thinning(*each, method.tension_flange) for each in zones(case.profile, line)["bottom"]]
    ends = line.plates[rib.top.flats[0]].start + line.plates[rib.top.flats[-1]].end

    def neutral_axis(thinnings: Sequence[Thinning]) -> float:
        if strain is None:
            return case.properties([*lag, *thinnings]).z_c
        return plastic_state(case, [*lag, *thinnings], strain)[0]

    # 4.3.4.3(4) takes the neutral axis with the whole web, and (16) with the effective one.
    with_webs = method.iterate_web or strain is not None
    z_c = neutral_axis(flange.thinnings(1))
    for count in range(MOST_ITERATIONS):
        steps = Worksheet(sheet.terms)
        web = effective_web(case, rib, z_c, 0.95 if method.iterate_web else 0.76, web_stiffeners, steps)
        chi = _chi(case, flange, web, steps)
        rising = web.thinnings(chi)
        webs = [*rising, *(Thinning(ends - each.end, ends - each.start, each.factor) for each in rising)]
        moved = neutral_axis([*flange.thinnings(chi), *(webs if with_webs else [])])
        # A stiffener at the neutral axis can flip it to and fro; from then on it only goes to the safe side.
        if abs(moved - z_c) < 1e-6 * rib.web.height(rib.outline) or (count > 20 and moved > z_c):
            reduced = (*flange.thinnings(chi), *webs)
            section = EffectiveSection(
                case, (*lag, *reduced), bool(reduced), sheet.trace + steps.trace, strain
            )
            return _Attempt(section, flange_stiffeners, web_stiffeners)
        z_c = moved
    raise NoConvergence(phrase("the iteration of the effective web does not converge"))


def _chi(case: Compression, flange: EffectiveFlange, web: EffectiveWeb, sheet: Worksheet) -> float:
    if flange.sigma_cr and web.sigma_cr:
        sheet.terms["β_s"] = beta_s = web.stiffeners[0].stress
        modified = web.sigma_cr / ((web.sigma_cr / flange.sigma_cr) ** 4 + beta_s**4) ** 0.25
        expression = "{σ_cr,sa} / (({σ_cr,sa} / {σ_cr,s})^4 + {β_s}^4)^0.25"
        sheet.note("σ_cr,mod", case.rules.clauses.stiffener_interaction, expression, modified, MPA)
        return case.chi("σ_cr,mod", modified, sheet)
    if flange.sigma_cr:
        return case.chi("σ_cr,s", flange.sigma_cr, sheet)
    return case.chi("σ_cr,sa", web.sigma_cr, sheet) if web.sigma_cr else 1.0
