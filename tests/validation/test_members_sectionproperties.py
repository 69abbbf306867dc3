"""Members' gross properties against a finite-element mesh of the solid section."""

import pytest
from pytest import approx
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from sectionproperties.pre.library import cee_section
from shapely import LineString

from documented import FIGURES, within
from members import SHAPES, member_of


def test_the_stainless_examples_thick_section(tmp_path):
    """Here the solid is sectionproperties' own, from the outside dimensions."""
    shape = {"shape": "lipped-c", "height": 160, "top": 125, "bottom": 125, "lip": 30, "radius": 5}
    gross = member_of(tmp_path, shape, 5.0, product={"coating": 0}).gross
    mesh = Section(cee_section(d=160, b=125, l=30, t=5, r_out=10, n_r=8).create_mesh(mesh_sizes=[0]))
    mesh.calculate_geometric_properties()
    mesh.calculate_warping_properties()
    assert (gross.A, gross.I_y, gross.I_z) == approx((mesh.get_area(), *mesh.get_ic()[:2]), rel=0.01)
    assert (gross.I_t, gross.I_w) == approx((mesh.get_j(), mesh.get_gamma()), rel=0.03)


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape_is_as_close_as_documented(tmp_path, name):
    member = member_of(tmp_path, SHAPES[name])
    line, gross = member.real.line, member.gross
    solid = (
        LineString(zip(line.y, line.z, strict=True))
        .simplify(0.03)
        .buffer(member.t / 2, cap_style="flat", join_style="mitre")
    )
    mesh = Section(Geometry(solid).create_mesh(mesh_sizes=[0]))
    mesh.calculate_geometric_properties()
    mesh.calculate_warping_properties()
    bending = (
        (gross.A, gross.I_y, gross.I_z, gross.I_u, gross.I_v),
        (mesh.get_area(), *mesh.get_ic()[:2], *mesh.get_ip()),
    )
    torsion = (gross.I_t, gross.I_w), (mesh.get_j(), mesh.get_gamma())
    places = (gross.y_c, gross.z_c, gross.y_s, gross.z_s), (*mesh.get_c(), *mesh.get_sc())
    assert approx(mesh.get_area(), rel=within("members_area")) == gross.A
    assert bending[0] == approx(bending[1], rel=within("members_bending"))
    assert torsion[0] == approx(torsion[1], rel=within("members_torsion"))
    assert gross.I_yz == approx(mesh.get_ic()[2], rel=0.01, abs=1e-4 * gross.I_z)
    assert places[0] == approx(places[1], abs=float(FIGURES["within_mm"]["members_centres"]))
