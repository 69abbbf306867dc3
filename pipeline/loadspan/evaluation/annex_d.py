"""EN 1990 Annex D: D7 for a single property, D8 for a model, and from either the γ_M of A.6.4(2)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from loadspan.core.arrays import Vector
from loadspan.core.findings import Finding, Status
from loadspan.core.numbers import at_most
from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Trace, Worksheet
from loadspan.core.units import ONE, Unit
from loadspan.evaluation.characteristic import LEAST_FOR_STATISTICS
from loadspan.evaluation.further_results import FurtherMethod, GroupSteps
from loadspan.evaluation.residuals import Residuals, residuals_of
from loadspan.evaluation.results import Basis, Evaluation
from loadspan.evaluation.significance import chance_of_variance, student
from loadspan.project.statistics import StatisticsOptions

CHARACTERISTIC, DESIGN = 0.95, 0.999  # the fractiles that tables D1 and D2 rest on
_K_INFINITE, _K_D_INFINITE = 1.64, 3.04  # the latter is α_R β = 0.8 · 3.8
_LEAST_UNKNOWN_V = 0.10
_LEAST_FOR_UNKNOWN_V = 3
_MANY_TESTS = 100
_D7, _D7_K, _D7_D, _D8 = "EN 1990 D7.1", "EN 1990 D7.2", "EN 1990 D7.3", "EN 1990 D8"
_TITLES = {
    "normal": phrase("EN 1990 Annex D7, normal distribution"),
    "log-normal": phrase("EN 1990 Annex D7, log-normal distribution"),
    "model": phrase("EN 1990 Annex D8, the family's expression as the model"),
}


def fractile_factor(n: int, probability: float, V_known: bool) -> float:
    """k_n of table D1 for `CHARACTERISTIC`, k_d,n of table D2 for `DESIGN`."""
    quantile = NormalDist().inv_cdf(probability) if V_known else student(n - 1, probability)
    return quantile * math.sqrt(1 + 1 / n)


@dataclass(frozen=True)
class _Fractiles:
    """`X_d` is None for too few results, and either where a normal distribution reaches below zero."""

    trace: Trace = ()
    X_k: float | None = None
    X_d: float | None = None
    findings: tuple[Finding, ...] = ()


def annex_d(evaluation: Evaluation, basis: Basis, options: StatisticsOptions) -> FurtherMethod:
    """Each group on its own; a family on its ratios of result to prediction, as in A.6.3.2(4)."""
    assert options.annex_d
    groups, unit = residuals_of(evaluation), evaluation.unit
    shared, steps = _Fractiles(), []
    findings: list[Finding] = []
    if any(each.group.estimate.method == "stiffness" for each in groups):
        findings.append(_finding("not-run", phrase("Annex D is applied to resistances, not to a stiffness.")))
    elif evaluation.family:
        ratios = np.concatenate([each.ratios for each in groups])
        if options.v_rt is not None:
            shared = _model(groups, ratios, options.v_rt)
        else:
            shared = _single_property(ratios, ONE, phrase("The family"), options)
        findings += shared.findings
        steps = [_resistances(each, shared, True, unit, basis) for each in groups]
    elif options.annex_d == "model":
        findings.append(
            _finding("not-run", phrase("Annex D8 needs a family with characteristic values. Choose one."))
        )
    else:
        for each in groups:
            own = _single_property(each.R_adj, unit, phrase("Group {name}", name=each.name), options)
            findings += own.findings
            steps.append(_resistances(each, own, False, unit, basis))
    findings += _comparisons(groups, steps, unit)
    title, symbols = _TITLES[options.annex_d], ("R_k", "R_d", "γ_M")
    return FurtherMethod(
        f"annex-d-{options.annex_d}", title, symbols, shared.trace, tuple(steps), tuple(findings)
    )


def _finding(status: Status, message: Phrase, *subjects: str) -> Finding:
    return Finding("annex-d", status, "EN 1990 D", message, subjects)


def _note_factors(sheet: Worksheet, n: int, V_known: bool) -> tuple[float, float | None]:
    """Table D2 starts at four results where V is unknown."""
    sheet.terms["n"] = n

    def note(symbol: str, table: str, probability: float) -> float:
        quantile = f"u({probability})" if V_known else f"t({probability}; {{n}} − 1)"
        k = fractile_factor(n, probability, V_known)
        return sheet.note(
            symbol, phrase("EN 1990 table {table}", table=table), f"{quantile} · √(1 + 1 / {{n}})", k
        )

    k_n = note("k_n", "D1", CHARACTERISTIC)
    return k_n, note("k_d,n", "D2", DESIGN) if V_known or n >= LEAST_FOR_STATISTICS else None


def _single_property(x: Vector, unit: Unit, title: Phrase, options: StatisticsOptions) -> _Fractiles:
    n, V_known = len(x), options.v_known
    if V_known is None and n < _LEAST_FOR_UNKNOWN_V:
        message = phrase(
            "{title}: Annex D needs 3 results, or a coefficient of variation that is known beforehand.",
            title=title,
        )
        return _Fractiles(findings=(_finding("not-run", message),))
    sheet = Worksheet()
    k_n, k_d = _note_factors(sheet, n, V_known is not None)
    if V_known is not None:
        sheet.note("V_X", _D7, phrase("known beforehand"), V_known)
    fractiles = _normal if options.annex_d == "normal" else _log_normal
    X_k, X_d = fractiles(sheet, x, unit, V_known, k_n, k_d)

    findings = []
    if k_d is None:
        findings.append(
            _finding("not-run", phrase("{title}: a design value by Annex D needs 4 results.", title=title))
        )
    elif X_d is None:
        message = phrase(
            "{title}: by a normal distribution the design value of Annex D is not positive. "
            "Make more tests, or use the log-normal distribution.",
            title=title,
        )
        findings.append(_finding("warning", message))
    if V_known is not None and n > 1:
        V = float(x.std(ddof=1) / x.mean())
        if chance_of_variance((V / V_known) ** 2, n - 1) < 0.05:
            message = phrase(
                "{title}: the results scatter by {V:.1f} %, significantly more than the {V_known:g} % "
                "stated as known. Do not rely on these values of Annex D.",
                title=title,
                V=100 * V,
                V_known=100 * V_known,
            )
            findings.append(_finding("warning", message))
    return _Fractiles(sheet.trace, X_k, X_d, tuple(findings))


def _normal(
    sheet: Worksheet, x: Vector, unit: Unit, V: float | None, k_n: float, k_d: float | None
) -> tuple[float | None, float | None]:
    """Formulas D.1 to D.4."""
    m_X = sheet.note("m_X", _D7_K, phrase("the mean"), float(x.mean()), unit)
    if V is None:
        s_X = sheet.note(
            "s_X", _D7_K, phrase("the standard deviation, with n − 1"), float(x.std(ddof=1)), unit
        )
        V = sheet.note(
            "V_X", _D7, f"max({{s_X}} / {{m_X}}; {_LEAST_UNKNOWN_V})", max(s_X / m_X, _LEAST_UNKNOWN_V)
        )
    X_k = X_d = None
    if k_n * V < 1:
        X_k = sheet.note("X_k", _D7_K, "{m_X} · (1 − {k_n} · {V_X})", m_X * (1 - k_n * V), unit)
    if k_d is not None and k_d * V < 1:
        X_d = sheet.note("X_d", _D7_D, "{m_X} · (1 − {k_d,n} · {V_X})", m_X * (1 - k_d * V), unit)
    return X_k, X_d


def _log_normal(
    sheet: Worksheet, x: Vector, unit: Unit, V: float | None, k_n: float, k_d: float | None
) -> tuple[float | None, float | None]:
    y = np.log(x / unit.size)
    m_y = sheet.note("m_y", _D7_K, phrase("the mean of ln x"), float(y.mean()))
    if V is None:
        s_ln = sheet.note(
            "s_ln", _D7_K, phrase("the standard deviation of ln x, with n − 1"), float(y.std(ddof=1))
        )
        expression = f"max({{s_ln}}; √ln(1 + {_LEAST_UNKNOWN_V}²))"
        s_y = sheet.note("s_y", _D7, expression, max(s_ln, _logarithmic(_LEAST_UNKNOWN_V)))
    else:
        s_y = sheet.note("s_y", _D7_K, "√ln(1 + {V_X}^2)", _logarithmic(V))
    X_k = sheet.note("X_k", _D7_K, "exp({m_y} − {k_n} · {s_y})", unit.read(math.exp(m_y - k_n * s_y)), unit)
    if k_d is None:
        return X_k, None
    X_d = unit.read(math.exp(m_y - k_d * s_y))
    return X_k, sheet.note("X_d", _D7_D, "exp({m_y} − {k_d,n} · {s_y})", X_d, unit)


def _logarithmic(V: float) -> float:
    """The standard deviation of ln X, for a log-normal X with this coefficient of variation."""
    return math.sqrt(math.log1p(V**2))


def _model(groups: Sequence[Residuals], ratios: Vector, V_rt: float) -> _Fractiles:
    """D8.2 and D8.3, method (a) and (b), as factors on the model's value."""
    r_e = np.concatenate([_experimental(each) for each in groups])
    r_t = r_e / ratios
    sheet = Worksheet({"V_rt": V_rt})
    b = sheet.note("b", _D8, "Σ(r_e · r_t) / Σr_t^2", float(r_e @ r_t / (r_t @ r_t)))
    Q_delta = sheet.note(
        "Q_δ", _D8, phrase("the standard deviation of ln(r_e / (b · r_t))"), float(np.log(ratios).std(ddof=1))
    )
    sheet.note("V_δ", _D8, "√(exp({Q_δ}^2) − 1)", math.sqrt(math.expm1(Q_delta**2)))
    Q_rt = sheet.note("Q_rt", _D8, "√ln(1 + {V_rt}^2)", _logarithmic(V_rt))
    # From 1 + V_r² = (1 + V_δ²)(1 + V_rt²), formula D.14a.
    Q = sheet.note("Q", _D8, "√({Q_rt}^2 + {Q_δ}^2)", math.hypot(Q_rt, Q_delta))
    if len(ratios) >= _MANY_TESTS or Q == 0:
        X_k, X_d = (
            sheet.note(
                symbol, _D8, f"{{b}} · exp(−{k} · {{Q}} − 0.5 · {{Q}}²)", b * math.exp(-k * Q - Q**2 / 2)
            )
            for symbol, k in (("X_k", _K_INFINITE), ("X_d", _K_D_INFINITE))
        )
        return _Fractiles(sheet.trace, X_k, X_d)

    alpha_rt = sheet.note("α_rt", _D8, "{Q_rt} / {Q}", Q_rt / Q)
    alpha_delta = sheet.note("α_δ", _D8, "{Q_δ} / {Q}", Q_delta / Q)
    k_n, k_d = _note_factors(sheet, len(ratios), V_known=False)
    assert k_d is not None  # a family has four results
    X_k, X_d = (
        sheet.note(
            symbol,
            _D8,
            f"{{b}} · exp(−{k_rt} · {{α_rt}} · {{Q_rt}} − {{{name}}} · {{α_δ}} · {{Q_δ}} − 0.5 · {{Q}}²)",
            b * math.exp(-k_rt * alpha_rt * Q_rt - k * alpha_delta * Q_delta - Q**2 / 2),
        )
        for symbol, k_rt, name, k in (("X_k", _K_INFINITE, "k_n", k_n), ("X_d", _K_D_INFINITE, "k_d,n", k_d))
    )
    return _Fractiles(sheet.trace, X_k, X_d)


