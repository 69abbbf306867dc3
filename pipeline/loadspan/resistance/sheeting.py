"""The resistances of a plain trapezoidal sheet, per unit width."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.terms import Direction, Quantity
from loadspan.core.trace import Worksheet
from loadspan.core.units import CM4_PER_M, KN_PER_M, KNM_PER_M, MM, MM3, MPA, N
from loadspan.resistance import webs
from loadspan.resistance.ranges import range_findings
from loadspan.resistance.results import Calculation, Resistance
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import Factors, RuleSet
from loadspan.rules.steel import UNIT_WEIGHT, E, Material
from loadspan.sections.centreline import ImpossibleSection
from loadspan.sections.effective import EffectiveRib, effective_rib
from loadspan.sections.properties import Properties, properties
from loadspan.sections.trapezoid import Trapezoid

SERVICE_RATIO = 1.5  # ◊ f_yb over the stress at which I is taken
LEAST_OVERHANG = 40.0  # mm, 5.9.3(1)
_END_BEARING = 10.0  # l_a in category 1, formula 5.21a
_ALPHA_END, _ALPHA_INTERNAL = 0.075, 0.15  # formula 5.22


@dataclass(frozen=True)
class SheetModel:
    """In its steps the terms are in N and mm, and p is the pitch."""

    shape: Trapezoid
    material: Material
    rules: RuleSet
    factors: Factors
    iterate_web: bool = False
    cleats: bool = False

    def gross(self, t_nom: float) -> Properties:
        t = self.material.t(t_nom)
        rib = properties(self.shape.rib(t), t)
        return Properties(rib.A / self.shape.pitch, rib.z_c, rib.I_y / self.shape.pitch)

    def own_weight(self, t_nom: float) -> float:
        return UNIT_WEIGHT * t_nom * self.shape.rib(self.material.t(t_nom)).length / self.shape.pitch

    def effective(self, t_nom: float, direction: Direction) -> EffectiveRib:
        """One rib at yield under the span moment, with the compressed flange on top."""
        return self._rib(self._span_shape(direction), self.material.t(t_nom), self.material.f_yb, Worksheet())

    def calculate(self, t_nom: float, direction: Direction, internal_bearing: float) -> Calculation:
        t = self.material.t(t_nom)
        findings = range_findings(self.shape, t_nom, t, self.material.f_yb, self.rules)
        span_shape = self._span_shape(direction)
        formulas: dict[Quantity, Callable[[], Resistance]] = {
            "M_span": lambda: self._bending(span_shape, t),
            "M_support": lambda: self._bending(span_shape.turned_over(), t),
            "V": lambda: self._shear(t),
            "I": lambda: self._stiffness(span_shape, t),
        }
        if direction == "down":  # a support that pulls does not cripple the web
            longest = self.rules.calculation.longest_bearing or math.inf
            formulas["R_end"] = lambda: self._crippling(t, _ALPHA_END, _END_BEARING)
            # On equal spans β_V is below 0.2, so the whole bearing counts (formula 5.21b).
            formulas["R_support"] = lambda: self._crippling(
                t, _ALPHA_INTERNAL, min(internal_bearing, longest)
            )
        barred = {subject for finding in findings for subject in finding.subjects}
        values: dict[Quantity, Resistance] = {}
        try:
            values = {name: formula() for name, formula in formulas.items()}
        except ImpossibleSection as error:
            message = f"t_nom {brief(t_nom)} mm: {error}. Nothing is calculated."
            findings.append(
                Finding("out-of-range", "failed", self.rules.clauses.bends, message, tuple(formulas))
            )
        in_range = {name: value for name, value in values.items() if name not in barred}
        return Calculation(
            in_range, tuple(findings), {name: each for name, each in values.items() if each.R_k > 0}
        )

    def _span_shape(self, direction: Direction) -> Trapezoid:
        return self.shape if direction == "down" else self.shape.turned_over()

    def _sheet(self, t: float) -> Worksheet:
        shape = self.shape
        return Worksheet(
            {"t": t, "f_yb": self.material.f_yb, "E": E, "p": shape.pitch, "h_w": shape.height}
            | {"r": shape.radius, "φ": math.degrees(shape.phi)}
        )

    def _rib(self, shape: Trapezoid, t: float, sigma: float, sheet: Worksheet) -> EffectiveRib:
        return effective_rib(shape, t, sigma, self.iterate_web, self.rules.clauses, sheet)

    def _bending(self, shape: Trapezoid, t: float) -> Resistance:
        """5.4.1: elastic, to first yield at a flange's centre line."""
        clause, f_yb, sheet = self.rules.clauses.bending, self.material.f_yb, self._sheet(t)
        rib = self._rib(shape, t, f_yb, sheet)
        z_c = rib.properties.z_c
        z_max = sheet.note(
            "z_max", clause, "neutral axis to the farther flange", max(z_c, shape.height - z_c), MM
        )
        W_eff = sheet.note("W_eff", clause, "{I_rib} / {z_max}", rib.properties.I_y / z_max, MM3)
        M_k = sheet.note(
            "M_k", clause, "{W_eff} · {f_yb} / (1000 · {p})", W_eff * f_yb / shape.pitch, KNM_PER_M
        )
        factor = self.rules.calculation.effective_section_factor if rib.ineffective else "gamma_M0"
        return Resistance(M_k, getattr(self.factors, factor), clause, sheet.trace)

    def _stiffness(self, shape: Trapezoid, t: float) -> Resistance:
        clause, sheet = f"{self.rules.clauses.service_width} {OWN_RULE}", self._sheet(t)
        sigma = sheet.note(
            "σ_com", clause, f"{{f_yb}} / {SERVICE_RATIO}", self.material.f_yb / SERVICE_RATIO, MPA
        )
        I_rib = self._rib(shape, t, sigma, sheet).properties.I_y
        I_eff = sheet.note("I_eff", clause, "{I_rib} / (10 · {p})", I_rib / shape.pitch, CM4_PER_M)
        return Resistance(I_eff, 1.0, clause, sheet.trace)

    def _shear(self, t: float) -> Resistance:
        """5.8. The vertical component of two webs, which leaves h_w in place of h_w / sin φ."""
        clause, f_yb, sheet = self.rules.clauses.shear, self.material.f_yb, self._sheet(t)
        apart = self.rules.calculation.plastic_shear_apart
        s_w = sheet.note(
            "s_w", clause, "between the midpoints of the bends", self.shape.rib(t).plates[1].b_p, MM
        )
        lambda_w = webs.web_slenderness(s_w, t, f_yb)
        sheet.note("λ_w", clause, "0.346 · ({s_w} / {t}) · √({f_yb} / {E})", lambda_w)
        f_v, expression = webs.shear_buckling_strength(lambda_w, f_yb, self.cleats, plateau=not apart)
        gamma = self.factors.gamma_M1 if apart else self.factors.gamma_M0
        sheet.note("f_bv", clause, expression, f_v, MPA)
        strength = "f_bv"
        if apart and f_yb / math.sqrt(3) / self.factors.gamma_M0 < f_v / gamma:
            strength, gamma = "f_v,pl", self.factors.gamma_M0
            f_v = sheet.note(strength, clause, "{f_yb} / √3", f_yb / math.sqrt(3), MPA)
        V_k = 2 * self.shape.height * t * f_v / self.shape.pitch
        sheet.note("V_k", clause, f"2 · {{h_w}} · {{t}} · {{{strength}}} / {{p}}", V_k, KN_PER_M)
        return Resistance(V_k, gamma, clause, sheet.trace)

    def _crippling(self, t: float, alpha: float, l_a: float) -> Resistance:
        clause, sheet = self.rules.clauses.crippling, self._sheet(t)
        sheet.terms |= {"α": alpha, "l_a": l_a}
        R_w = webs.crippling(
            alpha, t, self.material.f_yb, self.shape.radius, l_a, math.degrees(self.shape.phi)
        )
        sheet.note("R_w", clause, webs.CRIPPLING, R_w, N)
        R_k = sheet.note("R_k", clause, "2 · {R_w} / {p}", 2 * R_w / self.shape.pitch, KN_PER_M)
        return Resistance(R_k, self.factors.gamma_M1, clause, sheet.trace)
