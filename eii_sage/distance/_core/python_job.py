"""The kernel's ``Job`` interface, for searches whose tiles are run from Python."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable

import numpy as np

from ..._basics import Stop
from .subspace import weight_of


class PythonJob:
    """Tiles of equal cost, which each give a few words or add to the weight counts."""

    layout = 1

    def __init__(self, length: int, symbol_size: int, tiles: int, seconds_each: float) -> None:
        self._length, self._symbol_size, self.tiles, self._seconds_each = length, symbol_size, tiles, seconds_each

    def advance(self, first: int, seconds: float) -> int:
        return min(self.tiles, first + max(1, int(seconds / self._seconds_each)))

    def seconds_before(self, last: int) -> float:
        return last * self._seconds_each

    def run(
        self, first: int, last: int, stop: Stop, *, max_weight: int, enough: int, capacity: int, count_weights: bool
    ) -> tuple[bool, np.ndarray, list[int], bool]:
        counts, words = [0] * (self._length + 1), []
        for tile in range(first, last):
            for word in self._words(tile, counts, max_weight, stop):
                weight = weight_of(word, self._symbol_size)
                counts[weight] += 1
                if weight <= max_weight:
                    words.append(word)
            # The tile itself may have been cut short.
            if not stop.seconds_left():
                return False, np.array(words), [], False
        return True, np.array(words), counts if count_weights else [], False

    def _words(self, tile: int, counts: list[int], max_weight: int, stop: Stop) -> Iterable[np.ndarray]:
        raise NotImplementedError


def nth_subset(rank: int, count: int, size: int) -> list[int]:
    """Return the subset of ``range(count)`` with this place in lexicographic order."""
    chosen: list[int] = []
    candidates = itertools.count()
    while len(chosen) < size:
        candidate = next(candidates)
        with_candidate = math.comb(count - candidate - 1, size - len(chosen) - 1)
        if rank < with_candidate:
            chosen.append(candidate)
        else:
            rank -= with_candidate
    return chosen
