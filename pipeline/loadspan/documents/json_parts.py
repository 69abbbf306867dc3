"""What every JSON output shares. Values are in mm, kN, kN·m and MPa; sheeting per metre of width."""

import json
import math
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from loadspan.core.findings import Finding
from loadspan.core.trace import Trace
from loadspan.core.units import Unit

FORMAT = 1

Json = dict[str, Any]


def dumps(document: Json) -> str:
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def shown(value: float | None, unit: Unit) -> float | None:
    return None if value is None or not math.isfinite(value) else unit.show(value)


def findings_json(findings: Iterable[Finding]) -> list[Json]:
    return [{**asdict(finding), "subjects": list(finding.subjects)} for finding in findings]


def trace_json(trace: Trace) -> list[Json]:
    return [
        {
            "symbol": step.symbol,
            "clause": step.clause,
            "formula": step.formula,
            "numbers": step.numbers,
            "value": step.unit.show(step.value),
            "unit": step.unit.symbol,
        }
        for step in trace
    ]
