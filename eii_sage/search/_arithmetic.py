"""Generator matrices as arrays of integers, over fields of at most 256 elements, for work units."""

from __future__ import annotations

import functools
from typing import NamedTuple

import numpy as np

from .._basics import Field, element_from_integer, element_to_integer, to_integers
from ..codes import AdditiveCode
from ..families import ComponentCode, ExtensionBasis

LARGEST_FIELD = 256


class Arithmetic(NamedTuple):
    """A field's tables of sums and products."""

    sums: np.ndarray
    products: np.ndarray

    def product(self, left: np.ndarray, right: np.ndarray) -> np.ndarray:
        """Multiply matrices, or stacks of them as ``numpy.matmul`` does."""
        terms = (self.products[left[..., i, None], right[..., None, i, :]] for i in range(left.shape[-1]))
        return functools.reduce(lambda total, term: self.sums[total, term], terms)

    @property
    def q(self) -> int:
        return len(self.sums)

    def negative(self, entries: np.ndarray) -> np.ndarray:
        return self.sums.argmin(axis=1).astype(np.uint8)[entries]

    def echelon(self, rows: np.ndarray) -> tuple[np.ndarray, list[int]]:
        """Return the non-zero rows of the reduced echelon form, and their pivot columns."""
        rows, negated = np.array(rows, dtype=np.uint8), self.negative(self.products)
        inverses = (self.products == 1).argmax(axis=1)
        pivots: list[int] = []
        for column in range(rows.shape[1]):
            done = len(pivots)
            if done == len(rows):
                break
            if not rows[chosen := done + int(rows[done:, column].argmax()), column]:
                continue
            unit = self.products[inverses[rows[chosen, column]], rows[chosen]]
            rows[chosen] = rows[done]
            others = np.flatnonzero(rows[:, column])
            steps = negated[:, unit][rows[others, column]]
            rows[others] = rows[others] ^ steps if self.q % 2 == 0 else self.sums[rows[others], steps]
            rows[done] = unit
            pivots.append(column)
        return rows[: len(pivots)], pivots

    def rank(self, *parts: np.ndarray) -> int:
        """Return the rank of all the parts' rows."""
        return len(self.echelon(np.vstack(parts))[1])

    def kernel(self, *parts: np.ndarray) -> np.ndarray:
        """Return a basis of the words that are orthogonal to all the parts' rows."""
        reduced, pivots = self.echelon(np.vstack(parts))
        free = np.delete(np.arange(reduced.shape[1]), pivots)
        basis = np.zeros((len(free), reduced.shape[1]), dtype=np.uint8)
        basis[np.arange(len(free)), free] = 1
        basis[:, pivots] = self.negative(reduced[:, free].T)
        return basis

    def independent(self, *parts: np.ndarray) -> np.ndarray:
        """Return the parts' rows, less those that depend on earlier ones."""
        rows = np.vstack(parts)
        return rows[self.echelon(rows.T)[1]]

    def shortened(self, rows: np.ndarray, kept: np.ndarray) -> np.ndarray:
        """Return a basis of the words that are zero outside the ``kept`` positions, on those positions."""
        dropped = np.delete(np.arange(rows.shape[1]), kept)
        reduced, pivots = self.echelon(rows[:, np.concatenate([dropped, kept])])
        return reduced[np.array(pivots, dtype=int) >= len(dropped), len(dropped) :]

    def words(self, symbols: np.ndarray, to_rows: np.ndarray) -> np.ndarray:
        """Send each symbol to its row, by one matrix or by one for each row, and read the arrays row by row."""
        arrays = self.product(symbols, to_rows).transpose(1, 0, 2)
        return arrays.reshape(len(arrays), arrays.shape[1] * arrays.shape[2])


@functools.lru_cache(maxsize=16)
def arithmetic_of(field: Field) -> Arithmetic:
    elements = [element_from_integer(field, number) for number in range(int(field.order()))]
    numbers = {element: element_to_integer(element) for element in elements}
    sums = np.array([[numbers[x + y] for y in elements] for x in elements], dtype=np.uint8)
    products = np.array([[numbers[x * y] for y in elements] for x in elements], dtype=np.uint8)
    return Arithmetic(sums, products)


def in_each_row(rows: np.ndarray, m: int) -> np.ndarray:
    """Return the block diagonal matrix that applies a row's generator or checks to each of m rows."""
    return np.kron(np.eye(m, dtype=rows.dtype), rows)


def level_rows(vertical: AdditiveCode, row_generator: np.ndarray) -> np.ndarray:
    """Return a generator matrix of one level of an EII code, far faster than Sage builds it."""
    arithmetic, parts, first = arithmetic_of(vertical.base_ring()), [], 0
    for block in vertical.blocks():
        width = block.width // block.copies
        for _ in range(block.copies):
            symbols = symbols_by_row(block.code, block._extension, width)
            parts.append(arithmetic.words(symbols, row_generator[first : first + width]))
            first += width
    return np.vstack(parts)


@functools.lru_cache(maxsize=512)
def symbols_by_row(code: ComponentCode, extension: ExtensionBasis, width: int) -> np.ndarray:
    """Return the generator matrix over GF(q) of one copy of a block, indexed by symbol, word and coordinate."""
    options = {"basis": extension.basis, "embedding": extension.embedding}
    expanded = code if extension.is_trivial else AdditiveCode.from_linear_code(code, extension.field, **options)
    rows = to_integers(expanded.generator_matrix())
    return rows.reshape(len(rows), rows.shape[1] // width, width).transpose(1, 0, 2)
