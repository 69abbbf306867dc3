"""Sketches of static systems."""

from itertools import pairwise

import numpy as np
from markupsafe import Markup

from loadspan.core.phrases import phrase
from loadspan.core.terms import Direction
from loadspan.documents.language import Language
from loadspan.documents.svg import Board
from loadspan.project.table import Table


def uniform_load(
    board: Board, left: float, right: float, top: float, beam: float, down: bool, gap: float
) -> None:
    near = beam - 0.4
    for x in np.linspace(left, right, round((right - left) / gap) + 1):
        tail, tip = ((x, top), (x, near)) if down else ((x, near), (x, top))
        board.arrow(tail, tip, min(1.5, (near - top) / 2))
    board.line([(left, top), (right, top)])


def beam_sketch(spans: int, direction: Direction, table: Table, language: Language) -> Markup:
    """A patterned load is drawn on every other span."""
    if direction == "down":
        description = phrase("{spans} equal spans, loaded down", spans=spans)
    else:
        description = phrase("{spans} equal spans, loaded up", spans=spans)
    board = Board(34, 5.6, description, language)
    left, right = (2.0 if overhang else 0.0 for overhang in table.overhangs_m)
    supports = np.linspace(1 + left, 1 + left + min(32 - left - right, 13 * spans), spans + 1).tolist()
    edges = [1, *supports[1:-1], supports[-1] + right]
    loaded = list(pairwise(edges))[::2] if table.pattern == "worst" else [(edges[0], edges[-1])]
    has_point_load = table.point_load and direction == "down"
    for start, end in loaded:
        uniform_load(board, start, end, 1.2 if has_point_load else 0.3, 3.2, direction == "down", gap=2.15)
    if has_point_load:
        middle = (supports[0] + supports[1]) / 2
        board.arrow((middle, 0), (middle, 2.9), 1.8, 0.4)
    board.line([(edges[0], 3.2), (edges[-1], 3.2)], 0.45)
    for x in supports:
        board.support((x, 3.5), 1.5)
    return board.markup()
