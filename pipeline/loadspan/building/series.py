"""From each series' file to its characteristic values."""

from dataclasses import replace

from loadspan.building.linked_files import named_by_project
from loadspan.building.rotations import group_curves, read_branches
from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.core.units import KN, parse_unit
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation import procedure
from loadspan.evaluation.results import Basis, Evaluation, FamilyChoice, Model
from loadspan.intake.grid import read_csv
from loadspan.intake.header import Needs
from loadspan.intake.records import SpecimenFile
from loadspan.intake.specimens import read_specimens
from loadspan.project.loading import ProjectFile
from loadspan.project.series import TestType
from loadspan.reduction.series import clause_of_test, lever, reduce_series, required_columns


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
    path = named_by_project(source, ("series", index, "file"), series.file)
    file = _with_reaction(read_specimens(read_csv(path), needs))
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
    levers = _levers(resistance, series.test)
    branches, hashes = (
        read_branches(path.parent, file, kind) if series.test == "internal-support" else ({}, {})
    )
    rotations, notes = group_curves(file, resistance, branches, levers, kind)
    findings += notes
    is_standard_test = kind != "purlin" and (kind != "member" or series.test == "single-span")
    if not is_standard_test and project.factors.gamma_sys is None:
        findings.append(procedure.system_factor_finding(basis))
    names = (series.title, series.file)
    findings = [each.within(series.title, *names, resistance.symbol) for each in findings]
    if stiffness:
        findings += (each.within(f"{series.title}, stiffness", *names, "I") for each in stiffness.findings)

    labels = {group.replicates.name: f"{index + 1}.{n}" for n, group in enumerate(resistance.groups, 1)}
    clause = clause_of_test(series.test, kind, rules.clauses)
    return EvaluatedSeries(
        index + 1,
        series,
        clause,
        file,
        resistance,
        stiffness,
        labels,
        tuple(findings),
        levers,
        rotations,
        hashes,
    )


def _levers(resistance: Evaluation, test: TestType) -> dict[str, float]:
    """A group that is wholly excluded has no value, so any positive lever serves."""
    levers = {}
    for group in resistance.groups if resistance.symbol == "R_support" else ():
        specimens = group.replicates.included or [member.specimen for member in group.replicates.members]
        levers[group.replicates.name] = min(
            filter(None, (lever(each, test) for each in specimens)), default=1.0
        )
    return levers


def _with_reaction(file: SpecimenFile) -> SpecimenFile:
    """R_middle is read as a bare number."""
    if (written := file.units.get("R_middle")) is None:
        return file
    try:
        unit = parse_unit(written.symbol or "kN", "force")
    except ValueError as error:
        raise InputError(Fault(file.file, str(error), column="column R_middle")) from error
    specimens = tuple(
        replace(each, values={n: unit.read(v) if n == "R_middle" else v for n, v in each.values.items()})
        for each in file.specimens
    )
    return replace(file, specimens=specimens, units={**file.units, "R_middle": KN})
