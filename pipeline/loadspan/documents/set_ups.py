"""Sketches of test set-ups."""

from collections.abc import Callable

from markupsafe import Markup

from loadspan.core.phrases import phrase
from loadspan.core.terms import Kind
from loadspan.documents.language import Language
from loadspan.documents.sketches import uniform_load
from loadspan.documents.svg import GREY, MEDIUM, THICK, Board, Point
from loadspan.project.series import STRUCTURE_TESTS, Series, TestType
from loadspan.reduction.statics import LAYOUTS

_LEFT, _RIGHT, _MIDDLE, _BEAM = 12.0, 76.0, 44.0, 16.0
_STEEL = "#d9dee4"


def set_up_sketch(series: Series, kind: Kind, language: Language) -> Markup:
    """Uplift is drawn as it is tested: pulling away from the supports."""
    board = Board(84, 36, phrase("Set-up of the test"), language)
    if series.test == "internal-support" and kind == "purlin":
        _purlin_support(board, series)
    else:
        _SKETCHES[series.test](board, series)
    return board.markup()


def _block(board: Board, left: float, top: float, right: float, bottom: float, fill: str = _STEEL) -> None:
    board.shape([(left, top), (right, top), (right, bottom), (left, bottom)], fill)


def _force(board: Board, tail: Point, tip: Point) -> None:
    board.arrow(tail, tip, head=2.2, width=MEDIUM)


def _gauge(board: Board, at: Point, dial: Point | None = None) -> None:
    x, y = dial or (at[0], at[1] + 6)
    board.line([at, (x, y)])
    board.circle((x, y), 2)
    board.text((x, y + 0.9), "δ", size=2.7)


def _beam(board: Board, span: str, supports: tuple[float, ...] = (_LEFT, _RIGHT)) -> None:
    board.line([(_LEFT - 6, _BEAM), (_RIGHT + 4, _BEAM)], THICK)
    for number, x in enumerate(supports):
        board.support((x, _BEAM + 0.4), 3.4)
        board.line([(x, _BEAM + 4.6), (x, 34.5)], colour=GREY)
        if number:
            board.dimension((supports[number - 1], 33), (x, 33), span)


def _load(board: Board, series: Series, x: float, label: str, foot: float = 0.5) -> None:
    far, near = (x, 5.0), (x, _BEAM - foot)
    _force(board, *((far, near) if series.direction == "down" else (near, far)))
    board.text((x, 3.7), label)


def _spread_load(board: Board, series: Series) -> None:
    uniform_load(board, _LEFT, _RIGHT, 9, _BEAM, series.direction == "down", gap=4)
    board.text((_MIDDLE, 7.3), phrase("F in all"))


def _from_support(board: Board, x: float, label: str, top: float = _BEAM + 1) -> None:
    board.line([(x, top), (x, 29.5)], colour=GREY)
    board.dimension((_LEFT, 28), (x, 28), label)


def _single_span(board: Board, series: Series) -> None:
    _beam(board, "L")
    positions = LAYOUTS[series.loading].positions
    for position in positions:
        label = "F" if len(positions) == 1 else f"F/{len(positions)}"
        _load(board, series, _LEFT + position * (_RIGHT - _LEFT), label)
    if not positions:
        _spread_load(board, series)
    _gauge(board, (_MIDDLE, _BEAM))


def _double_span(board: Board, series: Series) -> None:
    _beam(board, "L", (_LEFT, _MIDDLE, _RIGHT))
    _spread_load(board, series)
    board.text((_MIDDLE + 3, _BEAM + 4), "R", "start")
    for x in (_LEFT + 13, _RIGHT - 13):
        _gauge(board, (x, _BEAM))


def _internal_support(board: Board, series: Series) -> None:
    _beam(board, "s")
    _block(board, _MIDDLE - 4, _BEAM - 2.3, _MIDDLE + 4, _BEAM - 0.3)
    _load(board, series, _MIDDLE, "F", 2.5)
    board.text((_MIDDLE + 5.2, _BEAM - 1.2), phrase("bearing plate"), "start")
    _gauge(board, (_MIDDLE, _BEAM))


def _purlin_support(board: Board, series: Series) -> None:
    _internal_support(board, series)
    for x in (_LEFT + 8, _RIGHT - 8):
        _gauge(board, (x, _BEAM))
    _from_support(board, _LEFT + 8, "e", _BEAM + 8.5)


def _end_support(board: Board, series: Series) -> None:
    _beam(board, "s")
    _load(board, series, _LEFT + 22, "F")
    _from_support(board, _LEFT + 22, "a")
    for x in (_LEFT - 6, _LEFT + 2):
        board.line([(x, 8.5), (x, _BEAM - 1)], colour=GREY)
    board.dimension((_LEFT - 6, 10), (_LEFT + 2, 10), "u")
    _block(board, _LEFT - 2, _BEAM + 0.3, _LEFT + 2, _BEAM + 1.3)


