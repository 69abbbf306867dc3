"""Each command's output for a case, by the functions that the command itself calls."""

import csv
import io
import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from loadspan import api
from loadspan.documents.json_parts import Json
from loadspan.validation.cases import Command

_ROOF = dict.fromkeys(
    ("deflection_limit", "end_bearing", "internal_bearing", "slope", "self_weight", "fastened_every")
) | {"direction": "down", "overhangs": "0,0", "pattern": "all", "point_load": 0}


def _rows(table: str) -> list[Json]:
    def value(cell: str) -> float | str | None:
        with suppress(ValueError):
            return float(cell)
        return cell or None

    return [{name: value(cell) for name, cell in row.items()} for row in csv.DictReader(io.StringIO(table))]


def _evaluate(folder: Path, **options: Any) -> Json:
    return api.evaluate(folder / "specimens.csv", **options).to_dict()


def _build(folder: Path) -> Json:
    """Read back from the files written: results.json, and load-tables.csv as `cells`."""
    files = {path.name: path for path in api.build(folder, pdf=False).files}
    results: Json = json.loads(files["results.json"].read_bytes())
    if table := files.get("load-tables.csv"):
        results["cells"] = _rows(table.read_text(encoding="utf-8-sig"))
    return results


def _section(folder: Path, bearing: float = 60, span: float | None = None) -> Json:
    from loadspan.building.project import calculate_section
    from loadspan.documents.json_section import section_json

    return section_json(calculate_section(folder, bearing, span))


def _check(folder: Path, **options: Any) -> Json:
    from loadspan.building.roof import check_project
    from loadspan.documents.json_roof import roof_json
    from loadspan.project.roof import roof_options

    return roof_json(*check_project(folder, roof_options(**_ROOF | options)))


def _calc(folder: Path, model: str, rules: str) -> Json:
    from loadspan.building.cases import calculate_cases
    from loadspan.documents.cases import cases_csv
    from loadspan.project.options import file_options

    return {"rows": _rows(cases_csv(calculate_cases(model, folder / "cases.csv", rules, file_options())))}


def _curve(folder: Path, span: float | None = None) -> Json:
    from loadspan.building.curves import read_curve
    from loadspan.documents.json_curves import curve_json
    from loadspan.project.curve_settings import CurveSettings

    return curve_json(read_curve(folder / "export.csv", CurveSettings(), span, is_limited=True))


def _coupon(folder: Path, area: float) -> Json:
    from loadspan.building.curves import read_coupon
    from loadspan.documents.json_curves import coupon_json
    from loadspan.project.curve_settings import CurveSettings

    return coupon_json(read_coupon(folder / "export.csv", CurveSettings(), area))


_COMMANDS: dict[Command, Callable[..., Json]] = {
    "evaluate": _evaluate,
    "build": _build,
    "section": _section,
    "check": _check,
    "calc": _calc,
    "curve": _curve,
    "coupon": _coupon,
}


def output_of(command: Command, inputs: Mapping[str, str], options: Mapping[str, Any]) -> Json:
    """The inputs are written as files, so that the readers are part of what is validated."""
    given = {key: float(each) if isinstance(each, Decimal) else each for key, each in options.items()}
    with TemporaryDirectory(prefix="loadspan-") as folder:
        for name, text in inputs.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        return _COMMANDS[command](Path(folder), **given)
