"""A cell and a section, against general programs that give a part of the same answer."""

import numpy as np
from pycba import BeamAnalysis
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import LineString

from loadspan.building.analysis import gather
from loadspan.building.section import load_section
from loadspan.project.loading import load_project
from loadspan.tables.solving import solve_table
from measuring import Figure, processor_seconds
from synthetic import EXAMPLE, sheeting


def cells(scratch):
    source = load_project(sheeting(scratch / "cells", spans=139))
    (table,), thicknesses, repeats = source.project.load_tables, source.project.product.thicknesses, 7
    # Each run has a product of its own, so that it finds nothing calculated before.
    products = [gather(source).product for _ in range(repeats + 1)]

    def ours():
        return solve_table(table, thicknesses, products.pop())

    def theirs():
        for spans in 20 * table.systems:
            loads = [[n + 1, 1, 1.0, 0, 0] for n in range(spans)]
            BeamAnalysis([3.0] * spans, 1.0, [-1, 0] * (spans + 1), loads).analyze()

    count = sum(np.isfinite(line.q_allow).sum() for row in ours().rows for line in row.lines)
    assert count >= 10_000
    all_cells, beams = processor_seconds(ours, theirs, repeats=repeats)
    cell, beam = all_cells / count, beams / (20 * len(table.systems))
    measured = f"{1e6 * cell:.1f} µs; PyCBA {1e6 * beam:.0f} µs"
    yield Figure("A cell with all its checks", measured, beam / cell, 300, "× faster", at_least=True)


def gross_section(scratch):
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
    measured = f"{1e6 * ours / count:.0f} µs; sectionproperties {1e6 * theirs:.0f} µs"
    yield Figure("Gross properties", measured, theirs / ours * count, 100, "× faster", at_least=True)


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
