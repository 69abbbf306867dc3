"""From a member's section, its sheeting and its restraint tests to the model of a whole span."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from loadspan.capacities.results import Gap
from loadspan.capacities.spring import RestraintTests, spring_of
from loadspan.capacities.stability import Stability
from loadspan.capacities.tested import TestedGroup
from loadspan.core.errors import InputError
from loadspan.core.phrases import phrase, verbatim
from loadspan.core.terms import Direction
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM2, MM3, MM4
from loadspan.documents.series_content import EvaluatedSeries
from loadspan.evaluation.results import Evaluation
from loadspan.project.loading import ProjectFile
from loadspan.project.purlins import Sheeting
from loadspan.resistance.loaded_purlin import Flange
from loadspan.resistance.member import Level, Member
from loadspan.resistance.member_model import MemberModel
from loadspan.resistance.model import SectionModel
from loadspan.resistance.purlins import Purlin
from loadspan.resistance.ranges import out_of_range
from loadspan.resistance.restraint import Shape, Spring, lateral_load_factor, screw_from_web, touches_at_tip
from loadspan.resistance.unrestrained import unrestrained
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.purlins import purlin_rules
from loadspan.sections.compression import NoConvergence
from loadspan.sections.parts import NotCovered


@dataclass(frozen=True)
class WholeMember:
    section: MemberModel
    is_purlin: bool
    sheeting: Sheeting | None
    tests: RestraintTests

    def nominal(self, t_nom: float, direction: Direction) -> Stability | Gap:
        material = self.section.material
        return self.as_measured(t_nom, material.t(t_nom), material.f_yb, direction)

    def as_measured(self, t_nom: float, t: float, f_yb: float, direction: Direction) -> Stability | Gap:
        calculation = self.section.as_measured(t_nom, t, f_yb, direction, 0.0)
        if not {"M_span", "M_support"} <= set(calculation.values):
            causes = tuple(each for each in calculation.findings if "M_span" in each.subjects)
            return Gap(
                "stability", phrase("the section is outside the range of the calculation"), causes=causes
            )
        if self.is_purlin and not self.sheeting:
            reason = phrase(
                "a cross-section's moment says nothing of a purlin's stability; describe the [sheeting] that "
                'holds it, test the whole span, or take kind = "member" if nothing holds it'
            )
            return Gap("stability", reason)
        member, clause = self.section.member(t_nom, t, f_yb), self.section.rules.clauses.lateral_torsional
        try:
            if self.sheeting:
                clause = f"{purlin_rules(member.rules).cited}10.1.4"
                model = _purlin(member, self.sheeting, self.tests, direction)
                return Stability(
                    model,
                    phrase(
                        "clause {clause}, and the elastic foundation {own_rule}",
                        clause=clause,
                        own_rule=OWN_RULE,
                    ),
                )
            return Stability(
                unrestrained(member, direction),
                phrase(
                    "clause {clause}, with each span's own M_cr {own_rule}", clause=clause, own_rule=OWN_RULE
                ),
            )
        except (NotCovered, NoConvergence) as why:
            cause = phrase("the rules for its stability do not cover the section: {why}", why=why.why)
            finding = replace(
                out_of_range(t_nom, cause, clause),
                message=phrase("t_nom {t_nom:g} mm: {cause}.", t_nom=t_nom, cause=cause),
            )
            return Gap("stability", cause, causes=(finding,))


def whole_member(
    source: ProjectFile, model: SectionModel | None, restraints: Sequence[EvaluatedSeries]
) -> WholeMember | None:
    if not isinstance(model, MemberModel):
        return None
    project, sheeting = source.project, source.project.sheeting
    if sheeting and sheeting.screw_from_web:
        try:
            b = model.member(project.product.thicknesses[0]).flange("top").b
        except NotCovered:
            b = math.inf  # the tables will say so
        if sheeting.screw_from_web >= b:
            cause = f"is beyond the purlin's top flange, which is {b:g} mm wide"
            raise InputError(source.fault(("sheeting", "screw_from_web"), cause))
    tests = RestraintTests(
        tuple(each for series in restraints for each in _groups(series, series.resistance)),
        tuple(
            each for series in restraints if series.stiffness for each in _groups(series, series.stiffness)
        ),
    )
    return WholeMember(model, project.product.kind == "purlin", sheeting, tests)


def _groups(series: EvaluatedSeries, evaluation: Evaluation) -> Iterator[tuple[float, TestedGroup]]:
    for group in evaluation.groups:
        if heights := (replicates := group.replicates).measured("height"):
            yield (
                min(heights),
                TestedGroup(
                    direction=series.settings.direction,
                    t_nom=replicates.t_nom,
                    t=replicates.t,
                    label=series.labels[replicates.name],
                    R_k=group.estimate.R_k,
                    R_floor=group.R_floor,
                    gamma=1.0,
                ),
            )


def shape_of(member: Member) -> Shape:
    top, gross = member.flange("top"), member.stiffness
    to_tip = math.copysign(1, top.y_tip - top.y_web)
    return Shape(
        h=member.h_w + member.t_nom,
        h_d=member.parts.webs[0].developed(member.outline),
        b=top.b,
        t=member.t,
        skew=round(to_tip * gross.I_yz / gross.I_y, 9) + 0.0,
        g_s=top.z - gross.z_s,
        web_offset=round(to_tip * (top.y_web - gross.y_s), 6) + 0.0,
    )


def _purlin(member: Member, sheeting: Sheeting, tests: RestraintTests, direction: Direction) -> Purlin:
    if member.material.steel.stainless:
        raise NotCovered(phrase("10.1 is for carbon steel"))
    rules, shape, sheet = purlin_rules(member.rules), shape_of(member), Worksheet()
    share = rules.folded_web_share if len(member.parts.webs[0].flats) > 1 else rules.web_share

    def flange(level: Level) -> Flange:
        part = member.free_flange(share, level)
        return Flange(part.A, part.I_fz, min(part.W_web, part.W_tip))

    free = flange("bottom")
    sheet.note(
        "A_fz",
        "10.1.4.1",
        phrase("the free flange with 1/{parts:g} of the web", parts=1 / share),
        free.A,
        MM2,
    )
    sheet.note("I_fz", "10.1.4.1", phrase("about z–z"), free.I, MM4)
    sheet.note("W_fz", "10.1.4.1", phrase("the lesser of its two edges’"), free.W, MM3)
    k_h = lateral_load_factor(sheet, shape, screw_from_web(shape, sheeting), direction, rules)
    case = (member.t_nom, direction, touches_at_tip(k_h, direction))
    spring = spring_of(sheet, shape, sheeting, tests, *case, rules)
    top, bottom, compressed = member.effective("top"), member.effective("bottom"), member.effective(None)
    return Purlin(
        free=free,
        held=flange("top"),
        W_top=top.W,
        W_bottom=bottom.W,
        A_eff=member.A_eff,
        I_y=min(top.properties.I_y, bottom.properties.I_y),
        e_N=round(compressed.properties.z_c - member.gross.z_c, 6),
        f_yb=member.f_yb,
        gamma=max(member.factors.gamma_M0, member.factors.gamma_M1),
        k_h=k_h,
        spring=spring if isinstance(spring, Spring) else None,
        no_spring=verbatim("") if isinstance(spring, Spring) else spring.reason,
        carries_slope_load=sheeting.carries_slope_load,
        rules=rules,
        trace=sheet.trace,
    )
