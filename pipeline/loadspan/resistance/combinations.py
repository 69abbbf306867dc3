"""Forces that act together on a member that nothing holds sideways: 5.5 to 5.7, 5.10, 5.11 and 6.5.

Moments are resolved on the principal axes nearest to y and z. In the steps, forces are in kN and moments in kN·m.
"""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from loadspan.core.phrases import phrase
from loadspan.core.terms import Quantity
from loadspan.core.trace import Trace, Worksheet
from loadspan.core.units import KN, KNM, MM3, MPA
from loadspan.project.members import Forces
from loadspan.resistance import member_sections, member_webs
from loadspan.resistance.buckling import (
    UNIFORM_LOAD,
    UNIFORM_MOMENT,
    lateral_reduction,
    refuse_turning_axes,
    sideways_reduction,
)
from loadspan.resistance.columns import column
from loadspan.resistance.interaction import MOMENT_REACTION_LIMIT
from loadspan.resistance.member import Level, Member
from loadspan.resistance.member_ranges import net_section_limits
from loadspan.resistance.results import Resistance
from loadspan.rules.clauses import OWN_RULE
from loadspan.sections.members import EffectiveMember, Side
from loadspan.sections.parts import NotCovered

_PSI_VEC = 0.8  # ENV 1993-1-1, 5.5.3
_BETA_M = 1.1  # ◊ the least of table 6.4, since N e_N is a constant moment


@dataclass(frozen=True)
class CheckedForces:
    """`ratios` has the left side of each check, written so that its limit is 1."""

    name: str
    ratios: dict[str, float]
    trace: Trace

    @property
    def utilisation(self) -> float:
        return max(self.ratios.values())


