"""Steel grades (table 3.1) and the design thickness (3.1.3)."""

import re
from dataclasses import dataclass

from loadspan.core.errors import unknown
from loadspan.core.numbers import at_most, settled

E = 210_000.0  # MPa, of carbon steel
E_STAINLESS = 200_000.0
STAINLESS_GAMMA = 1.1  # the least γ_M, γ_M0 and γ_M1 by default
NU = 0.3
UNIT_WEIGHT = 78.5e-6  # N/mm³

# f_u by grade. The number in a grade's name is its f_yb.
_TABLE_3_1 = {
    **{"S235": 360, "S275": 430, "S355": 510},
    **{"S275N": 370, "S355N": 470, "S420N": 520, "S460N": 550},
    **{"S275M": 360, "S355M": 450, "S420M": 500, "S460M": 530},
    **{"CR220": 300, "CR250": 330, "CR320": 400},
    **{"S220GD": 300, "S250GD": 330, "S280GD": 360, "S320GD": 390, "S350GD": 420},
    **{"S315MC": 390, "S355MC": 430, "S420MC": 480, "S460MC": 520, "S500MC": 550, "S550MC": 600},
    **{"S260NC": 370, "S315NC": 430, "S355NC": 470, "S420NC": 530},
}
# Sold today, but not in table 3.1.
_LATER_GRADES = ("S390GD", "S420GD", "S450GD", "S550GD")


@dataclass(frozen=True)
class Steel:
    f_yb: float
    f_u: float | None = None
    grade: str | None = None
    in_table: bool = False
    stainless: bool = False

    @property
    def fit_for_calculation(self) -> bool:
        """3.1.1(2), (3): a steel of table 3.1, or one with f_u ≥ 1.2 f_yb."""
        return self.in_table or (self.f_u is not None and at_most(1.2 * self.f_yb, self.f_u))


def steel_of_grade(grade: str) -> Steel:
    """A coating after a plus sign, as in S320GD+Z275, makes no difference."""
    name = re.sub(r"\s", "", grade).upper().partition("+")[0]
    if name not in _TABLE_3_1 and name not in _LATER_GRADES:
        cause = unknown("grade", grade, [*_TABLE_3_1, *_LATER_GRADES])
        raise ValueError(f"{cause} (for any other steel, give f_yb)")
    return Steel(float(re.sub(r"\D", "", name)), _TABLE_3_1.get(name), grade, name in _TABLE_3_1)


@dataclass(frozen=True)
class Material:
    """The nominal sheet. `tolerance` is its minus tolerance on thickness, in per cent."""

    steel: Steel
    coating: float
    tolerance: float = 5.0

    @property
    def f_yb(self) -> float:
        return self.steel.f_yb

    @property
    def E(self) -> float:
        """Use this, not the constant, wherever the product may be a purlin or a member: those can be stainless."""
        return E_STAINLESS if self.steel.stainless else E

    @property
    def G(self) -> float:
        return self.E / (2 * (1 + NU))

    @property
    def tolerance_factor(self) -> float:
        return min(1.0, (100 - self.tolerance) / 95)

    def t(self, t_nom: float) -> float:
        """The design thickness, 3.1.3."""
        return settled(t_nom - self.coating) * self.tolerance_factor
