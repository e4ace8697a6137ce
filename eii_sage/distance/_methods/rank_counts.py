"""The weight distribution from the ranks of sets of symbols, which suits large fields.

A set Z of rank r is among the zeros of q^(k - r) words, so the sum of z^zeros over all words is the sum of
q^(k - r) (z - 1)^|Z| over all Z (Greene). The sets of full rank need not be visited: with q^0 for all, the sum is z^n.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ..._basics import Vector
from ..._kernel import wide
from .._core.rounds import Round, single_job_round, total_seconds
from .._core.sage_job import SageJob, seconds_each
from .._core.subspace import Subspace


def rank_counts_round(space: Subspace) -> Round:
    """Return the round that counts the sets of symbols, of a non-zero code, by rank."""
    seconds = rank_counts_seconds(space, space.dimension)
    each = _seconds_each(space, space.dimension)
    return single_job_round(
        "ranks",
        space.length,
        seconds,
        lambda _: wide.rank_counts_job(space.wide, each) if space.fits_kernel else _InSage(space),
        "",
        counts_weights=True,
        runs_in_sage=not space.fits_kernel,
    )


def rank_counts_seconds(space: Subspace, dimension: int) -> float:
    """Estimate that round for a code of this dimension, with the field and the symbols of ``space``."""
    n = space.length
    if not dimension:
        return math.inf
    if not space.fits_kernel:
        return total_seconds(2**n, seconds_each(space))
    sets = sum(math.comb(n, size) for size in range(min(n + 1, dimension, 100)))
    return 2e-4 + total_seconds(sets, _seconds_each(space, dimension))


def from_rank_counts(space: Subspace, counts: Sequence[int]) -> list[int]:
    """Return the distribution. The counts are indexed by rank, size, and further symbols that leave the rank alone."""
    n = space.length
    sizes = 1 + (min(n, space.dimension - 1) if space.fits_kernel else n)
    by_size = [[0] * (n + 1) for _ in range(sizes)]
    for index, count in enumerate(counts):
        if count:
            rank, size = divmod(index // (n + 1), sizes)
            by_size[size][index % (n + 1)] += count * (space.q ** (space.dimension - rank) - 1)
    by_zeros = [0] * (n + 1)
    for terms in reversed(by_size):  # Horner's rule in z - 1
        by_zeros = [lower - own + term for lower, own, term in zip([0, *by_zeros], by_zeros, terms, strict=False)]
    by_zeros[n] += 1
    return by_zeros[::-1]


def _seconds_each(space: Subspace, dimension: int) -> float:
    return 1e-7 + 2e-8 * space.symbol_size**2 * (space.length / dimension + 2)


class _InSage(SageJob):
    """A tile is a set of symbols."""

    def __init__(self, space: Subspace) -> None:
        super().__init__(space, 2**space.length)

    def _search(self, tile: int, counts: list[int]) -> Iterator[Vector]:
        n = self.space.length
        zeros = [symbol for symbol in range(n) if tile >> symbol & 1]
        rank = int(self.space.generator.matrix_from_columns(self._columns(zeros)).rank())
        index = (rank * (n + 1) + len(zeros)) * (n + 1)
        counts += [0] * (index + 1 - len(counts))
        counts[index] += 1
        return iter(())
