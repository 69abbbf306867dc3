"""The one test among an export's blocks."""

from dataclasses import dataclass, replace

import numpy as np

from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding, Status
from loadspan.core.phrases import Phrase, first_few, phrase
from loadspan.intake.curves.choice import Chooser, listing, matching, size_of
from loadspan.intake.curves.export import Export
from loadspan.intake.curves.values import Channel, Table
from loadspan.rules.clauses import OWN_RULE

FEWEST_POINTS = 3
_SAME_PLACE = 0.1  # of a channel's travel: a smaller step back between blocks is no new start
_PRELOAD = 0.5  # of the greatest load: a record below it is a trial, not a second specimen


@dataclass(frozen=True)
class Test:
    """`summaries` are blocks of one or two rows, such as a machine's peak and valley."""

    chooser: Chooser
    summaries: tuple[Table, ...]


def find_test(export: Export, load: str | None, block: int | None) -> Test:
    """`load` is the user's name for the load channel. `block` counts the blocks of three rows or more."""
    tables = [each for each in export.tables if len(each.lines) >= FEWEST_POINTS]
    summaries = tuple(each for each in export.tables if len(each.lines) < FEWEST_POINTS)
    if not tables:
        cause = f"a curve needs {FEWEST_POINTS} readings or more"
        raise InputError(Fault(export.file, cause, int(export.tables[0].lines[0])))
    findings: list[Finding] = []
    if block is not None:
        if block > len(tables):
            raise InputError(Fault(export.file, f"there is no block {block}; {_starts(tables)}"))
        table, summaries = tables[block - 1], summaries if len(tables) == 1 else ()
    else:
        table = _only_test(export, tables, load, findings)
    if table.skipped:
        message = phrase(
            "Not read, because they are not whole readings: {lines}.", lines=line_list(table.skipped)
        )
        findings.append(Finding("lines-skipped", "warning", OWN_RULE, message))
    chooser = Chooser(export.file, table, findings)
    if line := next(filter(None, map(_restart, tables if block is None else [table])), None):
        message = phrase(
            "The clock starts again on line {line}. If a second test starts there, "
            "give it a file of its own.",
            line=line,
        )
        chooser.warn("curve-blocks", message)
    if dead := chooser.dead():
        status: Status = "warning" if any(each.heading.size for each in dead) else "passed"
        findings.append(
            Finding(
                "dead-channels",
                status,
                OWN_RULE,
                phrase("These never move: {channels}.", channels=listing(dead)),
            )
        )
    return Test(chooser, summaries)


def line_list(lines: "tuple[int, ...] | list[int]") -> Phrase:
    if len(lines) == 1:
        return phrase("line {line}", line=lines[0])
    return phrase("lines {lines}", lines=first_few([str(line) for line in lines], 5))


def _restart(table: Table) -> int | None:
    for clock in (each for each in table.channels if each.heading.measure == "time" and each.heading.size):
        if len(back := np.flatnonzero(np.diff(clock.values) < -clock.travel / 4)):
            return int(table.lines[back[0] + 1])
    return None


def _starts(tables: list[Table]) -> Phrase:
    return phrase("blocks start at {lines}", lines=line_list([int(each.lines[0]) for each in tables]))


def _only_test(export: Export, tables: list[Table], load: str | None, findings: list[Finding]) -> Table:
    def peak(table: Table) -> float:
        chooser = Chooser(export.file, table, [])
        loads = matching(table, load) if load else chooser.candidates("force") or chooser.candidates("stress")
        return max((_reach(each) for each in loads), default=0.0)

    if len(tables) == 1:
        return tables[0]
    records: list[list[Table]] = []
    latest: dict[tuple[object, ...], list[Table]] = {}
    for table in tables:
        headings = tuple(each.heading for each in table.channels)
        if headings not in latest or _starts_afresh(latest[headings][-1], table):
            records.append([])
            latest[headings] = records[-1]
        latest[headings].append(table)
    peaks = [max(map(peak, record)) for record in records]
    if not max(peaks):
        return max(tables, key=lambda each: len(each.lines))
    tests = [record for record, each in zip(records, peaks, strict=True) if each > _PRELOAD * max(peaks)]
    if len(tests) > 1:
        cause = f"this holds {len(tests)} tests ({_starts(tables)}); choose one with --block (curve_block in a series)"
        raise InputError(Fault(export.file, cause, int(tests[1][0].lines[0])))
    table = _joined(tests[0])
    if len(tests[0]) > 1:
        message = phrase("{count} blocks continue one another and are read as one test.", count=len(tests[0]))
        findings.append(Finding("curve-blocks", "passed", OWN_RULE, message))
    if len(records) > 1:
        message = phrase(
            "The test is taken from line {line} on; no other block reaches half its load ({starts}). "
            "To take another, use --block (curve_block in a series).",
            line=table.lines[0],
            starts=_starts(tables),
        )
        findings.append(Finding("curve-blocks", "warning", OWN_RULE, message))
    return table


def _reach(channel: Channel) -> float:
    """The second greatest magnitude, which a lone spike cannot set."""
    magnitudes = np.fmax(np.abs(channel.values), 0)
    magnitudes[magnitudes.argmax()] = 0
    return float(magnitudes.max()) * size_of(channel)


def _starts_afresh(before: Table, after: Table) -> bool:
    """A new test shows in a gauge that jumps back to its start; without gauges, in the clock doing so."""
    for measures in (("length", "strain"), ("time",)):
        jumps = [
            _jumps_back(old, new)
            for old, new in zip(before.channels, after.channels, strict=True)
            if old.heading.measure in measures and old.travel
        ]
        if jumps:
            return any(jumps)
    return True


def _jumps_back(old: Channel, new: Channel) -> bool:
    (first, last), start = old.values[np.isfinite(old.values)][[0, -1]], new.values[0]
    return bool((last - start) * np.sign(last - first) > _SAME_PLACE * old.travel)


def _joined(tables: list[Table]) -> Table:
    channels = (
        replace(
            parts[0],
            values=np.concatenate([each.values for each in parts]),
            fault=next((each.fault for each in parts if each.fault), None),
        )
        for parts in zip(*(table.channels for table in tables), strict=True)
    )
    lines = np.concatenate([table.lines for table in tables])
    return Table(
        tables[0].header_line, lines, tuple(channels), tuple(n for each in tables for n in each.skipped)
    )
