"""The frame of every plot: black and grey."""

import base64
import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from loadspan.core.phrases import Numeral
from loadspan.core.shipped import TEMPLATES
from loadspan.documents.language import ENGLISH, Language

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Plot:
    axes: "Axes"
    uri: str = ""


@contextmanager
def new_plot(
    width_mm: float, height_mm: float, legend_mm: float = 48, language: Language = ENGLISH
) -> Iterator[Plot]:
    """The drawing is in `uri` once the block ends. Its text is outlines, so it needs no font.

    Ticks that matplotlib labels get the language's decimal mark. The caller words every other text.
    """
    from matplotlib import font_manager, style
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure
    from matplotlib.ticker import ScalarFormatter

    class Ticks(ScalarFormatter):
        def __call__(self, x: float, pos: int | None = None) -> str:
            return language(Numeral(super().__call__(x, pos)))

    font = TEMPLATES / "fonts" / "SourceSans3-Regular.ttf"  # matplotlib cannot read the WOFF
    if all(entry.fname != str(font) for entry in font_manager.fontManager.ttflist):
        font_manager.fontManager.addfont(font)
    settings = {
        "font.family": font_manager.FontProperties(fname=font).get_name(),
        "font.size": 8,
        "text.parse_math": False,  # a size's name is the user's, dollar signs and all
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
        figure.subplots_adjust(16 / width_mm, 12.5 / height_mm, 1 - legend_mm / width_mm, 1 - 2 / height_mm)
        plot = Plot()
        plot.axes = figure.add_subplot()
        yield plot
        for axis in figure.findobj(Axis):
            if type(axis.get_major_formatter()) is ScalarFormatter:
                axis.set_major_formatter(Ticks())
        if plot.axes.get_legend_handles_labels()[0]:
            plot.axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1))
        stream = io.BytesIO()
        figure.savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    plot.uri = "data:image/svg+xml;base64," + base64.b64encode(stream.getvalue()).decode()
