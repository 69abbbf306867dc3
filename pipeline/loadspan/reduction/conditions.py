"""What a reader of a series' results should be told about its tests."""

from collections.abc import Iterator, Sequence

from loadspan.core.findings import Finding
from loadspan.core.numbers import SAME_SET_UP, at_most, brief
from loadspan.core.phrases import phrase
from loadspan.core.terms import Kind, is_sheeting
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.series import Series
from loadspan.rules.clauses import Clauses

_GREATEST_SHARE = 0.64  # of the load on the middle support: 12 % more moment than the elastic one


def over_deformation_limit(specimen: Specimen) -> float | None:
    """δ over L/50, where the deflection at failure is known and exceeds it; A.6.1(2)."""
    if "deflection" not in specimen.values or specimen.values.get("span", 0) <= 0:
        return None
    ratio = specimen.values["deflection"] / (specimen.values["span"] / 50)
    return None if at_most(ratio, 1) else ratio


def share_for_uniform_load(series: Series, kind: Kind) -> float | None:
    """◊ Of a beam's moment under one central load: the ratio of the two loads' C_1, rounded down.

    That is 1.13 / 1.36 for a free span, and at its least 1.33 / 1.85, with one restraint.
    """
    if series.loading != "central" or is_sheeting(kind):
        return None
    return 0.7 if series.restraints else 0.8


def series_findings(
    file: SpecimenFile, series: Series, kind: Kind, clause: str, clauses: Clauses
) -> Iterator[Finding]:
    """`clause` is the test's."""
    included, is_span_test = file.included, series.test == "single-span"
    yield from (too_deformed(each, kind, clauses) for each in included if over_deformation_limit(each))
    if file.result != "F_max" and any(specimen.values.get("F_dead") for specimen in included):
        message = phrase("F_dead is not added to {result}, which is taken to include it.", result=file.result)
        yield Finding("dead-load", "warning", clause, message)
    is_whole = file.result == "R_obs" and file.units["R_obs"].dimension in ("force", "moment")
    if is_sheeting(kind) and is_whole and any(each.values.get("width", 1e3) != 1e3 for each in included):
        message = phrase(
            "R_obs is taken to be per metre already. For a value of the whole width, use F_max or M_max."
        )
        yield Finding("per-metre-assumed", "warning", clause, message)
    if series.test == "double-span":
        yield from _middle_reactions(file, clause)
    if series.test == "internal-support" and kind == "purlin":
        yield from _spans_tested(included, clause)
        if not all("curve" in each.other for each in included):
            message = phrase(
                "Without every specimen's curve, it is not checked that the tests went on past the peak."
            )
            yield Finding("falling-branch", "not-run", f"{clause}.2(2)", message)
    if series.test == "end-support" and not all("overhang" in each.values for each in included):
        message = phrase(
            "The overhang is not given for every specimen, so the tables cannot state the least one."
        )
        yield Finding("overhang-missing", "warning", clause, message)
    if is_span_test and kind in ("purlin", "liner-tray") and not series.fastening:
        message = phrase(
            "The moment holds only for the sheeting and fastening tested. Describe them in `fastening`."
        )
        yield Finding("fastening-missing", "warning", clauses.load_tables, message)
    if share := share_for_uniform_load(series, kind):
        message = phrase(
            "One central load gives a higher buckling moment than the uniform load of a table, "
            "so {share:g} times the moment counts. Test with two.",
            share=share,
        )
        yield Finding("central-load", "warning", clause, message)


def _spans_tested(specimens: Sequence[Specimen], clause: str) -> Iterator[Finding]:
    for t_nom in sorted({each.t_nom for each in specimens}):
        spans = [each.values["span"] for each in specimens if each.t_nom == t_nom]
        if max(spans) <= SAME_SET_UP * min(spans):
            message = phrase(
                "t_nom {t_nom} mm is tested on one span, which gives one point of the interaction "
                "between moment and reaction. Test several spans.",
                t_nom=brief(t_nom),
            )
            yield Finding("one-test-span", "warning", clause, message)


def _middle_reactions(file: SpecimenFile, clause: str) -> Iterator[Finding]:
    if "R_middle" not in file.units:
        message = phrase("Without a column R_middle, the result holds only for two spans of that length.")
        yield Finding("middle-reaction", "not-run", clause, message)
        return
    for specimen in file.included:
        share = specimen.values["R_middle"] / (specimen.values["F_max"] + specimen.values.get("F_dead", 0))
        if share > _GREATEST_SHARE:
            message = phrase(
                "Specimen {specimen}: the middle support took {share:.1f} % of the load, "
                "and an elastic beam gives it 62.5 %. The moment by statics may be too high; "
                "check the load cells.",
                specimen=specimen.name,
                share=100 * share,
            )
            yield Finding("middle-reaction", "warning", clause, message, (specimen.name,))


def too_deformed(specimen: Specimen, kind: Kind, clauses: Clauses) -> Finding:
    outcome = (
        phrase("Its failure load is used; check that such a deformation is acceptable.")
        if is_sheeting(kind)
        else phrase("Its result is reduced in that proportion, to a lower bound of the load at L/50.")
    )
    message = phrase(
        "Specimen {specimen} deflected {deflection} mm at failure, more than L/50 = {limit} mm. {outcome}",
        specimen=specimen.name,
        deflection=brief(specimen.values["deflection"]),
        limit=brief(specimen.values["span"] / 50),
        outcome=outcome,
    )
    return Finding("deformation-limit", "warning", clauses.deformation_limit, message, (specimen.name,))
