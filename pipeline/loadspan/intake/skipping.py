"""The rows of a table that are no specimens: a spreadsheet's summaries, notes, and a header said again."""

import re
from collections.abc import Mapping

from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.intake.grid import Grid, Row
from loadspan.intake.header import Header
from loadspan.rules.clauses import OWN_RULE

_SUMMARY = re.compile(
    r"(.*\s)?(means?|averages?|moyennes?|mittelwerte?|durchschnitt|m[ée]diane?|[ée]cart.type|standardabweichung)\b.*"
    r"|(avg|moy|mittel|total|sum|somme|summe|min|mini|minimum|max|maxi|maximum|count|anzahl|nombre|stabw|ø|x̄|σ"
    r"|st(an)?d\w*\W*dev\w*|std|c\.?o\.?v|coef\w*\W+(of|de) variation|variationskoeffizient)\W*(\(.*\))?",
    re.I | re.S,
)
# These could be specimens' names too, so they count only in a row that has no nominal thickness.
_SYMBOL = re.compile(r"(n|s|k|v|m|sd|cv|mw|r_?[mkd])\W*", re.I)
_NUMBER = re.compile(r"[-+]?[\d.,' ]*\d[\d.,]*")
_LONGEST_LABEL = 80


def specimen_rows(grid: Grid, header: Header) -> tuple[list[Row], list[Finding]]:
    """A spreadsheet's row of means would count as one more, very regular, test."""
    rows, findings = [], []
    foot = next((row.line for row in reversed(header.rows) if not _is_note(row, header.cells(row))), 0)
    for row in header.rows:
        cells = header.cells(row)
        if row.cells == grid.header.cells or not "".join(row.cells).strip("-–—=_ "):
            continue
        if label := _summary_label(row, cells):
            message = phrase(
                "Line {line} ('{label}') is skipped as a summary. If it is a specimen, rename it.",
                line=row.line,
                label=label,
            )
            findings.append(Finding("summary-row", "warning", OWN_RULE, message))
        elif row.line > foot or (row.cells[0].startswith("#") and _is_note(row, cells)):
            text = next(filter(None, row.cells))[:_LONGEST_LABEL]
            message = phrase(
                "Line {line} ('{text}') has no measurements and is skipped as a note.",
                line=row.line,
                text=text,
            )
            findings.append(Finding("note-row", "warning", OWN_RULE, message))
        else:
            rows.append(row)
    return rows, findings


def _summary_label(row: Row, cells: Mapping[str, str]) -> str | None:
    """The label stands in place of the name, or anywhere in a row without one."""
    name = cells.get("specimen")
    for label in [name] if name else row.cells:
        if len(label) <= _LONGEST_LABEL and (
            _SUMMARY.fullmatch(label) or (not cells.get("t_nom") and _SYMBOL.fullmatch(label))
        ):
            return label
    return None


def _is_note(row: Row, cells: Mapping[str, str]) -> bool:
    """Words, and no thickness."""
    filled = [cell for cell in row.cells if cell]
    numbers = sum(bool(_NUMBER.fullmatch(cell[:_LONGEST_LABEL])) for cell in filled)
    is_prose = " " in filled[0] or filled[0].startswith(("#", "*")) or filled[0].endswith(":")
    return (
        is_prose and not numbers and not any(cells.get(name, "")[:1].isdigit() for name in ("t_nom", "t_obs"))
    )
