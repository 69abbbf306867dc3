"""What no real test or product has. A value outside is a slip of the unit or the decimal mark."""

from loadspan.core.numbers import at_most, brief

YIELD_STRENGTH = (120.0, 1500.0)  # MPa
THICKNESS = (0.2, 25.0)  # mm
SPAN = (50.0, 50_000.0)  # mm
WIDTH = (50.0, 5000.0)  # mm
BEARING = (10.0, 2000.0)  # mm


def implausible(value: float, bounds: tuple[float, float], unit: str) -> str | None:
    """Why the value cannot be right, if it cannot."""
    low, high = bounds
    if at_most(low, value) and at_most(value, high):
        return None
    return (
        f"{value:.6g} {unit} is not plausible (expected {brief(low)} to {brief(high)} {unit}); "
        "check the unit and the decimal mark"
    )
