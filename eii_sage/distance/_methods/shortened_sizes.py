"""Count the words inside every set of symbols, which gives the weight distribution over a field of any size."""

from __future__ import annotations

from collections.abc import Iterator

from ..._basics import Vector
from .._core.rounds import Round, single_job_round, total_seconds
from .._core.sage_job import SageJob, seconds_each
from .._core.subspace import Subspace


def shortening_round(space: Subspace) -> Round:
    """Return the round that counts the words inside every set of symbols."""
    seconds = total_seconds(2**space.length, seconds_each(space))
    traits = {"counts_weights": True, "runs_in_sage": True}
    return single_job_round("shortening", space.length, seconds, lambda _: _InSage(space), "", **traits)


class _InSage(SageJob):
    """A tile is a set of symbols. Count i sums, over the sets of i symbols, the words that lie inside the set."""

    def __init__(self, space: Subspace) -> None:
        super().__init__(space, 2**space.length)

    def _search(self, tile: int, counts: list[int]) -> Iterator[Vector]:
        zeros = [symbol for symbol in range(self.space.length) if not tile >> symbol & 1]
        rank = int(self.space.generator.matrix_from_columns(self._columns(zeros)).rank())
        counts[tile.bit_count()] += self.space.q ** (self.space.dimension - rank)
        return iter(())
