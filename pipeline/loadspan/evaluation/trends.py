"""Trends in a family's residuals: what its expression has missed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.evaluation.residuals import Residuals, parameter
from loadspan.evaluation.results import FamilyFit
from loadspan.evaluation.significance import correlation, p_text, scatters
from loadspan.rules.clauses import OWN_RULE

_LEVEL = 0.01
_MATTERS = 0.05  # the change of the ratios over the range tested
_LEAST_DEGREES_OF_FREEDOM = 3
# What is set or measured before a test. The rest are its results, which go with the residuals by nature.
_SET_UP = ("span", "bearing", "width", "load_distance", "overhang")
_CAUSES = ("t", *_SET_UP, "b_p", "f_yb_obs")


def trend_findings(
    groups: Sequence[Residuals], fit: FamilyFit | None, parameters: Sequence[str] = ()
) -> list[Finding]:
    if fit is None:
        return []
    ratios = np.concatenate([each.ratios for each in groups])
    degrees_of_freedom = len(ratios) - fit.p - 1
    if degrees_of_freedom < _LEAST_DEGREES_OF_FREEDOM or not scatters(ratios):
        message = phrase(
            "A test for trends needs {least} results that scatter.",
            least=fit.p + 1 + _LEAST_DEGREES_OF_FREEDOM,
        )
        return [Finding("residual-trend", "not-run", OWN_RULE, message)]

    fitted = [name for name, _ in fit.coefficients[1:]] if fit.family in ("power", "linear") else []
    variables = {name: x for name, x in _variables(groups, [*fitted, *parameters]) if scatters(x)}
    shapes = [(name, False, x) for name, x in variables.items()]
    for name in fitted:
        if len(np.unique(x := variables.get(name, np.empty(0)))) > 2:
            shapes.append((name, True, _bow(np.log(x) if fit.family == "power" else x)))

    findings = []
    for name, is_bow, x in shapes:
        outcome = correlation(x, ratios, degrees_of_freedom)
        change = abs(outcome.statistic) * ratios.std() / x.std() * np.ptp(x)
        if outcome.p * len(shapes) < _LEVEL and change > _MATTERS:
            if is_bow:
                trend = phrase(
                    "The family's ratios of result to prediction curve with {name}", name=_cited(name)
                )
            elif outcome.statistic > 0:
                trend = phrase(
                    "The family's ratios of result to prediction rise with {name}", name=_cited(name)
                )
            else:
                trend = phrase(
                    "The family's ratios of result to prediction fall with {name}", name=_cited(name)
                )
            message = phrase(
                "{trend}, by {change:.1f} % over the range tested (r = {statistic:.2f}, {p}), "
                "so R_k is too high for a part of that range. Choose other parameters or another "
                "family, or split the series.",
                trend=trend,
                change=100 * change,
                statistic=outcome.statistic,
                p=p_text(outcome.p),
            )
            findings.append(Finding("residual-trend", "warning", OWN_RULE, message))
    if variables:
        message = phrase(
            "The family's residuals show no trend with {variables}.",
            variables=", ".join(map(_cited, variables)),
        )
    else:
        message = phrase("The family's residuals show no trend with anything recorded.")
    return findings or [Finding("residual-trend", "passed", OWN_RULE, message)]


def _cited(name: str) -> str:
    """A column's English name is marked as a key, since no language translates it."""
    return f"`{name}`" if name in _SET_UP else name


def _variables(groups: Sequence[Residuals], fitted: Sequence[str]) -> Iterator[tuple[str, Vector]]:
    """Each quantity that is known for every specimen."""
    results = [(each.group, specimen) for each in groups for specimen in each.specimens]
    for name in dict.fromkeys([*_CAUSES, *fitted]):
        if name == "t" or all(name in specimen.values for _, specimen in results):
            yield name, np.array([parameter(name, group, specimen) for group, specimen in results])
    if all("t_obs" in specimen.values for _, specimen in results):
        yield "t_obs / t", np.array([each.values["t_obs"] / group.replicates.t for group, each in results])
    for name in results[0][1].other:
        with suppress(KeyError, ValueError):  # a column with gaps, or of text
            x = np.array([float(specimen.other[name].replace(",", ".")) for _, specimen in results])
            if np.abs(x).max() < 1e15:
                yield name, x


def _bow(x: Vector) -> Vector:
    """The part of x² that no straight line in x explains."""
    z = (x - x.mean()) / x.std()
    return np.asarray(z**2 - 1 - (z**3).mean() * z)
