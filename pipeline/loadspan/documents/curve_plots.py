"""Plots of recorded curves, with what was read off them. Each is a data URI."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from loadspan.core.phrases import Numeral, joined, phrase
from loadspan.core.units import KN, KN_PER_MM, KNM, MM, MPA
from loadspan.documents.language import ENGLISH, Language
from loadspan.documents.plotting import new_plot
from loadspan.documents.svg import GREY, INK
from loadspan.reduction.coupon import Coupon
from loadspan.reduction.coupon_yield import OFFSET
from loadspan.reduction.curve_results import SERVICE_FACTOR, Curve

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WIDTH, _HEIGHT = 172, 58
_STRENGTH_MARKERS = {"R_p0.2": "s", "R_eH": "^", "R_eL": "v", "R_m": "o"}
_YIELD_VIEW = 2.0  # % of strain


def _mark(
    axes: "Axes", x: float | Sequence[float], y: float | Sequence[float], marker: str, label: str
) -> None:
    axes.plot(x, y, marker, ms=4.2, mfc="white", mec=INK, mew=0.8, label=label, zorder=3, clip_on=False)


def curve_plot(curve: Curve, language: Language = ENGLISH) -> str:
    """Load against net deflection, with the peak, the secant, L/50, the residual deflection and spikes."""
    x, F = np.transpose(curve.points)
    top = 1.12 * KN.show(curve.F_max)
    with new_plot(_WIDTH, _HEIGHT, language=language) as plot:
        axes = plot.axes
        axes.plot(x, F / KN.size, color=INK, linewidth=0.8, label=language(phrase("Recorded")))
        peak = language(phrase("Peak {load}", load=KN.text(curve.F_max)))
        if curve.deflection_at_peak is None:
            axes.axhline(KN.show(curve.F_max), color=GREY, linewidth=0.8, label=peak)
        else:
            _mark(axes, curve.deflection_at_peak, KN.show(curve.F_max), "o", peak)
        if curve.stiffness:
            F_ser = curve.F_max / SERVICE_FACTOR
            ends = [0, curve.F_max / curve.stiffness], [0, KN.show(curve.F_max)]
            label = language(phrase("Secant {stiffness}", stiffness=KN_PER_MM.text(curve.stiffness)))
            axes.plot(*ends, "--", color=GREY, linewidth=0.8, label=label)
            label = language(phrase("Peak / 1.5 = {load}", load=KN.text(F_ser)))
            _mark(axes, F_ser / curve.stiffness, KN.show(F_ser), "s", label)
        if curve.span and curve.F_limit is not None:
            axes.axvline(curve.span / 50, color=GREY, linewidth=0.8, linestyle=":")
            label = language(phrase("At L/50: {load}", load=KN.text(curve.F_limit)))
            _mark(axes, curve.span / 50, KN.show(curve.F_limit), "D", label)
        if curve.F_safe:
            label = language(phrase("If in doubt: {load}", load=KN.text(curve.F_safe)))
            axes.axhline(KN.show(curve.F_safe), color=GREY, linewidth=0.8, linestyle="-.", label=label)
        if (residual := curve.residual_deflection) is not None:
            label = language(phrase("Residual {deflection}", deflection=MM.text(round(residual, 3), 3)))
            _mark(axes, residual, 0, "^", label)
        bottom = min(0.0, KN.show(F.min()))
        if curve.spikes:
            at, loads = np.transpose(curve.spikes)
            label = language(phrase("Spike, left out"))
            _mark(axes, at.tolist(), np.clip(loads / KN.size, bottom, top).tolist(), "x", label)
        axes.set(
            xlabel=language(phrase("Deflection [mm]") if curve.displacement_channels else phrase("Reading")),
            ylabel=language(phrase("Load [kN]")),
            ylim=(bottom, top),
        )
        axes.grid()
    return plot.uri


def moment_rotation_plot(curve: Curve) -> str:
    theta, M = np.transpose(curve.moment_rotation)
    with new_plot(_WIDTH, _HEIGHT) as plot:
        axes = plot.axes
        axes.plot(theta, M / KNM.size, color=INK, linewidth=0.8, label="Tested")
        axes.set(xlabel="Rotation θ [rad]", ylabel="Moment [kN·m]", ylim=(0, None))
        axes.grid()
    return plot.uri


def coupon_plot(coupon: Coupon, language: Language = ENGLISH) -> str:
    """Stress against strain, with the offset line and each strength. A long curve has its yielding inset."""
    x, stress = np.transpose(coupon.points)
    with new_plot(_WIDTH, _HEIGHT, language=language) as plot:
        axes = plot.axes
        if coupon.E is None:
            axes.plot(x, stress, color=INK, linewidth=0.8, label=language(phrase("Recorded")))
        else:
            _stress_strain(axes, coupon, coupon.E, np.inf, language)
            if coupon.R_p02 and 100 * x.max() > 5 * _YIELD_VIEW:
                inset = axes.inset_axes((0.36, 0.13, 0.42, 0.46))
                _stress_strain(inset, coupon, coupon.E, _YIELD_VIEW, language)
                inset.set(xlim=(0, _YIELD_VIEW), ylim=(0.8 * coupon.R_p02, 1.2 * coupon.R_p02))
                inset.tick_params(labelsize=6.5, length=2, pad=1)
        if "R_m" not in dict(coupon.marks):
            axes.axhline(coupon.R_m, color=GREY, linewidth=0.8, label=_strength("R_m", coupon.R_m, language))
        axes.set(
            xlabel=language(phrase("Strain [%]") if coupon.E else phrase("Reading")),
            ylabel=language(phrase("Stress [MPa]")),
            ylim=(0, 1.1 * max(coupon.R_m, stress.max())),
        )
        axes.grid()
    return plot.uri


def _strength(symbol: str, value: float, language: Language) -> str:
    """The point in R_p0.2 is a decimal mark too."""
    return language(joined(" ", [Numeral(symbol), MPA.text(value)]))


def _stress_strain(axes: "Axes", coupon: Coupon, E: float, last: float, language: Language) -> None:
    strain, stress = np.transpose(coupon.points)
    axes.plot(100 * strain, stress, color=INK, linewidth=0.8, label=language(phrase("Recorded")))
    if coupon.R_p02:
        line = np.array([0, 1.08 * coupon.R_p02])
        label = language(phrase("0.2 % offset, {E:.0f} GPa", E=E / 1e3))
        axes.plot(100 * (OFFSET + line / E), line, "--", color=GREY, linewidth=0.8, label=label)
    for symbol, (at, value) in coupon.marks:
        if 100 * at <= last and (last == np.inf or abs(value / (coupon.R_p02 or value) - 1) <= 0.2):
            _mark(axes, 100 * at, value, _STRENGTH_MARKERS[symbol], _strength(symbol, value, language))
