"""Everything that the documents are made from."""

from dataclasses import dataclass

from loadspan.capacities.comparison import Comparison
from loadspan.capacities.tested import TestedValue
from loadspan.core.findings import Finding
from loadspan.core.terms import Direction, Kind
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.project.schema import Project
from loadspan.resistance.results import Calculation
from loadspan.sections.properties import Properties
from loadspan.sections.trapezoid import Trapezoid
from loadspan.tables.results import LoadTable


@dataclass(frozen=True)
class SectionValues:
    t_nom: float
    t: float
    gross: Properties
    g: float
    directions: dict[Direction, Calculation]


@dataclass(frozen=True)
class SectionReport:
    """Calculated values, with `bearing` at the internal supports."""

    rules: str
    kind: Kind
    shape: Trapezoid
    bearing: float
    sections: tuple[SectionValues, ...]
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Content:
    project: Project
    project_sha256: str
    series: tuple[EvaluatedSeries, ...]
    tested: tuple[TestedValue, ...]
    comparisons: tuple[Comparison, ...]
    section: SectionReport | None
    tables: tuple[LoadTable, ...]
    findings: tuple[Finding, ...]
