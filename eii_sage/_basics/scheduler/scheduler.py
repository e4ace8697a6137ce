"""Run short work units on threads or an executor, within a time limit."""

from __future__ import annotations

import math
import os
import queue
import time
import warnings
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from typing import Any, Self, TypeVar

from ..arguments import as_int
from ..types import ExecutorLike, IntLike, Seconds
from .cluster import as_executor

Unit = TypeVar("Unit", bound=Callable[["Stop"], Any])

_ATTEMPTS_ON_EXECUTOR = 3
# Waiting in short steps lets Ctrl-C through, whichever thread the signal reaches.
_WAIT_SECONDS = 0.05
# Units that the time limit cuts short still report what they found, if they do so this soon.
_GRACE_SECONDS = 0.1


class Stop:
    """Tells a running unit to give up. Compiled loops read ``flag``; another process gets the time limit alone."""

    def __init__(self, seconds: float = math.inf) -> None:
        self.flag = bytearray(1)
        self._deadline = time.monotonic() + seconds

    def request(self) -> None:
        self.flag[0] = 1

    def seconds_left(self) -> float:
        return 0.0 if self.flag[0] else max(0.0, self._deadline - time.monotonic())

    def __reduce__(self) -> tuple[Any, ...]:
        return Stop, (self.seconds_left(),)


class Scheduler:
    """Runs work units and hands back their results on the calling thread. Use it in a ``with`` block.

    A unit is a picklable callable that takes a :class:`Stop`. It must not call Sage, whose libraries only work on a
    process's main thread. The clock of ``time_limit`` starts when the scheduler is made.
    """

    def __init__(
        self, *, threads: IntLike | None = None, executor: ExecutorLike | None = None, time_limit: Seconds | None = None
    ) -> None:
        self.clock = Stop(_as_seconds(time_limit))
        self._threads = _usable_cores() if threads is None else as_int(threads, "threads", minimum=1)
        self._executor: Executor | None = None
        self._count_workers: Callable[[], int] | None = None
        if executor is not None:
            self._executor, self._count_workers = as_executor(executor)
        self._pool: ThreadPoolExecutor | None = None
        self._is_nested = False

    @classmethod
    def inside_unit(cls, stop: Stop) -> Self:
        """Return a scheduler for use within a unit: it runs everything on that unit's thread, and stops with it."""
        scheduler = cls(threads=1)
        scheduler.clock, scheduler._is_nested = stop, True
        return scheduler

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    @property
    def is_remote(self) -> bool:
        """Whether units travel to other processes, so that longer ones pay."""
        return self._executor is not None and not isinstance(self._executor, ThreadPoolExecutor)

    @property
    def is_single_threaded(self) -> bool:
        return self._executor is None and self._threads == 1

    def workers(self) -> int:
        """Return how many units run at once."""
        return self._threads if self._executor is None or self._count_workers is None else self._count_workers()

    def seconds_left(self) -> float:
        """Return what remains of the time limit: infinity if there is none, 0 once it has run out."""
        return self.clock.seconds_left()

    def run(
        self, units: Iterable[Unit], *, inline: bool = False, at_once: int | None = None
    ) -> Generator[tuple[Unit, Any], None, None]:
        """Yield ``(unit, result)`` as units finish, in any order, until all have or time runs out.

        Units are drawn lazily. One that is lost with its worker runs again. ``inline`` runs them on the calling
        thread, for work too brief to hand over, and ``at_once`` caps how many are under way. Close the generator
        (``contextlib.closing``) when leaving early: that stops the units still running.
        """
        if inline or self._is_nested:
            for unit in units:
                if not self.seconds_left():
                    return
                yield unit, unit(self.clock)
            return
        stop = Stop(self.seconds_left())
        remaining = iter(units)
        # Twice the workers, so that none waits for the calling thread.
        window = at_once or 2 * self.workers()
        pending: dict[Future[Any], tuple[Unit, int]] = {}
        finished: queue.SimpleQueue[Future[Any]] = queue.SimpleQueue()

        def submit(unit: Unit, attempt: int) -> None:
            future, attempt = self._submit(unit, stop, attempt)
            pending[future] = unit, attempt
            future.add_done_callback(finished.put)

        try:
            give_up = Stop(self.seconds_left() + _GRACE_SECONDS)
            while give_up.seconds_left():
                while len(pending) < window and stop.seconds_left() and (new := next(remaining, None)) is not None:
                    submit(new, 0)
                if not pending:
                    return
                try:
                    future = finished.get(timeout=_WAIT_SECONDS)
                except queue.Empty:
                    continue
                unit, attempt = pending.pop(future)
                # Once a unit has failed on our own threads, the fault is in the unit, and result() raises it.
                if attempt >= _ATTEMPTS_ON_EXECUTOR or not (future.cancelled() or future.exception()):
                    yield unit, future.result()
                elif stop.seconds_left():
                    submit(unit, attempt + 1)
        finally:
            stop.request()
            for future in pending:
                future.cancel()

    def _submit(self, unit: Unit, stop: Stop, attempt: int) -> tuple[Future[Any], int]:
        if self._executor is not None:
            try:
                if attempt < _ATTEMPTS_ON_EXECUTOR:
                    return self._executor.submit(_call, unit, stop), attempt
                _warn(f"a work unit failed {attempt} times on the executor, and now runs on a local thread")
            except (BrokenExecutor, RuntimeError, OSError) as error:
                _warn(f"the executor takes no more work ({error}), so the rest runs on local threads")
                self._executor = None
        if self._pool is None:
            self._pool = ThreadPoolExecutor(self._threads, thread_name_prefix="eii_sage")
        pool: Executor = self._pool
        return pool.submit(unit, stop), _ATTEMPTS_ON_EXECUTOR


def _call(unit: Callable[[Stop], Any], stop: Stop) -> Any:
    return unit(stop)


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=2)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _as_seconds(time_limit: Seconds | None) -> float:
    if time_limit is None:
        return math.inf
    if isinstance(time_limit, str | bytes | bool) or not hasattr(time_limit, "__float__"):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}")
    if not float(time_limit) >= 0:
        raise ValueError(f"time_limit must be at least 0 seconds, not {time_limit}")
    return float(time_limit)
