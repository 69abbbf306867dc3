"""The tests of A.3, A.4 and A.5 and of fasteners, on synthetic data. Expected values are worked out here."""

import pytest
from pytest import approx

from loadspan import InputError
from loadspan.documents.html import render
from support import codes, giving, nominal_rows, series

MEMBER = {"kind": "member"}
ACCEPTANCE = {"G_self": 2, "G_other": 10, "Q": 20, "hold_minutes": 60, "deflection": 30, "residual": 6}
STRENGTH = {"F_Sd": 46, "hold_minutes": 60, "deflection": 50, "residual": 40}


@pytest.fixture
def member(analyse):
    def analysed(test, rows, **settings):
        direction = "down" if test in ("bending", "torsional-restraint") else None
        analysis = analyse(series=[series(test, rows, direction)], tables=[], product=MEMBER, **settings)
        analysis.body = analysis.json["series"][0]
        assert "Set-up of the" in render("test-report", analysis.content)
        return analysis

    return analysed


def clauses(analysis, code, status):
    return {each.clause for each in analysis.findings if (each.code, each.status) == (code, status)}


def step(analysis, symbol):
    return next(each["value"] for each in analysis.body["specimens"][0]["trace"] if each["symbol"] == symbol)


@pytest.mark.parametrize("area", [{"A_g": 200}, {"a g [cm²]": 2}])
def test_stub_column(member, area):
    analysis = member("stub-column", giving(40, column="F_max", length=300, b_p=100, i_min=15, **area))
    assert analysis.body["groups"][0]["R_k"] == approx(40)
    assert step(analysis, "β_A") == approx(40_000 / (200 * 320))
    assert clauses(analysis, "test-conditions", "passed") == {"A.3.2.1(2)", "A.3.2.1(5)"}
    assert clauses(analysis, "test-conditions", "not-run") == {"A.3.2.1(3)", "A.3.2.1(4)"}
    assert "gamma-sys" not in codes(analysis, "warning")


@pytest.mark.parametrize(
    ("test", "columns", "failed"),
    [
        ("stub-column", {"length": 299, "b_p": 100}, {"A.3.2.1(2)"}),
        ("stub-column", {"length": 300, "hole_pitch": 61}, {"A.3.2.1(3)"}),
        ("stub-column", {"length": 300, "stiffener_length": 400}, {"A.3.2.1(4)"}),
        ("stub-column", {"length": 400, "i_min": 15}, {"A.3.2.1(5)"}),
        ("stub-column", {"length": 400, "i_min": 15, "restraint_spacing": 200}, set()),
        ("tension", {"length": 499, "b_p": 100, "A_g": 200}, {"A.3.3(2)"}),
        ("tension", {"failure_distance": 90, "b_p": 100, "A_g": 200}, {"A.3.3(4)"}),
        ("bending", {"span": 2900, "load_distance": 1100, "height": 200}, {"A.3.4(2)"}),
        ("bending", {"span": 3000, "load_distance": 750}, {"A.3.4(3)"}),
        ("bending", {"span": 3000, "load_distance": 1250}, {"A.3.4(3)"}),
        ("bending", {"span": 4000, "load_distance": 1333}, set()),
    ],
)
def test_conditions_on_the_specimen(member, test, columns, failed):
    analysis = member(test, giving(40, column="F_y" if test == "tension" else "F_max", **columns))
    assert clauses(analysis, "test-conditions", "failed") == failed


@pytest.mark.parametrize(("left_out", "status"), [(0, "passed"), (1, "warning")])
def test_a_buckling_curve_needs_the_tests_of_table_a1(member, left_out, status):
    rows = [
        row
        for slenderness in (0.2, 0.5, 0.7, 1.0, 1.3, 1.6, 2.0, 3.0)
        for row in nominal_rows(
            [50 / (1 + slenderness**2)] * (3 if slenderness == 0.2 else 5),
            column="F_max",
            length=1200 * slenderness,
            slenderness=1.03 * slenderness,
            A_eff=160,
        )
    ]
    analysis = member("member-buckling", rows[: len(rows) - left_out])
    assert [group["R_k"] for group in analysis.body["groups"]][3] == approx(25)
    assert step(analysis, "χ") == approx(50_000 / 1.04 / (160 * 320))
    assert clauses(analysis, "buckling-curve", status) == {"A.3.2.2(3)"}
    assert "gamma-sys" in codes(analysis, "warning")


