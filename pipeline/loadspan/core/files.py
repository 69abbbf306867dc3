"""Reading a user's files. Every input comes through here, so that it can be recorded, or taken from a PDF."""

import codecs
import hashlib
import os
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from loadspan.core.errors import Fault, InputError

LARGEST_FILE = 50_000_000  # bytes


@dataclass(frozen=True)
class Recording:
    """The files read, by their paths as seen from `folder`. `contents` is filled only on request."""

    folder: Path
    keeps_contents: bool
    hashes: dict[str, str] = field(default_factory=dict)
    contents: dict[str, bytes] = field(default_factory=dict)

    def _relative(self, path: Path) -> Path:
        if path.is_relative_to(self.folder):
            return path.relative_to(self.folder)
        if _only.get() is None:  # a full path, into a folder that was given by another name
            for parent in reversed(path.parents):
                if parent.resolve() == self.folder.resolve():
                    return path.relative_to(parent)
        return path

    def note(self, path: Path, content: bytes) -> None:
        name = as_text(self._relative(path).as_posix())
        sha256 = hashlib.sha256(content).hexdigest()
        if self.hashes.setdefault(name, sha256) != sha256:
            raise InputError(Fault(str(path), "changed while it was being read; run the command again"))
        if self.keeps_contents:
            self.contents[name] = content


_recording: ContextVar[Recording | None] = ContextVar("recording", default=None)
_only: ContextVar[Mapping[str, bytes] | None] = ContextVar("only", default=None)


@contextmanager
def recording(folder: Path, keep_contents: bool = False) -> Iterator[Recording]:
    token = _recording.set(record := Recording(folder, keep_contents))
    try:
        yield record
    finally:
        _recording.reset(token)


@contextmanager
def confined_to(files: Mapping[str, bytes]) -> Iterator[None]:
    """Within it there are no files but these: a name is a key, and never reaches the disk."""
    token = _only.set(files)
    try:
        yield
    finally:
        _only.reset(token)


def as_text(name: str) -> str:
    """A name from the system. In UTF-8 it reads the same under every locale."""
    try:
        return os.fsencode(name).decode()
    except UnicodeError:
        return name.encode(errors="replace").decode()


def path_in(folder: Path, written: str) -> Path:
    """A path that a file states. If the locale's encoding finds nothing there, the name is in UTF-8."""
    path = folder / (name := written.replace("\\", "/"))
    if _only.get() is None and not os.path.lexists(path):
        with suppress(UnicodeError):
            return folder / os.fsdecode(name.encode())
    return path


def _held(files: Mapping[str, bytes], path: Path) -> bytes | None:
    name = path.as_posix()
    if name not in files and (name.startswith("/") or name[1:3] == ":/"):
        # An absolute path into the project's folder was recorded from that folder.
        name = max((each for each in files if name.endswith(f"/{each}")), key=len, default=name)
    return files.get(name)


def is_file(path: Path) -> bool:
    if (files := _only.get()) is not None:
        return _held(files, path) is not None
    try:
        return path.is_file()
    except OSError:  # a name that the system cannot take
        return False


def is_folder(path: Path) -> bool:
    try:
        return _only.get() is None and path.is_dir()
    except OSError:
        return False


def is_inside(path: Path, folder: Path) -> bool:
    return _only.get() is not None or path.resolve().is_relative_to(folder.resolve())


def size_of(path: Path) -> int:
    """In bytes; 0 if it cannot be told, which reading it will explain."""
    if (files := _only.get()) is not None:
        return len(_held(files, path) or b"")
    try:
        return path.stat().st_size
    except (OSError, ValueError):
        return 0


def read_bytes(path: Path, largest: int = LARGEST_FILE, advice: str = "") -> bytes:
    too_large = InputError(Fault(str(path), f"is larger than {largest // 10**6} MB{advice}"))
    if (files := _only.get()) is not None:
        content = _held(files, path)
        if content is None:
            raise InputError(Fault(str(path), "is not among the embedded files"))
    else:
        try:
            status = path.stat()
            if not (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):  # it may never end
                raise ValueError("it is a pipe or a device; save its content as a file")
            with path.open("rb") as stream:
                content = None if status.st_size > largest else stream.read(largest + 1)
        except (OSError, ValueError) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise InputError(Fault(str(path), f"cannot be read: {reason}")) from error
    if content is None or len(content) > largest:
        raise too_large
    if record := _recording.get():
        record.note(path, content)
    return content


def marked_encoding(content: bytes) -> str:
    """The encoding that a byte-order mark states, else UTF-8."""
    return "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
