"""Look for dependent columns of a parity-check matrix, of the code or of shorter codes that are punctured from it.

Cut the positions into g arcs of a circle, and call j consecutive arcs a window. Each position is in j of the g windows,
so a word of weight at most M weighs at most Mj/g in one of them. The code that is punctured to a window has a few such
light words at most, if the window is somewhat longer than the dimension, and each is weighed in full.
"""

from __future__ import annotations

import functools
import itertools
import math
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..._basics import Stop, Vector, vector_from_integers
from ..._kernel import wide
from .._core.method import Method
from .._core.python_job import nth_subset
from .._core.rounds import Job, Round, Stage, single_job_round, total_seconds
from .._core.sage_job import SageJob, seconds_each
from .._core.subspace import Subspace

_PER_JOB = 1e-4
_PER_ENTRY = 1e-9
_PER_LIGHT_WORD = 4e-6
# Over smaller fields a Brouwer–Zimmermann search does better what windows do.
_LEAST_FIELD_FOR_WINDOWS = 32
_TRIAL_ORDERS = 3


class _Cover(NamedTuple):
    seconds: float
    arcs: int
    arcs_in_window: int


class Columns(Method):
    name = "columns"

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        space = self.space
        if not space.fits_kernel:
            seconds = total_seconds(math.comb(space.length, max_weight), seconds_each(space))
            return self._whole_round(max_weight, seconds, lambda _: _InSage(space, max_weight))
        if space.symbol_size > 1:
            return self._symbols_round(max_weight)
        seconds = self._window_seconds(space.length, max_weight)
        if space.q >= _LEAST_FIELD_FOR_WINDOWS and seconds > 10 * _PER_JOB:
            hoped = self._cheapest_cover(max_weight, space.dimension).seconds
            if seconds > hoped >= to_beat:
                return None
            if seconds > hoped and (cover := self._cheapest_cover(max_weight, self._spanning_size)).seconds < seconds:
                return self._windows_round(max_weight, cover)
        return self._whole_round(
            max_weight, seconds, functools.partial(self._open, tuple(range(space.length)), max_weight)
        )

    def _whole_round(self, size: int, seconds: float, open_job: Callable[[Stop], Job]) -> Round:
        unit = "columns" if self.space.symbol_size == 1 else "symbols"
        argument = f"every {size} {unit} of a parity-check matrix are independent"
        traits = {"ends_at_first_word": True, "runs_in_sage": not self.space.fits_kernel}
        return single_job_round(self.name, size, seconds, open_job, argument, **traits)

    def _symbols_round(self, size: int) -> Round:
        space, width = self.space, self.space.symbol_size
        entries = max(1, space.redundancy - size * width) + width
        # The walk also visits the smaller sets on the way.
        each = 1e-7 + 1e-9 * width**2 * (20 + entries) * (space.length + 1) / (space.length + 1 - size)
        seconds = 3 * _PER_JOB + total_seconds(math.comb(space.length, size), each)
        return self._whole_round(size, seconds, lambda stop: wide.dependent_symbols_job(space.wide, size, each, stop))

    def _windows_round(self, max_weight: int, cover: _Cover) -> Round:
        (seconds, arcs, taken), n = cover, self.space.length
        size = max_weight * taken // arcs

        def open_window(first: int, stop: Stop) -> Job:
            places = range(n * first // arcs, n * (first + taken) // arcs)
            return self._open(tuple(self._circle[place % n] for place in places), size, stop)

        stages = [Stage(seconds / arcs, functools.partial(open_window, first)) for first in range(arcs)]
        argument = f"such a word weighs at most {size} in one of {arcs} windows, whose dependent columns were searched"
        return Round(self.name, max_weight, seconds, lambda: stages, argument, ends_at_first_word=True)

    def _open(self, window: tuple[int, ...], size: int, stop: Stop) -> Job:
        return wide.dependent_columns_job(self.space.wide, window, size, stop)

    def _window_seconds(self, length: int, size: int) -> float:
        (k, n), checks = self.space.rows.shape, length - self.space.dimension
        new_pivots = k * (n - length) / n
        opening = _PER_JOB + _PER_ENTRY * k * (n * (new_pivots + 2) + checks * (size + 4))
        return opening + wide.dependent_columns_seconds(self.space.q, checks, length, size)

    def _cheapest_cover(self, max_weight: int, spanning_size: int) -> _Cover:
        """Windows need ``spanning_size`` positions besides those of a light word, and a few more spare false alarms."""
        n, best = self.space.length, _Cover(math.inf, 1, 1)
        most_arcs = min(n, max(12, n // spanning_size))
        for arcs in itertools.chain(range(2, min(12, most_arcs)), {most_arcs * i // 12 for i in range(1, 13)} - {0, 1}):
            fewest = -(-spanning_size * arcs // max(1, n - max_weight))
            for taken in range(fewest, min(fewest + 2, arcs)):
                length, size = n * taken // arcs, max_weight * taken // arcs
                if (spare := length - size - spanning_size) < 0:
                    continue
                # In a structured code, far more sets are dependent than the field's size suggests.
                alarms = total_seconds(math.comb(length, size), _PER_LIGHT_WORD) * 0.2 ** min(spare + 1, 400)
                best = min(best, _Cover(arcs * (self._window_seconds(length, size) + alarms), arcs, taken))
        return best

    @functools.cached_property
    def _circle(self) -> list[int]:
        return random.Random(self.seed).sample(range(self.space.length), self.space.length)

    @functools.cached_property
    def _spanning_size(self) -> int:
        """A generous guess at how many positions, taken at random, hold an information set."""
        n, k = self.space.length, self.space.dimension
        starts = (n * trial // _TRIAL_ORDERS for trial in range(_TRIAL_ORDERS))
        orders = (self._circle[start:] + self._circle[:start] for start in starts)
        return k + 2 * max(order.index(self.space.wide.pivots(order, self.clock)[-1]) + 1 - k for order in orders)


class _InSage(SageJob):
    """A tile is a set of ``size`` symbols, and gives a word inside it if there is one."""

    def __init__(self, space: Subspace, size: int) -> None:
        super().__init__(space, math.comb(space.length, size))
        self._size = size

    def _search(self, tile: int, counts: list[int]) -> Iterator[Vector]:
        columns = self._columns(nth_subset(tile, self.space.length, self._size))
        checks = self.space.dual.generator.matrix_from_columns(columns)
        if checks.rank() < len(columns):
            word = vector_from_integers(self.space.field, [0] * self.space.rows.shape[1])
            for column, entry in zip(columns, checks.right_kernel_matrix()[0], strict=True):
                word[column] = entry
            yield word
