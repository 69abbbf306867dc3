"""Tests of beams and sheets to samples of a moment and I, of a reaction, or of a failure load."""

from dataclasses import dataclass

from loadspan.core.errors import Fault, InputError
from loadspan.core.terms import Kind, Quantity, is_sheeting
from loadspan.core.trace import Trace, Worksheet
from loadspan.core.units import KN, KNM, MM, Unit, load_unit, unit_of
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.project.series import SPAN_TESTS, Series, TestType
from loadspan.reduction import statics
from loadspan.reduction.catalogue import clause_of_test, required_columns
from loadspan.reduction.conditions import over_deformation_limit, series_findings, share_for_uniform_load
from loadspan.reduction.observations import Observation, Reduced, Sample
from loadspan.reduction.validity import validity_findings
from loadspan.rules.clauses import OWN_RULE, Clauses

QUANTITY_OF_TEST: dict[TestType, Quantity] = {
    "single-span": "M_span",
    "internal-support": "R_support",
    "end-support": "R_end",
}


def reduce_series(file: SpecimenFile, series: Series, kind: Kind, E: float, clauses: Clauses) -> Reduced:
    if series.test in QUANTITY_OF_TEST:
        quantity: str = QUANTITY_OF_TEST[series.test]
        unit = unit_of(QUANTITY_OF_TEST[series.test], kind)
    elif series.test == "bending":
        quantity, unit = "M_c", KNM
    elif "R_middle" in file.units:
        quantity, unit = "R_support", unit_of("R_support", kind)
    else:
        quantity, unit = "q", load_unit(kind)
    reducer = _Reducer(file, series, kind, E, clauses, quantity, unit)
    reducer.check_result_column()
    observations = tuple(reducer.resistance(specimen) for specimen in file.specimens)
    if series.test not in SPAN_TESTS:
        influences: tuple[str, ...] = ("bearing", "span")
    else:  # only plain sheeting has one moment for all spans
        influences = () if kind == "sheeting" else ("span",)
    covariates = ("load_distance", "overhang") if series.test == "end-support" else ()
    resistance = Sample(quantity, reducer.unit, observations, influences=influences, covariates=covariates)

    stiffness = None
    measured = [each for each in file.specimens if "stiffness" in each.values]
    if series.test in SPAN_TESTS and measured:
        second_moments = tuple(reducer.second_moment(specimen) for specimen in measured)
        stiffness = Sample("I", unit_of("I", kind), second_moments, is_stiffness=True)
    has_reaction = series.test == "double-span" and quantity == "R_support"
    derived = {each.name: reducer.middle_moment(each) for each in file.included if has_reaction}
    at_support = file.specimens if quantity == "R_support" else ()
    levers = {each.name: lever for each in at_support if (lever := _lever(each, series.test))}
    findings = (
        *series_findings(file, series, kind, reducer.clause, clauses),
        *validity_findings(series.test, file.included),
    )
    return Reduced(resistance, stiffness, findings, derived, levers)


def _lever(specimen: Specimen, test: TestType) -> float | None:
    """M / R at the internal support; None where an excluded specimen's measurements give none."""
    values = specimen.values
    if (L := values.get("span", 0)) <= 0:
        return None
    if test == "internal-support":
        return statics.support_lever(L)
    # ◊ F_dead is added to the load alone: if the reaction lacks its share, M and R both come out low.
    F, R = values.get("F_max", 0) + values.get("F_dead", 0), values.get("R_middle", 0)
    return statics.middle_moment(F, R, L) / R if 0 < F / 2 < R else None


