"""Weight enumerators and character sums of a short code, in exact integers."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from sage.rings.integer import Integer

from .._basics import Matrix, to_integers

Enumerator = tuple[int, ...]  # a number for each weight from 0 to the length

MOST_WORDS = 1 << 16
_MOST_STEPS = 1 << 25


def can_list(generator: Matrix) -> bool:
    """Say whether :func:`character_sums` is quick for this code."""
    field, k = generator.base_ring(), generator.nrows()
    words = int(field.order()) ** k
    return k <= 1 or (words <= MOST_WORDS and words * generator.ncols() * field.characteristic() <= _MOST_STEPS)


def character_sums(generator: Matrix) -> tuple[Enumerator, ...]:
    """Return the distinct lists of a character's sums over the words of each weight; the trivial character's is first.

    The sums are integers, since the words of one weight are closed under scalars. So they are computed modulo a prime
    that is over twice their size and has p-th roots of unity.
    """
    field, n = generator.base_ring(), generator.ncols()
    if generator.nrows() <= 1:
        weight = sum(1 for entry in generator.list() if entry)
        totals = (int(field.order()) - 1, -1) if weight else (0,)
        return tuple(tuple(1 if w == 0 else total * (w == weight) for w in range(n + 1)) for total in totals)
    p, weight_of = int(field.characteristic()), _weights_of_words(generator)
    size, weights = len(weight_of), np.unique(weight_of)
    prime = next(number for number in range(2 * size + 1, size**2 * p, p) if Integer(number).is_prime())
    root = next(power for base in range(2, prime) if (power := pow(base, (prime - 1) // p, prime)) != 1)
    powers = np.array([pow(root, exponent, prime) for exponent in range(p)], dtype=np.int64)
    step = powers[np.outer(np.arange(p), np.arange(p)) % p]
    sums = (weight_of[:, None] == weights).astype(np.int64)
    for axis in range(generator.nrows() * field.degree()):
        sums = step @ sums.reshape(p**axis, p, -1) % prime
    table = np.zeros((size, n + 1), dtype=np.int64)
    table[:, weights] = ((sums + size) % prime - size).reshape(size, -1)
    return tuple(dict.fromkeys(map(tuple, table.tolist())))


def parity_character_sums(n: int, q: int) -> tuple[Enumerator, ...]:
    """Return :func:`character_sums` of the parity code, from the cosets of its dual, the repetition code."""
    table = []
    for parts in _partitions(n, q, n):
        # A word whose symbols occur this often has one translate with each of these numbers of zeros.
        coset = [0] * n + [q - len(parts)]
        for zeros in parts:
            coset[n - zeros] += 1
        table.append(macwilliams(coset, q, q))
    return tuple(table)


def macwilliams(counts: Sequence[int], q: int, size: int) -> Enumerator:
    """Return the MacWilliams transform of ``counts``, which belong to a code of ``size`` words."""
    n = len(counts) - 1
    terms = [[count * value for value in krawtchouk(n, q, j, n)] for j, count in enumerate(counts) if count]
    return tuple(sum(column) // size for column in zip(*terms, strict=True))


def mds_enumerator(n: int, k: int, q: int) -> Enumerator:
    """Return the weight enumerator that every [n, k] MDS code has."""
    d = n - k + 1
    counts = (
        math.comb(n, w) * sum((-1) ** j * math.comb(w, j) * (q ** (w - d + 1 - j) - 1) for j in range(w - d + 1))
        for w in range(1, n + 1)
    )
    return 1, *counts


@functools.lru_cache(maxsize=1024)
def krawtchouk(n: int, q: int, j: int, degree: int) -> Enumerator:
    """Return the coefficients of (1 + (q - 1) z)^(n - j) (1 - z)^j up to a degree, by their three-term recurrence."""
    values = [0, 1]
    for w in range(degree):
        values.append((((n - w) * (q - 1) + w - q * j) * values[-1] - (q - 1) * (n - w + 1) * values[-2]) // (w + 1))
    return tuple(values[1:])


def _weights_of_words(generator: Matrix) -> NDArray[np.intp]:
    """Return the weight of each word, in the order of its coordinates over the prime field."""
    field, n = generator.base_ring(), generator.ncols()
    p, degree = int(field.characteristic()), int(field.degree())
    digits = np.zeros((1, n, degree), dtype=np.int16)
    for power in range(degree):
        for row in np.asarray(to_integers(generator * field.gen() ** power), dtype=np.int64):
            multiples = np.arange(p)[:, None, None] * (row[:, None] // p ** np.arange(degree)) % p
            digits = ((multiples.astype(np.int16)[:, None] + digits) % p).reshape(-1, n, degree)
    return np.asarray(np.count_nonzero(digits.any(axis=2), axis=1))


def _partitions(total: int, parts: int, largest: int) -> Iterator[tuple[int, ...]]:
    if total == 0:
        yield ()
    elif total <= parts * largest:
        for first in range(min(total, largest), 0, -1):
            for rest in _partitions(total - first, parts - 1, first):
                yield first, *rest
