"""Self-tapping screws in tension, table 8.2. Forces are characteristic, in N, for one screw."""

from collections.abc import Iterator

from loadspan.core.phrases import phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import N
from loadspan.resistance.ranges import Limit
from loadspan.rules.rule_sets import RuleSet


def pull_through(d_w: float, t: float, f_u: float, repeated: bool, clause: str, sheet: Worksheet) -> float:
    """Halved under repeated wind load."""
    sheet.terms |= {"d_w": d_w, "t": t, "f_u": f_u}
    expression = ("0.5 · " if repeated else "") + "{d_w} · {t} · {f_u}"
    return sheet.note("F_p", clause, expression, (0.5 if repeated else 1) * d_w * t * f_u, N)


def pull_out(
    d: float, t_sup: float, f_u_sup: float, thread_pitch: float | None, rules: RuleSet, sheet: Worksheet
) -> float:
    """The EN has a lower factor for a support thinner than the thread's pitch; it holds unless that is known."""
    is_thick = thread_pitch is not None and t_sup >= thread_pitch
    factor = 0.65 if is_thick else rules.calculation.pull_out_below_pitch or 0.65
    sheet.terms |= {"d": d, "t_sup": t_sup, "f_u,sup": f_u_sup}
    return sheet.note(
        "F_o",
        rules.clauses.fasteners,
        f"{factor} · {{d}} · {{t_sup}} · {{f_u,sup}}",
        factor * d * t_sup * f_u_sup,
        N,
    )


def tension_limits(d: float, t: float, t_sup: float, clause: str) -> Iterator[Limit]:
    yield Limit(phrase("the screw's diameter d"), d, 3, 8, clause)
    yield Limit(phrase("the thickness t"), t, 0.5, 1.5, clause)
    yield Limit(phrase("the support's thickness"), t_sup, 0.9, float("inf"), clause)
