"""What only the test report's pages on each series use."""

from collections.abc import Iterable
from typing import Any

from loadspan.core.numbers import brief, figures
from loadspan.core.phrases import Numeral
from loadspan.documents.completeness import missing_items
from loadspan.documents.curve_plots import coupon_plot, curve_plot
from loadspan.documents.filters import BLANK
from loadspan.documents.plots import results_plot, rotation_plot
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.documents.set_ups import set_up_sketch
from loadspan.evaluation.results import Corrected

_RECORDED = ("F_max", "F_lateral", "R_middle", "stiffness", "deflection", "residual", "f_yb_obs", "f_u_obs")


def measurements(series: EvaluatedSeries) -> dict[str, list[Numeral]]:
    """Each column of numbers with equal decimals: as many as were typed, up to five figures."""
    file, printed = series.file, {}
    recorded = _RECORDED if series.curves or series.coupons else ()
    for name, unit in file.units.items():
        values = [unit.show(each.values[name]) if name in each.values else None for each in file.specimens]
        decimals = max((len(brief(value).partition(".")[2]) for value in values if value), default=0)
        if name in recorded:  # not typed, so without decimals of their own
            decimals = min(decimals, max((len(figures(v).partition(".")[2]) for v in values if v), default=0))
        printed[name] = [fixed(value, decimals) for value in values]
    return printed


def fixed(value: float | None, decimals: int) -> Numeral:
    return Numeral(BLANK if value is None else f"{value:z.{decimals}f}")


def capitalised(text: str) -> str:
    """Unlike Jinja's filter, it leaves German nouns their capitals."""
    return text[:1].upper() + text[1:]


def longest_reduction(members: Iterable[Corrected]) -> Corrected | None:
    """The specimen whose formulas stand for all: some take a step that others do not."""
    return max(members, key=lambda member: len(member.observation.trace), default=None)


FILTERS: dict[str, Any] = {
    "capitalised": capitalised,
    "fixed": fixed,
    "longest_reduction": longest_reduction,
    "measurements": measurements,
}
GLOBALS: dict[str, Any] = {
    "missing_items": missing_items,
    "curve_plot": curve_plot,
    "coupon_plot": coupon_plot,
    "set_up_sketch": set_up_sketch,
    "results_plot": results_plot,
    "rotation_plot": rotation_plot,
}
