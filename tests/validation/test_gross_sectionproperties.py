"""Gross properties against a finite-element mesh of the solid section."""

import numpy as np
import pytest
from pytest import approx
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import LineString

from documented import within
from profiles import SHAPES, model_of

T = 0.71


def rounded(corners):
    """The centre line with its arcs, by a construction of its own: each arc about its centre."""
    points = [complex(corner.y, corner.z) for corner in corners]
    line = [points[0]]
    for before, corner, after, r in zip(
        points, points[1:], points[2:], (each.radius + T / 2 for each in corners[1:]), strict=False
    ):
        u, v = (before - corner) / abs(before - corner), (after - corner) / abs(after - corner)
        half = abs(np.angle(v / u)) / 2
        centre = corner + (u + v) / abs(u + v) * r / np.sin(half)
        start, end = (corner + each * r / np.tan(half) - centre for each in (u, v))
        line += list(centre + start * np.exp(1j * np.linspace(0, np.angle(end / start), 10)))
    return LineString([(point.real, point.imag) for point in (*line, points[-1])])


@pytest.mark.parametrize("name", SHAPES)
def test_area_centroid_and_second_moment_are_as_close_as_documented(tmp_path, name):
    model = model_of(tmp_path, SHAPES[name])
    solid = rounded(model.profile.outline).buffer(T / 2, cap_style="flat", join_style="mitre")
    mesh = Section(Geometry(solid).create_mesh(mesh_sizes=[0], coarse=True))
    mesh.calculate_geometric_properties()
    gross, width = model.gross(0.75), model.profile.width
    obtained, expected = (
        (gross.A * width, gross.z_c, gross.I_y * width),
        (mesh.get_area(), mesh.get_c()[1], mesh.get_ic()[0]),
    )
    assert obtained == approx(expected, rel=within("sheets"))
