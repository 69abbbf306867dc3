"""`loadspan check`."""

import json

import pytest
from pytest import approx

import loadspan
from profiles import DECK
from support import APPROVAL, ROOT, declared, pdf_pages, run, write_project

STRONG = {"M_span": 400, "M_support": 400, "V": 900, "R_end": 900, "R_support": 900}


def check(project, spans, load, *flags, t_nom=0.75):
    result = run("check", project, "--t-nom", t_nom, "--spans", spans, "--load", load, "--json", *flags)
    return result.exit_code, json.loads(result.stdout)


def flags_of(cell):
    limit = ["--deflection-limit", cell.deflection_limit] if cell.deflection_limit > 0 else []
    return ["--direction", cell.direction, *limit]


@pytest.mark.parametrize("example", ["approval", "sheeting", "deck", "tray"])
def test_a_tables_load_uses_exactly_all_of_the_roof(tmp_path, example):
    project = ROOT / "data" / example
    cells = loadspan.build(project, tmp_path, pdf=False).cells.dropna(subset="q_allow")
    for cell in cells[cells.table == cells.table.iloc[0]].sample(8, random_state=1).itertuples():
        spans = ",".join([str(cell.span_m)] * cell.system)
        status, roof = check(project, spans, cell.q_allow, *flags_of(cell), t_nom=cell.t_nom)
        assert (status, roof["utilisation"], roof["governs"]) == (0, approx(1), cell.governs)


def test_and_so_with_patterns_overhangs_and_a_point_load(tmp_path):
    table = {
        "spans_m": [3.0, 5.0],
        "systems": [1, 3],
        "directions": ["down", "up"],
        "deflection_limits": [200],
    }
    table |= {"pattern": "worst", "overhangs_m": [0.8, 0], "point_load": 1.0, "self_weight": True}
    screws = {"d": 6.3, "d_w": 19, "t_sup": 6, "f_u_sup": 360}
    built = loadspan.build(write_project(tmp_path, section=DECK, fasteners=screws, table=table), pdf=False)
    assert built.cells.q_allow.notna().all()
    for cell in built.cells.itertuples():
        flags = [*flags_of(cell), "--pattern", "worst", "--overhangs", "0.8,0"]
        flags += ["--point-load", 1] if cell.direction == "down" else []
        assert check(tmp_path, ",".join([str(cell.span_m)] * cell.system), cell.q_allow, *flags)[1][
            "utilisation"
        ] == approx(1)


def test_unequal_spans_by_hand(tmp_path):
    # Spans of 2 and 4 m under 3 kN/m²: M = 3 (8 + 64) / 48 = 4.5, with shears of 5.25 and 7.125 beside it.
    write_project(tmp_path, declared=[declared(M_span=5, M_support=4, V=900, R_end=10, R_support=900)])
    status, roof = check(tmp_path, "2,4", 2)
    used = {(each["name"], each["place"]): each["utilisation"] for each in roof["checks"]}
    assert (status, roof["holds"], roof["governs"], roof["utilisation"]) == (
        1,
        False,
        "M_support",
        approx(4.5 / 4),
    )
    assert used["M_span", "span 2"] == approx(4.875**2 / 6 / 5)
    assert (used["R_end", "support 1"], used["R_end", "support 3"]) == approx((0.075, 0.4875))
    assert roof["reactions"]["greatest"] == approx([0.75, 12.375, 4.875])
    assert min(roof["diagrams"]["moment"]["least"]) == approx(-4.5)
    assert (min(roof["diagrams"]["shear"]["least"]), max(roof["diagrams"]["shear"]["greatest"])) == approx(
        (-5.25, 7.125)
    )


def test_beta_V_follows_the_real_shears(tmp_path):
    # An overhang of 1 m beside 3 m has 1 q and 5/3 q: β_V = 0.25, so l_a is half-way between 60 and 10 mm.
    write_project(tmp_path, declared=[declared(**STRONG | {"R_support": 10})])
    ratio = (0.5 + (0.02 * 35 / 0.71) ** 0.5) / (0.5 + (0.02 * 60 / 0.71) ** 0.5)
    assert check(tmp_path, "3", 1, "--overhangs", "1,0", "--end-bearing", 60)[1]["utilisation"] == approx(
        1.5 * 8 / 3 / (10 * ratio)
    )


