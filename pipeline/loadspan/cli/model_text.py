"""The models, and what `calc` has to say beside its CSV."""

import sys
from collections.abc import Iterable

from loadspan.cli.terminal import printable, say
from loadspan.core.numbers import brief
from loadspan.documents.cases import Calculated
from loadspan.resistance.models.definition import Column, Input, Model


def _meaning(column: Column) -> str:
    if not isinstance(column, Input):
        return column.meaning
    words = f": {', '.join(column.words)}" if column.words else ""
    if (default := column.default) is not None:
        words += f"; empty: {default if isinstance(default, str) else brief(column.unit.show(default))}"
    return column.meaning + words


def print_models(models: Iterable[Model]) -> None:
    for model in models:
        say(f"{model.name}: {model.title}", "bold")
        print(f"  Clause    {model.clause}\n  Range     {model.range}")
        if model.caveat:
            print(f"  Note      {model.caveat}")
        width = max(len(each.name) for each in (*model.inputs, *model.outputs))
        for title, columns in (
            ("In", [each for each in model.inputs if each.is_required]),
            ("Optional", [each for each in model.inputs if not each.is_required]),
            ("Out", model.outputs),
        ):
            for at, each in enumerate(columns):
                print(
                    f"  {'' if at else title:9} {each.name:{width}}  {each.unit.symbol:6}  {_meaning(each)}"
                )
        print()
    print("A bare clause number is that of ENV 1993-1-3.")


def print_warnings(calculated: Calculated) -> None:
    """On standard error, so that standard output stays a CSV file."""
    lines = [f"warning: {each.message}" for each in calculated.file.findings if each.status == "warning"]
    for cases, verdict in ((calculated.out_of_range, "out of range"), (calculated.failed, "failed")):
        if cases.any():
            lines.append(f"{verdict}: {cases.sum()} of {len(cases)} cases; see the column notes")
    for line in lines:
        print(printable(line), file=sys.stderr)
