"""The load and deflection channels of a test on a sheet, a member or a joint."""

import re
from dataclasses import dataclass

import numpy as np

from loadspan.core.arrays import Indices, Vector
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.intake.curves.choice import Chooser, Setting, listing, size_of
from loadspan.intake.curves.export import Export
from loadspan.intake.curves.joining import FEWEST_POINTS, find_test, line_list
from loadspan.intake.curves.names import plain
from loadspan.intake.curves.values import Channel, Table

_LOAD = Setting("--load", "load_channel")
_DISPLACEMENT = Setting("--displacement", "displacement_channels")
_SETTLEMENT = Setting("--settlement", "settlement_channels")
_SMALL_FORCE_UNIT = re.compile(r"\b(?:daN|kgf|lbf)\b|(?:\b(?:in|en)\s|[\[(:]\s*)N\b(?![/°.·])")
_LEAST_BARE_TRAVEL = 0.25  # below it, a deflection without a unit is more likely in m
_ALIKE = (
    0.5  # of the greatest travel: a gauge at mid-span that moves less has stuck, or measures something else
)


@dataclass(frozen=True)
class Wanted:
    """The user's names for channels. None leaves the choice to their headings."""

    load: str | None = None
    displacement: list[str] | None = None
    settlement: list[str] | None = None
    block: int | None = None


@dataclass(frozen=True, eq=False)
class Signal:
    """In N and mm, with the machine's sign and zero."""

    name: str
    values: Vector


@dataclass(frozen=True, eq=False)
class Recording:
    """Each row has a load; a gauge is NaN where it has no reading. `stated_peak` is the machine's own.

    `is_pair`: the file has a load and a length and no other channel, which is not how a machine writes it.
    """

    file: str
    sha256: str
    lines: Indices
    load: Signal
    gauges: tuple[Signal, ...]
    supports: tuple[Signal, ...]
    stated_peak: float | None
    is_pair: bool
    findings: tuple[Finding, ...]


def read_recording(export: Export, wanted: Wanted) -> Recording:
    test = find_test(export, wanted.load, wanted.block)
    chooser = test.chooser
    load = chooser.named(wanted.load, "force") if wanted.load else chooser.single("force", _LOAD)
    if load is None:
        raise chooser.lacking("load", _LOAD, "kN")
    _check_noted_unit(export, chooser, load)
    F = chooser.values(load, _LOAD)
    rows = rows_with_load(chooser, load)

    supports = [chooser.named(name, "length") for name in wanted.settlement or ()]
    gauges = [chooser.named(name, "length") for name in wanted.displacement or ()]
    gauges = gauges or _in_known_units(chooser, load, _gauges(chooser, load, supports))
    if wanted.settlement is None and gauges:
        supports = _supports(chooser, gauges)
    positions = [each.position for each in (load, *gauges, *supports)]
    if twice := next((each for each in (*gauges, *supports) if positions.count(each.position) > 1), None):
        raise chooser.refusal("this channel is named twice", twice)

    def signals(channels: list[Channel], setting: Setting) -> tuple[Signal, ...]:
        may_be_dead = setting is _SETTLEMENT  # a stiff support may not move
        return tuple(
            Signal(str(each.heading), chooser.values(each, setting, may_be_dead)[rows]) for each in channels
        )

    return Recording(
        export.file,
        export.sha256,
        chooser.table.lines[rows],
        Signal(str(load.heading), F[rows]),
        signals(gauges, _DISPLACEMENT),
        signals(supports, _SETTLEMENT),
        _stated_peak(test.summaries, load),
        sum(each.heading.measure is not None for each in chooser.table.channels) <= 2,
        tuple(chooser.findings),
    )


def _check_noted_unit(export: Export, chooser: Chooser, load: Channel) -> None:
    for note in () if load.heading.unit else export.notes:
        if note.line != chooser.table.header_line and _SMALL_FORCE_UNIT.search(note.text):
            raise chooser.refusal(
                f"there is no unit, and line {note.line} names another than kN; "
                f"state it in the header, or with {_LOAD} as '{load.heading.name} [N]'",
                load,
            )


