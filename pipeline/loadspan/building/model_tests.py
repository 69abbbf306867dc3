"""Any model against a file of tests: the family `model` of A.6.3.2, without a project."""

import math
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from loadspan.building.cases import model_named, number_columns
from loadspan.building.model_findings import specimen_findings
from loadspan.building.model_inputs import (
    Columns,
    column_of,
    for_evaluation,
    measured_inputs,
    nominal_inputs,
    read_tests,
)
from loadspan.core.errors import Fault, InputError, unknown
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.documents.calibration import Calibration
from loadspan.evaluation import procedure
from loadspan.evaluation.further import further_values
from loadspan.evaluation.further_results import FurtherValues
from loadspan.evaluation.results import Basis, Evaluation, FamilyChoice
from loadspan.evaluation.review import review_findings
from loadspan.intake.grid import Grid
from loadspan.intake.records import SpecimenFile
from loadspan.project.options import EvaluationOptions, option_fault
from loadspan.project.schema import StatedFactors
from loadspan.reduction.observations import as_it_stands
from loadspan.resistance.models.cases import Values
from loadspan.resistance.models.definition import Column, Model
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import RULE_SETS, RuleSet
from loadspan.rules.steel import Material, Steel

# ◊ Coefficients of variation of the basic variables, where V_rt is not stated.
_SCATTER = {"thickness": 0.05, "yield": 0.07, "ultimate": 0.07}
_MOST_IN_A_SHEET = 2000


@dataclass(frozen=True)
class _Predictor:
    model: Model
    output: Column
    rules: RuleSet
    count: int

    def of(self, columns: Columns) -> tuple[Values, list[str]]:
        """Without partial factors; and where there is no value, why."""
        cases = self.model.run(self.count, columns, self.rules, factored=False)
        values = self.model.results(cases)[self.output.name]
        usable, outside = np.isfinite(values) & (values > 0), cases.having("out-of-range")
        reasons = np.where(
            outside, cases.notes_by_case(), f"out of range: the model gives no {self.output.name}"
        )
        return np.where(usable, values, np.nan), np.where(usable, "", reasons).tolist()

    def basic_scatter(self, columns: Columns, used: Values) -> float:
        """V_rt, formula D.16b, for the specimen where it is greatest. Each variable is lowered by a little."""

        def regardless(changed: Columns) -> Values:
            return self.model.run(self.count, changed, self.rules, factored=False)[self.output.symbol]

        base, variance, change = regardless(columns), np.zeros(self.count), 0.999
        for each in self.model.inputs:
            if each.role in _SCATTER:
                alike = [other.name for other in self.model.inputs if (other.role or "").endswith(each.role)]
                lowered = regardless({**columns, **{name: change * columns[name] for name in alike}})
                with np.errstate(all="ignore"):
                    exponent = np.nan_to_num(np.log(lowered / base) / math.log(change))
                variance += (
                    np.clip(exponent, -3, 3) * _SCATTER[each.role]
                ) ** 2  # a step in a formula is no slope
        return round(math.sqrt(variance[used].max(initial=0)), 3)


def chosen_model(written: str) -> tuple[Model, Column]:
    """NAME, or NAME:RESULT for another than the model's first result."""
    name, _, result = written.partition(":")
    model = model_named(name)
    outputs = {each.name: each for each in model.outputs}
    if result and result not in outputs:
        raise InputError(option_fault("model", unknown("result", result, outputs)))
    return model, outputs[result] if result else model.outputs[0]


