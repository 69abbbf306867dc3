"""Seeded property tests."""

from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from support import T40, declared, evaluate, giving, series

RULES = st.sampled_from(["env", "env-fr", "en-2006"])
FAMILIES = st.sampled_from(["none", "group-means", "power", "linear"])


@st.composite
def specimens(draw):
    return [
        {
            "t_nom": t_nom,
            "t_obs": round((t_nom - 0.04) * draw(st.integers(96, 104)) / 100, 3),
            "f_yb_obs": draw(st.integers(300, 380)),
            "F_max": t_nom**2 * draw(st.integers(950, 1050)) / 100,
            "failure_mode": "local-buckling",
        }
        for t_nom in (0.63, 0.75, 1.0)
        for _ in range(draw(st.integers(2, 6)))
    ]


def R_k(rows, **options):
    groups = evaluate(rows, **options).to_dict()["groups"]
    return {group["t_nom"]: group["R_k"] for group in groups}


@given(specimens(), RULES, FAMILIES)
def test_units_change_nothing(rows, rules, family):
    american = [
        {"t_nom [in]": row["t_nom"] / 25.4, "t_obs [in]": row["t_obs"] / 25.4}
        | {
            "f_yb_obs [ksi]": row["f_yb_obs"] / 6.894757293168361,
            "F_max [lbf]": row["F_max"] / 0.0044482216152605,
        }
        | {"failure_mode": row["failure_mode"]}
        for row in rows
    ]
    assert R_k(american, rules=rules, family=family) == approx(R_k(rows, rules=rules, family=family))


@given(specimens(), RULES, FAMILIES, st.randoms())
def test_row_order_changes_nothing(rows, rules, family, random):
    shuffled = random.sample(rows, len(rows))
    assert R_k(shuffled, rules=rules, family=family) == approx(R_k(rows, rules=rules, family=family))


@given(specimens(), RULES, FAMILIES, st.floats(0.01, 100))
def test_scaling_all_results_scales_R_k(rows, rules, family, factor):
    scaled = [row | {"F_max": factor * row["F_max"]} for row in rows]
    expected = {
        t_nom: value and factor * value for t_nom, value in R_k(rows, rules=rules, family=family).items()
    }
    assert R_k(scaled, rules=rules, family=family) == approx(expected)


@given(specimens(), RULES, FAMILIES)
def test_R_k_is_below_R_m(rows, rules, family):
    for group in evaluate(rows, rules=rules, family=family).to_dict()["groups"]:
        if group["R_k"] is not None and (group["s"] is None or group["s"] > 1e-9):
            assert 0 < group["R_d"] <= group["R_k"] < group["R_m"]


# The three-moment equation solved by hand: span moment, end reaction, deflection, and M, R, V at each support.
BEAMS = {
    1: (1 / 8, 1 / 2, 5 / 384, []),
    2: (9 / 128, 3 / 8, 0.00541612, [(1 / 8, 10 / 8, 5 / 8)]),
    3: (2 / 25, 2 / 5, 0.00688421, [(1 / 10, 11 / 10, 6 / 10)]),
    4: (121 / 1568, 11 / 28, 0.00646037, [(3 / 28, 32 / 28, 17 / 28), (2 / 28, 26 / 28, 13 / 28)]),
    5: (225 / 2888, 15 / 38, 0.00657161, [(4 / 38, 43 / 38, 23 / 38), (3 / 38, 37 / 38, 19 / 38)]),
}
TABLE = {
    "spans_m": [0.8, 1.5, 2.5, 4.0, 7.0],
    "systems": [1, 2, 3, 4, 5],
    "directions": ["down", "up"],
    "deflection_limits": [150, 300],
    "self_weight": True,
}
VALUES = st.fixed_dictionaries(
    {name: st.floats(1, 20) for name in ("M_span", "M_support")}
    | {name: st.floats(3, 60) for name in ("V", "R_end", "R_support")}
    | {"I_cm4": st.floats(10, 500), "g": st.floats(0.05, 0.2), "gamma_M": st.floats(1, 1.3)}
)
INTERACTIONS = st.just({}) | st.fixed_dictionaries(
    {"M0": st.floats(1, 25), "R0": st.floats(3, 80), "exponent": st.sampled_from([1, 1.5, 2])}
)


def utilisations(q, L, system, values, rules):
    """Every strength check's left side over its right, written out as in the standard."""
    design = {name: value / values["gamma_M"] for name, value in values.items()}
    M_span, R_end, _, supports = BEAMS[system]
    yield "M_span", M_span * q * L**2 / design["M_span"]
    yield "R_end", R_end * q * L / design["R_end"]
    yield "V", R_end * q * L / design["V"]
    for M, R, V in supports:
        m, r, v = M * q * L**2 / design["M_support"], R * q * L / design["R_support"], V * q * L / design["V"]
        yield from (("M_support", m), ("R_support", r), ("V", v))
        if "M0" in values:
            yield "M+R", M * q * L**2 / design["M0"] + (R * q * L / design["R0"]) ** values["exponent"]
        else:
            yield "M+R", (m + r) / 1.25
        if rules != "en-2006":
            yield "M+V", m**2 + v**2
        elif v > 0.5:
            yield "M+V", m + (2 * v - 1) ** 2


@given(VALUES, INTERACTIONS, RULES)
def test_every_cell_uses_all_of_one_check_and_no_more_of_any(analyse, values, interaction, rules):
    values = values | interaction
    analysis = analyse(
        rules=rules, declared=[declared(direction=each, **values) for each in ("down", "up")], table=TABLE
    )
    filled = [cell for cell in analysis.cells if cell["q_allow"]]
    assert filled
    for cell in filled:
        q, L, g, down = cell["q_allow"], cell["span_m"], values["g"], cell["direction"] == "down"
        used = list(utilisations(1.5 * q + (1.35 * g if down else -g), L, cell["system"], values, rules))
        if limit := cell["deflection_limit"]:
            deflection = BEAMS[cell["system"]][2] * (q + (g if down else -g)) * L**4 / (2.1 * values["I_cm4"])
            used.append(("deflection", deflection / (L / limit)))
        assert max(ratio for _, ratio in used) == approx(1, rel=1e-5)
        assert max(ratio for name, ratio in used if name == cell["governs"]) == approx(1, rel=1e-5)


@given(
    RULES,
    st.floats(0.6, 1.5),
    st.lists(st.floats(5, 30), min_size=3, max_size=3),
    st.sampled_from([0.75, 0.88]),
)
def test_a_longer_span_never_carries_more(analyse, rules, t_nom, reactions, tested_t_nom):
    # The reactions are in any order, as scatter can leave them.
    rows = [
        row
        for R, s in zip(reactions, (400, 500, 1600), strict=True)
        for row in giving(R, tested_t_nom, span=s, bearing=60)
    ]
    analysis = analyse(
        rules=rules,
        product={"thicknesses": sorted({0.75, round(t_nom, 2)})},
        section=T40,
        series=[series("internal-support", rows)],
        table=TABLE | {"spans_m": {"from": 0.6, "to": 5, "step": 0.2}},
    )
    assert any(cell["q_allow"] for cell in analysis.cells)
    for shorter, longer in pairwise(analysis.cells):
        if longer["span_m"] > shorter["span_m"]:
            assert (longer["q_allow"] or 0) <= (shorter["q_allow"] or 0) * (1 + 1e-12)
