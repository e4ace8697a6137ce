"""Check a linear programming bound in exact integers. Nothing here knows how the certificate was found."""

from __future__ import annotations

import math
import operator
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ._characters import krawtchouk
from ._local_codes import LocalCodes
from ._parameters import floor_log

Pattern = tuple[int, ...]  # the weights of a word's non-zero rows, in rising order


@dataclass(frozen=True)
class Certificate:
    """A proof that a code of ``m`` rows in the ``local`` codes, with distance ``d``, has at most this ``dimension``.

    ``values`` is a function on words. It maps the weights of a word's non-zero rows, in rising order, to an integer,
    and is zero where it has no entry.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> certificate = bounds.lrc_dimension(m=16, n=3, d0=2, d=12, q=2).certificates[0]
        >>> certificate
        Certificate(m=16, d=12, dimension=19)
        >>> certificate.check()
    """

    local: LocalCodes = field(repr=False)
    m: int
    d: int
    dimension: int
    values: Mapping[Pattern, int] = field(repr=False, hash=False)

    def check(self) -> None:
        """Raise ``ValueError`` unless the values prove the bound."""
        values = {pattern: operator.index(value) for pattern, value in self.values.items()}
        weights = set(self.local.weights) - {0}
        for pattern, value in values.items():
            if len(pattern) > self.m or list(pattern) != sorted(pattern) or not weights.issuperset(pattern):
                raise ValueError(f"the certificate is refused: no word has the row weights {pattern}")
            if value > 0 and sum(pattern) >= self.d:
                raise ValueError(f"the certificate is refused: it is positive at the row weights {pattern}")
        transform = fourier_transform(values, self.local.characters(), self.m)
        if min(transform) < 0:
            raise ValueError("the certificate is refused: its Fourier transform has a negative value")
        if proved_dimension(self.local, self.m, values.get((), 0), transform) > self.dimension:
            raise ValueError(f"the certificate is refused: it does not prove the dimension {self.dimension}")


def fourier_transform(values: Mapping[Pattern, int], characters: Sequence[Sequence[int]], m: int) -> list[int]:
    """Return the transform at each multiset of ``m`` characters. It sums over one row of the array at a time."""
    if len(characters) == 2:  # all non-zero rows weigh the same, so they act as the symbols of a larger alphabet
        sums = (krawtchouk(m, sum(characters[0]), j, max(map(len, values), default=0)) for j in range(m + 1))
        return [sum(value * by_rows[len(pattern)] for pattern, value in values.items()) for by_rows in sums]
    table = np.array(characters, dtype=object)
    partial = {pattern: np.array([value], dtype=object) for pattern, value in values.items()}
    for done, (earlier, last) in enumerate(multisets(len(characters), m), start=1):
        summed: dict[Pattern, NDArray[np.object_]] = defaultdict(lambda: np.zeros(1, dtype=object))
        for pattern, so_far in partial.items():
            for weight, rest in removals(pattern):
                if len(rest) <= m - done:
                    summed[rest] = summed[rest] + table[last, weight] * so_far[earlier]
        partial = summed
    return list(partial.get((), [0]))


def proved_dimension(local: LocalCodes, m: int, at_zero: int, transform: Sequence[int]) -> int:
    """Return the largest k with q^k <= |L|^m f(0) / f^(0), for the least favourable choice of local codes."""
    total = min(transform[: trivial_multisets(local, m)])
    whole = m * local.dimension
    return min(whole, floor_log(local.q**whole * at_zero // total, local.q)) if total > 0 else whole


def trivial_multisets(local: LocalCodes, m: int) -> int:
    """Return how many multisets hold trivial characters only. They come first."""
    return math.comb(m + len(local.enumerators) - 1, m)


def multisets(count: int, m: int) -> Iterator[tuple[NDArray[np.intp], NDArray[np.intp]]]:
    """List the multisets of 1, ..., m out of ``count`` things, each as one of the list before and its last thing."""
    ending_by = np.ones(count, dtype=np.intp)
    for _ in range(m):
        yield np.concatenate([np.arange(number) for number in ending_by]), np.repeat(np.arange(count), ending_by)
        ending_by = np.cumsum(ending_by)


def removals(pattern: Pattern) -> Iterator[tuple[int, Pattern]]:
    """Yield each weight that one row can have, with the pattern of the other rows."""
    yield 0, pattern
    for weight in sorted(set(pattern)):
        place = pattern.index(weight)
        yield weight, pattern[:place] + pattern[place + 1 :]
