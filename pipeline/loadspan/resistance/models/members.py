"""A purlin or member of a named shape that nothing holds sideways: the calculation that a project's [section] gets."""

from dataclasses import replace
from functools import partial
from typing import Any

from loadspan.core.numbers import at_most, brief
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN, KNM, MM, MM2, MM4, Unit
from loadspan.project.members import Forces
from loadspan.resistance.member import MemberChoices
from loadspan.resistance.member_model import MemberModel
from loadspan.resistance.member_values import member_values
from loadspan.resistance.models.cases import Cases, Single
from loadspan.resistance.models.definition import (
    UTILISATION,
    Column,
    Input,
    Model,
    length,
    strength,
    thickness,
    word,
)
from loadspan.resistance.models.sections import design_values, factors_of, impossible, reasons, shape_of
from loadspan.rules.steel import Material, Steel
from loadspan.sections.effective import RibMethod
from loadspan.sections.member_shapes import member_outline
from loadspan.sections.outline import ImpossibleSection
from loadspan.sections.profile import profile_of

_SHAPE = (
    word("shape", "of the section", ("lipped-c", "lipped-z", "plain-c", "plain-z", "sigma", "hat")),
    *(length("height", "outside"), length("top", "outside width"), length("bottom", "outside width")),
    Input("radius", MM, "inner radius", bounds=(0, 100), sign="not negative"),
    length("lip", "outside length", optional=True),
    length("recess", "of a sigma's web", optional=True),
    length("outer_web", "each of its outer flats", optional=True),
    length("inner_web", "its middle flat", optional=True),
)


def _force(symbol: str, unit: Unit, meaning: str) -> Input:
    return Input(symbol, unit, meaning, default=0, sign="any")


_INPUTS = (
    *_SHAPE,
    *(thickness("t", "core thickness", role="thickness"), strength("f_yb", "yield strength", "yield")),
    Input("coating", MM, "both faces together", default=0.04, bounds=(0, 0.2), sign="not negative"),
    Input("bearing", MM, "width of an internal support", default=60, bounds=(10, 2000)),
    Input("end_bearing", MM, "width of an end support", default=40, bounds=(10, 2000)),
    Input("L", MM, "length between forks, for buckling", True, bounds=(100, 50_000)),
    _force("N_Sd", KN, "design axial force; compression is positive"),
    _force("M_y,Sd", KNM, "design moment, constant over L; positive where it compresses the top"),
    _force("M_z,Sd", KNM, "the same about z; positive where it compresses the right"),
    _force("V_Sd", KN, "design shear"),
)
_OF_SECTION = {
    "M_span": Column(
        "M_top,Rd", KNM, "moment of the cross-section, with the top compressed; without buckling"
    ),
    "M_support": Column("M_bottom,Rd", KNM, "the same with the bottom compressed"),
    "V": Column("V_Rd", KN, "shear"),
    "R_end": Column("R_end,Rd", KN, "end reaction"),
    "R_support": Column("R_support,Rd", KN, "internal reaction"),
    "I": Column("I_eff", MM4, "effective second moment in service, with the top compressed"),
    "N_t": Column("N_t,Rd", KN, "tension"),
    "N_c": Column("N_c,Rd", KN, "compression of the cross-section, at its effective centroid"),
}
_OVER_LENGTH = {
    "N_b": Column("N_b,Rd", KN, "buckling in compression over L, at the effective centroid"),
    "M_b_down": Column(
        "M_down,Rd", KNM, "lateral-torsional buckling over L, under a uniform load down on top"
    ),
    "M_b_up": Column("M_up,Rd", KNM, "the same under a load up"),
}
_AREAS = (Column("A_g", MM2, "gross area"), Column("A_eff", MM2, "effective area, evenly compressed"))
_ANY_LENGTH = 3000.0  # where none is given, and buckling is left out


