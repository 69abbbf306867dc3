"""Plots of capacities and loads."""

import itertools
from collections.abc import Sequence

import numpy as np

from loadspan.capacities.envelope import points
from loadspan.capacities.tested import TestedValue
from loadspan.core.numbers import brief
from loadspan.core.terms import Kind
from loadspan.core.units import unit_of
from loadspan.documents.plotting import new_plot
from loadspan.documents.svg import GREY, INK


def envelope_plot(groups: Sequence[TestedValue], kind: Kind) -> str:
    """The characteristic envelope of each thickness and bearing, with its caps beyond the end points."""
    moment, force = unit_of("M_support", kind), unit_of("R_support", kind)
    cases = sorted({(group.t_nom, group.bearing) for group in groups})
    with new_plot(172, 68) as plot:
        axes = plot.axes
        for (t_nom, bearing), marker in zip(cases, itertools.cycle("os^Dv<>ph")):
            levers, reactions = points(tuple(g for g in groups if (g.t_nom, g.bearing) == (t_nom, bearing)))
            R, M = reactions / force.size, levers * reactions / moment.size
            label = f"{brief(t_nom)} mm" + (f", bearing {brief(bearing)} mm" if bearing else "")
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
        axes.plot([], [], "--", color=GREY, linewidth=0.8, label="Capped beyond the tests")
        axes.margins(0.08)
        axes.set(xlabel=f"Reaction R [{force.symbol}]", ylabel=f"Moment M [{moment.symbol}]")
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
        axes.grid()
    return plot.uri