def test_columns_of_two_lengths_cannot_share_a_group(member):
    rows = giving(40, column="F_max", length=900, group="A") + giving(
        30, column="F_max", length=1500, group="A"
    )
    with pytest.raises(InputError, match="column length"):
        member("member-buckling", rows)


@pytest.mark.parametrize("t_obs", [0.68, 0.71])
def test_the_average_yield_strength_is_not_corrected_twice_for_thickness(member, t_obs):
    analysis = member("tension", giving(0.34 * 300 * t_obs, column="F_y", t_obs=t_obs, A_g=300 * t_obs))
    assert (analysis.body["groups"][0]["R_k"], analysis.body["unit"]) == (approx(340), "MPa")


def test_bending_at_the_third_points_agrees_with_the_textbook(member):
    rows = giving(11, column="F_max", F_dead=1, span=3000, load_distance=1000, stiffness=0.5)
    body = member("bending", rows).body
    assert body["groups"][0]["R_k"] == approx(12 * 3 / 6)
    assert body["stiffness"]["groups"][0]["R_k"] == approx(23 * 500 * 3000**3 / (1296 * 210_000))


def test_a_sections_moment_goes_into_no_table(analyse):
    analysis = analyse(product=MEMBER, series=[series("bending", giving(5, column="M_max", span=2000))])
    assert analysis.cell()["q_allow"] is None


@pytest.mark.parametrize("t_obs", [0.71, 0.75])
def test_torsional_restraint_recovers_the_spring_that_made_it(member, t_obs):
    C, h = 900.0, 150
    K = 1 / (4 * 0.91 * h**2 * (150 + 30) / (210_000 * t_obs**3) + h**2 / C)
    rows = giving(K * 1000 * 15, column="F_lateral [N]", t_obs=t_obs, length=1000, height=h, h_d=150, e=30)
    body = member("torsional-restraint", rows).body
    assert body["groups"][0]["R_k"] == approx(1e3 * K * (0.71 / t_obs) ** 3)
    assert body["stiffness"]["groups"][0]["R_k"] == approx(0.9 * 0.71 / t_obs)


@pytest.mark.parametrize(("f_u_obs", "R_k"), [(380, 1.5), (429, 1.5 / 1.1)])
@pytest.mark.parametrize("test", ["fastener-shear", "fastener-tension"])
def test_a_fastener_is_corrected_for_the_tensile_strength(member, test, f_u_obs, R_k):
    rows = [
        row for d in (4.8, 5.5) for row in giving(3, column="F_max", fasteners=2, diameter=d, f_u_obs=f_u_obs)
    ]
    assert [group["R_k"] for group in member(test, rows).body["groups"]] == approx([R_k, R_k])


@pytest.mark.parametrize(
    ("changed", "failed"),
    [
        ({}, set()),
        ({"damage": "none"}, set()),
        ({"F_test": 38.4}, {"A.4.1(2)"}),  # 2 + 1.15 · 10 + 1.25 · 20 = 38.5
        ({"hold_minutes": 59}, {"A.4.1(6)"}),
        ({"damage": "a web buckled"}, {"A.4.1(8)"}),
        ({"residual": 6.1}, {"A.4.1(4)"}),
        ({"residual": 9, "deflection_2": 25, "residual_2": 2.5}, set()),
        ({"residual": 9, "deflection_2": 25, "residual_2": 2.6}, {"A.4.1(4)"}),
    ],
)
def test_acceptance(member, changed, failed):
    analysis = member("acceptance", [nominal_rows([38.5], column="F_test", **ACCEPTANCE)[0] | changed])
    assert clauses(analysis, "load-test", "failed") == failed
    assert (analysis.body["specimens"][0]["passed"], analysis.body["groups"]) == (not failed, [])


def test_the_acceptance_load_need_not_exceed_the_mean_of_the_limit_states(member):
    rows = nominal_rows([38], column="F_test", **ACCEPTANCE)
    analysis = member("acceptance", rows, factors={"gamma_G": 1.1, "gamma_Q": 1.3})
    assert step(analysis, "F_acc") == approx((1.1 * 12 + 1.3 * 20 + 32) / 2)


