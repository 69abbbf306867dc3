"""Each check of a span or a support, made to govern, against statics. Spans are 2 m unless stated."""

import math

import pytest
from pytest import approx

from loadspan.capacities.results import Capacity
from round_numbers import buckling, calculation, evidence, group, loads, q_uls, roof, solved, strong, used
from support import codes, declared

ON_10_MM = (0.5 + math.sqrt(0.2 / 0.71)) / (0.5 + math.sqrt(1.2 / 0.71))  # formula 5.20, against 60 mm
UP = strong("up")


def sheet(*groups, up=UP, **weak):
    return evidence(*groups, declared=[strong(**weak), up])


def calculated(span_effect=None, **weak):
    values = dict.fromkeys(("M_span", "M_support", "V", "R_end", "R_support"), 1e9) | weak
    return {"calculate": calculation(span_effect=span_effect, **values)}


def three_spans(a, b, c):
    """Under a unit load: the moments at the two internal supports, and the second one's reaction."""
    first, second = (a**3 + b**3) / 4, (b**3 + c**3) / 4
    determinant = 4 * (a + b) * (b + c) - b**2
    M_1, M_2 = (
        (2 * (b + c) * first - b * second) / determinant,
        (2 * (a + b) * second - b * first) / determinant,
    )
    return M_1, M_2, (b + c) / 2 + (M_2 - M_1) / b + M_2 / c


@pytest.mark.parametrize(
    ("table", "L_m", "M"),
    [
        ({}, 1.0, 0.5),
        ({"systems": [2]}, 0.8, 4 * 9 / 128),
        ({"systems": [3]}, 0.7, 4 * 0.025),
        ({"overhangs_m": [0.5, 0]}, 0.8, 0.9375**2 / 2),
        ({"overhangs_m": [0, 0.5]}, 0.8, 0.9375**2 / 2),
        ({"overhangs_m": [0.5, 0.5]}, 0.7, 0.375),
    ],
)
def test_shear_lag_in_a_span_takes_the_length_of_figure_5_6(table, L_m, M):
    # So steep an effect that the span with the shortest L_m governs.
    known = evidence(**calculated(lambda region, L, L_m: (L_m / L) ** 12, M_span=2000))
    assert q_uls(known, **table) == approx(2 * L_m**12 / M, rel=1e-4)


def test_shear_lag_counts_in_every_pattern_and_in_a_member():
    halved = calculated(lambda region, L, L_m: 0.5 if region == "span" else 1, M_span=2000)
    assert q_uls(evidence(**halved), systems=[2], pattern="worst") == approx(1 / (4 * 49 / 512))
    assert q_uls(evidence(**halved, kind="member", stability=buckling(1e20))) == approx(2e-3)


def test_shear_lag_under_a_point_load_has_a_row_of_its_own():
    known = evidence(**calculated(lambda region, L, L_m: 0.5 if region == "point-load" else 1, M_span=4000))
    assert q_uls(known, point_load=1.0) == approx((2 - 0.75) * 2)


def test_a_support_takes_a_quarter_of_its_spans_and_its_overhang_as_L_m_and_the_longer_span_as_L():
    known = evidence(**calculated(lambda region, L, L_m: L_m / L, M_support=2000))
    M_1, M_2, _ = three_spans(1, 2, 3)
    assert used(roof(known, [1, 2, 3]), "M_support") == approx([M_2 / (2 * 1.25 / 3), M_1 / (2 * 0.75 / 2)])
    assert q_uls(known, systems=[2], overhangs_m=[1.5, 0]) == approx(2 * (0.5 + 1.5) / 2 / 1.125)


def test_a_point_load_bears_on_the_envelopes_greatest_reaction():
    def known(R_k):
        return sheet(
            group("R_support", R_k, R_floor=3, lever=100), group("R_support", 2, lever=1000), M_span=2
        )

    assert q_uls(known(4), point_load=1.0) == approx((2 * (1.25 - 1.5 / (4 * ON_10_MM)) - 0.75) * 2)
    assert q_uls(known(None), point_load=1.0) is None
    assert codes(solved(known(None), point_load=1.0)) == {"not-covered"}


