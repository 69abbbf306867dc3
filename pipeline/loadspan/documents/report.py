"""What only the test report's pages on each series use."""

from collections.abc import Iterable
from typing import Any

from loadspan.core.numbers import brief
from loadspan.documents.completeness import missing_items
from loadspan.documents.filters import BLANK
from loadspan.documents.plots import results_plot, rotation_plot
from loadspan.documents.set_ups import set_up_sketch
from loadspan.evaluation.results import Corrected
from loadspan.intake.records import SpecimenFile


def measurements(file: SpecimenFile) -> dict[str, list[str]]:
    """Each column of numbers with equal decimals: as many as were typed, up to five figures."""
    printed = {}
    for name, unit in file.units.items():
        values = [unit.show(each.values[name]) if name in each.values else None for each in file.specimens]
        decimals = max((len(brief(value).partition(".")[2]) for value in values if value), default=0)
        printed[name] = [BLANK if value is None else f"{value:.{decimals}f}" for value in values]
    return printed


def longest_reduction(members: Iterable[Corrected]) -> Corrected | None:
    """The specimen whose formulas stand for all: some take a step that others do not."""
    return max(members, key=lambda member: len(member.observation.trace), default=None)


FILTERS: dict[str, Any] = {"longest_reduction": longest_reduction, "measurements": measurements}
GLOBALS: dict[str, Any] = {
    "missing_items": missing_items,
    "set_up_sketch": set_up_sketch,
    "results_plot": results_plot,
    "rotation_plot": rotation_plot,
}
