"""What the searches share that run in Sage's own arithmetic: slow, but for fields of any size."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..._basics import Stop, Vector, to_integers
from .python_job import PythonJob
from .subspace import Subspace


class SageJob(PythonJob):
    def __init__(self, space: Subspace, tiles: int) -> None:
        super().__init__(space.length, space.symbol_size, tiles, seconds_each(space))
        self.space = space

    def _words(self, tile: int, counts: list[int], max_weight: int, stop: Stop) -> Iterable[np.ndarray]:
        return map(to_integers, self._search(tile, counts))

    def _search(self, tile: int, counts: list[int]) -> Iterator[Vector]:
        raise NotImplementedError

    def _columns(self, symbols: list[int]) -> list[int]:
        size = self.space.symbol_size
        return [symbol * size + offset for symbol in symbols for offset in range(size)]


def seconds_each(space: Subspace) -> float:
    """Estimate one tile of any of these jobs."""
    return 1e-4 + 2e-7 * space.rows.size
