"""The load tables with one row per cell, at full precision."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from loadspan.core.units import load_unit
from loadspan.documents.content import Content

COLUMNS = (
    "table",
    "t_nom",
    "system",
    "direction",
    "span_m",
    "deflection_limit",
    "q_uls",
    "q_sls",
    "q_allow",
    "governs",
    "source",
    "not_checked",
)
SPAN_COLUMNS = (*COLUMNS[:4], "q", "deflection_limit", "span_m", *COLUMNS[-3:])

Record = tuple[str | float | None, ...]

_FORMULA = re.compile(r"[\s\x00-\x1f\u200b\ufeff]*[-=+@]")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def _limit(limit: float | None) -> float | None:
    return int(limit) if limit and limit.is_integer() else limit


def cell_records(content: Content) -> Iterator[Record]:
    unit = load_unit(content.project.product.kind)
    for table in content.tables:
        for row in table.rows:
            not_checked = ";".join(row.not_checked) or None
            for line in row.lines:
                for cell in line.cells():
                    yield (
                        table.settings.name,
                        row.t_nom,
                        row.system,
                        row.direction,
                        cell.span_m,
                        _limit(line.deflection_limit),
                        *(
                            None if q is None else unit.show(q)
                            for q in (cell.q_uls, cell.q_sls, cell.q_allow)
                        ),
                        cell.governs,
                        cell.source,
                        None if cell.q_uls is None else not_checked,
                    )


def starts_like_a_formula(text: str) -> bool:
    """A spreadsheet would run it, also after dropping the blanks before it."""
    return bool(_FORMULA.match(text))


@lru_cache(256)
def _text(text: str) -> str:
    """A line break would let the rest start a row, and with it a formula."""
    text = _CONTROL.sub(" ", text)
    return f"'{text}" if starts_like_a_formula(text) else text


def _as_text(value: str | float | None) -> str | float | None:
    return _text(value) if isinstance(value, str) else value


def _csv(columns: Iterable[str], records: Iterable[Record]) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(map(_as_text, record) for record in records)
    return stream.getvalue()


def tables_csv(content: Content) -> str:
    return _csv(COLUMNS, cell_records(content))


def span_records(content: Content) -> Iterator[Record]:
    """The inverse tables: one row for each load."""
    return (
        (
            *(table.settings.name, row.t_nom, row.system, row.direction),
            load / (100 if table.settings.load_unit == "daN" else 1),
            _limit(line.deflection_limit),
            *(
                (found.cell.span_m, "range" if found.is_last else found.cell.governs, found.cell.source)
                if found
                else [None] * 3
            ),
            (";".join(row.not_checked) or None) if found else None,
        )
        for table in content.tables
        for row in table.rows
        for line, spans in zip(row.lines, row.greatest_spans, strict=True)
        for load, found in zip(table.settings.loads, spans, strict=True)
    )


def spans_csv(content: Content) -> str:
    return _csv(SPAN_COLUMNS, span_records(content))
