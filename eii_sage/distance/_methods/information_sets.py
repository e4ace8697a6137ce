"""Disjoint information sets, taken greedily from a random order, and only as many as are asked for."""

from __future__ import annotations

import functools
import math
import random
from typing import NamedTuple

import numpy as np

from ..._basics import Stop
from ..._kernel import search as kernel
from .._core.subspace import Subspace, non_zero_symbols
from .collision_passes import Shape

# A set that lacks this many bits of the rank is never worth a quota.
_MOST_MISSING_BITS = 60
_MOST_TRIALS = 24


class InformationSet(NamedTuple):
    """``borrowed`` symbols, from the first set, complete a partial one."""

    own: tuple[int, ...]
    borrowed: tuple[int, ...]
    shape: Shape


def shape_of(space: Subspace, positions: int, missing_rank: int = 0) -> Shape:
    return Shape(space.q, space.alphabet, space.lanes, positions, space.dimension - missing_rank, missing_rank)


class DisjointSets:
    """The sets depend on the code and the seed alone, and asking for more of them changes no earlier one."""

    def __init__(self, space: Subspace, seed: int, clock: Stop) -> None:
        self._space, self._seed, self._clock = space, seed, clock

    @functools.cached_property
    def support(self) -> list[int]:
        space = self._space
        return np.flatnonzero(non_zero_symbols(np.asarray(space.rows.any(axis=0)), space.symbol_size)).tolist()

    def first(self, count: int) -> list[InformationSet]:
        """Return at most this many sets from the first order."""
        return self._first.sets(count)

    def best(self, count: int) -> list[InformationSet]:
        """Return at most this many sets from the best of several orders: the one with the highest ranks."""
        return self._best.sets(count)

    @functools.cached_property
    def _generator(self) -> random.Random:
        return random.Random(self._seed)

    @functools.cached_property
    def _first(self) -> _Greedy:
        return self._new_order()

    @functools.cached_property
    def _best(self) -> _Greedy:
        best, symbols = self._first, len(self.support)
        full_sets = symbols // len(best.sets(1)[0].own)
        elimination_work = self._space.rows.size * symbols
        for _ in range(1, min(_MOST_TRIALS, 30_000_000 // elimination_work, 200 // full_sets)):
            sets = best.sets(full_sets)
            if len(sets) == full_sets and not sets[-1].shape.free_rank:
                break
            best = max(best, self._new_order(), key=lambda each: [one.shape.counted_rank for one in each.sets(symbols)])
        return best

    def _new_order(self) -> _Greedy:
        draw = self._generator.random
        return _Greedy(self._space, sorted(self.support, key=lambda _: draw()), self._clock)


class _Greedy:
    def __init__(self, space: Subspace, order: list[int], clock: Stop) -> None:
        assert space.compiled is not None
        self._space, self._matrix, self._unused, self._clock = space, space.compiled, order, clock
        self._found: list[InformationSet] = []
        self._bits = math.log2(space.q)

    def sets(self, count: int) -> list[InformationSet]:
        while len(self._found) < count and self._unused:
            self._clock.check()
            self._add_set()
        return self._found[:count]

    def _add_set(self) -> None:
        space, unused, size = self._space, self._unused, self._space.symbol_size
        if (space.dimension - len(unused) * size) * self._bits >= _MOST_MISSING_BITS:
            unused.clear()
            return
        # On a long code the next few symbols nearly always hold a set.
        reach = space.dimension + 32
        pivots = self._pivots_among(unused[:reach]) if space.length > 4 * reach else []
        if len(pivots) < space.dimension:
            # The first set has full rank, so it can complete any other.
            reach, lenders = len(unused), self._found[0].own if self._found else ()
            pivots = [column // size for column in self._matrix.pivots([*unused, *lenders], self._clock)]
        available = set(unused[:reach])
        missing = [symbol for symbol in pivots if symbol not in available]
        if len(missing) * self._bits >= _MOST_MISSING_BITS:
            unused.clear()
            return
        own = dict.fromkeys(pivots[: len(pivots) - len(missing)])
        self._found.append(
            InformationSet(tuple(own), tuple(dict.fromkeys(missing)), shape_of(space, len(own), len(missing)))
        )
        unused[:reach] = [symbol for symbol in unused[:reach] if symbol not in own]

    def _pivots_among(self, symbols: list[int]) -> list[int]:
        space, whole, size = self._space, self._matrix, self._space.symbol_size
        entries = space.rows.reshape(space.dimension, space.length, size)[:, symbols].reshape(space.dimension, -1)
        part = kernel.Matrix(entries, whole.characteristic, whole.modulus, size)
        return [symbols[column // size] for column in part.pivots(range(len(symbols)), self._clock)]
