"""The BCH bound, from zeros that are found on the generator matrix. Position j holds the coefficient of x^j.

It applies to a subcode of a cyclic code, which may be shortened at its end or extended by a parity symbol. The words
are evaluated over the prime field, where that is a product of matrices that can be priced and stopped.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator

import numpy as np
from sage.libs.pari import pari

from ..._basics import Stop, cyclic_shapes, splitting_degree
from .._core.subspace import PlainField, Subspace
from .._core.theorem import Inquiry, Step

_LONGEST_CYCLE = 1 << 13
# So many rows leave few false zeros.
_SIEVING_ROWS = 16
_ENTRIES_AT_ONCE = 1 << 20
_PER_FIELD, _PER_POWER, _PER_DIGIT, _PER_PRODUCT = 1e-3, 8e-9, 2e-9, 6e-11
# Python's integers, where floating point would not be exact.
_PER_LARGE_PRODUCT = 6e-8
# The digits of the powers of a root of the modulus, and the matrix of multiplying by an element of the given order.
# PARI makes this field at once, where Sage would first spend half a second on loading its Conway polynomials.
_SPLITTING_FIELD = """(p, degree, order, modulus) -> my(
    g = ffgen([p, degree]), a = polrootsmod(Polrev(modulus) * g^0)[1], b = ffprimroot(g)^((p^degree - 1) / order)
); [[Vecrev((a^i).pol, degree) | i <- [0..#modulus - 2]], [Vecrev((b * g^d).pol, degree) | d <- [0..degree - 1]]]"""


def bch_bound(inquiry: Inquiry) -> Iterator[Step]:
    space, clock = inquiry.space, inquiry.clock
    if space.symbol_size > 1 or space.length < 3:
        return
    yield Step(1e-4 + 2e-9 * space.degree * space.rows.size)
    prime, has_parity = PlainField.of(space.field), _rows_sum_to_zero(space)
    for length, extended in cyclic_shapes(space.q, space.length):
        if length > _LONGEST_CYCLE or (extended and not has_parity):
            continue
        words = space.rows[:, :-1] if extended else space.rows
        search = _ZeroSearch(prime, length, words.shape[1])
        sample = words[np.linspace(0, len(words) - 1, min(len(words), _SIEVING_ROWS)).astype(int)]
        sieving = _PER_FIELD + search.seconds(len(sample), length // search.degree, 2)
        yield Step(sieving, _ends_with_a_shift(space, words))
        candidates = search.zeros(sample, search.coset_leaders(), clock, digits=2)
        # One zero gives at most what the search proves at once.
        if len(candidates) and (zeros := search.with_conjugates(candidates)).sum() > 1:
            yield Step(search.seconds(len(words), len(candidates)) + search.seconds_for_runs(), len(sample) > 2)
            zeros = search.with_conjugates(search.zeros(words, candidates, clock))
            _prove(inquiry, zeros, extended, search)


def _prove(inquiry: Inquiry, is_zero: np.ndarray, extended: bool, search: _ZeroSearch) -> None:
    bound = 1 + search.longest_run(is_zero, inquiry.clock)
    if extended:
        # A word either has a non-zero parity symbol, or has the further zero 1.
        is_zero[0] = True
        bound = min(bound + 1, 1 + search.longest_run(is_zero, inquiry.clock))
    words = "Less its last symbol, which is an overall parity, every" if extended else "Every"
    reason = f"{words} word vanishes at consecutive powers of an element of order {len(is_zero)}."
    inquiry.known.prove(bound, [f"{reason} By the BCH bound, d ≥ {bound}."], by_theorem=True)


def _rows_sum_to_zero(space: Subspace) -> bool:
    p = PlainField.of(space.field).characteristic
    digits = (space.rows // p**place % p for place in range(space.degree))
    return not any((digit.sum(axis=1, dtype=np.int64 if p < 1 << 32 else object) % p).any() for digit in digits)


def _ends_with_a_shift(space: Subspace, words: np.ndarray) -> bool:
    """Whether the last reduced word, divided by x, lies in the span of the last two, as it does in a cyclic code."""
    return len(words) > 1 and Subspace(space.field, np.vstack([words[-2:], np.roll(words[-1], -1)])).dimension == 2


class _ZeroSearch:
    """Evaluates words of ``columns`` symbols at the powers of an element β of order ``length``."""

    def __init__(self, field: PlainField, length: int, columns: int) -> None:
        self._field, self._length, self._columns = field, length, columns
        self._p, self._digits = field.characteristic, len(field.modulus) - 1
        self._q = self._p**self._digits
        self.degree = splitting_degree(self._q, length)
        largest = columns * self._digits * (self._p - 1) ** 2
        self._type = np.float32 if largest < 1 << 24 else np.float64 if largest < 1 << 53 else object

    def seconds(self, words: int, powers: int, digits: int | None = None) -> float:
        per_product = _PER_LARGE_PRODUCT if self._type is object else _PER_PRODUCT
        per_entry = _PER_POWER + self._digits * (_PER_DIGIT + words * per_product)
        passes = digits or self.degree * self._digits
        return passes * (3e-5 + powers * self._columns * per_entry) + words * self._columns * self._digits * 4e-9

    def seconds_for_runs(self) -> float:
        return self._length / self.degree * (1e-5 + 1e-8 * self._length)

    def coset_leaders(self) -> np.ndarray:
        """Return one z for each set of conjugates β^z."""
        powers = np.arange(self._length)
        return powers[self._conjugates(powers).min(axis=0) == powers]

    def with_conjugates(self, powers: np.ndarray) -> np.ndarray:
        """Return for each z whether β^z is a conjugate of one of these powers."""
        is_listed = np.zeros(self._length, dtype=bool)
        is_listed[self._conjugates(powers)] = True
        return is_listed

    def zeros(self, words: np.ndarray, powers: np.ndarray, clock: Stop, digits: int | None = None) -> np.ndarray:
        """Return the z among ``powers`` for which all words vanish at β^z, or do so in their first ``digits``."""
        places = np.stack([words // self._p**place % self._p for place in range(self._digits)], axis=2)
        spelled = places.reshape(len(words), -1).astype(self._type)
        positions = np.arange(self._columns, dtype=np.int32)
        step = max(1, _ENTRIES_AT_ONCE // (spelled.shape[1] * (1 + len(words) // 256)))
        for table in _power_tables(self._field, self._length)[:digits]:
            kept, values = [powers[:0]], table.astype(self._type)
            for first in range(0, len(powers), step):
                clock.check()
                some = powers[first : first + step]
                terms = values.take(np.outer(some.astype(np.int32), positions) % self._length, axis=0)
                kept.append(some[~(terms.reshape(len(some), -1) @ spelled.T % self._p != 0).any(axis=1)])
            powers = np.concatenate(kept)
        return powers

    def longest_run(self, is_zero: np.ndarray, clock: Stop) -> int:
        """Return the most zeros in one arithmetic progression whose step is prime to the length."""
        others, longest = np.flatnonzero(~is_zero), 0
        if not len(others):
            return self._length
        for multiplier in self.coset_leaders().tolist():
            if math.gcd(multiplier, self._length) == 1:
                clock.check()
                ends = np.sort(others * multiplier % self._length)
                longest = max(longest, int(np.diff(ends, append=ends[0] + self._length).max()) - 1)
        return longest

    def _conjugates(self, powers: np.ndarray) -> np.ndarray:
        return np.outer([pow(self._q, i, self._length) for i in range(self.degree)], powers) % self._length


@functools.lru_cache(maxsize=16)
def _power_tables(field: PlainField, length: int) -> np.ndarray:
    """Entry [d, j, i] is digit d of a^i β^j in the splitting field, where a is the generator of ``field``."""
    p, digits = field.characteristic, len(field.modulus) - 1
    degree = digits * splitting_degree(p**digits, length)
    kind = np.int64 if degree * p**2 < 1 << 63 else object
    basis, times_root = (
        np.array([[int(digit) for digit in row] for row in rows], dtype=kind)
        for rows in pari(_SPLITTING_FIELD)(p, degree, length, list(field.modulus))
    )
    table = basis[np.newaxis]
    while len(table) < length:
        table, times_root = np.concatenate([table, table @ times_root % p]), times_root @ times_root % p
    return np.ascontiguousarray(table[:length].transpose(2, 0, 1))
