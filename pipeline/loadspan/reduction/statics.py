"""The statics of the test set-ups of A.2. F is the total load."""

from dataclasses import dataclass

SUPPORT_TEST_SPAN = 0.4  # s / L: the test span that stands for two spans L, formula A.1
# Two evenly loaded spans deflect by q L⁴ / (184.6 E I) at most, and by q L⁴ / (320 E I) on average.
DOUBLE_SPAN_TRAVEL_RATIO = 320 / 184.6


@dataclass(frozen=True)
class Layout:
    """On one span, M = F L / `moment` and δ = `deflection` F L³ / (E I), the latter as a fraction.

    `travel` is the mean deflection under the loads, in the same terms.
    """

    moment: int
    deflection: tuple[int, int]
    travel: tuple[int, int]
    positions: tuple[float, ...]  # of equal line loads, as fractions of the span; none if uniform


LAYOUTS = {
    "uniform": Layout(8, (5, 384), (1, 120), ()),
    "central": Layout(4, (1, 48), (1, 48), (1 / 2,)),
    "third-points": Layout(6, (23, 1296), (5, 324), (1 / 3, 2 / 3)),
    "quarter-points": Layout(8, (11, 768), (1, 96), (1 / 4, 3 / 4)),
}


def span_moment(F: float, L: float, layout: Layout) -> float:
    """A.2.2(3)."""
    return F * L / layout.moment


def second_moment(stiffness: float, L: float, E: float, layout: Layout) -> float:
    """A.2.2(4), from the secant F/δ at mid-span."""
    numerator, denominator = layout.deflection
    return numerator * stiffness * L**3 / (denominator * E)


def second_moment_under_two_loads(stiffness: float, L: float, a: float, E: float) -> float:
    """A.3.4, with F/2 at a from each support."""
    return stiffness * a * (3 * L**2 - 4 * a**2) / (48 * E)


def travel_ratio(layout: Layout) -> float:
    """The elastic deflection at mid-span over the travel of the loads."""
    return layout.deflection[0] * layout.travel[1] / (layout.deflection[1] * layout.travel[0])


def travel_ratio_under_two_loads(L: float, a: float) -> float:
    return (3 * L**2 - 4 * a**2) / (4 * a * (3 * L - 4 * a))


def support_lever(s: float) -> float:
    """M / R in an internal-support test, A.2.4: R = F and M = F s / 4."""
    return s / 4


def middle_moment(F: float, R: float, L: float) -> float:
    """Over the middle support of two spans L that carry F in all, from its reaction R; A.2.3."""
    return L * (2 * R - F) / 4


def end_reaction(F: float, s: float, load_distance: float) -> float:
    """A.2.5."""
    return F * (s - load_distance) / s
