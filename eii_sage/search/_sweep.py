"""Run the work units of a search on the scheduler, and remember their results in the checkpoint.

A search is a deterministic function of its units' results. So a resumed one simply starts again, and finds the units
that had finished already answered. An answer is filed under a digest of its whole task, so it cannot be taken for
that of another task, whatever a search leaves out of its request.
"""

from __future__ import annotations

import contextlib
import dataclasses
import hashlib
import itertools
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, SupportsFloat

import numpy as np

from .._basics import Checkpoint, ExecutorLike, FileName, IntLike, ProgressBar, Scheduler, Seconds, Stop, progress_bar

Answer = tuple[int, ...]
Task = Callable[[Stop], Answer | None]

_TASKS_IN_A_UNIT = 4
# Rewriting a larger checkpoint after every unit would cost more than the units do.
_SAVED_AFTER_EVERY_UNIT = 10_000


class OutOfTime(Exception):
    """The time limit ended a search."""


class Version1(NamedTuple):
    """How to read a checkpoint of format version 1, which filed its answers under names."""

    fingerprint: str
    task: Callable[[str], Task | None]
    """Return the task that a name stood for, or ``None`` if that is not certain."""


def digest(value: object) -> str:
    """Return a digest of numbers, strings and arrays, and of sequences and data classes of them."""
    return hashlib.sha256(repr(_plain(value)).encode()).hexdigest()[:32]


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray):
        return value.shape, hashlib.sha256(np.ascontiguousarray(value, dtype="<i8").tobytes()).hexdigest()
    if isinstance(value, tuple | list):
        return list(map(_plain, value))
    if dataclasses.is_dataclass(value):
        return type(value).__name__, [(name, _plain(part)) for name, part in vars(value).items()]
    if value is None or isinstance(value, int | float | str):
        return value
    raise TypeError(f"internal error: a task holds a {type(value).__name__}, which has no digest")


@dataclass
class _Unit:
    tasks: dict[str, Task]

    def __call__(self, stop: Stop) -> dict[str, Answer]:
        answers = {key: task(stop) for key, task in self.tasks.items()}
        return {key: answer for key, answer in answers.items() if answer is not None}


class Sweep:
    """Answers tasks. A task is a data class with all its input. It calls no Sage, and returns ``None`` if stopped."""

    def __init__(self, scheduler: Scheduler, bar: ProgressBar, whole_clock: Stop) -> None:
        self._scheduler, self.bar, self._whole_clock = scheduler, bar, whole_clock
        self._checkpoint: Checkpoint | None = None
        self._answers: dict[str, Answer] = {}
        self.stopped_by: str | None = None

    def resume(
        self, path: FileName, *, kind: str, request: object, version_1: Callable[[], Version1] | None = None
    ) -> None:
        """Keep the answers in a checkpoint, and take over those that it has."""
        checkpoint = Checkpoint(path, kind=kind, fingerprint=digest(request))
        old = version_1() if version_1 and checkpoint.path.exists() else None
        if old:
            checkpoint = Checkpoint(path, kind=kind, fingerprint=digest(request), version_1_fingerprint=old.fingerprint)
        answers = (checkpoint.load() or {}).get("answers", {})
        if old and checkpoint.version == 1:
            answers = {digest(task): answer for name, answer in answers.items() if (task := old.task(name))}
        self._answers = {key: tuple(answer) for key, answer in answers.items()}
        self._checkpoint = checkpoint
        self._save()

    def time_limit(self) -> float | None:
        """Return the seconds that are left, if there is a limit."""
        return seconds if math.isfinite(seconds := self._scheduler.seconds_left()) else None

    def whole_time_limit(self) -> float | None:
        """Return the seconds that are left, with those that were kept back from the search."""
        return seconds if math.isfinite(seconds := self._whole_clock.seconds_left()) else None

    def check_clock(self) -> None:
        if not self._scheduler.seconds_left():
            raise OutOfTime

    def answer(self, tasks: Iterable[Task], *, in_a_unit: int = _TASKS_IN_A_UNIT) -> list[Answer]:
        """Return the tasks' answers, in their order. Tasks are drawn only when a worker is free for them."""
        keys: list[str] = []
        is_drawn = False

        def open_tasks() -> Iterator[tuple[str, Task]]:
            nonlocal is_drawn
            started = set()
            for task in tasks:
                keys.append(key := digest(task))
                if key not in self._answers and key not in started:
                    started.add(key)
                    yield key, task
            is_drawn = True

        def units(remaining: Iterator[tuple[str, Task]]) -> Iterator[_Unit]:
            while some := dict(itertools.islice(remaining, in_a_unit)):
                yield _Unit(some)

        with contextlib.closing(self._scheduler.run(units(open_tasks()))) as results:
            for _, answers in results:
                self._answers.update(answers)
                self.bar.update(0)
                if self._checkpoint and (len(self._answers) < _SAVED_AFTER_EVERY_UNIT or self._checkpoint.is_due()):
                    self._save()
        if not is_drawn or any(key not in self._answers for key in keys):
            raise OutOfTime
        return [self._answers[key] for key in keys]

    @contextlib.contextmanager
    def until_stopped(self) -> Iterator[None]:
        """End the block quietly at the time limit or at Ctrl-C, and record which it was."""
        try:
            yield
        except OutOfTime:
            self.stopped_by = "the time limit"
        except KeyboardInterrupt:
            self.stopped_by = "Ctrl-C"
        self._save()

    def _save(self) -> None:
        if self._checkpoint is not None:
            self._checkpoint.save({"answers": self._answers})


def as_effort(effort: SupportsFloat) -> float:
    """Return a user's ``effort`` as a float."""
    if isinstance(effort, str | bytes | bool) or not hasattr(effort, "__float__"):
        raise TypeError(f"effort must be a number, not {effort!r}")
    if not float(effort) >= 0:
        raise ValueError(f"effort must be at least 0, not {effort}")
    return float(effort)


@contextlib.contextmanager
def open_sweep(
    threads: IntLike | None,
    executor: ExecutorLike | None,
    time_limit: Seconds | None,
    progress: bool | None,
    share: float = 1,
) -> Iterator[Sweep]:
    """Start the clock, the workers and the progress bar. The sweep gets a ``share`` of the time."""
    whole_clock = Scheduler(threads=1, time_limit=time_limit).clock
    time_limit = None if time_limit is None else float(time_limit) * share
    with (
        Scheduler(threads=threads, executor=executor, time_limit=time_limit) as scheduler,
        progress_bar(progress) as bar,
    ):
        yield Sweep(scheduler, bar, whole_clock)
