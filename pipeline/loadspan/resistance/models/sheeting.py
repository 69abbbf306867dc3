"""A plain trapezoidal sheet, per metre of width: the calculation that a project's [section] gets."""

from functools import partial

from loadspan.core.terms import DIRECTIONS, Direction, Quantity
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN_PER_M, KNM_PER_M, MM, MM4_PER_M
from loadspan.resistance.model import SectionModel
from loadspan.resistance.models.cases import Cases, Single
from loadspan.resistance.models.definition import Column, Input, Model, length, strength, thickness, word
from loadspan.resistance.models.sections import design_values, factors_of, impossible, reasons, shape_of
from loadspan.rules.steel import Material, Steel
from loadspan.sections.effective import RibMethod
from loadspan.sections.named import trapezoid_outline
from loadspan.sections.outline import ImpossibleSection
from loadspan.sections.profile import profile_of

_RESULTS: dict[Quantity, Column] = {
    "M_span": Column("M_span,Rd", KNM_PER_M, "moment in the span"),
    "M_support": Column("M_support,Rd", KNM_PER_M, "moment at an internal support"),
    "V": Column("V_Rd", KN_PER_M, "shear"),
    "R_end": Column("R_end,Rd", KN_PER_M, "end reaction, under a downward load"),
    "R_support": Column("R_support,Rd", KN_PER_M, "internal reaction, under a downward load"),
    "I": Column("I_eff", MM4_PER_M, "effective second moment in service"),
}
_DIMENSIONS = ("height", "pitch", "top", "bottom", "radius")


def _one_sheet(
    c: Cases, t: float, f_yb: float, bearing: float, direction: Direction, *sizes: float
) -> Single:
    try:
        shape = shape_of({"shape": "trapezoid", **dict(zip(_DIMENSIONS, sizes, strict=True))})
        profile = profile_of(trapezoid_outline(shape), "sheeting", "shape", None, None)
    except ImpossibleSection as error:
        return impossible(c, error)
    material, method = Material(Steel(f_yb), 0), RibMethod(False, False)
    section = SectionModel(profile, material, c.rules, factors_of(c), method, False, 0, 0)
    calculated = section.as_measured(t, t, f_yb, direction, bearing)
    values = design_values(sheet := Worksheet(), _RESULTS, calculated.values)
    return Single(values, sheet.trace, reasons(calculated.findings))


def _sheeting(c: Cases) -> None:
    c.one_by_one(("t", "f_yb", "bearing", "direction", *_DIMENSIONS), partial(_one_sheet, c))


SHEETING = Model(
    "sheeting",
    "A trapezoidal sheet without stiffeners",
    "4.2, 5.4, 5.8, 5.9.3",
    (
        *(length("height", "on the centre line"), length("pitch", "of the ribs")),
        *(length("top", "width of the top flange"), length("bottom", "width of the bottom flange")),
        Input("radius", MM, "inner radius", bounds=(0, 100), sign="not negative"),
        *(thickness("t", "core thickness", role="thickness"), strength("f_yb", "yield strength", "yield")),
        Input("bearing", MM, "width of an internal support", default=60, bounds=(10, 2000)),
        word("direction", "of the load", DIRECTIONS, "down"),
    ),
    tuple(_RESULTS.values()),
    "t as in 3.1.3; b/t ≤ 500; 45° ≤ φ ≤ 90°; r/t ≤ 10; h_w/t ≤ 200 sin φ",
    _sheeting,
    "The moments are those of a long span, without shear lag. Other shapes go into a project's [section].",
)
