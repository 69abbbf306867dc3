"""A purlin whose top flange is held by sheeting, 10.1.4.

Arrays have the axes point in a bay, bay of a span, load case, cell and span, or the last of these.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Trace, Worksheet
from loadspan.core.units import MM, MPA, ONE, Unit
from loadspan.resistance.foundation import buckling_share, lateral_moments
from loadspan.resistance.restraint import Spring
from loadspan.resistance.spans import NO_LOAD, Conditions, Limit, Spans
from loadspan.rules import purlins
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.purlins import PurlinRules
from loadspan.rules.steel import E

NMM = Unit("N·mm", 1)
_POINTS = 33  # in a bay
_MIDDLE = (3 / 8, 5 / 8)  # of a bay: the sections m of table 10.1 lie here
_CURVE_B = 0.34


@dataclass(frozen=True)
class Flange:
    """With its share of the web, about z–z. W is the lesser of the two edges'."""

    A: float
    I: float
    W: float


@dataclass(frozen=True)
class Purlin:
    """One thickness and direction. The moduli are effective ones, with the top or the bottom compressed."""

    free: Flange
    held: Flange
    W_top: float
    W_bottom: float
    A_eff: float
    I_y: float
    e_N: float
    f_yb: float
    gamma: float
    k_h: float
    spring: Spring | None  # None if nothing gives it
    no_spring: Phrase
    carries_slope_load: bool
    rules: PurlinRules
    trace: Trace

    def limits(self, spans: Spans, conditions: Conditions) -> Iterator[Limit]:
        loaded = _Loaded(self, spans, conditions)
        if conditions.N or loaded.slope_share or loaded.g_slope:
            yield _HeldFlange(loaded).limit
        if loaded.is_compressed.any():
            yield _FreeFlange(loaded).limit


def reduction(slenderness: Vector, alpha: float) -> Vector:
    """χ of 6.2.1(2)."""
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return np.minimum(1.0, 1 / (phi + np.sqrt(phi**2 - slenderness**2)))


def by_table(L_a: Vector, R: Vector, row: int) -> Vector:
    """Formula 10.9."""
    eta_1, eta_2, eta_3, eta_4 = purlins.ETA[row]
    return np.asarray(eta_1 * L_a * (1 + eta_2 * R**eta_3) ** eta_4)


def in_uplift(L_0: Vector, R_0: Vector) -> Vector:
    """Formula 10.10a."""
    return np.asarray(0.7 * L_0 * (1 + 13.1 * R_0**1.6) ** -0.125)


def _factors(constant: Vector, variable: Vector, f_d: float) -> Vector:
    factors = np.where(variable > 0, (f_d - constant) / np.where(variable > 0, variable, 1), np.inf)
    return np.where(constant >= f_d, NO_LOAD, factors)


