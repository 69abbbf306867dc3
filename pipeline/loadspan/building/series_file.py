"""Reading a series' specimen file, with the columns that its type of test has."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from loadspan.core.errors import Fault, InputError
from loadspan.core.units import MM2
from loadspan.intake.columns import NumberColumn, plain
from loadspan.intake.grid import read_grid
from loadspan.intake.header import Needs
from loadspan.intake.records import Specimen, SpecimenFile
from loadspan.intake.specimens import read_specimens
from loadspan.project.schema import Project
from loadspan.project.series import Series
from loadspan.reduction.catalogue import METHODS, from_curve, required_columns
from loadspan.reduction.components import with_groups

_AREA_UNITS = {"": 1.0, "mm2": 1.0, "cm2": 100.0, "in2": 25.4**2}
_WIDTH_OF_STRIP = (10.0, 3000.0)  # mm: a section's area over its thickness


def read_series(path: Path, series: Series, project: Project, parameters: Sequence[str]) -> SpecimenFile:
    """`parameters` are the columns that the series' family needs."""
    method, product = METHODS[series.test], project.product
    result = series.result or method.result

    def columns(result: str, present: Collection[str]) -> list[str]:
        areas = _areas_among(present, method.areas)
        required = (
            name for name in required_columns(series, product.kind, result, present) if name not in areas
        )
        return [*required, *areas.values(), *parameters]

    needs = Needs(
        coating=product.coating,
        result=result,
        result_setting="`result` in its series",
        columns=columns,
        numbers=method.numbers | {"curve_block": NumberColumn(("number",), (1.0, 10_000.0))},
        texts=(*method.texts, "coil"),
        filled_from=dict.fromkeys(from_curve(series.test, result or "F_max"), "curve")
        | ({"f_yb_obs": "coil"} if series.coupons else {}),
    )
    file = read_specimens(read_grid(path, series), needs)
    for name, written in _areas_among(file.units, method.areas).items():
        file = _with_area(file, name, written)
    return with_groups(file, series.test)


def _areas_among(headings: Collection[str], areas: Collection[str]) -> dict[str, str]:
    """Each area that is there, with its heading as it is spelt."""
    return {name: written for name in areas for written in headings if plain(written) == plain(name)}


def _with_area(file: SpecimenFile, name: str, written: str) -> SpecimenFile:
    """An area is read as a bare number, and is converted here."""
    symbol = file.units[written].symbol
    if not (size := _AREA_UNITS.get(symbol.lower().replace("²", "2").replace("^", ""))):
        cause = f"unknown unit '{symbol}' for this value; use mm2, cm2, in2"
        raise InputError(Fault(file.file, cause, column=f"column {name}"))

    def converted(specimen: Specimen) -> Specimen:
        if written not in specimen.values:
            return specimen
        area, (low, high) = size * specimen.values[written], _WIDTH_OF_STRIP
        if not specimen.exclude and not low <= area / specimen.t_nom <= high:
            cause = (
                f"{MM2.text(area)} is not plausible for this thickness; check the unit and the decimal mark"
            )
            raise InputError(Fault(file.file, cause, specimen.line, f"column {name}"))
        return replace(
            specimen, values={key: v for key, v in specimen.values.items() if key != written} | {name: area}
        )

    units = {key: unit for key, unit in file.units.items() if key != written} | {name: MM2}
    return replace(file, specimens=tuple(map(converted, file.specimens)), units=units)
