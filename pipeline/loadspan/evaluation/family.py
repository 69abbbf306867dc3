"""A.6.3.2: characteristic values from a family of tests."""

import math
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding, Status
from loadspan.core.numbers import at_most, brief, listed
from loadspan.core.phrases import Phrase, joined, phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import Unit
from loadspan.evaluation import regression
from loadspan.evaluation.characteristic import LEAST_FOR_STATISTICS, no_value, note_k
from loadspan.evaluation.grouping import failure_modes
from loadspan.evaluation.regression import Regression
from loadspan.evaluation.results import Basis, Estimate, FamilyChoice, FamilyFit, Replicates
from loadspan.evaluation.significance import student
from loadspan.reduction.observations import Sample
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import RuleSet

_LEAST_DEGREES_OF_FREEDOM = 2
_WARN_BELOW, _FAIL_BELOW = 0.05, 0.10  # the prediction bound, against the standard's R_k


@dataclass(frozen=True)
class FamilyOutcome:
    estimates: tuple[Estimate, ...]  # one for each group
    fit: FamilyFit | None
    findings: tuple[Finding, ...]


class _NoFit(Exception):
    def __init__(self, code: str, why: Phrase) -> None:
        self.code, self.why = code, why


def evaluate_family(
    groups: Sequence[Replicates], sample: Sample, choice: FamilyChoice, basis: Basis
) -> FamilyOutcome:
    """Every group has one result or more."""
    assert choice.family != "none"
    rules = basis.rules
    parameters = _varying_parameters(groups, choice)
    findings = [_mode_finding(groups, rules)]
    if choice.is_fitted:
        findings += _parameter_findings(groups, sample.influences, choice, list(parameters), rules)
    try:
        fitted = _calibrated(groups) if choice.family == "model" else _fit(groups, parameters, choice)
    except _NoFit as failure:
        message = phrase("The family has no characteristic values: {why}", why=failure.why)
        findings.append(Finding(failure.code, "failed", rules.clauses.family, message))
        estimates = tuple(Estimate(choice.family, statistics.fmean(group.R_adj)) for group in groups)
        return FamilyOutcome(estimates, None, tuple(findings))

    ratios = np.concatenate([group.R_adj for group in groups]) / fitted.prediction
    scale = float(ratios.mean())  # A.6.3.2(3), (4): the ratios then average 1
    n, s = len(ratios), float((ratios / scale).std(ddof=1))
    sheet = Worksheet({"n": n, "Σ(R_adj / R_m − 1)²": s**2 * (n - 1)})
    sheet.note("s_rel", rules.clauses.family, "√({Σ(R_adj / R_m − 1)²} / ({n} − 1))", s)
    k = note_k(sheet, n, rules)
    t_95 = student(n - fitted.p, 0.95)
    sheet.terms["p"] = fitted.p
    s_fit = s * math.sqrt((n - 1) / (n - fitted.p))
    sheet.note("s_fit", OWN_RULE, "{s_rel} · √(({n} − 1) / ({n} − {p}))", s_fit)
    sheet.note(
        "t_95", OWN_RULE, phrase("Student's 95 % quantile, n − p = {freedom}", freedom=n - fitted.p), t_95
    )
    expression, coefficients = _expression(fitted, list(parameters), scale, choice, sample.unit)
    fit = FamilyFit(choice.family, n, fitted.p, s, k, s_fit, t_95, expression, coefficients, sheet.trace)

    ends = np.cumsum([group.n for group in groups])[:-1]
    estimates = tuple(
        # Where a parameter varies within a group, its least favourable specimen stands for it.
        _estimate(group, scale * float(prediction.min()), float(h.max()), fit, choice, sample.unit, rules)
        for group, prediction, h in zip(
            groups, np.split(fitted.prediction, ends), np.split(fitted.leverage, ends), strict=True
        )
    )
    return FamilyOutcome(estimates, fit, tuple(findings))


def _column(groups: Sequence[Replicates], name: str) -> Vector:
    return np.array(
        [group.t if name == "t" else each.values.get(name, 0) for group in groups for each in group.included]
    )


def _varying_parameters(groups: Sequence[Replicates], choice: FamilyChoice) -> dict[str, Vector]:
    columns = {name: _column(groups, name) for name in choice.parameters if choice.is_fitted}
    return {name: values for name, values in columns.items() if np.ptp(values) > 0}


