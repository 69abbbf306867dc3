"""Standard output and error, whatever they lead to."""

import errno
import io
import sys
from typing import TYPE_CHECKING

from loadspan.core.errors import Fault, InputError

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_READER_GONE = (errno.EPIPE, errno.EINVAL)  # the second on Windows


class _Outlet(io.FileIO):
    """A pipe or a file. When its reader leaves, as `head` does, the command still ends as it would have."""

    broken = False

    def write(self, content: "ReadableBuffer", /) -> int:
        if not self.broken:
            try:
                return super().write(content)
            except OSError as error:
                self.broken = True
                if error.errno not in _READER_GONE and self.fileno() == 1:
                    cause = f"cannot be written: {error.strerror}"
                    raise InputError(Fault("standard output", cause)) from error
        return memoryview(content).nbytes


def prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if not isinstance(stream, io.TextIOWrapper) or stream is not getattr(sys, f"__{name}__"):
            continue
        if stream.isatty():
            stream.reconfigure(errors="replace")  # a console without Greek letters must not stop a command
        else:
            outlet = io.BufferedWriter(_Outlet(stream.fileno(), "w", closefd=False))
            setattr(sys, name, io.TextIOWrapper(outlet, "utf-8", "replace", line_buffering=True))
