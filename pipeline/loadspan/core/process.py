"""What concerns the process as a whole: its signals and its threads."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_THREAD_COUNTS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def keep_blas_to_one_thread() -> None:
    """Call it before numpy loads. The matrices are too small to gain from more."""
    os.environ.update(dict.fromkeys(_THREAD_COUNTS, "1"))


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl-C and a request to terminate take effect when the block ends."""
    if threading.current_thread() is not threading.main_thread():  # no other may set a handler
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda number, _: received.append(number))
        for number in (signal.SIGINT, signal.SIGTERM)
        if signal.getsignal(number) is not None  # one that was not set from Python cannot be put back
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for each in dict.fromkeys(received):
            signal.raise_signal(each)
