"""A file of tests as a model's inputs: as measured, and at their nominal values."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from loadspan.building.cases import number_columns, with_own_headings, word_columns
from loadspan.core.errors import Fault, raise_faults
from loadspan.core.numbers import brief
from loadspan.evaluation.results import Basis
from loadspan.intake.cases import chosen_word
from loadspan.intake.grid import Grid
from loadspan.intake.header import Needs
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.intake.specimens import read_specimens
from loadspan.project.options import EvaluationOptions
from loadspan.resistance.models.cases import Values, given
from loadspan.resistance.models.definition import Model

# The column of a specimen file that holds the same measurement as a model's input.
MEASURED = {"thickness": "t_obs", "yield": "f_yb_obs"}
NOMINAL_F_U = "f_u_nom"

Columns = Mapping[str, Values]


def read_tests(grid: Grid, model: Model, options: EvaluationOptions) -> SpecimenFile:
    def required(result: str, present: Collection[str]) -> list[str]:
        names = [(each.name, MEASURED.get(each.role or "")) for each in model.inputs if each.is_required]
        return [
            other if other and name not in present and other in present else name for name, other in names
        ]

    numbers = number_columns(model)
    if "f_u" in numbers:
        numbers[NOMINAL_F_U] = numbers["f_u"]
    needs = Needs(
        options.coating,
        options.result,
        columns=required,
        numbers=numbers,
        texts=word_columns(model),
        always=(),
    )
    return read_specimens(with_own_headings(grid, model), needs)


def column_of(file: SpecimenFile, name: str) -> Values:
    return np.array([each.values.get(name, np.nan) for each in file.specimens])


def measured_inputs(file: SpecimenFile, model: Model) -> dict[str, Values]:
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
            observed = column_of(file, MEASURED.get(each.role or "", each.name))
            values = np.where(given(observed), observed, column_of(file, each.name))
            columns[each.name] = np.where(excluded, np.nan, values)
    raise_faults(faults[:100])
    return columns


def _by_role(model: Model, columns: Columns, role: str, otherwise: Values) -> Values:
    return next((columns[each.name] for each in model.inputs if each.role == role), otherwise)


def nominal_inputs(
    file: SpecimenFile, model: Model, measured: Columns, basis: Basis, f_yb: float | None
) -> Columns:
    """What has no nominal value stays as measured. ◊ A second thickness and f_u go down with t and f_y."""
    t = np.array([basis.material.t(t_nom) for t_nom in column_of(file, "t_nom").tolist()])
    t_obs = _by_role(model, measured, "thickness", t)
    f_y_obs = _by_role(model, measured, "yield", column_of(file, "f_yb_obs"))
    columns = dict(measured)
    for each in model.inputs:
        own = measured.get(each.name, np.nan)
        if each.role in ("thickness", "other thickness"):
            columns[each.name] = np.where(given(t), t if each.role == "thickness" else own / t_obs * t, own)
        elif each.role == "yield" and f_yb:
            columns[each.name] = np.where(given(own), f_yb, np.nan)
        elif each.role == "ultimate":
            stated = column_of(file, NOMINAL_F_U)
            columns[each.name] = np.where(given(stated), stated, own * np.fmin(1, (f_yb or np.nan) / f_y_obs))
    return columns


def for_evaluation(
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
