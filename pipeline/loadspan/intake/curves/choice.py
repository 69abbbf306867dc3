"""Choosing among a table's channels, by the user's word or by their headings."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from loadspan.core.arrays import Vector
from loadspan.core.errors import Fault, InputError, unknown
from loadspan.core.findings import Finding
from loadspan.core.phrases import Phrase, joined, phrase
from loadspan.intake.curves.names import Measure, parse_heading, plain
from loadspan.intake.curves.values import Channel, Table
from loadspan.rules.clauses import OWN_RULE

_BARE_UNITS: dict[Measure, tuple[str, float]] = {
    "force": ("kN", 1e3),
    "length": ("mm", 1.0),
    "stress": ("MPa", 1.0),
}
# Above these, a load without a unit is more likely in N or daN, and a stress in psi.
_MOST_BARE: dict[Measure, float] = {"force": 100.0, "stress": 2500.0}
_FLICKER: dict[Measure, float] = {"force": 0.01, "length": 0.002}  # of the greatest travel


@dataclass(frozen=True)
class Setting:
    """How the user names a channel: on the command line, and in a project."""

    option: str
    key: str

    @property
    def text(self) -> Phrase:
        return phrase("{option} ({key} in a series)", option=self.option, key=self.key)

    def __str__(self) -> str:
        return str(self.text)


def quoted(names: Iterable[object]) -> Phrase:
    return joined(", ", (phrase("'{name}'", name=str(name)) for name in names))


def listing(channels: "tuple[Channel, ...] | list[Channel]") -> Phrase:
    return quoted(each.heading for each in channels[:20])


def size_of(channel: Channel) -> float:
    """Its unit in N and mm, as stated or as it would be assumed."""
    return channel.heading.size or _BARE_UNITS.get(channel.heading.measure or "strain", ("", 1.0))[1]


def matching(table: Table, given: str) -> list[Channel]:
    """By heading, by name or by column number. A unit in `given` stands in for a missing or unknown one."""
    if whole := [each for each in table.channels if plain(str(each.heading)) == plain(given)]:
        return whole
    wanted = parse_heading(given)
    name = plain(wanted.name)
    found = [each for each in table.channels if plain(each.heading.name) in (name, plain(given))]
    found = found or [each for each in table.channels if str(each.position) == name]
    return [
        replace(each, heading=replace(wanted, name=each.heading.name))
        if wanted.size and not each.heading.size
        else each
        for each in found
    ]


@dataclass(frozen=True)
class Chooser:
    """Collects in `findings` whatever it had to assume."""

    file: str
    table: Table
    findings: list[Finding]

    def refusal(self, cause: str, channel: Channel | None = None) -> InputError:
        column = f"column {channel.heading.name.removeprefix('column ')}" if channel else None
        return InputError(Fault(self.file, cause, self.table.header_line, column))

    def warn(self, code: str, message: Phrase, clause: str = OWN_RULE) -> None:
        self.findings.append(Finding(code, "warning", clause, message))

    def named(self, given: str, *measures: Measure) -> Channel:
        """A channel whose heading tells nothing is taken to measure the first of `measures`."""
        found = matching(self.table, given)
        if not found:
            raise self.refusal(unknown("channel", given, (each.heading.name for each in self.table.channels)))
        if len(found) > 1:
            numbers = " or ".join(str(each.position) for each in found)
            raise self.refusal(f"several channels are called '{given}'; give the column's number, {numbers}")
        heading, stated = found[0].heading, parse_heading(given)
        if heading.size and stated.size and (heading.measure, heading.size) != (stated.measure, stated.size):
            raise self.refusal(
                f"the file gives this channel in {heading.unit}, not in {stated.unit}", found[0]
            )
        if heading.measure in measures:
            return found[0]
        if heading.size:
            raise self.refusal(f"{heading.unit} is not a unit of {' or '.join(measures)}", found[0])
        return replace(found[0], heading=replace(heading, measure=measures[0]))

    def dead(self) -> list[Channel]:
        """Channels that never change, or only flicker beside another of their kind."""

        def is_dead(channel: Channel) -> bool:
            heading = channel.heading
            if not heading.size or heading.measure not in _FLICKER:
                return not channel.travel
            return channel.travel * heading.size <= _FLICKER[heading.measure] * greatest[heading.measure]

        live = [
            each for each in self.table.channels if not each.fault and not each.heading.has_role("derived")
        ]
        greatest: dict[Measure | None, float] = defaultdict(float)
        for each in live:
            measure = each.heading.measure
            greatest[measure] = max(greatest[measure], each.travel * (each.heading.size or 0))
        return [each for each in live if is_dead(each) and not each.heading.has_role("support")]

    def candidates(self, measure: Measure) -> list[Channel]:
        """Live, measured channels. Those with a known unit shut out those that only have the name."""
        dead = self.dead()
        found = [
            each
            for each in self.table.channels
            if each.heading.measure == measure
            and each not in dead
            and not (each.heading.has_role("derived") or each.heading.has_role("dimension"))
        ]
        stand_ins = [  # such as the load steps of a record kept by hand
            each
            for each in self.table.channels
            if each.heading.measure == measure and each.heading.size and each.heading.has_role("stand-in")
        ]
        return [each for each in found if each.heading.size] or found or stand_ins

    def single(self, measure: Measure, setting: Setting) -> Channel | None:
        """The only load or stress, or the total of several."""
        found = self.candidates(measure)
        found = [each for each in found if not each.heading.has_role("support")] or found
        found = [each for each in found if each.heading.has_role("total")] or found
        if len(found) > 1:
            raise self.refusal(f"{listing(found)} could each be the {measure}; choose one with {setting}")
        return found[0] if found else None

    def lacking(self, what: str, setting: Setting, unit: str) -> InputError:
        dead = self.dead()
        return self.refusal(
            f"no {what} channel was found among {listing(self.table.channels)}"
            + (f" (dead: {listing(dead)})" if dead else "")
            + f"; give its name or number with {setting}, such as '2 [{unit}]'"
        )

    def values(self, channel: Channel, setting: Setting, may_be_dead: bool = False) -> Vector:
        """In N and mm. A strain without a unit stays as written."""
        heading = channel.heading
        if channel.fault:
            raise InputError(channel.fault)
        if not channel.travel and not may_be_dead:
            raise self.refusal(
                f"this channel is dead: it never changes; choose another with {setting}", channel
            )
        if heading.size:
            return channel.values * heading.size
        symbol, size = _BARE_UNITS.get(heading.measure or "strain", ("%", 1.0))
        advice = phrase(
            "state it in the header, or with {setting} as '{channel} [{symbol}]'",
            setting=setting.text,
            channel=heading.name,
            symbol=symbol,
        )
        if heading.unit:
            raise self.refusal(
                f"'{heading.unit}' is not a known unit of {heading.measure}; if the values are in one, {advice}",
                channel,
            )
        if heading.measure in _MOST_BARE and channel.travel > _MOST_BARE[heading.measure]:
            raise self.refusal(
                f"there is no unit, and the values are too large to assume {symbol}; {advice}", channel
            )
        if heading.measure in _BARE_UNITS:
            self.warn(
                "unit-assumed",
                phrase(
                    "Channel '{channel}' has no unit and is read in {symbol}; {advice}.",
                    channel=heading.name,
                    symbol=symbol,
                    advice=advice,
                ),
            )
        return channel.values * size
