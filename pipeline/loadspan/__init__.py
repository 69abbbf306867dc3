"""Load tables and test reports for cold-formed steel. Only the names here are public."""

from loadspan.api import BuildResult, EvaluationResult, build, evaluate
from loadspan.core.errors import InputError
from loadspan.core.findings import Finding
from loadspan.core.version import __version__

__all__ = ["BuildResult", "EvaluationResult", "Finding", "InputError", "__version__", "build", "evaluate"]
