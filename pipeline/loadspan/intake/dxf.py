"""A profile's centre line from a DXF drawing: one polyline, or lines and arcs that join up."""

import cmath
import hashlib
import io
import logging
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from loadspan.core.errors import Fault, InputError
from loadspan.core.files import read_bytes

_JOINED = 0.02  # mm
_MOST_PIECES = 1000
_UNREADABLE = "this is not a DXF file that can be read; save it as ASCII DXF"
_MILLIMETRES = {0: 1.0, 1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0}  # by $INSUNITS; 0 states no unit


@dataclass(frozen=True)
class DrawnLine:
    """Points (y, z, radius). An arc is the point where its tangents meet, with its radius; others have None."""

    points: tuple[tuple[float, float, float | None], ...]
    sha256: str


@dataclass(frozen=True)
class _Piece:
    start: complex
    end: complex
    sweep: float = 0.0  # anticlockwise

    def reversed(self) -> "_Piece":
        return _Piece(self.end, self.start, -self.sweep)


def read_dxf(path: Path, layer: str | None) -> DrawnLine:
    content = read_bytes(path)
    try:
        chain = _chain(_pieces(content, layer))
    except ValueError as error:
        raise InputError(Fault(str(path), str(error))) from error
    points = [
        (chain[0].start.real, chain[0].start.imag, None),
        *(point for each in chain for point in _points(each)),
    ]
    return DrawnLine(tuple(points), hashlib.sha256(content).hexdigest())


def _pieces(content: bytes, layer: str | None) -> list[_Piece]:
    from ezdxf import recover

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        drawing, _ = recover.read(io.BytesIO(content))
        entities = [
            each
            for each in drawing.modelspace()
            if each.dxftype() not in ("TEXT", "MTEXT", "DIMENSION", "POINT", "LEADER")
        ]
        unit = drawing.header.get("$INSUNITS", 0)
        layers = sorted({each.dxf.layer for each in entities})
    except Exception as error:  # ezdxf has no one class for what a damaged file raises
        raise ValueError(_UNREADABLE) from error
    if layer is not None:
        entities = [each for each in entities if each.dxf.layer.lower() == layer.lower()]
    if not entities or (layer is None and len(layers) > 1):
        known = f"; set `layer` to one of {', '.join(layers)}" if layers else ""
        raise ValueError(
            ("there are lines on several layers" if entities else "there is no line to read") + known
        )
    if unit not in _MILLIMETRES:
        raise ValueError("its unit is not mm, cm, m, inches or feet")
    scale = _MILLIMETRES[unit]
    try:
        drawn = list(islice((each for entity in entities for each in _of(entity)), _MOST_PIECES + 1))
    except (AttributeError, TypeError, ArithmeticError) as error:  # such as a vertex without a place
        raise ValueError(_UNREADABLE) from error
    pieces = [_Piece(each.start * scale, each.end * scale, each.sweep) for each in drawn]
    if not all(
        abs(x.real) + abs(x.imag) < 1e9 for each in pieces for x in (each.start, each.end, each.sweep)
    ):
        raise ValueError("it has a coordinate that is not a finite number")
    if len(pieces) > _MOST_PIECES:
        raise ValueError(f"it has more than {_MOST_PIECES} lines and arcs")
    return [each for each in pieces if abs(each.end - each.start) > 1e-9]


def _of(entity: Any) -> Iterator[_Piece]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield _Piece(
            complex(entity.dxf.start.x, entity.dxf.start.y), complex(entity.dxf.end.x, entity.dxf.end.y)
        )
    elif kind == "ARC":
        sweep = math.radians((entity.dxf.end_angle - entity.dxf.start_angle) % 360)
        start, end = entity.start_point, entity.end_point
        # A mirrored arc is stored as seen from behind.
        yield _Piece(
            complex(start.x, start.y), complex(end.x, end.y), math.copysign(sweep, entity.dxf.extrusion.z)
        )
    elif kind in ("LWPOLYLINE", "POLYLINE"):
        for each in entity.virtual_entities():
            yield from _of(each)
    else:
        raise ValueError(
            f"it has a {kind} on layer {entity.dxf.layer}; only polylines, lines and arcs are read"
        )


def _at(point: complex) -> str:
    return f"({round(point.real, 2):g}, {round(point.imag, 2):g})"


def _chain(pieces: list[_Piece]) -> list[_Piece]:
    """In order, from the free end on the left."""
    both_ways = [*pieces, *(each.reversed() for each in pieces)]
    free = [
        each for each in both_ways if sum(abs(each.start - other.start) < _JOINED for other in both_ways) == 1
    ]
    if not free:
        place = f" at {_at(pieces[0].start)}" if pieces else ""
        raise ValueError(f"the outline closes{place}; draw the open centre line, not the edge of the steel")
    chain = [min(free, key=lambda each: (each.start.real, each.start.imag))]
    while len(chain) < len(pieces):
        last = chain[-1]
        following = [
            each for each in both_ways if abs(each.start - last.end) < _JOINED and each != last.reversed()
        ]
        if len(following) != 1:
            fault = "branches, or is drawn twice," if following else "is broken"
            raise ValueError(f"the outline {fault} at the corner at {_at(last.end)}")
        chain.append(following[0])
    return chain


def _points(piece: _Piece) -> Iterator[tuple[float, float, float | None]]:
    """What follows the piece's start. A wide arc is halved, since its tangents meet far away or never."""
    chord = piece.end - piece.start
    if abs(piece.sweep) > math.radians(150):
        middle = piece.start + chord / 2 * (1 - 1j * math.tan(piece.sweep / 4))
        yield from _points(_Piece(piece.start, middle, piece.sweep / 2))
        yield from _points(_Piece(middle, piece.end, piece.sweep / 2))
        return
    if piece.sweep:
        apex = piece.start + chord / 2 / math.cos(piece.sweep / 2) * cmath.exp(-0.5j * piece.sweep)
        yield apex.real, apex.imag, abs(chord / 2 / math.sin(piece.sweep / 2))
    yield piece.end.real, piece.end.imag, None
