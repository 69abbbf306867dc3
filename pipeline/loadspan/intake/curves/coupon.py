"""The stress and strain of a tensile coupon, from whichever channels and dimensions its export has."""

import re
from dataclasses import dataclass, replace

from loadspan.core.arrays import Indices
from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import phrase
from loadspan.intake.curves.cells import number
from loadspan.intake.curves.choice import Chooser, Setting, listing
from loadspan.intake.curves.export import Export
from loadspan.intake.curves.joining import find_test
from loadspan.intake.curves.names import known_unit, plain
from loadspan.intake.curves.recording import Signal, rows_with_load
from loadspan.intake.curves.values import Channel
from loadspan.intake.specimens import LARGEST, SMALLEST
from loadspan.rules.clauses import OWN_RULE

_LOAD = Setting("--load", "coupon_load_channel")
_STRAIN = Setting("--strain", "coupon_strain_channel")

_NOTE = re.compile(
    r"(?P<name>[^\W\d].*?)(?:\s?[\[(](?P<before>[^\[\]()]*)[\])])? *+[\t:=][\s:=]*+"
    r"(?P<number>[0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?)\s*(?P<after>[^\s\d]\S*)?\s*"
)
_OF_SPECIMEN = r"(?:(?:specimen|sample|original|initial|anfangs|proben) ?)*"
_NAMES = {
    "area": r"(?:area|cross section(?:al)?(?: area)?|section|aire|querschnitt(?:sflache)?|s0)",
    "gauge": r"(?:(?:extensometer )?gau?ge length|l0|le|(?:gerate)?messlange|longueur de base|base de mesure)",
    "thickness": r"(?:thickness|epaisseur|dicke|a0)",
    "width": r"(?:width|largeur|breite|b0)",
}
_AFTER_TEST = r"final|after|fracture|break|rupture|apres|bruch|nach|reduction"


@dataclass(frozen=True)
class WantedCoupon:
    """What the user states. None leaves it to the file."""

    area: float | None = None
    gauge: float | None = None
    load: str | None = None
    strain: str | None = None
    block: int | None = None


@dataclass(frozen=True, eq=False)
class CouponRecording:
    """`area` and `gauge` are None where the file gives the stress or the strain itself."""

    file: str
    sha256: str
    lines: Indices
    stress: Signal
    strain: Signal | None
    strain_has_unit: bool
    area: float | None
    gauge: float | None
    findings: tuple[Finding, ...]


def read_coupon_recording(export: Export, wanted: WantedCoupon) -> CouponRecording:
    chooser = find_test(export, wanted.load, wanted.block).chooser
    load = _load(chooser, wanted)
    stress, rows = chooser.values(load, _LOAD), rows_with_load(chooser, load)
    stress, area, gauge, strain = stress[rows], None, None, None
    if load.heading.measure == "force":
        area = _dimension(export, chooser, "area", wanted.area)
        stress = stress / area
    elif wanted.area:
        chooser.warn(
            "coupon-dimensions",
            phrase("The area is not used: '{heading}' is a stress already.", heading=str(load.heading)),
        )

    channel = chooser.named(wanted.strain, "strain", "length") if wanted.strain else _strain(chooser)
    if channel:
        heading, has_gauge = channel.heading, wanted.gauge or _noted(export, "gauge")
        if heading.has_role("ratio") and not (
            heading.unit or area or has_gauge
        ):  # beside a stress, it is a strain
            channel = replace(channel, heading=replace(heading, measure="strain"))
        if channel.heading.measure == "length":
            gauge = _dimension(export, chooser, "gauge", wanted.gauge)
        strain = Signal(str(channel.heading), chooser.values(channel, _STRAIN)[rows] / (gauge or 1.0))
    return CouponRecording(
        export.file,
        export.sha256,
        chooser.table.lines[rows],
        Signal(str(load.heading), stress),
        strain,
        bool(gauge or (channel and channel.heading.size)),
        area,
        gauge,
        tuple(chooser.findings),
    )


def _load(chooser: Chooser, wanted: WantedCoupon) -> Channel:
    """With an area from the user the load is preferred, because the file's stress may rest on another."""
    if wanted.load:
        return chooser.named(wanted.load, "force", "stress")
    if wanted.area:
        found = chooser.single("force", _LOAD) or chooser.single("stress", _LOAD)
    else:
        found = chooser.single("stress", _LOAD) or chooser.single("force", _LOAD)
    if found is None:
        raise chooser.lacking("load or stress", _LOAD, "kN")
    return found


def _strain(chooser: Chooser) -> Channel | None:
    strains, lengths = chooser.candidates("strain"), chooser.candidates("length")
    for found in (
        [each for each in strains if not each.heading.has_role("machine")],
        [each for each in lengths if each.heading.has_role("transducer")],
        strains,
        [each for each in lengths if not each.heading.has_role("machine")],
        lengths,
    ):
        found = [each for each in found if each.heading.has_role("transducer")] or found
        if len(found) > 1:
            message = phrase(
                "{channels} could each be the strain. The first is used; to choose, use {setting}.",
                channels=listing(found),
                setting=_STRAIN.text,
            )
            chooser.warn("curve-channels", message)
        if found:
            return found[0]
    return None


def _dimension(export: Export, chooser: Chooser, what: str, given: float | None) -> float:
    label, unit = (phrase("cross-section"), "mm²") if what == "area" else (phrase("gauge length"), "mm")
    noted = _noted(export, what)
    if (
        what == "area"
        and not noted
        and len(a := _noted(export, "thickness")) == len(b := _noted(export, "width")) == 1
    ):
        noted = {a.pop() * b.pop()}
    if given:
        if noted and all(abs(each / given - 1) > 0.01 for each in noted):
            chooser.warn(
                "coupon-dimensions",
                phrase(
                    "The {label} is taken as {given} {unit}, but the file gives {noted} {unit}.",
                    label=label,
                    given=brief(given),
                    unit=unit,
                    noted=brief(min(noted)),
                ),
            )
        return given
    if len(noted) != 1:
        cause = (
            f"the file gives {'several values' if noted else 'no value'} for the coupon's {label}; "
            f"state it in {unit} with --{what} (coupon_{what} in a series)"
        )
        raise InputError(Fault(export.file, cause))
    message = phrase(
        "The {label} is the file's: {noted} {unit}.", label=label, noted=brief(min(noted)), unit=unit
    )
    chooser.findings.append(Finding("coupon-dimensions", "passed", OWN_RULE, message))
    return noted.pop()


def _one_gap(gap: re.Match[str]) -> str:
    return "\t" if "\t" in gap[0] else " "


def _noted(export: Export, what: str) -> set[float]:
    """The values that notes such as `Area, 40.9, mm^2` or `Dicke [mm]: 0,71` give, in mm or mm²."""
    values = set()
    for note in export.notes:
        match = _NOTE.fullmatch(re.sub(r"\s+", _one_gap, note.text.strip("# \t")))
        name = plain(match["name"]) if match else ""
        if (
            not match
            or not re.match(_OF_SPECIMEN + _NAMES[what] + r"\b", name)
            or re.search(_AFTER_TEST, name)
            or re.search(r"\t[0-9]", match["name"])  # a row with the values of several coupons
        ):
            continue
        symbol = (match["after"] or match["before"] or "mm").strip("[]()")
        unit = known_unit(re.sub(r"\^?[2²]$", "", symbol) if what == "area" else symbol)
        value = number(match["number"], export.decimal)
        if value and SMALLEST < value < LARGEST and unit and unit[0] == "length":
            values.add(value * unit[1] ** (2 if what == "area" else 1))
    return values