@dataclass(frozen=True)
class _Reducer:
    """Its steps are in kN and m, so that the printed numbers give the printed result."""

    file: SpecimenFile
    series: Series
    kind: Kind
    E: float
    clauses: Clauses
    symbol: str
    unit: Unit

    @property
    def clause(self) -> str:
        return clause_of_test(self.series.test, self.kind, self.clauses)

    def check_result_column(self) -> None:
        result, given = self.file.result, self.file.units[self.file.result]
        wanted = "moment" if self.series.test in SPAN_TESTS else "force"
        if result == "stiffness":
            cause = "a series needs a failure load beside it: F_max, M_max or R_obs"
        elif result != "F_max" and self.series.test == "double-span":
            cause = "a double-span test needs F_max, the total load on both spans"
        elif result == "M_max" and self.series.test == "end-support":
            cause = "an end-support test gives a reaction; give F_max or R_obs"
        elif result == "R_obs" and given.dimension not in ("number", wanted, self.unit.dimension):
            cause = f"the result of this {self.series.test} test is in {self.unit.symbol}, not {given.symbol}"
        else:
            return
        raise InputError(Fault(self.file.file, cause, column=f"column {result}"))

    def _lacks(self, specimen: Specimen, result: str) -> bool:
        needed = (result, *required_columns(self.series, self.kind, self.file.result, self.file.units))
        return any(specimen.values.get(name, 0) <= 0 for name in needed if name != "bearing")

    def _sheet(self, specimen: Specimen) -> Worksheet:
        metres = {"L": "span", "s": "span", "a": "load_distance", "b": "width"}
        values = specimen.values
        return Worksheet(
            {symbol: values[name] / 1e3 for symbol, name in metres.items() if name in values}
            | {name: KN.show(values.get(name, 0)) for name in ("F_max", "F_dead", "R_middle")}
            | {"M_max": KNM.show(values.get("M_max", 0))}
        )

    def _width(self, specimen: Specimen) -> tuple[float, str]:
        return (specimen.values["width"], " / {b}") if is_sheeting(self.kind) else (1.0, "")

    def resistance(self, specimen: Specimen) -> Observation:
        if self._lacks(specimen, self.file.result):
            return Observation(specimen, None)
        sheet = self._sheet(specimen)
        expression, value = self._by_statics(specimen, sheet)
        symbol = self.symbol
        sheet.note(symbol, self.clause, expression, value, self.unit)
        if not is_sheeting(self.kind) and (excess := over_deformation_limit(specimen)):
            # ◊ Without the curve, the chord to the failure point gives a lower bound of the load at L/50.
            sheet.terms["δ"] = specimen.values["deflection"] / 1e3
            clause = f"{self.clauses.deformation_limit} {OWN_RULE}"
            value = sheet.note(
                symbol, clause, f"{{{symbol}}} · {{L}} / (50 · {{δ}})", value / excess, self.unit
            )
        if share := share_for_uniform_load(self.series, self.kind):
            value = sheet.note(symbol, OWN_RULE, f"{share} · {{{symbol}}}", share * value, self.unit)
        return Observation(specimen, value, sheet.trace)

    def _by_statics(self, specimen: Specimen, sheet: Worksheet) -> tuple[str, float]:
        values, test = specimen.values, self.series.test
        if self.file.result == "R_obs":
            return "R_obs", self.unit.read(self.file.units["R_obs"].show(values["R_obs"]))
        b, per_width = self._width(specimen)
        if self.file.result == "M_max":
            if test in SPAN_TESTS:
                return "{M_max}" + per_width, values["M_max"] / b
            R = values["M_max"] / statics.support_lever(values["span"])
            return "4 · {M_max} / {s}" + per_width, R / b
        F = sheet.note("F", self.clause, "{F_max} + {F_dead}", values["F_max"] + values.get("F_dead", 0), KN)
        if test == "single-span":
            layout = statics.LAYOUTS[self.series.loading]
            M = statics.span_moment(F, values["span"], layout)
            return f"{{F}} · {{L}} / {layout.moment}{per_width}", M / b
        if test == "bending":
            return "{F} · {a} / 2", F * self._load_distance(specimen) / 2
        if test == "double-span" and self.symbol == "q":
            return "{F} / (2 · {L})" + per_width, F / (2 * values["span"] * b)
        if test == "double-span":
            R = values["R_middle"]
            if not specimen.exclude and not F / 2 < R < F:
                cause = (
                    f"{KN.text(R)} gives no moment over the support that statics allows: it must lie between "
                    f"half of the total load and all of it, {KN.text(F)}, and include its share of F_dead"
                )
                raise InputError(Fault(self.file.file, cause, specimen.line, "column R_middle"))
            return "{R_middle}" + per_width, R / b
        if test == "internal-support":
            return "{F}" + per_width, F / b
        R_end = statics.end_reaction(F, values["span"], values["load_distance"])
        return "{F} · ({s} − {a}) / {s}" + per_width, R_end / b

    def middle_moment(self, specimen: Specimen) -> Trace:
        sheet, values = self._sheet(specimen), specimen.values
        M = statics.middle_moment(
            values["F_max"] + values.get("F_dead", 0), values["R_middle"], values["span"]
        )
        sheet.note("M", self.clause, "{L} · (2 · {R_middle} − {F_max} − {F_dead}) / 4", M, KNM)
        sheet.note("M/R", self.clause, "10³ · {M} / {R_middle}", M / values["R_middle"], MM)
        return sheet.trace

    def _load_distance(self, specimen: Specimen) -> float:
        if 2 * (a := specimen.values["load_distance"]) > specimen.values["span"] and not specimen.exclude:
            cause = "this is more than half of the span; it runs from a support to the nearer load"
            raise InputError(Fault(self.file.file, cause, specimen.line, "column load_distance"))
        return a

    def second_moment(self, specimen: Specimen) -> Observation:
        if self._lacks(specimen, "stiffness"):
            return Observation(specimen, None)
        stiffness, L = specimen.values["stiffness"], specimen.values["span"]
        layout = statics.LAYOUTS[self.series.loading]
        b, per_width = self._width(specimen)
        sheet = self._sheet(specimen)
        sheet.terms |= {"(F/δ)": stiffness, "E": self.E * 1e3}  # kN/m and kN/m²
        if self.series.test == "bending":
            expression = "10⁸ · {(F/δ)} · {a} · (3 · {L}² − 4 · {a}²) / (48 · {E})"
            I = statics.second_moment_under_two_loads(stiffness, L, self._load_distance(specimen), self.E)
        else:
            numerator, denominator = layout.deflection
            expression = f"10⁸ · {numerator} · {{(F/δ)}} · {{L}}³ / ({denominator} · {{E}}){per_width}"
            I = statics.second_moment(stiffness, L, self.E, layout) / b
        sheet.note("I", self.clause, expression, I, unit_of("I", self.kind))
        return Observation(specimen, I, sheet.trace)
