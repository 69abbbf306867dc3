"""From each series' file to its characteristic values, or to its verdicts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from loadspan.building.linked_files import named_by_project
from loadspan.building.pictures import figures_of
from loadspan.building.recordings import read_recordings
from loadspan.building.rotations import group_curves, read_branches
from loadspan.building.series_file import read_series
from loadspan.core.errors import InputError
from loadspan.core.phrases import phrase
from loadspan.core.terms import is_sheeting
from loadspan.core.units import KN
from loadspan.documents.completeness import completeness_finding
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation import procedure
from loadspan.evaluation.correction import correct
from loadspan.evaluation.further import further_values
from loadspan.evaluation.results import Basis, Evaluation, FamilyChoice, Model
from loadspan.evaluation.review import review_findings
from loadspan.intake.records import Specimen
from loadspan.project.loading import ProjectFile
from loadspan.project.series import BEAM_TESTS, PROOF_TESTS
from loadspan.reduction import proofs
from loadspan.reduction.catalogue import METHODS, clause_of_test, needs_system_factor
from loadspan.reduction.components import reduce_components
from loadspan.reduction.observations import Observation
from loadspan.reduction.series import reduce_series


def evaluate_series(source: ProjectFile, index: int, model: Model | None = None) -> EvaluatedSeries:
    project = source.project
    series, kind, rules = project.series[index], project.product.kind, project.rule_set
    if METHODS[series.test].members_only and is_sheeting(kind):
        cause = f"the test {series.test} is for purlins and members, but the product is {kind}"
        raise InputError(source.fault(("series", index, "test"), cause))
    basis = Basis(rules, kind, project.product.material, project.factors_in_use)
    try:
        choice = FamilyChoice(
            series.family, procedure.parameter_names(series.parameters), series.strict, model
        )
    except ValueError as error:
        raise InputError(source.fault(("series", index, "parameters"), str(error))) from error

    path = named_by_project(source, ("series", index, "file"), series.file)
    typed = read_series(path, series, project, procedure.parameter_columns(choice))
    recorded = read_recordings(source, index, path.parent, typed)
    file = recorded.file
    drawing, photographs = figures_of(source, index)
    result = EvaluatedSeries(
        number=index + 1,
        settings=series,
        clause=clause_of_test(series.test, kind, rules.clauses),
        file=file,
        resistance=Evaluation(file.result, KN, 1.0, (), None, ()),
        findings=(*procedure.specimen_findings(file, basis), *recorded.findings),
        curves=recorded.curves,
        coupons=recorded.coupons,
        drawing=drawing,
        photographs=photographs,
        hashes=recorded.hashes | {each.file: each.picture.sha256 for each in (drawing, *photographs) if each},
    )
    result = _proved(result, basis) if series.test in PROOF_TESTS else _evaluated(result, basis, choice)
    if series.test == "internal-support":
        branches, hashes = read_branches(path.parent, file, recorded.curves, kind, series.decimal)
        rotations, notes = group_curves(file, result.resistance, branches, result.levers, kind)
        result = replace(
            result, rotations=rotations, hashes=result.hashes | hashes, findings=(*result.findings, *notes)
        )

    findings = [*result.findings, completeness_finding(result, project)]
    if result.evaluations and needs_system_factor(series.test, kind, rules) and not project.factors.gamma_sys:
        findings.append(procedure.system_factor_finding(basis))
    names = (series.title, series.file)
    findings = [each.within(series.title, *names, result.resistance.symbol) for each in findings]
    if stiffness := result.stiffness:
        findings += (
            each.within(phrase("{series}, stiffness", series=series.title), *names, stiffness.symbol)
            for each in stiffness.findings
        )
    return replace(result, findings=tuple(findings))


def _evaluated(series: EvaluatedSeries, basis: Basis, choice: FamilyChoice) -> EvaluatedSeries:
    file, test = series.file, series.settings.test
    if test in BEAM_TESTS:
        reduced = reduce_series(file, series.settings, basis.kind, basis.material.E, basis.rules.clauses)
    else:
        reduced = reduce_components(file, test, basis.material)
    resistance = procedure.evaluate_sample(file, reduced.resistance, basis, choice)
    further = further_values(resistance, basis, series.settings)
    return replace(
        series,
        further=further,
        resistance=resistance,
        stiffness=procedure.evaluate_sample(file, reduced.stiffness, basis, choice)
        if reduced.stiffness
        else None,
        labels={
            group.replicates.name: f"{series.number}.{n}" for n, group in enumerate(resistance.groups, 1)
        },
        levers=_levers(resistance, reduced.levers),
        derived=reduced.derived,
        findings=(
            *series.findings,
            *reduced.findings,
            *resistance.findings,
            *review_findings(file, resistance),
            *further.findings,
        ),
    )


def _levers(resistance: Evaluation, by_specimen: Mapping[str, float]) -> dict[str, float]:
    """A group that is wholly excluded has no value, so any positive lever serves."""
    levers = {}
    for group in resistance.groups if resistance.symbol == "R_support" else ():
        specimens = group.replicates.included or [member.specimen for member in group.replicates.members]
        known = (by_specimen[each.name] for each in specimens if each.name in by_specimen)
        levers[group.replicates.name] = min(known, default=1.0)
    return levers


def _proved(series: EvaluatedSeries, basis: Basis) -> EvaluatedSeries:
    file, test = series.file, series.settings.test

    def proof(specimen: Specimen) -> proofs.Proof:
        if test == "acceptance":
            return proofs.acceptance(specimen, file, basis.factors)
        if test == "calibration":
            return proofs.calibration(specimen, file)
        correction = correct(Observation(specimen, specimen.values["F_test"]), KN, False, basis)
        assert correction  # an included specimen has every measurement
        return proofs.strength(specimen, file, correction.trace[0], basis.rules, basis.factors)

    made = [proof(specimen) for specimen in file.included]
    return replace(
        series,
        derived={each.specimen: each.trace for each in made},
        verdicts={each.specimen: each.passed for each in made if each.passed is not None},
        findings=(*series.findings, *(finding for each in made for finding in each.findings)),
    )


def with_order_checked(series: EvaluatedSeries, everything: Sequence[EvaluatedSeries]) -> EvaluatedSeries:
    """Whether its specimens first passed the test that has to come before."""
    settings = series.settings
    if settings.test not in proofs.PREREQUISITES:
        return series
    earlier = (each for each in everything if each.settings.test == proofs.PREREQUISITES[settings.test][0])
    passed = {name for each in earlier for name, verdict in each.verdicts.items() if verdict}
    findings = (
        each.within(settings.title, settings.title, settings.file, series.resistance.symbol)
        for each in proofs.order_findings(settings.test, series.file, passed)
    )
    return replace(series, findings=(*series.findings, *findings))
