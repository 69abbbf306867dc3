"""The settings of an evaluation without a project, held to the same limits as a project file's."""

from typing import Annotated, Any, Self, TypeVar

from pydantic import BeforeValidator, ConfigDict, ValidationError, model_validator

from loadspan.core.errors import Fault, InputError
from loadspan.core.terms import Family, Kind
from loadspan.project.explaining import explain
from loadspan.project.fields import Coating, KeyFault, Name, PartialFactor, Settings, Strength, Tolerance
from loadspan.project.file_format import FileFormat
from loadspan.project.schema import RulesName
from loadspan.project.statistics import StatisticsOptions
from loadspan.rules.steel import steel_of_grade

T = TypeVar("T", bound=Settings)


def _strength_of_grade(given: Any) -> Any:
    is_grade = isinstance(given, str) and given.strip()[:1].isalpha()
    return steel_of_grade(given).f_yb if is_grade else given


class EvaluationOptions(FileFormat, StatisticsOptions):
    model_config = ConfigDict(strict=False)  # numbers may come from NumPy, lists as tuples

    rules: RulesName
    kind: Kind | None
    f_yb: Annotated[Strength, BeforeValidator(_strength_of_grade)] | None
    coating: Coating
    tolerance: Tolerance
    family: Family
    model: Name | None
    parameters: list[Name] | None
    strict: bool
    gamma_m: PartialFactor | None
    gamma_sys: PartialFactor | None
    result: Name | None

    @model_validator(mode="after")
    def _check_statistics(self) -> Self:
        """With a model, D8 is the default, and V_rt can be derived."""
        by_model = self.model is not None and self.annex_d in (None, "model")
        stated = (
            {"annex_d": "model", "v_rt": 0.0} if by_model else {"annex_d": self.annex_d, "v_rt": self.v_rt}
        )
        StatisticsOptions.model_validate(stated | {"v_known": self.v_known})
        return self

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.family == "model") != (self.model is not None):
            raise KeyFault("model", "--family model and --model NAME go together; see `loadspan calc --list`")
        if self.model is None and self.kind is None:
            raise KeyFault("kind", "is required: sheeting, liner-tray, purlin or member")
        if self.model is None and self.f_yb is None:
            raise KeyFault("f_yb", "is required: the nominal yield strength or the grade, as 320 or S320GD")
        if self.parameters and self.family not in ("power", "linear"):
            raise KeyFault("parameters", "parameters belong to the families power and linear")
        return self


def option_fault(name: str, cause: str) -> Fault:
    return Fault(f"option --{name.replace('_', '-')}", cause)


def evaluation_options(**given: Any) -> EvaluationOptions:
    return validated_options(EvaluationOptions, given)


def file_options(**given: Any) -> FileFormat:
    return validated_options(FileFormat, given)


def validated_options(options: type[T], given: dict[str, Any]) -> T:
    try:
        return options.model_validate(given)
    except ValidationError as error:
        causes = (explain(each, options) for each in error.errors())
        raise InputError(*(option_fault(str(key[0]), cause) for key, cause in causes)) from error
