"""A project's section, calculated for each of its thicknesses."""

from collections.abc import Iterator

from loadspan.core.errors import InputError
from loadspan.core.findings import Finding
from loadspan.core.terms import DIRECTIONS
from loadspan.documents.content import SectionReport, SectionValues
from loadspan.project.loading import ProjectFile
from loadspan.project.schema import Project
from loadspan.resistance.sheeting import SheetModel
from loadspan.sections.centreline import ImpossibleSection
from loadspan.sections.trapezoid import Trapezoid

DEFAULT_BEARING = 60.0


def section_model(source: ProjectFile) -> SheetModel | None:
    project, section = source.project, source.project.section
    if section is None:
        return None
    material = project.product.material
    try:
        shape = Trapezoid(section.height, section.pitch, section.top, section.bottom, section.radius)
        shape.rib(material.t(max(project.product.thicknesses)))
    except ImpossibleSection as error:
        raise InputError(
            source.fault(("section", error.dimension), f"impossible section: {error}")
        ) from error
    return SheetModel(
        shape, material, project.rule_set, project.factors_in_use, section.iterate_web, section.cleats
    )


def section_report(project: Project, model: SheetModel, bearing: float) -> SectionReport:
    sections = tuple(
        SectionValues(
            t_nom,
            model.material.t(t_nom),
            model.gross(t_nom),
            model.own_weight(t_nom),
            {direction: model.calculate(t_nom, direction, bearing) for direction in DIRECTIONS},
        )
        for t_nom in project.product.thicknesses
    )
    ranges = [
        finding for each in sections for result in each.directions.values() for finding in result.findings
    ]
    if not ranges:
        message = "The section is within the ranges of the calculation."
        ranges = [Finding("out-of-range", "passed", model.rules.clauses.proportions, message)]
    findings = (*dict.fromkeys(ranges), *_steel_findings(model))
    return SectionReport(project.rules, project.product.kind, model.shape, bearing, sections, findings)


def _steel_findings(model: SheetModel) -> Iterator[Finding]:
    if not model.material.steel.fit_for_calculation:
        message = (
            "Calculated values hold for the steels of table 3.1, and for others as ductile (f_u ≥ 1.2 f_yb). "
            "Neither is shown here: give the grade, or f_u."
        )
        yield Finding("steel-not-listed", "warning", model.rules.clauses.steel, message)
