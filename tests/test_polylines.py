"""Profiles given by their points, typed or drawn."""

import math

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import loadspan
from profiles import DECK, SHAPES, TRAY, project_of, section_values
from support import T40, codes, giving, run, series

T40_POINTS = [[0, 0], [35, 0], [65, 40], [135, 40], [165, 0], [200, 0]]
RUN = 42 / 121  # of the deck's web flats, per mm of height
WEB = [[0, 0], [89.5 * RUN, 89.5], [89.5 * RUN + 11, 98.5], [53, 130]]
TOP = [[87, 130], [99, 123], [111, 130], [145, 130], [157, 123], [169, 130]]
DECK_POINTS = [*WEB, *TOP, *([256 - y, z] for y, z in reversed(WEB)), [300, 0]]
TRAY_POINTS = [[38, 108], [38, 120], [0, 120], [0, 0], [500, 0], [500, 120], [538, 120], [538, 108]]


def polyline(points, radius=4, **more):
    return {"shape": "polyline", "points": points, "radius": radius, **more}


def ribs(count):
    return [[y + 200 * n, z] for n in range(count) for y, z in T40_POINTS]


@pytest.mark.parametrize(
    ("named", "twin"),
    [
        (T40, polyline(T40_POINTS)),
        (T40, polyline(T40_POINTS[::-1])),
        (T40, polyline([[y + 1000, z - 77, 4] for y, z in T40_POINTS], radius=0)),
        (T40, polyline([[65, 40], [100, 40], [135, 40], [165, 0], [235, 0], [265, 40]])),
        (T40, polyline(ribs(3))),
        (T40, polyline([[-20, 12], *ribs(4), [815, 20]], pitch=200)),
        (DECK, polyline(DECK_POINTS, 5)),
        (DECK | {"turned_over": True}, polyline([[y, -z] for y, z in DECK_POINTS], 5)),
        (TRAY, polyline(TRAY_POINTS, 3, fastener_spacing=300)),
        (TRAY | {"turned_over": True}, polyline([[-y, -z] for y, z in TRAY_POINTS], 3, fastener_spacing=300)),
    ],
)
def test_a_polyline_and_its_named_twin_give_the_same_numbers(tmp_path, named, twin):
    expected, _, failed = section_values(tmp_path, named)
    assert not failed
    assert section_values(tmp_path, twin)[0] == approx(expected, rel=1e-9)


def drawn_t40():
    """Its centre line as a draughtsman draws it: vertices with the bulge of the arc that follows."""
    phi = math.atan2(40, 30)
    tangent, bulge = 4.355 * math.tan(phi / 2), math.tan(phi / 4)
    dy, dz = 0.6 * tangent, 0.8 * tangent
    return [
        *[
            (0, 0, 0),
            (35 - tangent, 0, bulge),
            (35 + dy, dz, 0),
            (65 - dy, 40 - dz, -bulge),
            (65 + tangent, 40, 0),
        ],
        *[
            (135 - tangent, 40, -bulge),
            (135 + dy, 40 - dz, 0),
            (165 - dy, dz, bulge),
            (165 + tangent, 0, 0),
            (200, 0, 0),
        ],
    ]


def dxf(folder, draw, units=4, **more):
    drawing = ezdxf.new(units=units)
    draw(drawing.modelspace())
    drawing.saveas(folder / "profile.dxf")
    return {"shape": "polyline", "dxf": "profile.dxf", **more}


def as_polyline(space, scale=1.0, **attributes):
    return space.add_lwpolyline(
        [(y / scale, z / scale, bulge) for y, z, bulge in drawn_t40()], "xyb", **attributes
    )


def with_a_frame(space):
    as_polyline(space, dxfattribs={"layer": "SHEET"})
    space.add_circle((0, 0), 500, dxfattribs={"layer": "FRAME"})
    space.add_text("T40")


@pytest.mark.parametrize(
    ("draw", "settings"),
    [
        (as_polyline, {}),
        (lambda space: as_polyline(space).explode(), {}),
        (lambda space: as_polyline(space).scale(-1, 1, 1).explode(), {}),
        (lambda space: as_polyline(space, 25.4), {"units": 1}),
        (lambda space: as_polyline(space, 1000), {"units": 6}),
        (lambda space: space.add_polyline2d(T40_POINTS), {"radius": 4}),
        (
            lambda space: space.add_lwpolyline(
                [(round(y, 3), round(z, 3), b) for y, z, b in drawn_t40()], "xyb"
            ),
            {},
        ),
        (with_a_frame, {"layer": "sheet"}),
    ],
)
def test_a_drawing_gives_the_named_profiles_numbers(tmp_path, draw, settings):
    assert section_values(tmp_path, dxf(tmp_path, draw, **settings))[0] == approx(
        section_values(tmp_path, T40)[0], rel=1e-4
    )


