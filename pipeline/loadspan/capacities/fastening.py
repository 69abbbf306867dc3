"""The pull that a support's fasteners hold, per unit width: declared for a screw, else calculated."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from loadspan.capacities.envelope import Redistribution
from loadspan.capacities.results import Capacities, Capacity, Gap
from loadspan.core.findings import Finding
from loadspan.core.numbers import brief
from loadspan.core.phrases import joined, phrase, verbatim
from loadspan.core.trace import Worksheet
from loadspan.core.units import KN, KN_PER_M, N
from loadspan.project.schema import Declared, Fasteners
from loadspan.resistance import screws
from loadspan.rules.rule_sets import Factors, RuleSet
from loadspan.rules.steel import Material

# The factor on pull-through, and the screws in a trough; 8.4(9).
_POSITIONS = {"centre": (1.0, 1), "off-centre": (0.9, 1), "two": (0.7, 2)}


@dataclass(frozen=True)
class Fastening:
    settings: Fasteners
    pitch: float
    declared: Sequence[Declared]
    material: Material
    rules: RuleSet
    factors: Factors
    is_perforated: bool = False  # where the screws are

    def capacity(self, t_nom: float) -> Capacity | Gap:
        settings, clause = self.settings, self.rules.clauses.fasteners
        factor, count = _POSITIONS[settings.position]
        sheet = Worksheet({"n": count, "e": self.pitch})
        entries = [each for each in self.declared if each.t_nom == t_nom and each.F_pull]
        if entries:
            entry = min(entries, key=lambda each: (each.F_pull or 0) / each.gamma_M)
            sheet.terms["F_pull"] = F_pull = KN.read(entry.F_pull or 0)
            F_k = sheet.note("F_k", clause, f"{factor:g} · {{F_pull}}", factor * F_pull, N)
            return Capacity(
                self._per_width(F_k, sheet),
                entry.gamma_M,
                "declared",
                verbatim(entry.source),
                trace=sheet.trace,
            )

        if self.is_perforated:
            return Gap(
                "fasteners", phrase("pull-through is not calculated for a perforated flange; declare F_pull")
            )
        t, f_u = self.material.t(t_nom), self.material.steel.f_u
        if not (settings.d and settings.d_w and settings.t_sup and settings.f_u_sup and f_u):
            return Gap(
                "fasteners",
                phrase("no F_pull is declared; to calculate it, give the screw, its support and f_u"),
            )
        if breaches := [
            each.breach
            for each in screws.tension_limits(settings.d, t, settings.t_sup, clause)
            if each.breach
        ]:
            message = phrase(
                "t_nom {t_nom} mm: {breaches}. The screws are not calculated; declare F_pull.",
                t_nom=brief(t_nom),
                breaches=joined("; ", breaches),
            )
            cause = Finding("out-of-range", "failed", clause, message, (brief(t_nom), "fasteners"))
            return Gap("fasteners", phrase("the screws are outside the range of table 8.2"), causes=(cause,))
        F_p = factor * screws.pull_through(settings.d_w, t, f_u, settings.repeated_wind, clause, sheet)
        F_o = screws.pull_out(
            settings.d, settings.t_sup, settings.f_u_sup, settings.thread_pitch, self.rules, sheet
        )
        F_k = sheet.note("F_k", clause, f"min({factor:g} · {{F_p}}, {{F_o}})", min(F_p, F_o), N)
        mode = (
            phrase("pull-through")
            if F_p <= F_o
            else phrase("pull-out, so the joint's ductility needs a test (ENV 8.4(8))")
        )
        R_k = self._per_width(F_k, sheet)
        return Capacity(
            R_k,
            self.factors.gamma_M2,
            "calculated",
            phrase("clause {clause}, {mode}", clause=clause, mode=mode),
            trace=sheet.trace,
        )

    def _per_width(self, F_k: float, sheet: Worksheet) -> float:
        """n screws at every e mm across the sheet."""
        R_k = sheet.terms["n"] * F_k / sheet.terms["e"]
        return sheet.note("R_k", self.rules.clauses.fasteners, "{n} · {F_k} / {e}", R_k, KN_PER_M)


def _shared(value: Capacity | Gap, share: float) -> Capacity | Gap:
    if isinstance(value, Gap):
        return value
    return replace(
        value,
        R_k=share * value.R_k,
        basis=phrase("{basis}; halved, as every other rib is held", basis=value.basis),
    )


def on_held_ribs(capacities: Capacities) -> Capacities:
    """◊ In uplift, only the ribs that are held take part at a support."""
    case, envelope, interaction = capacities.case, capacities.envelope, capacities.interaction
    if case.direction == "down" or case.fastened_every == 1:
        return capacities
    share, values, hinge = 1 / case.fastened_every, capacities.values, capacities.redistribution
    envelope = envelope and replace(envelope, share=share)
    return replace(
        capacities,
        values=values
        | {name: _shared(values[name], share) for name in ("M_support", "V", "R_end", "R_support")},
        envelope=envelope,
        interaction=interaction
        and replace(interaction, M0=share * interaction.M0, R0=share * interaction.R0),
        fasteners=capacities.fasteners and _shared(capacities.fasteners, share),
        redistribution=Redistribution(envelope) if envelope and not isinstance(hinge, Gap) else hinge,
        double_spans=(),
    )
