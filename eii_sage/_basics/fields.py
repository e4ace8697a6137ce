"""Field elements as integers: the base-p digits of the integer are the coefficients of the element's polynomial.

Sage's own ``F(3)`` reduces 3 modulo the characteristic, so every conversion in the package goes through here.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from sage.matrix.constructor import matrix
from sage.structure.parent import Parent

from .types import Element, Field, IntLike, Matrix, Vector

_LISTED_ORDER = 1 << 16
_TABULATED_ORDER = 256
_BULK_ENTRIES = 256


def element_to_integer(element: Element) -> int:
    """Return the integer that stands for a finite field element."""
    return int(_integer_reader(element.parent())(element))


def element_from_integer(field: Field, number: IntLike) -> Element:
    """Return the element that ``number``, between 0 and q - 1, stands for."""
    number = int(number)
    if not 0 <= number < field.order():
        raise ValueError(f"{number} stands for no element of GF({field.order()})")
    if field.degree() == 1:
        return field(number)
    return field.from_integer(number) if hasattr(field, "from_integer") else field.fetch_int(number)


def to_integers(entries: Matrix | Vector) -> np.ndarray:
    """Return a Sage matrix or vector as an array of integers of the same shape, in the smallest unsigned type."""
    field = entries.base_ring()
    shape = entries.dimensions() if hasattr(entries, "dimensions") else (len(entries),)
    in_bulk = _read_in_bulk(entries) if math.prod(shape) >= _BULK_ENTRIES else None
    numbers = list(map(_integer_reader(field), entries.list())) if in_bulk is None else in_bulk
    return np.array(numbers, dtype=np.min_scalar_type(int(field.order()) - 1)).reshape(shape)


def matrix_from_integers(field: Field, rows: np.ndarray | Sequence[Sequence[int]]) -> Matrix:
    """Return the Sage matrix for a two-dimensional array, or a list of equally long lists, of integers."""
    array = rows if isinstance(rows, np.ndarray) else np.array(rows, dtype=object)
    height, width = array.shape
    return matrix(field, height, width, elements_from_integers(field, array.ravel()))


def vector_from_integers(field: Field, numbers: Iterable[int]) -> Vector:
    """Return the Sage vector for a sequence of integers."""
    return vector_of(field, elements_from_integers(field, numbers))


def vectors_from_integers(field: Field, rows: np.ndarray) -> list[Vector]:
    """Return a new Sage vector for each row of an array of integers, far sooner than one at a time."""
    length = rows.shape[1]
    space = _vector_space(field, length)
    if field.order() == 2 and length > 1:
        return _binary_vectors(field, rows)
    elements = elements_from_integers(field, rows.ravel())
    return [space.element_class(space, elements[i * length : (i + 1) * length], False, False) for i in range(len(rows))]


def vector_of(field: Field, elements: list[Element]) -> Vector:
    """Return ``vector(field, elements)``, which on short words spends nine tenths of its time on finding their ring."""
    # Sage's constructor takes microseconds for each binary entry.
    if field.order() == 2 and len(elements) >= _BULK_ENTRIES:
        return matrix(field, 1, len(elements), elements).row(0)
    if field.order() == 2:
        word = _vector_space(field, len(elements)).zero().__copy__()
        for position in itertools.compress(itertools.count(), elements):
            word[position] = elements[position]
        return word
    return _vector_space(field, len(elements))(elements)


def modulus_coefficients(field: Field) -> list[int] | None:
    """Return the field's modulus from its constant term up, or ``None`` for a prime field."""
    return None if field.degree() == 1 else [int(c) for c in field.modulus().list()]


def elements_from_integers(field: Field, numbers: Iterable[int]) -> list[Element]:
    """Return the list of the elements that a sequence of integers stands for."""
    if isinstance(numbers, np.ndarray) and numbers.dtype.kind in "iu" and numbers.size >= _BULK_ENTRIES:
        order = int(field.order())
        if 0 <= numbers.min() <= numbers.max() < order <= _TABULATED_ORDER:
            return _all_elements(field)[numbers].tolist()
    numbers = numbers.tolist() if isinstance(numbers, np.ndarray) else list(numbers)
    element_of = {number: element_from_integer(field, number) for number in set(numbers)}
    return [element_of[number] for number in numbers]


def _binary_vectors(field: Field, rows: np.ndarray) -> list[Vector]:
    space = _vector_space(field, rows.shape[1])
    try:
        return [space.element_class(space, row) for row in np.ascontiguousarray(rows, dtype=np.int8)]
    except (TypeError, ValueError):  # an older Sage, which reads no arrays
        return list(matrix_from_integers(field, rows).rows())


@functools.lru_cache(maxsize=64)
def _vector_space(field: Field, length: int) -> Parent:
    return field**length


@functools.lru_cache(maxsize=64)
def _all_elements(field: Field) -> np.ndarray:
    return np.fromiter((element_from_integer(field, number) for number in range(field.order())), dtype=object)


def _read_in_bulk(entries: Matrix | Vector) -> np.ndarray | None:
    """Return a matrix's integers without making an element for each, or ``None`` if its class cannot."""
    kind, field = type(entries).__name__, entries.base_ring()
    if kind == "Matrix_gf2e_dense" and field.degree() <= 4:
        return np.sum([to_integers(plane) << bit for bit, plane in enumerate(entries.slice())], axis=0)
    if kind == "Matrix_mod2_dense":
        return np.frombuffer(entries._export_as_string().encode(), dtype=np.uint8)[::2] - ord("0")
    if kind in ("Matrix_modn_dense_float", "Matrix_modn_dense_double"):
        return np.fromstring(entries._export_as_string(), dtype=np.int64, sep=" ")
    return None


@functools.lru_cache(maxsize=64)
def _integer_reader(field: Field) -> Callable[[Element], int]:
    if field.degree() == 1:
        return int
    element_class = type(field.one())
    for name in ("to_integer", "integer_representation"):
        if hasattr(element_class, name) and field.order() <= _LISTED_ORDER:
            return getattr(element_class, name)
    p = int(field.characteristic())
    return lambda element: sum(int(c) * p**i for i, c in enumerate(element.polynomial().list()))
