"""From each series' file to its characteristic values."""

from pathlib import Path

from loadspan.core.errors import InputError
from loadspan.core.findings import Finding
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation import procedure
from loadspan.evaluation.results import Basis, FamilyChoice, Model
from loadspan.intake.grid import read_csv
from loadspan.intake.header import Needs
from loadspan.intake.specimens import read_specimens
from loadspan.project.loading import ProjectFile
from loadspan.reduction.series import clause_of_test, reduce_series, required_columns


def evaluate_series(source: ProjectFile, index: int, model: Model | None = None) -> EvaluatedSeries:
    project = source.project
    series, kind, rules = project.series[index], project.product.kind, project.rule_set
    basis = Basis(rules, kind, project.product.material, project.factors_in_use)
    try:
        choice = FamilyChoice(
            series.family, procedure.parameter_names(series.parameters), series.strict, model
        )
    except ValueError as error:
        raise InputError(source.fault(("series", index, "parameters"), str(error))) from error

    needs = Needs(
        coating=project.product.coating,
        result=series.result,
        result_setting="`result` in its series",
        columns=lambda result, present: [
            *required_columns(series, kind, result, present),
            *procedure.parameter_columns(choice),
        ],
    )
    file = read_specimens(read_csv(_path(source, index)), needs)
    reduced = reduce_series(file, series, kind, rules.clauses)
    resistance = procedure.evaluate_sample(file, reduced.resistance, basis, choice)
    stiffness = (
        procedure.evaluate_sample(file, reduced.stiffness, basis, choice) if reduced.stiffness else None
    )

    findings: list[Finding] = [
        *procedure.specimen_findings(file, basis),
        *reduced.findings,
        *resistance.findings,
    ]
    is_standard_test = kind != "purlin" and (kind != "member" or series.test == "single-span")
    if not is_standard_test and project.factors.gamma_sys is None:
        findings.append(procedure.system_factor_finding(basis))
    names = (series.title, series.file)
    findings = [each.within(series.title, *names, resistance.symbol) for each in findings]
    if stiffness:
        findings += (each.within(f"{series.title}, stiffness", *names, "I") for each in stiffness.findings)

    labels = {group.replicates.name: f"{index + 1}.{n}" for n, group in enumerate(resistance.groups, 1)}
    clause = clause_of_test(series.test, kind, rules.clauses)
    return EvaluatedSeries(index + 1, series, clause, file, resistance, stiffness, labels, tuple(findings))


def _path(source: ProjectFile, index: int) -> Path:
    written = source.project.series[index].file
    path = source.path.parent / written.replace("\\", "/")
    try:
        if path.is_file():
            return path
    except OSError:  # a name that the system cannot take
        pass
    raise InputError(source.fault(("series", index, "file"), f"there is no file {path}"))
