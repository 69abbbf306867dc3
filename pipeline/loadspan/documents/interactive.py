"""The layer that makes a tool of load-tables.html. Its script looks numbers up, and calculates none."""

import json
import math
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
from markupsafe import Markup

from loadspan.capacities.results import Capacity
from loadspan.core.arrays import Vector
from loadspan.core.numbers import round_down
from loadspan.core.phrases import Numeral
from loadspan.documents.content import Content
from loadspan.documents.filters import thickness
from loadspan.documents.grids import Grid, grids
from loadspan.documents.grounds import Grounds
from loadspan.documents.html import environment, shared_words
from loadspan.documents.json_parts import Json
from loadspan.documents.language import language_of
from loadspan.tables.checks import Check
from loadspan.tables.reading import Use, dips, uses, uses_at
from loadspan.tables.results import Row


class _Shared:
    """What many cells have in common is stored once, and named by its place in a list."""

    def __init__(self) -> None:
        self.items: list[Any] = []
        self._places: dict[str, int] = {}

    def place_of(self, item: Any) -> int:
        place = self._places.setdefault(json.dumps(item), len(self.items))
        if place == len(self.items):
            self.items.append(item)
        return place


def _per_mille(utilisation: Vector) -> Vector:
    """Never rounded down, but for the noise that would take 100 % to 100.1 %."""
    return np.ceil(1000 * utilisation * (1 - 2e-9) - 1e-6)


def _inert_json(stored: Json) -> Markup:
    """No text in it can end its element, or even look like a tag or an address."""
    text = json.dumps(stored, separators=(",", ":"), ensure_ascii=False, allow_nan=False)
    return Markup(re.sub("[<>&=(]", lambda sign: f"\\u{ord(sign[0]):04x}", text))


def _weight(row: Row) -> float:
    """Also where the table makes no allowance for it."""
    assert row.problem
    g = row.problem.resources.capacities.g
    return g.R_k if isinstance(g, Capacity) else math.inf


class _Data:
    def __init__(self, content: Content) -> None:
        code = content.project.language
        self.language, self.names, self.describe = language_of(code), shared_words(code), Grounds(content)
        self.grounds, self.checks = _Shared(), _Shared()
        self.details: list[Json] = []
        # By identity, as the results hold arrays:
        self._known_grounds: dict[tuple[str, int], list[int]] = {}
        self._known_rows: dict[int, list[int]] = {}

    def _check(self, check: Check, grid: Grid, row: Row) -> int:
        assert row.problem
        capacities, grounds = row.problem.resources.capacities, []
        for quantity, ground in check.grounds.items():
            if (key := (quantity, id(ground))) not in self._known_grounds:
                described = self.describe.of(quantity, ground, capacities)
                self._known_grounds[key] = [self.grounds.place_of(each) for each in described]
            grounds += self._known_grounds[key]
        if not check.grounds:
            described = self.describe.beyond_elastic(capacities, grid.table.settings.redistribution)
            grounds = [self.grounds.place_of(each) for each in described]
        return self.checks.place_of([self.names.governs[check.name][1], self.language(check.place), grounds])

    def _detail(self, grid: Grid, row: Row, q: Vector, found: Iterable[Use], **more: Any) -> int:
        """The checks of one line under the loads q."""
        worst: dict[int, Vector] = {}
        for use in found:
            if (used := _per_mille(use.utilisation)).any():
                check = self._check(use.check, grid, row)
                worst[check] = np.maximum(used, worst.get(check, 0))
        decimals = grid.load_decimals + 2
        loads = [
            None if math.isnan(each) else round_down(grid.unit.show(each), decimals) for each in q.tolist()
        ]
        checks = [[check, used.astype(int).tolist()] for check, used in worst.items()]
        self.details.append({"loads": loads, "checks": checks, **more})
        return len(self.details) - 1

    def _of_loads(self, grid: Grid, row: Row) -> list[int]:
        if id(row) not in self._known_rows:
            self._known_rows[id(row)] = [
                self._detail(grid, row, line.q_allow, uses(row, line, line.q_allow), dips=own.tolist())
                for line, own in zip(row.lines, dips(row), strict=True)
            ]
        return self._known_rows[id(row)]

    def _of_greatest_spans(self, grid: Grid, row: Row) -> list[int]:
        loads, details = np.array([grid.unit.read(load) for load in grid.columns]), []
        for number, found in enumerate(row.greatest_spans):
            spans = [each.cell.span_m if each else grid.table.settings.spans_m[0] for each in found]
            q = np.where([bool(each) for each in found], loads, np.nan)
            details.append(self._detail(grid, row, q, uses_at(row, number, spans, q)))
        return details

    def _row(self, grid: Grid, row: Row, rank: int) -> Json:
        details = self._of_greatest_spans(grid, row) if grid.is_inverse else self._of_loads(grid, row)
        t_nom = f"{self.language(Numeral(thickness(row.t_nom)))} mm"
        return {
            "label": f"{row.size} · {t_nom}" if row.size else t_nom,
            "rank": rank,
            "notChecked": [self.names.not_checked[name] for name in row.not_checked],
            "walkable": row.walkable and round(row.walkable / 1e3, 9),
            "lines": [
                {"values": [each and each.value for each in grid.entries(row, number)], "detail": detail}
                for number, detail in enumerate(details)
            ],
        }

    def _system(self, grid: Grid, system: int) -> Json:
        rows = grid.rows(system)
        order = sorted(
            range(len(rows)), key=lambda n: (_weight(rows[n]) if rows[n].size else 0, rows[n].t_nom)
        )
        return {
            "name": self.names.systems[system],
            "rows": [self._row(grid, row, order.index(n)) for n, row in enumerate(rows)],
        }

    def grid(self, grid: Grid) -> Json:
        settings = grid.table.settings
        return {
            "table": settings.name,
            "direction": self.names.directions[grid.direction],
            "spacing": grid.spacing,
            "isInverse": grid.is_inverse,
            "unit": grid.unit.symbol,
            "loadDecimals": grid.load_decimals,
            "withOwnWeight": settings.self_weight,
            "columns": grid.columns,
            "limits": [None, *settings.deflection_limits],
            "systems": [self._system(grid, system) for system in settings.systems],
        }


def interactive(page: str, content: Content) -> str:
    """`page` is load-tables.html as it is printed, so the PDF never sees what is added here."""
    data, jinja = _Data(content), environment(content.project.language)
    stored = {
        "decimalMark": data.language.decimal_mark,
        "grids": [data.grid(grid) for grid in grids(content)],
        "details": data.details,
        "checks": data.checks.items,
        "grounds": data.grounds.items,
    }
    layer = jinja.get_template("load-tables/tool.html").render(
        data=_inert_json(stored),
        is_range=bool(content.sizes),
    )
    style = jinja.get_template("styles/tool.css").render()
    before, end, after = page.replace("</style>", f"{style}\n</style>", 1).rpartition("</body>")
    return f"{before}{layer}\n{end}{after}"
