"""The checks of the specimens that a model is set against."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadspan.building.cases import number_columns
from loadspan.building.model_inputs import MEASURED, NOMINAL_F_U
from loadspan.core.findings import Finding
from loadspan.core.phrases import first_few, joined, phrase
from loadspan.evaluation import correction, grouping, procedure
from loadspan.evaluation.results import Basis
from loadspan.intake.records import SpecimenFile
from loadspan.project.options import EvaluationOptions
from loadspan.resistance.models.definition import Model
from loadspan.rules.clauses import OWN_RULE

_MOST_NAMED = 5


def specimen_findings(
    read: SpecimenFile,
    file: SpecimenFile,
    model: Model,
    reasons: Sequence[str],
    basis: Basis,
    options: EvaluationOptions,
) -> Iterator[Finding]:
    yield from file.findings
    clause, names_by_reason = basis.rules.clauses.tests_and_calculation, dict[str, list[str]]()
    for each, reason in zip(file.specimens, reasons, strict=True):
        if reason:
            names_by_reason.setdefault(reason, []).append(each.name)
    for reason, names in names_by_reason.items():
        named = first_few(names, _MOST_NAMED)
        message = phrase(
            "Left out of the statistics: {named}, as {reason}. Exclude such a specimen with a reason.",
            named=named,
            reason=reason,
        )
        yield Finding("out-of-range", "failed", clause, message, tuple(names))
    if not file.included:
        yield Finding(
            "no-characteristic-value", "failed", OWN_RULE, phrase("No specimen is left to evaluate.")
        )
        return

    roles = {each.role: each.name for each in model.inputs}
    stated = {each.line for each in read.specimens if "t_nom" in each.values}
    known = [
        replace(
            each,
            values={
                **{column: each.values[roles[role]] for role, column in MEASURED.items() if role in roles},
                **each.values,
            },
        )
        for each in file.included
    ]
    if thick := [each for each in known if each.line in stated and "t_obs" in each.values]:
        yield from correction.thickness_findings(thick, basis)
    if strong := [each for each in known if options.f_yb and "f_yb_obs" in each.values]:
        yield from correction.yield_findings(strong, basis)
    yield from grouping.duplicate_findings(file.included, file.result, tuple(number_columns(model)))
    has_f_u = all(NOMINAL_F_U in each.values for each in known)
    lacking = {
        phrase("the thickness (give t_nom)"): "thickness" in roles and len(thick) < len(known),
        phrase("the yield strength (give --f-yb)"): "yield" in roles and not strong,
        phrase("f_u (give {column})", column=NOMINAL_F_U): "ultimate" in roles
        and not has_f_u
        and len(strong) < len(known),
    }
    if missing := [name for name, is_lacking in lacking.items() if is_lacking]:
        message = phrase(
            "R_k holds for the specimens as measured: there is no nominal value of {missing}.",
            missing=joined(phrase(" or "), missing),
        )
        yield Finding("nominal-values", "warning", clause, message)
    if "ultimate" in roles and not has_f_u and strong:
        message = phrase(
            "The nominal f_u is taken as the measured one times f_yb / f_yb,obs, if lower. "
            "Give {nominal_f_u}.",
            nominal_f_u=NOMINAL_F_U,
        )
        yield Finding("nominal-values", "warning", OWN_RULE, message)
    if options.gamma_sys is None and options.kind not in ("sheeting", "liner-tray"):
        yield procedure.system_factor_finding(basis)