def refusal(folder, shape):
    result = run("build", project_of(folder, shape), "--no-pdf")
    assert result.exit_code == 2
    return result.stderr


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (
            polyline([[0, 0], [100, 0], [100, 40], [50, -20], [200, 0]], 0),
            "crosses itself: from corner 1 at (0, 0) to corner 2",
        ),
        (
            polyline([[0, 0], [100, 0], [60, 0], [80, 40], [200, 0]]),
            "doubles back on itself at corner 2 at (100, 0)",
        ),
        (polyline([[0, 0], [100, 0], [100, 40], [0, 0]]), "closes at corner 4"),
        (
            polyline([[0, 0], [35, 0], [65, 40, 120], [135, 40], [165, 0], [200, 0]]),
            "does not fit at corner 3 at (65, 40)",
        ),
        (polyline([[0, 0], [35, 0, -1], [65, 40]]), "corner 2 has a negative radius"),
        (polyline([[0, 0], [50, 0], [100, 0]]), "a straight line"),
        (
            polyline([*ribs(1), *ribs(2)[6:9], [290, 40], [300, 35], [310, 40], *ribs(3)[9:]], 2, pitch=200),
            "not all alike",
        ),
        ({"shape": "polyline", "points": T40_POINTS}, "has no radius"),
        (polyline(TRAY_POINTS, fastener_spacing=300, pitch=200), "more than its pitch"),
        (polyline(ribs(3), pitch=210), "a pitch of 210 mm apart"),
        (
            DECK | {"top_stiffeners": {"count": 3, "width": 60, "depth": 5}},
            "key section.top_stiffeners: impossible",
        ),
        (DECK | {"web_stiffeners": [{"position": 3, "height": 9, "width": 9}]}, "runs into a flange"),
        (DECK | {"top_stiffeners": {"width": 6, "depth": 6}}, "does not fit at the corner at"),
        (DECK | {"top_stiffeners": {"width": 20, "dept": 6}}, "did you mean 'depth'?"),
        (DECK | {"lip": 5}, "key section.lip: belongs to another shape"),
        (DECK | {"shape": "trapeze"}, "did you mean 'trapezoid'?"),
        ({"shape": "polyline", "dxf": "absent.dxf"}, "absent.dxf: cannot be read"),
    ],
)
def test_an_impossible_outline_names_its_corner(tmp_path, shape, expected):
    assert expected in refusal(tmp_path, shape)


@pytest.mark.parametrize(
    ("draw", "expected"),
    [
        (
            lambda space: (
                space.add_lwpolyline(T40_POINTS[:3]),
                space.add_lwpolyline([(66, 40), *T40_POINTS[3:]]),
            ),
            "is broken at the corner at (65, 40)",
        ),
        (lambda space: (space.add_lwpolyline(T40_POINTS), space.add_line((65, 40), (65, 90))), "branches"),
        (lambda space: space.add_lwpolyline([(0, 0), (99, 0), (50, 40)], close=True), "the outline closes"),
        (with_a_frame, "set `layer` to one of FRAME, SHEET"),
        (lambda space: space.add_spline(T40_POINTS), "it has a SPLINE"),
        (lambda space: None, "there is no line"),
    ],
)
def test_a_drawing_that_is_no_centre_line(tmp_path, draw, expected):
    assert expected in refusal(tmp_path, dxf(tmp_path, draw))


def test_a_file_that_is_no_drawing(tmp_path):
    (tmp_path / "profile.dxf").write_bytes(b"\x00\x01 not a drawing")
    assert "profile.dxf" in refusal(tmp_path, {"shape": "polyline", "dxf": "profile.dxf"})


@pytest.mark.parametrize(
    ("shape", "why"),
    [
        (SHAPES["lopsided"], "not symmetric"),
        (SHAPES["dovetail"], "slope"),
        (polyline([[0, 0], [38, 18], [76, 0]], 15), "no level top flange"),
        (polyline(T40_POINTS[:4]), "does not repeat"),
        (polyline([[y, z] for y, z, _ in drawn_t40()], 0), "not as chords"),
    ],
)
def test_any_polyline_has_gross_properties_and_a_drawing_and_may_rely_on_tests(tmp_path, shape, why):
    tests = [series("single-span", giving(2)), series("end-support", giving(9, bearing=40, overhang=50))]
    values, _, failed = section_values(tmp_path, shape)
    assert (values["A_g"] > 710, "down M_span" in values) == (True, False)
    assert why in failed[0]
    built = loadspan.build(project_of(tmp_path, shape, series=tests), pdf=False)
    assert (built.failed, codes(built, "warning"), built.cells.q_uls[0]) == (
        False,
        {"out-of-range"},
        approx(4),
    )
    assert "The profile, with its dimensions" in (tmp_path / "reports/load-tables.html").read_text(
        encoding="utf-8"
    )


@given(
    st.lists(
        st.lists(st.sampled_from([0, 10, 40, 45, 100, 160, 200]), min_size=2, max_size=2),
        min_size=1,
        max_size=9,
    ),
    st.sampled_from([{}, {"pitch": 100}, {"fastener_spacing": 300}, {"turned_over": True}]),
    st.booleans(),
)
def test_no_polyline_gives_a_traceback(tmp_path, points, settings, tidy):
    if tidy:
        points = [[0, 0], *sorted(points), [250, 0]]
    assert run("build", project_of(tmp_path, polyline(points, 1, **settings)), "--no-pdf").exit_code in (
        0,
        1,
        2,
    )


def test_a_tray_with_leaning_webs_covers_its_whole_width(tmp_path):
    leaning = [*TRAY_POINTS[:3], [50, 0], [450, 0], *TRAY_POINTS[5:]]
    alone, stated = (
        section_values(tmp_path, polyline(leaning, 3, fastener_spacing=300, **more))[0]
        for more in ({}, {"pitch": 500})
    )
    assert alone == stated


@pytest.mark.parametrize("radii", [(2, 7), (7, 2)])
def test_ribs_with_different_radii_are_not_alike(tmp_path, radii):
    ribs = [[y + 200 * n, z, r] for n, r in enumerate(radii) for y, z in T40_POINTS[1:-1]]
    values, _, failed = section_values(tmp_path, {"shape": "polyline", "points": [[0, 0], *ribs, [400, 0]]})
    assert "down R_end" not in values
    assert "not all alike" in failed[0]
