"""A project's section, calculated for each of its thicknesses."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from loadspan.core.errors import InputError
from loadspan.core.files import path_in
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.core.terms import DIRECTIONS, Direction, Quantity, is_sheeting
from loadspan.documents.section_content import SectionReport, SectionValues
from loadspan.intake.dxf import read_dxf
from loadspan.project.loading import ProjectFile
from loadspan.project.schema import Project
from loadspan.project.section import MemberShape, Polyline, Section, Trapezoid, Tray
from loadspan.resistance.member import MemberChoices
from loadspan.resistance.member_model import MemberModel
from loadspan.resistance.member_values import MemberValues, member_values
from loadspan.resistance.model import SectionModel
from loadspan.resistance.results import Calculation, Resistance
from loadspan.sections import named
from loadspan.sections.centreline import centreline
from loadspan.sections.effective import RibMethod
from loadspan.sections.member_shapes import member_outline
from loadspan.sections.outline import Corner, ImpossibleSection
from loadspan.sections.profile import Perforation, Profile, profile_of

DEFAULT_BEARING = 60.0
_DEFAULT_END_BEARING = 40.0
_DEFAULT_SPAN = 6000.0  # at which a tray's moments and a member's buckling are stated, if no table has a span


@dataclass(frozen=True)
class LoadedSection:
    model: SectionModel
    dxf_sha256: str | None


def load_section(source: ProjectFile, span: float | None = None) -> LoadedSection | None:
    project, section = source.project, source.project.section
    if section is None:
        return None
    material, thicknesses = project.product.material, project.product.thicknesses
    try:
        corners, sha256 = _corners(source, section)

        def profile_at(t_nom: float) -> Profile:
            profile = _profile(corners(t_nom), section, project)
            return replace(profile, t_nom=t_nom) if isinstance(section, MemberShape) else profile

        for t_nom in thicknesses[-1:] if is_sheeting(project.product.kind) else thicknesses:
            centreline(profile_at(t_nom).outline, material.t(t_nom))
    except ImpossibleSection as error:
        key = (
            "dxf"
            if isinstance(section, Polyline) and section.dxf and error.dimension != "pitch"
            else error.dimension
        )
        raise InputError(source.fault(("section", key), f"impossible section: {error}")) from error
    span = span or max((1e3 * table.spans_m[-1] for table in project.tables), default=_DEFAULT_SPAN)
    method, s_1 = RibMethod(section.iterate_web, section.plastic), section.fastener_spacing or 0.0
    basis = (profile_at(thicknesses[0]), material, project.rule_set, project.factors_in_use)
    if is_sheeting(project.product.kind):
        return LoadedSection(SectionModel(*basis, method, section.cleats, span, s_1), sha256)
    choices = MemberChoices(
        section.corners == "sharp",
        section.stiffener_method,
        section.forming,
        section.cleats,
        section.bolt_holes,
    )
    model = MemberModel(*basis, method, section.cleats, span, s_1, profile_at=profile_at, choices=choices)
    if holes := section.bolt_holes:
        if material.steel.f_u is None:
            raise InputError(source.fault(("section", "bolt_holes"), "a net section needs f_u in [product]"))
        if holes.count * holes.d > model.member(thicknesses[0]).real.line.length / 2:
            raise InputError(
                source.fault(("section", "bolt_holes"), "the holes take more than half of the section")
            )
    return LoadedSection(model, sha256)


def _corners(source: ProjectFile, section: Section) -> tuple[Callable[[float], list[Corner]], str | None]:
    """By t_nom, on which the centre line depends where the dimensions are outside ones."""
    if isinstance(section, MemberShape):
        return partial(member_outline, section), None
    corners, sha256 = _centre_line_corners(source, section)
    return lambda t_nom: corners, sha256


def _centre_line_corners(
    source: ProjectFile, section: Trapezoid | Tray | Polyline
) -> tuple[list[Corner], str | None]:
    if isinstance(section, Trapezoid):
        return named.trapezoid_outline(section), None
    if isinstance(section, Tray):
        return named.tray_outline(section), None
    bend = math.nan if section.radius is None else section.radius  # refused below, if a corner needs it
    if section.dxf is None:
        return [
            Corner(y, z, own[0] if own else bend, number=number)
            for number, (y, z, *own) in enumerate(section.points, 1)
        ], None
    drawn = read_dxf(path_in(source.path.parent, section.dxf), section.layer)
    return [Corner(y, z, radius or bend, radius is not None) for y, z, radius in drawn.points], drawn.sha256


def _profile(corners: list[Corner], section: Section, project: Project) -> Profile:
    holes = section.perforation
    perforation = Perforation(holes.d, holes.a, frozenset(holes.zones), holes.web_width) if holes else None
    key, pitch = ("points", section.pitch) if isinstance(section, Polyline) else ("shape", None)
    profile = profile_of(corners, project.product.kind, key, pitch, perforation)
    for corner in profile.outline[1:-1]:
        if math.isnan(corner.radius):
            raise ImpossibleSection(
                "radius",
                phrase("{corner} has no radius; give one, since it lowers web crippling", corner=corner.name),
            )
    return profile.turned_over if section.turned_over else profile


def section_report(
    project: Project, loaded: LoadedSection, bearing: float, *more_bearings: float
) -> SectionReport:
    model = loaded.model
    members: dict[float, MemberValues] = {}
    ends: list[float] = []  # a member's R_end depends on its bearing
    if isinstance(model, MemberModel):
        ends = sorted({table.end_bearing for table in project.load_tables}) or [_DEFAULT_END_BEARING]
        forces = project.section.forces if project.section else []
        members = {t_nom: member_values(model, t_nom, forces) for t_nom in project.product.thicknesses}

    def reactions(
        t_nom: float, quantity: Quantity, bearings: Sequence[float]
    ) -> dict[float, Resistance | None]:
        return {each: model.calculate(t_nom, "down", each).values.get(quantity) for each in bearings}

    def calculate(t_nom: float, direction: Direction) -> Calculation:
        calculation = model.calculate(t_nom, direction, bearing)
        if not ends or "R_end" not in calculation.values:
            return calculation
        R_end = model.calculate(t_nom, direction, ends[0]).values["R_end"]
        return replace(calculation, values={**calculation.values, "R_end": R_end})

    sections = tuple(
        SectionValues(
            t_nom,
            model.material.t(t_nom),
            model.gross(t_nom),
            model.own_weight(t_nom),
            {direction: calculate(t_nom, direction) for direction in DIRECTIONS},
            reactions(t_nom, "R_support", (bearing, *more_bearings)),
            reactions(t_nom, "R_end", ends),
            members.get(t_nom),
        )
        for t_nom in project.product.thicknesses
    )
    ranges = [
        finding for each in sections for result in each.directions.values() for finding in result.findings
    ]
    if not ranges:
        message = phrase("The section is within the ranges of the calculation.")
        ranges = [Finding("out-of-range", "passed", model.rules.clauses.proportions, message)]
    further = [finding for each in members.values() for finding in each.findings]
    findings = (*dict.fromkeys([*ranges, *further]), *_steel_findings(model))
    return SectionReport(
        project.rules,
        project.product.kind,
        model.profile,
        loaded.dxf_sha256,
        bearing,
        model.span,
        sections,
        findings,
        min(ends, default=None),
    )


def _steel_findings(model: SectionModel) -> Iterator[Finding]:
    steel = model.material.steel
    if (model.profile.parts or isinstance(model, MemberModel)) and not (
        steel.fit_for_calculation or steel.stainless
    ):
        message = phrase(
            "Calculated values hold for the steels of table 3.1, and for others as ductile (f_u ≥ 1.2 "
            "f_yb). Neither is shown here: give the grade, or f_u."
        )
        yield Finding("steel-not-listed", "warning", model.rules.clauses.steel, message)
