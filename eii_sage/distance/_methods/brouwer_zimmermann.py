"""Rounds of the Brouwer–Zimmermann search, on disjoint information sets.

To see every word of weight at most M, give the sets quotas that add up to M + 1, and put them in a cycle. By the cycle
lemma there is a set from which every run of consecutive sets holds fewer non-zero symbols than its quotas add up to.
So it is enough to list, on each set, the words lighter than its quota there, and each longer run limits their weight
elsewhere, which :mod:`.collision_passes` turns into keys and filters. A partial set, of too low a rank, is
completed by rows whose combinations are all tried.
"""

from __future__ import annotations

import functools
import heapq
import itertools
import math
import random
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..._basics import Stop
from ..._kernel import search as kernel
from .._core.method import Method, Problem
from .._core.rounds import Round, Stage, hopeless_round
from .._core.subspace import Subspace, vector_path
from .collision_passes import Pass, Shape, Window, cheapest_cut, passes

_MOST_ITEMS = 1 << 21
_MOST_SYMBOL_VALUES = 1 << 16
# Even the square root of this many words is out of reach.
_HOPELESS_WORDS = 1e40


class _Set(NamedTuple):
    own: tuple[int, ...]
    borrowed: tuple[int, ...]
    shape: Shape


def is_applicable(space: Subspace) -> bool:
    """Whether the kernel can list all values of all positions."""
    positions = min(space.dimension, space.length)
    return space.lanes > 0 and space.alphabet <= _MOST_SYMBOL_VALUES and positions * space.alphabet <= _MOST_ITEMS


