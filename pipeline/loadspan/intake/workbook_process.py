"""Run as a script: a workbook on standard input, its sheets as JSON on standard output.

The parser holds a sheet as a full rectangle and aborts when memory runs out, so one stray cell in a far
corner, or a damaged file, would take its process down. This process is the one that it may take.
"""

import io
import json
import sys
from contextlib import suppress
from typing import Any

_MEMORY = 2 * 2**30  # bytes


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # a lower limit is already set, or the system has none
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))


def _sheets(content: bytes, most_rows: int, most_cells: int) -> list[dict[str, Any]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for each in workbook.sheets_metadata:
        if each.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(each.name)
            height, width = (last + 1 for last in sheet.end or (0, 0))
            whole = height <= most_rows and height * width <= most_cells
            sheets.append(
                {
                    "name": each.name,
                    "hidden": each.visible != SheetVisibleEnum.Visible,
                    "whole": whole,
                    "cells": sheet.to_python(skip_empty_area=False, nrows=None if whole else 100),
                    "merged": sheet.merged_cell_ranges or [],
                }
            )
    return sheets


if __name__ == "__main__":
    _limit_memory()
    sys.stdout.write(json.dumps(_sheets(sys.stdin.buffer.read(), *map(int, sys.argv[1:])), default=str))
