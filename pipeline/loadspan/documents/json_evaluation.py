"""An evaluation as JSON."""

from loadspan.core.units import Unit
from loadspan.documents.json_parts import FORMAT, Json, findings_json, shown, trace_json
from loadspan.evaluation.further_results import FurtherValues, GroupSteps
from loadspan.evaluation.results import Corrected, Evaluation, Group


def _specimen(member: Corrected, unit: Unit) -> Json:
    correction = member.correction
    return {
        "specimen": member.specimen.name,
        "line": member.specimen.line,
        "R_obs": shown(member.observation.R_obs, unit),
        **{name: correction and getattr(correction, name) for name in ("alpha", "beta", "mu_R0", "mu_R")},
        "R_adj": shown(correction.R_adj, unit) if correction else None,
        "exclude": member.specimen.exclude,
    }


def _group(group: Group, unit: Unit) -> Json:
    replicates, estimate = group.replicates, group.estimate
    return {
        "name": replicates.name,
        "t_nom": replicates.t_nom,
        "n": replicates.n,
        "method": estimate.method,
        "R_m": shown(estimate.R_m, unit),
        "s": shown(estimate.s, unit),
        "k": estimate.k,
        "R_k": shown(estimate.R_k, unit),
        "R_d": shown(group.R_d, unit),
        "R_bound": shown(estimate.bound, unit),
        "specimens": [_specimen(member, unit) for member in replicates.members],
        "trace": trace_json(group.trace),
    }


def evaluation_body(evaluation: Evaluation, unit: Unit) -> Json:
    fit = evaluation.family
    return {
        "result": evaluation.symbol,
        "unit": unit.symbol,
        "family": fit
        and {
            "family": fit.family,
            "n": fit.n,
            "p": fit.p,
            "s_rel": fit.s,
            "k": fit.k,
            "expression": fit.expression,
            "coefficients": dict(fit.coefficients),
        },
        "groups": [_group(group, unit) for group in evaluation.groups],
    }


def further_json(further: FurtherValues) -> list[Json]:
    """Under the key `statistics`. A result's key is its symbol in plain letters: R_k_sup, gamma_M."""

    def results(group: GroupSteps, symbols: tuple[str, ...]) -> Json:
        values = {step.symbol: shown(step.value, step.unit) for step in group.trace}
        return {symbol.replace(",", "_").replace("γ", "gamma"): values.get(symbol) for symbol in symbols}

    return [
        {
            "method": each.method,
            "title": each.title,
            "trace": trace_json(each.trace),
            "groups": [
                {"name": group.name, **results(group, each.symbols), "trace": trace_json(group.trace)}
                for group in each.groups
            ],
        }
        for each in further.methods
    ]


def evaluation_json(evaluation: Evaluation, further: FurtherValues, rules: str) -> Json:
    body = evaluation_body(evaluation, evaluation.unit) | {"statistics": further_json(further)}
    return {"format": FORMAT, "rules": rules, **body, "findings": findings_json(evaluation.findings)}
