"""A member's web or crown, with up to two intermediate stiffeners (4.3.3)."""

from collections.abc import Sequence
from itertools import pairwise

from loadspan.core.phrases import Phrase, phrase
from loadspan.core.trace import Worksheet
from loadspan.core.units import MM, MM3, MPA
from loadspan.rules.clauses import OWN_RULE
from loadspan.sections.compression import Compression
from loadspan.sections.gradients import UNSTRESSED, Stress, plain_wall, stretch, strips
from loadspan.sections.member_parts import Wall
from loadspan.sections.outline import heading
from loadspan.sections.properties import Thinning, gap
from loadspan.sections.stiffeners import PLATE_STIFFNESS, Stiffener, Strut, buckled, plate_stiffness


def is_stiffened(case: Compression, wall: Wall) -> bool:
    """◊ A fold of less than 2 t does not count: the formulas would reward the faintest crease."""
    offsets = wall.offsets(case.profile.outline)
    folds = [offsets[a - wall.flats[0] + 1 : b - wall.flats[0] + 1] for a, b in pairwise(wall.flats)]
    return bool(folds) and all(max(fold) - min(fold) >= 2 * case.t for fold in folds)


def _deflection(a: float, x: float, b: float) -> float:
    """At x of a strip hinged at 0 and b, under a unit load at a, times 3 D. With x = a it is formula 4.8."""
    near, far = min(a, x), b - max(a, x)
    return near * far * (b**2 - near**2 - far**2) / (2 * b)


def wall_losses(
    case: Compression, name: Phrase, wall: Wall, stress: Stress, sheet: Worksheet
) -> list[Thinning]:
    if not is_stiffened(case, wall):
        return plain_wall(case, name, wall, stress, sheet)
    outline, plates, clauses = case.profile.outline, case.line.plates, case.rules.clauses
    start, end = stretch(case, wall)

    def flat(index: int, steps: Worksheet, chi: float = 1.0) -> tuple[float, float]:
        """Where the flat's two strips end."""
        label = phrase("flat {number} of {name}", number=wall.flats.index(index) + 1, name=name)
        if chi < 1:
            label = phrase("{name}, at χ times the stress", name=label)
        first, second = strips(case, label, Wall((index,)), stress, steps, chi)
        return plates[index].start + first, plates[index].end - second

    holes = {index: list(flat(index, sheet)) for index in wall.flats}
    lost = [
        each
        for index in wall.plates
        if index not in wall.flats
        for each in plain_wall(case, phrase("a fold of {name}", name=name), Wall((index,)), stress, sheet)
    ]
    stresses = {(a, b): max(map(stress, outline[a + 1 : b + 1])) for a, b in pairwise(wall.flats)}
    folds = [fold for fold, own in stresses.items() if own > UNSTRESSED]
    places = [(plates[a].end + plates[b].start) / 2 - start for a, b in folds]

    def stiffener(a: int, b: int) -> Stiffener:
        def extent(chi: float, steps: Worksheet) -> tuple[float, float]:
            steps = steps if chi < 1 else Worksheet()
            return flat(a, steps, chi)[1], flat(b, steps, chi)[0]

        k = ((end - start) / case.t) ** 3
        # Its limits are those of a single stiffener.
        simplified = (
            (clauses.simplified_intermediate_stiffener, 0.016 * k, 0.24 * k) if len(folds) == 1 else None
        )
        tilt, clause = heading(*wall.ends(outline)), clauses.intermediate_stiffener
        return Stiffener(
            phrase("a stiffener of {name}", name=name),
            clause,
            stresses[a, b],
            tilt,
            case.t,
            extent,
            simplified,
        )

    def spring(index: int, struts: Sequence[Strut], steps: Worksheet) -> float:
        clause, b = clauses.intermediate_stiffener, end - start
        b_1 = steps.note("b_1", clause, phrase("along the plates, to one edge"), places[index], MM)
        steps.note("b_2", clause, phrase("and to the other"), b - b_1, MM)
        lever, expression = _deflection(b_1, b_1, b), "{b_1}² · {b_2}² / ({b_1} + {b_2})"
        if len(struts) == 2:
            other = _deflection(places[1 - index], b_1, b) * struts[1 - index].force / struts[index].force
            lever += steps.note(
                "c", f"{clause} {OWN_RULE}", phrase("the same, from the other stiffener's force"), other, MM3
            )
            expression += " + {c}"
        K = plate_stiffness(case, case.t, steps) / lever
        return steps.note("K", clause, f"{PLATE_STIFFNESS} / ({expression})", K, MPA)

    struts = buckled(case, [stiffener(*fold) for fold in folds], spring, sheet)
    for (a, b), strut in zip(folds, struts, strict=True):
        holes[a][1], holes[b][0] = strut.start, strut.end
    return [*lost, *struts, *(each for hole in holes.values() for each in gap(*hole))]
