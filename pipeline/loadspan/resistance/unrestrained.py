"""Lateral-torsional buckling of each span of a member that no sheeting holds, 6.3."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.terms import Direction
from loadspan.core.trace import Trace, Worksheet
from loadspan.core.units import MM, MM3, MM4, Unit
from loadspan.resistance.buckling import (
    isolated_flange,
    lateral_curve,
    lateral_torsional,
    note_reduction,
    reductions,
    refuse_turning_axes,
)
from loadspan.resistance.foundation import greatest_ratio, modes
from loadspan.resistance.member import Level, Member
from loadspan.resistance.spans import NMM, Conditions, Limit, Spans, in_batches
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import BucklingCurve
from loadspan.sections.parts import NotCovered


@dataclass(frozen=True)
class Unrestrained:
    """One thickness and direction. Pairs are with the flange compressed that a span compresses, then the other.

    `z_g` is how far the load acts from the shear centre, on the side where that lowers M_cr.
    `z_j` is positive where a span compresses the stiffer flange.
    """

    EI_z: float
    GI_t: float
    EI_w: float
    z_g: float
    z_j: float
    W_eff: tuple[float, float]
    sideways: float  # sin θ / W_v: the stress from a unit moment, where the principal axes are slightly askew
    I_share: float  # of I_y, as the section deflects sideways too
    f_yb: float
    gamma: float
    curve: BucklingCurve
    clause: str
    # 6.3 I: the moments at which a flange alone buckles, times its length².
    struts: tuple[float, float] | None
    not_continuous: Phrase | None  # why the flange that a support compresses is not covered
    trace: Trace

    def critical_factors(self, spans: Spans, restraints: int) -> Vector:
        """◊ By the energy of each span on fork supports, whose neighbours do not restrain it."""
        basis, L = modes(restraints), spans.L[..., None, None]
        none = np.zeros_like(L * basis.values)
        twisting = self.EI_w / L**2 * basis.curvatures + self.GI_t * basis.slopes[0]
        stiffness = np.block([[self.EI_z * basis.curvatures + none, none], [none, twisting]])
        coupling = L * np.tensordot(spans.weights, basis.curvature_with_value, 1)
        w, P = (np.abs(each)[..., None, None] for each in (spans.w, spans.P))
        tipping = self.z_g * (w * L**2 * basis.values + P * L * basis.at_middle)
        tipping = tipping - 2 * self.z_j * np.tensordot(spans.weights, basis.slopes, 1)
        load = np.block([[0 * coupling, coupling], [np.swapaxes(coupling, -1, -2), tipping]])
        return 1 / np.maximum(greatest_ratio(load, stiffness), 1e-30)

    def limits(self, spans: Spans, conditions: Conditions) -> Iterator[Limit]:
        for limit in in_batches(self._limits, spans, conditions):
            if self.not_continuous and spans.count > 1:
                yield replace(
                    limit, factors=limit.factors * np.nan, outside=self.not_continuous, clause=self.clause
                )
            else:
                yield limit

    def _limits(self, spans: Spans, conditions: Conditions) -> Iterator[Limit]:
        under_load = np.where(spans.w == 0, 0.5, spans.vertex)
        shift = spans.P / np.where(spans.w == 0, np.inf, 2 * spans.w * spans.L)
        places = np.broadcast_arrays(0.0, 0.5, 1.0, under_load + shift, under_load - shift)
        moments = spans.moment(np.clip(places, 0, 1))
        stresses = np.maximum(moments / self.W_eff[0], -moments / self.W_eff[1])
        M = np.take_along_axis(moments, stresses.argmax(axis=0)[None], axis=0)[0]
        yielding = self.f_yb / np.maximum(stresses.max(axis=0), 1e-30)
        critical = self.critical_factors(spans, conditions.restraints)
        if self.struts:
            shares = np.maximum(moments / self.struts[0], -moments / self.struts[1]).max(axis=0)
            L_a = spans.L / (conditions.restraints + 1)
            critical = np.minimum(critical, 1 / np.maximum(shares * L_a**2, 1e-30))
        slenderness = np.sqrt(yielding / critical)
        chi = reductions(slenderness, self.curve)
        sideways = self.sideways * np.abs(moments).max(axis=0)
        factors = 1 / (1 / (chi * yielding) + sideways / self.f_yb) / self.gamma

        def explain(index: tuple[int, int, int], times: float) -> Trace:
            W = self.W_eff[int(M[index] < 0)]
            sheet = Worksheet({"W_eff": W, "f_yb": self.f_yb, "γ_M1": self.gamma})
            sheet.note("M_y", "", phrase("by elastic analysis"), times * abs(M[index]), NMM)
            sheet.note(
                "M_cr",
                OWN_RULE,
                phrase("for this span’s moments, or its flange alone")
                if self.struts
                else phrase("for this span’s moments"),
                critical[index] * abs(M[index]),
                NMM,
            )
            sheet.note("λ_LT", self.clause, "√({W_eff} · {f_yb} / {M_cr})", slenderness[index])
            note_reduction(sheet, "χ_LT", self.clause, "λ_LT", self.curve)
            expression = "{χ_LT} · {W_eff} · {f_yb} / {γ_M1}"
            if self.sideways:
                sheet.terms["sin θ / W_v"] = self.sideways
                expression = "{f_yb} / {γ_M1} / (1 / ({χ_LT} · {W_eff}) + {sin θ / W_v})"
            sheet.note("M_b,Rd", self.clause, expression, factors[index] * abs(M[index]), NMM)
            return sheet.trace

        yield Limit("stability", phrase("lateral-torsional buckling"), factors, explain)


def unrestrained(member: Member, direction: Direction) -> Unrestrained:
    """Raises NotCovered where `lateral_torsional` does."""
    levels: tuple[Level, Level] = ("top", "bottom") if direction == "down" else ("bottom", "top")
    clause = lateral_torsional(member, levels[0], 1000.0).clause
    gross, material, sheet = member.stiffness, member.material, Worksheet()
    sign, heights = 1 if direction == "down" else -1, member.real.line.z
    I_z = gross.I_z - gross.I_yz**2 / gross.I_y
    sheet.note("I_z", clause, phrase("the gross section, with its bends"), I_z, MM4)
    sheet.note("I_t", clause, phrase("the same"), gross.I_t, MM4)
    sheet.note("I_w", clause, phrase("the same"), gross.I_w, Unit("mm^6", 1))
    z_g = float((sign * (heights - gross.z_s)).max()) + member.t_nom / 2
    sheet.note("z_g", OWN_RULE, phrase("from the shear centre to the face that the load pushes on"), z_g, MM)
    z_j = sheet.note("z_j", clause, phrase("the section’s asymmetry"), round(sign * gross.z_j, 6) + 0.0, MM)

    sideways = 0.0
    if gross.skew:
        sheet.note(
            "θ", clause, phrase("from y to the principal axis, in degrees"), abs(np.degrees(gross.skew))
        )
        W_v = min(member.effective("left", principal=True).W, member.effective("right", principal=True).W)
        sideways = abs(np.sin(gross.skew)) / sheet.note(
            "W_v", clause, phrase("about the other principal axis"), W_v, MM3
        )

    def strut(level: Level) -> float:
        i_fz, W_el = isolated_flange(member, level)
        return float(np.pi**2 * material.E * i_fz**2 * W_el)

    try:
        refuse_turning_axes(member, levels[1])
        not_continuous = None
    except NotCovered as why:
        not_continuous = why.why

    has_struts = member.rules.calculation.isolated_flange and not member.parts.crown
    return Unrestrained(
        EI_z=material.E * I_z,
        GI_t=material.G * gross.I_t,
        EI_w=material.E * gross.I_w,
        z_g=z_g,
        z_j=z_j,
        W_eff=(member.effective(levels[0]).W, member.effective(levels[1]).W),
        sideways=sideways,
        I_share=I_z / gross.I_z,
        f_yb=member.f_yb,
        gamma=member.factors.gamma_M1,
        curve=lateral_curve(member),
        clause=clause,
        struts=(strut(levels[0]), strut(levels[1])) if has_struts else None,
        not_continuous=not_continuous,
        trace=sheet.trace,
    )
