"""The record as HTML, PDF and JSON."""

from collections.abc import Sequence
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path

from loadspan.building.output import write_drafts
from loadspan.documents import pdf
from loadspan.documents.html import environment
from loadspan.documents.json_parts import FORMAT, Json
from loadspan.validation.cases import ORIGINS
from loadspan.validation.comparing import CaseOutcome, Compared, SourceOutcome
from loadspan.validation.record import Record


def expected_text(value: Compared) -> str:
    return value.expected if isinstance(value.expected, str) else f"{value.expected:f}"


def obtained_text(value: Compared) -> str:
    """With a decimal more than the expected value, so that its rounding can be seen."""
    if not isinstance(value.obtained, float):
        return value.obtained or "–"
    return f"{value.obtained:.{len(expected_text(value).partition('.')[2]) + 1}f}"


def tolerance_text(value: Compared) -> str:
    return "the same" if value.tolerance is None else f"± {value.tolerance}"


def write_record(record: Record, folder: Path, with_pdf: bool) -> tuple[Path, ...]:
    page = (
        environment()
        .get_template("validation-record.html")
        .render(
            record=record,
            origins=ORIGINS,
            expected_text=expected_text,
            obtained_text=obtained_text,
            tolerance_text=tolerance_text,
        )
    )
    files = {f"{record.name}.html": page.encode()}
    if with_pdf:
        files[f"{record.name}.pdf"] = pdf.print_pdf(page)
    return write_drafts(folder, files)


def _case_json(outcome: CaseOutcome) -> Json:
    return {
        **outcome.case.model_dump(include={"name", "origin", "command"}),
        "verdict": outcome.verdict,
        "error": outcome.error,
        "values": [
            asdict(each) | ({"expected": float(each.expected)} if isinstance(each.expected, Decimal) else {})
            for each in outcome.values
        ],
    }


def _source_json(outcome: SourceOutcome) -> Json:
    return {
        "file": outcome.name,
        "sha256": outcome.file and outcome.file.sha256,
        "title": outcome.title,
        "reference": outcome.file and outcome.file.source.reference,
        "verdict": outcome.verdict,
        "error": outcome.error,
        "cases": [_case_json(each) for each in outcome.cases],
    }


def record_json(record: Record, files: Sequence[Path]) -> Json:
    return {
        "format": FORMAT,
        "passed": record.passed,
        "date": record.date.isoformat(),
        "installation": asdict(record.installation),
        "sources": [_source_json(each) for each in record.sources],
        "files": [str(each) for each in files],
    }
