"""Run the work units of a search on the scheduler, and remember their results in the checkpoint.

A search is a deterministic function of its units' results. So a resumed one simply starts again, and finds the units
that had finished already answered.
"""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .._basics import Checkpoint, ExecutorLike, IntLike, ProgressBar, Scheduler, Seconds, Stop, progress_bar

Answer = tuple[int, ...]
Task = Callable[[Stop], Answer | None]

_TASKS_IN_A_UNIT = 4
# Rewriting a larger checkpoint after every unit would cost more than the units do.
_SAVED_AFTER_EVERY_UNIT = 10_000


class OutOfTime(Exception):
    """The time limit ended a search."""


@dataclass
class _Unit:
    tasks: dict[str, Task]

    def __call__(self, stop: Stop) -> dict[str, Answer]:
        answers = {key: task(stop) for key, task in self.tasks.items()}
        return {key: answer for key, answer in answers.items() if answer is not None}


class Sweep:
    """Answers named tasks. A task calls no Sage, and returns ``None`` if it was stopped."""

    def __init__(self, scheduler: Scheduler, bar: ProgressBar) -> None:
        self._scheduler, self.bar = scheduler, bar
        self._checkpoint: Checkpoint | None = None
        self._answers: dict[str, Answer] = {}
        self.stopped_by: str | None = None

    def resume(self, path: Any, *, kind: str, fingerprint: str) -> None:
        """Keep the answers in a checkpoint, and take over those that it has."""
        checkpoint = Checkpoint(path, kind=kind, fingerprint=fingerprint)
        self._answers = {key: tuple(answer) for key, answer in (checkpoint.load() or {}).get("answers", {}).items()}
        self._checkpoint = checkpoint
        self._save()

    def time_limit(self) -> float | None:
        """Return the seconds that are left, if there is a limit."""
        return seconds if math.isfinite(seconds := self._scheduler.seconds_left()) else None

    def check_clock(self) -> None:
        if not self._scheduler.seconds_left():
            raise OutOfTime

    def answer(self, makers: Mapping[str, Callable[[], Task]]) -> dict[str, Answer]:
        """Return the answer for each name, in their order. Tasks are made only when a worker is free for them."""
        open_keys = iter([key for key in makers if key not in self._answers])

        def units() -> Iterator[_Unit]:
            while keys := list(itertools.islice(open_keys, _TASKS_IN_A_UNIT)):
                yield _Unit({key: makers[key]() for key in keys})

        with contextlib.closing(self._scheduler.run(units())) as results:
            for _, answers in results:
                self._answers.update(answers)
                self.bar.update(0)
                if self._checkpoint and (len(self._answers) < _SAVED_AFTER_EVERY_UNIT or self._checkpoint.is_due()):
                    self._save()
        if any(key not in self._answers for key in makers):
            raise OutOfTime
        return {key: self._answers[key] for key in makers}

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


def as_effort(effort: Any) -> float:
    """Return a user's ``effort`` as a float."""
    if isinstance(effort, str | bytes | bool) or not hasattr(effort, "__float__"):
        raise TypeError(f"effort must be a number, not {effort!r}")
    if not float(effort) >= 0:
        raise ValueError(f"effort must be at least 0, not {effort}")
    return float(effort)


@contextlib.contextmanager
def open_sweep(
    threads: IntLike | None, executor: ExecutorLike | None, time_limit: Seconds | None, progress: Any
) -> Iterator[Sweep]:
    """Start the clock, the workers and the progress bar."""
    with (
        Scheduler(threads=threads, executor=executor, time_limit=time_limit) as scheduler,
        progress_bar(progress) as bar,
    ):
        yield Sweep(scheduler, bar)
