"""A series of tests as JSON."""

from loadspan.core.terms import Kind
from loadspan.core.units import Unit, json_unit_of, unit_of
from loadspan.documents.json_evaluation import evaluation_body
from loadspan.documents.json_parts import Json
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation.results import Evaluation


def series_json(series: EvaluatedSeries, kind: Kind) -> Json:
    def labelled(evaluation: Evaluation, unit: Unit) -> Json:
        body = evaluation_body(evaluation, unit)
        return {**body, "groups": [{"label": series.labels[each["name"]], **each} for each in body["groups"]]}

    return {
        "name": series.settings.title,
        "file": series.settings.file,
        "sha256": series.file.sha256,
        "test": series.settings.test,
        "direction": series.settings.direction,
        **labelled(series.resistance, series.resistance.unit),
        "stiffness": series.stiffness and labelled(series.stiffness, json_unit_of("I", kind)),
        "levers": series.levers,
        "moment_rotation": {
            name: {
                "theta": curve.theta.tolist(),
                "M_k": (curve.M_k / unit_of("M_support", kind).size).tolist(),
            }
            for name, curve in series.rotations.items()
        },
        "files": series.hashes,
    }