def _require_enough(groups: Sequence[Replicates]) -> int:
    n = sum(group.n for group in groups)
    if n < LEAST_FOR_STATISTICS:
        raise _NoFit(
            "family-too-small", phrase("it has {n} results and needs 4. Test more, or use no family.", n=n)
        )
    return n


def _calibrated(groups: Sequence[Replicates]) -> Regression:
    """9.3.3: the one coefficient is the factor on the model."""
    n = _require_enough(groups)
    members = [member for group in groups for member in group.members if not member.specimen.exclude]
    if outside := [
        m.specimen.name for m in members if m.correction is None or m.correction.alpha is not None
    ]:
        raise _NoFit(
            "out-of-range",
            phrase(
                "the calculation gives no value for {outside}. Use another family.",
                outside=joined(", ", outside),
            ),
        )
    nominal = [member.correction.R_model for member in members if member.correction]
    return Regression(np.array(nominal), np.full(n, 1 / n), 1)


def _fit(groups: Sequence[Replicates], parameters: dict[str, Vector], choice: FamilyChoice) -> Regression:
    n = _require_enough(groups)
    p = len(parameters) + 1 if choice.is_fitted else len(groups)
    if not choice.is_fitted and (singles := [group.name for group in groups if group.n < 2]):
        why = phrase(
            "every group needs two results or more, and there is one in {singles}. Test more.",
            singles=joined("; ", singles),
        )
        raise _NoFit("family-too-small", why)
    if n - p < _LEAST_DEGREES_OF_FREEDOM:
        why = phrase(
            "{p} coefficients need {least} results {own_rule}, and it has {n}. Test more.",
            p=p,
            least=p + _LEAST_DEGREES_OF_FREEDOM,
            own_rule=OWN_RULE,
            n=n,
        )
        raise _NoFit("family-too-small", why)
    if not choice.is_fitted:
        return regression.group_means([group.R_adj for group in groups])

    logarithmic = choice.family == "power"
    for name, values in parameters.items():
        if logarithmic and values.min() <= 0:
            why = phrase(
                "a power law needs positive parameters, and {name} is {values}. Try `linear`.",
                name=name,
                values=brief(values.min()),
            )
            raise _NoFit("no-characteristic-value", why)
    try:
        fitted = regression.least_squares(np.concatenate([g.R_adj for g in groups]), parameters, logarithmic)
    except np.linalg.LinAlgError as error:
        why = phrase(
            "{parameters} vary together. Test other combinations, or use `group-means`.",
            parameters=joined(phrase(" and "), parameters),
        )
        raise _NoFit("family-too-small", why) from error
    if fitted.prediction.min() <= 0:
        raise _NoFit(
            "no-characteristic-value", phrase("the fitted line is not positive throughout. Try `power`.")
        )
    return fitted


def _expression(
    fitted: Regression, names: Sequence[str], scale: float, choice: FamilyChoice, unit: Unit
) -> tuple[Phrase, tuple[tuple[str, float], ...]]:
    """The scaled expression as it is printed, and its coefficients, in the unit of the results."""
    if choice.family == "model":
        return phrase("{scale} times the calculation", scale=brief(scale)), (("factor", scale),)
    if not choice.is_fitted:
        return phrase("the mean of each group"), ()
    constant, *others = fitted.coefficients
    if choice.family == "power":
        constant = unit.show(scale * math.exp(constant))
        terms = [
            phrase(" · {name}^{c}", name=name, c=brief(c)) for name, c in zip(names, others, strict=True)
        ]
    else:
        constant, *others = (unit.show(scale * c) for c in fitted.coefficients)
        terms = [
            phrase(" {sign} {c} · {name}", sign="+" if c >= 0 else "−", c=brief(abs(c)), name=name)
            for name, c in zip(names, others, strict=True)
        ]
    return joined("", (brief(constant), *terms)), (("constant", constant), *zip(names, others, strict=True))


