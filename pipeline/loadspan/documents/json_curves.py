"""Recorded curves and coupons as JSON."""

from loadspan.core.units import KN, KN_PER_MM, KNM
from loadspan.documents.json_parts import FORMAT, Json, findings_json, shown, trace_json
from loadspan.reduction.coupon import Coupon
from loadspan.reduction.curve_results import Curve


def curve_json(curve: Curve) -> Json:
    return {
        "format": FORMAT,
        "file": curve.file,
        "sha256": curve.sha256,
        "points": curve.readings,
        "channels": {
            "load": curve.load_channel,
            "displacement": list(curve.displacement_channels),
            "settlement": list(curve.settlement_channels),
        },
        "F_max": KN.show(curve.F_max),
        "deflection_at_peak": curve.deflection_at_peak,
        "F_limit": shown(curve.F_limit, KN),
        "F_failure": KN.show(curve.F_failure),
        "F_safe": shown(curve.F_safe, KN),
        "deflection": curve.deflection,
        "stiffness": shown(curve.stiffness, KN_PER_MM),
        "seating": curve.seating,
        "residual_deflection": curve.residual_deflection,
        "unloadings": [
            {
                "F_from": KN.show(each.F_from),
                "deflection_from": each.deflection_from,
                "F_to": KN.show(each.F_to),
                "residual": each.residual,
            }
            for each in curve.unloadings
        ],
        "trace": trace_json(curve.trace),
        "findings": findings_json(curve.findings),
        "curve": [[delta, KN.show(F)] for delta, F in curve.points if curve.displacement_channels],
        "moment_rotation": [[theta, KNM.show(M)] for theta, M in curve.moment_rotation],
    }


def coupon_json(coupon: Coupon) -> Json:
    return {
        "format": FORMAT,
        "file": coupon.file,
        "sha256": coupon.sha256,
        "points": coupon.readings,
        "channels": {"load": coupon.load_channel, "strain": coupon.strain_channel},
        "area": coupon.area,
        "gauge": coupon.gauge,
        "E": coupon.E,
        "R_p02": coupon.R_p02,
        "R_eH": coupon.R_eH,
        "R_eL": coupon.R_eL,
        "R_m": coupon.R_m,
        "f_yb_obs": coupon.f_yb_obs,
        "findings": findings_json(coupon.findings),
    }