def calibrate(grid: Grid, options: EvaluationOptions) -> tuple[Evaluation, FurtherValues, Calibration]:
    model, output = chosen_model(options.model or "")
    read = read_tests(grid, model, options)
    basis = _basis(model, options)
    predictor = _Predictor(model, output, basis.rules, len(read.specimens))
    measured = measured_inputs(read, model)
    nominal = nominal_inputs(read, model, measured, basis, options.f_yb)
    (R_model, reasons), (R_nominal, nominal_reasons) = predictor.of(measured), predictor.of(nominal)
    reasons = [
        "" if each.exclude else one or (other and f"{other}, at the nominal values")
        for each, one, other in zip(read.specimens, reasons, nominal_reasons, strict=True)
    ]
    file = for_evaluation(read, model, measured, nominal, reasons, options)
    used, size = np.array([not each.exclude for each in file.specimens]), _result_size(file, output)
    index = {each.line: at for at, each in enumerate(file.specimens)}
    choice = FamilyChoice(
        "model",
        strict=options.strict,
        model=lambda specimen, *_: float(R_model[index[specimen.line]]) / size,
        at_nominal=lambda specimen, *_: float(R_nominal[index[specimen.line]]) / size,
    )
    sample = replace(as_it_stands(file), influences=(), covariates=())
    evaluation = procedure.evaluate_sample(file, sample, basis, choice)
    # A specimen that is left out has its finding, and needs no second one for its group.
    findings = [*specimen_findings(read, file, model, reasons, basis, options)]
    findings += (each for each in evaluation.findings if each.code != "group-excluded")
    if options.annex_d in (None, "model"):
        V_rt = predictor.basic_scatter(measured, used) if options.v_rt is None else options.v_rt
        findings += [_assumed_scatter(V_rt)] if options.v_rt is None and evaluation.family else []
        options = options.model_copy(update={"annex_d": "model", "v_rt": V_rt})
    further = further_values(evaluation, basis, options)
    findings += review_findings(file, evaluation, with_not_run=True, parameters=tuple(number_columns(model)))
    R_test = size * column_of(file, file.result)
    notes = [each.exclude or "" for each in file.specimens]
    calibration = Calibration(
        model, output, file, measured, R_test, R_model, used, sum(map(bool, reasons)), notes
    )
    return replace(evaluation, findings=(*findings, *further.findings)), further, calibration


def write_calibration_sheet(
    path: Path, calibration: Calibration, evaluation: Evaluation, further: FurtherValues, rules: str
) -> None:
    from loadspan.building.output import write_sheet
    from loadspan.documents.model_sheets import calibration_sheet

    if (count := len(calibration.file.specimens)) > _MOST_IN_A_SHEET:
        raise InputError(
            option_fault("report", f"it holds up to {_MOST_IN_A_SHEET} tests, and the file has {count}")
        )
    write_sheet(path, calibration_sheet(calibration, evaluation, further, RULE_SETS[rules]))


def _basis(model: Model, options: EvaluationOptions) -> Basis:
    """A connection's γ_M is γ_M2, and no γ_M is below the one that the model itself takes."""
    rules = RULE_SETS[options.rules]
    own = model.run(0, {}, rules).default_factors[:1]
    gamma_M = options.gamma_m or max([rules.factors.gamma_M, *own])
    factors = StatedFactors(gamma_M=gamma_M, gamma_sys=options.gamma_sys).over(rules)
    material = Material(Steel(options.f_yb or math.nan), options.coating, options.tolerance)
    return Basis(rules, options.kind or "member", material, factors)


def _result_size(file: SpecimenFile, output: Column) -> float:
    """A result without a unit is in the unit of the model's."""
    unit = file.units[file.result]
    if unit.dimension not in ("number", output.unit.dimension):
        cause = (
            f"it is in {unit.symbol}, but the model's {output.name} is in {output.unit.symbol or 'no unit'}; "
            "give the reduced result as R_obs, or choose another with --model NAME:RESULT"
        )
        raise InputError(Fault(file.file, cause, column=f"column {file.result}"))
    return output.unit.size if unit.dimension == "number" else 1.0


def _assumed_scatter(V_rt: float) -> Finding:
    thickness, strength = 100 * _SCATTER["thickness"], 100 * _SCATTER["yield"]
    message = phrase(
        "D8 takes V_rt = {V_rt:g}: what the model makes of a scatter of {thickness:g} % in the "
        "thickness and {strength:.0f} % in the strength. State your own with --v-rt.",
        V_rt=V_rt,
        thickness=thickness,
        strength=strength,
    )
    return Finding("annex-d", "warning", f"EN 1990 D8 {OWN_RULE}", message)
