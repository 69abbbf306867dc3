"""The figures that docs/validation.md prints, for the tests that measure them."""

import tomllib
from decimal import Decimal

from support import ROOT

FIGURES = tomllib.loads((ROOT / "docs/validation/comparisons.toml").read_text("utf-8"), parse_float=Decimal)


def within(name):
    """A documented greatest difference, as a fraction."""
    return float(FIGURES["within_per_cent"][name]) / 100


def assert_documented(table, row, measured):
    """Each rounds to its figure. A hundredth of the last digit is left for a value that lies on a half."""
    for figure, value in zip(FIGURES[table][row], measured, strict=True):
        digit = 10.0 ** Decimal(figure).as_tuple().exponent
        assert abs(value - float(figure)) <= 0.51 * digit, (
            f"docs/validation/comparisons.toml has {figure} in {table}, {row}; measured: "
            + ", ".join(f"{each:.5g}" for each in measured)
        )
