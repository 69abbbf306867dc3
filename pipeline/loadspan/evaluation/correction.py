"""A.6.2: correcting a result to the nominal steel and thickness."""

import math
from collections.abc import Iterator, Sequence

from loadspan.core.findings import Finding
from loadspan.core.numbers import at_most, brief
from loadspan.core.phrases import joined, phrase
from loadspan.core.terms import FailureMode, is_sheeting
from loadspan.core.trace import Worksheet
from loadspan.core.units import Unit
from loadspan.evaluation.results import Basis, Correction, FamilyChoice
from loadspan.intake.records import Specimen
from loadspan.reduction.observations import Observation
from loadspan.rules.clauses import OWN_RULE
from loadspan.rules.steel import Material


def yield_exponent(f_yb_obs: float, mode: FailureMode | None, basis: Basis) -> float:
    """α, A.6.2(6)."""
    if at_most(f_yb_obs, basis.material.f_yb):
        return 0.0
    if is_sheeting(basis.kind) and mode == "local-buckling":
        return basis.rules.correction.alpha_local_buckling
    return 1.0


def sheeting_exponent(t_obs: float, t_nom: float, basis: Basis) -> tuple[float, float]:
    """β and μ_R0 for sheeting and liner trays, A.6.2(7)."""
    if band := basis.rules.correction.sheeting_band:
        within = at_most((t_obs + basis.material.coating) / t_nom, band.up_to)
        return (1.0, band.mu_R0) if within else (2.0, 1.0)
    return (1.0 if at_most(t_obs, basis.material.t(t_nom)) else 2.0), 1.0


def member_exponent(
    t_obs: float, t: float, material: Material, b_p: float | None, k_sigma: float | None
) -> float:
    """β for members, A.6.2(7). The limit (A.10) is taken at full stress, where it is lowest."""
    if at_most(t_obs, t):
        return 1.0
    if not b_p or not k_sigma:
        return 2.0
    limit = 0.64 * math.sqrt(material.E * k_sigma / material.f_yb)
    return min(2.0, max(1.0, 1 + (b_p / t - limit) / (0.5 * limit)))


def correct(observation: Observation, unit: Unit, is_stiffness: bool, basis: Basis) -> Correction | None:
    """R_adj = R_obs / μ_R, formulas A.8 and A.9."""
    specimen, R_obs = observation.specimen, observation.R_obs
    t_obs, f_yb_obs = specimen.values.get("t_obs", 0), specimen.values.get("f_yb_obs", 0)
    if R_obs is None or min(R_obs, t_obs, f_yb_obs) <= 0:
        return None
    f_yb, t = basis.material.f_yb, basis.material.t(specimen.t_nom)
    clause = basis.rules.clauses.correction
    if is_stiffness:
        alpha, beta, mu_R0 = 0.0, 1.0, 1.0
        clause = f"{clause} {OWN_RULE}"
    else:
        alpha = yield_exponent(f_yb_obs, specimen.failure_mode, basis)
        if is_sheeting(basis.kind):
            beta, mu_R0 = sheeting_exponent(t_obs, specimen.t_nom, basis)
        else:
            b_p, k_sigma = (max(0, specimen.values.get(name, 0)) for name in ("b_p", "k_sigma"))
            beta, mu_R0 = member_exponent(t_obs, t, basis.material, b_p, k_sigma), 1.0

    sheet = Worksheet(
        {"μ_R0": mu_R0, "f_yb,obs": f_yb_obs, "f_yb": f_yb, "α": alpha, "t_obs": t_obs, "t": t, "β": beta}
        | {"R_obs": unit.show(R_obs)}
    )
    expression = "({f_yb,obs} / {f_yb})^{α} · ({t_obs} / {t})^{β}"
    if basis.rules.correction.sheeting_band:
        expression = "{μ_R0} · " + expression
    mu_R = sheet.note("μ_R", clause, expression, mu_R0 * (f_yb_obs / f_yb) ** alpha * (t_obs / t) ** beta)
    R_adj = sheet.note("R_adj", clause, "{R_obs} / {μ_R}", R_obs / mu_R, unit)
    return Correction(alpha, beta, mu_R0, mu_R, R_adj, sheet.trace)


_ADVICE = phrase("It stays in the statistics: exclude it with a reason, or waive this finding.")


