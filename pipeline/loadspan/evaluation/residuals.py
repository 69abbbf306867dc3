"""Each result over what was expected of it: the numbers that the statistical checks look at."""

import math
from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.evaluation.results import Evaluation, Group
from loadspan.intake.records import Specimen


@dataclass(frozen=True)
class Residuals:
    """One group's results that count. `ratios` are R_adj over the family's prediction, or over the mean."""

    group: Group
    specimens: list[Specimen]
    R_adj: Vector
    ratios: Vector

    @property
    def name(self) -> str:
        return self.group.replicates.name


def residuals_of(evaluation: Evaluation) -> list[Residuals]:
    found = []
    for group in evaluation.groups:
        specimens, R_adj = group.replicates.included, np.array(group.replicates.R_adj)
        if specimens and group.estimate.R_m:
            found.append(Residuals(group, specimens, R_adj, R_adj / _expected(evaluation, group, specimens)))
    return found


def parameter(name: str, group: Group, specimen: Specimen) -> float:
    return group.replicates.t if name == "t" else specimen.values.get(name, 0)


def _expected(evaluation: Evaluation, group: Group, specimens: list[Specimen]) -> Vector:
    fit = evaluation.family
    if fit and fit.family == "model":
        members = (each for each in group.replicates.members if not each.specimen.exclude)
        nominal = np.array([each.correction.R_model for each in members if each.correction])
        return np.asarray(dict(fit.coefficients)["factor"] * nominal)
    if fit is None or fit.family not in ("power", "linear"):
        return np.array([group.estimate.R_m])
    # A parameter may vary within a group, whose R_m is then only the least of its predictions.
    (_, constant), *terms = fit.coefficients
    if fit.family == "power":
        shown = [constant * math.prod(parameter(x, group, each) ** c for x, c in terms) for each in specimens]
    else:
        shown = [constant + sum(parameter(x, group, each) * c for x, c in terms) for each in specimens]
    return np.array([evaluation.unit.read(each) for each in shown])
