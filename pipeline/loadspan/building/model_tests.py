"""Any model against a file of tests: the family `model` of A.6.3.2, without a project."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from loadspan.building.cases import model_named, number_columns, with_own_headings, word_columns
from loadspan.core.errors import Fault, InputError, raise_faults, unknown
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import first_few, joined, phrase
from loadspan.documents.calibration import Calibration
from loadspan.evaluation import correction, grouping, procedure
from loadspan.evaluation.further import further_values
from loadspan.evaluation.further_results import FurtherValues
from loadspan.evaluation.results import Basis, Evaluation, FamilyChoice
from loadspan.evaluation.review import review_findings
from loadspan.intake.cases import chosen_word
from loadspan.intake.grid import Grid
from loadspan.intake.header import Needs
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.intake.specimens import read_specimens
from loadspan.project.options import EvaluationOptions, option_fault
from loadspan.project.schema import StatedFactors
from loadspan.reduction.observations import as_it_stands
from loadspan.resistance.models.cases import Values, given
from loadspan.resistance.models.definition import Column, Model
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import RULE_SETS, RuleSet
from loadspan.rules.steel import Material, Steel

# The column of a specimen file that holds the same measurement as a model's input.
_MEASURED = {"thickness": "t_obs", "yield": "f_yb_obs"}
_NOMINAL_F_U = "f_u_nom"
# ◊ Coefficients of variation of the basic variables, where V_rt is not stated.
_SCATTER = {"thickness": 0.05, "yield": 0.07, "ultimate": 0.07}
_MOST_NAMED = 5
_MOST_IN_A_SHEET = 2000

Columns = Mapping[str, Values]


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
    read = _read(grid, model, options)
    basis = _basis(model, options)
    predictor = _Predictor(model, output, basis.rules, len(read.specimens))
    measured = _measured(read, model)
    nominal = _nominal(read, model, measured, basis, options.f_yb)
    (R_model, reasons), (R_nominal, nominal_reasons) = predictor.of(measured), predictor.of(nominal)
    reasons = [
        "" if each.exclude else one or (other and f"{other}, at the nominal values")
        for each, one, other in zip(read.specimens, reasons, nominal_reasons, strict=True)
    ]
    file = _for_evaluation(read, model, measured, nominal, reasons, options)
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
    findings = [*_findings(read, file, model, reasons, basis, options)]
    findings += (each for each in evaluation.findings if each.code != "group-excluded")
    if options.annex_d in (None, "model"):
        V_rt = predictor.basic_scatter(measured, used) if options.v_rt is None else options.v_rt
        findings += [_assumed_scatter(V_rt)] if options.v_rt is None and evaluation.family else []
        options = options.model_copy(update={"annex_d": "model", "v_rt": V_rt})
    further = further_values(evaluation, basis, options)
    findings += review_findings(file, evaluation, with_not_run=True, parameters=tuple(number_columns(model)))
    R_test = size * _column(file, file.result)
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


def _read(grid: Grid, model: Model, options: EvaluationOptions) -> SpecimenFile:
    def required(result: str, present: Collection[str]) -> list[str]:
        names = [(each.name, _MEASURED.get(each.role or "")) for each in model.inputs if each.is_required]
        return [
            other if other and name not in present and other in present else name for name, other in names
        ]

    numbers = number_columns(model)
    if "f_u" in numbers:
        numbers[_NOMINAL_F_U] = numbers["f_u"]
    needs = Needs(
        options.coating,
        options.result,
        columns=required,
        numbers=numbers,
        texts=word_columns(model),
        always=(),
    )
    return read_specimens(with_own_headings(grid, model), needs)


def _basis(model: Model, options: EvaluationOptions) -> Basis:
    """A connection's γ_M is γ_M2, and no γ_M is below the one that the model itself takes."""
    rules = RULE_SETS[options.rules]
    own = model.run(0, {}, rules).default_factors[:1]
    gamma_M = options.gamma_m or max([rules.factors.gamma_M, *own])
    factors = StatedFactors(gamma_M=gamma_M, gamma_sys=options.gamma_sys).over(rules)
    material = Material(Steel(options.f_yb or math.nan), options.coating, options.tolerance)
    return Basis(rules, options.kind or "member", material, factors)


def _column(file: SpecimenFile, name: str) -> Values:
    return np.array([each.values.get(name, np.nan) for each in file.specimens])