def test_a_members_point_load_is_in_kN_and_meets_the_sections_moment_not_the_tested_one():
    section = calculated(M_span=4e6, R_support=20e3)
    known = evidence(group("M_span", 5e6, spans=(2000,)), **section, kind="member", stability=buckling(1e20))
    assert q_uls(known, point_load=2.0) == approx((4 * (1.25 - 3 / (20 * ON_10_MM)) - 1.5) * 2)


@pytest.mark.parametrize("overhangs", [[1.0, 0], [0, 1.0]])
def test_the_moment_under_a_point_load_acts_with_the_greater_shear(overhangs):
    # Both are 0.75 + q / 4 there.
    load = q_uls(sheet(M_span=1, V=4), rules="env", point_load=1.0, overhangs_m=overhangs, end_bearing=60)
    assert load == approx(4 * (1 / math.hypot(1, 1 / 4) - 0.75))


@pytest.mark.parametrize(("h_w", "longest"), [(40, 80), (300, 470), (None, 320)])
def test_a_support_is_an_end_support_until_the_sheet_runs_one_and_a_half_depths_past_it(h_w, longest):
    known = sheet(R_end=2, internal_bearing=40)
    assert q_uls(known, h_w=h_w, overhangs_m=[longest / 1e3] * 2) == approx(2 / (1 + longest / 1e3))
    assert q_uls(known, h_w=h_w, overhangs_m=[(longest + 1) / 1e3] * 2) > 1000


@pytest.mark.parametrize("tests", [(), (group("R_end", 2, overhang=80),)], ids=["calculated", "tested"])
def test_an_end_support_needs_its_overhang(tests):
    # 40 mm past the outer edge of a bearing of 40 mm, or 80 mm past its inner edge.
    known = evidence(*tests, **calculated(R_end=2))
    assert q_uls(known, overhangs_m=[0.06, 0.06]) == approx(2 / 1.06)
    assert q_uls(known, overhangs_m=[0.059, 0.059]) is None


STRONG_ENVELOPE = group("R_support", 1e6, lever=1000)


@pytest.mark.parametrize("spans", [[4, 0.5], [0.5, 4]])
def test_an_end_that_lifts_is_checked_for_its_shear_and_its_pull(spans):
    pull = (4**3 + 0.5**3) / (8 * 4.5) / 0.5 - 0.25
    checked = roof(sheet(STRONG_ENVELOPE, V=5, up=strong("up", R_end=4)), spans)
    assert (used(checked, "V")[0], used(checked, "R_end")[0]) == approx((pull / 5, pull / 4))


def test_an_end_support_test_covers_the_shear_of_a_push_alone():
    known = sheet(STRONG_ENVELOPE, group("R_end", 1e6), V=0.1)
    assert q_uls(known, systems=[2], pattern="worst") == approx(0.1 / (2 / 16))
    assert q_uls(sheet(V=None)) is None


def test_an_internal_support_that_lifts_is_checked_as_in_uplift():
    M_1, M_2, R = three_spans(4, 1, 1)
    checked = roof(sheet(M_support=2, up=strong("up", R_support=3, M0=5, R0=4, exponent=1)), [4, 1, 1])
    assert used(checked, "R_support")[0] == approx(-R / 3)
    assert approx(-M_2 / 5 - R / 4) in used(checked, "M+R")
    assert used(checked, "M_support") == approx([M_1 / 2])


def test_a_support_that_lifts_in_one_pattern_alone_is_checked():
    known = sheet(up=strong("up", R_support=0.5))
    assert q_uls(known, systems=[3], pattern="worst") == approx(0.5 / (0.1 * 2))


def test_a_support_that_lifts_still_takes_its_hogging_moment():
    M_1, M_2, R = three_spans(5, 1, 2.5)
    assert R < 0 < M_2
    assert used(roof(sheet(M_support=2), [5, 1, 2.5]), "M_support") == approx([M_1 / 2, M_2 / 2])
    by_envelope = roof(sheet(group("R_support", 100, lever=22, gamma=1.1)), [5, 1, 2.5])
    assert used(by_envelope, "M+R")[:2] == approx([M_1 / 2, M_2 / 2])


