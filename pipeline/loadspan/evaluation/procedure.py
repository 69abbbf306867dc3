"""Annex A.6 from first to last, on one sample."""

from collections.abc import Iterator, Sequence

from loadspan.core.errors import Fault, InputError, raise_faults
from loadspan.core.findings import Finding
from loadspan.core.phrases import joined, phrase
from loadspan.core.trace import Worksheet
from loadspan.evaluation import characteristic, correction, grouping
from loadspan.evaluation.results import (
    Basis,
    Corrected,
    Estimate,
    Evaluation,
    FamilyChoice,
    Group,
    Replicates,
)
from loadspan.intake.columns import NUMBER_COLUMNS, RESULT_COLUMNS, TEXT_COLUMNS, column_name
from loadspan.intake.records import SpecimenFile
from loadspan.reduction.observations import Sample
from loadspan.rules.clauses import OWN_RULE

# Results, and the measurements that μ_R has already corrected for.
_NOT_PARAMETERS = (*RESULT_COLUMNS, *TEXT_COLUMNS, "stiffness", "deflection", "t_obs", "f_yb_obs")


def parameter_names(written: Sequence[str]) -> tuple[str, ...]:
    """A family's parameters by their columns' names; `t` is the design thickness."""
    names = tuple(dict.fromkeys(column_name(name) for name in written))
    for name in names:
        if name in _NOT_PARAMETERS:
            usable = ", ".join(name for name in NUMBER_COLUMNS if name not in _NOT_PARAMETERS)
            raise ValueError(f"{name} cannot be a parameter; use t, {usable} or a column of your own")
    return names


def parameter_columns(choice: FamilyChoice) -> list[str]:
    return [name for name in choice.parameters if choice.is_fitted and name != "t"]


def specimen_findings(file: SpecimenFile, basis: Basis) -> list[Finding]:
    """The checks of a file's specimens, whichever of their results are evaluated."""
    if not (included := file.included):
        message = phrase("Every specimen is excluded, so there is no characteristic value.")
        return [*file.findings, Finding("no-characteristic-value", "failed", OWN_RULE, message)]
    return [
        *file.findings,
        *correction.yield_findings(included, basis),
        *correction.thickness_findings(included, basis),
        *correction.thin_core_findings(included, basis),
        *grouping.duplicate_findings(included, file.result),
    ]


def system_factor_finding(basis: Basis) -> Finding:
    message = phrase(
        "γ_sys = {gamma_sys:g} is assumed. Except for sheeting and the standard tests of A.6.4(5), "
        "it must be agreed between client, designer, laboratory and authority.",
        gamma_sys=basis.factors.gamma_sys,
    )
    return Finding("gamma-sys", "warning", basis.rules.clauses.system_factor, message)


def evaluate_sample(file: SpecimenFile, sample: Sample, basis: Basis, choice: FamilyChoice) -> Evaluation:
    """A stiffness is never pooled in a family, and takes no partial factor."""
    raise_faults(grouping.unlike_replicates(file, sample.influences))
    if choice.family == "model" and choice.model is None:
        raise InputError(Fault(file.file, "the family `model` needs a project with a [section]"))
    by_model = choice.family == "model" and not sample.is_stiffness
    corrected = (
        Corrected(
            each,
            (correction.correct_by_model(each, sample.unit, choice, basis) if by_model else None)
            or (
                None
                if choice.at_nominal
                else correction.correct(each, sample.unit, sample.is_stiffness, basis)
            ),
        )
        for each in sample.observations
    )
    everyone = grouping.replicates(corrected, basis.material)
    tested = [group for group in everyone if group.n]

    fit = None
    findings: list[Finding] = []
    if sample.is_stiffness:
        estimates = [characteristic.stiffness(group, sample.unit, basis.rules) for group in tested]
    elif choice.family == "none" or not tested:
        estimates = [characteristic.resistance(group, sample.unit, basis.rules) for group in tested]
        findings += _mixed_modes(tested, basis)
    else:
        from loadspan.evaluation.family import evaluate_family

        outcome = evaluate_family(tested, sample, choice, basis)
        estimates, fit = list(outcome.estimates), outcome.fit
        findings += outcome.findings

    in_order = iter(estimates)
    gamma = 1.0 if sample.is_stiffness else basis.factors.gamma_M * basis.factors.gamma_sys
    groups = tuple(
        _design(group, next(in_order) if group.n else _all_excluded(group), gamma, sample, basis)
        for group in everyone
    )
    findings += grouping.spread_findings(tested, sample.covariates)
    findings += (finding for group in groups for finding in group.estimate.findings)
    return Evaluation(sample.symbol, sample.unit, gamma, groups, fit, tuple(findings))


def _all_excluded(group: Replicates) -> Estimate:
    message = phrase(
        "Group {group}: every specimen is excluded, so it has no characteristic value.", group=group.name
    )
    return Estimate(
        "none", findings=(Finding("group-excluded", "warning", OWN_RULE, message, (group.name,)),)
    )


def _mixed_modes(groups: Sequence[Replicates], basis: Basis) -> Iterator[Finding]:
    for group in groups:
        if len(modes := grouping.failure_modes(group.included)) > 1:
            message = phrase(
                "Group {group} has several failure modes ({modes}). Check the set-up.",
                group=group.name,
                modes=joined(", ", modes),
            )
            yield Finding(
                "mixed-failure-modes", "warning", basis.rules.clauses.family, message, (group.name,)
            )


def _design(group: Replicates, estimate: Estimate, gamma: float, sample: Sample, basis: Basis) -> Group:
    """A.6.4(1)."""
    rules, factors = basis.rules, basis.factors
    R_floor = min(group.R_adj, default=None)
    if R_floor is not None and not sample.is_stiffness:
        R_floor *= rules.small_samples.one_test * characteristic.eta_k(group, rules)
    if estimate.R_k is None or sample.is_stiffness:
        return Group(group, estimate, estimate.R_k, R_floor, estimate.trace)
    sheet = Worksheet(
        {"R_k": sample.unit.show(estimate.R_k), "γ_M": factors.gamma_M, "γ_sys": factors.gamma_sys}
    )
    expression = "{R_k} / ({γ_M} · {γ_sys})"
    R_d = sheet.note("R_d", rules.clauses.design_value, expression, estimate.R_k / gamma, sample.unit)
    return Group(group, estimate, R_d, R_floor, estimate.trace + sheet.trace)
