"""A cell and a section, against general programs that give a part of the same answer."""

import numpy as np
from pycba import BeamAnalysis
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from sectionproperties.pre.library import cee_section
from shapely import LineString

from loadspan.building.analysis import gather
from loadspan.building.section import load_section
from loadspan.project.loading import load_project
from loadspan.tables.solving import solve_table
from measuring import Figure, processor_seconds
from synthetic import EXAMPLE, sheeting

_LIPPED_C = """
format = 1
rules = "en-2006"
product = {name = "C", kind = "member", grade = "S350GD", coating = 0, thicknesses = [2.0]}
section = {shape = "lipped-c", height = 200, top = 74, bottom = 74, lip = 20.8, radius = 3}
"""


def cells(scratch):
    """The sheeting example's table: with one thickness and many spans, and as it is with fewer."""
    source = load_project(sheeting(scratch / "long", spans=556))
    yield _cells("A cell, in 6 rows of 556 spans", source, [0.75])
    source = load_project(sheeting(scratch / "short", spans=139))
    yield _cells("A cell, in 24 rows of 139 spans", source, source.project.product.thicknesses)


def _cells(work, source, thicknesses):
    (table,), repeats = source.project.load_tables, 9
    product = gather(source).product

    def ours():
        return solve_table(table, thicknesses, product)

    def theirs():
        for spans in 20 * table.systems:
            loads = [[n + 1, 1, 1.0, 0, 0] for n in range(spans)]
            BeamAnalysis([3.0] * spans, 1.0, [-1, 0] * (spans + 1), loads).analyze()

    # This first run also calculates the capacities, which the later ones find ready.
    count = sum(np.isfinite(line.q_allow).sum() for row in ours().rows for line in row.lines)
    assert count >= 10_000
    all_cells, beams = processor_seconds(ours, theirs, repeats=repeats)
    cell, beam = all_cells / count, beams / (20 * len(table.systems))
    measured = f"{1e6 * cell:.1f} µs; PyCBA {1e6 * beam:.0f} µs"
    return Figure(work, measured, beam / cell, 300, "× faster", at_least=True)


def gross_section(scratch):
    yield _member(scratch)
    yield _sheet()


def _member(scratch):
    """A lipped C 200 × 74 × 20.8 × 2: A, I_y, I_z, I_t and I_w."""
    (scratch / "project.toml").write_text(_LIPPED_C)
    source, repeats, count = load_project(scratch), 7, 20
    # Each call has a model of its own, so that it finds nothing calculated before.
    models = [load_section(source).model for _ in range(repeats * count + 1)]
    gross = models.pop().member(2.0).gross

    def meshed(points_of_a_bend):
        solid = cee_section(d=200, b=74, l=20.8, t=2, r_out=5, n_r=points_of_a_bend)
        mesh = Section(solid.create_mesh(mesh_sizes=[0]))
        mesh.calculate_geometric_properties()
        mesh.calculate_warping_properties()
        return [mesh.get_area(), *mesh.get_ic()[:2], mesh.get_j(), mesh.get_gamma()]

    ours = [gross.A, gross.I_y, gross.I_z, gross.I_t, gross.I_w]
    coarsest = next(each for each in range(2, 12) if np.allclose(meshed(each), ours, rtol=0.01, atol=0))
    ours, theirs = processor_seconds(
        lambda: [models.pop().member(2.0).gross for _ in range(count)],
        lambda: meshed(coarsest),
        repeats=repeats,
    )
    return _faster("Gross properties of a lipped C", ours / count, theirs)


def _faster(work, ours, theirs):
    measured = f"{1e3 * ours:.2f} ms; sectionproperties {1e3 * theirs:.1f} ms"
    return Figure(work, measured, theirs / ours, 100, "× faster", at_least=True)


def _sheet():
    """The example's trapezoid: A and I_y, for which a mesh needs no equations solved."""
    source, repeats, count = load_project(EXAMPLE), 7, 50
    models = [load_section(source).model for _ in range(repeats * count + 1)]
    model = models.pop()
    gross, outline = model.gross(0.75), model.profile.outline
    solids = (_solid(outline, 0.71, points) for points in range(1, 12))

    def meshed(solid):
        mesh = Section(Geometry(solid).create_mesh(mesh_sizes=[0], coarse=True))
        mesh.calculate_geometric_properties()
        return np.array([mesh.get_area(), mesh.get_ic()[0]]) / model.profile.width

    coarsest = next(
        each for each in solids if np.allclose(meshed(each), [gross.A, gross.I_y], rtol=0.01, atol=0)
    )
    ours, theirs = processor_seconds(
        lambda: [models.pop().gross(0.75) for _ in range(count)], lambda: meshed(coarsest), repeats=repeats
    )
    return _faster("Gross properties of a trapezoid", ours / count, theirs)


def _solid(corners, t, points_of_a_bend):
    """With one point, a bend is a sharp corner."""
    at = [complex(corner.y, corner.z) for corner in corners]
    line = [at[0]]
    for before, corner, after, bend in zip(at, at[1:], at[2:], corners[1:], strict=False):
        u, v, r = (
            (before - corner) / abs(before - corner),
            (after - corner) / abs(after - corner),
            bend.radius + t / 2,
        )
        half = abs(np.angle(v / u)) / 2
        centre = corner + (u + v) / abs(u + v) * r / np.sin(half)
        start, end = (corner + each * r / np.tan(half) - centre for each in (u, v))
        arc = centre + start * np.exp(1j * np.linspace(0, np.angle(end / start), points_of_a_bend))
        line += list(arc) if points_of_a_bend > 1 else [corner]
    centre_line = LineString([(point.real, point.imag) for point in (*line, at[-1])])
    return centre_line.buffer(t / 2, cap_style="flat", join_style="mitre")