def test_a_sagging_moment_that_peaks_at_a_support_is_checked_as_that_of_either_span():
    _, M_2, _ = three_spans(4, 1, 0.5)
    known = evidence(declared=[UP], **calculated(lambda region, L, L_m: L / 4000, M_span=2000))
    for spans in ([4, 1, 0.5], [0.5, 1, 4]):
        assert approx(-M_2 / (2 * 0.5 / 4)) in used(roof(known, spans), "M_span")


def test_a_support_that_sags_under_some_patterns_only_is_checked_under_those():
    M_2 = 4**3 / 4 / (4 * 5 * 1.5 - 1)  # by the three-moment equations, with the long span alone loaded
    known = evidence(declared=[UP], **calculated(lambda region, L, L_m: L / 4000, M_span=2000))
    assert approx(M_2 / (2 * 0.5 / 4)) in used(roof(known, [4, 1, 0.5], pattern="worst"), "M_span")


@pytest.mark.parametrize("point_load", [0, 1e-9], ids=["scaled from a unit load", "under its own load"])
def test_a_support_that_pushes_takes_a_sagging_moment_too(point_load):
    M_1 = 2.125 / 5.5  # from 6 M_1 + M_2 = 9/4 and 2 M_1 + 4 M_2 = 1/2
    checked = roof(sheet(M_support=1), [2, 1, 1, 2], point_load=point_load)
    assert used(checked, "M_support") == approx([M_1, M_1, M_1 / 2 - 0.125])


def test_moment_and_reaction_together_are_limited_to_1_25():
    assert q_uls(sheet(M_support=2, R_support=10), systems=[2]) == approx(1.25 / (0.5 / 2 + 2.5 / 10))


def test_a_point_of_the_envelope_without_a_value_fails_even_if_it_blanks_one_cell_alone():
    known = sheet(group("R_support", None, R_floor=5, lever=100), group("R_support", 10, lever=300))
    table = {"systems": [2], "spans_m": [1.0, 4.0]}
    assert loads(known, **table) == [None, approx(3 * 8 / 16)]
    assert codes(solved(known, **table)) == {"not-covered"}


def uplift(*others, **values):
    bending = declared(direction="up", M_span=4e4, M_support=4e4, V=9e4, **values)
    return evidence(declared=[bending, *others])


def test_a_pull_known_for_a_wider_bearing_alone_leaves_a_blank():
    assert q_uls(uplift(R_end=5, end_bearing=60), directions=["up"]) is None


def test_an_interaction_covers_the_internal_supports_alone():
    table = solved(uplift(M0=5, R0=4, exponent=1), directions=["up"], systems=[2])
    assert (codes(table), table.rows[0].not_checked) == ({"fasteners-not-checked"}, ("fasteners",))


def test_a_thicker_sheets_pull_is_a_ceiling():
    known = uplift(declared(0.88, "up", R_end=3, R_support=5))
    assert [q_uls(known, directions=["up"], systems=[n]) for n in (1, 2)] == approx([3, 5 / 2.5])


def test_the_fasteners_hold_every_support():
    known = evidence(declared=[UP], fasteners=lambda t_nom: Capacity(3, 1.0, "declared", "Synthetic"))
    assert [q_uls(known, directions=["up"], systems=[n]) for n in (1, 2)] == approx([3, 3 / 2.5])


def test_a_load_stops_where_a_check_sets_in_abruptly():
    # With one end span loaded, the far internal support lifts at a design load of 11 g, with a moment on it.
    known = sheet(g=0.1, up=strong("up", M0=0.001, R0=9e4, exponent=1))
    (q_allow,) = loads(known, "q_allow", systems=[3], pattern="worst", self_weight=True)
    assert q_allow == approx(1.1 / 1.5, rel=1e-4)


def test_deflection_governs_as_soon_as_it_leaves_less_beside_the_own_weight():
    q_sls = 384 * 21 / (5 * 200 * 8)
    known = sheet(M_span=(1.35 * 0.5 + 1.5 * (q_sls - 0.49)) / 2, I_cm4=10, g=0.5)
    assert loads(known, "q_allow", self_weight=True, deflection_limits=[200]) == approx([q_sls - 0.5])


