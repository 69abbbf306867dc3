"""Tested values, and what lies between them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from loadspan.core.numbers import SAME_SET_UP, brief
from loadspan.core.phrases import Phrase, joined, phrase
from loadspan.core.terms import Direction, Quantity
from loadspan.reduction.rotation import RotationCurve

Value = TypeVar("Value", float, NDArray[np.float64])


class GroupLabel(str):
    """A group's number in the documents. Where a basis holds one, the capacity rests on that group."""

    __slots__ = ()


@dataclass(frozen=True, kw_only=True)
class TestedGroup:
    """A bearing of 0 is any. `lever` is M/R at an internal support."""

    direction: Direction
    t_nom: float
    t: float
    label: str
    R_k: float | None
    R_floor: float | None  # None if every specimen is excluded
    gamma: float
    bearing: float = 0.0
    lever: float = 0.0
    spans: tuple[float, ...] = ()
    overhang: float | None = None
    restraints: int = 0  # anti-sag bars or lateral restraints in each span
    size: str | None = None  # in a range of sections
    rotation: RotationCurve | None = field(default=None, compare=False)
    model: Callable[[float], float | None] | None = field(
        default=None, compare=False
    )  # by t_nom, if calibrated


@dataclass(frozen=True, kw_only=True)
class TestedValue(TestedGroup):
    """`R_support` is a point of the envelope."""

    quantity: Quantity


def labels_of(groups: Iterable[TestedGroup]) -> Phrase:
    return joined(", ", (GroupLabel(group.label) for group in groups))


Node = tuple[TestedGroup, ...]  # the groups of one thickness and bearing
_Weighted = tuple[tuple[float, Node], ...]


@dataclass(frozen=True)
class Blend:
    """One or two thicknesses, each with one or two bearings, and their weights."""

    thicknesses: tuple[tuple[float, _Weighted], ...]
    by_model: bool = False

    def value(self, of: Callable[[Node], Value]) -> Value:
        """Linear between bearings, then log-log between thicknesses."""
        return math.prod(  # type: ignore[return-value]
            sum(weight * of(node) for weight, node in bearings) ** exponent
            for exponent, bearings in self.thicknesses
        )

    @property
    def nodes(self) -> list[Node]:
        return [node for _, bearings in self.thicknesses for _, node in bearings]

    @property
    def groups(self) -> list[TestedGroup]:
        return [group for node in self.nodes for group in node]

    @property
    def gamma(self) -> float:
        return max(group.gamma for group in self.groups)

    @property
    def basis(self) -> Phrase:
        labels = labels_of(self.groups)
        text = (
            phrase("groups {labels}", labels=labels)
            if self.groups[1:]
            else phrase("group {label}", label=labels)
        )
        if self.by_model:
            text = phrase("{basis}; the calculation, calibrated on them", basis=text)
        elif len(self.thicknesses) > 1:
            thinner, thicker = (brief(bearings[0][1][0].t_nom) for _, bearings in self.thicknesses)
            text = phrase(
                "{basis}; interpolated between t_nom {thinner} and {thicker}",
                basis=text,
                thinner=thinner,
                thicker=thicker,
            )
        if any(len(bearings) > 1 for _, bearings in self.thicknesses):
            text = phrase("{basis}; interpolated between bearings", basis=text)
        return text


def blend(groups: Iterable[TestedGroup], t_nom: float, t: float, bearing: float) -> Blend | None:
    """What the groups of one quantity and direction give here; None if that would be an extrapolation."""
    by_thickness: dict[float, list[TestedGroup]] = defaultdict(list)
    for group in groups:
        by_thickness[group.t_nom].append(group)
    thinner = max((tested for tested in by_thickness if tested <= t_nom), default=None)
    thicker = min((tested for tested in by_thickness if tested >= t_nom), default=None)
    if thinner is None or thicker is None:
        return None
    below, above = _by_bearing(by_thickness[thinner], bearing), _by_bearing(by_thickness[thicker], bearing)
    if not below or not above:
        return None
    if thinner == thicker:
        return Blend(((1.0, below),))
    t_1, t_2 = by_thickness[thinner][0].t, by_thickness[thicker][0].t
    weight = math.log(t / t_1) / math.log(t_2 / t_1)
    carried = [_carried(each, t_nom) for each in (below, above)]
    if all(carried):
        return Blend(((1 - weight, carried[0]), (weight, carried[1])), by_model=True)
    return Blend(((1 - weight, below), (weight, above)))


def _carried(bearings: _Weighted, t_nom: float) -> _Weighted:
    """The groups as their calibrated model has them at another thickness; nothing unless it has them all."""
    moved = []
    for weight, node in bearings:
        groups = []
        for group in node:
            here, there = (group.model and group.model(each) for each in (group.t_nom, t_nom))
            if not (here and there and group.R_k) or group.rotation:
                return ()
            groups.append(replace(group, t_nom=t_nom, R_k=group.R_k * there / here))
        moved.append((weight, tuple(groups)))
    return tuple(moved)


def _by_bearing(groups: Sequence[TestedGroup], bearing: float) -> _Weighted:
    # A group that is wholly excluded gives way to the others of its thickness; alone, it leaves a blank.
    counted = [group for group in groups if group.R_floor is not None] or groups
    anywhere = tuple(group for group in counted if not group.bearing)
    nodes: dict[float, Node] = {0.0: anywhere} if anywhere else {}
    for group in sorted(counted, key=lambda each: each.bearing):
        if group.bearing:  # measured bearings that are nearly equal are one, so that the weaker group counts
            same = next((known for known in nodes if group.bearing <= SAME_SET_UP * known), group.bearing)
            nodes[same] = (*nodes.get(same, anywhere), group)
    narrower = max((tested for tested in nodes if tested <= bearing), default=None)
    wider = min((tested for tested in nodes if tested > bearing), default=None)
    if narrower is None:
        return ()
    if wider is None or narrower in (0, bearing):
        return ((1.0, nodes[narrower]),)
    weight = (bearing - narrower) / (wider - narrower)
    return ((1 - weight, nodes[narrower]), (weight, nodes[wider]))


def lowest(node: Node) -> float:
    """NaN if a group has no characteristic value, so that whatever depends on it has none."""
    return float(np.min([math.nan if group.R_k is None else group.R_k for group in node]))


def without_value(groups: Sequence[TestedGroup]) -> Phrase:
    labels = ", ".join(group.label for group in groups if group.R_k is None)
    return phrase(
        "tested group {labels} has no characteristic value, and nothing stands in for it", labels=labels
    )
