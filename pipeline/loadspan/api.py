"""The Python API. The stages load when a function is first called, which keeps the import quick."""

import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loadspan.core.errors import InputError
from loadspan.core.findings import Finding, any_failed

if TYPE_CHECKING:
    import pandas as pd

    from loadspan.documents.calibration import Calibration
    from loadspan.documents.content import Content
    from loadspan.evaluation.further_results import FurtherValues
    from loadspan.evaluation.results import Evaluation


class EvaluationResult:
    """What `evaluate` returns. Values are in mm, kN, kN·m and MPa."""

    def __init__(
        self,
        evaluation: "Evaluation",
        further: "FurtherValues",
        rules: str,
        calibration: "Calibration | None" = None,
    ) -> None:
        self._evaluation, self._further, self._rules = evaluation, further, rules
        self._calibration = calibration

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self._evaluation.findings

    @property
    def failed(self) -> bool:
        return any_failed(self.findings)

    def to_dict(self) -> dict[str, Any]:
        """What `loadspan evaluate --json` prints."""
        from loadspan.documents.json_evaluation import evaluation_json

        document = evaluation_json(self._evaluation, self._further, self._rules)
        if self._calibration:
            from loadspan.documents.calibration import calibration_json

            document["model"] = calibration_json(self._calibration)
        return document

    @property
    def groups(self) -> "pd.DataFrame":
        """One row per group, in the order of the data."""
        import pandas as pd

        return pd.DataFrame(self.to_dict()["groups"]).drop(columns=["specimens", "trace"])

    @property
    def specimens(self) -> "pd.DataFrame":
        """One row per specimen, with its group and its correction."""
        import pandas as pd

        groups = self.to_dict()["groups"]
        return pd.DataFrame(
            [{"group": group["name"], **each} for group in groups for each in group["specimens"]]
        )

    def __repr__(self) -> str:
        outcome = "a finding failed" if self.failed else "no finding failed"
        return f"<{self._evaluation.symbol} to {self._rules}, {outcome}>\n{self.groups}"


@dataclass(frozen=True, repr=False)
class BuildResult:
    """What `build` returns. `files` are the paths written."""

    files: tuple[Path, ...]
    _content: "Content"

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self._content.findings

    @property
    def failed(self) -> bool:
        return any_failed(self.findings)

    @property
    def cells(self) -> "pd.DataFrame":
        """The rows of `load-tables.csv`."""
        import pandas as pd

        from loadspan.documents.csv_output import COLUMNS, cell_records

        frame = pd.DataFrame(cell_records(self._content), columns=list(COLUMNS))
        return frame.astype(dict.fromkeys(("deflection_limit", "q_uls", "q_sls", "q_allow"), float))

    def __repr__(self) -> str:
        return f"BuildResult(files={self.files!r}, failed={self.failed})"


def evaluate(
    data: "str | os.PathLike[str] | pd.DataFrame",
    *,
    rules: str,
    kind: str | None = None,
    f_yb: float | str | None = None,
    coating: float = 0.04,
    tolerance: float = 5.0,
    family: str = "none",
    model: str | None = None,
    report: str | os.PathLike[str] | None = None,
    parameters: Sequence[str] | None = None,
    strict: bool = False,
    gamma_m: float | None = None,
    gamma_sys: float | None = None,
    result: str | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    annex_d: str | None = None,
    v_known: float | None = None,
    v_rt: float | None = None,
    characteristic: Sequence[str] = (),
) -> EvaluationResult:
    """Annex A.6 on the result column of a specimen file, or of a DataFrame with the same columns.

    The arguments are the options of `loadspan evaluate`. Bad input raises `InputError`.
    """
    from loadspan.building.single_file import evaluate_grid
    from loadspan.intake.grid import grid_of_frame, read_grid
    from loadspan.project.options import evaluation_options, option_fault

    options = evaluation_options(
        rules=rules,
        kind=kind,
        f_yb=f_yb,
        coating=coating,
        tolerance=tolerance,
        family=family,
        model=model,
        parameters=parameters,
        strict=strict,
        gamma_m=gamma_m,
        gamma_sys=gamma_sys,
        result=result,
        sheet=sheet,
        decimal=decimal,
        encoding=encoding,
        columns=columns or {},
        annex_d=annex_d,
        v_known=v_known,
        v_rt=v_rt,
        characteristic=[characteristic] if isinstance(characteristic, str) else characteristic,
    )
    columns_of_model: tuple[str, ...] = ()
    if options.model is not None:
        from loadspan.building.model_tests import chosen_model

        columns_of_model = tuple(each.name for each in chosen_model(options.model)[0].inputs)
    elif report is not None:
        raise InputError(
            option_fault("report", "needs --model; `loadspan build` writes a project's test report")
        )
    grid = (
        read_grid(Path(data), options, columns_of_model)
        if isinstance(data, str | os.PathLike)
        else grid_of_frame(data, options)
    )
    if options.model is None:
        return EvaluationResult(*evaluate_grid(grid, options), rules)
    from loadspan.building.model_tests import calibrate, write_calibration_sheet

    evaluation, further, calibration = calibrate(grid, options)
    if report is not None:
        write_calibration_sheet(Path(report), calibration, evaluation, further, rules)
    return EvaluationResult(evaluation, further, rules, calibration)


def build(
    project: str | os.PathLike[str], out: str | os.PathLike[str] | None = None, *, pdf: bool = True
) -> BuildResult:
    """Build a `project.toml`, or the folder that holds one, into `out`; by default `reports/` beside it.

    Bad input raises `InputError`, and nothing is written. A failed finding does not raise: see `failed`.
    """
    from loadspan.building.catalogue import output_folders
    from loadspan.building.project import build_project
    from loadspan.documents.pdf import PANGO_HELP

    (folder,) = output_folders([Path(project)], None if out is None else Path(out))
    built = build_project(Path(project), folder, pdf)
    if built.pango_missing:
        warnings.warn(PANGO_HELP, RuntimeWarning, stacklevel=2)
    return BuildResult(built.files, built.content)
