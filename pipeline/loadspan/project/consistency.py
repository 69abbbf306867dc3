"""Checks that look across the project file's tables."""

from collections.abc import Hashable, Iterable, Iterator

from loadspan.core.terms import is_sheeting
from loadspan.project.lines import KeyPath
from loadspan.project.schema import Project
from loadspan.project.section import misfits
from loadspan.project.sizes import purlin_faults, size_faults

MOST_CELLS = 1_000_000


def contradictions(project: Project) -> Iterator[tuple[KeyPath, str]]:
    if project.factors.french_conditions_met and project.rule_set.reduced_factors is None:
        yield ("factors", "french_conditions_met"), 'applies only under rules = "env-fr"'
    yield from _section(project)
    yield from _fasteners(project)
    yield from size_faults(project)
    yield from purlin_faults(project)
    yield from _tables(project)

    for index in _repeats(series.title for series in project.series):
        yield ("series", index, "file"), "another series has this file name; give each a name of its own"
    yield from _fastenings(project)
    yield from _declared(project)


def _tables(project: Project) -> Iterator[tuple[KeyPath, str]]:
    every = project.product.thicknesses
    sections = sum(len(size.thicknesses or every) for size in project.sizes) or len(every)
    if (cells := sections * sum(table.cells for table in project.tables)) > MOST_CELLS:
        cause = f"the tables have {cells} cells, with every size, bearing, spacing and load"
        yield ("tables", 0), f"{cause}; at most {MOST_CELLS} fit in one project, so split it"
        return
    names = [(index, each.name) for index, table in enumerate(project.tables) for each in table.by_bearing()]
    for repeat in _repeats(name for _, name in names):
        yield ("tables", names[repeat][0], "name"), "another table has this name"
    for index, table in enumerate(project.tables):
        if project.product.kind == "liner-tray" and "slope" not in table.model_fields_set:
            yield ("tables", index, "slope"), "is required for a liner tray: 0 for a roof, 90 for a wall"


def _repeats(keys: Iterable[Hashable]) -> Iterator[int]:
    first: dict[Hashable, int] = {}
    return (index for index, key in enumerate(keys) if first.setdefault(key, index) != index)


def _fastenings(project: Project) -> Iterator[tuple[KeyPath, str]]:
    """A purlin's or a tray's moment holds for one fastening, so tests with two cannot be combined."""
    if project.product.kind not in ("purlin", "liner-tray"):
        return
    first: dict[str, str] = {}
    for index, series in enumerate(project.series):
        if series.test != "single-span" or not series.fastening:
            continue
        if first.setdefault(series.direction, series.fastening) != series.fastening:
            cause = "differs from an earlier series of this direction; make a project for each fastening"
            yield ("series", index, "fastening"), cause


def _declared(project: Project) -> Iterator[tuple[KeyPath, str]]:
    weights: dict[Hashable, float] = {}
    interactions: dict[Hashable, int] = {}
    for index, entry in enumerate(project.declared):
        if entry.g and weights.setdefault((entry.size, entry.t_nom), entry.g) != entry.g:
            yield (
                ("declared", index, "g"),
                f"differs from {weights[entry.size, entry.t_nom]}, declared for this thickness",
            )
        case = (entry.size, entry.t_nom, entry.direction, entry.internal_bearing)
        if entry.M0 and interactions.setdefault(case, index) != index:
            yield ("declared", index, "M0"), "is declared twice for this thickness, direction and bearing"


def _section(project: Project) -> Iterator[tuple[KeyPath, str]]:
    section, kind = project.section, project.product.kind
    for index, series in enumerate(project.series):
        if series.family == "model" and not section:
            yield ("series", index, "family"), "the model is the section's calculation; give the [section]"
        elif series.family == "model" and series.test not in (
            "single-span",
            "internal-support",
            "end-support",
        ):
            yield ("series", index, "family"), f"there is no model of a {series.test} test"
    if section:
        yield from ((("section", key), cause) for key, cause in misfits(section, kind))


def _fasteners(project: Project) -> Iterator[tuple[KeyPath, str]]:
    fasteners, kind = project.fasteners, project.product.kind
    if fasteners and not is_sheeting(kind):
        yield (
            ("fasteners",),
            f"these are the screws of sheeting or trays; declare a {kind}'s reactions for uplift",
        )
    elif fasteners and not fasteners.pitch and not project.section:
        yield ("fasteners", "pitch"), "is required without a [section]: the distance between two troughs"
    for index, entry in enumerate(project.declared):
        if entry.F_pull and not fasteners:
            yield ("declared", index, "F_pull"), "needs [fasteners], which says where the screws are"
    for index, table in enumerate(project.tables):
        if table.fastened_every > 1 and kind != "sheeting":
            yield ("tables", index, "fastened_every"), "applies to the ribs of sheeting only"
