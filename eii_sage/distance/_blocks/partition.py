"""A partition of the positions, and those that the order of the positions suggests."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._basics import Stop
from .._core.elimination import elimination_seconds
from .._core.subspace import Subspace
from .._locality.light_checks import Positions, divisors

# A block is taken for structure if a random code would have a rank so low with a chance under 2^-this.
_SURPRISING_BITS = 14
_RANDOM_SETS, _CONTRAST = 4, 2.5


class Partition(NamedTuple):
    blocks: tuple[Positions, ...]
    description: str

    @classmethod
    def runs(cls, length: int, size: int) -> Partition:
        blocks = tuple(tuple(range(first, first + size)) for first in range(0, length, size))
        return cls(blocks, f"{len(blocks)} runs of {size} adjacent positions")

    @classmethod
    def strides(cls, length: int, size: int) -> Partition:
        count = length // size
        blocks = tuple(tuple(range(first, length, count)) for first in range(count))
        return cls(blocks, f"the {count} classes of positions modulo {count}")

    @classmethod
    def completed(cls, length: int, family: tuple[Positions, ...]) -> Partition:
        """Return disjoint sets, with one more block for the positions that they leave."""
        rest = tuple(sorted(set(range(length)).difference(*family)))
        blocks = (*family, rest) if rest else family
        listed = ", ".join("{" + ", ".join(map(str, block)) + "}" for block in blocks)
        return cls(blocks, f"the {len(blocks)} sets of positions {listed}")


def regular_partitions(length: int) -> Iterator[Partition]:
    return (kind(length, size) for kind in (Partition.runs, Partition.strides) for size in divisors(length))


def ranking_seconds(space: Subspace) -> float:
    """Estimate :func:`regular_with_low_ranks`."""
    least = min(space.dimension, space.redundancy)
    return sum(
        2e-4 + 1e-8 * size * space.length + 4 * elimination_seconds(space, min(size // 2, least), size)
        for size in divisors(space.length)
    )


def regular_with_low_ranks(space: Subspace, stop: Stop) -> list[Partition]:
    """Return the equal runs and strides whose blocks have a surprising rank in the code or its dual, best first."""
    n, ranks = space.length, _Ranks(space, stop)
    found, generator = [], np.random.default_rng(0)
    for kind in (Partition.runs, Partition.strides):
        densities: dict[int, float] = {}
        for size in divisors(n):
            first = np.arange(size) * (1 if kind == Partition.runs else n // size)
            checks, surprise = ranks.lack(first)
            if surprise < _SURPRISING_BITS:
                continue
            second = first + (size if kind == Partition.runs else 1)
            others = [ranks.lack(block) for block in (second, n - 1 - first)]
            if any(2 * other < surprise for _, other in others) or all(other != checks for other, _ in others):
                continue
            # A code with many light checks has some inside any large set.
            least = min(surprise, *(other for _, other in others))
            if any(least < _CONTRAST * ranks.lack(generator.permutation(n)[:size])[1] for _ in range(_RANDOM_SETS)):
                continue
            density = checks / size
            # A union of blocks that has only the blocks' own checks shows nothing new.
            if not any(size % smaller == 0 and densities[smaller] >= density > 0 for smaller in densities):
                densities[size] = density
        found += [(-density, size, kind(n, size)) for size, density in densities.items()]
    return [partition for _, _, partition in sorted(found)]


class _Ranks:
    """Ranks of sets of columns. The reduced matrix has the pivots' share of the work done already."""

    def __init__(self, space: Subspace, stop: Stop) -> None:
        self._space, self._stop = space, stop
        self._is_pivot = np.zeros(space.length, dtype=bool)
        self._is_pivot[space.pivots] = True
        self._redundant = space.rows[:, ~self._is_pivot]

    def lack(self, block: np.ndarray) -> tuple[int, float]:
        """Return how many checks lie inside a block, and in bits how surprising the checks or words inside it are."""
        space, size = self._space, len(block)
        is_inside = np.zeros(space.length, dtype=bool)
        is_inside[block] = True
        rows, columns = is_inside[self._is_pivot], is_inside[~self._is_pivot]
        checks = int(columns.sum()) - self._rank(self._redundant[:, columns][~rows])
        words = int(rows.sum()) - self._rank(self._redundant[rows][:, ~columns])
        # A random matrix lacks a rank of x in its height and y in its width with a chance of about q^(-xy).
        lack = max(checks * (space.dimension - size + checks), words * (space.redundancy - size + words))
        return checks, lack * math.log2(space.q)

    def _rank(self, entries: np.ndarray) -> int:
        if not entries.size:
            return 0
        wide = entries if len(entries) <= entries.shape[1] else entries.T
        # A few columns more than rows nearly always show a full rank.
        for part in (
            (wide[:, :: wide.shape[1] // (len(wide) + 16)], wide) if wide.shape[1] > 2 * len(wide) + 32 else (wide,)
        ):
            if (rank := Subspace(self._space.field, part, 1, self._stop).dimension) == len(wide):
                break
        return rank
