"""The three exhaustive searches for light checks. Each hands what it finds to ``take``, and says if it finished."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from .._core.planner import Planner
from .._core.rounds import total_seconds
from .._core.subspace import Subspace
from .._methods import LISTING_METHODS
from .walks import Watch, column_sets, entry_seconds

Taker = Callable[[np.ndarray], object]

_LARGEST_FIELD_TO_LIST = 256
_ENTRIES_AT_ONCE, _MOST_CIRCUITS = 1 << 24, 1 << 17
_SLICE_SECONDS = 0.05


class CheckSearches:
    """``take`` gets Boolean matrices whose rows are supports of checks. The costs are estimated seconds."""

    def __init__(self, space: Subspace, watch: Watch, take: Taker) -> None:
        self._space, self._watch, self._take = space, watch, take
        self._entry = entry_seconds(space.field)
        self._capacity = max(1, _ENTRIES_AT_ONCE // space.length)
        self._planner: Planner | None = None
        # Over a large field, one support carries too many words to list.
        self.can_list = space.q <= _LARGEST_FIELD_TO_LIST

    def listing_cost(self, weight: int) -> float:
        if not self.can_list:
            return math.inf
        try:
            self._planner = self._planner or Planner(self._space.dual, LISTING_METHODS, 0, self._watch.stop)
            return self._planner.cheapest(weight).seconds
        except TimeoutError:
            return math.inf

    def list_words(self, weight: int, most: float) -> bool:
        """List the dual code's words up to this weight. If they take over ``most`` seconds, listing is given up."""
        assert self._planner is not None
        stop, round_ = self._watch.stop, self._planner.cheapest(weight)
        goes_on = self._watch.over(f"listing the checks of weight up to {weight}", round_.seconds, most)
        self.can_list, done = False, 0.0
        try:
            for stage in round_.stages():
                job, first, seconds = stage.open(stop), 0, _SLICE_SECONDS
                while first < job.tiles:
                    last = job.advance(first, seconds)
                    is_finished, words, _, is_full = job.run(
                        first, last, stop, max_weight=weight, enough=0, capacity=self._capacity, count_weights=False
                    )
                    self._take(words != 0)
                    done += job.seconds_before(last) - job.seconds_before(first) + 2e-8 * words.size
                    if not goes_on(done) or not (is_finished or (is_full and last > first + 1)):
                        return False
                    first, seconds = (last, seconds) if is_finished else (first, seconds / 4)
        except TimeoutError:
            return False
        self.can_list = True
        return True

    def circuits_cost(self, weight: int, positions: int) -> float:
        n, k, chosen = self._space.length, self._space.dimension, weight - 2
        sets = max(1, math.comb(n, chosen) - math.comb(n - positions, chosen))
        return total_seconds(sets, (1 + n / (chosen + 1)) * (2.3e-8 + k * (1e-9 + 2 * self._entry)))

    def find_circuits(self, weight: int, positions: Sequence[int], *, one_each: bool) -> bool:
        """Find the minimal dependent sets of ``weight`` columns of the generator matrix through these positions."""
        order = np.concatenate([positions, np.setdiff1d(np.arange(self._space.length), positions)])
        cost = self.circuits_cost(weight, len(positions))
        goes_on = self._watch.over(f"looking for repair sets of {weight - 1} symbols", cost)
        capacity = min(self._capacity, _MOST_CIRCUITS)
        is_finished, found = column_sets(self._space.field, self._space.rows[:, order]).circuits(
            weight, len(positions), goes_on, covers=one_each, capacity=max(capacity, self._space.length)
        )
        self._take(as_supports([order[circuit] for circuit in found], self._space.length))
        return is_finished

    def hyperplanes_cost(self) -> float:
        n, checks = self._space.length, self._space.redundancy
        sets = sum(math.comb(n, size) for size in range(min(checks - 1, 200)))
        return total_seconds(sets, n * (4e-8 + 6 * self._entry)) if checks >= 2 else math.inf

    def search_hyperplanes(self) -> bool:
        """Find each position's lightest check: it vanishes on a hyperplane of the parity-check matrix's columns."""
        goes_on = self._watch.over("trying every minimal check", self.hyperplanes_cost())
        is_finished, found = column_sets(self._space.field, self._space.dual.rows).lightest_words(goes_on)
        self._take(as_supports([support for support in found if support], self._space.length))
        return is_finished


def as_supports(sets: Sequence[Sequence[int] | np.ndarray], length: int) -> np.ndarray:
    """Return sets of positions as the rows of a Boolean matrix."""
    supports = np.zeros((len(sets), length), dtype=bool)
    for row, positions in zip(supports, sets, strict=True):
        row[np.asarray(positions)] = True
    return supports
