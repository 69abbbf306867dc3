"""The drawing of a profile, to scale, with its dimensions."""

from markupsafe import Markup

from loadspan.core.numbers import brief
from loadspan.documents.svg import GREY, THICK, Board, Point
from loadspan.sections.trapezoid import Trapezoid

_LEFT, _TOP = 13.0, 9.0


def profile_drawing(shape: Trapezoid, t: float, width: float, most_height: float) -> Markup:
    """`width` and `most_height` are the room on the page, in mm."""
    ribs = 2
    scale = min((width - _LEFT - 2) / (ribs * shape.pitch), (most_height - _TOP - 15) / shape.height)
    base = _TOP + scale * shape.height
    board = Board(_LEFT + 2 + scale * ribs * shape.pitch, base + 15, "The profile, with its dimensions in mm")

    def at(y: float, z: float) -> Point:
        return _LEFT + scale * y, base - scale * z

    def level_dimension(start: Point, end: Point, level: float, value: float) -> None:
        for x, y in (start, end):
            away = 1 if level > y else -1
            board.line([(x, y + away), (x, level + away)], colour=GREY)
        board.dimension((start[0], level), (end[0], level), brief(value))

    line = shape.rib(t)
    board.line(
        [at(y + rib * shape.pitch, z) for rib in range(ribs) for y, z in zip(line.y, line.z, strict=True)],
        THICK,
    )

    _, foot, shoulder, far_shoulder, far_foot, _ = shape.corners
    next_foot = at(foot[0] + shape.pitch, 0)
    level_dimension(at(*shoulder), at(*far_shoulder), _TOP - 4.5, shape.top)
    level_dimension(at(*far_foot), next_foot, base + 6.5, shape.bottom)
    level_dimension(at(*foot), next_foot, base + 13, shape.pitch)
    board.line([(_LEFT - 5, _TOP), (at(*shoulder)[0] - 1, _TOP)], colour=GREY)
    board.line([(_LEFT - 5, base), (_LEFT - 1, base)], colour=GREY)
    board.dimension((_LEFT - 4, _TOP), (_LEFT - 4, base), brief(shape.height))
    x, y = at(shoulder[0] + shape.pitch, shape.height)
    board.arrow((x - 3.5, y - 4), (x - 0.3, y - 0.3))
    board.text((x - 4, y - 4.8), f"r = {brief(shape.radius)}")
    return board.markup()
