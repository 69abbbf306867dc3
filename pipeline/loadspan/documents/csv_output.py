"""The load tables with one row per cell, at full precision."""

import csv
import io
from collections.abc import Iterator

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

Record = tuple[str | float | None, ...]


def cell_records(content: Content) -> Iterator[Record]:
    unit = load_unit(content.project.product.kind)
    for table in content.tables:
        for row in table.rows:
            not_checked = ";".join(row.not_checked) or None
            for line in row.lines:
                limit = line.deflection_limit
                for cell in line.cells():
                    yield (
                        table.settings.name,
                        row.t_nom,
                        row.system,
                        row.direction,
                        cell.span_m,
                        int(limit) if limit and limit.is_integer() else limit,
                        *(
                            None if q is None else unit.show(q)
                            for q in (cell.q_uls, cell.q_sls, cell.q_allow)
                        ),
                        cell.governs,
                        cell.source,
                        None if cell.q_uls is None else not_checked,
                    )


def _as_text(value: str | float | None) -> str | float | None:
    """A spreadsheet would run a text that starts like a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@")) else value


def tables_csv(content: Content) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows(map(_as_text, record) for record in cell_records(content))
    return stream.getvalue()
