"""Run short work units on threads or an executor, within a time limit."""

from __future__ import annotations

import contextlib
import math
import os
import queue
import secrets
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from typing import Any, Self, TypeVar

from ..arguments import as_int
from ..types import ExecutorLike, IntLike, Seconds
from .cluster import as_workers
from .collector import collector
from .parcels import MissingConstant
from .stop import Stop

Unit = TypeVar("Unit", bound=Callable[[Stop], Any])

_ATTEMPTS_ON_EXECUTOR = 3
# Waiting in short steps lets Ctrl-C through, whichever thread the signal reaches.
_WAIT_SECONDS = 0.05
# Units that the time limit cuts short still report what they found, if they do so this soon.
_GRACE_SECONDS = 0.1


class Scheduler:
    """Runs work units and hands back their results on the calling thread. Use it in a ``with`` block.

    A unit is a picklable callable that takes a :class:`Stop`. It must not call Sage, whose libraries only work on a
    process's main thread. The clock of ``time_limit`` starts when the scheduler is made.
    """

    def __init__(
        self, *, threads: IntLike | None = None, executor: ExecutorLike | None = None, time_limit: Seconds | None = None
    ) -> None:
        self.clock = Stop(_as_seconds(time_limit))
        self.is_nested = False
        self._threads = _usable_cores() if threads is None else as_int(threads, "threads", minimum=1)
        self._workers = None if executor is None else as_workers(executor, self._threads)
        self._pool: ThreadPoolExecutor | None = None
        self._on_exit = contextlib.ExitStack()

    @classmethod
    def inside_unit(cls, stop: Stop) -> Self:
        """Return a scheduler for use within a unit: it runs everything on that unit's thread, and stops with it."""
        scheduler = cls(threads=1)
        scheduler.clock, scheduler.is_nested = stop, True
        return scheduler

    def __enter__(self) -> Self:
        if self._workers is not None:
            self._on_exit.enter_context(collector.held())
            self._on_exit.callback(self._workers.close)
        return self

    def __exit__(self, *exception: object) -> None:
        self._pool = None
        self._on_exit.close()

    @property
    def is_remote(self) -> bool:
        """Whether units travel to other processes, so that longer ones pay."""
        return self._workers is not None and self._workers.is_remote

    @property
    def is_single_threaded(self) -> bool:
        return self._workers is None and self._threads == 1

    def workers(self) -> int:
        """Return how many units run at once. On a cluster this changes."""
        return self._threads if self._workers is None else self._workers.count()

    def seconds_left(self) -> float:
        """Return what remains of the time limit: infinity if there is none, 0 once it has run out."""
        return self.clock.seconds_left()

    @contextlib.contextmanager
    def limited_to(self, share: float) -> Iterator[None]:
        """Let the work that starts in this block have only a share of the time that is left."""
        whole = self.clock
        try:
            self.clock = whole.within(share * whole.seconds_left())
            yield
        finally:
            self.clock = whole

    def run(
        self, units: Iterable[Unit], *, inline: bool = False, at_once: int | None = None
    ) -> Generator[tuple[Unit, Any], None, None]:
        """Yield ``(unit, result)`` as units finish, in any order, until all have or time runs out.

        Units are drawn lazily. One that is lost with its worker runs again. ``inline`` runs them on the calling
        thread, for work too brief to hand over, and ``at_once`` caps how many are under way. Close the generator
        (``contextlib.closing``) when leaving early: that stops the units still running.
        """
        if inline or self.is_nested:
            for unit in units:
                if not self.seconds_left():
                    return
                collector.collect_if_due()
                yield unit, unit(self.clock)
            return
        stop, batch = Stop(self.seconds_left()), secrets.token_hex(8)
        remaining = iter(units)
        pending: dict[Future[Any], tuple[Unit, int]] = {}
        finished: queue.SimpleQueue[Future[Any]] = queue.SimpleQueue()

        def submit(unit: Unit, failures: int, *, is_retry: bool) -> None:
            future, failures = self._submit(unit, stop, batch, failures, is_retry)
            pending[future] = unit, failures
            future.add_done_callback(finished.put)

        try:
            give_up = Stop(self.seconds_left() + _GRACE_SECONDS)
            while give_up.seconds_left():
                collector.collect_if_due()
                has_room = len(pending) < (at_once or self._window()) and stop.seconds_left()
                if has_room and finished.empty() and (new := next(remaining, None)) is not None:
                    submit(new, 0, is_retry=False)
                    continue
                if not pending:
                    return
                try:
                    future = finished.get(timeout=_WAIT_SECONDS)
                except queue.Empty:
                    continue
                unit, failures = pending.pop(future)
                # Once a unit has failed on our own threads, the fault is in the unit, and result() raises it.
                if failures >= _ATTEMPTS_ON_EXECUTOR or not (future.cancelled() or future.exception()):
                    yield unit, future.result()
                elif stop.seconds_left():
                    has_failed = future.cancelled() or not isinstance(future.exception(), MissingConstant)
                    submit(unit, failures + has_failed, is_retry=True)
        finally:
            stop.request()
            for future in pending:
                future.cancel()
            if pending and self._workers is not None:
                self._workers.abandon(batch)

    def _window(self) -> int:
        """Some units wait their turn, so that no worker waits for the calling thread."""
        workers = self.workers()
        return workers + min(workers, 8 + workers // 4)

    def _submit(self, unit: Unit, stop: Stop, batch: str, failures: int, is_retry: bool) -> tuple[Future[Any], int]:
        if self._workers is not None:
            try:
                if failures < _ATTEMPTS_ON_EXECUTOR:
                    return self._workers.submit(unit, stop, batch, is_retry=is_retry), failures
                _warn(f"a work unit failed {failures} times on the executor, and now runs on a local thread")
            except (BrokenExecutor, RuntimeError, OSError) as error:
                _warn(f"the executor takes no more work ({error}), so the rest runs on local threads")
                self._workers = None
        if self._pool is None:
            self._on_exit.enter_context(collector.held())
            self._pool = ThreadPoolExecutor(self._threads, thread_name_prefix="eii_sage")
            self._on_exit.callback(self._pool.shutdown, cancel_futures=True)
        pool: Executor = self._pool
        return pool.submit(unit, stop), _ATTEMPTS_ON_EXECUTOR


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
