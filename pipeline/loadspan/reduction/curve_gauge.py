"""◊ A span test's displacement that may not be the deflection at mid-span."""

from dataclasses import replace

from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import joined, phrase
from loadspan.intake.curves.choice import quoted
from loadspan.intake.curves.names import parse_heading
from loadspan.intake.curves.recording import Recording, Signal
from loadspan.rules.clauses import OWN_RULE


def at_mid_span(recording: Recording, ratio: float) -> tuple[Recording, bool]:
    """The recording with deflections on the safe side, and whether they may give a stiffness.

    A machine's travel is that of the loads, and `ratio` is the deflection at mid-span over it.
    """
    headings, is_central = [parse_heading(each.name) for each in recording.gauges], ratio == 1
    is_aside = any(
        each.has_role("aside") and not (is_central and each.has_role("load-point")) for each in headings
    )
    is_gauge = all(any(map(each.has_role, ("mid-span", "deflection", "transducer"))) for each in headings)
    if not is_aside and (is_gauge or is_central):
        return recording, True

    # Two columns such as `Displacement, Load` were put together as the specimen's curve.
    gives_stiffness = recording.is_pair and not is_aside and not headings[0].has_role("machine")
    outcomes = []
    if not is_central:
        outcomes.append(
            phrase(
                "It is taken as the travel of the loads, and multiplied by {ratio}.", ratio=brief(ratio, 3)
            )
        )
    if not gives_stiffness:
        outcomes.append(phrase("It gives no stiffness."))
    message = phrase(
        "{channels} may be less than the deflection at mid-span. {outcomes} "
        "Name the gauge at mid-span in `displacement_channels`.",
        channels=quoted(each.name for each in recording.gauges),
        outcomes=joined(" ", outcomes),
    )

    def scaled(signals: tuple[Signal, ...]) -> tuple[Signal, ...]:
        return tuple(replace(each, values=ratio * each.values) for each in signals)

    findings = (*recording.findings, Finding("mid-span-gauge", "warning", OWN_RULE, message))
    gauges, supports = scaled(recording.gauges), scaled(recording.supports)
    return replace(recording, gauges=gauges, supports=supports, findings=findings), gives_stiffness
