"""Linear algebra on arrays of integers. Sage's matrices cost too much for thousands of small blocks."""

from __future__ import annotations

import functools

import numpy as np

from ..._basics import Field, Stop, element_to_integer
from ..._kernel import search as kernel
from .._core.subspace import PlainField, Subspace

_LARGEST_TABLE, _LARGEST_LOGARITHMS, _LARGEST_PRIME = 1 << 8, 1 << 16, 1 << 31


class Algebra:
    """The arithmetic of a code's field. Eliminations raise ``TimeoutError`` when the clock runs out."""

    def __init__(self, space: Subspace, stop: Stop) -> None:
        self.field, self.q, self._stop = space.field, space.q, stop
        self._plain = PlainField.of(space.field)
        self._p, self._degree, self._type = self._plain.characteristic, space.degree, space.rows.dtype

    @staticmethod
    def supports(space: Subspace) -> bool:
        return space.q <= (_LARGEST_PRIME if space.degree == 1 else _LARGEST_LOGARITHMS)

    def array(self, entries: object) -> np.ndarray:
        return np.asarray(entries).astype(self._type, copy=False)

    def identity(self, size: int) -> np.ndarray:
        return np.eye(size, dtype=self._type)

    def add(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        if self._p == 2:
            return self.array(a ^ b)
        a, b = a.astype(np.int64), b.astype(np.int64)
        places = (self._p**digit for digit in range(self._degree))
        return self.array(sum((a // place + b // place) % self._p * place for place in places))

    def negative(self, a: np.ndarray) -> np.ndarray:
        return a if self._p == 2 else self.times(a, self.array(self._p - 1))

    def times(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """Multiply entry by entry."""
        if self._degree == 1:
            return self.array(a.astype(np.int64) * b.astype(np.int64) % self._p)
        logarithms, powers = _logarithms(self.field)
        return self.array(powers[logarithms[a] + logarithms[b]])

    def power(self, a: np.ndarray, exponent: int) -> np.ndarray:
        result = np.ones_like(a)
        for bit in f"{exponent:b}":
            result = self.times(result, result)
            result = self.times(result, a) if bit == "1" else result
        return result

    def product(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        if self._degree == 1 and self._p**2 * len(b) < 1 << 53:
            return self.array((a.astype(np.float64) @ b.astype(np.float64)).astype(np.int64) % self._p)
        result = np.zeros((len(a), b.shape[1]), dtype=self._type)
        for column, row in zip(a.T, b, strict=True):
            if self.q <= _LARGEST_TABLE and self.q <= len(a):
                term = self._table[:, row][column]
            else:
                term = self.times(column[:, np.newaxis], row)
            result = self.add(result, term)
        return result

    def reduce(self, rows: np.ndarray) -> tuple[np.ndarray, list[int]]:
        """Return the non-zero rows of the reduced echelon form, and their pivots."""
        if not self._stop.seconds_left():
            raise TimeoutError
        if not rows.size:
            return rows[:0], []
        if self.q > _LARGEST_TABLE:
            space = Subspace(self.field, rows, 1, self._stop)
            return self.array(space.rows), space.pivots
        reduced, pivots = kernel.Matrix(rows, *self._plain, 1).echelon_form(range(rows.shape[1]), self._stop)
        return reduced[: len(pivots)], pivots

    def orthogonal(self, rows: np.ndarray) -> np.ndarray:
        """Return the reduced basis of the words that are orthogonal to these."""
        # With the pivots taken from the right, the usual basis is reduced already.
        reduced, pivots = self.reduce(rows[:, ::-1])
        free = np.setdiff1d(np.arange(rows.shape[1]), pivots)
        basis = np.zeros((len(free), rows.shape[1]), dtype=self._type)
        basis[np.arange(len(free)), free] = 1
        basis[:, pivots] = self.negative(reduced[:, free].T)
        return basis[::-1, ::-1]

    def inverse(self, square: np.ndarray) -> np.ndarray | None:
        size = len(square)
        reduced, pivots = self.reduce(np.hstack([square, self.identity(size)]))
        return reduced[:, size:] if pivots == list(range(size)) else None

    def space(self, rows: np.ndarray, symbol_size: int = 1) -> Subspace:
        return Subspace(self.field, rows, symbol_size, self._stop)

    def words_inside(self, space: Subspace, columns: np.ndarray) -> np.ndarray:
        """Return a basis of the words that are zero outside these columns, cut down to them."""
        is_outside = np.ones(space.rows.shape[1], dtype=bool)
        is_outside[columns] = False
        # The other rows of the reduced matrix have a pivot outside.
        rows = space.rows[~is_outside[space.pivots]]
        is_outside[space.pivots] = False
        reduced, pivots = self.reduce(np.hstack([rows[:, is_outside], rows[:, columns]]))
        outside = int(is_outside.sum())
        return reduced[np.searchsorted(pivots, outside) :, outside:]

    @functools.cached_property
    def _table(self) -> np.ndarray:
        elements = self.array(np.arange(self.q))
        return self.times(elements[:, np.newaxis], elements)


@functools.lru_cache(maxsize=16)
def _logarithms(field: Field) -> tuple[np.ndarray, np.ndarray]:
    """Return logarithms and powers. Zero has a logarithm so large that every sum with it has the power 0."""
    order, root = int(field.order()) - 1, field.multiplicative_generator()
    cycle, element = [], field.one()
    for _ in range(order):
        cycle.append(element_to_integer(element))
        element *= root
    logarithms = np.full(order + 1, 2 * order, dtype=np.int32)
    logarithms[cycle] = np.arange(order)
    return logarithms, np.array(cycle * 2 + [0] * (2 * order + 1), dtype=np.min_scalar_type(order))
