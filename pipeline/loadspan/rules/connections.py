"""Section 8 and 10.3 in each edition: what differs, and where it stands."""

from dataclasses import dataclass

from loadspan.rules.rule_sets import EN_2006, ENV, ENV_FR, RuleSet


@dataclass(frozen=True)
class ConnectionRules:
    """`edition` goes before a clause that is taken from the ENV because the EN's text was not at hand."""

    edition: str = ""
    thin_screwed_sheet: float = 0.0  # below this t, a thick support does not raise α
    thinnest_bolted_sheet: float = 1.25
    narrow_bolt_range: bool = False  # in shear: t < 3 mm, f_u ≤ 550 MPa, and distances in hole diameters
    bolt_tension_factor: float | None = None  # in place of γ_M2
    combined_by_tests: bool = False  # 8.4(10) I
    long_side_welds: bool = False  # formula 8.4a I: no loss beyond L_w,s = b
    arc_spot_spacing: bool = False  # 8.6.3(5) A
    arc_spot_by_f_u: bool = False  # the periphery's slenderness goes by f_u too, as in EN 8.5.3

    def cite(self, clause: str) -> str:
        return f"{self.edition} {clause}".strip()


_BY_RULE_SET = {
    ENV.name: ConnectionRules(),
    ENV_FR.name: ConnectionRules(
        bolt_tension_factor=1.5, combined_by_tests=True, long_side_welds=True, arc_spot_spacing=True
    ),
    EN_2006.name: ConnectionRules(
        "ENV",
        thin_screwed_sheet=1.0,
        thinnest_bolted_sheet=0.75,
        narrow_bolt_range=True,
        arc_spot_by_f_u=True,
    ),
}

# By property class: f_ub, and the factor on f_ub A_s in shear (table 8.4).
BOLT_CLASSES = {
    "4.6": (400.0, 0.6),
    "4.8": (400.0, 0.5),
    "5.6": (500.0, 0.6),
    "5.8": (500.0, 0.5),
    "6.8": (600.0, 0.5),
    "8.8": (800.0, 0.6),
    "10.9": (1000.0, 0.5),
}
# A_s in mm² of metric coarse threads, by diameter.
BOLT_STRESS_AREAS = {
    6: 20.1,
    8: 36.6,
    10: 58.0,
    12: 84.3,
    14: 115,
    16: 157,
    18: 192,
    20: 245,
    22: 303,
    24: 353,
}


def connection_rules(rules: RuleSet) -> ConnectionRules:
    return _BY_RULE_SET[rules.name]
