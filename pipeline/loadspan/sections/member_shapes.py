"""The centre lines of members' named shapes, from their outside dimensions. The web of a C, Z or Σ is at y = 0."""

import math
from dataclasses import replace

from loadspan.core.phrases import phrase
from loadspan.project.section import Hat, NamedMember, PlainMember, Sigma
from loadspan.sections.outline import Corner, ImpossibleSection


def _flange(
    key: str,
    width: float,
    root_bend: float,
    folds: list[tuple[str, float, float]],
    t_nom: float,
    radius: float,
) -> list[Corner]:
    """From the web at (0, 0) to the right. Each fold has its key, its length and the angle it is bent down by."""
    legs = [(key, width, root_bend), *folds]
    corners, direction = [Corner(0, 0, radius)], 0.0
    for index, (name, outside, bend) in enumerate(legs):
        bends = [bend, *(angle for _, _, angle in legs[index + 1 : index + 2])]
        length = outside - sum(t_nom / 2 * math.tan(math.radians(angle) / 2) for angle in bends)
        if length <= t_nom / 2:
            raise ImpossibleSection(
                name,
                phrase("{outside:g} mm leaves no plate at t_nom {t_nom:g} mm", outside=outside, t_nom=t_nom),
            )
        direction -= math.radians(bend) if index else 0.0
        corners.append(corners[-1].moved(length * math.cos(direction), length * math.sin(direction)))
    return corners[1:]


def _placed(corners: list[Corner], y: float, z: float, right: int, up: int) -> list[Corner]:
    return [replace(corner, y=y + right * corner.y, z=z + up * corner.z) for corner in corners]


def member_outline(shape: NamedMember, t_nom: float) -> list[Corner]:
    """The top flange of a C, Z or Σ points to the right."""
    h, r = shape.height - t_nom, shape.radius
    if h <= t_nom:
        raise ImpossibleSection(
            "height",
            phrase("{height:g} mm leaves no web at t_nom {t_nom:g} mm", height=shape.height, t_nom=t_nom),
        )
    if isinstance(shape, Hat):
        return _hat(shape, t_nom)

    def folds(key: str) -> list[tuple[str, float, float]]:
        if isinstance(shape, PlainMember):
            return []
        lip = (key, getattr(shape, key), shape.lip_angle)
        return [lip, ("return_lip", shape.return_lip, 180 - shape.lip_angle)] if shape.return_lip else [lip]

    top = _flange("top", shape.top, 90, folds("lip"), t_nom, r)
    lower_lip = "bottom_lip" if getattr(shape, "bottom_lip", None) else "lip"
    bottom = _flange("bottom", shape.bottom, 90, folds(lower_lip), t_nom, r)
    web = [Corner(0, 0, r), Corner(0, h, r)]
    if isinstance(shape, Sigma):
        outer, inner = shape.outer_web - t_nom / 2, (h - shape.inner_web) / 2
        places = ((0, outer), (shape.recess, inner), (shape.recess, h - inner), (0, h - outer))
        web[1:1] = [Corner(y, z, r) for y, z in places]
    side = -1 if shape.shape.endswith("-z") else 1
    return [*_placed(bottom, 0, 0, side, -1)[::-1], *web, *_placed(top, 0, h, 1, 1)]


def _hat(shape: Hat, t_nom: float) -> list[Corner]:
    """The crown is on top, and its middle at y = 0."""
    h, r, phi = shape.height - t_nom, shape.radius, math.radians(shape.web_angle)
    half = (shape.top - t_nom * math.tan(phi / 2)) / 2
    if half <= t_nom / 2:
        raise ImpossibleSection(
            "top",
            phrase("{outside:g} mm leaves no plate at t_nom {t_nom:g} mm", outside=shape.top, t_nom=t_nom),
        )
    foot = half + h / math.tan(phi)
    lips = [("lip", shape.lip, 90.0)] if shape.lip else []
    flange = _flange("bottom", shape.bottom, shape.web_angle, lips, t_nom, r)
    right = [Corner(half, h, r), Corner(foot, 0, r), *_placed(flange, foot, 0, 1, -1)]
    return [*_placed(right, 0, 0, -1, 1)[::-1], *right]
