"""Filling a series' specimens from their recorded curves and coupon files."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from loadspan.building.curves import read_coupon, read_curve
from loadspan.building.linked_files import named_by_project, named_by_specimen
from loadspan.core.errors import Fault, InputError, raise_faults, unknown
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.core.terms import Kind, is_sheeting
from loadspan.core.units import KN_PER_MM, MPA
from loadspan.documents.series_content import CoilCoupon
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.loading import ProjectFile
from loadspan.project.series import SPAN_TESTS, Series
from loadspan.reduction.catalogue import METHODS, from_curve
from loadspan.reduction.curve_results import Curve
from loadspan.reduction.recorded import travel_ratio, with_coupons, with_curve
from loadspan.rules.clauses import OWN_RULE

_LIMITED_TESTS = (*SPAN_TESTS, "double-span", "prototype-failure")  # held against L/50
_NOT_TO_FAILURE = ("acceptance", "strength", "torsional-restraint")
_FILLED_UNITS = {"stiffness": KN_PER_MM, "f_u_obs": MPA}


@dataclass(frozen=True)
class Recordings:
    """`file` has the recorded values in it. `curves` go by the specimen's name."""

    file: SpecimenFile
    curves: dict[str, Curve]
    coupons: tuple[CoilCoupon, ...]
    hashes: dict[str, str]
    findings: tuple[Finding, ...]


def read_recordings(source: ProjectFile, index: int, folder: Path, file: SpecimenFile) -> Recordings:
    """`folder` is the specimen file's."""
    series, kind = source.project.series[index], source.project.product.kind
    coupons = tuple(_coupons(source, index))
    findings = [
        finding.within(phrase("Coupon {file}", file=each.file), each.coil)
        for each in coupons
        for finding in each.coupon.findings
        if finding.status != "passed"
    ]
    findings += _coating_findings(series, coupons, source.project.product.coating)
    hashes = {each.file: each.coupon.sha256 for each in coupons}
    specimens, curves, faults = [], dict[str, Curve](), list[Fault]()
    for specimen in file.specimens:
        notes: list[Finding] = []
        try:
            if of_coil := [each.coupon for each in coupons if each.coil == specimen.other.get("coil")]:
                specimen, notes = with_coupons(specimen, of_coil, "f_u_obs" in METHODS[series.test].numbers)
            if "curve" in specimen.other:
                curve = _curve(named_by_specimen(folder, file, specimen, "curve"), specimen, series, kind)
                specimen, differences = with_curve(specimen, curve, series, file.result)
                notes += (*_curve_findings(specimen, curve, series, kind), *differences)
                curves[specimen.name], hashes[specimen.other["curve"]] = curve, curve.sha256
            raise_faults(_unfilled(specimen, file, series, curves))
        except InputError as error:  # an excluded specimen's record may be the reason for excluding it
            faults += () if specimen.exclude else error.faults
        specimens.append(specimen)
        findings += () if specimen.exclude else notes
    raise_faults(faults)

    if curves and file.result in ("M_max", "R_obs"):
        message = phrase(
            "{result} is taken as typed. To take the failure load from the curves, leave it out.",
            result=file.result,
        )
        findings.append(Finding("curve", "not-run", OWN_RULE, message))
    findings += _shared_curves(file, curves)
    filled = {name: unit for name, unit in _FILLED_UNITS.items() if any(name in s.values for s in specimens)}
    units = {**file.units, **filled}
    if curves and not any("deflection" in each.values for each in specimens):
        units.pop("deflection", None)  # the curves stand for it
    file = replace(file, specimens=tuple(specimens), units=units)
    return Recordings(file, curves, coupons, hashes, tuple(findings))


def _coupons(source: ProjectFile, index: int) -> Iterator[CoilCoupon]:
    series = source.project.series[index]
    for number, entry in enumerate(series.coupons):
        path = named_by_project(source, ("series", index, "coupons", number, "file"), entry.file)
        yield CoilCoupon(entry.coil, entry.file, read_coupon(path, series, entry.area, entry.block))


def _coating_findings(series: Series, coupons: Sequence[CoilCoupon], coating: float) -> Iterator[Finding]:
    by_machine = [
        each.file
        for each, entry in zip(coupons, series.coupons, strict=True)
        if not (each.coupon.area and (entry.area or series.coupon_area))
    ]
    if coating and by_machine:
        message = phrase(
            "The stresses of {by_machine} rest on the machine's own area. "
            "If that includes the coating, f_yb_obs is too low and the corrected results are too high. "
            "Export the load, and give the core's `area`.",
            by_machine=", ".join(by_machine),
        )
        yield Finding("coupon-dimensions", "warning", OWN_RULE, message)


def _curve(path: Path, specimen: Specimen, series: Series, kind: Kind) -> Curve:
    is_limited, is_support_test = series.test in _LIMITED_TESTS, series.test == "internal-support"
    if block := specimen.values.get("curve_block"):
        series = series.model_copy(update={"curve_block": round(block)})
    return read_curve(
        path,
        series,
        specimen.values.get("span") if is_limited or is_support_test else None,
        is_limited=is_limited and not is_sheeting(kind),
        is_support_test=is_support_test,
        is_joint=series.test.startswith("fastener"),
        travel_ratio=None if series.displacement_channels else travel_ratio(specimen, series),
    )


def _curve_findings(specimen: Specimen, curve: Curve, series: Series, kind: Kind) -> Iterator[Finding]:
    """Those that passed are left out: a series has too many."""
    for finding in curve.findings:
        is_beside_the_point = (finding.code == "no-failure" and series.test in _NOT_TO_FAILURE) or (
            finding.code == "falling-branch" and kind != "purlin"
        )
        if finding.status != "passed" and not is_beside_the_point:
            yield finding.within(phrase("Specimen {name}", name=specimen.name), specimen.name)


def _unfilled(
    specimen: Specimen, file: SpecimenFile, series: Series, curves: Mapping[str, Curve]
) -> Iterator[Fault]:
    def fault(column: str, cause: str) -> Fault:
        return Fault(file.file, cause, specimen.line, f"column {column}")

    if "f_yb_obs" not in specimen.values:
        coil, coils = specimen.other.get("coil", ""), dict.fromkeys(each.coil for each in series.coupons)
        no_yield = (
            f"no coupon of coil '{coil}' gives a yield strength; name its strain channel, or type f_yb_obs"
        )
        yield fault("coil", no_yield if coil in coils else unknown("coil", coil, coils))
    for name in from_curve(series.test, file.result):
        if name not in specimen.values:
            yield fault(name, "the curve does not give this value; name its displacement channel, or type it")
    if series.slip_limit and not (specimen.name in curves and curves[specimen.name].displacement_channels):
        yield fault("curve", "slip_limit needs a curve with a displacement for every specimen")


def _shared_curves(file: SpecimenFile, curves: Mapping[str, Curve]) -> Iterator[Finding]:
    first: dict[object, str] = {}
    for name in (each.name for each in file.included if each.name in curves):
        if (other := first.setdefault(curves[name].points, name)) != name:
            message = phrase(
                "Specimens {other} and {name} have the same curve. Check the files' names.",
                other=other,
                name=name,
            )
            yield Finding("duplicate-results", "failed", OWN_RULE, message, (other, name))
