"""Sketches of test set-ups."""

from markupsafe import Markup

from loadspan.documents.sketches import uniform_load
from loadspan.documents.svg import GREY, MEDIUM, THICK, Board
from loadspan.project.series import Series
from loadspan.reduction.statics import LAYOUTS


def set_up_sketch(series: Series) -> Markup:
    """Uplift is drawn as it is tested: pulling away from the supports."""
    board = Board(84, 36, f"Set-up of the {series.test} test")
    left, right, beam, down = 12.0, 76.0, 16.0, series.direction == "down"
    board.line([(left - 6, beam), (right + 4, beam)], THICK)
    for x in (left, right):
        board.support((x, beam + 0.4), 3.4)
        board.line([(x, beam + 4.6), (x, 34.5)], colour=GREY)
    if series.test != "double-span":
        board.dimension((left, 33), (right, 33), "L" if series.test == "single-span" else "s")

    def load(x: float, label: str, foot: float = 0.5) -> None:
        far, near = (x, 5.0), (x, beam - foot)
        board.arrow(far if down else near, near if down else far, head=2.2, width=MEDIUM)
        board.text((x, 3.7), label)

    def gauge(x: float) -> None:
        board.line([(x, beam), (x, beam + 4)])
        board.circle((x, beam + 6), 2)
        board.text((x, beam + 6.9), "δ", size=2.7)

    middle = (left + right) / 2
    if series.test == "single-span":
        positions = LAYOUTS[series.loading].positions
        for position in positions:
            load(left + position * (right - left), "F" if len(positions) == 1 else f"F/{len(positions)}")
        if not positions:
            uniform_load(board, left, right, 9, beam, down, gap=4)
            board.text((middle, 7.3), "F in all")
        gauge(middle)
    elif series.test == "double-span":
        uniform_load(board, left, right, 9, beam, down, gap=4)
        board.text((middle, 7.3), "F in all")
        board.support((middle, beam + 0.4), 3.4)
        board.line([(middle, beam + 4.6), (middle, 34.5)], colour=GREY)
        for start, end in ((left, middle), (middle, right)):
            board.dimension((start, 33), (end, 33), "L")
            gauge((start + end) / 2)
    elif series.test == "internal-support":
        board.shape(
            [
                (middle - 4, beam - 0.3),
                (middle + 4, beam - 0.3),
                (middle + 4, beam - 2.3),
                (middle - 4, beam - 2.3),
            ],
            "#d9dee4",
        )
        load(middle, "F", 2.5)
        board.text((middle + 5.2, beam - 1.2), "bearing", "start")
        gauge(middle)
    else:
        at = left + 22
        load(at, "F")
        board.line([(at, beam + 1), (at, 28.5)], colour=GREY)
        board.dimension((left, 27), (at, 27), "a")
        for x in (left - 6, left + 2):
            board.line([(x, 8.5), (x, beam - 1)], colour=GREY)
        board.dimension((left - 6, 10), (left + 2, 10), "u")
        board.shape(
            [(left - 2, beam + 0.3), (left + 2, beam + 0.3), (left + 2, beam + 1.3), (left - 2, beam + 1.3)],
            "#d9dee4",
        )
    return board.markup()
