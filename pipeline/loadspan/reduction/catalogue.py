"""Each type of test: its clause and its columns."""

from collections.abc import Collection
from dataclasses import dataclass

from loadspan.core import plausible
from loadspan.core.terms import Kind, is_sheeting
from loadspan.intake.columns import NumberColumn
from loadspan.project.series import BEAM_TESTS, SPAN_TESTS, Series, TestType
from loadspan.rules import annex_a
from loadspan.rules.clauses import Clauses
from loadspan.rules.rule_sets import RuleSet

_FORCE = NumberColumn(("force",))
_LOAD = NumberColumn(("force",), may_be_zero=True)
_LENGTH = NumberColumn(("length",), (20.0, plausible.SPAN[1]))
_SIZE = NumberColumn(("length",), (2.0, 2000.0))
_DISTANCE = NumberColumn(("length",), may_be_zero=True)

_HELD = {
    "F_test": _FORCE,
    "hold_minutes": NumberColumn(("number",), may_be_zero=True),
    "residual": _DISTANCE,
}
_FASTENER = {
    "fasteners": NumberColumn(("number",), (1.0, 100.0)),
    "diameter": NumberColumn(("length",), (2.0, 40.0)),
    "t_support": NumberColumn(("length",), (0.2, 200.0)),
    "f_u_obs": NumberColumn(("stress",), (200.0, 2000.0)),
}


@dataclass(frozen=True)
class Method:
    """`numbers`, `texts` and `areas` are the test's own columns.

    Without a `result`, the file has a choice. Specimens with equal `set_up` columns and t_nom are replicates.
    """

    clause: str
    numbers: dict[str, NumberColumn]
    required: tuple[str, ...] = ()
    result: str | None = "F_max"
    set_up: tuple[str, ...] = ()
    texts: tuple[str, ...] = ()
    areas: tuple[str, ...] = ()
    members_only: bool = False


METHODS: dict[TestType, Method] = {
    "single-span": Method("", {}, result=None),
    "double-span": Method(annex_a.DOUBLE_SPAN, {"R_middle": _FORCE}, result=None),
    "internal-support": Method("", {}, result=None, texts=("moment_rotation",)),
    "end-support": Method("", {}, result=None),
    "bending": Method(annex_a.BENDING, {"height": _SIZE}, result=None, members_only=True),
    "stub-column": Method(
        annex_a.STUB_COLUMN,
        {"length": _LENGTH, "i_min": _SIZE, "hole_pitch": _SIZE}
        | {"restraint_spacing": _LENGTH, "stiffener_length": _LENGTH},
        areas=("A_g",),
        required=("length",),
        set_up=("length",),
        members_only=True,
    ),
    "member-buckling": Method(
        annex_a.MEMBER_BUCKLING,
        {"length": _LENGTH, "slenderness": NumberColumn(("number",), (0.05, 6.0))},
        areas=("A_eff",),
        required=("length",),
        set_up=("length",),
        members_only=True,
    ),
    "tension": Method(
        annex_a.TENSION,
        {"F_y": _FORCE, "length": _LENGTH, "failure_distance": _DISTANCE},
        required=("A_g",),
        areas=("A_g",),
        result="F_y",
        members_only=True,
    ),
    "acceptance": Method(
        annex_a.ACCEPTANCE,
        {"G_self": _LOAD, "G_other": _LOAD, "Q": _LOAD, **_HELD}
        | {"deflection_2": NumberColumn(("length",)), "residual_2": _DISTANCE},
        required=("G_self", "G_other", "Q", "hold_minutes", "deflection", "residual"),
        result="F_test",
        texts=("damage",),
    ),
    "strength": Method(
        annex_a.STRENGTH,
        {"F_Sd": _FORCE, "mu_F": NumberColumn(("number",), (0.7, 3.0)), **_HELD},
        required=("F_Sd", "hold_minutes", "deflection", "residual"),
        result="F_test",
        texts=("damage",),
    ),
    "prototype-failure": Method(annex_a.PROTOTYPE_FAILURE, {}, set_up=("span",)),
    "calibration": Method(
        annex_a.CALIBRATION,
        {"F_model": _FORCE, "stiffness_model": NumberColumn(("stiffness",))},
        required=("F_model",),
    ),
    "torsional-restraint": Method(
        annex_a.TORSIONAL_RESTRAINT,
        {"F_lateral": _FORCE, "length": _LENGTH, "height": _SIZE, "h_d": _SIZE, "e": _SIZE},
        required=("length", "height"),
        result="F_lateral",
        set_up=("height",),
        members_only=True,
    ),
    "fastener-shear": Method(annex_a.FASTENERS, _FASTENER, ("fasteners",), set_up=("diameter", "t_support")),
    "fastener-tension": Method(
        annex_a.FASTENERS, _FASTENER, ("fasteners",), set_up=("diameter", "t_support")
    ),
}


def required_columns(series: Series, kind: Kind, result: str, present: Collection[str]) -> list[str]:
    """What the reduction needs beside the result column."""
    test = series.test
    if test not in BEAM_TESTS:
        return list(METHODS[test].required)
    has_stiffness = test in SPAN_TESTS and ("stiffness" in present or "curve" in present)
    required = []
    if test == "double-span" and "R_middle" in present:
        required.append("R_middle")
    if result == "F_max" or test == "internal-support" or has_stiffness or "deflection" in present:
        required.append("span")
    if is_sheeting(kind) and (result != "R_obs" or has_stiffness):
        required.append("width")
    if test not in SPAN_TESTS and series.direction == "down":
        required.append("bearing")
    if test in ("end-support", "bending") and (result == "F_max" or has_stiffness):
        required.append("load_distance")
    return required


def from_curve(test: TestType, result: str) -> tuple[str, ...]:
    """The required columns that a recorded curve can stand in for."""
    if test in ("acceptance", "strength"):
        return ("deflection", "residual")
    return (result,) if result in ("F_max", "F_lateral") else ()


def clause_of_test(test: TestType, kind: Kind, clauses: Clauses) -> str:
    if test == "single-span":
        return clauses.single_span_test if is_sheeting(kind) else clauses.member_bending_test
    if test == "internal-support":
        return annex_a.PURLIN_SUPPORT if kind == "purlin" else clauses.internal_support_test
    return clauses.end_support_test if test == "end-support" else METHODS[test].clause


def needs_system_factor(test: TestType, kind: Kind, rules: RuleSet) -> bool:
    """Whether γ_sys must be agreed, because the test is not one of A.6.4(5)."""
    if test in ("stub-column", "tension", "bending", "torsional-restraint"):
        return False
    if test not in BEAM_TESTS:
        return True
    if kind == "purlin":
        return not (test == "internal-support" and rules.name in annex_a.PURLIN_TESTS_ARE_STANDARD)
    return kind == "member" and test != "single-span"
