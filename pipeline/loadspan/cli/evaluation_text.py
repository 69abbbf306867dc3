"""An evaluation as text."""

from collections.abc import Sequence

from loadspan.cli.terminal import print_findings, print_steps, print_table, say
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.documents.json_parts import Json


def print_evaluation(evaluation: Json, findings: Sequence[Finding], steps: bool) -> None:
    groups, fit = evaluation["groups"], evaluation["family"]
    unit = f" [{evaluation['unit']}]" if evaluation["unit"] else ""
    say(f"{evaluation['result']}{unit}, evaluated to Annex A.6 under {evaluation['rules']}", "bold")
    if model := evaluation.get("model"):
        _print_predictions(model)
    else:
        _print_corrections(groups)
    if fit:
        say(
            f"Family {fit['family']}: R_m = {fit['expression']}; n = {fit['n']}, s = {100 * fit['s_rel']:.2f} %"
        )
    columns = ["n", "R_m", "s", "k", "R_k", *(["R_bound"] if fit else []), "R_d"]
    rows = ([group["name"], group["method"], *(group[name] for name in columns)] for group in groups)
    print_table(["Group", "Method", *columns], rows, left=2)
    for group in groups if steps else ():
        print_steps(f"Group {group['name']}", group["trace"])
    for method in evaluation["statistics"]:
        _print_further(method, steps)
    print_findings(findings)


def _print_corrections(groups: Sequence[Json]) -> None:
    excludes = any(each["exclude"] for group in groups for each in group["specimens"])
    print_table(
        ["Specimen", "Group", "R_obs", "α", "β", "μ_R", "R_adj", *(["Excluded"] if excludes else [])],
        (
            [
                each["specimen"],
                group["name"],
                each["R_obs"],
                *(None if each[name] is None else brief(each[name], 3) for name in ("alpha", "beta")),
                each["mu_R"],
                each["R_adj"],
                *([each["exclude"] or ""] if excludes else []),
            ]
            for group in groups
            for each in group["specimens"]
        ),
        left=2,
    )


def _print_predictions(model: Json) -> None:
    print_table(
        ["Specimen", "Test", model["predicts"], "Ratio"],
        ([each[name] for name in ("specimen", "R_test", "R_model", "ratio")] for each in model["specimens"]),
    )
    mean = f", mean {model['mean']:.3f}" if model["mean"] else ""
    scatter = "" if model["V"] is None else f", coefficient of variation {100 * model['V']:.1f} %"
    say(
        f"Test over {model['name']} without partial factors: n = {model['n']}{mean}{scatter}; "
        f"{model['out_of_range']} out of range"
    )


def _print_further(method: Json, steps: bool) -> None:
    if not (groups := method["groups"]):
        return
    say(method["title"], "bold")
    columns = [name for name in groups[0] if name not in ("name", "trace")]
    print_table(
        ["Group", *columns], ([group["name"], *(group[name] for name in columns)] for group in groups)
    )
    if steps and method["trace"]:
        print_steps("The family", method["trace"])
    for group in groups if steps else ():
        print_steps(f"Group {group['name']}", group["trace"])
