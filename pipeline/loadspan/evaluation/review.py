"""The statistical checks that a reviewer asks for. They warn, and change no value and drop no row."""

from itertools import groupby

from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.evaluation import distribution, pooling, repeats, trends
from loadspan.evaluation.residuals import residuals_of
from loadspan.evaluation.results import Evaluation
from loadspan.intake.records import SpecimenFile
from loadspan.rules.clauses import OWN_RULE

_MOST_WARNINGS = 20  # of one check


def review_findings(
    file: SpecimenFile, evaluation: Evaluation, with_not_run: bool = False, parameters: tuple[str, ...] = ()
) -> list[Finding]:
    """All the checks, on the evaluation of a file's result. Call it once a file: not for its stiffness too.

    `with_not_run` also lists the checks that there were too few results for. `parameters` are a model's.
    """
    if not (groups := residuals_of(evaluation)):
        return []
    fit = evaluation.family
    everything = [
        *distribution.outlier_findings(groups, fit, evaluation.unit),
        *distribution.normality_findings(groups, fit),
        *pooling.pooling_findings(groups, fit),
        *trends.trend_findings(groups, fit, parameters),
        *repeats.repeat_findings(file, groups),
    ]
    findings = []
    for code, alike in groupby(everything, key=lambda finding: finding.code):
        listed = [finding for finding in alike if with_not_run or finding.status != "not-run"]
        findings += listed[:_MOST_WARNINGS]
        if more := len(listed[_MOST_WARNINGS:]):
            findings.append(
                Finding(
                    code, "warning", OWN_RULE, phrase("There are {more} more warnings like these.", more=more)
                )
            )
    return findings
