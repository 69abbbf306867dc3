"""Double-span tests and moment–rotation curves, on synthetic data. Expected values are by statics."""

import pytest
from pytest import approx

from loadspan import InputError
from loadspan.documents.html import render
from support import codes, giving, series

TWO_SPANS = {"column": "F_max", "span": 3000, "width": 800, "bearing": 60}


def test_an_elastic_double_span_gives_the_elastic_moment(analyse):
    q, L = 16 / 6, 3
    analysis = analyse(series=[series("double-span", giving(15, F_dead=1, R_middle=10, **TWO_SPANS))])
    body = analysis.json["series"][0]
    (lever,), R_k = body["levers"].values(), body["groups"][0]["R_k"]
    assert (body["result"], R_k) == ("R_support", approx(1.25 * q * L / 0.8))
    assert R_k * lever / 1e3 == approx(q * L**2 / 8 / 0.8)
    assert "Double-span test".lower() in render("test-report", analysis.content)


def test_the_lowest_lever_of_a_group_counts(analyse):
    rows = giving(16, R_middle=10, **TWO_SPANS)
    rows[2]["F_max"] = 17
    (lever,) = analyse(series=[series("double-span", rows)]).content.series[0].levers.values()
    assert lever == approx(3000 * (20 - 17) / 4 / 10)


@pytest.mark.parametrize(("kind", "q"), [("sheeting", 16 / 6 / 0.8), ("purlin", 16 / 6)])
def test_without_the_reaction_there_is_only_a_failure_load(analyse, kind, q):
    analysis = analyse(product={"kind": kind}, series=[series("double-span", giving(16, **TWO_SPANS))])
    body = analysis.json["series"][0]
    assert (body["result"], body["groups"][0]["R_k"], body["levers"]) == ("q", approx(q), {})
    assert "Failure load" in render("test-report", analysis.content)


@pytest.mark.parametrize("R_middle", [8, 7, 16, 10_000])
def test_a_reaction_that_statics_forbids_is_refused(analyse, R_middle):
    with pytest.raises(InputError, match="line 2, column R_middle"):
        analyse(series=[series("double-span", giving(16, R_middle=R_middle, **TWO_SPANS))])


def test_a_reaction_well_above_the_elastic_one_is_doubted(analyse):
    analysis = analyse(series=[series("double-span", giving(16, R_middle=11, **TWO_SPANS))])
    assert "middle-reaction" in codes(analysis, "warning")


def with_curves(folder, *texts, **columns):
    """R = 8 kN on 600 mm, so that M = 1.2 kN·m on a width of 0.8 m."""
    rows = giving(8, column="F_max", span=600, width=800, bearing=60, **columns)
    for number, (row, text) in enumerate(zip(rows, texts, strict=False)):
        (folder / f"r{number}.csv").write_text(text, encoding="utf-8")
        row["moment_rotation"] = f"r{number}.csv"
    return [series("internal-support", rows)]


def test_the_curve_is_nine_tenths_of_the_corrected_mean_and_never_rises(analyse, tmp_path):
    long = "theta,M\n0,1.2\n0.1,0.4\n0.2,0.8\n0.4,0.2\n"
    short = "Theta [mrad];M [Nm]\n0;600\n20;1200,0\n120;800\n220;800\n"
    analysis = analyse(series=with_curves(tmp_path, long, long, short, short, t_obs=0.71 * 1.05))
    (curve,) = analysis.content.series[0].rotations.values()
    assert curve.theta[[0, -1]] == approx([0, 0.2])
    assert curve.M_k[[0, 1, -1]] == approx([0.9 * M * 1e6 / 800 / 1.05**2 for M in (1.2, 0.6, 0.6)])
    assert "Moment against rotation" in render("test-report", analysis.content)


def test_the_curve_stays_below_the_characteristic_moment(analyse, tmp_path):
    (tests,) = with_curves(tmp_path, "theta,M\n0,1.2\n0.1,0.4\n")
    analysis = analyse(series=[tests | {"rows": tests["rows"][:1]}])
    (curve,) = analysis.content.series[0].rotations.values()
    assert curve.M_k == approx([0.9 * 0.7 * 1500, 0.9 * 500])


def test_a_group_needs_the_curve_of_every_test(analyse, tmp_path):
    analysis = analyse(series=with_curves(tmp_path, "theta,M\n0,1.2\n0.1,0.4\n"))
    assert not analysis.content.series[0].rotations
    assert "moment-rotation" in codes(analysis, "warning")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("theta,M\n0,1200\n0.1,400\n", "unit of M"),
        ("theta,M\n0,1.2\n6,0.4\n", "line 3, column theta.*degrees"),
        ("theta,M\n0.1,1.2\n0,0.4\n", "line 3, column theta"),
        ("theta,M\n0,1,2\n0,1,0,4\n", "line 2.*decimal comma"),
        ("theta,moment\n0,1.2\n0.1,0.4\n", "line 1, column M"),
        ("", "is empty"),
    ],
)
def test_a_bad_curve_is_refused(analyse, tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        analyse(series=with_curves(tmp_path, text))
