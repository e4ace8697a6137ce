"""Guess a chain of spaces in each block.

Make the other blocks zero one after another, in a random order, and watch what is left of the code on this block. The
spaces that turn up in every order belong to the code, and the others to the order. The dual code gives their duals, so
the work is done on whichever of the two has fewer rows.
"""

from __future__ import annotations

import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Generator, Sequence

import numpy as np

from ..._blocks import Algebra
from ..._core.elimination import elimination_seconds
from ..._core.subspace import Subspace
from ..._core.theorem import Step

_FEWEST_ORDERS, _MOST_ORDERS = 3, 10
_AGREEMENT = 0.8


class _Sightings:
    """The spaces that were seen on one block, by dimension, and how many blocks had to be zero for each."""

    def __init__(self, size: int) -> None:
        self.size, self.whole_orders = size, 0
        self.counts: defaultdict[int, Counter[bytes]] = defaultdict(Counter)
        self.times: defaultdict[int, list[int]] = defaultdict(list)
        self.spaces: dict[bytes, np.ndarray] = {}

    def note(self, space: np.ndarray, time: int) -> None:
        key = space.tobytes()
        self.spaces[key] = space
        self.counts[len(space)][key] += 1
        self.times[len(space)].append(time)

    @property
    def kind(self) -> tuple[int, int]:
        return self.size, max(self.counts, default=-1)

    def space(self, dimension: int) -> np.ndarray:
        return self.spaces[self.counts[dimension].most_common(1)[0][0]]


class ChainGuesser:
    def __init__(self, code: Subspace, blocks: Sequence[Sequence[int]], algebra: Algebra, seed: int) -> None:
        self._code, self._blocks, self._algebra = code, [np.array(block) for block in blocks], algebra
        self._generator = np.random.default_rng(seed % 2**64)
        self._seen = [_Sightings(len(block)) for block in blocks]
        self._order_seconds = elimination_seconds(code, code.dimension, code.length)
        self._block_seconds = 5 * elimination_seconds(code, len(blocks[0]), min(code.dimension, 8 * len(blocks[0])))

    def has_a_steady_space(self) -> Generator[Step, None, bool]:
        """Whether two orders agree on a space of the first block, besides the largest and the smallest."""
        others = 1 + self._generator.permutation(len(self._blocks) - 1)
        for order in (others, others[::-1]):
            yield Step(self._order_seconds + self._block_seconds)
            self._watch(np.append(order, 0), 1)
        seen = self._seen[0]
        least, most = min(seen.counts), max(seen.counts)
        return any(
            max(counts.values()) > 1 and (dimension - least) * (most - dimension) * math.log2(self._code.q) >= 6
            for dimension, counts in seen.counts.items()
        )

    def chains(self) -> Generator[Step, None, list[list[np.ndarray]]]:
        """Return equally long lists of spaces, one for each block, from the code's projection down."""
        watched = len(self._blocks) // 2
        while True:
            wanting = [seen.whole_orders < (_FEWEST_ORDERS if len(self._blocks) > 2 else 1) for seen in self._seen]
            if not any(wanting):
                steady = self._steady_dimensions()
                wanting = [
                    seen.whole_orders < _MOST_ORDERS and steady[seen.kind] > seen.counts.keys() & steady[seen.kind]
                    for seen in self._seen
                ]
                if not any(wanting):
                    return self._aligned(steady)
            yield Step(self._order_seconds + watched * self._block_seconds, is_promising=True)
            need = np.array([want / (1 + seen.whole_orders) for want, seen in zip(wanting, self._seen, strict=True)])
            watched = self._watch(np.lexsort((self._generator.random(len(need)), need)), len(need))

    def _watch(self, order: np.ndarray, most: int) -> int:
        """Note the spaces on the last blocks of an order, as far as they go all the way down. Return on how many."""
        blocks = [self._blocks[index] for index in order]
        ends = np.cumsum([len(block) for block in blocks])
        rows, pivots = self._algebra.reduce(self._code.rows[:, np.concatenate(blocks)])
        times = np.searchsorted(ends, pivots, side="right")
        least: dict[tuple[int, int], int] = {}
        for watched, place in enumerate(range(len(order) - 1, len(order) - 1 - most, -1)):
            seen, count = self._seen[order[place]], np.searchsorted(times, place, side="right")
            on_block = rows[:count, ends[place] - seen.size : ends[place]][::-1]
            independent = self._algebra.reduce(on_block.T)[1]
            steps = times[:count][::-1][independent]
            last = int(np.count_nonzero(steps == place))
            if last > least.setdefault((seen.size, len(independent)), last):
                return watched
            seen.whole_orders += 1
            for dimension in {last, len(steps), *(1 + np.flatnonzero(np.diff(steps))).tolist()}:
                space = self._algebra.reduce(on_block[independent[:dimension]])[0]
                seen.note(space, int(steps[dimension]) if dimension < len(steps) else -1)
        return most

    def _steady_dimensions(self) -> dict[tuple[int, int], set[int]]:
        """Return for each kind of block the dimensions, between the ends of a chain, at which the orders agree."""
        pairs: Counter[tuple[tuple[int, int], int]] = Counter()
        agreeing = pairs.copy()
        for seen in self._seen:
            for dimension in sorted(seen.counts)[1:-1]:
                counts = seen.counts[dimension].values()
                pairs[seen.kind, dimension] += math.comb(sum(counts), 2)
                agreeing[seen.kind, dimension] += sum(math.comb(count, 2) for count in counts)
        steady: dict[tuple[int, int], set[int]] = {seen.kind: set() for seen in self._seen}
        for (kind, dimension), count in pairs.items():
            if agreeing[kind, dimension] > _AGREEMENT * count:
                steady[kind].add(dimension)
        return steady

    def _aligned(self, steady: dict[tuple[int, int], set[int]]) -> list[list[np.ndarray]]:
        """Blocks of a rarer kind take, at each level of the commonest, the space that appears at about that time."""
        for seen in self._seen:
            steady[seen.kind] &= seen.counts.keys()
        kind = Counter(seen.kind for seen in self._seen).most_common(1)[0][0]
        middle = sorted(steady[kind], reverse=True)
        times = [
            statistics.fmean(t for seen in self._seen if seen.kind == kind for t in seen.times[each]) for each in middle
        ]
        chains = []
        for seen in self._seen:
            most, least = max(seen.counts), min(seen.counts)
            own = {each: statistics.fmean(seen.times[each]) for each in (most, *steady[seen.kind], least)}
            between = middle if seen.kind == kind else [_nearest(own, time) for time in times]
            chains.append([seen.space(dimension) for dimension in (most, *between, least)])
        return chains


def _nearest(times: dict[int, float], time: float) -> int:
    return min(times, key=lambda dimension: abs(times[dimension] - time))
