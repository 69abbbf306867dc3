"""When a roof holds, and how far a load may span. A single span of 2 m with M_span = 2 carries 4 kN/m²."""

import math

import pytest
from pytest import approx

from loadspan.tables.reading import dips, uses
from loadspan.tables.solving import solve_table
from round_numbers import buckling, calculation, evidence, group, product, roof, solved, strong, table, used
from support import codes


def sheet(**weak):
    return evidence(declared=[strong(**{"M_span": 2} | weak), strong("up")])


def test_a_roof_holds_up_to_its_load_and_no_further():
    assert [roof(sheet(), [2], load=q / 1.5).holds for q in (4, 4.001)] == [True, False]


@pytest.mark.parametrize(
    ("known", "settings"),
    [
        (sheet(), {"self_weight": True}),
        (sheet(), {"deflection_limits": [200]}),
        (sheet(V=None), {}),
    ],
    ids=["own weight", "I", "shear"],
)
def test_a_roof_has_no_verdict_without_all_that_it_needs(known, settings):
    checked = roof(known, [2], **settings)
    assert (checked.governing, checked.holds, codes(checked)) == (None, False, {"not-covered"})


def test_a_roof_carries_its_own_weight_and_its_point_load_with_their_factors():
    checked = roof(
        sheet(g=0.2, I_cm4=10), [2], load=1, self_weight=True, point_load=1.0, deflection_limits=[200]
    )
    assert used(checked, "M_span") == approx([((1.35 * 0.2 + 1.5) / 2 + 1.5 / 2) / 2])
    assert used(checked, "deflection") == approx([(5 * 1.2 * 16 / 384 + 8 / 48) / 21 / 0.01])


def test_a_roof_in_uplift_is_relieved_by_its_own_weight_without_a_factor():
    known = evidence(declared=[strong("up", M_span=2, g=0.2)])
    assert used(roof(known, [2], load=1, self_weight=True, directions=["up"]), "M_span") == approx([1.3 / 4])


def test_foot_traffic_warns_of_the_longest_span_by_the_limit_of_its_system():
    known = sheet(walkable_single_m=2.0, walkable_multi_m=3.0)
    warned = [bool(codes(roof(known, spans), "warning")) for spans in ([2], [2.1], [2, 3], [2, 3.1])]
    assert warned == [False, True, False, True]


def greatest_spans(known, spans_m, *loads, **settings):
    (line,) = solved(known, spans_m=spans_m, loads=list(loads), **settings).rows[0].greatest_spans
    return [each and (each.cell.span_m, each.is_last) for each in line]


def test_the_greatest_span_is_rounded_down_to_the_centimetre_within_the_table():
    between = [0.7, 1.0, 1.5, 2.0, 2.6]
    expected = [(math.floor(100 * math.sqrt(8 * 2 / 1.5 / q)) / 100, False) for q in between]
    assert greatest_spans(sheet(), [2.0, 3.0, 4.0], 0.6, *between, 2.7) == [(4.0, True), *expected, None]


def test_the_greatest_span_starts_at_the_first_filled_cell_and_stops_before_a_blank():
    tray = evidence(group("M_span", 2000, spans=(3000, 4000)), kind="liner-tray", declared=[strong()])
    assert greatest_spans(tray, [2.0, 3.0, 5.0], 0.1) == [(4.08, False)]
    assert greatest_spans(tray, [5.0, 6.0], 0.1) == [None]


@pytest.mark.parametrize("spans_m", [[2.0, 4.0], [2.0, 2.5, 4.0, 5.0], [2.0, 3.0, 4.0], [2.0, 3.5]])
def test_the_greatest_span_does_not_pass_over_a_weak_double_span_test(spans_m):
    # Two spans carry 16 / L² by their support, but 0.5 kN/m² from 2.94 to 3 m, and 0.5 (3 / L)² up to 3.06 m.
    known = evidence(group("q", 0.5e-3, spans=(3000,)), declared=[strong(M_support=2)])
    loads = [q / 1.5 for q in (0.4, 0.5 * (3 / 3.055) ** 2, 0.9)]
    expected = [(spans_m[-1], True), (3.05, False), (2.93, False)]
    assert greatest_spans(known, spans_m, *loads, systems=[2]) == expected


