"""A series of tests as JSON."""

from loadspan.core.terms import Kind
from loadspan.core.units import Unit, json_unit_of, unit_of
from loadspan.documents.json_curves import coupon_json, curve_json
from loadspan.documents.json_evaluation import evaluation_body, further_json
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
        "statistics": further_json(series.further),
        "curves": [
            {"specimen": each.name, **_part(curve_json(series.curves[each.name]), each.other["curve"])}
            for each in series.file.specimens
            if each.name in series.curves
        ],
        "coupons": [
            {"coil": each.coil, **_part(coupon_json(each.coupon), each.file)} for each in series.coupons
        ],
        "files": series.hashes,
    }


def _part(document: Json, file: str) -> Json:
    """A command's output as a part of the results: its file named as written, and its findings left to the list."""
    left_out = ("format", "findings", "curve", "moment_rotation")
    return {key: value for key, value in document.items() if key not in left_out} | {"file": file}
