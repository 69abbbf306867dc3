"""From a testing machine's file to what is read off it. Results are in N, mm and MPa."""

from pathlib import Path

from loadspan.core import plausible
from loadspan.core.errors import Fault, InputError
from loadspan.intake.curves.coupon import WantedCoupon, read_coupon_recording
from loadspan.intake.curves.export import read_export
from loadspan.intake.curves.recording import Wanted, read_recording
from loadspan.project.curve_settings import CurveSettings
from loadspan.reduction.coupon import Coupon, reduce_coupon
from loadspan.reduction.curve import SetUp, reduce_curve
from loadspan.reduction.curve_results import Curve


def read_curve(
    path: Path,
    settings: CurveSettings,
    span: float | None = None,
    *,
    is_limited: bool = False,
    is_support_test: bool = False,
    is_joint: bool = False,
    travel_ratio: float | None = None,
) -> Curve:
    """One specimen's curve. Its loads are the load cell's: no dead load is added, and no width divided by.

    With a `span`, the deflection is held against L/50. If it passes that before the peak, `F_failure` is the
    load at L/50 where `is_limited` (members), and else the peak with a warning (sheeting).
    `is_support_test` adds `moment_rotation` and the check of A.5.2.2(2). No finding ever fails.
    """
    if span is not None and (cause := plausible.implausible(span, plausible.SPAN, "mm")):
        raise InputError(Fault(str(path), f"a span of {cause}"))
    if span and settings.settlement_distance >= span / 2:
        raise InputError(Fault(str(path), "the settlement gauges' distance must be less than half the span"))
    wanted = Wanted(
        settings.load_channel,
        settings.displacement_channels,
        settings.settlement_channels,
        settings.curve_block,
    )
    recording = read_recording(read_export(path, settings.curve_decimal), wanted)
    return reduce_curve(
        recording,
        SetUp(span, is_limited, is_support_test, settings.settlement_distance, is_joint, travel_ratio),
    )


def read_coupon(
    path: Path, settings: CurveSettings, area: float | None = None, block: int | None = None
) -> Coupon:
    """One tensile coupon. Its own `area` comes before `coupon_area`, and that before the file's.

    `f_yb_obs` is the yield strength that counts, and None if the record gives none.
    """
    wanted = WantedCoupon(
        area or settings.coupon_area,
        settings.coupon_gauge,
        settings.coupon_load_channel,
        settings.coupon_strain_channel,
        block,
    )
    return reduce_coupon(read_coupon_recording(read_export(path, settings.curve_decimal), wanted))
