"""The tables of 10.1, and what differs there between the editions."""

import math
from dataclasses import dataclass

from loadspan.core.terms import Direction
from loadspan.rules.rule_sets import EN_2006, ENV, ENV_FR, RuleSet

GREATEST_R = 200.0  # of formulas 10.9 and 10.10
THINNEST_SHEETING = 0.66  # core thickness
WIDEST_RIB_SPACING = 185.0
WIDEST_PURLIN_FLANGE = 200.0
STEEPEST_SNOW = 60.0  # degrees; ◊ on a steeper slope the variable load is wind, at right angles
DEFLECTION_LIMIT = {ENV.name: 180.0, ENV_FR.name: 200.0}  # 7.3(3), under gravity loads

# Table 10.1, by the number of a bay's ends that are held: M_0 / (q L_a²), then a and b of (1 + a R) / (1 + b R).
IN_BAY = ((1 / 8, -0.0225, 1.013), (9 / 128, -0.0141, 0.416), (1 / 24, -0.0125, 0.198))
AT_HELD_END = ((0.0, 0.0, 0.0), (1 / 8, 0.0314, 0.396), (1 / 12, 0.0178, 0.191))

# Table 10.2: η_1 to η_4 by the number of anti-sag bars. The last row is also that of a uniform stress.
ETA = (
    (0.526, 22.8, 2.12, -0.108),
    (0.622, 66.7, 2.68, -0.084),
    (0.713, 62.7, 2.75, -0.084),
    (0.713, 62.7, 2.75, -0.084),
    (1.000, 30.4, 2.28, -0.108),
)


@dataclass(frozen=True)
class Fixing:
    """A pair of rows of table 10.3. C_100 is in N·mm/mm, with every rib and every other rib fastened."""

    C_100: tuple[float, float]
    b_T_max: float
    washer: float | None  # None: a steel saddle


FIXINGS: dict[tuple[Direction, str, str], Fixing] = {
    ("down", "positive", "trough"): Fixing((5200, 3100), 40, 22),
    ("down", "negative", "crest"): Fixing((10000, 5200), 40, None),
    ("down", "negative", "trough"): Fixing((3100, 2000), 120, 22),
    ("up", "positive", "trough"): Fixing((2600, 1700), 40, 16),
}


@dataclass(frozen=True)
class PurlinRules:
    """The formulas are the ENV's in every edition; `cited` is put before their numbers."""

    web_share: float = 1 / 6  # of the height, in the free flange
    folded_web_share: float = 1 / 6
    alpha: float = 0.21
    restraint_factors: bool = False  # k_t, k_bR and k_bT, where they lower C_D,A
    most_h_over_t: float = math.inf
    most_lip_over_t: float = math.inf  # of its outer fold
    cited: str = ""


_BY_RULE_SET = {
    ENV.name: PurlinRules(),
    ENV_FR.name: PurlinRules(),
    EN_2006.name: PurlinRules(
        web_share=1 / 5,
        alpha=0.34,
        restraint_factors=True,
        most_h_over_t=233,
        most_lip_over_t=20,
        cited="ENV ",
    ),
}


def purlin_rules(rules: RuleSet) -> PurlinRules:
    return _BY_RULE_SET[rules.name]
