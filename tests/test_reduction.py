"""From a test's load to a capacity. Expected values are by statics, worked by hand."""

import numpy as np
import pytest
from pytest import approx

from support import T40, codes, declared, giving, nominal_rows, series


def first_result(analysis, stiffness=False):
    body = analysis.json["series"][0]
    return (body["stiffness"] if stiffness else body)["groups"][0]["R_k"]


@pytest.mark.parametrize(
    ("loading", "M", "deflection"),
    [("uniform", 1 / 8, 5 / 384), ("central", 1 / 4, 1 / 48)]
    # Two loads F/2 at a L from the supports: M = F a L / 2 and δ = F a (3 − 4 a²) L³ / (48 E I).
    + [
        (name, a / 2, a * (3 - 4 * a**2) / 48)
        for name, a in [("third-points", 1 / 3), ("quarter-points", 1 / 4)]
    ],
)
def test_single_span(analyse, loading, M, deflection):
    rows = giving(7.5, column="F_max", F_dead=0.5, span=3000, width=800, stiffness=0.12)
    analysis = analyse(series=[series("single-span", rows, loading=loading)])
    assert first_result(analysis) == approx(8 * 3 * M / 0.8)
    assert first_result(analysis, stiffness=True) == approx(deflection * 120 * 3000**3 / 210_000 / 0.8)


@pytest.mark.parametrize(
    ("kind", "column", "columns", "expected"),
    [
        ("sheeting", "M_max", {"width": 500}, 6),
        ("sheeting", "R_obs", {"width": 500}, 3),
        ("sheeting", "R_obs [daNm/m]", {}, 0.03),
        ("purlin", "M_max", {"width": 500}, 3),
        ("purlin", "F_max", {"span": 4000}, 1.5),
    ],
)
def test_only_sheeting_is_divided_by_its_width(analyse, kind, column, columns, expected):
    analysis = analyse(
        product={"kind": kind}, series=[series("single-span", giving(3, column=column, **columns))]
    )
    assert first_result(analysis) == approx(expected)


@pytest.mark.parametrize(("column", "value"), [("F_max", 8), ("M_max", 1.2), ("R_obs", 10)])
@pytest.mark.parametrize("direction", ["down", "up"])
def test_internal_support(analyse, column, value, direction):
    rows = giving(value, column=column, span=600, width=800, bearing=60)
    analysis = analyse(
        series=[series("internal-support", rows, direction)], table={"directions": [direction]}
    )
    (point,) = analysis.capacity("envelope", direction=direction)["points"]
    assert (point["R_k"], point["M_k"]) == approx((10, 1.5))


def test_end_support(analyse):
    rows = giving(
        11, column="F_max", F_dead=1, span=1000, width=750, bearing=40, load_distance=250, overhang=80
    )
    assert first_result(analyse(series=[series("end-support", rows)])) == approx(12 * 0.75 / 0.75)


@pytest.mark.parametrize(
    ("kind", "deflection", "R_k", "warns"),
    [("member", 100, 8, True), ("member", 80, 10, False), ("sheeting", 100, 10, True)],
)
def test_deformation_limit(analyse, kind, deflection, R_k, warns):
    analysis = analyse(
        product={"kind": kind}, series=[series("single-span", giving(10, span=4000, deflection=deflection))]
    )
    assert first_result(analysis) == approx(R_k)
    assert ("deformation-limit" in codes(analysis, "warning")) == warns


@pytest.mark.parametrize(("top", "doubtful"), [(20, True), (70, False)])
def test_local_buckling_of_a_fully_effective_flange_is_doubted(analyse, top, doubtful):
    rows = [row | {"f_yb_obs": 350} for row in nominal_rows([2.5, 2.6], failure_mode="local-buckling")]
    analysis = analyse(section=T40 | {"top": top, "bottom": 140 - top}, series=[series("single-span", rows)])
    assert ("alpha-doubtful" in codes(analysis, "warning")) == doubtful


def test_a_load_in_the_wrong_unit_is_noticed_beside_the_calculation(analyse):
    analysis = analyse(
        section=T40, series=[series("single-span", giving(700, column="F_max", span=3000, width=1000))]
    )
    assert "implausible-value" in codes(analysis, "warning")


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ({"declared": [declared(M_span=10_200)]}, "implausible-value"),
        (
            {
                "section": T40,
                "series": [series("single-span", giving(2.5, span=3000, width=1000, stiffness=0.19))],
            },
            "implausible-value",
        ),
        ({"declared": [declared(g=0.97)], "section": T40}, "implausible-value"),
        ({"series": [series("single-span", giving(3, 0.762))]}, "thickness-not-in-product"),
        ({"series": [series("single-span", giving(3, t_obs=0.41))]}, "thin-core"),
        (
            {"series": [series("single-span", giving(3, column="R_obs [kNm]", width=1200))]},
            "per-metre-assumed",
        ),
        ({"series": [series("single-span", giving(3), each) for each in ("down", "up")]}, "series-repeated"),
        ({"series": [series("single-span", giving(3, **{"Reason for exclusion": "x"}))]}, "unknown-column"),
        (
            {
                "series": [
                    series(
                        "single-span", giving(700, column="F_max [daN]", span=3000, width=900, stiffness=12)
                    )
                ]
            },
            "unit-assumed",
        ),
        (
            {
                "series": [
                    series(
                        "end-support", giving(9, bearing=40, overhang=80) + giving(5, bearing=40, overhang=40)
                    )
                ]
            },
            "unlike-replicates",
        ),
        (
            {"product": {"kind": "purlin"}, "series": [series("single-span", giving(3), loading="central")]},
            "central-load",
        ),
    ],
)
def test_warnings_of_likely_slips(analyse, settings, code):
    assert code in codes(analyse(**settings), "warning")


def test_a_purlins_span_must_be_a_parameter_of_its_family(analyse):
    tests = [series("single-span", giving(10, span=3000) + giving(6, span=9000), family="power")]
    assert "family-parameter-missing" in codes(analyse(product={"kind": "purlin"}, series=tests))


def buckling_moment(diagram, restraints):
    """Of a beam between forks, without warping stiffness, by Ritz's method: a multiple of √(E I_z G I_t) / L."""
    bay = 1 / (restraints + 1)
    x, waves = (np.arange(400) + 0.5) / 400 * bay, np.arange(1, 12)[:, None] * np.pi / bay
    twist = np.sin(waves * x) / waves
    return 1 / np.sqrt(np.linalg.eigvalsh(2 * (twist * diagram(x) ** 2) @ twist.T / 400).max())


@pytest.mark.parametrize("restraints", [0, 1])
def test_a_member_under_a_central_load_counts_no_higher_than_it_would_buckle_under_a_uniform_one(
    analyse, restraints
):
    rows = nominal_rows([8.0], column="F_max", span=2000)
    tests = [series("single-span", rows, loading="central", lateral_restraints=restraints)]
    (group,) = analyse(product={"kind": "member"}, series=tests).json["series"][0]["groups"]
    uniform, central = (
        buckling_moment(M, restraints) for M in (lambda x: 4 * x * (1 - x), lambda x: 1 - abs(1 - 2 * x))
    )
    assert 0.94 < group["specimens"][0]["R_obs"] / (8 * 2 / 4 * uniform / central) <= 1
