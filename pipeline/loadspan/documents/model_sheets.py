"""The calculation sheet of a model's cases, and the sheet of its calibration on tests."""

import math
from pathlib import PurePath
from typing import Any

import numpy as np

from loadspan.core.files import as_text
from loadspan.core.findings import Finding
from loadspan.core.phrases import verbatim
from loadspan.documents.calibration import Calibration
from loadspan.documents.cases import Calculated
from loadspan.documents.html import environment
from loadspan.documents.plotting import new_plot
from loadspan.documents.svg import GREY, INK
from loadspan.evaluation.further_results import FurtherValues
from loadspan.evaluation.results import Evaluation
from loadspan.project.document import Document
from loadspan.resistance.models.cases import Values
from loadspan.resistance.models.definition import Column, Model
from loadspan.rules.rule_sets import RuleSet

_DOT: dict[str, Any] = {"marker": "o", "ls": "", "ms": 3.4, "mfc": "white", "mec": INK, "mew": 0.7}


def _file_name(path: str) -> str:
    """Without its folder, which depends on where the command was run."""
    return as_text(PurePath(path).name)


def _page(name: str, model: Model, rules: RuleSet, **results: Any) -> str:
    context = {"model": model, "rules": rules, "product": {"name": model.name}, "document": Document()}
    return environment().get_template(f"{name}.html").render(context | results, file_name=_file_name)


def _known(columns: tuple[Column, ...], values: dict[str, Values], at: int) -> list[tuple[Column, Any]]:
    pairs = ((each, values[each.name][at].item()) for each in columns if each.name in values)
    return [
        (each, value) for each, value in pairs if (value if isinstance(value, str) else not math.isnan(value))
    ]


def calculation_sheet(calculated: Calculated) -> str:
    model, file, outside, failed = (
        calculated.model,
        calculated.file,
        calculated.out_of_range,
        calculated.failed,
    )
    defaults = {each.name: calculated.cases[each.symbol] for each in model.inputs}
    labels = next(
        (cells for heading, cells in file.cells if heading.lower() in ("case", "name", "specimen")), None
    )
    cases = [
        {
            "title": f"Line {line}" + (f": {labels[at]}" if labels and labels[at] else ""),
            "status": "out of range" if outside[at] else "failed" if failed[at] else "",
            "inputs": _known(model.inputs, defaults, at),
            "results": {
                each.symbol: value for each, value in _known(model.outputs, dict(calculated.results), at)
            },
            "governs": calculated.governs[at],
            "notes": calculated.notes[at],
            "trace": () if outside[at] else calculated.cases.trace_of(at),
        }
        for at, line in enumerate(file.lines)
    ]
    findings = [Finding("cases", "failed", "", verbatim(""))] if (outside | failed).any() else []
    return _page("model-cases", model, calculated.cases.rules, file=file, cases=cases, findings=findings)


def _label(column: Column) -> str:
    return f"{column.name} [{column.unit.symbol}]" if column.unit.symbol else column.name


def _agreement_plot(calibration: Calibration) -> str:
    used, unit = calibration.used, calibration.output.unit
    tested, predicted = unit.show(calibration.R_test[used]), unit.show(calibration.R_model[used])
    top = 1.08 * np.max([tested, predicted])
    with new_plot(172, 85, 75) as plot:
        plot.axes.plot(predicted, tested, label="Test", zorder=3, **_DOT)
        plot.axes.axline((0, 0), slope=1, color=GREY, lw=0.8, label="Test = prediction")
        plot.axes.axline((0, 0), slope=calibration.mean, color=INK, lw=1.2, ls="--", label="The mean ratio")
        plot.axes.set(
            xlabel=f"Prediction [{unit.symbol}]", ylabel=f"Test [{unit.symbol}]", xlim=(0, top), ylim=(0, top)
        )
        plot.axes.grid()
    return plot.uri


def _ratio_plot(calibration: Calibration, column: Column) -> str:
    x, ratios = calibration.inputs[column.name][calibration.used], calibration.ratios[calibration.used]
    with new_plot(85, 50, 3) as plot:
        plot.axes.plot(x.tolist() if x.dtype.kind == "U" else column.unit.show(x), ratios, zorder=3, **_DOT)
        plot.axes.axhline(1, color=GREY, lw=0.8)
        plot.axes.axhline(calibration.mean or 1, color=INK, lw=1.2, ls="--")
        plot.axes.set(xlabel=_label(column), ylabel="Test / prediction")
        plot.axes.margins(0.08)
    return plot.uri


def calibration_sheet(
    calibration: Calibration, evaluation: Evaluation, further: FurtherValues, rules: RuleSet
) -> str:
    varying = [
        each
        for each in calibration.model.inputs
        if each.name in calibration.inputs
        and len(np.unique(calibration.inputs[each.name][calibration.used])) > 1
    ]
    return _page(
        "model-calibration",
        calibration.model,
        rules,
        calibration=calibration,
        evaluation=evaluation,
        further=further,
        findings=evaluation.findings,
        agreement=_agreement_plot(calibration) if calibration.n else None,
        trends=[(each, _ratio_plot(calibration, each)) for each in varying],
    )
