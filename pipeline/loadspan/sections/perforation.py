"""The effective thicknesses of a perforated sheet, 10.4."""

import math

from loadspan.rules.rule_sets import RuleSet
from loadspan.sections.centreline import Centreline
from loadspan.sections.parts import LinerTray, Rib
from loadspan.sections.profile import Profile, Zone
from loadspan.sections.properties import Thinning


def area_ratio(d_over_a: float, rules: RuleSet) -> float:
    """t_a,eff / t, formula 10.25; under the EN, the lower of that and its own."""
    spacing = rules.calculation.perforation_spacing
    return min(1.0, 1.18 * (1 - 0.9 * d_over_a), 1.18 * (1 - d_over_a / spacing) if spacing else 1.0)


def buckling_ratio(d_over_a: float) -> float:
    """t_b,eff / t, formula 10.26."""
    return min(1.0, math.cbrt(1.18 * (1 - d_over_a)))


def crippling_ratio(d_over_a: float, s_per_over_s_w: float) -> float:
    """t_c,eff / t, formula 10.27."""
    return math.pow(1 - d_over_a**2 * min(1.0, s_per_over_s_w), 1.5)


def open_share(d_over_a: float) -> float:
    return math.pi / (2 * math.sqrt(3)) * d_over_a**2


def zones(profile: Profile, line: Centreline) -> dict[Zone, list[tuple[float, float]]]:
    """The stretches of each zone. Without parts to go by, each is the whole line."""
    parts, plates = profile.parts, line.plates
    if parts is None:
        return {zone: [(0.0, line.length)] for zone in ("web", "top", "bottom")}
    webs = [(plates[min(web.plates)].start, plates[max(web.plates)].end) for web in parts.webs]
    between, beside = [(webs[0][1], webs[1][0])], [(0.0, webs[0][0]), (webs[1][1], line.length)]
    middle_is_top = isinstance(parts, Rib) or (isinstance(parts, LinerTray) and parts.wide_on_top)
    return {
        "web": webs,
        "top": between if middle_is_top else beside,
        "bottom": beside if middle_is_top else between,
    }


def perforated(profile: Profile, line: Centreline, factor: float) -> list[Thinning]:
    """Every perforated zone, whole, thinned by `factor`."""
    if profile.perforation is None:
        return []
    stretches = {each for zone in profile.perforation.zones for each in zones(profile, line)[zone]}
    return [Thinning(start, end, factor) for start, end in sorted(stretches)]
