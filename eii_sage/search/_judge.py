"""What is proved about the true distances of designs, and the trials that prove more."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .._basics import Stop, to_integers
from ..distance import PlainField, plain_search
from ._arithmetic import LARGEST_FIELD, level_rows
from ._space import Design, Level, Space, ceiling
from ._sweep import Answer, Sweep

# What one unit of effort allows. All of it is counted and none is timed, so that a search is repeatable.
_TRIALS = 4000
_UNDECIDED_TRIALS = 20
_DESIGNS = 200_000
_TRIAL_SECONDS = 0.1
_LENGTH = 600


class OutOfEffort(Exception):
    """A search has done all the work that it was allowed."""


@dataclass
class _Trial:
    rows: np.ndarray
    field: PlainField
    lower: int
    target: int
    seconds: float

    def __call__(self, stop: Stop) -> Answer | None:
        found = plain_search(self.rows, self.field, stop, lower=self.lower, target=self.target, effort=self.seconds)
        return (int(found.lower), int(found.upper)) if stop.seconds_left() else None


class Judge:
    """Bounds on the distances of designs. A trial asks the distance engine whether one reaches a given distance."""

    def __init__(self, space: Space, sweep: Sweep, effort: float) -> None:
        self.space, self.sweep, self.effort = space, sweep, effort
        self.can_try = space.q <= LARGEST_FIELD and space.m * space.n <= _LENGTH * effort
        self.trials = 0
        self._shown = 0.0
        self._undecided = self._designs = 0
        self._found: dict[Design, Answer] = {}
        self._tried: set[tuple[Design, int]] = set()
        self._ceiling = functools.lru_cache(maxsize=1 << 16)(functools.partial(ceiling, space.q, space.m))
        self._level_rows = functools.lru_cache(maxsize=1024)(self._rows_of_level)

    def lower(self, design: Design) -> int:
        return max(self.space.designed_distance(design), self._found.get(design, (0,))[0])

    def upper(self, design: Design) -> int:
        """Return the least upper bound that is known for the design or for a subcode made of its levels."""
        subcodes = (*design.summands(), *design.starts())
        return min([self._ceiling(design.levels), *(self._found[part][1] for part in subcodes if part in self._found)])

    def next_trial(self, design: Design, distance: int) -> Design | None:
        """Return the smallest part of the design that may fall short of the distance and has not been tried."""
        parts = (*design.summands(), design)
        return next(
            (part for part in parts if self.lower(part) < distance and (part, distance) not in self._tried), None
        )

    def count_designs(self, count: int) -> None:
        """Charge for looking at designs."""
        self.sweep.check_clock()
        self._designs += count
        if self._designs > _DESIGNS * self.effort:
            raise OutOfEffort

    def run(self, trials: Iterable[tuple[Design, int]]) -> None:
        """Ask for each design whether it reaches its distance."""
        named = list(dict.fromkeys(trials))
        if named and (self.trials >= _TRIALS * self.effort or self._undecided >= _UNDECIDED_TRIALS * self.effort):
            raise OutOfEffort
        answers = self.sweep.answer(self.trial(*trial) for trial in named)
        for (design, distance), (lower, upper) in zip(named, answers, strict=True):
            before = self._found.get(design, (lower, upper))
            self._found[design] = max(lower, before[0]), min(upper, before[1])
            self._tried.add((design, distance))
            self._undecided += lower < distance <= upper
        self.trials += len(named)

    def report(self, state: str) -> None:
        """Show the state of the search, and the share of the effort that is spent."""
        spent = max(self.trials / _TRIALS, self._undecided / _UNDECIDED_TRIALS, self._designs / _DESIGNS) / self.effort
        if not self._shown:
            self.sweep.bar.restart(1, state)
        self.sweep.bar.update(spent - self._shown, description=f"{state}, {self.trials} trials")
        self._shown = spent

    def trial(self, design: Design, distance: int) -> _Trial:
        """Return the task that asks whether a design reaches a distance."""
        rows = np.vstack([self._level_rows(design.menu, level) for level in design.levels])
        field = PlainField.of(self.space.field)
        return _Trial(rows, field, self.space.designed_distance(design), distance, _TRIAL_SECONDS * self.effort)

    def _rows_of_level(self, menu: int, level: Level) -> np.ndarray:
        space = self.space
        chain, _, verticals = space.menus[menu]
        code = chain.code(level.low)
        inner = chain.code(level.high).information_set() if level.high < space.n else ()
        own = [row for row, pivot in enumerate(code.information_set()) if pivot not in inner]
        return level_rows(verticals.code(level.width, level.redundancy), to_integers(code.generator_matrix())[own])
