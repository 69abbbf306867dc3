"""Numbers that a file holds as numbers."""


class Stored(str):
    """A cell that a workbook or a DataFrame holds as a number, so that its point is a decimal point."""

    __slots__ = ()