def _section(c: Cases, case: dict[str, Any]) -> MemberModel:
    t_nom = case["t"] + case["coating"]
    outline = member_outline(shape_of({each.symbol: case[each.symbol] for each in _SHAPE}), t_nom)
    profile = replace(profile_of(outline, "member", "shape", None, None), t_nom=t_nom)
    basis = (
        profile,
        Material(Steel(case["f_yb"]), case["coating"]),
        c.rules,
        factors_of(c),
        RibMethod(False, False),
    )
    return MemberModel(
        *basis, False, case["L"] or _ANY_LENGTH, 0, profile_at=lambda _: profile, choices=MemberChoices()
    )


def _forces(case: dict[str, Any]) -> list[Forces]:
    N, M_y, M_z, V = (case[each] for each in ("N_Sd", "M_y,Sd", "M_z,Sd", "V_Sd"))
    stated = {"N": KN.show(N), "M_y": KNM.show(M_y), "M_z": KNM.show(M_z), "V": KN.show(abs(V))}
    over = {"length_m": case["L"] and case["L"] / 1e3, "diagram": "constant"}
    return [Forces.model_construct(None, name="given", **stated, **over)] if any(stated.values()) else []


def _one_member(c: Cases, *cells: Any) -> Single:
    case = dict(zip((each.symbol for each in _INPUTS), cells, strict=True))
    t_nom, clauses = case["t"] + case["coating"], c.rules.clauses
    try:
        section = _section(c, case)
    except ImpossibleSection as error:
        return impossible(c, error)
    calculated = section.calculate(t_nom, "down", case["bearing"])
    notes = list(reasons(calculated.findings))
    if "M_span" not in calculated.values:
        return Single({}, notes=tuple(notes))
    further, sheet = member_values(section, t_nom, _forces(case)), Worksheet()
    columns = _OF_SECTION | (_OVER_LENGTH if case["L"] else {})
    resistances = further.resistances | {str(name): each for name, each in calculated.values.items()}
    if "R_end" in resistances:
        resistances["R_end"] = section.calculate(t_nom, "down", case["end_bearing"]).values["R_end"]
    values = design_values(sheet, columns, resistances)
    values["A_g"] = sheet.note("A_g", clauses.gross_section, "the gross section", section.gross(t_nom).A, MM2)
    if A_eff := further.properties["A_eff"]:
        values["A_eff"] = A_eff
    notes += (
        ("failed", each.clause, each.message.partition(" mm: ")[2].rstrip("."))
        for each in further.findings
        if each.code == "out-of-range"
    )
    governs = ""
    for checked in further.forces:
        clause = clauses.beam_column if case["L"] else clauses.compression_bending
        sheet.extend(checked.trace)
        governs = max(checked.ratios, key=checked.ratios.__getitem__)
        values["utilisation"] = sheet.note("utilisation", clause, "the greatest η", checked.utilisation)
        if not at_most(checked.utilisation, 1):
            notes.append(
                (
                    "failed",
                    clause,
                    f"the utilisation is {brief(checked.utilisation, 4)} and should be at most 1",
                )
            )
        if not case["L"]:
            notes.append(("remark", clauses.beam_column, "buckling is not checked: give L"))
    return Single(values, sheet.trace, tuple(notes), governs)


def _members(c: Cases) -> None:
    c.one_by_one([each.symbol for each in _INPUTS], partial(_one_member, c))


MEMBER = Model(
    "member",
    "A C, Z, sigma or hat section, and its buckling",
    "4 to 6",
    _INPUTS,
    (*_OF_SECTION.values(), *_OVER_LENGTH.values(), *_AREAS, UTILISATION),
    "t as in 3.1.3; b/t ≤ 50, or 60 with a lip; 0.2 ≤ lip/b ≤ 0.6; h/t ≤ 500; for a reaction, a plane web within 5.9",
    _members,
    "A cross-section's moment is no member's capacity. A purlin under sheeting, holes, torsion and stainless steel "
    "go into a project's [section].",
)
