"""Work shared among all cores, where a job that hangs or crashes costs only its own result.

The standard pools can neither stop one job nor outlive one worker, and students' files need both.
"""

import faulthandler
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any, Generic, Self, TypeVar

from soilxl import limits
from soilxl.errors import CannotProceed

Shared = TypeVar("Shared")
Job = TypeVar("Job")
Result = TypeVar("Result")

_JOBS_WORTH_A_PROCESS = 10
_MOST_PROCESSES = 60  # Windows waits on no more than 63 pipes at once


class Workers(Generic[Shared]):
    """Processes that each hold a copy of `shared`. They return bytes and never write files."""

    def __init__(self, shared: Shared, jobs: int) -> None:
        self._shared = pickle.dumps(shared)
        self._count = min(_cores(), _MOST_PROCESSES, 1 + jobs // _JOBS_WORTH_A_PROCESS)
        self._processes: dict[Any, Any] = {}  # by our end of the pipe to each

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for pipe in list(self._processes):
            self._stop(pipe)

    def map(
        self, work: Callable[[Shared, Job], Result], jobs: Iterable[Job]
    ) -> Iterator[tuple[Job, Result]]:
        """Each job with its result, in the order in which they finish."""
        for job, result in self.attempt(work, jobs, seconds=None):
            if result is None:
                raise CannotProceed("a process was stopped, perhaps for lack of memory: run again")
            yield job, result

    def attempt(
        self, work: Callable[[Shared, Job], Result], jobs: Iterable[Job], seconds: float | None
    ) -> Iterator[tuple[Job, Result | None]]:
        """The same, with None for a job that takes too long or ends its process."""
        waiting = list(jobs)[::-1]
        running: dict[Any, Job] = {}
        finished: list[tuple[Job, Result | None]] = []
        while waiting or running:
            if waiting:
                self._start(self._count - len(self._processes))
            for pipe in self._processes:
                if waiting and pipe not in running:
                    running[pipe] = waiting.pop()
                    pipe.send((work, running[pipe], seconds))
            yield from finished  # only now, so that no process is idle while the caller writes
            finished = [(running.pop(pipe), self._receive(pipe)) for pipe in wait(list(running))]
        yield from finished

    def _receive(self, pipe: Any) -> Any:
        try:
            result = pipe.recv()
        except (EOFError, OSError):
            self._stop(pipe)
            return None
        if isinstance(result, Exception):
            raise result
        return result

    def _start(self, count: int) -> None:
        context = multiprocessing.get_context("spawn")
        pipes = []
        for _ in range(count):
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(theirs,), daemon=True)
            with _deaf_to_ctrl_c():
                process.start()
                self._processes[ours] = process
            theirs.close()
            pipes.append(ours)
        try:
            for pipe in pipes:
                pipe.send_bytes(self._shared)
            for pipe in pipes:
                pipe.recv()
        except (EOFError, OSError):
            raise CannotProceed("could not start a process to share the work") from None

    def _stop(self, pipe: Any) -> None:
        process = self._processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """A child inherits this, and so prints no traceback if Ctrl-C comes while it starts."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # There is a process for each core already, and every thread's stack counts towards the cap.
    os.environ.update(OPENBLAS_NUM_THREADS="1", RAYON_NUM_THREADS="1")
    silence = os.open(os.devnull, os.O_WRONLY)
    os.dup2(silence, 2)  # the last words of a crash mean nothing to a lecturer
    _cap_memory()
    with suppress(EOFError, OSError):  # the parent has gone
        shared = pickle.loads(pipe.recv_bytes())
        pipe.send("ready")
        while True:
            work, job, seconds = pipe.recv()
            if seconds:
                # This timer fires even inside native code, and even if the parent was killed.
                faulthandler.dump_traceback_later(seconds, exit=True, file=silence)
            try:
                result = work(shared, job)
            except Exception as error:
                result = error
            faulthandler.cancel_dump_traceback_later()
            pipe.send(result)
            # Workbooks and canvases are few but large, and the collector counts only objects.
            gc.collect()
            gc.freeze()  # what is left is modules and caches, which need not be searched again


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # a lower cap holds already, or none can be set
            resource.setrlimit(resource.RLIMIT_DATA, (limits.WORKER_BYTES, limits.WORKER_BYTES))