def _bending(board: Board, series: Series) -> None:
    _beam(board, "L")
    for x in (_MIDDLE - 9, _MIDDLE + 9):
        _load(board, series, x, "F/2")
        _gauge(board, (x, _BEAM))
    _gauge(board, (_MIDDLE, _BEAM))
    _from_support(board, _MIDDLE - 9, "a", _BEAM + 8.5)


def _axial(board: Board, series: Series) -> None:
    """Drawn lying, whichever way it stands in the machine."""
    half = 11 if series.test == "stub-column" else 24
    _block(board, _MIDDLE - half, _BEAM - 3, _MIDDLE + half, _BEAM + 3, "white")
    for side in (-1, 1):
        end = _MIDDLE + side * half
        _block(board, end, _BEAM - 5.5, end + 3 * side, _BEAM + 5.5)
        near, far = (end + 6 * side, _BEAM), (end + 14 * side, _BEAM)
        if series.test == "tension":
            _force(board, (end + 3 * side, _BEAM), far)
        else:
            board.circle((end + 4.4 * side, _BEAM), 1.4)
            _force(board, far, near)
        board.text((end + 11 * side, _BEAM - 1.8), "F")
        board.line([(end, _BEAM + 6.5), (end, 31.5)], colour=GREY)
    board.dimension((_MIDDLE - half, 30), (_MIDDLE + half, 30), phrase("length"))
    if series.test == "member-buckling":
        _gauge(board, (_MIDDLE, _BEAM - 3), (_MIDDLE, 6))
    else:
        board.line([(_MIDDLE - half + 2, 8), (_MIDDLE - half + 2, _BEAM - 3)])
        _gauge(board, (_MIDDLE - half + 2, 8), (_MIDDLE, 8))
        _gauge(board, (_MIDDLE + half - 2, 8), (_MIDDLE, 8))
        board.line([(_MIDDLE + half - 2, 8), (_MIDDLE + half - 2, _BEAM - 3)])


def _structure(board: Board, series: Series) -> None:
    board.line([(_LEFT + 6, 30), (_LEFT + 6, 14), (_RIGHT - 6, 14), (_RIGHT - 6, 30)], THICK)
    for x in (_LEFT + 6, _RIGHT - 6):
        board.support((x, 30), 3.4)
    uniform_load(board, _LEFT + 6, _RIGHT - 6, 7, 14, series.direction == "down", gap=4)
    board.text((_MIDDLE, 5.3), phrase("F in all"))
    _gauge(board, (_MIDDLE, 14))


def _restraint(board: Board, series: Series) -> None:
    board.line([(14, 29), (72, 29)], THICK, GREY)
    for x in (18, 68):
        board.support((x, 29.4), 3.4)
    board.line([(53, 25.5), (53, 28.3), (44, 28.3), (44, 7), (35, 7), (35, 9.8)], THICK)
    board.line([(48.5, 26), (48.5, 32)], MEDIUM)
    _block(board, 47.2, 26.4, 49.8, 27.8)
    _force(board, (44.5, 7), (57, 7))
    board.text((58, 8), phrase("F, until δ = h/10"), "start")
    _gauge(board, (35, 7), (28, 7))
    board.dimension((21, 7), (21, 28.5), "h")
    board.text((60, 27.6), phrase("sheeting"), "start")


def _fastener(board: Board, series: Series) -> None:
    if series.test == "fastener-shear":
        board.line([(20, 16.4), (52, 16.4)], THICK)
        board.line([(36, 17.6), (68, 17.6)], 2 * THICK, GREY)
        for tail, tip in (((20, 16.4), (9, 16.4)), ((68, 17.6), (79, 17.6))):
            _force(board, tail, tip)
            board.text((tip[0], 14.5), "F")
        _gauge(board, (60, 18.2))
    else:
        board.line([(24, 9), (33, 9), (37, 16.4), (51, 16.4), (55, 9), (64, 9)], THICK)
        board.line([(26, 17.6), (62, 17.6)], 2 * THICK, GREY)
        for x in (28, 60):
            _force(board, (x, 9), (x, 2))
            board.text((x + 1.5, 5), "F/2", "start")
            board.support((x, 18.2), 3.4)
        _gauge(board, (64, 9), (71, 9))
    board.line([(_MIDDLE, 15), (_MIDDLE, 23)], THICK)
    _block(board, _MIDDLE - 1.8, 14.2, _MIDDLE + 1.8, 16.1)
    board.text((_MIDDLE, 27), phrase("fastener"))


_SKETCHES: dict[TestType, Callable[[Board, Series], None]] = {
    "single-span": _single_span,
    "double-span": _double_span,
    "internal-support": _internal_support,
    "end-support": _end_support,
    "bending": _bending,
    "stub-column": _axial,
    "member-buckling": _axial,
    "tension": _axial,
    "torsional-restraint": _restraint,
    "fastener-shear": _fastener,
    "fastener-tension": _fastener,
    **dict.fromkeys(STRUCTURE_TESTS, _structure),
}
