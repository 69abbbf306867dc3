"""A model over a file of cases."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np

from loadspan.core.errors import Fault, InputError, unknown
from loadspan.documents.cases import Calculated
from loadspan.intake.cases import read_cases
from loadspan.intake.columns import NumberColumn, parse_heading, plain
from loadspan.intake.grid import Form, Grid, Row, read_grid
from loadspan.intake.header import Needs
from loadspan.resistance.models import all_models
from loadspan.resistance.models.definition import Model
from loadspan.rules.rule_sets import RULE_SETS

MOST_CASES_IN_A_SHEET = 500


def model_named(name: str) -> Model:
    if name not in all_models():
        raise InputError(
            Fault("model", f"{unknown('model', name, all_models())} (see `loadspan calc --list`)")
        )
    return all_models()[name]


def number_columns(model: Model) -> dict[str, NumberColumn]:
    return {
        each.name: NumberColumn(
            (each.unit.dimension,), each.bounds, each.sign == "not negative", each.sign == "any"
        )
        for each in model.inputs
        if not each.words
    }


def word_columns(model: Model) -> dict[str, tuple[str, ...]]:
    return {each.name: each.words for each in model.inputs if each.words}


def with_own_headings(grid: Grid, model: Model) -> Grid:
    """γ_M1 is gamma_M1, and the EN's V_Ed is V_Sd. Left as strangers, they would give way to a default."""
    names = {
        plain(spelling.replace("Sd", suffix)): each.name
        for each in model.inputs
        for spelling in (each.symbol, each.name)
        for suffix in ("Sd", "Ed")
    }
    mapped = {plain(parse_heading(each).name) for pair in grid.form.columns.items() for each in pair}

    def own(cell: str) -> str:
        heading = parse_heading(cell)
        name = names.get(spelling := plain(heading.name))
        if name is None or spelling == plain(name) or spelling in mapped:
            return cell
        return f"{name} [{heading.unit}]" if heading.unit else name

    return replace(grid, header=Row(grid.header.line, tuple(map(own, grid.header.cells))))


@contextmanager
def _without_collection() -> Iterator[None]:
    """Rows hold no cycles, and searching 100 000 of them for some takes as long as reading them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collection()
def calculate_cases(name: str, path: Path, rules: str, form: Form) -> Calculated:
    model = model_named(name)
    if rules not in RULE_SETS:
        raise InputError(Fault("option --rules", unknown("rule set", rules, RULE_SETS)))
    words, required = word_columns(model), [each.name for each in model.inputs if each.is_required]
    needs = Needs(
        columns=lambda *_: required, numbers=number_columns(model), texts=words, has_result=False, always=()
    )
    grid = with_own_headings(read_grid(path, form, (*needs.numbers, *words)), model)
    file = read_cases(grid, needs, words)
    cases = model.run(len(file.lines), file.values, RULE_SETS[rules])
    governs = np.where(cases.having("out-of-range"), "", cases.governs).tolist()
    return Calculated(model, file, cases, model.results(cases), governs, cases.notes_by_case())


def write_calculation_sheet(path: Path, calculated: Calculated) -> None:
    from loadspan.building.output import write_sheet
    from loadspan.documents.model_sheets import calculation_sheet

    if (count := calculated.cases.count) > MOST_CASES_IN_A_SHEET:
        cause = f"a calculation sheet holds up to {MOST_CASES_IN_A_SHEET} cases, and the file has {count}"
        raise InputError(Fault("option --report", cause))
    write_sheet(path, calculation_sheet(calculated))
