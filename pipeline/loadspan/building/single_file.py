"""Annex A.6 on one file's result column, as it stands."""

from collections.abc import Iterator
from dataclasses import replace

from loadspan.core.errors import InputError
from loadspan.core.findings import Finding
from loadspan.core.numbers import SAME_SET_UP
from loadspan.core.phrases import phrase
from loadspan.core.terms import is_sheeting
from loadspan.evaluation import procedure
from loadspan.evaluation.further import further_values
from loadspan.evaluation.further_results import FurtherValues
from loadspan.evaluation.results import Basis, Evaluation, FamilyChoice
from loadspan.evaluation.review import review_findings
from loadspan.intake.grid import Grid
from loadspan.intake.header import Needs
from loadspan.intake.specimens import read_specimens
from loadspan.project.options import EvaluationOptions, option_fault
from loadspan.project.schema import StatedFactors
from loadspan.reduction.observations import as_it_stands
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import RULE_SETS
from loadspan.rules.steel import Material, Steel


def evaluate_grid(grid: Grid, options: EvaluationOptions) -> tuple[Evaluation, FurtherValues]:
    assert options.kind and options.f_yb  # only a model can do without them
    rules = RULE_SETS[options.rules]
    factors = StatedFactors(gamma_M=options.gamma_m, gamma_sys=options.gamma_sys).over(rules)
    basis = Basis(
        rules, options.kind, Material(Steel(options.f_yb), options.coating, options.tolerance), factors
    )
    try:
        choice = FamilyChoice(
            options.family, procedure.parameter_names(options.parameters or ["t"]), options.strict
        )
    except ValueError as error:
        raise InputError(option_fault("parameters", str(error))) from error

    needs = Needs(options.coating, options.result, columns=lambda *_: procedure.parameter_columns(choice))
    file = read_specimens(grid, needs)
    sample = as_it_stands(file)
    evaluation = procedure.evaluate_sample(file, sample, basis, choice)
    findings = [*procedure.specimen_findings(file, basis), *evaluation.findings, *_unequal_widths(evaluation)]
    if not is_sheeting(options.kind) and options.gamma_sys is None and not sample.is_stiffness:
        findings.append(procedure.system_factor_finding(basis))
    further = further_values(evaluation, basis, options)
    findings += [*review_findings(file, evaluation, with_not_run=True), *further.findings]
    return replace(evaluation, findings=tuple(findings)), further


def _unequal_widths(evaluation: Evaluation) -> Iterator[Finding]:
    for group in evaluation.groups:
        widths, name = group.replicates.measured("width"), group.replicates.name
        if evaluation.symbol != "R_obs" and widths and max(widths) > SAME_SET_UP * min(widths):
            message = phrase(
                "Group {name} has sheets of different widths, and {symbol} is evaluated as it stands. "
                "A series in a project divides by the width.",
                name=name,
                symbol=evaluation.symbol,
            )
            yield Finding("unequal-widths", "warning", OWN_RULE, message, (name,))
