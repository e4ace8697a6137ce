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
