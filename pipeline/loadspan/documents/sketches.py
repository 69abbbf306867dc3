"""Sketches of static systems."""

import numpy as np
from markupsafe import Markup

from loadspan.core.terms import Direction
from loadspan.documents.svg import Board


def uniform_load(
    board: Board, left: float, right: float, top: float, beam: float, down: bool, gap: float
) -> None:
    near = beam - 0.4
    for x in np.linspace(left, right, round((right - left) / gap) + 1):
        tail, tip = ((x, top), (x, near)) if down else ((x, near), (x, top))
        board.arrow(tail, tip, min(1.5, (near - top) / 2))
    board.line([(left, top), (right, top)])


def beam_sketch(spans: int, direction: Direction) -> Markup:
    board = Board(32, 5.6, f"{spans} equal spans, loaded {direction}")
    length = min(30, 13 * spans)
    uniform_load(board, 1, 1 + length, 0.3, 3.2, direction == "down", gap=2.15)
    board.line([(1, 3.2), (1 + length, 3.2)], 0.45)
    for x in np.linspace(1, 1 + length, spans + 1):
        board.support((x, 3.5), 1.5)
    return board.markup()
