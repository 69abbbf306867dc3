"""The buckling of a purlin's free flange, 10.1.4.2. The axes are those of `Loaded`."""

import math

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import phrase
from loadspan.core.trace import Trace
from loadspan.core.units import MM, MPA, ONE, Unit
from loadspan.resistance.buckling import reductions
from loadspan.resistance.foundation import buckling_share
from loadspan.resistance.loaded_purlin import Loaded, load_factors, worst_point
from loadspan.resistance.spans import NMM, Limit
from loadspan.rules import purlins
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import BucklingCurve
from loadspan.rules.steel import E

_MIDDLE = (3 / 8, 5 / 8)  # of a bay: the sections m of table 10.1 lie here


def by_table(L_a: Vector, R: Vector, row: int) -> Vector:
    """Formula 10.9."""
    eta_1, eta_2, eta_3, eta_4 = purlins.ETA[row]
    return np.asarray(eta_1 * L_a * (1 + eta_2 * R**eta_3) ** eta_4)


def in_uplift(L_0: Vector, R_0: Vector) -> Vector:
    """Formula 10.10a."""
    return np.asarray(0.7 * L_0 * (1 + 13.1 * R_0**1.6) ** -0.125)


class FreeFlangeCheck:
    """Formula 10.7, which covers 10.3b. ◊ The elastic foundation's M_fz and ℓ_fz count where they are greater."""

    def __init__(self, loaded: Loaded) -> None:
        p, spans, N = loaded.purlin, loaded.spans, loaded.conditions.N
        self.loaded, self.K = loaded, p.spring.K if p.spring else 0.0
        self.R = self._R(loaded.L_a)
        self.has_L_0 = spans.direction == "up" and loaded.bays == 1 and not N
        self.row = len(purlins.ETA) - 1 if N or spans.direction == "up" else min(loaded.bays - 1, 4)
        self.may_take_two_bars = spans.direction == "down" and loaded.bays > 4 and not N
        self.by_formula, self.by_foundation = self._length_by_formula(), self._length_by_foundation()
        length = np.maximum(self.by_formula, self.by_foundation)
        self.slenderness = length / math.sqrt(p.free.I / p.free.A) / (math.pi * math.sqrt(E / p.f_yb))
        self.chi = reductions(self.slenderness, BucklingCurve(p.rules.alpha))

        self.q_h = np.abs(p.k_h * spans.w)
        self.M_0, self.kappa = self._table_10_1()
        per_load = self.M_0 * self.kappa * loaded.L_a**2
        self.M_fz = loaded.lateral(p.k_h * spans.w, self.R)
        self.M_g = (
            np.maximum(loaded.lateral(1.0, self.R), per_load) * loaded.g_lateral
            if loaded.g_lateral
            else 0 * per_load
        )
        in_plane = loaded.amplification / p.W_bottom / self.chi
        self.constant = N / (self.chi * p.A_eff) + N * abs(p.e_N) * in_plane + self.M_g / p.free.W
        lateral = np.maximum(self.M_fz, per_load * self.q_h)
        self.variable = np.maximum(loaded.M, 0) * in_plane + lateral / p.free.W
        self.factors = np.where(
            loaded.is_compressed, load_factors(self.constant, self.variable, p.f_yb / p.gamma), np.inf
        )

        R = self._R(spans.sagging_length) if self.has_L_0 else self.R
        is_outside = loaded.is_compressed.any(axis=(0, 1)) & ((R > purlins.GREATEST_R) | (p.spring is None))
        factors = np.where(is_outside, np.nan, self.factors.min(axis=(0, 1)))
        outside = p.no_spring or phrase("the free flange's R is above 200, where its buckling lengths end")
        self.limit = Limit("stability", phrase("free flange"), factors, self._explain, outside)

    def _R(self, length: Vector) -> Vector:
        return self.K * length**4 / (np.pi**4 * E * self.loaded.purlin.free.I)

    def _length_by_formula(self) -> Vector:
        loaded, L = self.loaded, self.loaded.spans.L
        if self.has_L_0:
            return in_uplift(loaded.spans.sagging_length, self._R(loaded.spans.sagging_length))
        length = by_table(loaded.L_a, self.R, self.row)
        if self.may_take_two_bars:
            length = np.minimum(length, by_table(L / 3, self._R(L / 3), 2))
        return np.broadcast_to(length, loaded.spans.w.shape)

    def _length_by_foundation(self) -> Vector:
        """With an axial force, as if the compression were uniform."""
        loaded, spans = self.loaded, self.loaded.spans
        if loaded.conditions.N:
            compression, greatest = np.eye(5)[0], np.ones_like(spans.w)
        else:
            compression = spans.weights * (1 if spans.direction == "up" else -1)
            greatest = np.where(loaded.is_compressed.any(axis=(0, 1)), loaded.M.max(axis=(0, 1)), np.inf)
        share = buckling_share(self._R(spans.L), loaded.bays - 1, compression)
        return np.asarray(spans.L * np.sqrt(share / greatest))

    def _table_10_1(self) -> tuple[Vector, Vector]:
        """M_0 over q L_a², and its correction, at the points that are a section of the table."""
        loaded, xi = self.loaded, self.loaded.xi
        in_bay, at_end = (np.array(rows)[loaded.held_ends] for rows in (purlins.IN_BAY, purlins.AT_HELD_END))
        along_all = (
            np.arange(loaded.spans.count) * loaded.bays + np.arange(loaded.bays)[:, None, None, None] + xi
        )
        is_held = ((xi == 0) | (xi == 1)) & (along_all > 0) & (along_all < loaded.spans.count * loaded.bays)
        is_middle = (xi >= _MIDDLE[0]) & (xi <= _MIDDLE[1])
        M_0, a, b = (in_bay[..., n] * is_middle + at_end[..., n] * is_held for n in range(3))
        return M_0, np.maximum((1 + a * self.R) / (1 + b * self.R), 0)

    def _explain(self, index: tuple[int, int, int], times: float) -> Trace:
        loaded, p, at = self.loaded, self.loaded.purlin, worst_point(self.factors, index)
        sheet, N = loaded.worksheet(index), loaded.conditions.N
        bending, buckling = f"{p.rules.cited}10.1.4.1", f"{p.rules.cited}10.1.4.2"
        sheet.terms |= {"K": self.K, "I_fz": p.free.I, "A_fz": p.free.A, "W_fz": p.free.W, "α": p.rules.alpha}
        sheet.terms |= {"W_eff,y": p.W_bottom, "k_h": p.k_h, "q": times * loaded.spans.w[index]}
        loaded.moment_step(sheet, at, times * max(0.0, loaded.M[at]))
        sheet.note("R", f"{bending}(7)", "{K} · {L_a}^4 / (π⁴ · {E} · {I_fz})", self.R[index[1:]])

        q_h = sheet.note("q_h", f"{bending}(3)", "|{k_h} · {q}|", times * self.q_h[index], Unit("N/mm", 1))
        moments = [
            sheet.note("M_fz,e", OWN_RULE, phrase("on the elastic foundation"), times * self.M_fz[at], NMM)
        ]
        expression = "{M_fz,e}"
        if M_0 := self.M_0[at]:
            initial = M_0 * q_h * sheet.terms["L_a"] ** 2
            sheet.note("M_0,fz", f"{bending}(6)", f"{{q_h}} · {{L_a}}² / {1 / M_0:.4g}", initial, NMM)
            moments.append(initial * sheet.note("β_R", f"{bending}(7)", phrase("table 10.1"), self.kappa[at]))
            expression = "max({β_R} · {M_0,fz}, {M_fz,e})"
        if self.M_g[at]:
            sheet.note(
                "M_fz,g", OWN_RULE, phrase("from half the own weight, down the slope"), self.M_g[at], NMM
            )
            expression += " + {M_fz,g}"
        sheet.note("M_fz", f"{bending}(5)", expression, max(moments) + self.M_g[at], NMM)

        if self.has_L_0:
            L_0 = loaded.spans.sagging_length[index]
            sheet.note("L_0", f"{buckling}(6)", phrase("between the points of zero moment"), L_0, MM)
            sheet.note("R_0", f"{buckling}(6)", "{K} · {L_0}^4 / (π⁴ · {E} · {I_fz})", float(self._R(L_0)))
            clause, expression = f"{buckling}(6)", "0.7 · {L_0} · (1 + 13.1 · {R_0}^1.6)^-0.125"
        else:
            eta = purlins.ETA[self.row]
            clause = f"{buckling}({5 if N else 7 if loaded.spans.direction == 'up' else 3})"
            expression = f"{eta[0]} · {{L_a}} · (1 + {eta[1]} · {{R}}^{eta[2]})^{eta[3]}"
            if self.may_take_two_bars:
                clause = f"{buckling}(4)"
                expression = phrase("{expression}, or that of two bars if it is less", expression=expression)
        sheet.note("l_fz", clause, expression, self.by_formula[index], MM)
        sheet.note("l_fz,e", OWN_RULE, phrase("on the elastic foundation"), self.by_foundation[index], MM)
        expression = "max({l_fz}, {l_fz,e}) / (√({I_fz} / {A_fz}) · π · √({E} / {f_yb}))"
        slenderness = sheet.note("λ_fz", f"{buckling}(2)", expression, self.slenderness[index])
        phi = 0.5 * (1 + p.rules.alpha * (slenderness - 0.2) + slenderness**2)
        curve = "10.1.4.2(1) †" if p.rules.cited else f"{buckling}(1)"
        sheet.note("φ", curve, "0.5 · (1 + {α} · ({λ_fz} − 0.2) + {λ_fz}²)", phi, ONE)
        sheet.note("χ", curve, "min(1, 1 / ({φ} + √({φ}² − {λ_fz}²)))", self.chi[index])
        in_plane = "({M_y} / {W_eff,y} + {N} / {A_eff})" if N else "{M_y} / {W_eff,y}"
        sigma = self.constant[at] + times * self.variable[at]
        sheet.note("σ", f"{buckling}(1)", in_plane + " / {χ} + {M_fz} / {W_fz}", sigma, MPA)
        sheet.note("σ_Rd", f"{buckling}(1)", "{f_yb} / {γ_M}", p.f_yb / p.gamma, MPA)
        return sheet.trace
