"""Plots for the test report, in black and grey. They show no user text."""

import base64
import io
import itertools
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np

from loadspan.capacities.envelope import points
from loadspan.capacities.tested import TestedValue
from loadspan.core.numbers import brief
from loadspan.core.shipped import TEMPLATES
from loadspan.core.terms import Kind
from loadspan.core.units import unit_of
from loadspan.documents.svg import GREY, INK
from loadspan.evaluation.results import Evaluation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NAMES = {"M_span": "Span moment", "R_support": "Reaction", "R_end": "End reaction", "I": "Second moment"}
_MOST_TICKS = 20


class _Plot:
    axes: "Axes"
    uri: str = ""


@contextmanager
def _plot(width_mm: float, height_mm: float) -> Iterator[_Plot]:
    """The drawing is in `uri` once the block ends. Its text is outlines, so it needs no font."""
    from matplotlib import font_manager, style
    from matplotlib.figure import Figure

    font = TEMPLATES / "fonts" / "SourceSans3-Regular.ttf"  # matplotlib cannot read the WOFF
    if all(entry.fname != str(font) for entry in font_manager.fontManager.ttflist):
        font_manager.fontManager.addfont(font)
    settings = {
        "font.family": font_manager.FontProperties(fname=font).get_name(),
        "font.size": 8,
        "svg.hashsalt": "loadspan",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.linewidth": 0.5,
        "axes.axisbelow": True,
        "axes.formatter.useoffset": False,
        "grid.color": "#e1e5ea",
        "grid.linewidth": 0.5,
        "legend.frameon": False,
    }
    with style.context(["default", settings]):
        figure = Figure(figsize=(width_mm / 25.4, height_mm / 25.4))
        figure.subplots_adjust(16 / width_mm, 12.5 / height_mm, 1 - 48 / width_mm, 1 - 2 / height_mm)
        plot = _Plot()
        plot.axes = figure.add_subplot()
        yield plot
        plot.axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1))
        stream = io.BytesIO()
        figure.savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    plot.uri = "data:image/svg+xml;base64," + base64.b64encode(stream.getvalue()).decode()


def results_plot(evaluation: Evaluation, labels: Mapping[str, str]) -> str:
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

    with _plot(172, 52) as plot:
        axes = plot.axes
        for excluded, marker, label in ((False, "o", "Corrected result"), (True, "x", "Excluded")):
            if dots[excluded]:
                axes.plot(
                    *np.transpose(dots[excluded]),
                    marker,
                    ms=3.6,
                    mfc="white",
                    mec=INK,
                    mew=0.7,
                    label=label,
                    zorder=3,
                )
        for label, values, colour, width in (
            ("Mean or prediction", [group.estimate.R_m for group in groups], GREY, 0.8),
            ("Characteristic value", [group.estimate.R_k for group in groups], INK, 1.8),
        ):
            known = np.array([(at, unit.show(value)) for at, value in enumerate(values) if value]).reshape(
                -1, 2
            )
            axes.hlines(
                known[:, 1], known[:, 0] - 0.3, known[:, 0] + 0.3, colour, linewidth=width, label=label
            )
        ticks = range(0, len(groups), -(-len(groups) // _MOST_TICKS))
        axes.set_xticks(ticks, [labels[groups[at].replicates.name] for at in ticks])
        axes.set(
            xlabel="Group",
            ylabel=f"{_NAMES[evaluation.symbol]} [{unit.symbol}]",
            xlim=(-0.6, len(groups) - 0.4),
        )
        axes.margins(y=0.1)
        axes.grid(axis="y")
    return plot.uri


def envelope_plot(groups: Sequence[TestedValue], kind: Kind) -> str:
    """The characteristic envelope of each thickness and bearing, with its caps beyond the end points."""
    moment, force = unit_of("M_support", kind), unit_of("R_support", kind)
    cases = sorted({(group.t_nom, group.bearing) for group in groups})
    with _plot(172, 68) as plot:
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
