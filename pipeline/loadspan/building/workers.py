"""Tasks in worker processes, where one that fails or is killed costs only its own result.

The standard library's pools hang, or give up every task, when a worker is killed.
"""

import math
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, TypeVar

from loadspan.core.process import keep_blas_to_one_thread, uninterrupted

MOST_WORKERS = 60  # Windows waits on 63 things at most
_GRACE = 5  # seconds for a worker to move its files in

T = TypeVar("T")


@dataclass(frozen=True)
class Lost:
    """In place of a task's result."""

    cause: str


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    with suppress(OSError, ValueError):  # a container sees all its host's cores, but may have a quota
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_bytes().split())
        cores = min(cores, math.ceil(quota / period))
    return cores


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _serve(work: Callable[..., object], connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    keep_blas_to_one_thread()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            task = connection.recv()
            try:
                result = work(*task)
            except Exception as error:
                result = Lost(f"loadspan met an error of its own ({type(error).__name__}: {error})")
            connection.send(result)


@contextmanager
def _deaf_children() -> Iterator[None]:
    """A child inherits the mask, so Ctrl-C cannot reach it while Python starts."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # which would lift the mask
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


class _Worker:
    def __init__(self, work: Callable[..., object]) -> None:
        # Spawned on every system: the workers load the libraries side by side, so a fork would gain no time.
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(work, theirs), daemon=True)
        with theirs, _deaf_children():
            self.process.start()

    def give(self, task: tuple[Any, ...]) -> None:
        with suppress(OSError):  # it has died, which `result` tells
            self.connection.send(task)

    def result(self) -> Any:
        try:
            return self.connection.recv()
        except (EOFError, OSError):
            self.reap()
        code = self.process.exitcode or 0
        ended = f"was killed by signal {-code}" if code < 0 else f"ended with status {code}"
        return Lost(f"its process {ended}, perhaps for lack of memory")

    def reap(self) -> None:
        self.process.join(_GRACE)
        self.process.kill()
        self.process.join()
        self.connection.close()


def in_workers(
    work: Callable[..., T], tasks: Sequence[tuple[Any, ...]], jobs: int, on_done: Callable[[], object]
) -> Generator[T | Lost, None, None]:
    """`work(*task)` for each task, in their order. Closing it stops the workers."""
    waiting = deque(enumerate(tasks))
    workers: list[_Worker] = []
    busy: dict[_Worker, int] = {}
    done: dict[int, T | Lost] = {}

    def hand_out() -> None:
        while waiting and len(busy) < min(jobs, MOST_WORKERS):
            if not (idle := [each for each in workers if each not in busy and each.process.is_alive()]):
                with uninterrupted():
                    workers.append(_Worker(work))
            worker = idle[0] if idle else workers[-1]
            busy[worker], task = waiting.popleft()
            worker.give(task)

    try:
        hand_out()
        for due in range(len(tasks)):
            while due not in done:
                ready = wait([worker.connection for worker in busy])
                for worker in [each for each in busy if each.connection in ready]:
                    done[busy.pop(worker)] = worker.result()
                    hand_out()
                    on_done()
            yield done.pop(due)
    finally:
        with uninterrupted():
            for worker in workers:
                worker.process.terminate()
            for worker in workers:
                worker.reap()
