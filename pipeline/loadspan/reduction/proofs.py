"""A.4: tests that prove a structure or check a model, and give no characteristic value."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Step, Trace, Worksheet
from loadspan.core.units import KN
from loadspan.core.words import MODE_WORDS
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.series import TestType
from loadspan.reduction.components import worksheet
from loadspan.rules import annex_a
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import Factors, RuleSet

CODE = "load-test"
_NO_DAMAGE = ("none", "no", "non", "aucun", "nein", "keine", "-", "–")
# The test that a specimen must have passed first, and the clause that says so.
PREREQUISITES: dict[TestType, tuple[TestType, str]] = {
    "strength": ("acceptance", f"{annex_a.STRENGTH}(2)"),
    "prototype-failure": ("strength", f"{annex_a.PROTOTYPE_FAILURE}(3)"),
}
_TESTS: dict[TestType, Phrase] = {
    "acceptance": phrase("the acceptance test"),
    "strength": phrase("the strength test"),
}

_Shortfall = tuple[str, Phrase]  # a clause, and what is wrong


@dataclass(frozen=True)
class Proof:
    """`passed` is None in a calibration, which has no criterion."""

    specimen: str
    passed: bool | None
    trace: Trace
    findings: tuple[Finding, ...]


def acceptance(specimen: Specimen, file: SpecimenFile, factors: Factors) -> Proof:
    v, sheet, clause = specimen.values, worksheet(specimen, file), annex_a.ACCEPTANCE
    sheet.terms |= {"γ_G": factors.gamma_G, "γ_Q": factors.gamma_Q}
    G, Q = v["G_self"] + v["G_other"], v["Q"]
    F_k = sheet.note("F_k", f"{clause}(4)", "{G_self} + {G_other} + {Q}", G + Q, KN)
    expression = "{γ_G} · ({G_self} + {G_other}) + {γ_Q} · {Q}"
    F_Sd = sheet.note("F_Sd", f"{clause}(2)", expression, factors.gamma_G * G + factors.gamma_Q * Q, KN)
    expression = "min({G_self} + 1.15 · {G_other} + 1.25 · {Q}, ({F_Sd} + {F_k}) / 2)"
    F_acc = min(v["G_self"] + 1.15 * v["G_other"] + 1.25 * Q, (F_Sd + F_k) / 2)
    sheet.note("F_acc", f"{clause}(2)", expression, F_acc, KN)

    shortfalls = list(_held(specimen, F_acc, f"{clause}(2)", f"{clause}(6)", f"{clause}(8)"))
    if not at_most(first := _residual_share(sheet, v, "", f"{clause}(4)"), 0.2):
        kept = phrase(
            "it kept {first:.1f} % of its deflection under the characteristic load, and 20 % is allowed",
            first=100 * first,
        )
        if "deflection_2" not in v or "residual_2" not in v:
            shortfalls.append(
                (
                    f"{clause}(4)",
                    phrase("{kept}; repeat the cycle, and give deflection_2 and residual_2", kept=kept),
                )
            )
        elif not at_most(second := _residual_share(sheet, v, "_2", f"{clause}(4)"), 0.1):
            shortfalls.append(
                (
                    f"{clause}(4)",
                    phrase(
                        "{kept}; then it kept {second:.1f} %, and 10 % is allowed",
                        kept=kept,
                        second=100 * second,
                    ),
                )
            )
    return _verdict(specimen, "acceptance", clause, sheet, shortfalls)


def strength(specimen: Specimen, file: SpecimenFile, mu_R: Step, rules: RuleSet, factors: Factors) -> Proof:
    v, sheet, clause = specimen.values, worksheet(specimen, file), annex_a.STRENGTH
    sheet.terms |= {"μ_R": mu_R.value, "γ_M": factors.gamma_M}
    if "mu_F" in v:
        mu_F = sheet.note("μ_F", f"{clause}(7)", phrase("as given"), v["mu_F"])
    else:
        mu_F = sheet.note("μ_F", f"{clause}(9)", "{μ_R}", mu_R.value)
    if rules.name in annex_a.STRENGTH_LOAD_WITH_GAMMA_M:
        expression, load = "{γ_M} · {μ_F} · {F_Sd}", factors.gamma_M * mu_F * v["F_Sd"]
        F_str = sheet.note("F_str", f"{clause}(5) {OWN_RULE}", expression, load, KN)
    else:
        F_str = sheet.note("F_str", f"{clause}(5)", "{μ_F} · {F_Sd}", mu_F * v["F_Sd"], KN)

    shortfalls = list(_held(specimen, F_str, f"{clause}(5)", f"{clause}(3)", f"{clause}(10)"))
    if not at_most(share := _residual_share(sheet, v, "", f"{clause}(11)"), 0.8):
        cause = phrase(
            "its deflection fell by {share:.1f} % on unloading, and 20 % is required", share=100 * (1 - share)
        )
        shortfalls.append((f"{clause}(11)", cause))
    proof = _verdict(specimen, "strength", clause, sheet, shortfalls)
    return proof if "mu_F" in v else replace(proof, trace=(mu_R, *proof.trace))


def calibration(specimen: Specimen, file: SpecimenFile) -> Proof:
    v, sheet, clause = specimen.values, worksheet(specimen, file), annex_a.CALIBRATION
    F = v["F_max"] + v.get("F_dead", 0)
    ratios = {
        phrase("the model's resistance"): sheet.note(
            "r_F", clause, "({F_max} + {F_dead}) / {F_model}", F / v["F_model"]
        )
    }
    if "stiffness" in v and "stiffness_model" in v:
        sheet.terms |= {"(F/δ)": sheet.terms["stiffness"], "K_model": sheet.terms["stiffness_model"]}
        ratios[phrase("the model's stiffness")] = sheet.note(
            "r_K", clause, "{(F/δ)} / {K_model}", v["stiffness"] / v["stiffness_model"]
        )
    findings = tuple(
        Finding(
            "calibration",
            "passed" if at_most(1, ratio) else "warning",
            clause,
            phrase(
                "Specimen {specimen} reached {ratio} % of {what}.",
                specimen=specimen.name,
                ratio=brief(100 * ratio, 4),
                what=what,
            ),
            (specimen.name,),
        )
        for what, ratio in ratios.items()
    )
    return Proof(specimen.name, None, sheet.trace, findings)


def order_findings(test: TestType, file: SpecimenFile, passed: Collection[str]) -> Iterator[Finding]:
    """`passed` are the names of the specimens that passed this test's prerequisite."""
    earlier, clause = PREREQUISITES[test]
    if lacking := [each.name for each in file.included if each.name not in passed]:
        message = phrase(
            "A specimen should first pass {test}, and no series of this project shows that for "
            "{lacking}. Add one, with the same specimen names.",
            test=_TESTS[earlier],
            lacking=", ".join(lacking),
        )
        yield Finding("test-order", "warning", clause, message, tuple(lacking))
    else:
        yield Finding(
            "test-order",
            "passed",
            clause,
            phrase("Every specimen first passed {test}.", test=_TESTS[earlier]),
        )


