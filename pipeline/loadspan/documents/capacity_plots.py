"""Plots of capacities and loads."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from loadspan.capacities.comparison import Trial
from loadspan.capacities.envelope import points
from loadspan.capacities.tested import TestedValue
from loadspan.core.numbers import brief
from loadspan.core.phrases import phrase
from loadspan.core.terms import Kind
from loadspan.core.units import Unit, unit_of
from loadspan.documents.language import Language
from loadspan.documents.plotting import new_plot
from loadspan.documents.svg import GREY, INK
from loadspan.tables.results import Row
from loadspan.tables.roof import Diagram

_MARKERS = "os^Dv<>ph"
_QUANTITIES = {
    "M_span": (phrase("Span moment"), "o"),
    "I": (phrase("Second moment"), "s"),
    "R_support": (phrase("Internal support"), "^"),
    "R_end": (phrase("End reaction"), "D"),
}


def envelope_plot(groups: Sequence[TestedValue], kind: Kind, language: Language) -> str:
    """The characteristic envelope of each thickness and bearing, with its caps beyond the end points."""
    moment, force = unit_of("M_support", kind), unit_of("R_support", kind)
    cases = sorted({(group.size or "", group.t_nom, group.bearing) for group in groups})
    with new_plot(172, 68, language=language) as plot:
        axes = plot.axes
        for case, marker in zip(cases, itertools.cycle(_MARKERS)):
            size, t_nom, bearing = case
            levers, reactions = points(tuple(g for g in groups if (g.size or "", g.t_nom, g.bearing) == case))
            R, M = reactions / force.size, levers * reactions / moment.size
            label = f"{size} {language(brief(t_nom))} mm".lstrip() + (
                language(phrase(", bearing {bearing} mm", bearing=brief(bearing))) if bearing else ""
            )
            axes.plot(
                R, M, marker=marker, color=INK, linewidth=1, ms=4, mfc="white", mew=0.8, label=label, zorder=3
            )
            axes.plot(
                [R[0], R[0], np.nan, R[-1], 0],
                [0, M[0], np.nan, M[-1], M[-1]],
                "--",
                color=GREY,
                linewidth=0.8,
            )
        axes.plot([], [], "--", color=GREY, linewidth=0.8, label=language(phrase("Capped beyond the tests")))
        axes.margins(0.08)
        axes.set(
            xlabel=language(phrase("Reaction R [{unit}]", unit=force.symbol)),
            ylabel=language(phrase("Moment M [{unit}]", unit=moment.symbol)),
        )
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
        axes.grid()
    return plot.uri


def trials_plot(trials: Sequence[Trial], language: Language) -> str:
    """Each test over its calculation, against the thickness."""
    kinds = list(dict.fromkeys((trial.quantity, trial.direction) for trial in trials))
    thicknesses = sorted({trial.t_nom for trial in trials})
    with new_plot(172, 62, legend_mm=54, language=language) as plot:
        axes = plot.axes
        axes.axhline(1, color=INK, linewidth=1)
        offsets = np.linspace(-0.4, 0.4, len(kinds) + 2)[1:-1]
        for (quantity, direction), offset in zip(kinds, offsets, strict=True):
            own = [trial for trial in trials if (trial.quantity, trial.direction) == (quantity, direction)]
            dots = [
                (thicknesses.index(trial.t_nom) + offset, ratio) for trial in own for ratio in trial.ratios
            ]
            name, marker = _QUANTITIES[quantity]
            label = (
                phrase("{name}, down", name=name) if direction == "down" else phrase("{name}, up", name=name)
            )
            fill = INK if direction == "down" else "white"
            axes.plot(*np.transpose(dots), marker, ms=3.6, mfc=fill, mec=INK, mew=0.7, label=language(label))
        axes.set_xticks(range(len(thicknesses)), [language(brief(t_nom)) for t_nom in thicknesses])
        axes.set(
            xlabel=language(phrase("Nominal thickness [mm]")),
            ylabel=language(phrase("Test / calculation")),
            xlim=(-0.5, len(thicknesses) - 0.5),
        )
        axes.grid(axis="y")
    return plot.uri


def load_span_chart(rows: Sequence[Row], line: int, unit: Unit, language: Language) -> str:
    """One line of each thickness's row, on a logarithmic scale; nothing if all are blank."""
    from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

    if all(np.isnan(row.lines[line].q_allow).all() for row in rows):
        return ""
    with new_plot(133, 76, legend_mm=24, language=language) as plot:
        axes = plot.axes
        for row, marker in zip(rows, itertools.cycle(_MARKERS)):
            spans, loads = row.lines[line].spans_m, row.lines[line].q_allow / unit.size
            style: dict[str, Any] = {
                "marker": marker,
                "ms": 3.2,
                "mfc": "white",
                "mew": 0.7,
                "markevery": 1 + len(spans) // 30,
            }
            label = (
                f"{row.size}: {language(brief(row.t_nom))}"
                if row.size
                else f"{language(brief(row.t_nom))} mm"
            )
            axes.plot(spans, loads, color=INK, linewidth=0.8, label=label, **style)
        axes.set(
            xlabel=language(phrase("Span [m]")),
            ylabel=language(phrase("Variable load [{unit}]", unit=unit.symbol)),
            yscale="log",
        )
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 3, 5)))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: language(brief(value))))
        axes.yaxis.set_minor_formatter(NullFormatter())
        axes.grid()
    return plot.uri


def roof_diagram(
    diagram: Diagram, supports: Sequence[float], label: str, unit: Unit, downward: bool, language: Language
) -> str:
    """`downward` draws positive values below the axis."""
    x, least, greatest = diagram.x / 1e3, diagram.least / unit.size, diagram.greatest / unit.size
    with new_plot(172, 42, legend_mm=2, language=language) as plot:
        axes = plot.axes
        axes.fill_between(x, np.minimum(least, 0), np.maximum(greatest, 0), color="#dfe5ec", linewidth=0)
        axes.plot(x, least, x, greatest, color=INK, linewidth=0.9)
        axes.plot([x[0], x[-1]], [0, 0], color=INK, linewidth=1.4)
        axes.plot(np.divide(supports, 1e3), np.zeros(len(supports)), linestyle="", marker=6, color=INK, ms=7)
        axes.set(xlabel=language(phrase("From the left end [m]")), ylabel=f"{label} [{unit.symbol}]")
        axes.margins(0.02, 0.15)
        axes.yaxis.set_inverted(downward)
        axes.grid(axis="y")
    return plot.uri
