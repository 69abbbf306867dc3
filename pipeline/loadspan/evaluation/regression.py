"""A family's design expression, fitted. The expressions are a fixed list: no user text is evaluated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Vector


@dataclass(frozen=True)
class Regression:
    """A prediction and a leverage for each result, from `p` fitted coefficients."""

    prediction: Vector
    leverage: Vector
    p: int
    coefficients: tuple[float, ...] = ()


def group_means(groups: Sequence[Sequence[float]]) -> Regression:
    sizes = [len(group) for group in groups]
    means = np.repeat([np.mean(group) for group in groups], sizes)
    return Regression(means, 1 / np.repeat(sizes, sizes).astype(np.float64), len(groups))


def least_squares(results: Vector, parameters: Mapping[str, Vector], logarithmic: bool) -> Regression:
    """The coefficients are the constant, or its logarithm, and then one for each parameter."""
    from statsmodels.regression.linear_model import OLS

    columns = [np.log(values) if logarithmic else values for values in parameters.values()]
    design = np.column_stack([np.ones(len(results)), *columns])
    # Equal column norms keep the rank from depending on the parameters' units.
    norms = np.linalg.norm(design, axis=0)
    model = OLS(np.log(results) if logarithmic else results, design / norms)
    p = int(np.linalg.matrix_rank(model.exog))
    if p < design.shape[1]:
        raise np.linalg.LinAlgError("the parameters do not vary independently")
    fit = model.fit()
    leverage = np.einsum("ij,ji->i", model.exog, model.pinv_wexog)
    prediction = np.exp(fit.fittedvalues) if logarithmic else fit.fittedvalues
    return Regression(prediction, leverage, p, tuple(float(c) for c in fit.params / norms))
