"""What was validated: the program, and what it runs on."""

import hashlib
import platform
import re
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from loadspan.core.version import __version__

_PACKAGE = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Installation:
    """`libraries` has each one's version, or None if it is missing."""

    version: str
    code_sha256: str
    python: str
    platform: str
    libraries: dict[str, str | None]


def _code_sha256() -> str:
    """Tells apart two installations of one version. Line ends do not count, since git may change them."""
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(_PACKAGE).as_posix() for path in _PACKAGE.rglob("*.py")):
        if not name.startswith("_shipped/"):
            digest.update(name.encode() + b"\0" + (_PACKAGE / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def _version(library: str) -> str | None:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return None


def _libraries() -> list[str]:
    """Those that the package declares; none where it runs from a folder without being installed."""
    declared = metadata.requires("loadspan") if _version("loadspan") else None
    return sorted(re.split(r"[^\w.-]", each)[0] for each in declared or () if "extra ==" not in each)


def this_installation() -> Installation:
    return Installation(
        version=__version__,
        code_sha256=_code_sha256(),
        python=f"{platform.python_implementation()} {platform.python_version()}",
        platform=platform.platform(),
        libraries={name: _version(name) for name in _libraries()},
    )
