"""The characteristic value that one more test would give, if the mean and the scatter stayed as they are."""

import statistics

from loadspan.core.numbers import at_most
from loadspan.evaluation.characteristic import LEAST_FOR_STATISTICS, eta_k, k_factor
from loadspan.evaluation.results import FamilyFit, Group
from loadspan.rules.rule_sets import RuleSet


def with_one_more(group: Group, fit: FamilyFit | None, is_strict: bool, rules: RuleSet) -> float | None:
    """None where there would still be no value. In a family, the test may be of any of its groups."""
    estimate, replicates = group.estimate, group.replicates
    R_m, n = estimate.R_m, replicates.n
    if R_m is None:
        return None
    if fit:
        R_k = R_m * (1 - k_factor(fit.n + 1, rules) * fit.s)
        if is_strict and estimate.bound is not None:
            from loadspan.evaluation.significance import student

            R_k = min(R_k, R_m - (R_m - estimate.bound) * student(fit.n + 1 - fit.p, 0.95) / fit.t_95)
    elif estimate.method not in ("statistical", "few-tests", "one-test"):
        return None  # a family that could not be fitted has no scatter to go by
    elif n + 1 >= LEAST_FOR_STATISTICS:
        R_k = R_m - k_factor(n + 1, rules) * statistics.stdev(replicates.R_adj)
    elif all(at_most(abs(each / R_m - 1), rules.small_samples.scatter) for each in replicates.R_adj):
        R_k = rules.small_samples.few_tests * eta_k(replicates, rules) * R_m
    else:
        return None
    return R_k if R_k > 0 else None
