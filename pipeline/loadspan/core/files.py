"""Reading a user's text file."""

import codecs
from pathlib import Path

from loadspan.core.errors import Fault, InputError

LARGEST_FILE = 50_000_000  # bytes


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(LARGEST_FILE + 1)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise InputError(Fault(str(path), f"cannot be read: {reason}")) from error
    if len(content) > LARGEST_FILE:
        raise InputError(Fault(str(path), f"is larger than {LARGEST_FILE // 10**6} MB"))
    return content


def marked_encoding(content: bytes) -> str:
    """The encoding that a byte-order mark states, else UTF-8."""
    return "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
