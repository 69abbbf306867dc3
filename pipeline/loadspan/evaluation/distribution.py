"""Outliers and normality: whether R_m − k s is the 5 % fractile that it is taken for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.units import Unit
from loadspan.evaluation.characteristic import LEAST_FOR_STATISTICS
from loadspan.evaluation.residuals import Residuals
from loadspan.evaluation.results import FamilyFit
from loadspan.evaluation.significance import anderson_darling, grubbs, p_text, scatters
from loadspan.rules.clauses import OWN_RULE

# A level of significance, and the least deviation that is worth a warning at that level.
_OUTLIER_LIMITS = ((0.01, 0.05), (0.05, 0.10))
_MOST_OUTLIERS = 10  # looked for in one sample
_NORMALITY_LEVEL = 0.01
_LEAST_FOR_NORMALITY = 8
_ENOUGH_FOR_A_FRACTILE = 200
_NARROW = 0.05  # a range of results within which their distribution is of no account


@dataclass(frozen=True)
class _Sample:
    title: Phrase
    groups: Sequence[Residuals]
    values: Vector  # near 1


def outlier_findings(groups: Sequence[Residuals], fit: FamilyFit | None, unit: Unit) -> list[Finding]:
    if fit is None:
        samples = [_Sample(phrase("group {name}", name=each.name), [each], each.ratios) for each in groups]
    else:
        samples = [
            _Sample(phrase("the family"), groups, np.concatenate([_levelled(each, fit) for each in groups]))
        ]
    samples = [each for each in samples if len(each.values) >= LEAST_FOR_STATISTICS]
    if not samples:
        return [
            Finding(
                "outlier", "not-run", OWN_RULE, phrase("Grubbs' test needs 4 results in a group or family.")
            )
        ]
    # An outlier drags a fit with it, and would leave its neighbours looking like outliers too.
    rounds = 1 if fit else _MOST_OUTLIERS
    findings = [finding for each in samples for finding in _outliers(each, len(samples), rounds, unit)]
    count = sum(len(each.values) for each in samples)
    return findings or [
        Finding(
            "outlier", "passed", OWN_RULE, phrase("No outlier among {count} results (Grubbs).", count=count)
        )
    ]


def _levelled(group: Residuals, fit: FamilyFit) -> Vector:
    """A small group lies closer to its own mean than a large one; this undoes that."""
    n = len(group.ratios)
    return 1 + (group.ratios - 1) * (n / (n - 1)) ** 0.5 if fit.family == "group-means" else group.ratios


def _outliers(sample: _Sample, tests: int, rounds: int, unit: Unit) -> Iterator[Finding]:
    values = sample.values
    results = [(each, position) for each in sample.groups for position in range(len(each.specimens))]
    for _ in range(rounds):
        if len(values) < LEAST_FOR_STATISTICS or not scatters(values):
            return
        position, outcome = grubbs(values)
        deviation = values[position] * (len(values) - 1) / (values.sum() - values[position]) - 1
        if not any(outcome.p * tests < level and abs(deviation) > least for level, least in _OUTLIER_LIMITS):
            return
        group, member = results.pop(position)
        specimen = group.specimens[member]
        result, percent = unit.text(group.R_adj[member]), 100 * abs(deviation)
        apart = (
            phrase("{percent:.1f} % above what the others give", percent=percent)
            if deviation > 0
            else phrase("{percent:.1f} % below what the others give", percent=percent)
        )
        message = phrase(
            "Specimen {specimen} (line {line}) is an outlier in {title}: {result} is {apart} (Grubbs' "
            "G = {statistic:.2f}, {p}). It stays in the statistics. Look for a slip; "
            "exclude it only for a known cause.",
            specimen=specimen.name,
            line=specimen.line,
            title=sample.title,
            result=result,
            apart=apart,
            statistic=outcome.statistic,
            p=p_text(outcome.p),
        )
        yield Finding("outlier", "warning", OWN_RULE, message, (specimen.name, group.name))
        values = np.delete(values, position)


def normality_findings(groups: Sequence[Residuals], fit: FamilyFit | None) -> list[Finding]:
    if fit is None:
        samples = [_Sample(phrase("group {name}", name=each.name), [each], each.ratios) for each in groups]
    else:
        parts = [_contrasts(each.ratios) if fit.family == "group-means" else each.ratios for each in groups]
        samples = [_Sample(phrase("the family"), groups, np.concatenate(parts))]
    samples = [each for each in samples if len(each.values) >= _LEAST_FOR_NORMALITY and scatters(each.values)]
    if not samples:
        message = phrase(
            "A test of normality needs {least_for_normality} independent results in a group or family.",
            least_for_normality=_LEAST_FOR_NORMALITY,
        )
        return [Finding("normality", "not-run", OWN_RULE, message)]

    outcomes = [(each, anderson_darling(each.values)) for each in samples]
    findings = [
        Finding(
            "normality",
            "warning",
            OWN_RULE,
            phrase(
                "The results of {title} are not normally distributed (Anderson–Darling A² = "
                "{statistic:.2f}, {p}), as R_k presumes. Look for an outlier or for two kinds of specimen, "
                "and compare the log-normal value of EN 1990 Annex D.",
                title=sample.title,
                statistic=outcome.statistic,
                p=p_text(outcome.p),
            ),
            tuple(each.name for each in sample.groups if fit is None),
        )
        for sample, outcome in outcomes
        if outcome.p * len(samples) < _NORMALITY_LEVEL and _matters(sample.values)
    ]
    least = min(outcome.p for _, outcome in outcomes)
    message = phrase(
        "No departure from a normal distribution that matters for R_k (Anderson–Darling, {p}).",
        p=p_text(least),
    )
    return findings or [Finding("normality", "passed", OWN_RULE, message)]


def _contrasts(ratios: Vector) -> Vector:
    """Helmert's: n − 1 independent residuals from n that add up to nothing."""
    j = np.arange(1, len(ratios))
    return np.asarray(1 + (ratios[1:] - np.cumsum(ratios)[:-1] / j) * np.sqrt(j / (j + 1)))


def _matters(values: Vector) -> bool:
    """Among many results any departure is significant, but their own 5 % fractile shows whether it matters."""
    if len(values) < _ENOUGH_FOR_A_FRACTILE:
        return bool(np.ptp(values) > _NARROW)
    return bool(np.quantile(values, 0.05) < 0.99 * (values.mean() - 1.645 * values.std(ddof=1)))
