"""A purlin whose top flange is held by sheeting, 10.1.4."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from loadspan.core.phrases import phrase
from loadspan.core.trace import Trace
from loadspan.core.units import MPA
from loadspan.resistance.buckling import reductions
from loadspan.resistance.free_flange import FreeFlangeCheck
from loadspan.resistance.loaded_purlin import Loaded, PurlinSection, load_factors, worst_point
from loadspan.resistance.spans import NMM, Conditions, Limit, Spans, in_batches
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.rule_sets import CURVE_B


@dataclass(frozen=True)
class Purlin(PurlinSection):
    def limits(self, spans: Spans, conditions: Conditions) -> Iterator[Limit]:
        return in_batches(self._limits, spans, conditions)

    def _limits(self, spans: Spans, conditions: Conditions) -> Iterator[Limit]:
        loaded = Loaded(self, spans, conditions)
        if conditions.N or loaded.slope_share or loaded.g_slope:
            yield _HeldFlange(loaded).limit
        if loaded.is_compressed.any():
            yield FreeFlangeCheck(loaded).limit


class _HeldFlange:
    """Formula 10.3a. ◊ With buckling in the web's plane, and the load that acts down the slope."""

    def __init__(self, loaded: Loaded) -> None:
        p, N = loaded.purlin, loaded.conditions.N
        self.loaded = loaded
        self.W = np.where(loaded.M > 0, p.W_bottom, p.W_top)
        self.chi = reductions(np.sqrt(p.A_eff * p.f_yb / loaded.N_cr), CURVE_B)
        self.M_z, self.M_g = (
            loaded.lateral(q, 0.0) for q in (loaded.slope_share * loaded.spans.w, loaded.g_slope)
        )
        in_plane = loaded.amplification / self.W
        self.constant = N / (self.chi * p.A_eff) + N * abs(p.e_N) * in_plane + self.M_g / p.held.W
        self.variable = np.abs(loaded.M) * in_plane + self.M_z / p.held.W
        self.factors = load_factors(self.constant, self.variable, p.f_yb / p.gamma)
        self.limit = Limit("M_span", phrase("held flange"), self.factors.min(axis=(0, 1)), self._explain)

    def _explain(self, index: tuple[int, int, int], times: float) -> Trace:
        loaded, p, at = self.loaded, self.loaded.purlin, worst_point(self.factors, index)
        sheet, clause = loaded.worksheet(index), f"{p.rules.cited}10.1.4.1(2)"
        sheet.terms |= {"W_eff,y": self.W[at], "W_z": p.held.W}
        loaded.moment_step(sheet, at, times * abs(loaded.M[at]))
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
