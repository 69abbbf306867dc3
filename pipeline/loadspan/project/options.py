"""The settings of an evaluation without a project, held to the same limits as a project file's."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, ValidationError, model_validator

from loadspan.core.errors import Fault, InputError
from loadspan.core.terms import Family, Kind
from loadspan.project.explaining import explain
from loadspan.project.fields import Coating, KeyFault, Name, PartialFactor, Strength, Tolerance
from loadspan.project.file_format import FileFormat
from loadspan.project.schema import RulesName
from loadspan.project.statistics import StatisticsOptions
from loadspan.rules.steel import steel_of_grade


def _strength_of_grade(given: Any) -> Any:
    is_grade = isinstance(given, str) and given.strip()[:1].isalpha()
    return steel_of_grade(given).f_yb if is_grade else given


class EvaluationOptions(FileFormat, StatisticsOptions):
    model_config = ConfigDict(strict=False)  # numbers may come from NumPy, lists as tuples

    rules: RulesName
    kind: Kind
    f_yb: Annotated[Strength, BeforeValidator(_strength_of_grade)]
    coating: Coating
    tolerance: Tolerance
    family: Family
    parameters: list[Name] | None
    strict: bool
    gamma_m: PartialFactor | None
    gamma_sys: PartialFactor | None
    result: Name | None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.parameters and self.family not in ("power", "linear"):
            raise KeyFault("parameters", "parameters belong to the families power and linear")
        return self


def option_fault(name: str, cause: str) -> Fault:
    return Fault(f"option --{name.replace('_', '-')}", cause)


def evaluation_options(**given: Any) -> EvaluationOptions:
    try:
        return EvaluationOptions.model_validate(given)
    except ValidationError as error:
        causes = (explain(each, EvaluationOptions) for each in error.errors())
        raise InputError(*(option_fault(str(key[0]), cause) for key, cause in causes)) from error
