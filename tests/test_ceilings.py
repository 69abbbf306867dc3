"""Checks that only cap a load, and the limits on a project's size. Expected values are hand statics."""

import json
import math

import numpy as np
import pytest
from pytest import approx

from loadspan.core.errors import InputError
from loadspan.project.loading import load_project
from loadspan.tables.beam import Beam
from loadspan.tables.limits import deflection_ratios
from loadspan.tables.system import System
from purlins import purlin
from round_numbers import calculation, evidence, group, loads, q_uls
from support import declared, run, write_project

STRONG = {"M_span": 400, "M_support": 400, "V": 900, "R_end": 900, "R_support": 900}
ON_10_MM = (0.5 + math.sqrt(0.2 / 0.71)) / (0.5 + math.sqrt(1.2 / 0.71))  # formula 5.20, against 60 mm


def check(project, t_nom, spans, *flags):
    result = run("check", project, "--t-nom", t_nom, "--spans", spans, "--load", 1, "--json", *flags)
    return result.exit_code, json.loads(result.stdout)


def test_a_declared_interaction_holds_under_a_point_load():
    known = evidence(declared=[declared(**STRONG | {"M_span": 2, "R_support": 4}, M0=2, R0=4, exponent=1)])
    M = 2 * (1 - 0.75 / (4 * ON_10_MM))
    assert q_uls(known, point_load=0.5) == approx((M - 0.75 * 2 / 4) * 8 / 4)


def test_a_generous_interaction_does_not_replace_formula_5_26_under_a_point_load():
    known = evidence(declared=[declared(**STRONG | {"M_span": 2, "R_support": 4}, M0=9, R0=9, exponent=2)])
    M = 2 * (1.25 - 1.5 / (4 * ON_10_MM))
    assert q_uls(known, point_load=1.0) == approx((M - 1.5 * 2 / 4) * 8 / 4)


def test_a_tested_envelope_holds_under_a_point_load():
    # Its one point caps the moment at 1 kN·m/m.
    point = group("R_support", 4, lever=250, bearing=60)
    known = evidence(point, declared=[declared(**STRONG | {"M_span": 2})])
    assert q_uls(known, point_load=0.5) == approx((1 - 0.75 * 2 / 4) * 8 / 4)


@pytest.mark.parametrize(("scale", "limit"), [(1, 1.0), (2, 1.25)])
def test_a_narrow_bearing_carries_no_more_than_the_interaction_of_a_wide_one(scale, limit):
    calculate = calculation(M_span=1e6, M_support=1000, R_support=4, V=900, R_end=900)
    wide = declared(internal_bearing=160, M0=scale, R0=4 * scale, exponent=1)
    known = evidence(declared=[wide], calculate=calculate)
    assert q_uls(known, systems=[2]) == approx(limit / (0.5 / 1 + 2.5 / 4))


def test_in_uplift_the_weight_of_an_overhang_has_its_factor():
    # Overhangs of 1.5 m bend a span of 2 m upward, by g (1.5² / 2 − 2² / 8).
    values = [declared(**STRONG, g=1), declared(direction="up", **STRONG | {"M_span": 2})]
    settings = {"directions": ["up"], "pattern": "worst", "overhangs_m": [1.5, 1.5], "self_weight": True}
    (q_allow,) = loads(evidence(declared=values), "q_allow", end_bearing=60, **settings)
    assert q_allow == approx((2 - 1.35 * 0.625) / (1.5 * 4 / 8))


def test_of_two_double_spans_the_greater_factor_counts():
    tests = [group("q", 2e-3, spans=(2000,), gamma=gamma) for gamma in (1.0, 1.25)]
    assert q_uls(evidence(*tests, declared=[declared(**STRONG)]), systems=[2]) == approx(2 / 1.25)


def test_an_overhang_sags_over_its_own_length(tmp_path):
    write_project(tmp_path, declared=[declared(**STRONG, I_cm4=10)])
    flags = ("--deflection-limit", 200, "--overhangs", "0,0.9", "--end-bearing", 60, "--pattern", "worst")
    status, roof = check(tmp_path, 0.75, 2, *flags)
    sag = 0.9 * (4 * 0.9**2 * 2 + 3 * 0.9**3) / (24 * 21)  # with the overhang alone
    assert (status, roof["place"], roof["utilisation"]) == (1, "right overhang", approx(sag / (0.9 / 200)))


