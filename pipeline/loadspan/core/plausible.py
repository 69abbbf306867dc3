"""What no real test or product has. A value outside is a slip of the unit or the decimal mark."""

from loadspan.core.numbers import at_most, brief

YIELD_STRENGTH = (120.0, 1500.0)  # MPa
THICKNESS = (0.2, 25.0)  # mm
SPAN = (50.0, 50_000.0)  # mm
WIDTH = (50.0, 5000.0)  # mm
BEARING = (10.0, 2000.0)  # mm

# The units that a number may have been meant in, with their sizes in the unit that it was read in.
_MEANT = {
    "MPa": {"MPa": 1, "GPa": 1e3, "ksi": 6.895, "daN/mm²": 10, "psi": 6.895e-3, "Pa": 1e-6},
    "mm": {"mm": 1, "m": 1e3, "cm": 10, "in": 25.4, "ft": 304.8},
    "m": {"mm": 1e-3},
}


def implausible(
    value: float, bounds: tuple[float, float], unit: str, typed: float | None = None
) -> str | None:
    """Why the value cannot be right, if it cannot. `typed` is the number, if it was written in another unit."""
    low, high = bounds
    if at_most(low, value) and at_most(value, high):
        return None
    number = value if typed is None else typed
    fitting = [symbol for symbol, size in _MEANT.get(unit, {}).items() if low <= number * size <= high]
    return (
        f"{value:.6g} {unit} is not plausible (expected {brief(low)} to {brief(high)} {unit}); "
        "check the unit and the decimal mark"
    ) + (f": {number:.6g} would fit in {' or '.join(fitting)}" if fitting else "")
