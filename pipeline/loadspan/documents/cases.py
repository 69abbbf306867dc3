"""A model's cases with their results, and these as CSV."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.documents.csv_output import starts_like_a_formula
from loadspan.intake.cases import CaseFile
from loadspan.resistance.models.cases import Cases, Values
from loadspan.resistance.models.definition import Model

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_NEEDS_CARE = re.compile(r'[,"\x00-\x1f\x7f-\x9f]')
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


@dataclass(frozen=True)
class Calculated:
    """`results` are by name, in N and mm."""

    model: Model
    file: CaseFile
    cases: Cases
    results: Mapping[str, Values]
    governs: Sequence[str]
    notes: Sequence[str]

    @property
    def out_of_range(self) -> Values:
        return self.cases.having("out-of-range")

    @property
    def failed(self) -> Values:
        return self.cases.having("failed") & ~self.out_of_range


def _cell(text: str) -> str:
    """A spreadsheet would run a text that starts like a formula. A signed number is no such text."""
    text = _CONTROL.sub(" ", text).strip()
    if starts_like_a_formula(text) and not _NUMBER.fullmatch(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_CARE.search(text) else text


def _cells(texts: Sequence[str]) -> Sequence[str]:
    joined = "".join(texts)
    if not _NEEDS_CARE.search(joined) and not any(sign in joined for sign in "=+-@"):
        return texts
    safe = {text: _cell(text) for text in set(texts)}
    return [safe[text] for text in texts]


def _numbers(values: Values) -> Sequence[str]:
    if np.isnan(values).all():
        return [""] * len(values)
    # One format for the whole column is much quicker than one for each number.
    return ("%.7g " * len(values) % tuple(values.tolist())).replace("nan", "").split(" ")[:-1]


def cases_csv(calculated: Calculated) -> str:
    """Always with commas and decimal points. A column of the user's keeps clear of the results' names."""
    added = {
        each.name: _numbers(each.unit.show(calculated.results[each.name]))
        for each in calculated.model.outputs
    }
    added |= {"governs": _cells(calculated.governs), "notes": _cells(calculated.notes)}
    headings = [f"{heading} (given)" if heading in added else heading for heading, _ in calculated.file.cells]
    rows = zip(*(_cells(each) for _, each in calculated.file.cells), *added.values(), strict=True)
    return "\n".join([",".join(map(_cell, [*headings, *added])), *map(",".join, rows), ""])
