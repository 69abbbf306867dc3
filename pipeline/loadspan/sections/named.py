"""Outlines from named dimensions, which are all on the centre line."""

from collections.abc import Iterator
from dataclasses import replace

from loadspan.core.numbers import at_most
from loadspan.core.phrases import phrase
from loadspan.project.section import FlangeStiffeners, Trapezoid, Tray, WebStiffener
from loadspan.sections.outline import Corner, ImpossibleSection


def _grooves(
    stiffeners: FlangeStiffeners | None,
    key: str,
    left: float,
    width: float,
    z: float,
    inward: int,
    radius: float,
) -> Iterator[Corner]:
    """Without a spacing, the flats between and beside them are equal."""
    if stiffeners is None:
        return
    count, b_r = stiffeners.count, stiffeners.width
    spacing = stiffeners.spacing or (width + b_r) / (count + 1)
    if (count > 1 and spacing <= b_r) or (count - 1) * spacing + b_r >= width:
        raise ImpossibleSection(
            key,
            phrase(
                "{count} stiffeners of {b_r:g} mm do not fit in a flange of {width:g} mm",
                count=count,
                b_r=b_r,
                width=width,
            ),
        )
    radius = radius if stiffeners.radius is None else stiffeners.radius
    for number in range(count):
        middle, deep = left + width / 2 + (number - (count - 1) / 2) * spacing, z + inward * stiffeners.depth
        yield Corner(middle - b_r / 2, z, radius)
        yield Corner(middle - stiffeners.base / 2, deep, radius)
        yield Corner(middle + stiffeners.base / 2, deep, radius)
        yield Corner(middle + b_r / 2, z, radius)


def _folds(
    stiffeners: list[WebStiffener], foot: float, run: float, height: float, radius: float
) -> Iterator[Corner]:
    """Up a rising web, whose flats are parallel."""
    rising = sorted(stiffeners, key=lambda each: -each.position)
    flats = height - sum(each.height for each in rising)
    flats_run = run - sum(each.width for each in rising)
    y, z = foot, 0.0
    for each in rising:
        below = height - each.position - each.height / 2
        if below <= z or below + each.height >= height:
            cause = phrase(
                "the stiffener at {position:g} mm runs into a flange or the other stiffener",
                position=each.position,
            )
            raise ImpossibleSection("web_stiffeners", cause)
        if flats_run < 0:
            raise ImpossibleSection(
                "web_stiffeners", phrase("they are wider than the web's run of {run:g} mm", run=run)
            )
        y += (below - z) * flats_run / flats
        yield Corner(y, below, radius if each.radius is None else each.radius)
        y, z = y + each.width, below + each.height
        yield Corner(y, z, radius if each.radius is None else each.radius)


def trapezoid_outline(shape: Trapezoid) -> list[Corner]:
    """One pitch, from the foot of a rising web to the foot of the next."""
    h, r = shape.height, shape.radius
    if not at_most(shape.top + shape.bottom, shape.pitch):
        cause = phrase(
            "top + bottom = {flanges:g} mm is more than the pitch of {pitch:g} mm",
            flanges=shape.top + shape.bottom,
            pitch=shape.pitch,
        )
        raise ImpossibleSection("pitch", cause)
    run = max(0.0, (shape.pitch - shape.top - shape.bottom) / 2)
    rising = [Corner(0, 0, r), *_folds(shape.web_stiffeners, 0, run, h, r), Corner(run, h, r)]
    far_foot = 2 * run + shape.top
    return [
        *rising,
        *_grooves(shape.top_stiffeners, "top_stiffeners", run, shape.top, h, -1, r),
        *(replace(corner, y=far_foot - corner.y) for corner in reversed(rising)),
        *_grooves(shape.bottom_stiffeners, "bottom_stiffeners", far_foot, shape.bottom, 0, 1, r),
        Corner(shape.pitch, 0, r),
    ]


def tray_outline(shape: Tray) -> list[Corner]:
    """The wide flange below. Both narrow flanges point the same way, so that trays nest."""
    h, b_u, b_f, r = shape.height, shape.width, shape.flange, shape.radius
    return [
        Corner(b_f, h - shape.lip, r),
        Corner(b_f, h, r),
        Corner(0, h, r),
        Corner(0, 0, r),
        *_grooves(shape.stiffeners, "stiffeners", 0, b_u, 0, 1, r),
        Corner(b_u, 0, r),
        Corner(b_u, h, r),
        Corner(b_u + b_f, h, r),
        Corner(b_u + b_f, h - shape.lip, r),
    ]
