"""Tests of columns, ties, whole structures, restraints and fasteners. Steps are in kN and mm."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import phrase
from loadspan.core.trace import Trace, Worksheet
from loadspan.core.units import KN, MPA, Unit
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.series import TestType
from loadspan.reduction.catalogue import METHODS
from loadspan.reduction.conditions import over_deformation_limit, too_deformed
from loadspan.reduction.observations import Observation, Reduced, Sample, set_up_name
from loadspan.reduction.validity import validity_findings
from loadspan.rules import annex_a
from loadspan.rules.clauses import ENV_CLAUSES, OWN_RULE
from loadspan.rules.steel import NU, Material

LATERAL_STIFFNESS = Unit("kN/m²", 1e-3)
ROTATIONAL_STIFFNESS = Unit("kN·m/m/rad", 1e3)

_Reduction = Callable[[Worksheet, Specimen, Material], float]


def worksheet(specimen: Specimen, file: SpecimenFile) -> Worksheet:
    """With each measurement under its column's name, in the unit that the report shows."""
    shown = {name: file.units[name].show(value) for name, value in specimen.values.items()}
    aliases = {"f_yb,obs": "f_yb_obs", "f_u,obs": "f_u_obs", "h": "height", "l": "length", "n_f": "fasteners"}
    return Worksheet(
        {"F_dead": 0.0} | shown | {s: shown[name] for s, name in aliases.items() if name in shown}
    )


def _total(specimen: Specimen) -> float:
    return specimen.values["F_max"] + specimen.values.get("F_dead", 0)


def _failure_load(symbol: str, clause: str) -> _Reduction:
    return lambda sheet, specimen, _: sheet.note(symbol, clause, "{F_max} + {F_dead}", _total(specimen), KN)


def _ultimate_load(sheet: Worksheet, specimen: Specimen, material: Material) -> float:
    F_u = sheet.note("F_u", annex_a.PROTOTYPE_FAILURE, "{F_max} + {F_dead}", _total(specimen), KN)
    if not (excess := over_deformation_limit(specimen)):
        return F_u
    sheet.terms |= {"L": specimen.values["span"], "δ": specimen.values["deflection"]}
    clause = f"{ENV_CLAUSES.deformation_limit} {OWN_RULE}"
    return sheet.note("F_u", clause, "{F_u} · {L} / (50 · {δ})", F_u / excess, KN)


def _average_yield(sheet: Worksheet, specimen: Specimen, material: Material) -> float:
    """The measured area is scaled to t, because μ_R corrects for the thickness again."""
    v, t = specimen.values, material.t(specimen.t_nom)
    sheet.terms["t"] = t
    f_ya = v["F_y"] / (v["A_g"] * t / v["t_obs"])
    return sheet.note("f_ya", annex_a.TENSION, "10³ · {F_y} / ({A_g} · {t} / {t_obs})", f_ya, MPA)


def _lateral_stiffness(specimen: Specimen) -> float:
    """Formula A.5."""
    return specimen.values["F_lateral"] / (specimen.values["length"] * specimen.values["height"] / 10)


def _restraint(sheet: Worksheet, specimen: Specimen, material: Material) -> float:
    expression = "10⁶ · {F_lateral} / ({l} · {h} / 10)"
    K = sheet.note(
        "K", annex_a.TORSIONAL_RESTRAINT, expression, _lateral_stiffness(specimen), LATERAL_STIFFNESS
    )
    t_obs, t = specimen.values["t_obs"], material.t(specimen.t_nom)
    if at_most(t_obs, t):
        return K
    # ◊ The web's share goes with t³, and μ_R corrects a stiffness by the first power only.
    sheet.terms["t"] = t
    return sheet.note("K", OWN_RULE, "{K} · ({t} / {t_obs})²", K * (t / t_obs) ** 2, LATERAL_STIFFNESS)


def _per_fastener(symbol: str) -> _Reduction:
    def reduction(sheet: Worksheet, specimen: Specimen, material: Material) -> float:
        v, f_u = specimen.values, material.steel.f_u
        F = sheet.note(
            symbol, annex_a.FASTENERS, "({F_max} + {F_dead}) / {n_f}", _total(specimen) / v["fasteners"], KN
        )
        by_yield = max(1.0, v["f_yb_obs"] / material.f_yb)
        if not f_u or at_most(v.get("f_u_obs", 0) / f_u, by_yield):
            return F
        # ◊ A sheet tears at its tensile strength, so the greater of the two excesses is taken out.
        sheet.terms |= {"f_u": f_u, "f_yb": material.f_yb}
        expression = f"{{{symbol}}} · max(1, {{f_yb,obs}} / {{f_yb}}) · {{f_u}} / {{f_u,obs}}"
        return sheet.note(symbol, OWN_RULE, expression, F * by_yield * f_u / v["f_u_obs"], KN)

    return reduction


_RESULTS: dict[TestType, tuple[str, Unit, _Reduction]] = {
    "stub-column": ("N_c", KN, _failure_load("N_c", annex_a.STUB_COLUMN)),
    "member-buckling": ("N_b", KN, _failure_load("N_b", annex_a.MEMBER_BUCKLING)),
    "tension": ("f_ya", MPA, _average_yield),
    "prototype-failure": ("F_u", KN, _ultimate_load),
    "torsional-restraint": ("K", LATERAL_STIFFNESS, _restraint),
    "fastener-shear": ("F_v", KN, _per_fastener("F_v")),
    "fastener-tension": ("F_t", KN, _per_fastener("F_t")),
}
_RATIOS: dict[TestType, tuple[str, str]] = {"stub-column": ("β_A", "A_g"), "member-buckling": ("χ", "A_eff")}


