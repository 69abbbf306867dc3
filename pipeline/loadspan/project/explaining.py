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
        case "extra_forbidden" if key[-1] in _keys_of(root, key[:-1]):
            return key, "belongs to another shape"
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


def _keys_of(root: type[BaseModel], table: KeyPath) -> list[str]:
    """Where the table has several forms, the keys of all."""
    models = [root]
    for name in table:
        if isinstance(name, str):
            fields = [model.model_fields[name] for model in models if name in model.model_fields]
            models = [model for field in fields for model in _models_in(field.annotation)]
    return list(dict.fromkeys(key for model in models for key in model.model_fields))


def _models_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [model for each in get_args(annotation) for model in _models_in(each)]