@dataclass(frozen=True)
class _Loaded:
    """What the checks of both flanges share."""

    purlin: Purlin
    spans: Spans
    conditions: Conditions

    @property
    def bays(self) -> int:
        return self.conditions.restraints + 1

    @property
    def L_a(self) -> Vector:
        return self.spans.L / self.bays

    @cached_property
    def _bay(self) -> Vector:
        return np.arange(self.bays, dtype=float)[:, None, None, None]

    @cached_property
    def xi(self) -> Vector:
        """In each bay: even points, and the nearest to the greatest moment."""
        vertex = np.clip(self.spans.vertex * self.bays - self._bay, 0, 1)
        even = np.linspace(0, 1, _POINTS).reshape(-1, 1, 1, 1, 1) + np.zeros_like(vertex)
        return np.concatenate([even, vertex[None]])

    @cached_property
    def along(self) -> Vector:
        """The points as shares of the span. A joint is tested, so those within it move to its end."""
        reach, number = self.spans.reach / self.spans.L, np.arange(self.spans.count)
        last = 1 - reach * (number < self.spans.count - 1)
        return np.clip((self._bay + self.xi) / self.bays, reach * (number > 0), last)

    @cached_property
    def M(self) -> Vector:
        """Positive where it compresses the free flange."""
        return self.spans.moment(self.along) * (1 if self.spans.direction == "up" else -1)

    @cached_property
    def is_compressed(self) -> np.typing.NDArray[np.bool_]:
        return np.asarray((1e-9 * np.abs(self.M).max(axis=(0, 1)) < self.M) | (self.conditions.N > 0))

    @cached_property
    def held_ends(self) -> np.typing.NDArray[np.int64]:
        """How many of each bay's ends run on into another."""
        place = np.arange(self.spans.count) * self.bays + self._bay
        return np.asarray(2 - (place == 0).astype(int) - (place == self.spans.count * self.bays - 1))

    @property
    def _sine(self) -> float:
        return math.sin(math.radians(self.conditions.slope))

    @property
    def slope_share(self) -> float:
        """Of the load, what the top flange takes down the slope."""
        is_vertical = self.conditions.is_vertical(self.spans.direction)
        return self._sine if is_vertical and not self.purlin.carries_slope_load else 0.0

    @property
    def g_slope(self) -> float:
        """The same of the own weight, where it is not in that share."""
        return 0.0 if self.slope_share or self.purlin.carries_slope_load else 2 * self.g_lateral

    @property
    def g_lateral(self) -> float:
        """◊ Half the own weight hangs on the free flange."""
        return self.conditions.g_d * self._sine / 2

    def lateral(self, q: Vector | float, R: Vector | float) -> Vector:
        """The greatest lateral moment of a flange. ◊ At a joint it is taken as continuous and as hinged."""
        shape = self.xi.shape
        L_a, R = (np.repeat((self.L_a * 0 + each)[..., None], self.bays, -1) for each in (self.L_a, R))
        loads = np.repeat(np.broadcast_to(q, shape[2:])[..., None], self.bays, -1)
        given = (L_a, loads, R, np.moveaxis(self.xi, 1, -1))
        joined = lateral_moments(*(each.reshape(*each.shape[:-2], -1) for each in given))
        moments = np.abs(joined).reshape(given[-1].shape)
        if self.spans.reach:
            moments = np.maximum(moments, np.abs(lateral_moments(*given)))
        return np.moveaxis(moments, -1, 1)

    @cached_property
    def N_cr(self) -> Vector:
        return np.pi**2 * E * self.purlin.I_y / self.spans.L**2

    @cached_property
    def amplification(self) -> Vector:
        """◊ Of the moments in the web's plane, by the axial force."""
        return 1 / np.maximum(1 - self.conditions.N / self.N_cr, NO_LOAD)

    def worksheet(self, index: tuple[int, int, int]) -> Worksheet:
        p, N = self.purlin, self.conditions.N
        sheet = Worksheet(
            {"E": E, "f_yb": p.f_yb, "γ_M": p.gamma, "N": N, "A_eff": p.A_eff, "e_N": abs(p.e_N)}
        )
        sheet.terms |= {"L": self.spans.L[index[1:]], "L_a": self.L_a[index[1:]], "I_y": p.I_y}
        if N:
            sheet.note("N_cr,y", OWN_RULE, "π² · {E} · {I_y} / {L}²", self.N_cr[index[1:]], Unit("N", 1))
        return sheet

    def moment_step(self, sheet: Worksheet, at: tuple[int, ...], times: float) -> float:
        M = times * abs(self.M[at])
        sheet.note("M_y", "", phrase("by elastic analysis, at {along:.3f} L", along=self.along[at]), M, NMM)
        if not (N := self.conditions.N):
            return float(M)
        M = (M + N * abs(self.purlin.e_N)) * self.amplification[at[3:]]
        return sheet.note("M_y", OWN_RULE, "({M_y} + {N} · {e_N}) / (1 − {N} / {N_cr,y})", M, NMM)


def _worst_point(factors: Vector, index: tuple[int, int, int]) -> tuple[int, ...]:
    own = factors[(..., *index)]
    return (*map(int, np.unravel_index(own.argmin(), own.shape)), *index)