def with_groups(file: SpecimenFile, test: TestType) -> SpecimenFile:
    """Specimens without a `group` get one from the columns that set this test up."""
    if not (set_up := METHODS[test].set_up):
        return file

    def group(specimen: Specimen) -> str:
        return specimen.group or set_up_name(specimen, ("t_nom", *set_up))

    return replace(file, specimens=tuple(replace(each, group=group(each)) for each in file.specimens))


def is_complete(specimen: Specimen, file: SpecimenFile, test: TestType) -> bool:
    """An excluded specimen may lack a measurement."""
    needed = (file.result, "t_obs", "f_yb_obs", *METHODS[test].required)
    return all(specimen.values.get(name, 0) > 0 for name in needed)


def reduce_components(file: SpecimenFile, test: TestType, material: Material) -> Reduced:
    symbol, unit, reduction = _RESULTS[test]

    def observation(specimen: Specimen) -> Observation:
        if not is_complete(specimen, file, test):
            return Observation(specimen, None)
        sheet = worksheet(specimen, file)
        return Observation(specimen, reduction(sheet, specimen, material), sheet.trace)

    is_restraint = test == "torsional-restraint"
    observations = tuple(map(observation, file.specimens))
    sample = Sample(symbol, unit, observations, is_restraint, influences=METHODS[test].set_up)
    findings = [*validity_findings(test, file.included), *_findings(file, test, material)]
    rotational = None
    if is_restraint:
        rotational, notes = _rotational_restraint(file, material.E)
        findings += notes
    return Reduced(sample, rotational, tuple(findings), dict(_ratios(file, test)))


def _ratios(file: SpecimenFile, test: TestType) -> Iterator[tuple[str, Trace]]:
    """Each column's load over the squash load of its measured area and steel."""
    symbol, area = _RATIOS.get(test, ("", ""))
    for specimen in file.included:
        if area in specimen.values:
            sheet = worksheet(specimen, file)
            ratio = _total(specimen) / (specimen.values[area] * specimen.values["f_yb_obs"])
            expression = f"10³ · ({{F_max}} + {{F_dead}}) / ({{{area}}} · {{f_yb,obs}})"
            sheet.note(symbol, METHODS[test].clause, expression, ratio)
            yield specimen.name, sheet.trace


def _findings(file: SpecimenFile, test: TestType, material: Material) -> Iterator[Finding]:
    clause = METHODS[test].clause
    for specimen in file.included:
        v = specimen.values
        if test == "prototype-failure" and over_deformation_limit(specimen):
            yield too_deformed(specimen, "member", ENV_CLAUSES)
        if "A_g" in v and (ratio := v[file.result] / (v["A_g"] * v["f_yb_obs"])) > 1.5:
            message = phrase(
                "Specimen {specimen} carried {ratio} times its squash load A_g f_yb,obs. "
                "Check the units of {result} and A_g.",
                specimen=specimen.name,
                ratio=brief(ratio, 3),
                result=file.result,
            )
            yield Finding("implausible-value", "warning", OWN_RULE, message, (specimen.name,))
    if test.startswith("fastener"):
        message = phrase(
            "The set-up is not checked against a test standard for fasteners. Name yours in `procedure`."
        )
        yield Finding("test-conditions", "not-run", clause, message)
        if not material.steel.f_u or not all("f_u_obs" in each.values for each in file.included):
            message = phrase(
                "A fastening's resistance goes with the sheet's tensile strength. "
                "Give f_u_obs for every specimen, and the product's f_u, "
                "so that an excess of it is corrected for."
            )
            yield Finding("tensile-strength-missing", "warning", OWN_RULE, message)


def _rotational_restraint(file: SpecimenFile, E: float) -> tuple[Sample | None, list[Finding]]:
    """C_D,A by formula 10.18: what is left of the flexibility once the web's is taken out."""
    clause, observations, findings = annex_a.RESTRAINT_OF_SHEETING, [], []
    for specimen in file.included:
        v = specimen.values
        if "h_d" not in v or "e" not in v:
            continue
        K, h = _lateral_stiffness(specimen), v["height"]
        web = 4 * (1 - NU**2) * h**2 * (v["h_d"] + v["e"]) / (E * v["t_obs"] ** 3)
        if web >= 1 / K:
            message = phrase(
                "Specimen {specimen} is stiffer than its web alone allows, so it gives no C_D,A. "
                "Check F_lateral, h_d and e.",
                specimen=specimen.name,
            )
            findings.append(Finding("implausible-value", "warning", clause, message, (specimen.name,)))
            continue
        sheet = worksheet(specimen, file)
        sheet.terms |= {"E": E, "ν": NU}
        sheet.note("K", annex_a.TORSIONAL_RESTRAINT, "10³ · {F_lateral} / ({l} · {h} / 10)", K, MPA)
        expression = "10⁻³ · {h}² / (1 / {K} − 4 · (1 − {ν}²) · {h}² · ({h_d} + {e}) / ({E} · {t_obs}³))"
        C = sheet.note("C_D,A", clause, expression, h**2 / (1 / K - web), ROTATIONAL_STIFFNESS)
        observations.append(Observation(specimen, C, sheet.trace))
    sample = Sample("C_D,A", ROTATIONAL_STIFFNESS, tuple(observations), is_stiffness=True)
    return (sample if observations else None), findings