def _experimental(group: Residuals) -> list[float]:
    """A resistance model is compared with the results as observed, a fitted expression with the corrected."""
    return [
        (each.observation.R_obs or 0) if each.correction.alpha is None else each.correction.R_adj
        for each in group.group.replicates.members
        if each.correction and not each.specimen.exclude
    ]


def _resistances(group: Residuals, X: _Fractiles, relative: bool, unit: Unit, basis: Basis) -> GroupSteps:
    """The conversion factor η_d is 1 / γ_sys."""
    R_m, gamma_sys = group.group.estimate.R_m or 0, basis.factors.gamma_sys
    sheet = Worksheet({"R_m": unit.show(R_m), "γ_sys": gamma_sys})
    scale, times, X_unit = (R_m, "{R_m} · ", ONE) if relative else (1.0, "", unit)
    if X.X_k:
        sheet.terms["X_k"] = X_unit.show(X.X_k)
        sheet.note("R_k", _D7_K if not relative else "EN 1990 D", times + "{X_k}", scale * X.X_k, unit)
    if X.X_k and X.X_d:
        sheet.terms["X_d"] = X_unit.show(X.X_d)
        R_d = scale * X.X_d / gamma_sys
        sheet.note("R_d", _D7_D if not relative else "EN 1990 D", times + "{X_d} / {γ_sys}", R_d, unit)
        if relative or len(group.R_adj) >= LEAST_FOR_STATISTICS:
            sheet.note("γ_M", "A.6.4(2)", "{X_k} / {X_d}", X.X_k / X.X_d)
    return GroupSteps(group.name, sheet.trace if relative else X.trace + sheet.trace)


def _comparisons(groups: Sequence[Residuals], steps: Sequence[GroupSteps], unit: Unit) -> Iterator[Finding]:
    pairs = [
        (R_d / each.group.R_d, each.name, R_d, each.group.R_d)
        for each, own in zip(groups, steps, strict=False)
        if (R_d := own.value("R_d")) and each.group.R_d
    ]
    if lower := [pair for pair in pairs if not at_most(1, pair[0])]:
        _, name, R_d, in_use = min(lower)
        message = phrase(
            "In {count} of {total} groups Annex D gives a lower design value than Annex A, "
            "most of all in group {name}: {R_d} against {in_use}. Annex A's value is the one in use. "
            "To be no higher than Annex D, multiply γ_M by {factor:g}.",
            count=len(lower),
            total=len(pairs),
            name=name,
            R_d=unit.text(R_d),
            in_use=unit.text(in_use),
            factor=math.ceil(100 * in_use / R_d) / 100,
        )
        yield _finding("warning", message, name)
    elif pairs:
        yield _finding("passed", phrase("No design value of Annex A is above that of Annex D."))