@dataclass
class _Check:
    """One set of forces, with the centroid where it is or shifted."""

    member: Member
    forces: Forces
    shifted: bool
    sheet: Worksheet = field(default_factory=Worksheet)
    ratios: dict[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        member, forces, clause = self.member, self.forces, self.member.rules.clauses.compression_bending
        self.N = self.sheet.note(
            "N", clause, phrase("as given; compression is positive"), KN.read(forces.N), KN
        )
        # As a vector, a moment here points to the side that it compresses.
        moment = 1e6 * complex(
            forces.M_z, forces.M_y
        ) - self.shifted * self.N * member_sections.centroid_shift(member)
        moment *= cmath.rect(1, -member.stiffness.skew)
        about = (
            phrase("about the principal axis, with N e_N")
            if self.shifted
            else phrase("about the principal axis")
        )
        self.M_y = self.sheet.note("M_y", clause, about, abs(moment.imag), KNM)
        self.M_z = self.sheet.note("M_z", clause, about, abs(moment.real), KNM)
        sides: tuple[Side, Side] = (
            "top" if moment.imag >= 0 else "bottom",
            "right" if moment.real >= 0 else "left",
        )
        if self.M_y and forces.length_m and forces.diagram == "uniform-load":
            k_s = member_sections.shear_lag_share(member, sides[0], 1e3 * forces.length_m, self.sheet)
            if k_s < 1:
                self.M_y = self.sheet.note(
                    "M_y", member.rules.clauses.shear_lag, "{M_y} / {k_s}", self.M_y / k_s, KNM
                )
        self.bent: list[EffectiveMember] = [member.effective(side, principal=True) for side in sides]
        acting = [each for each, M in zip(self.bent, (self.M_y, self.M_z), strict=True) if M]
        self.gamma = member_sections.section_gamma(
            member, *acting, *([member.effective(None)] if self.N > 0 else [])
        )
        self.sheet.terms |= {
            "f_yb": member.f_yb,
            "γ_M": self.gamma,
            "A_g": member.gross.A,
            "A_eff": member.A_eff,
        }

    def ratio(self, name: str, symbol: str, clause: str, expression: str, value: float) -> float:
        self.ratios[name] = self.sheet.note(symbol, clause, expression, value)
        return value

    def direct_stress(self) -> float:
        """Formulas 5.9 and 5.10, at the compressed fibres and at those in tension."""
        member, N, clauses = self.member, self.N, self.member.rules.clauses
        clause = clauses.compression_bending if N >= 0 else clauses.tension_bending
        stresses = []
        for fibre, sign in (("com", 1), ("ten", -1)):
            W_y, W_z = (
                self.sheet.note(
                    f"W_{axis},{fibre}",
                    clause,
                    phrase("of the effective section"),
                    getattr(each, f"W_{fibre}"),
                    MM3,
                )
                for axis, each in zip("yz", self.bent, strict=True)
            )
            area, A = ("A_eff", member.A_eff) if N > 0 and sign > 0 else ("A_g", member.gross.A)
            share = 1.0 if sign * N >= 0 else _PSI_VEC
            expression = (
                f"10^6 · ({{M_y}} / {{W_y,{fibre}}} + {{M_z}} / {{W_z,{fibre}}}) "
                f"{'+' if sign > 0 else '−'} {1000 * share:g} · {{N}} / {{{area}}}"
            )
            stress = self.M_y / W_y + self.M_z / W_z + sign * share * N / A
            stresses.append(self.sheet.note(f"σ_{fibre}", clause, expression, stress, MPA))
        if N < 0:
            N_t = self.sheet.note(
                "N_t,Rd", clauses.tension, phrase("as above"), member_sections.tension(member).R_d, KN
            )
            self.ratio("N", "η_N", clauses.tension, "−{N} / {N_t,Rd}", -N / N_t)
        eta = max(stresses) * self.gamma / member.f_yb
        return self.ratio("N+M", "η", clause, "max({σ_com}, {σ_ten}) · {γ_M} / {f_yb}", eta)

    def shear(self, eta: float, V_Rd: float) -> None:
        """With N beside M, as 5.10 A has it."""
        rules = self.member.rules
        self.sheet.terms |= {"V": self.forces.V, "V_Rd": KN.show(V_Rd)}
        v = self.ratio("V", "η_V", rules.clauses.shear, "{V} / {V_Rd}", KN.read(self.forces.V) / V_Rd)
        if rules.calculation.moment_shear == "circle":
            self.ratio("M+V", "η_MV", rules.clauses.moment_shear, "√({η}² + {η_V}²)", math.hypot(eta, v))
        elif v > 0.5:
            self.ratio(
                "M+V", "η_MV", rules.clauses.moment_shear, "{η} + (2 · {η_V} − 1)²", eta + (2 * v - 1) ** 2
            )

    def transverse(self, eta: float) -> None:
        member, forces, clause = self.member, self.forces, self.member.rules.clauses.moment_reaction
        assert forces.bearing
        bearing = member_webs.unequal_shears(member, forces.bearing, forces.F, forces.V)
        webs = (
            member_webs.transverse_force(member, web, bearing, forces.near_end, forces.opposed)
            for web in member.parts.webs
        )
        weaker = min(webs, key=lambda each: each.R_d)
        self.sheet.extend(weaker.trace)
        self.sheet.terms |= {"F": forces.F, "R_k": KN.show(weaker.R_k), "γ_M1": weaker.gamma}
        f = self.ratio("F", "η_F", clause, "{F} · {γ_M1} / {R_k}", KN.read(forces.F) / weaker.R_d)
        self.ratio("M+F", "η_MF", clause, "({η} + {η_F}) / 1.25", (eta + f) / MOMENT_REACTION_LIMIT)

    def torsion(self, eta: float) -> None:
        """Formulas 5.11. ◊ The greatest of each stress are added, wherever they are in the section."""
        member, forces, sheet, clause = (
            self.member,
            self.forces,
            self.sheet,
            self.member.rules.clauses.torsion,
        )
        gross, skew, t, f_y = member.principal, member.stiffness.skew, member.t, member.f_yb
        sheet.terms |= {
            "B": forces.B,
            "T_t": forces.T_t,
            "T_w": forces.T_w,
            "t": t,
            "γ_M0": member.factors.gamma_M0,
        }
        sheet.terms |= {"I_t": gross.I_t, "I_w": gross.I_w, "ω": gross.omega_max, "S_w": gross.S_w_max}
        sigma = eta * f_y / self.gamma + 1e9 * forces.B * gross.omega_max / gross.I_w
        sheet.note("σ_tot", clause, "{η} · {f_yb} / {γ_M} + 10^9 · {B} · {ω} / {I_w}", sigma, MPA)
        flow = math.cos(skew) * gross.S_y_max / gross.I_y + abs(math.sin(skew)) * gross.S_z_max / gross.I_z
        tau = sheet.note(
            "τ_V", clause, phrase("V S / (I t), on the gross section"), KN.read(forces.V) * flow / t, MPA
        )
        tau += 1e6 * (forces.T_t * t / gross.I_t + forces.T_w * gross.S_w_max / (gross.I_w * t))
        sheet.note(
            "τ_tot", clause, "{τ_V} + 10^6 · ({T_t} · {t} / {I_t} + {T_w} · {S_w} / ({I_w} · {t}))", tau, MPA
        )
        self.ratio(phrase("torsion σ"), "η_σ", clause, "{σ_tot} · {γ_M} / {f_yb}", sigma * self.gamma / f_y)
        shear = math.sqrt(3) * tau
        self.ratio(
            phrase("torsion τ"),
            "η_τ",
            clause,
            "√3 · {τ_tot} · {γ_M0} / {f_yb}",
            shear * member.factors.gamma_M0 / f_y,
        )
        expression = "√({σ_tot}² + 3 · {τ_tot}²) · {γ_M} / (1.1 · {f_yb})"
        self.ratio(
            phrase("torsion σ+τ"),
            "η_στ",
            clause,
            expression,
            math.hypot(sigma, shear) * self.gamma / (1.1 * f_y),
        )

    def buckling(self, L: float) -> None:
        """Formulas 6.10 and 6.12. ◊ Tension gives no relief, and a load acts on the compressed face."""
        member, sheet, clause = self.member, self.sheet, self.member.rules.clauses.beam_column
        modes, f_yb, gamma = column(member, L, sheet), member.f_yb, member.factors.gamma_M1
        level: Level = "top" if self.bent[0].side == "top" else "bottom"
        shape = UNIFORM_LOAD if self.forces.diagram == "uniform-load" else UNIFORM_MOMENT
        if self.shifted:  # N e_N flattens the diagram
            shape = replace(shape, C_1=1.0)
        if self.forces.M_y:
            refuse_turning_axes(member, level)
        chi_LT = lateral_reduction(member, level, L, shape, level, sheet)
        sheet.terms |= {"γ_M1": gamma, "A_eff": member.A_eff}
        sheet.note("β_M", f"{clause} {OWN_RULE}", phrase("that of a constant moment"), _BETA_M)
        n = sheet.note(
            "n", clause, "1000 · max(0, {N}) / ({f_yb} · {A_eff})", max(0.0, self.N) / (f_yb * member.A_eff)
        )
        m, kappa = {}, {}
        for axis, mode, M, bent in zip(
            "yz", (modes.y, modes.z), (self.M_y, self.M_z), self.bent, strict=True
        ):
            # For χ_LT the smaller modulus was used, so it is here too.
            W = sheet.note(
                f"W_{axis}", clause, phrase("the smaller modulus of the effective section"), bent.W, MM3
            )
            m[axis] = sheet.note(
                f"m_{axis}", clause, f"10^6 · {{M_{axis}}} / ({{f_yb}} · {{W_{axis}}})", M / (f_yb * W)
            )
            expression = f"min(1.5, 1 − {{λ_{axis}}} · (2 · {{β_M}} − 4) · {{n}} / {{χ_{axis}}})"
            value = min(1.5, 1 - mode.slenderness * (2 * _BETA_M - 4) * n / mode.chi)
            kappa[axis] = sheet.note(f"κ_{axis}", clause, expression, value)
        flexural = gamma * (n / min(modes.y.chi, modes.z.chi) + kappa["y"] * m["y"] + kappa["z"] * m["z"])
        expression = "{γ_M1} · ({n} / min({χ_y}, {χ_z}) + {κ_y} · {m_y} + {κ_z} · {m_z})"
        self.ratio(phrase("flexural buckling"), "η_b", clause, expression, flexural)
        lateral = min(modes.z, modes.twisting, key=lambda mode: mode.chi)
        sheet.terms |= {"λ_lat": lateral.slenderness, "χ_lat": lateral.chi}
        mu = sheet.note(
            "μ_LT",
            clause,
            "min(0.9, 0.15 · {λ_lat} · {β_M} − 0.15)",
            min(0.9, 0.15 * lateral.slenderness * _BETA_M - 0.15),
        )
        kappa_LT = sheet.note(
            "κ_LT",
            clause,
            phrase("1 − {{μ_LT}} · {{n}} / {{χ_z}}, from 0 to 1"),
            min(1.0, max(0.0, 1 - mu * n / modes.z.chi)),
        )
        about_z, term = kappa["z"] * m["z"], "{κ_z} · {m_z}"
        if self.M_z and member.principal.I_z > member.principal.I_y:
            about_z, term = about_z / sideways_reduction(member, self.bent[1], L, sheet), term + " / {χ_LT,z}"
        total = gamma * (n / lateral.chi + kappa_LT * m["y"] / chi_LT + about_z)
        expression = f"{{γ_M1}} · ({{n}} / {{χ_lat}} + {{κ_LT}} · {{m_y}} / {{χ_LT}} + {term})"
        self.ratio(phrase("lateral-torsional buckling"), "η_LT", clause, expression, total)


def check_forces(member: Member, forces: Forces, in_range: Mapping[Quantity, Resistance]) -> CheckedForces:
    """`in_range` has the member's values loaded down. ◊ The shift of the centroid counts only where it does harm."""
    for force, quantity in (("V", "V"), ("F", "R_support")):
        if getattr(forces, force) and quantity not in in_range:
            raise NotCovered(phrase("there is no calculated resistance to {force}", force=force))
    if forces.N < 0 and any(limit.breach for limit in net_section_limits(member)):
        raise NotCovered(phrase("there is no calculated resistance to tension"))
    checks = [_Check(member, forces, shifted) for shifted in ((True, False) if forces.N > 0 else (False,))]
    for check in checks:
        eta = check.direct_stress()
        if forces.V:
            check.shear(eta, in_range["V"].R_d)
        if forces.F:
            check.transverse(eta)
        if forces.T_t or forces.T_w or forces.B:
            check.torsion(eta)
        if forces.length_m:
            check.buckling(1e3 * forces.length_m)
    worse = max(checks, key=lambda each: max(each.ratios.values()))
    return CheckedForces(forces.name, worse.ratios, worse.sheet.trace)