def _in_known_units(chooser: Chooser, load: Channel, gauges: list[Channel]) -> list[Channel]:
    """Metres or inches, read as mm, would make the specimen far too stiff."""
    is_us = load.heading.unit.lower().startswith(("lb", "kip"))
    bare = [each for each in gauges if not each.heading.unit and not each.fault]
    if not any(is_us or each.travel < _LEAST_BARE_TRAVEL for each in bare):
        return gauges
    message = phrase(
        "{channels} has no unit and is probably not in mm, so it is not read; "
        "state the unit in the header, or with {setting} as '{channel} [mm]'.",
        channels=listing(bare),
        setting=_DISPLACEMENT.text,
        channel=bare[0].heading.name,
    )
    chooser.warn("curve-channels", message)
    return []


def rows_with_load(chooser: Chooser, load: Channel) -> Indices | slice:
    has_load = np.isfinite(load.values)
    if has_load.sum() < FEWEST_POINTS:
        raise chooser.refusal(f"a curve needs {FEWEST_POINTS} readings or more", load)
    if has_load.all():
        return slice(None)
    has_any = np.any([np.isfinite(each.values) for each in chooser.table.channels], axis=0)
    if lines := chooser.table.lines[has_any & ~has_load].tolist():
        chooser.warn(
            "readings-missing",
            phrase(
                "'{heading}' has no reading on {lines}.", heading=str(load.heading), lines=line_list(lines)
            ),
        )
    return np.flatnonzero(has_load)


def _gauges(chooser: Chooser, load: Channel, supports: list[Channel]) -> list[Channel]:
    """The nearest to the specimen's mid-span, of those that last until the greatest load."""
    taken = [each.position for each in (load, *supports)]
    found = [
        each
        for each in chooser.candidates("length")
        if each.position not in taken and not each.heading.has_role("support")
    ]
    if not found:
        return []
    peak = int(np.nanargmax(np.abs(load.values)))
    found = [each for each in found if each.fault or np.isfinite(each.values[peak:]).any()] or found
    furthest = max(map(_travel, found))
    found = [each for each in found if not each.heading.has_role("aside") or _travel(each) == furthest]
    for role in ("mid-span", "deflection", "transducer"):
        if best := [each for each in found if each.heading.has_role(role)]:
            break
    else:
        best = [each for each in found if not each.heading.has_role("machine")] or found
    softest = max(best, key=_travel)
    if len(best) == 1 or (role == "mid-span" and min(map(_travel, best)) >= _ALIKE * _travel(softest)):
        return best
    chooser.warn(
        "curve-channels",
        phrase(
            "{channels} could each be the deflection. '{heading}' moves most and is used; to choose, "
            "use {setting}.",
            channels=listing(best),
            heading=str(softest.heading),
            setting=_DISPLACEMENT.text,
        ),
    )
    return [softest]


def _travel(channel: Channel) -> float:
    return channel.travel * size_of(channel)


def _supports(chooser: Chooser, gauges: list[Channel]) -> list[Channel]:
    """Subtracting makes the specimen stiffer, so it is done unasked only with a gauge at each end."""
    found = [
        each
        for each in chooser.table.channels
        if each.heading.has_role("support")
        and each.heading.measure in ("length", None)
        and (each.heading.size or not each.heading.unit)
        and each.position not in (gauge.position for gauge in gauges)
    ]
    is_net = any("net" in plain(each.heading.name) for each in gauges)
    if is_net or not found:
        return []
    if len(found) in (2, 4) and all(each.fault or np.isfinite(each.values).any() for each in found):
        return [chooser.named(str(each.position), "length") for each in found]
    message = phrase(
        "Not subtracted: {channels}. Name the gauges at the supports with {setting}.",
        channels=listing(found),
        setting=_SETTLEMENT.text,
    )
    chooser.warn("support-settlement", message, "A.2.1(7)")
    return []


def _stated_peak(summaries: tuple[Table, ...], load: Channel) -> float | None:
    peaks = [
        float(np.nanmax(np.abs(each.values))) * each.heading.size
        for table in summaries
        for each in table.channels
        if each.heading == load.heading and each.heading.size and np.isfinite(each.values).any()
    ]
    return max(peaks, default=None)
