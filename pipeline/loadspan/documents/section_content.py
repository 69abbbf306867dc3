"""A section's calculated values, as the documents and the terminal show them."""

from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.terms import Direction, Kind
from loadspan.resistance.member_values import MemberValues
from loadspan.resistance.results import Calculation, Resistance
from loadspan.sections.profile import Profile
from loadspan.sections.properties import Properties


@dataclass(frozen=True)
class SectionValues:
    t_nom: float
    t: float
    gross: Properties
    g: float
    directions: dict[Direction, Calculation]
    R_support: dict[float, Resistance | None]  # by bearing
    R_end: dict[float, Resistance | None]  # the same, for a member
    member: MemberValues | None = None


@dataclass(frozen=True)
class SectionReport:
    """With `bearing` at the internal supports, and a tray's moments or a member's buckling at `span`."""

    rules: str
    kind: Kind
    profile: Profile
    dxf_sha256: str | None
    bearing: float
    span: float
    sections: tuple[SectionValues, ...]
    findings: tuple[Finding, ...]
    end_bearing: float | None = None  # of a member
