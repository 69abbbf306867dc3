"""The statistics that can be asked for beside Annex A. None of them goes into a load table."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from loadspan.project.fields import Distinct, KeyFault, Settings


class StatisticsOptions(Settings):
    """Pass it, or settings that inherit it, to `evaluation.further.further_values`.

    `annex_d` is the method of EN 1990 Annex D. `v_known` is a coefficient of variation that is known
    beforehand, and `v_rt` the one that the basic variables give a model's result; both are fractions.
    """

    annex_d: Literal["normal", "log-normal", "model"] | None = None
    v_known: Annotated[float, Field(gt=0, le=0.5)] | None = None
    v_rt: Annotated[float, Field(ge=0, le=0.5)] | None = None
    characteristic: Annotated[list[Literal["maximum", "mean"]], Distinct] = []

    @model_validator(mode="after")
    def _check_statistics(self) -> Self:
        if self.v_known is not None and self.annex_d not in ("normal", "log-normal"):
            raise KeyFault("v_known", "belongs to the Annex D methods normal and log-normal")
        if self.v_rt is not None and self.annex_d != "model":
            raise KeyFault("v_rt", "belongs to the Annex D method model")
        if self.v_rt is None and self.annex_d == "model":
            raise KeyFault("v_rt", "is required by the Annex D method model: a fraction such as 0.08")
        return self