def _measured(file: SpecimenFile, model: Model) -> dict[str, Values]:
    """t_obs and f_yb_obs come before the model's own columns. An excluded row is not read."""
    columns, faults = {}, []
    excluded = np.array([bool(each.exclude) for each in file.specimens])
    for each in model.inputs:
        if each.words:
            words = []
            for specimen in file.specimens:
                try:
                    words.append(
                        chosen_word("" if specimen.exclude else specimen.other.get(each.name, ""), each.words)
                    )
                    if each.is_required and not (words[-1] or specimen.exclude):
                        raise ValueError(f"the cell is empty; use one of {', '.join(each.words)}")
                except ValueError as error:
                    faults.append(Fault(file.file, str(error), specimen.line, f"column {each.name}"))
            columns[each.name] = np.array(words)
        elif each.role != "factor":
            observed = _column(file, _MEASURED.get(each.role or "", each.name))
            values = np.where(given(observed), observed, _column(file, each.name))
            columns[each.name] = np.where(excluded, np.nan, values)
    raise_faults(faults[:100])
    return columns


def _by_role(model: Model, columns: Columns, role: str, otherwise: Values) -> Values:
    return next((columns[each.name] for each in model.inputs if each.role == role), otherwise)


def _nominal(
    file: SpecimenFile, model: Model, measured: Columns, basis: Basis, f_yb: float | None
) -> Columns:
    """What has no nominal value stays as measured. ◊ A second thickness and f_u go down with t and f_y."""
    t = np.array([basis.material.t(t_nom) for t_nom in _column(file, "t_nom").tolist()])
    t_obs = _by_role(model, measured, "thickness", t)
    f_y_obs = _by_role(model, measured, "yield", _column(file, "f_yb_obs"))
    columns = dict(measured)
    for each in model.inputs:
        own = measured.get(each.name, np.nan)
        if each.role in ("thickness", "other thickness"):
            columns[each.name] = np.where(given(t), t if each.role == "thickness" else own / t_obs * t, own)
        elif each.role == "yield" and f_yb:
            columns[each.name] = np.where(given(own), f_yb, np.nan)
        elif each.role == "ultimate":
            stated = _column(file, _NOMINAL_F_U)
            columns[each.name] = np.where(given(stated), stated, own * np.fmin(1, (f_yb or np.nan) / f_y_obs))
    return columns


def _for_evaluation(
    file: SpecimenFile,
    model: Model,
    measured: Columns,
    nominal: Columns,
    reasons: Sequence[str],
    options: EvaluationOptions,
) -> SpecimenFile:
    """With the columns of every specimen file filled in. Specimens of one nominal design are a group."""
    used = np.array(
        [not (each.exclude or reason) for each, reason in zip(file.specimens, reasons, strict=True)]
    )
    varying = [
        each for each in model.inputs if each.name in nominal and len(np.unique(nominal[each.name][used])) > 1
    ]
    t_obs = _by_role(model, measured, "thickness", np.zeros(len(used)))

    def design(at: int) -> Iterator[str]:
        for each in varying:
            if (value := nominal[each.name][at]) == value and value != "":
                yield f"{each.name} {value if each.words else brief(each.unit.show(value))}"

    def filled(at: int, each: Specimen) -> Specimen:
        values = {name: float(column[at]) for name, column in measured.items() if column.dtype.kind == "f"}
        values = {**each.values, **{name: value for name, value in values.items() if value == value}}
        group = each.group or (", ".join(design(at)) or "all" if used[at] else "left out")
        values.setdefault("t_nom", round(float(np.nan_to_num(t_obs[at])) + options.coating, 6))
        exclude = each.exclude or reasons[at] or None
        return replace(
            each, name=each.name or f"line {each.line}", values=values, group=group, exclude=exclude
        )

    return replace(file, specimens=tuple(filled(at, each) for at, each in enumerate(file.specimens)))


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


def _findings(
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
                **{column: each.values[roles[role]] for role, column in _MEASURED.items() if role in roles},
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
    has_f_u = all(_NOMINAL_F_U in each.values for each in known)
    lacking = {
        phrase("the thickness (give t_nom)"): "thickness" in roles and len(thick) < len(known),
        phrase("the yield strength (give --f-yb)"): "yield" in roles and not strong,
        phrase("f_u (give {column})", column=_NOMINAL_F_U): "ultimate" in roles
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
            nominal_f_u=_NOMINAL_F_U,
        )
        yield Finding("nominal-values", "warning", OWN_RULE, message)
    if options.gamma_sys is None and options.kind not in ("sheeting", "liner-tray"):
        yield procedure.system_factor_finding(basis)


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
