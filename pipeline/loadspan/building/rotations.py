"""From the specimens' moment–rotation files or recorded curves to each group's curve."""

from collections.abc import Mapping
from pathlib import Path

from loadspan.building.linked_files import named_by_specimen
from loadspan.core.errors import Fault, InputError
from loadspan.core.findings import Finding
from loadspan.core.phrases import phrase
from loadspan.core.terms import Kind, is_sheeting
from loadspan.core.units import unit_of
from loadspan.evaluation.results import Evaluation
from loadspan.intake.records import SpecimenFile
from loadspan.intake.rotations import read_rotation
from loadspan.reduction.curve_results import Curve
from loadspan.reduction.rotation import Branch, RotationCurve, characteristic_curve, falling_branch
from loadspan.reduction.statics import support_lever
from loadspan.rules.annex_a import MOMENT_ROTATION

COLUMN = "moment_rotation"
_PEAK_RATIO = (0.5, 1.05)  # of a curve's greatest moment to its specimen's failure moment


def read_branches(
    folder: Path, file: SpecimenFile, curves: Mapping[str, Curve], kind: Kind, decimal: str | None
) -> tuple[dict[str, Branch], dict[str, str]]:
    """Each included specimen's branch by its name, and the SHA-256 of each file by the name written."""
    branches, hashes = {}, {}
    for specimen in file.included:
        curve = curves.get(specimen.name)
        if COLUMN not in specimen.other and not (curve and curve.moment_rotation):
            continue
        if is_sheeting(kind) and "width" not in specimen.values:
            cause = "is required with a curve, whose loads and moments are for the whole width"
            raise InputError(Fault(file.file, cause, specimen.line, "column width"))
        if curve and COLUMN not in specimen.other:
            theta, M = zip(*curve.moment_rotation, strict=True)
        else:
            read = read_rotation(named_by_specimen(folder, file, specimen, COLUMN), decimal)
            theta, M, hashes[specimen.other[COLUMN]] = read.theta, read.M, read.sha256
        width = specimen.values["width"] if is_sheeting(kind) else 1.0
        branches[specimen.name] = falling_branch(theta, [each / width for each in M])
    return branches, hashes


def group_curves(
    file: SpecimenFile,
    resistance: Evaluation,
    branches: Mapping[str, Branch],
    levers: Mapping[str, float],
    kind: Kind,
) -> tuple[dict[str, RotationCurve], list[Finding]]:
    curves, findings = {}, []
    for group in resistance.groups:
        name, tests, lacking = group.replicates.name, [], []
        for member in group.replicates.members:
            specimen, R_obs = member.specimen, member.observation.R_obs
            if specimen.exclude or not member.correction or not R_obs:
                continue
            if (branch := branches.get(specimen.name)) is None or len(branch.theta) < 2 or branch.M[0] <= 0:
                lacking.append(specimen.name)
                continue
            M_obs, unit = R_obs * support_lever(specimen.values["span"]), unit_of("M_support", kind)
            if COLUMN in specimen.other and not _PEAK_RATIO[0] <= branch.M[0] / M_obs <= _PEAK_RATIO[1]:
                cause = (
                    f"its greatest moment is {unit.text(branch.M[0])}, but the specimen failed at "
                    f"{unit.text(M_obs)}; check the file's name and the unit of M"
                )
                raise InputError(Fault(file.file, cause, specimen.line, f"column {COLUMN}"))
            scale = min(1.0, M_obs / branch.M[0])  # where a lower failure load counts, so does a lower curve
            tests.append(Branch(branch.theta, scale * branch.M / member.correction.mu_R))
        if lacking and any(each.name in branches for each in group.replicates.included):
            message = phrase(
                "Group {name} has no moment–rotation curve: nothing is recorded past the peak of "
                "{lacking}. Every test of the group is needed.",
                name=name,
                lacking=", ".join(lacking),
            )
            findings.append(Finding("moment-rotation", "warning", MOMENT_ROTATION, message, (name,)))
        elif tests and group.estimate.R_k:
            curves[name] = characteristic_curve(tests, group.estimate.R_k * levers[name])
    return curves, findings
