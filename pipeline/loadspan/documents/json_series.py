"""A series of tests as JSON."""

from loadspan.core.terms import Kind
from loadspan.core.units import Unit, json_unit_of, unit_of
from loadspan.documents.json_evaluation import evaluation_body
from loadspan.documents.json_parts import Json, trace_json
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation.results import Evaluation


def series_json(series: EvaluatedSeries, kind: Kind) -> Json:
    def labelled(evaluation: Evaluation, unit: Unit) -> Json:
        body = evaluation_body(evaluation, unit)
        return {**body, "groups": [{"label": series.labels[each["name"]], **each} for each in body["groups"]]}

    stiffness = series.stiffness
    return {
        "name": series.settings.title,
        "file": series.settings.file,
        "sha256": series.file.sha256,
        "test": series.settings.test,
        "direction": series.settings.direction if series.settings.has_direction else None,
        **labelled(series.resistance, series.resistance.unit),
        "stiffness": stiffness
        and labelled(stiffness, json_unit_of("I", kind) if stiffness.symbol == "I" else stiffness.unit),
        "levers": series.levers,
        "moment_rotation": {
            name: {
                "theta": curve.theta.tolist(),
                "M_k": (curve.M_k / unit_of("M_support", kind).size).tolist(),
            }
            for name, curve in series.rotations.items()
        },
        "specimens": [
            {"specimen": name, "passed": series.verdicts.get(name), "trace": trace_json(trace)}
            for name, trace in series.derived.items()
        ],
        "files": series.hashes,
    }
