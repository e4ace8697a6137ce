"""List all short linear codes with given parameters, by adding one column at a time to the checks (A | I)."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._basics import Field, Matrix, element_to_integer, elements_from_integers, frozen, matrix_from_integers

Integers = NDArray[np.int64]

_MOST_SYNDROMES, _LARGEST_FIELD = 4096, 16
_STEPS_PER_CODE, _STEPS_PER_SYMBOL = 60_000, 10
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class _Partial(NamedTuple):
    columns: list[int]  # of A, each numbered by its digits
    needed: Integers  # how many columns it takes to form each syndrome
    dual: NDArray[np.uint8]  # all words of the dual code, one a column


def all_codes(field: Field, n: int, k: int, d: int, most_steps: int) -> tuple[list[Matrix] | None, int]:
    """Return generator matrices such that each [n, k] code of distance at least d is equivalent to one of them.

    A code may occur several times. They come with the steps taken, and are ``None`` if the search is too large.
    """
    q, redundancy = int(field.order()), n - k
    if q > _LARGEST_FIELD or q**redundancy > _MOST_SYNDROMES:
        return None, 0
    space, steps = _Syndromes(field, redundancy), 0
    codes = [_Partial([], np.count_nonzero(space.digits, axis=1), space.digits.T.astype(np.uint8))]
    for _ in range(k):
        longer: dict[bytes, tuple[_Partial, int]] = {}
        for code in codes:
            for column in space.next_columns(code, d):
                steps += _STEPS_PER_CODE + _STEPS_PER_SYMBOL * code.dual.size
                if steps > most_steps:
                    return None, steps
                longer.setdefault(_rearranged(np.vstack([code.dual, space.products_with(column)])), (code, column))
        codes = [space.extend(code, column) for code, column in longer.values()]
    identity = np.eye(k, dtype=np.int64)
    rows = (np.hstack([identity, space.digits[code.columns]]) for code in codes)
    return [frozen(matrix_from_integers(field, generator)) for generator in rows], steps


class _Syndromes:
    """Arithmetic on the vectors of one length, each numbered by its digits."""

    def __init__(self, field: Field, length: int) -> None:
        self._q = q = int(field.order())
        elements = elements_from_integers(field, range(q))
        self._sums = np.array([[element_to_integer(a + b) for b in elements] for a in elements], dtype=np.uint8)
        self._products = np.array([[element_to_integer(a * b) for b in elements] for a in elements], dtype=np.uint8)
        self._places = q ** np.arange(length)
        self.digits = np.arange(q**length)[:, None] // self._places % q
        self.products_with = functools.cache(self._products_with)

    def next_columns(self, code: _Partial, d: int) -> Iterator[int]:
        """Yield the columns that keep the distance, up to scalars and to the moves of checks that keep A."""
        candidates, checks = np.flatnonzero(code.needed >= d - 1), self.digits[code.columns].T
        # Equal checks are adjacent, since every column was chosen in its least form.
        cells = np.cumsum(np.append(False, (checks[1:] != checks[:-1]).any(axis=1)))
        forms = self._products[1:, self.digits[candidates]]
        forms = np.where(checks.any(axis=1), forms, forms > 0)
        forms = -np.sort(cells * self._q - forms, axis=2) % self._q
        yield from candidates[(forms @ self._places).min(axis=0) == candidates].tolist()

    def extend(self, code: _Partial, column: int) -> _Partial:
        shifted = self._sums[self.digits, self._products[1:, None, self.digits[column]]] @ self._places
        needed = np.minimum(code.needed, code.needed[shifted].min(axis=0) + 1)
        return _Partial([*code.columns, column], needed, np.vstack([code.dual, self.products_with(column)]))

    def _products_with(self, column: int) -> NDArray[np.uint8]:
        terms = self._products[self.digits, self.digits[column]].T
        return np.asarray(functools.reduce(lambda total, term: self._sums[total, term], terms))


def _rearranged(words: NDArray[np.uint8]) -> bytes:
    """Return the sorted words, with positions in an order that equivalent codes often share.

    Equal answers prove equivalence. Where the order is guessed badly, a code is only kept twice.
    """
    support = (words > 0).astype(np.uint64)
    colours, count = np.ones(len(words), dtype=np.uint64), 0
    for _ in range(4 * len(words)):
        colours = _mixed(colours + support @ _mixed(colours @ support))
        listed = colours.tolist()
        if len(set(listed)) == len(listed):
            break
        if len(set(listed)) == count:
            colours[listed.index(min(colour for colour in listed if listed.count(colour) > 1))] ^= _MIXER
        count = len(set(colours.tolist()))
    ordered = np.ascontiguousarray(words[np.argsort(colours, kind="stable")].T)
    return np.sort(ordered.view(f"S{len(words)}").ravel()).tobytes()


def _mixed(values: NDArray[np.uint64]) -> NDArray[np.uint64]:
    values = values * _MIXER
    return (values ^ values >> np.uint64(29)) * _MIXER
