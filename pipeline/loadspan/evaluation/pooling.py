"""Whether results that share one mean or one scatter may do so."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from loadspan.core.findings import Finding, Status
from loadspan.evaluation.regression import Vector
from loadspan.evaluation.residuals import Residuals
from loadspan.evaluation.results import FamilyFit
from loadspan.evaluation.significance import bartlett, equal_means, p_text, scatters
from loadspan.rules.clauses import OWN_RULE

_LEVEL = 0.01
_MATTERS = 0.05  # a difference between means
_WIDER = 1.25  # a group's scatter over the pooled one
_FINEST = 0.005  # a relative scatter below this is the rounding of the readings
_LEAST_FOR_BATCHES = 6


def pooling_findings(groups: Sequence[Residuals], fit: FamilyFit | None) -> list[Finding]:
    return [*_scatter(groups, fit), *_lack_of_fit(groups, fit), *_batches(groups)]


def _finding(status: Status, message: str, *subjects: str) -> Finding:
    return Finding("pooling", status, OWN_RULE, message, subjects)


def _scatter(groups: Sequence[Residuals], fit: FamilyFit | None) -> Iterator[Finding]:
    replicated = [each for each in groups if len(each.ratios) > 1]
    if len(replicated) < 2:
        return
    sizes = np.array([len(each.ratios) for each in replicated], dtype=float)
    variances = np.array([max(float(each.ratios.var(ddof=1)), _FINEST**2) for each in replicated])
    outcome = bartlett(variances, sizes)
    pooled, widest = (variances @ (sizes - 1) / (sizes - 1).sum()) ** 0.5, variances.max() ** 0.5
    name = replicated[int(variances.argmax())].name
    test = f"(Bartlett, {p_text(outcome.p)})"
    if outcome.p >= _LEVEL or widest < _WIDER * pooled:
        yield _finding("passed", f"The groups' relative scatter is alike enough for a family {test}.")
        return
    unlike = f"Group {name} scatters by {100 * widest:.1f} %, and all groups together by {100 * pooled:.1f} % {test}."
    if fit:
        yield _finding(
            "warning", f"{unlike} The family may flatter that group: evaluate it on its own.", name
        )
    else:
        yield _finding("passed", f"{unlike} They are rightly evaluated apart.")


def _lack_of_fit(groups: Sequence[Residuals], fit: FamilyFit | None) -> Iterator[Finding]:
    if fit is None or not fit.p < len(groups) < sum(len(each.ratios) for each in groups) - 1:
        return
    samples = [each.ratios for each in groups]
    if not scatters(np.concatenate(samples)):
        return
    outcome = equal_means(samples, fit.p)
    means = np.array([each.mean() for each in samples])
    test = f"(lack of fit, F = {outcome.statistic:.3g}, {p_text(outcome.p)})"
    if outcome.p < _LEVEL and np.ptp(means) > _MATTERS:
        name = groups[int(means.argmin())].name
        message = (
            f"The family's expression does not suit all its groups {test}: group {name} averages "
            f"{100 * means.min():.1f} % of its prediction. Add a parameter, or use `group-means`."
        )
        yield _finding("warning", message, name)
    else:
        yield _finding("passed", f"The family's expression suits its groups {test}.")


def _batches(groups: Sequence[Residuals]) -> Iterator[Finding]:
    """The user's own columns (coil, operator, panel) may split a group into unlike parts."""
    splits = [(group, name, parts) for group in groups for name, parts in _splits(group)]
    for group, name, parts in splits:
        outcome = equal_means(list(parts.values()))
        means = {value: float(ratios.mean()) for value, ratios in parts.items()}
        low, high = min(means, key=means.__getitem__), max(means, key=means.__getitem__)
        if outcome.p * len(splits) < _LEVEL and (gap := 1 - means[low] / means[high]) > _MATTERS:
            message = (
                f"Group {group.name} pools results that differ with {name}: '{low}' averages {100 * gap:.1f} % "
                f"less than '{high}' (F = {outcome.statistic:.3g}, {p_text(outcome.p)}). "
                "If these are not replicates, keep them apart with a `group` column."
            )
            yield _finding("warning", message, group.name)


def _splits(group: Residuals) -> Iterator[tuple[str, dict[str, Vector]]]:
    if len(group.ratios) < _LEAST_FOR_BATCHES or not scatters(group.ratios):
        return
    parts: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for specimen, ratio in zip(group.specimens, group.ratios, strict=True):
        for name, value in specimen.other.items():
            parts[name][value].append(ratio)
    for name, by_value in parts.items():
        if 2 <= len(by_value) <= sum(map(len, by_value.values())) / 2:
            yield name, {value: np.array(ratios) for value, ratios in by_value.items()}
