"""Run a round as short work units, and keep track of how far it has certainly got."""

from __future__ import annotations

import contextlib
import itertools
import math
import time
from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..._basics import Scheduler, Stop
from .._core.rounds import Job, Round
from .._core.subspace import Subspace
from .cursor import Cursor, Sealer

DEFAULT_MEMORY_LIMIT = 1 << 30

_INLINE_SECONDS = 0.004
_LOCAL_UNIT_SECONDS = 0.001, 0.03
_REMOTE_UNIT_SECONDS = 0.05, 1.0
# What a Dask client spends on one task.
_SUBMITTING_SECONDS = 0.01
_OPENING_SECONDS = 2e-5
_LEAST_SCALE = 0.01
# Four lists with their trees and sorting space, a table, and the rectangles of a job.
_WORKSPACE_BYTES = 40 << 20
_BATCH_BYTES = 4 << 20


@dataclass
class Wanted:
    """Which words units report. It may change during a round, and later units then follow it."""

    max_weight: int
    enough: int = 0
    capacity: int = 0


class Timing(NamedTuple):
    """The processor seconds that some work took, beside its estimate."""

    estimated: float = 0.0
    measured: float = 0.0

    @property
    def slowness(self) -> float:
        return self.measured / self.estimated

    def plus(self, estimated: float, measured: float) -> Timing:
        return Timing(self.estimated + estimated, self.measured + measured)


_BRIEF = Timing(0.01, 0.01)


class _Report(NamedTuple):
    is_finished: bool
    words: list[np.ndarray]
    counts: list[int]
    overflowed: bool
    seconds: float


@dataclass
class _Unit:
    number: int
    pieces: list[tuple[Job, int, int]]
    options: dict[str, int]
    end: Cursor
    seconds: float  # its share of the round's estimate
    patience: float

    def __call__(self, stop: Stop) -> _Report:
        words: list[np.ndarray] = []
        counts: list[int] = []
        started, stop = time.thread_time(), stop.within(self.patience)
        is_finished, overflowed = True, False
        for job, first, last in self.pieces:
            is_finished, found, more, overflowed = job.run(first, last, stop, **self.options)  # type: ignore[arg-type]
            words += list(found)
            counts = _added(counts, more)
            if not is_finished:
                break
        return _Report(is_finished, words, counts, overflowed, time.thread_time() - started)


@dataclass
class Run:
    """A round under way. ``counts`` and ``seconds_done`` cover the tiles before ``cursor``, and no others.

    With a ``sealer`` the cursor is fit to be stored. A local unit gives up after ``patience`` seconds, which ends
    :meth:`steps`; the run can go on later. ``latest`` is the timing of the unit that was last yielded, and
    ``opened_at`` the time on the clock at which the first job of the last :meth:`steps` was ready.
    """

    round: Round
    cursor: Cursor = field(default_factory=Cursor)
    counts: list[int] = field(default_factory=list)
    seconds_done: float = 0.0
    overflowed: bool = False
    sealer: Sealer | None = None
    patience: float = math.inf
    latest: Timing = field(default_factory=Timing)
    opened_at: float = 0.0
    _so_far: Timing = _BRIEF

    @property
    def is_finished(self) -> bool:
        return self.cursor.stage == len(self.round.stages())

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.round.seconds - self.seconds_done)

    def steps(
        self, scheduler: Scheduler, wanted: Wanted, memory: MemoryBudget
    ) -> Generator[list[np.ndarray], None, None]:
        """Search on from the cursor, and yield the words of each unit. Ends early if a unit does, or time runs out."""
        inline = self.round.runs_in_sage or self.seconds_left < _INLINE_SECONDS or scheduler.is_single_threaded
        units = self._units(wanted, memory, scheduler, inline)
        at_once = None if inline or scheduler.is_remote else memory.units_at_once(scheduler.workers())
        ahead: dict[int, tuple[Cursor, float, list[int]]] = {}
        expected = 0
        with contextlib.closing(scheduler.run(units, inline=inline, at_once=at_once)) as results:
            for unit, report in results:
                self.overflowed |= report.overflowed
                self.latest = Timing(unit.seconds, report.seconds)
                self._so_far = self._so_far.plus(*self.latest)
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

    def _unit_size(self, scheduler: Scheduler, inline: bool, unsent: float) -> float:
        """Return the estimated seconds for the next unit, when ``unsent`` of them are left."""
        workers = 1 if inline else scheduler.workers()
        whole, unsent = self._so_far.slowness * self.round.seconds, self._so_far.slowness * unsent
        if inline or not scheduler.is_remote:
            shortest, longest = _LOCAL_UNIT_SECONDS
            seconds = min(longest, whole / workers / 16)
        else:
            shortest, longest = _REMOTE_UNIT_SECONDS
            # The client must keep up with all workers, and units shrink towards the end so that all finish together.
            keeping_up = _SUBMITTING_SECONDS * min(workers, math.sqrt(whole / _SUBMITTING_SECONDS))
            seconds = min(max(longest, 4 * keeping_up), max(keeping_up, unsent / workers / 2))
            seconds = min(seconds, scheduler.seconds_left() / 3)
        return max(shortest, seconds) / self._so_far.slowness

    def _units(self, wanted: Wanted, memory: MemoryBudget, scheduler: Scheduler, inline: bool) -> Iterator[_Unit]:
        numbers, unsent = itertools.count(), self.seconds_left
        pieces: list[tuple[Job, int, int]] = []
        room, share = self._unit_size(scheduler, inline, unsent), 0.0
        patience = self.patience if inline or not scheduler.is_remote else math.inf

        def unit(end: Cursor) -> _Unit:
            nonlocal pieces, share, unsent
            options = {**vars(wanted), "count_weights": self.round.counts_weights}
            made = _Unit(next(numbers), pieces, options, end, share, patience)
            pieces, unsent, share = [], unsent - share, 0.0
            return made

        (start, first, seal), stages = self.cursor, self.round.stages()
        for index in range(start, len(stages)):
            job = stages[index].open(scheduler.clock)
            if index == start:
                self.opened_at = time.monotonic()
            if self.sealer is not None and not first:
                seal = self.sealer.extended(seal, self.round, job)
            room -= _OPENING_SECONDS
            while first < job.tiles:
                # A job knows how its work is spread over its tiles. The stage knows better how much it is.
                scale = stages[index].seconds / job.seconds_before(job.tiles)
                last = job.advance(first, max(room, _OPENING_SECONDS) / max(scale, _LEAST_SCALE))
                seconds = scale * (job.seconds_before(last) - job.seconds_before(first))
                pieces.append((job, first, last))
                room, share = room - seconds, share + seconds
                if (first := last) < job.tiles:
                    yield unit(Cursor(index, last, seal))
                    room = self._unit_size(scheduler, inline, unsent)
            first = 0
            if room <= 0 or len(pieces) >= memory.jobs_in_a_unit or index == len(stages) - 1:
                yield unit(Cursor(index + 1, 0, seal))
                room = self._unit_size(scheduler, inline, unsent)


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
