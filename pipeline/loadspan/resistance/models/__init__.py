"""Resistance models over many cases. Every `Model` at the top level of a module here is found by itself."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from loadspan.resistance.models.definition import Model


@cache
def all_models() -> dict[str, Model]:
    modules = (import_module(f"{__name__}.{each.name}") for each in iter_modules(__path__))
    found = [each for module in modules for each in vars(module).values() if isinstance(each, Model)]
    return {model.name: model for model in sorted(found, key=lambda model: model.name)}
