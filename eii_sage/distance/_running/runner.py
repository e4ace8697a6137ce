"""Run a round as short work units, and keep track of how far it has certainly got."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..._basics import Scheduler, Stop
from .._core.rounds import Job, Round
from .._core.subspace import Subspace

DEFAULT_MEMORY_LIMIT = 1 << 30

_INLINE_SECONDS = 0.004
_LOCAL_UNIT_SECONDS = 0.001, 0.03
_REMOTE_UNIT_SECONDS = 0.05, 1.0
_OPENING_SECONDS = 2e-5
# Four lists with their trees and sorting space, a table, and the rectangles of a job.
_WORKSPACE_BYTES = 40 << 20
_BATCH_BYTES = 4 << 20


class Cursor(NamedTuple):
    """Every tile before this one has been searched. ``layout`` tells what the stage's tile numbers mean."""

    stage: int = 0
    tile: int = 0
    layout: int = 0


@dataclass
class Wanted:
    """Which words units report. It may change during a round, and later units then follow it."""

    max_weight: int
    enough: int = 0
    capacity: int = 0


class _Report(NamedTuple):
    is_finished: bool
    words: list[np.ndarray]
    counts: list[int]
    overflowed: bool


@dataclass
class _Unit:
    number: int
    pieces: list[tuple[Job, int, int]]
    options: dict[str, int]
    end: Cursor
    seconds: float

    def __call__(self, stop: Stop) -> _Report:
        words: list[np.ndarray] = []
        counts: list[int] = []
        for job, first, last in self.pieces:
            is_finished, found, more, overflowed = job.run(first, last, stop, **self.options)  # type: ignore[arg-type]
            words += list(found)
            counts = _added(counts, more)
            if not is_finished:
                return _Report(False, words, counts, overflowed)
        return _Report(True, words, counts, False)


@dataclass
class Run:
    """A round under way. ``counts`` and ``seconds_done`` cover the tiles before ``cursor``, and no others."""

    round: Round
    cursor: Cursor = field(default_factory=Cursor)
    counts: list[int] = field(default_factory=list)
    seconds_done: float = 0.0
    overflowed: bool = False

    @property
    def is_finished(self) -> bool:
        return self.cursor.stage == len(self.round.stages())

    def steps(
        self, scheduler: Scheduler, wanted: Wanted, memory: MemoryBudget
    ) -> Generator[list[np.ndarray], None, None]:
        """Search on from the cursor, and yield the words of each unit. Ends early if a unit does, or time runs out."""
        seconds = self.round.seconds - self.seconds_done
        inline = self.round.runs_in_sage or seconds < _INLINE_SECONDS or scheduler.is_single_threaded
        workers = 1 if inline else scheduler.workers()
        shortest, longest = _REMOTE_UNIT_SECONDS if scheduler.is_remote and not inline else _LOCAL_UNIT_SECONDS
        unit_seconds = seconds / workers / 16
        units = self._units(min(longest, max(shortest, unit_seconds)), wanted, memory, scheduler.clock)
        at_once = None if inline or scheduler.is_remote else memory.units_at_once(workers)
        ahead: dict[int, tuple[Cursor, float, list[int]]] = {}
        expected = 0
        with contextlib.closing(scheduler.run(units, inline=inline, at_once=at_once)) as results:
            for unit, report in results:
                self.overflowed |= report.overflowed
                yield report.words
                if not report.is_finished:
                    return
                # The cursor moves only now, so that no checkpoint is past a word that it does not hold.
                ahead[unit.number] = unit.end, unit.seconds, report.counts
                while expected in ahead:
                    end, seconds, counts = ahead.pop(expected)
                    # One statement without calls, so that Ctrl-C cannot part the counts from the cursor.
                    total = _added(self.counts, counts)
                    self.cursor, self.counts, self.seconds_done = end, total, self.seconds_done + seconds
                    expected += 1

    def _units(self, unit_seconds: float, wanted: Wanted, memory: MemoryBudget, clock: Stop) -> Iterator[_Unit]:
        numbers = itertools.count()
        pieces: list[tuple[Job, int, int]] = []
        room, share = unit_seconds, 0.0

        def unit(end: Cursor) -> _Unit:
            nonlocal pieces, room, share
            options = {**vars(wanted), "count_weights": self.round.counts_weights}
            made = _Unit(next(numbers), pieces, options, end, share)
            pieces, room, share = [], unit_seconds, 0.0
            return made

        start, stages = self.cursor, self.round.stages()
        for index in range(start.stage, len(stages)):
            job = stages[index].open(clock)
            first = 0
            if index == start.stage and start.tile:
                if start.layout == job.layout and start.tile <= job.tiles:
                    first = start.tile
                else:
                    self.cursor, self.counts = Cursor(index), []
            room -= _OPENING_SECONDS
            while first < job.tiles:
                last = job.advance(first, max(room, _OPENING_SECONDS))
                seconds = job.seconds_before(last) - job.seconds_before(first)
                pieces.append((job, first, last))
                room -= seconds
                share += stages[index].seconds * seconds / job.seconds_before(job.tiles)
                if (first := last) < job.tiles:
                    yield unit(Cursor(index, last, job.layout))
            if room <= 0 or len(pieces) >= memory.jobs_in_a_unit or index == len(stages) - 1:
                yield unit(Cursor(index + 1))


class MemoryBudget:
    """Keeps the tables of all running units within a limit, by letting fewer run at once."""

    def __init__(self, space: Subspace, limit: int) -> None:
        packed = space.dimension * space.degree * 8 * math.ceil(space.length / max(1, space.lanes))
        job = packed + 16 * min(space.dimension * space.alphabet, 1 << 21)
        self.jobs_in_a_unit = max(1, _BATCH_BYTES // max(1, job))
        matrix = space.rows.shape[1] * max(space.dimension, space.redundancy if space.length < 1 << 14 else 0)
        self._each = _WORKSPACE_BYTES + _BATCH_BYTES + job + space.rows.size
        self._spare = limit - 5 * matrix - job
        if self._spare < self._each:
            needed = limit - self._spare + self._each
            raise ValueError(f"memory_limit is {limit} bytes, and a search on this code needs about {needed}")

    def units_at_once(self, workers: int) -> int:
        return min(2 * workers, self._spare // self._each)


def _added(counts: list[int], more: list[int]) -> list[int]:
    return [a + b for a, b in itertools.zip_longest(counts, more, fillvalue=0)]