class _HeldFlange:
    """Formula 10.3a. ◊ With buckling in the web's plane, and the load that acts down the slope."""

    def __init__(self, loaded: _Loaded) -> None:
        p, N = loaded.purlin, loaded.conditions.N
        self.loaded = loaded
        self.W = np.where(loaded.M > 0, p.W_bottom, p.W_top)
        self.chi = reduction(np.sqrt(p.A_eff * p.f_yb / loaded.N_cr), _CURVE_B)
        self.M_z, self.M_g = (
            loaded.lateral(q, 0.0) for q in (loaded.slope_share * loaded.spans.w, loaded.g_slope)
        )
        in_plane = loaded.amplification / self.W
        self.constant = N / (self.chi * p.A_eff) + N * abs(p.e_N) * in_plane + self.M_g / p.held.W
        self.variable = np.abs(loaded.M) * in_plane + self.M_z / p.held.W
        self.factors = _factors(self.constant, self.variable, p.f_yb / p.gamma)
        self.limit = Limit("M_span", phrase("held flange"), self.factors.min(axis=(0, 1)), self._explain)

    def _explain(self, index: tuple[int, int, int], times: float) -> Trace:
        loaded, p, at = self.loaded, self.loaded.purlin, _worst_point(self.factors, index)
        sheet, clause = loaded.worksheet(index), f"{p.rules.cited}10.1.4.1(2)"
        sheet.terms |= {"W_eff,y": self.W[at], "W_z": p.held.W}
        loaded.moment_step(sheet, at, times)
        M_z = times * self.M_z[at] + self.M_g[at]
        sheet.note(
            "M_z", OWN_RULE, phrase("from the load down the slope, between supports and bars"), M_z, NMM
        )
        expression = "{M_y} / {W_eff,y} + {M_z} / {W_z}"
        if loaded.conditions.N:
            sheet.note("χ_y", OWN_RULE, phrase("curve b, from A_eff f_yb / N_cr,y"), self.chi[index[1:]])
            expression += " + {N} / ({χ_y} · {A_eff})"
        sheet.note("σ", clause, expression, self.constant[at] + times * self.variable[at], MPA)
        sheet.note("σ_Rd", clause, "{f_yb} / {γ_M}", p.f_yb / p.gamma, MPA)
        return sheet.trace


class _FreeFlange:
    """Formula 10.7, which covers 10.3b. ◊ The elastic foundation's M_fz and ℓ_fz count where they are greater."""

    def __init__(self, loaded: _Loaded) -> None:
        p, spans, N = loaded.purlin, loaded.spans, loaded.conditions.N
        self.loaded, self.K = loaded, p.spring.K if p.spring else 0.0
        self.R = self._R(loaded.L_a)
        self.has_L_0 = spans.direction == "up" and loaded.bays == 1 and not N
        self.row = len(purlins.ETA) - 1 if N or spans.direction == "up" else min(loaded.bays - 1, 4)
        self.may_take_two_bars = spans.direction == "down" and loaded.bays > 4 and not N
        self.by_formula, self.by_foundation = self._length_by_formula(), self._length_by_foundation()
        length = np.maximum(self.by_formula, self.by_foundation)
        self.slenderness = length / math.sqrt(p.free.I / p.free.A) / (math.pi * math.sqrt(E / p.f_yb))
        self.chi = reduction(self.slenderness, p.rules.alpha)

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
            loaded.is_compressed, _factors(self.constant, self.variable, p.f_yb / p.gamma), np.inf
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
        loaded, p, at = self.loaded, self.loaded.purlin, _worst_point(self.factors, index)
        sheet, N = loaded.worksheet(index), loaded.conditions.N
        bending, buckling = f"{p.rules.cited}10.1.4.1", f"{p.rules.cited}10.1.4.2"
        sheet.terms |= {"K": self.K, "I_fz": p.free.I, "A_fz": p.free.A, "W_fz": p.free.W, "α": p.rules.alpha}
        sheet.terms |= {"W_eff,y": p.W_bottom, "k_h": p.k_h, "q": times * loaded.spans.w[index]}
        loaded.moment_step(sheet, at, times)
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
