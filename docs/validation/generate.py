"""Writes docs/validation.md from the shipped reference cases and the files beside this one.

Nothing is calculated here, so the page is the same on every machine. The tests hold its figures.
"""

import tomllib
from collections import Counter
from decimal import Decimal
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from loadspan.validation.cases import ORIGINS, Source, case_files, read_source

HERE = Path(__file__).resolve().parent
PAGE = HERE.parent / "validation.md"
STATUSES = {"implemented": "Implemented", "partly": "Partly", "not": "Not", "no-rule": "No rule"}


def read(name: str) -> dict:
    return tomllib.loads((HERE / name).read_text("utf-8"), parse_float=Decimal)


def tolerances(source: Source) -> str:
    used = (
        value.tolerance or case.tolerance
        for case in source.cases
        for value in case.values
        if not isinstance(value.expected, str)
    )
    return ", ".join(dict.fromkeys(used))


def page() -> str:
    jinja = Environment(
        loader=FileSystemLoader(HERE), undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    clauses = read("clauses.toml")
    return jinja.get_template("page.jinja").render(
        files=[read_source(path) for path in case_files()],
        origins=ORIGINS,
        tolerances=tolerances,
        figures=read("comparisons.toml"),
        clauses=clauses,
        statuses=STATUSES,
        counts=Counter(entry[1] for entry in clauses.values() if len(entry) > 1),
    )


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
