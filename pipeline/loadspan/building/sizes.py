"""A range of sections: one analysis for each size, put together in one set of documents."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from loadspan.core.errors import InputError, unknown
from loadspan.documents.content import Content
from loadspan.project.loading import ProjectFile
from loadspan.project.options import option_fault
from loadspan.project.sizes import project_of
from loadspan.tables.results import LoadTable

T = TypeVar("T")


def for_size(source: ProjectFile, name: str | None, work: Callable[[ProjectFile], T]) -> T:
    """`name` is required in a range of several sizes."""
    sizes = {size.name: size for size in source.project.sizes}
    if not sizes:
        if name:
            raise InputError(option_fault("size", "the project has no [[sizes]]"))
        return work(source)
    if name is None and len(sizes) > 1:
        raise InputError(option_fault("size", f"is required: one of {', '.join(sizes)}"))
    name = name or next(iter(sizes))
    if name not in sizes:
        raise InputError(option_fault("size", unknown("size", name, sizes)))
    try:
        return work(replace(source, project=project_of(source.project, sizes[name])))
    except InputError as error:
        faults = (
            replace(each, cause=f"in size {name}: {each.cause}") if each.file == str(source.path) else each
            for each in error.faults
        )
        raise InputError(*faults) from error


def combined(source: ProjectFile, sizes: Sequence[Content]) -> Content:
    """Its findings are still those of the first size alone."""
    series = {each.number: each for size in sizes for each in size.series}
    sheets = tuple(
        LoadTable(
            settings,
            tuple(each for table in tables for each in table.capacities),
            tuple(row for table in tables for row in table.rows),
            (),
        )
        for settings, *tables in zip(
            source.project.load_tables, *(size.tables for size in sizes), strict=True
        )
    )
    return replace(
        sizes[0],
        project=source.project,
        series=tuple(series[number] for number in sorted(series)),
        tested=tuple(each for size in sizes for each in size.tested),
        comparisons=tuple(each for size in sizes for each in size.comparisons),
        trials=tuple(each for size in sizes for each in size.trials),
        tables=tuple(each for size in sizes for each in size.tables),
        sizes=tuple(sizes),
        merged_tables=sheets,
    )
