"""`check`: one roof, from a project's capacities."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from loadspan.building import review
from loadspan.building.analysis import gather
from loadspan.building.sizes import for_size
from loadspan.building.waivers import waive
from loadspan.capacities.plausibility import plausibility_findings
from loadspan.core.errors import InputError
from loadspan.core.numbers import brief, listed
from loadspan.core.units import load_unit
from loadspan.project.loading import ProjectFile, load_project
from loadspan.project.options import option_fault
from loadspan.project.roof import RoofOptions
from loadspan.project.schema import Project
from loadspan.project.sizes import KEYS_BY_KIND
from loadspan.project.table import StatedTable, Table
from loadspan.tables.results import LoadTable
from loadspan.tables.roof import Roof, check_roof


def _settings(project: Project, options: RoofOptions) -> Table:
    """Bearings, slope, own weight and fastening are the first table's, unless the options say otherwise."""
    if not project.tables and project.product.kind == "liner-tray" and options.slope is None:
        raise InputError(option_fault("slope", "is required for a liner tray: 0 for a roof, 90 for a wall"))
    first = (project.tables[0] if project.tables else StatedTable(name="roof", spans_m=[1.0])).by_bearing()[0]
    for key, kinds in KEYS_BY_KIND.items():
        if getattr(options, key, None) and project.product.kind not in kinds:
            raise InputError(option_fault(key, f"applies to a {' or a '.join(kinds)} only"))
    if options.fastened_every not in (None, 1) and project.product.kind != "sheeting":
        raise InputError(option_fault("fastened_every", "applies to the ribs of sheeting only"))
    stated = options.model_dump(
        include={*KEYS_BY_KIND, "end_bearing", "internal_bearing", "slope", "self_weight", "fastened_every"},
        exclude_none=True,
    )
    if options.slope not in (None, first.slope):  # a wall's reason for leaving it out no longer holds
        stated.setdefault("self_weight", True)
    return first.model_copy(
        update=stated
        | {"directions": [options.direction], "pattern": options.pattern}
        | {"deflection_limits": [options.deflection_limit] if options.deflection_limit else []}
        | {"overhangs_m": options.overhangs, "point_load": options.point_load}
    )


def check_project(given: Path, options: RoofOptions) -> tuple[Project, Roof]:
    return for_size(load_project(given), options.size, partial(_check, options))


def _check(options: RoofOptions, source: ProjectFile) -> tuple[Project, Roof]:
    project = source.project
    if options.t_nom not in project.product.thicknesses:
        cause = f"the product has no thickness of {brief(options.t_nom)} mm, only {listed(project.product.thicknesses)}"
        raise InputError(option_fault("t_nom", cause))
    settings, gathered = _settings(project, options), gather(source)
    q = load_unit(project.product.kind).read(options.load)
    roof = check_roof(settings, [1e3 * span for span in options.spans], options.t_nom, q, gathered.product)
    findings = (
        *(finding for each in gathered.series for finding in each.findings),
        *roof.findings,
        *review.member_findings(
            project,
            gathered.section.model if gathered.section else None,
            [LoadTable(settings, (), (roof.row,), ())],
        ),
        *plausibility_findings(gathered.product.evidence),
        *review.project_findings(project),
    )
    return project, replace(roof, findings=waive(findings, project.waivers))
