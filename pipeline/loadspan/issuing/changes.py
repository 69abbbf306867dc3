"""What changed between two sets of results, the decreases first."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from loadspan.documents.json_parts import Json
from loadspan.issuing.agreement import agree

Place = tuple[tuple[str, Any], ...]
Values = dict[Place, float | None]

_NOT_SETTINGS = ("name", "stated_name", "spans_m", "capacities", "rows")


@dataclass(frozen=True)
class Change:
    """None is a blank cell, or no value."""

    place: Place
    old: float | None
    new: float | None

    @property
    def ratio(self) -> float:
        return (self.new or 0) / self.old if self.old else math.inf

    @property
    def is_decrease(self) -> bool:
        return self.ratio < 1

    @property
    def label(self) -> str:
        place = dict(self.place)
        if "span_m" in place:
            limit = f"L/{place['deflection_limit']:g}" if place["deflection_limit"] else "no limit"
            place |= {"system": f"system {place['system']}", "deflection_limit": limit}
        units = {"t_nom": " mm", "span_m": " m"}
        return ", ".join(
            f"{value:g}{units[key]}" if key in units else str(value) for key, value in place.items() if value
        )


@dataclass(frozen=True)
class Changes:
    """`inputs` and `settings` hold the old and the new by name, with None for one that is absent."""

    inputs: dict[str, tuple[str | None, str | None]]
    settings: dict[str, tuple[Any, Any]]
    values: list[Change]
    cells: list[Change]


def _cells(results: Json) -> Values:
    return {
        (
            ("table", table["name"]),
            *((key, row[key]) for key in ("t_nom", "system", "direction")),
            ("span_m", span_m),
            ("deflection_limit", line["deflection_limit"]),
        ): q_allow
        for table in results["tables"]
        for row in table["rows"]
        for line in row["lines"]
        for span_m, q_allow in zip(table["spans_m"], line["q_allow"], strict=True)
    }


def _characteristic_values(results: Json) -> Iterator[tuple[Place, float | None]]:
    for series in results["series"]:
        for evaluation in filter(None, (series, series["stiffness"])):
            for group in evaluation["groups"]:
                place = (
                    ("series", series["name"]),
                    ("group", group["name"]),
                    ("quantity", evaluation["result"]),
                )
                yield place, group["R_k"]
    for table in results["tables"]:
        for case in table["capacities"]:
            within = ("table", table["name"]), ("t_nom", case["t_nom"]), ("direction", case["direction"])
            for quantity, capacity in case.items():
                if isinstance(capacity, dict) and "R_k" in capacity:
                    yield (*within, ("quantity", quantity)), capacity["R_k"]
            for quantity in ("M0", "R0") if case["interaction"] else ():
                yield (*within, ("quantity", quantity)), case["interaction"][quantity]


def _settings(results: Json) -> dict[str, Any]:
    settings: dict[str, Any] = {key: results[key] for key in ("version", "rules")} | results["factors"]
    for part in ("product", "sheeting"):
        settings |= {f"{part}.{key}": value for key, value in (results[part] or {}).items()}
    for table in results["tables"]:
        own = {key: value for key, value in table.items() if key not in _NOT_SETTINGS}
        own["not_checked"] = sorted({check for row in table["rows"] for check in row["not_checked"]})
        settings |= {f"{table['name']}: {key}": value for key, value in own.items()}
    return settings


def _changed(old: Values, new: Values) -> list[Change]:
    pairs = (Change(place, old.get(place), new.get(place)) for place in {**old, **new})
    changed = (each for each in pairs if not agree(each.old or 0, each.new or 0))
    return sorted(changed, key=lambda each: (0, each.ratio) if each.is_decrease else (1, -each.ratio))


def _unequal(old: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, tuple[Any, Any]]:
    return {key: (old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key)}


def changes(old: Json, new: Json) -> Changes:
    return Changes(
        _unequal(old["inputs"], new["inputs"]),
        _unequal(_settings(old), _settings(new)),
        _changed(dict(_characteristic_values(old)), dict(_characteristic_values(new))),
        _changed(_cells(old), _cells(new)),
    )


def is_well_formed(results: Any) -> bool:
    """Whether it has all that `changes` reads, with numbers where numbers belong."""
    try:
        values = _cells(results) | dict(_characteristic_values(results))
        for place, value in values.items():
            if not Change(place, value, value).label or not math.isfinite(0 if value is None else value):
                return False
        return bool(_settings(results)) and isinstance(results["inputs"], dict)
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError):
        return False


def changes_json(found: Changes) -> Json:
    def listed(changed: list[Change]) -> list[Json]:
        return [{**dict(each.place), "old": each.old, "new": each.new} for each in changed]

    return {
        "format": 1,
        "cells": listed(found.cells),
        "values": listed(found.values),
        "inputs": [{"file": name, "old": old, "new": new} for name, (old, new) in found.inputs.items()],
        "settings": [{"name": name, "old": old, "new": new} for name, (old, new) in found.settings.items()],
    }
