"""A range of sections: each of the [[sizes]] is a project of its own."""

from collections.abc import Iterator

from pydantic import TypeAdapter, ValidationError

from loadspan.core.errors import unknown
from loadspan.core.numbers import listed
from loadspan.core.terms import is_sheeting
from loadspan.project.explaining import explain
from loadspan.project.lines import KeyPath
from loadspan.project.purlins import Size
from loadspan.project.schema import Project
from loadspan.project.section import Section, misfits

# The keys of a table or a series that only some kinds of product have.
KEYS_BY_KIND = {
    "anti_sag_bars": ["purlin"],
    "axial_force": ["purlin"],
    "lateral_restraints": ["member"],
    "spacings_m": ["purlin", "member"],
}


def project_of(project: Project, size: Size) -> Project:
    """It keeps every series, so that their numbers stay; `series_of` tells which are its own."""
    assert project.section
    section: Section = TypeAdapter(Section).validate_python(
        project.section.model_dump(exclude_unset=True) | size.section
    )
    product = {"name": size.name, "thicknesses": size.thicknesses or project.product.thicknesses}
    return project.model_copy(
        update={
            "product": project.product.model_copy(update=product),
            "section": section,
            "declared": [each for each in project.declared if each.size == size.name],
            "joint": size.joint or project.joint,
            "sizes": [size],
        }
    )


def series_of(project: Project) -> list[int]:
    """The places of the series that count for a project of one size or none."""
    titles = {title for size in project.sizes for title in size.series}
    return [index for index, each in enumerate(project.series) if not project.sizes or each.title in titles]


def size_faults(project: Project) -> Iterator[tuple[KeyPath, str]]:
    names = [size.name for size in project.sizes]
    for index, entry in enumerate(project.declared):
        if entry.size and not names:
            yield ("declared", index, "size"), "needs [[sizes]]"
        elif names and entry.size not in names:
            cause = unknown("size", entry.size, names) if entry.size else "is required in a range of sizes"
            yield ("declared", index, "size"), cause
        elif names:
            own = project.sizes[names.index(entry.size or "")].thicknesses
            if own and entry.t_nom not in own:
                yield ("declared", index, "t_nom"), f"is not a thickness of size {entry.size}"
    if not names:
        return
    if is_sheeting(project.product.kind) or not project.section:
        yield ("sizes", 0), "a range is of purlins or members, and its [section] has what they share"
        return
    titles = [series.title for series in project.series]
    for index, size in enumerate(project.sizes):
        if names.index(size.name) != index:
            yield ("sizes", index, "name"), "another size has this name"
        if strangers := set(size.thicknesses) - set(project.product.thicknesses):
            yield ("sizes", index, "thicknesses"), f"the product has no thickness of {listed(strangers)} mm"
        for title in size.series:
            if title not in titles:
                yield ("sizes", index, "series"), unknown("series", title, titles)
        yield from ((("sizes", index, *key), cause) for key, cause in _section_faults(project, size))
    for index, series in enumerate(project.series):
        count = sum(series.title in size.series for size in project.sizes)
        if not count or (count > 1 and series.test != "torsional-restraint"):
            yield ("series", index, "file"), "must be named in the `series` of the one size that was tested"


def _section_faults(project: Project, size: Size) -> Iterator[tuple[KeyPath, str]]:
    try:
        section = project_of(project, size).section
    except ValidationError as error:
        yield from (explain({**each, "loc": ("section", *each["loc"])}, Project) for each in error.errors())
        return
    assert section
    for key, cause in misfits(section, project.product.kind):
        if key in size.section:
            yield ("section", key), cause


def purlin_faults(project: Project) -> Iterator[tuple[KeyPath, str]]:
    kind, sheeting = project.product.kind, project.sheeting
    if kind != "purlin":
        for key, given in (("sheeting", sheeting), ("joint", project.joint)):
            if given:
                yield (key,), f"belongs to a purlin, but the product is a {kind}"
    for name in ("tables", "series"):
        for index, entry in enumerate(getattr(project, name)):
            for key, kinds in KEYS_BY_KIND.items():
                if getattr(entry, key, None) and kind not in kinds:
                    yield (name, index, key), f"applies to a {' or a '.join(kinds)} only"
    for index, table in enumerate(project.tables):
        if sheeting and sheeting.span_m and max(table.spacings_m, default=0) > sheeting.span_m:
            yield (
                ("tables", index, "spacings_m"),
                f"is more than the sheeting's span_m of {sheeting.span_m:g} m",
            )
    for index, size in enumerate(project.sizes or [None]):
        own = size and size.joint
        joint, count = own or project.joint, len((size and size.thicknesses) or project.product.thicknesses)
        key_path: KeyPath = ("sizes", index, "joint") if own else ("joint",)
        if own and kind != "purlin":
            yield key_path, f"belongs to a purlin, but the product is a {kind}"
        if joint and len(joint.stiffness) != count:
            yield (
                (*key_path, "stiffness"),
                f"needs one value for each of the {count} thicknesses, thinnest first",
            )
