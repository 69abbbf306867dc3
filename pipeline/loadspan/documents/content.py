"""Everything that the documents are made from."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from loadspan.capacities.comparison import Comparison, Trial
from loadspan.capacities.results import Capacity
from loadspan.capacities.tested import TestedValue
from loadspan.core.findings import Finding
from loadspan.documents.release import Issue, Look
from loadspan.documents.section_content import SectionReport
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.project.schema import Project
from loadspan.tables.results import LoadTable


@dataclass(frozen=True)
class Content:
    project: Project
    project_sha256: str
    series: tuple[EvaluatedSeries, ...]
    tested: tuple[TestedValue, ...]
    comparisons: tuple[Comparison, ...]
    trials: tuple[Trial, ...]
    section: SectionReport | None
    tables: tuple[LoadTable, ...]
    findings: tuple[Finding, ...]
    sizes: tuple["Content", ...] = ()  # of a range; `section` is then the first one's
    merged_tables: tuple[LoadTable, ...] = ()
    inputs: Mapping[str, str] = field(default_factory=dict)  # the SHA-256 of each file that was read
    look: Look = field(default_factory=Look)
    issue: Issue | None = None  # a draft has none

    @property
    def sheets(self) -> tuple[LoadTable, ...]:
        """The tables as they are printed: in a range, each with the rows of every size."""
        return self.merged_tables or self.tables

    @property
    def documents(self) -> list[str]:
        """The names of those that there is something to put in."""
        held = {
            "load-tables": self.tables,
            "test-report": self.series,
            "calculation-annex": self.has_calculations,
        }
        return [name for name, has_content in held.items() if has_content]

    def fastenings(self, t_nom: float) -> list[Capacity]:
        """What the fasteners hold, one for each distinct way in which the tables fasten the sheet."""
        found = (
            each.fasteners for table in self.tables for each in table.capacities if each.case.t_nom == t_nom
        )
        return list({each.trace: each for each in found if isinstance(each, Capacity)}.values())

    @property
    def has_calculations(self) -> bool:
        if self.sizes:
            return any(size.has_calculations for size in self.sizes)
        sections = self.section.sections if self.section else ()
        return any(each.directions["down"].values for each in sections) or any(
            map(self.fastenings, self.project.product.thicknesses)
        )
