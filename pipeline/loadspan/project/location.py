"""Where a project file is. Apart from its loading, which is slow to import."""

from pathlib import Path

from loadspan.core.files import is_folder

PROJECT_FILE = "project.toml"


def project_path(given: Path) -> Path:
    return given / PROJECT_FILE if is_folder(given) else given
