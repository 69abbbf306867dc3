"""Plots of test results."""

import textwrap
from collections.abc import Mapping

import numpy as np

from loadspan.core.phrases import phrase
from loadspan.core.units import Unit
from loadspan.documents.language import Language
from loadspan.documents.plotting import new_plot
from loadspan.documents.svg import GREY, INK
from loadspan.evaluation.results import Evaluation
from loadspan.reduction.rotation import RotationCurve

_MOST_TICKS = 20
_LABEL_LETTERS = 30  # that fit the height of the plot


def results_plot(evaluation: Evaluation, labels: Mapping[str, str], name: str, language: Language) -> str:
    """Each group's corrected results against its mean and its characteristic value."""
    unit, groups = evaluation.unit, evaluation.groups
    dots: dict[bool, list[tuple[float, float]]] = {False: [], True: []}
    for position, group in enumerate(groups):
        members = group.replicates.members
        for offset, member in zip(np.linspace(-0.25, 0.25, len(members) + 2)[1:], members, strict=False):
            if member.correction:
                dots[bool(member.specimen.exclude)].append(
                    (position + offset, unit.show(member.correction.R_adj))
                )

    with new_plot(172, 52, language=language) as plot:
        axes = plot.axes
        for excluded, marker, label in (
            (False, "o", phrase("Corrected result")),
            (True, "x", phrase("Excluded")),
        ):
            if dots[excluded]:
                axes.plot(
                    *np.transpose(dots[excluded]),
                    marker,
                    ms=3.6,
                    mfc="white",
                    mec=INK,
                    mew=0.7,
                    label=language(label),
                    zorder=3,
                )
        for label, values, colour, width in (
            (phrase("Mean or prediction"), [group.estimate.R_m for group in groups], GREY, 0.8),
            (phrase("Characteristic value"), [group.estimate.R_k for group in groups], INK, 1.8),
        ):
            known = np.array([(at, unit.show(value)) for at, value in enumerate(values) if value]).reshape(
                -1, 2
            )
            axes.hlines(
                known[:, 1],
                known[:, 0] - 0.3,
                known[:, 0] + 0.3,
                colour,
                linewidth=width,
                label=language(label),
            )
        ticks = range(0, len(groups), -(-len(groups) // _MOST_TICKS))
        axes.set_xticks(ticks, [labels[groups[at].replicates.name] for at in ticks])
        axes.set(
            xlabel=language(phrase("Group")),
            ylabel=textwrap.fill(f"{name} [{unit.symbol}]", _LABEL_LETTERS),
            xlim=(-0.6, len(groups) - 0.4),
        )
        axes.margins(y=0.1)
        axes.grid(axis="y")
    return plot.uri


def rotation_plot(curve: RotationCurve, unit: Unit, language: Language) -> str:
    with new_plot(172, 52, language=language) as plot:
        for number, test in enumerate(curve.tests):
            label = None if number else language(phrase("Corrected test"))
            plot.axes.plot(test.theta, test.M / unit.size, color=GREY, linewidth=0.7, label=label)
        plot.axes.plot(
            curve.theta,
            curve.M_k / unit.size,
            color=INK,
            linewidth=1.8,
            label=language(phrase("Characteristic curve")),
        )
        plot.axes.set(
            xlabel=language(phrase("Rotation past the peak [rad]")),
            ylabel=language(phrase("Moment [{unit}]", unit=unit.symbol)),
            xlim=0,
            ylim=0,
        )
        plot.axes.grid()
    return plot.uri
