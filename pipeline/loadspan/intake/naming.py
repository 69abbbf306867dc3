"""Which column each heading of a file is: by the user's map, by its own name, or by a usual name."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from loadspan.core.errors import Fault, nearest
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.intake.columns import KNOWN_COLUMNS, RESULT_COLUMNS, Heading, parse_heading, plain
from loadspan.intake.grid import Grid, setting
from loadspan.intake.vocabulary import usual_column
from loadspan.rules.clauses import OWN_RULE

_THICKNESSES = ("t_nom", "t_obs")


@dataclass(frozen=True)
class Column:
    """`unit` is the heading's, and `mapped_unit` the one that the user's map gives it."""

    name: str
    position: int
    written: str
    unit: str | None
    mapped_unit: str | None = None
    is_guessed: bool = False  # from a usual name


@dataclass(frozen=True)
class Naming:
    """One column for each heading, in order; then further ones where the map uses a heading twice."""

    columns: tuple[Column, ...]
    faults: tuple[Fault, ...]
    findings: tuple[Finding, ...]


def name_columns(grid: Grid, further: tuple[str, ...]) -> Naming:
    cells = [cell or f"column {n}" for n, cell in enumerate(grid.header.cells, 1)]
    # A file may have both D and d: beside the exact name, another letter case is another column.
    exact = {parse_heading(cell).name for cell in cells}.intersection(further)
    headings = (
        as_written if as_written.name.swapcase() in exact else parse_heading(cell, further)
        for cell, as_written in zip(cells, map(parse_heading, cells), strict=True)
    )
    written = [Column(each.name, n, each.name, each.unit) for n, each in enumerate(headings)]
    faults, mapped = [], []
    for ours, theirs in _pairs(grid.form.columns, written, further):
        try:
            source = _source(theirs, written)
        except ValueError as error:
            faults.append(Fault(grid.file, str(error), grid.header.line, f"column {ours.name}"))
        else:
            mapped.append(replace(source, name=ours.name, mapped_unit=ours.unit or theirs.unit))

    taken = {each.name for each in mapped}
    columns = [
        replace(each, name=f"{each.name} (not used)") if each.name in taken else each for each in written
    ]
    for each in reversed(mapped):
        columns[each.position] = each
    settled = {each.position for each in mapped}
    free = [
        each
        for each in columns
        if each.position not in settled and each.name not in (*KNOWN_COLUMNS, *further)
    ]
    findings = []
    for each, finding in _by_usual_names(free, {each.name for each in columns}):
        columns[each.position] = each
        findings.append(finding)
    columns += [each for each in mapped if each not in columns]
    return Naming(tuple(columns), tuple(faults), tuple(findings))


def _pairs(
    stated: Mapping[str, str], written: Sequence[Column], further: tuple[str, ...]
) -> Iterator[tuple[Heading, Heading]]:
    """Our column and the file's. An entry that can only be meant the other way round is turned."""
    present = {plain(each.name) for each in written}
    for key, value in stated.items():
        ours, theirs = parse_heading(key, further), parse_heading(value, further)
        known = (*KNOWN_COLUMNS, *further)
        turned = ours.name not in known and plain(ours.name) in present and plain(theirs.name) not in present
        yield (theirs, ours) if turned else (ours, theirs)


def _source(theirs: Heading, written: Sequence[Column]) -> Column:
    # Letter case first: a file may have both D and d.
    matches = [each for each in written if each.name == theirs.name]
    matches = matches or [each for each in written if plain(each.name) == plain(theirs.name)]
    if len(matches) > 1:
        matches = [each for each in matches if each.unit == theirs.unit] or matches
    if len(matches) == 1:
        return matches[0]
    similar = nearest(theirs.name, (each.name for each in written))
    hint = f"; did you mean '{similar}'?" if similar and not matches else ""
    count = "several columns" if matches else "no column"
    raise ValueError(f"`columns` takes it from '{theirs.name}', but the file has {count} of that name{hint}")


def _by_usual_names(free: Sequence[Column], present: Collection[str]) -> Iterator[tuple[Column, Finding]]:
    """A usual name counts only where the column is not there under its own."""
    meanings = [(each, usual_column(each.name)) for each in free]
    has_result = any(name in present for name in RESULT_COLUMNS)
    missing = [name for name in _THICKNESSES if name not in (*present, *(meant for _, meant in meanings))]
    for each, meant in meanings:
        if meant == "thickness":
            if len(missing) == 1:
                message = phrase(
                    "Column '{name}' does not say which thickness it is, and is read as {column}. "
                    "Confirm that with {setting}.",
                    name=each.name,
                    column=missing[0],
                    setting=setting("columns"),
                )
                yield (
                    replace(each, name=missing[0], is_guessed=True),
                    Finding("column-name", "warning", OWN_RULE, message),
                )
        elif meant and meant not in present and not (has_result and meant in RESULT_COLUMNS):
            message = phrase("Column '{name}' is read as {meant}.", name=each.name, meant=meant)
            yield (
                replace(each, name=meant, is_guessed=True),
                Finding("column-name", "passed", OWN_RULE, message),
            )