def test_a_rise_counts_over_the_span_that_causes_it():
    system = System(np.array([[2.0]]), (0.0, 0.9), False, 0.0, None)
    beam = Beam(system.L, system.overhangs, np.array([[[0.0, 1.0, 0.0]]]), np.zeros((1, 1, 1)))
    assert deflection_ratios(system, beam, 1.0)[0] == approx([0, 5 * 2**3 / 384, 0.9 * 2**3 / 24 / 2])


def test_an_overhang_may_rise_most_short_of_its_tip():
    a, x = 0.86, np.linspace(0, 0.86, 5001)
    rise = x * (2**3 - 4 * a**2 * 2 - 6 * a**2 * x + 4 * a * x**2 - x**3) / 24
    beam = Beam(np.array([2.0]), (0.0, a), np.ones(3), np.zeros(1))
    assert beam.overhang_sag_and_rise(-1)[1] == approx(rise.max())
    assert rise.max() > 2 * abs(rise[-1])


@pytest.mark.parametrize("pattern", ["all", "worst"])
def test_an_axial_force_that_leaves_no_load_is_named(tmp_path, pattern):
    analysis = purlin(tmp_path, {"axial_force": 500, "systems": [2], "pattern": pattern})
    assert "no-load-left" in {each.code for each in analysis.content.findings}
    assert (analysis.cell()["q_allow"], analysis.cell()["q_uls"] or 0) == (None, 0)
    status, roof = check(tmp_path, 2, "6,6", "--pattern", pattern, "--report", tmp_path / "roof.html")
    assert (status, roof["utilisation"], roof["verdict"]) == (1, None, "The roof does not hold")
    assert "no-load-left" in {each["code"] for each in roof["findings"]}
    assert run("check", tmp_path, "--t-nom", 2, "--spans", 6, "--load", 1).stdout.count("does not hold") == 1


def test_a_roof_may_not_rest_on_the_crippling_of_a_channel_without_lips(tmp_path):
    section = {"shape": "plain-c", "height": 120, "top": 50, "bottom": 50, "radius": 3}
    write_project(tmp_path, product={"kind": "member", "thicknesses": [3.0]}, section=section)
    status, roof = check(tmp_path, 3, 2)
    assert (status, roof["utilisation"] < 1, roof["holds"]) == (1, True, False)


def test_check_warns_of_a_slipped_unit(tmp_path):
    write_project(tmp_path, declared=[declared(**STRONG | {"M_span": 10_200})])
    assert "implausible-value" in {each["code"] for each in check(tmp_path, 0.75, 2)[1]["findings"]}


SPANS = {"from": 1.0, "to": 10.99, "step": 0.01}


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        # 2 bearings × 5 systems × 10 lines × (1000 spans × 13 + 2 loads)
        (
            {"spans_m": SPANS, "systems": [1, 2, 3, 4, 5], "end_bearing": [40, 60], "loads": [1, 2]}
            | {"deflection_limits": list(range(100, 109)), "spacings_m": list(range(1, 13))},
            "have 1300200 cells",
        ),
        ({"spans_m": SPANS, "pattern": "worst"}, "at most 500 spans"),
        ({"point_load": 1.0, "directions": ["up"]}, "with the downward load only"),
    ],
)
def test_tables_that_are_refused(tmp_path, table, cause):
    with pytest.raises(InputError, match=cause):
        load_project(write_project(tmp_path, product={"kind": "purlin"}, table=table))


@pytest.mark.parametrize(("rules", "limits"), [("env", ["L/180"]), ("env-fr", ["L/200"]), ("en-2006", [])])
def test_a_purlins_deflection_limit_is_named(tmp_path, rules, limits):
    findings = purlin(tmp_path, {"directions": ["down"]}, rules=rules).findings
    assert [
        each.message.split("than ")[1][:5] for each in findings if each.code == "purlin-deflection"
    ] == limits
