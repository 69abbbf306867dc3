"""Running the cases, and holding what they give against what is expected."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Literal

from loadspan.documents.json_parts import Json
from loadspan.validation.cases import Case, Source, SourceFile, Value, read_source
from loadspan.validation.commands import output_of
from loadspan.validation.places import value_at

Verdict = Literal["agrees", "deviates", "error"]

NO_VALUE = "none"


@dataclass(frozen=True)
class Compared:
    """`tolerance` is None for a text, which must be the same. `obtained` is None after an error."""

    name: str
    unit: str
    expected: Decimal | str
    tolerance: str | None
    obtained: float | str | None
    verdict: Verdict


@dataclass(frozen=True)
class CaseOutcome:
    case: Case
    values: tuple[Compared, ...]
    error: str | None

    @property
    def verdict(self) -> Verdict:
        if self.error:
            return "error"
        return "agrees" if all(each.verdict == "agrees" for each in self.values) else "deviates"


@dataclass(frozen=True)
class SourceOutcome:
    """A file that cannot be read has an `error` in place of its content."""

    name: str
    file: SourceFile | None
    cases: tuple[CaseOutcome, ...] = ()
    error: str | None = None

    @property
    def title(self) -> str:
        return self.file.source.title if self.file else self.name

    @property
    def values(self) -> list[Compared]:
        return [value for case in self.cases for value in case.values]

    @property
    def verdict(self) -> Verdict:
        verdicts = {each.verdict for each in self.cases}
        return (
            "error"
            if self.error or "error" in verdicts
            else "deviates"
            if "deviates" in verdicts
            else "agrees"
        )


def agrees(expected: Decimal | str, obtained: float | str, tolerance: str) -> bool:
    if isinstance(expected, str) or isinstance(obtained, str):
        return expected == obtained
    size, _, per_cent = tolerance.partition(" ")
    allowed = float(size) * (abs(float(expected)) / 100 if per_cent else 1)
    return abs(obtained - float(expected)) <= allowed


def _described(error: Exception) -> str:
    return f"{type(error).__name__}: {' '.join(str(error).split())}"


def _compared(value: Value, case: Case, obtained: float | str | None) -> Compared:
    tolerance = value.tolerance or case.tolerance
    verdict: Verdict = "error"
    if obtained is not None:
        verdict = "agrees" if agrees(value.expected, obtained, tolerance) else "deviates"
    is_text = isinstance(value.expected, str)
    return Compared(value.name, value.unit, value.expected, None if is_text else tolerance, obtained, verdict)


def _obtained(output: Json, place: str) -> float | str:
    found = value_at(output, place)
    if isinstance(found, int | float) and math.isfinite(found):
        return float(found)
    return NO_VALUE if found is None else str(found)


def _failed_findings(case: Case, output: Json) -> Iterator[Compared]:
    """A row of its own wherever a finding fails or should."""
    failed = {each["code"] for each in output.get("findings", ()) if each["status"] == "failed"}
    if failed or case.fails:
        expected, obtained = (", ".join(sorted(codes)) or NO_VALUE for codes in (case.fails, failed))
        yield _compared(Value(name="Failed findings", at="findings", expected=expected), case, obtained)


def run_case(source: Source, case: Case) -> CaseOutcome:
    try:
        output = output_of(case.command, source.inputs(case), case.options)
        findings = tuple(_failed_findings(case, output))
    except Exception as error:  # whatever it is, it belongs in the record, and the other cases must run
        return CaseOutcome(
            case, tuple(_compared(each, case, None) for each in case.values), _described(error)
        )
    values, missing = [], []
    for value in case.values:
        try:
            values.append(_compared(value, case, _obtained(output, value.at)))
        except LookupError as error:
            values.append(_compared(value, case, None))
            missing.append(_described(error))
    return CaseOutcome(case, (*values, *findings), next(iter(missing), None))


def run_source(path: Path) -> SourceOutcome:
    try:
        file = read_source(path)
    except (OSError, ValueError) as error:
        return SourceOutcome(path.name, None, error=_described(error))
    return SourceOutcome(path.name, file, tuple(run_case(file.source, each) for each in file.source.cases))