@pytest.mark.parametrize("overhangs", [[1.0, 0], [0, 1.0]])
def test_an_overhang_deflects_most_when_it_is_loaded_alone(overhangs):
    # The tip falls by q a³ (4 L + 3 a) / (24 E I).
    table = {"overhangs_m": overhangs, "end_bearing": 60, "pattern": "worst", "deflection_limits": [200]}
    assert loads(sheet(I_cm4=10), "q_sls", **table) == approx([24 * 21 / 11 / 200])


def test_the_limit_for_foot_traffic_follows_the_system():
    known = sheet(walkable_single_m=2.0, walkable_multi_m=3.0)
    assert [row.walkable for row in solved(known, systems=[1, 2, 3]).rows] == [2000, 3000, 3000]


def test_each_direction_has_its_own_row():
    table = solved(sheet(M_span=2, up=strong("up", M_span=1)), directions=["down", "up"], point_load=1.0)
    assert [(row.direction, 1e3 * row.lines[0].q_uls[0]) for row in table.rows] == [
        ("down", approx(2.5)),
        ("up", approx(2)),
    ]


@pytest.mark.parametrize("overhangs", [[0.5, 0], [0, 0.5]])
def test_either_overhang_is_checked_and_the_worst_pattern_takes_its_relief_away(overhangs):
    table = {"overhangs_m": overhangs, "end_bearing": 60}
    assert q_uls(sheet(M_span=2), pattern="worst", **table) == approx(4)
    # The middle support has 0.5 − 0.125 / 4, and the overhang's support a shear of 0.5 and one of 53/64.
    R = (0.5 + 53 / 64) * (0.5 + math.sqrt(1.2 / 0.71))
    l_a = 60 - 50 * (21 / 85 - 0.2) / 0.1
    reactions = used(roof(sheet(R_support=1), [2, 2], **table), "R_support")
    assert reactions[1] == approx(R / (0.5 + math.sqrt(0.02 * l_a / 0.71)))


def test_a_point_load_may_be_on_any_span_or_on_none():
    # On either of two spans, the moment under it is 13 P L / 64.
    checked = roof(sheet(M_span=1), [2, 2], load=0, point_load=1.0)
    assert used(checked, "M_span") == approx([1.5 * 26 / 64] * 2)
    # It would lift the tip, which falls by q a (3 a³ + 4 a² L − L³) / (24 E I) without it.
    table = {"overhangs_m": [1.5, 0], "end_bearing": 60, "point_load": 0.01, "deflection_limits": [200]}
    assert loads(sheet(I_cm4=10), "q_sls", **table) == approx([24 * 21 / (10.125 + 18 - 8) / 200])


def test_a_declared_interaction_takes_its_partial_factor():
    known = sheet(M0=2.2, R0=11, exponent=1, gamma_M=1.1)
    assert q_uls(known, systems=[2]) == approx(1 / (0.5 / 2 + 2.5 / 10))


def test_the_interaction_of_a_wider_bearing_holds_under_a_point_load():
    wide = declared(internal_bearing=160, M0=2, R0=4, exponent=1)
    load = q_uls(evidence(declared=[strong(), wide]), point_load=0.5)
    assert load == approx((2 * (1 - 0.75 / (4 * ON_10_MM)) - 0.375) * 2)


def test_an_overhang_that_deflects_more_than_its_span_governs_under_an_even_load():
    table = {"overhangs_m": [1.5, 0], "end_bearing": 60, "deflection_limits": [200]}
    assert loads(sheet(I_cm4=10), "q_sls", **table) == approx([24 * 21 / (10.125 + 18 - 8) / 200])


def test_a_point_load_fails_for_a_point_without_a_value_that_is_off_its_own_ray():
    known = sheet(group("R_support", None, R_floor=3, lever=50), group("R_support", 10, lever=200))
    assert (q_uls(known, point_load=1.0), codes(solved(known, point_load=1.0))) == (None, {"not-covered"})