class BrouwerZimmermann(Method):
    """Makes the rounds for one code. The information sets depend on the code and the seed alone."""

    name = "brouwer-zimmermann"
    lists_words = needs_planning = True
    # Tests set the kernel's list, table and tile sizes, to put edges into small searches.
    tile_sizes: tuple[float, float, float] | None = None

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        assert self.space.compiled is not None
        self._matrix = self.space.compiled
        self._opened: tuple[_Set, kernel.InformationSet] | None = None

    @staticmethod
    def obstacle(space: Subspace) -> str | None:
        if is_applicable(space):
            return None
        return f"it needs a field of at most 256 elements and small symbols, and a symbol has {space.alphabet} values"

    @functools.cached_property
    def _support(self) -> list[int]:
        in_use = self.space.rows.any(axis=0).reshape(self.space.length, self.space.symbol_size).any(axis=1)
        return np.flatnonzero(in_use).tolist()

    def _least_seconds(self, max_weight: int) -> float:
        """Estimate a round from below without looking for sets: the top weight alone, on the best sets possible."""
        positions = math.ceil(self.space.dimension / self.space.symbol_size)
        sets = math.ceil(len(self._support) / positions)
        quota = min(positions // 2 + 1, (max_weight + 1) // sets)
        if sets < 3 or not quota:
            return 0.0
        windows = self._windows([(positions * run, quota * (run + 1)) for run in range(1, sets)], quota - 1)
        return sets * cheapest_cut(self._shape(positions, self.space.dimension), quota - 1, windows).seconds

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        if to_beat < math.inf and self._least_seconds(max_weight) >= to_beat:
            return None
        rounds = [self._round_on(self._sets, max_weight)]
        # A partial set spares words, but often those that a key would have dealt with cheaply.
        if any(each.shape.free_rank for each, _ in _with_quotas(self._sets, max_weight)):
            rounds.append(self._round_on([each for each in self._sets if not each.shape.free_rank], max_weight))
        return min(rounds, key=lambda each: each.seconds)

    def _round_on(self, sets: Sequence[_Set], max_weight: int) -> Round:
        used = _with_quotas(sets, max_weight)
        if not used:
            return hopeless_round(self.name, max_weight)
        taken = {symbol for each, _ in used for symbol in each.own}
        spare = [symbol for symbol in self._shuffled_support if symbol not in taken]
        # Symbols in no set have quota 0. They are spread between the sets, where they tighten every run.
        segments = [[*each.own, *spare[index :: len(used)]] for index, (each, _) in enumerate(used)]
        tasks = []
        for start, (each, quota) in enumerate(used):
            cycle = [*range(start, len(used)), *range(start)]
            sizes = itertools.accumulate(len(segments[index]) for index in cycle)
            totals = itertools.accumulate(used[index][1] for index in cycle)
            runs = [(size - len(each.own), total) for size, total in zip(sizes, totals, strict=True)]
            weights = range(min(quota, each.shape.counted + 1))
            tasks.append((each, cycle, [self._windows(runs, weight) for weight in weights]))

        @functools.cache
        def stages() -> list[Stage]:
            made = []
            for each, cycle, windows_by_weight in tasks:
                outside = [symbol for index in cycle for symbol in segments[index]][len(each.own) :]
                for weight, windows in enumerate(windows_by_weight):
                    chosen = passes(each.shape, weight, outside, windows)
                    share = cheapest_cut(each.shape, weight, windows).seconds / max(1, len(chosen))
                    made += [Stage((each[:2], one), share, functools.partial(self._open, each, one)) for one in chosen]
            return made

        seconds = sum(
            cheapest_cut(each.shape, weight, windows).seconds
            for each, _, windows_by_weight in tasks
            for weight, windows in enumerate(windows_by_weight)
        )
        return Round(self.name, max_weight, seconds, stages, _argument(used))

    def _windows(self, runs: Sequence[tuple[int, int]], weight: int) -> tuple[Window, ...]:
        """Turn runs, as symbols outside the set and sum of quotas, into limits on a word of this weight on the set."""
        # Runs longer than two signatures are of no use, except the whole cycle.
        count = 1 + next((i for i, (size, _) in enumerate(runs) if i and size >= 2 * self.space.lanes), len(runs))
        useful = [run for run in runs[:-1][:count] if run[0]]
        return tuple(Window(size, total - 1 - weight) for size, total in [*useful, runs[-1]])

    @functools.cached_property
    def _sets(self) -> list[_Set]:
        """Disjoint sets, taken greedily from several random orders: the best has the highest ranks."""
        space, generator, symbols = self.space, random.Random(self.seed), len(self._support)
        elimination_work = space.dimension * space.rows.shape[1] * symbols
        best: list[_Set] = []
        for _ in range(max(1, min(24, 30_000_000 // elimination_work))):
            sets = self._greedy_sets(generator.sample(self._support, symbols))
            best = max(best, sets, key=lambda found: [each.shape.counted_rank for each in found])
            full_sets = symbols // len(best[0].own)
            if len(best) >= full_sets and not best[full_sets - 1].shape.free_rank:
                break
        return best

    def _greedy_sets(self, unused: list[int]) -> list[_Set]:
        size = self.space.symbol_size
        sets: list[_Set] = []
        # A set that lacks much of the rank is never worth a quota.
        while unused and (not sets or (self.space.dimension - len(unused) * size) * math.log2(self.space.q) < 60):
            # The first set has full rank, so it can complete any other.
            lenders = sets[0].own if sets else ()
            pivots = [column // size for column in self._matrix.pivots([*unused, *lenders], self.clock)]
            available = set(unused)
            own = tuple(dict.fromkeys(symbol for symbol in pivots if symbol in available))
            borrowed = tuple(dict.fromkeys(symbol for symbol in pivots if symbol not in available))
            sets.append(_Set(own, borrowed, self._shape(len(own), sum(symbol in available for symbol in pivots))))
            if sets[-1].shape.free_rank * math.log2(self.space.q) >= 60:
                return sets[:-1]
            available.difference_update(own)
            unused = [symbol for symbol in unused if symbol in available]
        return sets

    def _shape(self, positions: int, rank: int) -> Shape:
        space = self.space
        return Shape(space.q, space.alphabet, space.lanes, positions, rank, space.dimension - rank)

    @functools.cached_property
    def _shuffled_support(self) -> list[int]:
        return random.Random(self.seed).sample(self._support, len(self._support))

    def _open(self, each: _Set, description: Pass, stop: Stop) -> kernel.Job:
        if self._opened is None or self._opened[0] is not each:
            self._opened = each, kernel.InformationSet(self._matrix, each.own + each.borrowed, stop)
        return kernel.collision_job(self._opened[1], tuple(description), vector_path(), self.tile_sizes, stop)  # type: ignore[arg-type]


def _with_quotas(sets: Sequence[_Set], max_weight: int) -> list[tuple[_Set, int]]:
    """Share out ``max_weight + 1``, each unit to the set where it adds the fewest words. Empty if that is hopeless."""
    quotas = [0] * len(sets)
    offers = [(each.shape.words(0), index) for index, each in enumerate(sets)]
    heapq.heapify(offers)
    for _ in range(max_weight + 1):
        words, index = offers[0]
        if words > _HOPELESS_WORDS:
            return []
        quotas[index] += 1
        heapq.heapreplace(offers, (sets[index].shape.words(quotas[index]), index))
    return [(each, quota) for each, quota in zip(sets, quotas, strict=True) if quota]


def _argument(used: Sequence[tuple[_Set, int]]) -> str:
    weights = ", ".join(str(quota - 1) for _, quota in used)
    if len(used) == 1:
        return f"a Brouwer–Zimmermann search covered the words of weight up to {weights} on an information set"
    partial = sum(each.shape.free_rank > 0 for each, _ in used)
    sets = f"{len(used)} disjoint information sets" + (f" ({partial} partial)" if partial else "")
    return f"a Brouwer–Zimmermann search covered the words of weight up to {weights} on {sets}"
