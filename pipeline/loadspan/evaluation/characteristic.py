"""A.6.3.1 and A.6.3.3: the characteristic value of one group on its own."""

import statistics
from itertools import pairwise

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most
from loadspan.core.phrases import Phrase, joined, phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import Unit
from loadspan.core.words import MODE_WORDS
from loadspan.evaluation.results import Estimate, Method, Replicates
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import RuleSet

LEAST_FOR_STATISTICS = 4


def k_factor(n: int, rules: RuleSet) -> float:
    """Table A.2. ◊ Linear in n between its entries, and in 1/n beyond the last."""
    for (n_1, k_1), (n_2, k_2) in pairwise(rules.k_table):
        if n <= n_2:
            return k_2 + (k_1 - k_2) * (n_2 - n) / (n_2 - n_1)
    n_last, k_last = rules.k_table[-1]
    return rules.k_infinite + (k_last - rules.k_infinite) * n_last / n


def note_k(sheet: Worksheet, n: int, rules: RuleSet) -> float:
    printed = n in dict(rules.k_table)
    clause = rules.clauses.statistics if printed else f"{rules.clauses.statistics} {OWN_RULE}"
    source = phrase("table A.2, n = {n}", n=n) if printed else phrase("table A.2, interpolated, n = {n}", n=n)
    return sheet.note("k", clause, source, k_factor(n, rules))


def eta_k(group: Replicates, rules: RuleSet) -> float:
    """A.6.3.3(1). ◊ A group with several failure modes takes the lowest."""
    return min(rules.small_samples.eta_k[specimen.failure_mode] for specimen in group.included)


def no_value(group: Replicates, clause: str, why: Phrase) -> Finding:
    message = phrase("Group {group} has no characteristic value: {why}", group=group.name, why=why)
    return Finding("no-characteristic-value", "failed", clause, message, (group.name,))


def resistance(group: Replicates, unit: Unit, rules: RuleSet) -> Estimate:
    if group.n >= LEAST_FOR_STATISTICS:
        return _statistical(group, unit, rules)
    small, clauses = rules.small_samples, rules.clauses
    clause = clauses.one_test if group.n == 1 else clauses.few_tests
    method: Method = "one-test" if group.n == 1 else "few-tests"
    sheet, R_m = _mean(group, unit, clause)
    scatter = _scatter(group, R_m, clause, rules) if group.n > 1 else ()
    if any(finding.status == "failed" for finding in scatter):
        return Estimate(method, R_m, trace=sheet.trace, findings=scatter)

    modes = {specimen.failure_mode for specimen in group.included}
    is_own = len(modes) > 1 or bool(modes & {"web-crippling", "fastener", None})
    stated = joined(
        ", ", sorted(MODE_WORDS[mode] if mode else phrase("failure mode not stated") for mode in modes)
    )
    eta = sheet.note(
        "η_k", clauses.one_test + (f" {OWN_RULE}" if is_own else ""), stated, eta_k(group, rules)
    )
    factor = small.one_test if group.n == 1 else small.few_tests
    expression = "{η_k} · {R_m}" if factor == 1 else f"{factor} · {{η_k}} · {{R_m}}"
    R_k = sheet.note("R_k", clause, expression, factor * eta * R_m, unit)
    return Estimate(method, R_m, R_k=R_k, trace=sheet.trace, findings=scatter)


def stiffness(group: Replicates, unit: Unit, rules: RuleSet) -> Estimate:
    """A.6.3.3(3), for a stiffness whose effect is favourable."""
    clause, factor = rules.clauses.stiffness, rules.small_samples.one_stiffness
    sheet, R_m = _mean(group, unit, clause)
    R_k = None
    findings: tuple[Finding, ...] = ()
    if group.n > 1:
        findings = _scatter(group, R_m, clause, rules)
        if findings[0].status == "passed":
            R_k = sheet.note("R_k", clause, "{R_m}", R_m, unit)
    elif factor:
        R_k = sheet.note("R_k", f"{clause} A", f"{factor} · {{R_m}}", factor * R_m, unit)
    else:
        findings = (
            no_value(group, clause, phrase("a stiffness needs two results or more. Make another test.")),
        )
    return Estimate("stiffness", R_m, R_k=R_k, trace=sheet.trace, findings=findings)


def _mean(group: Replicates, unit: Unit, clause: str) -> tuple[Worksheet, float]:
    sheet = Worksheet({"ΣR_adj": unit.show(sum(group.R_adj)), "n": group.n})
    return sheet, sheet.note("R_m", clause, "{ΣR_adj} / {n}", statistics.fmean(group.R_adj), unit)


def _statistical(group: Replicates, unit: Unit, rules: RuleSet) -> Estimate:
    """Formulas A.11 and A.12."""
    clause = rules.clauses.statistics
    sheet, R_m = _mean(group, unit, clause)
    s = statistics.stdev(group.R_adj)
    sheet.terms["Σ(R_adj − R_m)²"] = unit.show(s) ** 2 * (group.n - 1)
    sheet.note("s", clause, "√({Σ(R_adj − R_m)²} / ({n} − 1))", s, unit)
    k = note_k(sheet, group.n, rules)
    if R_m - k * s <= 0:
        why = phrase(
            "R_m − k s = {value} is not positive. Look for a slip, or make more tests.",
            value=unit.text(R_m - k * s),
        )
        return Estimate("statistical", R_m, s, k, trace=sheet.trace, findings=(no_value(group, clause, why),))
    R_k = sheet.note("R_k", clause, "{R_m} − {k} · {s}", R_m - k * s, unit)
    return Estimate("statistical", R_m, s, k, R_k, trace=sheet.trace)


def _scatter(group: Replicates, R_m: float, clause: str, rules: RuleSet) -> tuple[Finding]:
    limit = rules.small_samples.scatter
    deviation, name = max(
        (abs(R_adj / R_m - 1), specimen.name)
        for R_adj, specimen in zip(group.R_adj, group.included, strict=True)
    )
    if at_most(deviation, limit):
        message = phrase(
            "Group {group}: every result is within {limit:.0f} % of the mean.",
            group=group.name,
            limit=100 * limit,
        )
        return (Finding("small-sample-scatter", "passed", clause, message, (group.name,)),)
    message = phrase(
        "Group {group}: specimen {name} is {deviation:.1f} % from the mean, "
        "and {limit:.0f} % is allowed, so there is no characteristic value. Look for a slip, "
        "or make more tests.",
        group=group.name,
        name=name,
        deviation=100 * deviation,
        limit=100 * limit,
    )
    return (Finding("small-sample-scatter", "failed", clause, message, (group.name, name)),)