def _estimate(
    group: Replicates,
    R_m: float,
    h: float,
    fit: FamilyFit,
    choice: FamilyChoice,
    unit: Unit,
    rules: RuleSet,
) -> Estimate:
    clause, s, t_95, s_fit = rules.clauses.family, fit.s, fit.t_95, fit.s_fit
    sheet = Worksheet({"k": fit.k, "s_rel": s, "t_95": t_95, "s_fit": s_fit, "h": h})
    sheet.note(
        "R_m",
        clause,
        phrase("the group's mean") if choice.family == "group-means" else fit.expression,
        R_m,
        unit,
    )
    R_k = sheet.note("R_k", clause, "{R_m} · (1 − {k} · {s_rel})", R_m * (1 - fit.k * s), unit)
    bound = sheet.note(
        "R_bound",
        OWN_RULE,
        "{R_m} · (1 − {t_95} · {s_fit} · √(1 + {h}))",
        R_m * (1 - t_95 * s_fit * math.sqrt(1 + h)),
        unit,
    )
    if choice.strict:
        R_k = sheet.note("R_k", OWN_RULE, "min({R_k}, {R_bound})", min(R_k, bound), unit)
    if R_k > 0:
        finding = _optimism(group, R_k, bound, choice.strict, unit)
    else:
        finding = no_value(
            group,
            clause,
            phrase("the family scatters so much that R_k = {R_k}. Test more.", R_k=unit.text(R_k)),
        )
    assert fit.family != "none"
    return Estimate(fit.family, R_m, s * R_m, fit.k, R_k if R_k > 0 else None, bound, sheet.trace, (finding,))


def _optimism(group: Replicates, R_k: float, bound: float, strict: bool, unit: Unit) -> Finding:
    """◊ The standard's s ignores that coefficients were fitted, which flatters a small family."""
    shortfall = 1 - bound / R_k
    status: Status = "passed"
    if strict:
        message = phrase("the lower of the standard's value and the prediction bound is taken.")
    elif at_most(shortfall, _WARN_BELOW):
        message = phrase("the prediction bound is no more than 5 % below R_k.")
    else:
        status = "warning" if at_most(shortfall, _FAIL_BELOW) else "failed"
        message = phrase(
            "the prediction bound, {bound}, is {shortfall:.1f} % below R_k = {R_k} (over 5 % warns, "
            "over 10 % fails). Test more, or take the lower value with `strict`.",
            bound=unit.text(bound),
            shortfall=100 * shortfall,
            R_k=unit.text(R_k),
        )
    return Finding(
        "family-optimistic",
        status,
        OWN_RULE,
        phrase("Group {group}: {message}", group=group.name, message=message),
        (group.name,),
    )


def _mode_finding(groups: Sequence[Replicates], rules: RuleSet) -> Finding:
    """A.6.3.2(1)."""
    specimens = [specimen for group in groups for specimen in group.included]
    modes = failure_modes(specimens)
    status: Status
    if len(modes) > 1:
        status = "failed"
        message = phrase(
            "A family must have one failure mode, and this has {modes}. Split it by mode.",
            modes=joined(", ", modes),
        )
    elif all(specimen.failure_mode for specimen in specimens):
        status, message = "passed", phrase("The whole family failed by {mode}.", mode=modes[0])
    else:
        status, message = (
            "not-run",
            phrase("A family must have one failure mode, but not every specimen states it."),
        )
    return Finding("mixed-failure-modes", status, rules.clauses.family, message)


def _parameter_findings(
    groups: Sequence[Replicates],
    influences: Sequence[str],
    choice: FamilyChoice,
    varying: Sequence[str],
    rules: RuleSet,
) -> Iterator[Finding]:
    clause = f"{rules.clauses.family} {OWN_RULE}"
    covered = {"t" if name == "t_nom" else name for name in choice.parameters}
    for name in ("t", *influences):
        values = _column(groups, name)
        if name not in covered and np.ptp(values) > 0:
            message = phrase(
                "{name} varies in the family ({values} mm) but is not one of its parameters. Add it, "
                "or split the family.",
                name=name,
                values=listed(values),
            )
            yield Finding("family-parameter-missing", "failed", clause, message, (name,))
    for name in choice.parameters:
        if name not in varying:
            message = phrase(
                "The parameter {name} is the same in every test, and is left out of the fit.", name=name
            )
            yield Finding("family-parameter-constant", "warning", clause, message, (name,))