def _residual_share(sheet: Worksheet, values: Mapping[str, float], cycle: str, clause: str) -> float:
    residual, deflection = values[f"residual{cycle}"], values[f"deflection{cycle}"]
    sheet.terms |= {"δ_res": residual, "δ": deflection}
    return sheet.note(f"r{cycle}", clause, "{δ_res} / {δ}", residual / deflection)


def _held(
    specimen: Specimen, load: float, of_load: str, of_time: str, of_damage: str
) -> Iterator[_Shortfall]:
    """The last three arguments are clauses."""
    F_test, minutes = specimen.values["F_test"], specimen.values["hold_minutes"]
    if not at_most(load, F_test):
        yield (
            of_load,
            phrase(
                "it carried {F_test}, and the test load is {load}", F_test=KN.text(F_test), load=KN.text(load)
            ),
        )
    if minutes < annex_a.HOLD_MINUTES:
        yield (
            of_time,
            phrase(
                "the load was held for {minutes} minutes, and {hold_minutes} are required",
                minutes=brief(minutes),
                hold_minutes=annex_a.HOLD_MINUTES,
            ),
        )
    damage = specimen.other.get("damage", "none")
    if seen := (specimen.failure_mode and MODE_WORDS[specimen.failure_mode]) or (
        damage.lower() not in _NO_DAMAGE and damage
    ):
        yield of_damage, phrase("damage is recorded ({seen})", seen=seen)


def _verdict(
    specimen: Specimen, test: TestType, clause: str, sheet: Worksheet, shortfalls: list[_Shortfall]
) -> Proof:
    name = specimen.name
    findings = [
        Finding(
            CODE,
            "failed",
            where,
            phrase(
                "Specimen {name} did not pass {test}: {cause}.", name=name, test=_TESTS[test], cause=cause
            ),
            (name,),
        )
        for where, cause in shortfalls
    ] or [
        Finding(
            CODE,
            "passed",
            clause,
            phrase("Specimen {name} passed {test}, with no damage recorded.", name=name, test=_TESTS[test]),
            (name,),
        )
    ]
    return Proof(name, not shortfalls, sheet.trace, tuple(findings))