def yield_findings(specimens: Sequence[Specimen], basis: Basis) -> list[Finding]:
    """A.6.2(2)."""
    limits, clause = basis.rules.correction, basis.rules.clauses.yield_range
    low = limits.yield_min * basis.material.f_yb
    high = limits.yield_max * basis.material.f_yb if limits.yield_max else math.inf
    allowed = (
        phrase("{low} to {high} MPa", low=brief(low, 4), high=brief(high, 4))
        if limits.yield_max
        else phrase("at least {low} MPa", low=brief(low, 4))
    )
    findings = []
    for specimen in specimens:
        f_yb_obs = specimen.values["f_yb_obs"]
        if not (at_most(low, f_yb_obs) and at_most(f_yb_obs, high)):
            message = phrase(
                "Specimen {specimen} has f_yb,obs = {f_yb_obs} MPa; it should be {allowed}. {advice}",
                specimen=specimen.name,
                f_yb_obs=brief(f_yb_obs),
                allowed=allowed,
                advice=_ADVICE,
            )
            findings.append(Finding("yield-range", "failed", clause, message, (specimen.name,)))
    return findings or [
        Finding(
            "yield-range", "passed", clause, phrase("Every yield strength is {allowed}.", allowed=allowed)
        )
    ]


def thickness_findings(specimens: Sequence[Specimen], basis: Basis) -> list[Finding]:
    """A.6.2(3). ◊ Against t_nom, the coating is added to the measured core."""
    limits, clause = basis.rules.correction, basis.rules.clauses.thickness_range
    nominal = limits.thickness_against_nominal
    measure, reference = (phrase("t_obs + coating"), "t_nom") if nominal else ("t_obs", "t")
    allowed = joined(" ", (limits.thickness_max, reference))
    findings = []
    for specimen in specimens:
        measured = specimen.values["t_obs"] + (basis.material.coating if nominal else 0)
        limit = limits.thickness_max * (specimen.t_nom if nominal else basis.material.t(specimen.t_nom))
        if not at_most(measured, limit):
            message = phrase(
                "Specimen {specimen} has {measure} = {measured} mm, more than {allowed} = {limit} mm. "
                "{advice}",
                specimen=specimen.name,
                measure=measure,
                measured=brief(measured),
                allowed=allowed,
                limit=brief(limit),
                advice=_ADVICE,
            )
            findings.append(Finding("thickness-range", "failed", clause, message, (specimen.name,)))
    return findings or [
        Finding(
            "thickness-range",
            "passed",
            clause,
            phrase("Every {measure} is at most {allowed}.", measure=measure, allowed=allowed),
        )
    ]


def thin_core_findings(specimens: Sequence[Specimen], basis: Basis) -> Iterator[Finding]:
    """◊ The standard sets no lower limit, but the correction raises such a result."""
    for specimen in specimens:
        t_obs, t = specimen.values["t_obs"], basis.material.t(specimen.t_nom)
        if t_obs < 0.88 * t:
            message = phrase(
                "Specimen {specimen} has t_obs = {t_obs} mm for t = {t} mm, "
                "so the correction raises its result by {percent:.0f} %. Check t_obs and t_nom.",
                specimen=specimen.name,
                t_obs=brief(t_obs),
                t=brief(t),
                percent=100 * (t / t_obs - 1),
            )
            yield Finding("thin-core", "warning", OWN_RULE, message, (specimen.name,))


def correct_by_model(
    observation: Observation, unit: Unit, choice: FamilyChoice, basis: Basis
) -> Correction | None:
    """A.6.2(4): the model takes the measured values in place of formula A.9.

    R_adj over the model at the nominal values is then R_obs over the model at the measured ones.
    """
    specimen, R_obs, model = observation.specimen, observation.R_obs, choice.model
    if specimen.exclude or R_obs is None or model is None:
        return None
    measured = model(specimen, specimen.values.get("t_obs", 0), specimen.values.get("f_yb_obs", 0))
    nominal = (choice.at_nominal or model)(specimen, basis.material.t(specimen.t_nom), basis.material.f_yb)
    if not (measured and nominal):
        return None
    sheet = Worksheet(
        {"R_model,obs": unit.show(measured), "R_model": unit.show(nominal), "R_obs": unit.show(R_obs)}
    )
    mu_R = sheet.note("μ_R", "A.6.2(4)", "{R_model,obs} / {R_model}", measured / nominal)
    return Correction(
        None,
        None,
        1.0,
        mu_R,
        sheet.note("R_adj", "A.6.2(4)", "{R_obs} / {μ_R}", R_obs / mu_R, unit),
        sheet.trace,
        nominal,
    )
