"""All that is calculated for one thickness of a member, beyond what a load table needs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Worksheet
from loadspan.project.members import Forces
from loadspan.resistance import member_sections
from loadspan.resistance.buckling import under_upright_load
from loadspan.resistance.columns import buckling_force
from loadspan.resistance.combinations import CheckedForces, check_forces
from loadspan.resistance.member import Level, Member
from loadspan.resistance.member_model import MemberModel
from loadspan.resistance.member_ranges import net_section_limits
from loadspan.resistance.results import Resistance
from loadspan.resistance.webs import SHORT_BEARING
from loadspan.sections.compression import NoConvergence
from loadspan.sections.members import EffectiveMember
from loadspan.sections.parts import NotCovered

# Each with its unit and its meaning.
PROPERTIES = {
    "I_z": ("mm⁴", phrase("Second moment about z")),
    "I_yz": ("mm⁴", phrase("Product moment")),
    "I_u": ("mm⁴", phrase("Major principal second moment")),
    "I_v": ("mm⁴", phrase("Minor principal second moment")),
    "angle": ("°", phrase("From y to the major axis, anticlockwise")),
    "y_c": ("mm", phrase("Centroid, from the leftmost point of the centre line")),
    "z_c": ("mm", phrase("Centroid, from its lowest point")),
    "y_0": ("mm", phrase("Shear centre, to the right of the centroid")),
    "z_0": ("mm", phrase("Shear centre, above the centroid")),
    "I_t": ("mm⁴", phrase("Torsion constant")),
    "I_w": ("mm⁶", phrase("Warping constant")),
    "f_ya": ("MPa", phrase("Average yield strength")),
    "A_net": ("mm²", phrase("Net area")),
    "A_eff": ("mm²", phrase("Effective area, evenly compressed")),
    "e_Ny": ("mm", phrase("Shift of its centroid, upwards")),
    "e_Nz": ("mm", phrase("Shift of its centroid, to the right")),
}
FURTHER = {
    "N_t": ("kN", phrase("Tension")),
    "N_c": ("kN", phrase("Compression")),
    "M_left": ("kN·m", phrase("Bending about the principal axis nearest z, left side compressed")),
    "M_right": ("kN·m", phrase("Bending about the principal axis nearest z, right side compressed")),
    "T_t": ("kN·m", phrase("Uniform torsion")),
    "T_w": ("kN·m", phrase("Warping torsion")),
    "B": ("kN·m²", phrase("Bimoment")),
    "N_b": ("kN", phrase("Buckling in compression, without N e_N")),
    "M_b_down": ("kN·m", phrase("Lateral-torsional buckling, uniform load down on top, without torsion")),
    "M_b_up": ("kN·m", phrase("Lateral-torsional buckling, uniform load up on top, without torsion")),
}


@dataclass(frozen=True)
class MemberValues:
    """Out of range, only the gross properties have values."""

    properties: dict[str, float | None]
    effective: tuple[EffectiveMember, ...]
    resistances: dict[str, Resistance]
    forces: tuple[CheckedForces, ...]
    findings: tuple[Finding, ...]

    property_names: ClassVar = PROPERTIES
    resistance_names: ClassVar = FURTHER


def _gross_properties(member: Member) -> dict[str, float | None]:
    gross, line = member.gross, member.case.line
    values = {name: getattr(gross, name) for name in ("I_z", "I_yz", "I_u", "I_v", "I_t", "I_w")} | {
        "angle": math.degrees(gross.angle),
        "y_c": gross.y_c - line.y.min(),
        "z_c": gross.z_c - line.z.min(),
        "y_0": gross.y_s - gross.y_c,
        "z_0": gross.z_s - gross.z_c,
        "f_ya": member.f_ya(Worksheet()),
    }
    if member.choices.bolt_holes:
        values["A_net"] = member_sections.net_area(member, Worksheet())
    # What symmetry makes zero is not shown as rounding noise.
    return dict.fromkeys(PROPERTIES) | {
        name: float(each) if abs(each) > 1e-5 else 0.0 for name, each in values.items()
    }


def _resistances(member: Member, span: float) -> tuple[dict[str, Resistance], list[tuple[Phrase, str]]]:
    """With the cause and the clause for each that is out of range."""
    gaps = [
        (phrase("{breach}, so there is no N_t", breach=limit.breach), limit.clause)
        for limit in net_section_limits(member)
        if limit.breach
    ]
    resistances = ({} if gaps else {"N_t": member_sections.tension(member)}) | {
        "N_c": member_sections.compression(member),
        "M_left": member_sections.moment(member, "left", principal=True),
        "M_right": member_sections.moment(member, "right", principal=True),
        **member_sections.torsion(member),
        "N_b": buckling_force(member, span),
    }
    compressed: dict[str, Level] = {"M_b_down": "top", "M_b_up": "bottom"}
    for name, level in compressed.items():
        try:
            resistances[name] = under_upright_load(member, level, span)
        except NotCovered as why:
            gaps.append(
                (
                    phrase("{why}, so there is no {name}", why=why.why, name=name),
                    member.rules.clauses.lateral_torsional,
                )
            )
    return resistances, gaps


def member_values(model: MemberModel, t_nom: float, forces: Sequence[Forces]) -> MemberValues:
    member, clauses = model.member(t_nom), model.rules.clauses
    properties, in_range = _gross_properties(member), model.calculate(t_nom, "down", SHORT_BEARING).values

    def refusal(cause: Phrase, clause: str = clauses.proportions) -> Finding:
        return Finding(
            "out-of-range",
            "failed",
            clause,
            phrase("t_nom {t_nom} mm: {cause}.", t_nom=brief(t_nom), cause=cause),
            (brief(t_nom),),
        )

    if "M_span" not in in_range:
        unchecked = [refusal(phrase("the forces {name} are not checked", name=each.name)) for each in forces]
        return MemberValues(properties, (), {}, (), tuple(unchecked))
    try:
        resistances, gaps = _resistances(member, model.span)
    except NoConvergence as error:
        return MemberValues(
            properties,
            (),
            {},
            (),
            (refusal(phrase("{error}, so there are no further resistances", error=error.why)),),
        )
    shift = member_sections.centroid_shift(member)
    properties |= {"A_eff": member.A_eff, "e_Ny": shift.imag + 0.0, "e_Nz": shift.real + 0.0}
    checked, findings = [], [refusal(*gap) for gap in gaps]
    for each in forces:
        try:
            checked.append(check_forces(member, each, in_range))
            findings.append(_verdict(member, each, checked[-1]))
        except (NotCovered, NoConvergence) as why:
            findings.append(
                refusal(phrase("the forces {name} are not checked, since {why}", name=each.name, why=why.why))
            )
    effective = (
        *(member.effective(side) for side in (None, "top", "bottom")),
        *(member.effective(side, principal=True) for side in ("left", "right")),
    )
    return MemberValues(properties, effective, resistances, tuple(checked), tuple(findings))


def _verdict(member: Member, forces: Forces, checked: CheckedForces) -> Finding:
    governing = max(checked.ratios, key=lambda name: checked.ratios[name])
    message = phrase(
        "t_nom {t_nom} mm, forces {name}: the greatest ratio is {ratio:.3f}, for {governing}; the limit is 1.",
        t_nom=brief(member.t_nom),
        name=checked.name,
        ratio=math.ceil(1000 * checked.utilisation - 1e-06) / 1000,
        governing=governing,
    )
    clauses, major_z = member.rules.clauses, member.principal.I_z > member.principal.I_y
    clause = clauses.beam_column if forces.length_m else clauses.compression_bending
    if not at_most(checked.utilisation, 1):
        return Finding(
            "forces",
            "failed",
            clause,
            phrase("{message} Choose a stronger section.", message=message),
            (checked.name,),
        )
    if not forces.length_m and (forces.N > 0 or forces.M_y or (forces.M_z and major_z)):
        return Finding(
            "forces",
            "warning",
            clause,
            phrase("{message} Buckling is not checked without length_m.", message=message),
            (checked.name,),
        )
    return Finding("forces", "passed", clause, message, (checked.name,))
