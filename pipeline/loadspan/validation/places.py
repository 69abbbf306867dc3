"""Finding a value in a command's output.

In `cells[system=2][span_m=3].q_uls`, a word is a key, `[key=value]` keeps the entries of a list that have that
value, and `[0]` or `[-1]` takes one by its position. A key may follow a list only if one entry is left.
"""

import re
from typing import Any

_PART = re.compile(r"\[(?P<key>\w+)=(?P<value>[^\]]*)\]|\[(?P<position>-?\d+)\]|(?P<word>[^.\[]+)")


def _spelt(value: object) -> str:
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)


def value_at(output: Any, place: str) -> Any:
    """Raises LookupError unless exactly one value is there."""
    for part in _PART.finditer(place):
        try:
            if part["key"]:
                output = [each for each in output if _spelt(each[part["key"]]) == part["value"]]
            elif part["position"]:
                output = output[int(part["position"])]
            else:
                (entry,) = output if isinstance(output, list) else (output,)
                output = entry[part["word"]]
        except (LookupError, TypeError, ValueError) as error:
            raise LookupError(f"the output has no single value at {place[: part.end()]}") from error
    return output
