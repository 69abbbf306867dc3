"""A model's predictions beside the tests."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from loadspan.documents.json_parts import Json, shown
from loadspan.intake.records import SpecimenFile
from loadspan.resistance.models.cases import Values
from loadspan.resistance.models.definition import Column, Model


@dataclass(frozen=True)
class Calibration:
    """Arrays have an entry for each row of the file, in N and mm. Predictions are at the measured values."""

    model: Model
    output: Column
    file: SpecimenFile
    inputs: Mapping[str, Values]
    R_test: Values
    R_model: Values
    used: Values
    out_of_range: int
    notes: Sequence[str]  # why a row is not used

    @property
    def ratios(self) -> Values:
        return np.where(self.used, self.R_test / np.where(self.used, self.R_model, 1), np.nan)

    @property
    def n(self) -> int:
        return int(self.used.sum())

    @property
    def mean(self) -> float | None:
        return float(self.ratios[self.used].mean()) if self.n else None

    @property
    def V(self) -> float | None:
        """The ratios' coefficient of variation, with n − 1."""
        return float(self.ratios[self.used].std(ddof=1) / self.mean) if self.n > 1 else None

    def rows(self) -> list[Json]:
        unit = self.output.unit
        columns = (self.R_test.tolist(), self.R_model.tolist(), self.ratios.tolist(), self.notes)
        return [
            {
                "specimen": each.name,
                "R_test": shown(test, unit),
                "R_model": shown(model, unit),
                "ratio": ratio if ratio == ratio else None,
                "notes": note or None,
            }
            for each, test, model, ratio, note in zip(self.file.specimens, *columns, strict=True)
        ]


def calibration_json(calibration: Calibration) -> Json:
    return {
        "name": calibration.model.name,
        "predicts": calibration.output.name,
        "unit": calibration.output.unit.symbol,
        "n": calibration.n,
        "out_of_range": calibration.out_of_range,
        "mean": calibration.mean,
        "V": calibration.V,
        "specimens": calibration.rows(),
    }