@pytest.mark.parametrize("tested", [3000, 3004, 3007])
def test_the_greatest_span_does_not_leap_to_a_strong_double_span_test(tested):
    known = evidence(group("q", 1.9e-3, spans=(tested,)), declared=[strong(M_support=2)])
    last = math.ceil(0.098 * tested - 1e-9) / 100 - 0.01  # the last span that the test does not reach
    load = 16 / (last - 0.005) ** 2 / 1.5
    assert greatest_spans(known, [2.0, 3.0, 4.0], load, systems=[2]) == [(approx(last - 0.01), False)]


def test_a_test_beyond_the_table_does_not_shorten_or_lengthen_its_greatest_span():
    known = evidence(group("q", 0.5e-3, spans=(3000,)), declared=[strong(M_support=2)])
    assert greatest_spans(known, [2.0, 2.5], 0.4, systems=[2]) == [(2.5, True)]
    assert greatest_spans(known, [3.5, 4.0], 0.4, systems=[2]) == [(4.0, True)]


def test_a_blank_cell_does_not_hide_the_utilisations_of_the_others():
    tray = evidence(group("M_span", 2000, spans=(3000,)), kind="liner-tray", declared=[strong()])
    (row,) = solved(tray, spans_m=[2.0, 3.0]).rows
    (line,) = row.lines
    moment = next(each for each in uses(row, line, line.q_allow) if each.check.name == "M_span")
    assert moment.utilisation.tolist() == approx([0, 1])


def test_an_unchecked_pull_fails_even_if_some_cells_are_blank():
    moment = group("M_span", 2000, direction="up", spans=(3000,))
    tray = evidence(moment, kind="liner-tray", declared=[strong("up", R_end=None)])
    assert codes(solved(tray, spans_m=[2.0, 3.0], directions=["up"])) == {
        "not-covered",
        "fasteners-not-checked",
    }


def test_the_four_verdicts_read_differently():
    unchecked = roof(evidence(declared=[strong("up", R_end=None)]), [2], directions=["up"])
    roofs = roof(sheet(), [2]), roof(sheet(), [2], load=9), roof(sheet(V=None), [2]), unchecked
    assert [each.holds for each in roofs] == [True, False, False, False]
    assert len({each.verdict for each in roofs}) == 4


def test_a_roof_is_held_to_a_double_span_test():
    known = evidence(group("q", 0.5e-3, spans=(2000,)), declared=[strong()])
    assert roof(known, [2, 2]).governing.value == approx(2)


def test_a_check_that_may_be_left_out_is_still_a_finding():
    found = solve_table(table(), [0.75], product(sheet(V=None), waived=["V"]))
    assert (codes(found), found.rows[0].not_checked) == ({"not-covered"}, ("V",))


def dipping(known, spans_m, **settings):
    (row,) = solved(known, spans_m=spans_m, **settings).rows
    return [spans_m[cell] for cell in dips(row)[0]]


def test_a_table_may_not_be_read_across_a_weak_double_span_test():
    # Two spans carry 16 / L² by their support, but 0.5 kN/m² within 2 % of 3 m.
    known = evidence(group("q", 0.5e-3, spans=(3000,)), declared=[strong(M_support=2)])
    for spans, after in [
        ([2.0, 2.5, 4.0, 5.0], [4.0]),
        ([2.5, 4.0], [4.0]),
        ([2.0, 2.5], []),
        ([4.0, 5.0], []),
    ]:
        assert dipping(known, spans, systems=[2]) == after


@pytest.mark.parametrize(("spans", "after"), [([2.0, 3.0], [3.0]), ([3.0, 4.0], [])])
def test_a_strong_double_span_test_leaves_a_dip_on_its_shorter_side_alone(spans, after):
    known = evidence(group("q", 1.9e-3, spans=(3000,)), declared=[strong(M_support=2)])
    assert dipping(known, spans, systems=[2]) == after


def test_a_table_may_not_be_read_up_to_a_strong_test_of_a_members_span():
    section = calculation(M_span=2e6, M_support=2e6, V=1e9, R_end=1e9)
    test = group("M_span", 4e6, spans=(3000,))
    known = evidence(test, kind="member", calculate=section, stability=buckling(1e20))
    assert dipping(known, [2.0, 3.0, 4.0]) == [3.0]


def test_a_table_may_not_be_read_from_a_weak_double_span_test_to_the_end_of_its_range():
    known = evidence(group("q", 0.5e-3, spans=(3000,)), declared=[strong(M_support=2)])
    assert dipping(known, [3.0, 4.0], systems=[2]) == [4.0]
