"""One validation of this installation."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from loadspan.core.errors import Fault, InputError
from loadspan.validation import cases
from loadspan.validation.comparing import CaseOutcome, Compared, SourceOutcome, run_source
from loadspan.validation.installation import Installation, this_installation


@dataclass(frozen=True)
class Record:
    date: datetime
    installation: Installation
    sources: tuple[SourceOutcome, ...]

    @property
    def name(self) -> str:
        """With the time in it, so that no record replaces an earlier one."""
        return f"validation-{self.date:%Y-%m-%d-%H%M%S}"

    @property
    def cases(self) -> list[CaseOutcome]:
        return [case for source in self.sources for case in source.cases]

    @property
    def values(self) -> list[Compared]:
        return [value for source in self.sources for value in source.values]

    @property
    def passed(self) -> bool:
        return all(source.verdict == "agrees" for source in self.sources)

    @property
    def summary(self) -> str:
        values = self.values
        if self.passed:
            return f"Passed: all {len(values)} values of {len(self.cases)} cases agree."
        counts = {
            "values that deviate": sum(each.verdict == "deviates" for each in values),
            "values not obtained": sum(each.verdict == "error" for each in values),
            "files of cases not read": sum(source.file is None for source in self.sources),
        }
        faults = "; ".join(f"{what}: {count}" for what, count in counts.items() if count)
        return f"Not passed. Of {len(values)} values in {len(self.cases)} cases, {faults}."


def validate_installation(on_source: Callable[[SourceOutcome], None]) -> Record:
    """`on_source` hears of each source as soon as it is done."""
    paths = cases.case_files()
    if not any(path.exists() for path in paths):
        raise InputError(Fault(str(cases.CASES), "has no reference cases; install loadspan again"))
    date, sources = datetime.now(UTC).replace(microsecond=0), []
    for path in paths:
        sources.append(run_source(path))
        on_source(sources[-1])
    return Record(date, this_installation(), tuple(sources))
