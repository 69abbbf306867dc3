"""Writing into a folder: one process at a time, and each file whole before it gets its name."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from loadspan.core.errors import Fault, InputError
from loadspan.core.process import uninterrupted

LOCK, STAGING = ".loadspan-lock", ".loadspan-staging"
PART = ".part"  # so that nothing takes a staged file for a document
LONGEST_WAIT = 60  # seconds; the lock is held only while files are written


@contextmanager
def writing_in(folder: Path) -> Iterator[None]:
    """The system releases the lock of a process that is killed, and the next writer clears up after it."""
    lock = FileLock(folder / LOCK, mode=0o666)  # a colleague may be the next writer
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire(timeout=LONGEST_WAIT)
        with uninterrupted():
            try:
                with suppress(FileNotFoundError):
                    shutil.rmtree(folder / STAGING)
                yield
                sync(folder)
            finally:
                shutil.rmtree(folder / STAGING, ignore_errors=True)
                # While it is held: whoever then locks the removed file notices, and tries again.
                with suppress(OSError):  # Windows refuses, and removes it on release
                    (folder / LOCK).unlink()
    except Timeout as error:
        cause = f"another loadspan has been writing here for {LONGEST_WAIT} s; let it finish, or end it"
        raise InputError(Fault(str(folder), cause)) from error
    except OSError as error:
        raise InputError(unwritable(folder, error)) from error
    finally:
        lock.release()


def unwritable(folder: Path, error: OSError) -> Fault:
    return Fault(str(error.filename2 or folder), f"cannot be written: {error.strerror or error}")


def stage(folder: Path, files: Mapping[str, bytes]) -> dict[str, Path]:
    """Within `writing_in`. Where each file waits to be moved in."""
    (folder / STAGING).mkdir()
    staged = {name: folder / STAGING / f"{name}{PART}" for name in files}
    for name, path in staged.items():
        with path.open("wb") as stream:
            stream.write(files[name])
            stream.flush()
            os.fsync(stream.fileno())
    return staged


def sync(folder: Path) -> None:
    """Makes its names outlast a power cut, where the system can."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
