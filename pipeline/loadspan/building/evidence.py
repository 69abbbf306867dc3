"""What the evaluated series say of the product's capacities."""

from collections.abc import Iterator

from loadspan.capacities.tested import TestedValue, tested_values
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.reduction.series import QUANTITY_OF_TEST


def tested_values_of(series: EvaluatedSeries) -> Iterator[TestedValue]:
    direction = series.settings.direction
    if series.settings.test not in QUANTITY_OF_TEST:
        return
    yield from tested_values(
        series.resistance, QUANTITY_OF_TEST[series.settings.test], direction, series.labels
    )
    if series.stiffness:
        yield from tested_values(series.stiffness, "I", direction, series.labels)
