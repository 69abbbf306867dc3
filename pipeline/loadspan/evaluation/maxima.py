"""A.6.3.1(3): characteristic maxima and means. The clause leaves the adaptation to us, so each is marked ◊."""

import math

from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Trace, Worksheet
from loadspan.evaluation.further_results import FurtherMethod, GroupSteps
from loadspan.evaluation.results import Evaluation, Group
from loadspan.evaluation.significance import student
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import RuleSet


def _clause(rules: RuleSet) -> str:
    return f"{rules.clauses.statistics}(3) {OWN_RULE}"


def maxima(evaluation: Evaluation, rules: RuleSet) -> FurtherMethod:
    groups = tuple(
        GroupSteps(each.replicates.name, _maximum(each, evaluation, rules)) for each in evaluation.groups
    )
    title = phrase("Characteristic maxima, at nominal thickness and yield strength")
    return FurtherMethod("maximum", title, ("R_k,sup",), (), groups, _gaps(groups, "maximum", rules))


def _maximum(group: Group, evaluation: Evaluation, rules: RuleSet) -> Trace:
    """The mirror image of the minimum."""
    estimate, unit = group.estimate, evaluation.unit
    R_m, R_k = estimate.R_m, estimate.R_k
    if R_m is None or R_k is None:
        return ()
    sheet = Worksheet({"R_m": unit.show(R_m), "R_k": unit.show(R_k)})
    if estimate.k is not None and estimate.s is not None:
        sheet.terms |= {"k": estimate.k, "s": unit.show(estimate.s)}
        sheet.note("R_k,sup", _clause(rules), "{R_m} + {k} · {s}", R_m + estimate.k * estimate.s, unit)
    elif estimate.method == "stiffness":
        # The mean, or 1.05 times a single test where the minimum is 0.95 times it.
        sheet.note("R_k,sup", rules.clauses.stiffness, "2 · {R_m} − {R_k}", 2 * R_m - R_k, unit)
    else:
        # Divided by the factors of A.6.3.3 that the minimum is multiplied by.
        sheet.note("R_k,sup", _clause(rules), "{R_m} / ({R_k} / {R_m})", R_m**2 / R_k, unit)
    return sheet.trace


def means(evaluation: Evaluation, rules: RuleSet) -> FurtherMethod:
    groups = tuple(
        GroupSteps(each.replicates.name, _mean(each, evaluation, rules)) for each in evaluation.groups
    )
    title = phrase("Characteristic means, with one-sided 95 % confidence limits")
    symbols = ("R_mean", "R_mean,inf", "R_mean,sup")
    return FurtherMethod("mean", title, symbols, (), groups, _gaps(groups, "mean", rules))


def _mean(group: Group, evaluation: Evaluation, rules: RuleSet) -> Trace:
    """Of the group's own results, in a family too."""
    R_adj, unit, clause = group.replicates.R_adj, evaluation.unit, _clause(rules)
    if (n := len(R_adj)) < 2 or group.estimate.R_k is None:
        return ()
    sheet = Worksheet({"ΣR_adj": unit.show(sum(R_adj)), "n": n})
    R_mean = sheet.note("R_mean", clause, "{ΣR_adj} / {n}", math.fsum(R_adj) / n, unit)
    squares = math.fsum((each - R_mean) ** 2 for each in R_adj)
    sheet.terms["Σ(R_adj − R_mean)²"] = squares / unit.size**2
    s = sheet.note("s", clause, "√({Σ(R_adj − R_mean)²} / ({n} − 1))", math.sqrt(squares / (n - 1)), unit)
    t_95 = sheet.note(
        "t_95",
        OWN_RULE,
        phrase("Student's 95 % quantile, n − 1 = {freedom}", freedom=n - 1),
        student(n - 1, 0.95),
    )
    margin = t_95 * s / math.sqrt(n)
    if margin < R_mean:
        sheet.note("R_mean,inf", OWN_RULE, "{R_mean} − {t_95} · {s} / √{n}", R_mean - margin, unit)
    sheet.note("R_mean,sup", OWN_RULE, "{R_mean} + {t_95} · {s} / √{n}", R_mean + margin, unit)
    return sheet.trace


def _gaps(groups: tuple[GroupSteps, ...], what: str, rules: RuleSet) -> tuple[Finding, ...]:
    def message(group: str) -> Phrase:
        if what == "mean":
            return phrase(
                "Group {group} has no characteristic mean: that needs R_k and two results or more.",
                group=group,
            )
        return phrase("Group {group} has no characteristic maximum: that needs R_k.", group=group)

    return tuple(
        Finding(f"characteristic-{what}", "not-run", _clause(rules), message(each.name), (each.name,))
        for each in groups
        if not each.trace
    )