@pytest.mark.parametrize(
    ("rules", "changed", "F_str", "failed"),
    [
        ("env", {}, 46, set()),
        ("env", {"f_yb_obs": 352}, 50.6, {"A.4.2(5)"}),
        ("env", {"f_yb_obs": 352, "mu_F": 1.05}, 48.3, set()),
        ("env", {"residual": 40.5}, 46, {"A.4.2(11)"}),
        ("env", {"failure_mode": "overall-instability"}, 46, {"A.4.2(10)"}),
        ("en-2006", {}, 50.6, {"A.4.2(5)"}),
    ],
)
def test_strength(member, rules, changed, F_str, failed):
    rows = [nominal_rows([50], column="F_test", **STRENGTH)[0] | changed]
    analysis = member("strength", rows, rules=rules, factors={"gamma_M": 1.1})
    assert step(analysis, "F_str") == approx(F_str)
    assert clauses(analysis, "load-test", "failed") == failed


@pytest.mark.parametrize(("F_test", "warned"), [(38.5, set()), (30, {"A.4.2(2)"})])
def test_a_prototype_passes_each_test_before_the_next(analyse, F_test, warned):
    tests = [
        series(
            "prototype-failure", nominal_rows([70], column="F_max", F_dead=2, failure_mode="yielding"), None
        ),
        series("strength", nominal_rows([50], column="F_test", **STRENGTH), None),
        series("acceptance", nominal_rows([F_test], column="F_test", **ACCEPTANCE), None),
    ]
    analysis = analyse(series=tests, tables=[], product=MEMBER)
    assert analysis.json["series"][0]["groups"][0]["R_k"] == approx(0.9 * 0.9 * 72)
    assert clauses(analysis, "test-order", "warning") == warned


def test_calibration_warns_of_a_model_above_its_test(member):
    rows = nominal_rows([45], column="F_max", F_model=50, stiffness=2.2, stiffness_model=2)
    analysis = member("calibration", rows)
    assert (step(analysis, "r_F"), step(analysis, "r_K")) == approx((0.9, 1.1))
    assert [each.status for each in analysis.findings if each.code == "calibration"] == [
        "warning",
        "passed",
    ]


@pytest.mark.parametrize(("rules", "must_agree"), [("env", True), ("env-fr", False)])
def test_a_purlins_internal_support(analyse, rules, must_agree):
    tests = [series("internal-support", giving(20, column="F_max", span=2000, bearing=100))]
    analysis = analyse(rules=rules, product={"kind": "purlin"}, series=tests, tables=[])
    assert analysis.content.series[0].clause == "A.5.2"
    assert ("gamma-sys" in codes(analysis, "warning")) == must_agree
    assert "one-test-span" in codes(analysis, "warning")


@pytest.mark.parametrize(
    ("kind", "test", "rows", "message"),
    [
        ("sheeting", "stub-column", giving(40, column="F_max", length=300), "for purlins and members"),
        ("member", "stub-column", giving(40, column="F_max"), "column length: this column is missing"),
        ("member", "stub-column", giving(40, column="F_max", length=300, A_g=2), "line 2, column A_g"),
        ("member", "tension", giving(40, column="F_max", A_g=200), "column F_y: this column is missing"),
        ("member", "fastener-shear", giving(3, column="F_max"), "column fasteners"),
        ("member", "bending", giving(3, column="M_max"), "direction: is missing"),
    ],
)
def test_refusals(analyse, kind, test, rows, message):
    with pytest.raises(InputError, match=message):
        analyse(product={"kind": kind}, series=[series(test, rows, None)])


@pytest.mark.parametrize(
    ("test", "column"),
    [
        ("tension", "F_y"),
        ("torsional-restraint", "F_lateral"),
        ("fastener-shear", "F_max"),
        ("bending", "F_max"),
    ],
)
def test_an_aborted_test_stays_in_the_report(member, test, column):
    rows = giving(
        0.1, column=column, A_g=200, length=900, height=100, fasteners=1, span=3000, load_distance=1100
    )
    analysis = member(test, [*rows, {"t_nom": 0.75, "exclude": "The jack leaked"}])
    assert analysis.body["groups"][0]["n"] == 4
    assert "The jack leaked" in render("test-report", analysis.content)
