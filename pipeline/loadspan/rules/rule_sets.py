"""What differs between the editions. No stage asks for a rule set's name to decide anything."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from loadspan.core.phrases import Phrase, phrase, verbatim
from loadspan.core.terms import FailureMode
from loadspan.rules.clauses import EN_CLAUSES, ENV_CLAUSES, FRENCH_CLAUSES, Clauses


@dataclass(frozen=True)
class Factors:
    gamma_M: float  # tested values
    gamma_M0: float
    gamma_M1: float
    gamma_M2: float = 1.25
    gamma_sys: float = 1.0
    gamma_G: float = 1.35
    gamma_Q: float = 1.5


@dataclass(frozen=True)
class ThicknessBand:
    """Sheeting up to `up_to` times t_nom takes this μ_R0 and β = 1; thicker sheeting takes β = 2."""

    up_to: float
    mu_R0: float


@dataclass(frozen=True)
class CorrectionRules:
    """A.6.2."""

    yield_min: float = 0.75
    yield_max: float | None = 1.25
    thickness_max: float = 1.12
    thickness_against_nominal: bool = False  # else against the design thickness
    alpha_local_buckling: float = 0.5
    sheeting_band: ThicknessBand | None = None


def _eta_k(ductile: float, local: float, other: float) -> dict[FailureMode | None, float]:
    # ◊ The standard does not place web crippling, fasteners or a mode that is not stated.
    return {
        "yielding": ductile,
        "gross-deformation": ductile,
        "local-buckling": local,
        "web-crippling": local,
        "overall-instability": other,
        "fastener": other,
        None: other,
    }


@dataclass(frozen=True)
class SmallSampleRules:
    """A.6.3.3."""

    eta_k: Mapping[FailureMode | None, float] = field(default_factory=lambda: _eta_k(0.9, 0.8, 0.7))
    one_test: float = 0.9
    few_tests: float = 1.0
    one_stiffness: float | None = None
    scatter: float = 0.10


@dataclass(frozen=True)
class BucklingCurve:
    """Formula 6.2 with `origin` in place of its 0.2. Up to `plateau`, χ is 1."""

    alpha: float
    origin: float = 0.2
    plateau: float = 0.2


CURVE_B, CURVE_C = BucklingCurve(0.34), BucklingCurve(0.49)
STAINLESS_LATERAL_CURVE = BucklingCurve(0.34, origin=0.4, plateau=0.4)


@dataclass(frozen=True)
class CalculationRules:
    sheeting_thickness: tuple[float, float] = (0.5, 4.0)
    member_thickness: tuple[float, float] = (1.0, 4.0)
    negligible_radius: float = 0.15  # times b_p: up to it, and to 5 t, bends may be ignored
    average_yield_in_bending: bool = True
    lateral_curve: BucklingCurve = BucklingCurve(0.21, plateau=0.4)
    isolated_flange: bool = False  # the compressed flange as a strut, beside M_cr
    effective_section_factor: Literal["gamma_M0", "gamma_M1"] = "gamma_M1"
    f_ya_phased_in: bool = False  # in compression, by the plates' slenderness
    plastic_shear_apart: bool = True  # else one curve for f_bv, under γ_M0
    moment_shear: Literal["circle", "above-half"] = "circle"
    longest_bearing: float | None = None
    largest_radius: float | None = None  # times t E / f_yb
    plate_curves: Literal["winter", "by-stress-ratio"] = "winter"
    stiffener_curve: Literal["a0", "distortional"] = "a0"
    stiffener_strip: float | None = None  # times t: the most of each neighbouring plate that counts in I_s
    tray_factor: float | None = None  # on W f_yb, under γ_M0; γ_M2 alone otherwise
    perforation_spacing: float | None = None  # d / (this · a) in t_a,eff, where that is the lower
    pull_out_below_pitch: float | None = None  # in place of 0.65


@dataclass(frozen=True)
class RuleSet:
    name: str
    title: Phrase
    clauses: Clauses
    factors: Factors
    reduced_factors: Factors | None = None  # when the three conditions of 2.2(3) I hold
    correction: CorrectionRules = field(default_factory=CorrectionRules)
    small_samples: SmallSampleRules = field(default_factory=SmallSampleRules)
    calculation: CalculationRules = field(default_factory=CalculationRules)
    k_table: tuple[tuple[int, float], ...] = (
        (4, 2.63),
        (5, 2.33),
        (6, 2.18),
        (8, 2.00),
        (10, 1.92),
        (20, 1.76),
        (30, 1.73),
    )
    k_infinite: float = 1.64


_NO_UPPER_YIELD = CorrectionRules(yield_max=None, thickness_against_nominal=True)

ENV = RuleSet("env", verbatim("ENV 1993-1-3:1996"), ENV_CLAUSES, Factors(1.1, 1.1, 1.1))

ENV_FR = RuleSet(
    "env-fr",
    phrase("ENV 1993-1-3:1996 with the French application document"),
    FRENCH_CLAUSES,
    Factors(1.1, 1.1, 1.1),
    reduced_factors=Factors(1.0, 1.0, 1.0),
    correction=replace(
        _NO_UPPER_YIELD, alpha_local_buckling=1.0, sheeting_band=ThicknessBand(1.06, 1 / 0.96)
    ),
    small_samples=SmallSampleRules(_eta_k(1.0, 1.0, 0.75), one_test=0.85, few_tests=0.9, one_stiffness=0.95),
    calculation=CalculationRules(
        sheeting_thickness=(0.45, 4.0),
        member_thickness=(0.95, 8.0),
        negligible_radius=0.0,
        average_yield_in_bending=False,
        isolated_flange=True,
    ),
)

EN_2006 = RuleSet(
    "en-2006",
    verbatim("EN 1993-1-3:2006"),
    EN_CLAUSES,
    Factors(1.0, 1.0, 1.0),
    correction=_NO_UPPER_YIELD,
    calculation=CalculationRules(
        sheeting_thickness=(0.45, 15.0),
        member_thickness=(0.45, 15.0),
        negligible_radius=0.10,
        lateral_curve=CURVE_B,
        effective_section_factor="gamma_M0",
        f_ya_phased_in=True,
        plastic_shear_apart=False,
        moment_shear="above-half",
        longest_bearing=200.0,
        largest_radius=0.04,
        plate_curves="by-stress-ratio",
        stiffener_curve="distortional",
        stiffener_strip=15.0,
        tray_factor=0.8,
        perforation_spacing=0.9,
        pull_out_below_pitch=0.45,
    ),
)

RULE_SETS = {rules.name: rules for rules in (ENV, ENV_FR, EN_2006)}
