"""EN 1990 Annex D, and characteristic maxima and means, on request. None of them goes into a load table."""

from loadspan.evaluation.further_results import FurtherMethod, FurtherValues
from loadspan.evaluation.results import Basis, Evaluation
from loadspan.project.statistics import StatisticsOptions


def further_values(evaluation: Evaluation, basis: Basis, options: StatisticsOptions) -> FurtherValues:
    """What `options` ask for; by default nothing. Add its `findings` to the others.

    `documents.json_evaluation.further_json` and the template `test-report/statistics.html` print it.
    """
    methods: list[FurtherMethod] = []
    if options.annex_d:
        from loadspan.evaluation.annex_d import annex_d

        methods.append(annex_d(evaluation, basis, options))
    if options.characteristic:
        from loadspan.evaluation.maxima import maxima, means

        by_name = {"maximum": maxima, "mean": means}
        methods += (by_name[name](evaluation, basis.rules) for name in options.characteristic)
    return FurtherValues(tuple(methods))