def test_a_support_that_lifts_is_checked_in_the_other_direction(tmp_path):
    # Spans of 1 and 5 m: M = 2.625 q lifts the first support with 2.125 q.
    write_project(tmp_path, declared=[declared(**STRONG)])
    status, roof = check(tmp_path, "1,5", 1)
    assert (status, roof["not_checked"], roof["holds"]) == (1, ["fasteners"], False)
    write_project(tmp_path, declared=[declared(**STRONG), declared(direction="up", R_end=4)])
    status, roof = check(tmp_path, "1,5", 1)
    assert (status, roof["place"], roof["utilisation"]) == (0, "support 1", approx(1.5 * 2.125 / 4))


def test_each_span_deflects_against_its_own_length(tmp_path):
    write_project(tmp_path, declared=[declared(**STRONG, I_cm4=10)])
    roof = check(tmp_path, "2", 1, "--deflection-limit", 200, "--overhangs", "0,1.2", "--end-bearing", 60)[1]
    tip = 1.2 * (3 * 1.2**3 + 4 * 1.2**2 * 2 - 8) / (24 * 21)
    assert (roof["place"], roof["utilisation"]) == ("right overhang", approx(tip / (1.2 / 200)))
    assert roof["diagrams"]["deflection"]["greatest"][-1] == approx(1e3 * tip)


def test_uplift_lighter_than_the_roof_is_checked_as_the_downward_load_that_is_left(tmp_path):
    write_project(
        tmp_path,
        declared=[declared(**STRONG | {"M_span": 1}, g=0.5), declared(direction="up", **STRONG)],
        table={"self_weight": True},
    )
    assert check(tmp_path, "2", 0.2, "--direction", "up")[1]["utilisation"] == approx(0.2 * 4 / 8)


def test_a_missing_capacity_gives_no_verdict(tmp_path):
    status, roof = check(write_project(tmp_path, declared=[APPROVAL]), "3,3", 1)
    assert (status, roof["utilisation"], roof["governs"], roof["holds"]) == (1, None, None, False)
    assert check(tmp_path, "3,3", 1, "--internal-bearing", 160)[0] == 0


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (["--t-nom", 0.8], "only 0.75"),
        (["--spans", "3200"], "option --spans"),
        (["--spans", "3;4"], "option --spans"),
        (["--load", -1], "option --load"),
        (["--point-load", 1, "--direction", "up"], "option --point-load"),
        (["--report", "x.doc"], "must end in"),
    ],
)
def test_bad_options(tmp_path, flags, expected):
    result = run(
        "check",
        write_project(tmp_path, declared=[APPROVAL]),
        "--t-nom",
        0.75,
        "--spans",
        3,
        "--load",
        1,
        *flags,
    )
    assert (result.exit_code, expected in result.stderr) == (2, True)


def test_the_terminal_and_the_sheet_give_the_verdict(tmp_path, pango):
    arguments = [
        "--t-nom",
        0.75,
        "--spans",
        6,
        "--load",
        0.6422,
        "--deflection-limit",
        300,
        "--report",
        tmp_path / "roof.pdf",
    ]
    result = run("check", ROOT / "data/approval", *arguments)
    assert "The roof holds: 100.0 %, deflection at span 1." in result.stdout
    assert "The roof holds: 100.0 %" in pdf_pages(tmp_path / "roof.pdf")[0]


def test_a_support_with_an_overhang_has_the_end_bearing_and_its_category(tmp_path):
    def used(overhang, bearing):
        roof = check(tmp_path, "3", 1, "--overhangs", f"{overhang},{overhang}", "--end-bearing", bearing)[1]
        return {each["name"]: each["utilisation"] for each in roof["checks"]}, roof["utilisation"]

    write_project(tmp_path, section=DECK)
    ratio = (0.5 + (0.02 * 160 / 0.71) ** 0.5) / (0.5 + (0.02 * 40 / 0.71) ** 0.5)
    assert used(1.4, 40)[0]["R_support"] == approx(ratio * used(1.4, 160)[0]["R_support"])
    # 1.5 h_w is 195 mm, and counts from the edge of the bearing.
    assert ["R_end" in used(overhang, 100)[0] for overhang in (0.245, 0.246)] == [True, False]
    assert [used(overhang, 100)[1] is None for overhang in (0.089, 0.09)] == [True, False]


def test_another_slope_than_a_walls_brings_in_the_own_weight():
    wall, roof = (check(ROOT / "data/tray", "5", 0.6, *flags)[1] for flags in ([], ["--slope", 0]))
    assert (wall["g"], roof["utilisation"]) == (0, approx(wall["utilisation"] * (1 + 1.35 * roof["g"] / 0.9)))
