"""Whether results that share one mean or one scatter may do so."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding, Status
from loadspan.core.phrases import Phrase, phrase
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


def _finding(status: Status, message: Phrase, *subjects: str) -> Finding:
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
    test = phrase("(Bartlett, {p})", p=p_text(outcome.p))
    if outcome.p >= _LEVEL or widest < _WIDER * pooled:
        yield _finding(
            "passed", phrase("The groups' relative scatter is alike enough for a family {test}.", test=test)
        )
        return
    unlike = phrase(
        "Group {name} scatters by {widest:.1f} %, and all groups together by {pooled:.1f} % {test}.",
        name=name,
        widest=100 * widest,
        pooled=100 * pooled,
        test=test,
    )
    if fit:
        yield _finding(
            "warning",
            phrase("{unlike} The family may flatter that group: evaluate it on its own.", unlike=unlike),
            name,
        )
    else:
        yield _finding("passed", phrase("{unlike} They are rightly evaluated apart.", unlike=unlike))


def _lack_of_fit(groups: Sequence[Residuals], fit: FamilyFit | None) -> Iterator[Finding]:
    if fit is None or not fit.p < len(groups) < sum(len(each.ratios) for each in groups) - 1:
        return
    samples = [each.ratios for each in groups]
    if not scatters(np.concatenate(samples)):
        return
    outcome = equal_means(samples, fit.p)
    means = np.array([each.mean() for each in samples])
    test = phrase("(lack of fit, F = {statistic:.3g}, {p})", statistic=outcome.statistic, p=p_text(outcome.p))
    if outcome.p < _LEVEL and np.ptp(means) > _MATTERS:
        name = groups[int(means.argmin())].name
        message = phrase(
            "The family's expression does not suit all its groups {test}: group {name} averages "
            "{percent:.1f} % of its prediction. Add a parameter, or use `group-means`.",
            test=test,
            name=name,
            percent=100 * means.min(),
        )
        yield _finding("warning", message, name)
    else:
        yield _finding("passed", phrase("The family's expression suits its groups {test}.", test=test))


def _batches(groups: Sequence[Residuals]) -> Iterator[Finding]:
    """The user's own columns (coil, operator, panel) may split a group into unlike parts."""
    splits = [(group, name, parts) for group in groups for name, parts in _splits(group)]
    for group, name, parts in splits:
        outcome = equal_means(list(parts.values()))
        means = {value: float(ratios.mean()) for value, ratios in parts.items()}
        low, high = min(means, key=means.__getitem__), max(means, key=means.__getitem__)
        if outcome.p * len(splits) < _LEVEL and (gap := 1 - means[low] / means[high]) > _MATTERS:
            message = phrase(
                "Group {group} pools results that differ with {name}: '{low}' averages {gap:.1f} % "
                "less than '{high}' (F = {statistic:.3g}, {p}). If these are not replicates, "
                "keep them apart with a `group` column.",
                group=group.name,
                name=name,
                low=low,
                gap=100 * gap,
                high=high,
                statistic=outcome.statistic,
                p=p_text(outcome.p),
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
