"""Pydantic's errors in a user's words."""

import re
from collections.abc import Mapping
from typing import Any, get_args

from pydantic import BaseModel

from loadspan.core.errors import unknown
from loadspan.project.fields import KeyFault
from loadspan.project.lines import KeyPath


def explain(error: Mapping[str, Any], root: type[BaseModel]) -> tuple[KeyPath, str]:
    key: KeyPath = error["loc"]
    given = error["input"]
    match error["type"]:
        case "extra_forbidden":
            return key, unknown("key", str(key[-1]), _keys_of(root, key[:-1]))
        case "missing":
            return key, "is required, but missing"
        case "literal_error":
            return key, unknown("value", str(given), re.findall(r"'([^']*)'", error["ctx"]["expected"]))
        case "value_error":
            cause = error["ctx"]["error"]
            return (*key, cause.key) if isinstance(cause, KeyFault) else key, str(cause)
        case "model_type":
            return key, "should be a table of keys"
        case "list_type" if isinstance(given, dict):
            return key, f"should be a list: write [[{key[-1]}]], with double brackets"
    cause = re.sub(r"^\w+ should", "should", error["msg"]).replace(" after validation", "")
    return key, cause if isinstance(given, list | dict) else f"{cause}, but is {given!r:.60}"


def _keys_of(model: type[BaseModel], table: KeyPath) -> list[str]:
    for name in table:
        if isinstance(name, str):
            annotation = model.model_fields[name].annotation
            model = next(
                each
                for each in (annotation, *get_args(annotation))
                if isinstance(each, type) and issubclass(each, BaseModel)
            )
    return list(model.model_fields)
