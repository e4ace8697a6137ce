"""Linear algebra on Sage matrices that also holds for empty ones and avoids Sage's slow kernel routines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeVar

from sage.matrix.constructor import matrix

from .types import Field, Matrix, Vector

_Frozen = TypeVar("_Frozen", bound=Matrix | Vector)


def frozen(entries: _Frozen) -> _Frozen:
    """Return the matrix or vector, made immutable."""
    entries.set_immutable()
    return entries


def complement(positions: Iterable[int], length: int) -> list[int]:
    """Return the positions below ``length`` that are not listed."""
    taken = set(positions)
    return [position for position in range(length) if position not in taken]


def product(left: Matrix, right: Matrix) -> Matrix:
    """Return the matrix product."""
    if 0 in (*left.dimensions(), right.ncols()):
        return matrix(left.base_ring(), left.nrows(), right.ncols())
    return left * right


def stack(field: Field, width: int, parts: Iterable[Matrix]) -> Matrix:
    """Return a new matrix with the rows of all the parts."""
    filled = [part for part in parts if part.nrows()]
    if not filled:
        return matrix(field, 0, width)
    if len(filled) == 1:
        return filled[0].__copy__()
    half = len(filled) // 2
    return stack(field, width, filled[:half]).stack(stack(field, width, filled[half:]))


def join_columns(parts: Sequence[Matrix]) -> Matrix:
    """Return the matrix that has the columns of all the parts. There is at least one, and none is empty."""
    field = parts[0].base_ring()
    if len(parts) == 1:
        return parts[0]
    # Only in characteristic 2 does Sage join matrices without making an element for each entry.
    if field.characteristic() == 2:
        return join_columns(parts[: len(parts) // 2]).augment(join_columns(parts[len(parts) // 2 :]))
    joined, first = matrix(field, parts[0].nrows(), sum(part.ncols() for part in parts)), 0
    for part in parts:
        joined.set_block(0, first, part)
        first += part.ncols()
    return joined


def echelon(rows: Matrix) -> tuple[Matrix, tuple[int, ...]]:
    """Return the non-zero rows of the reduced echelon form, and their pivot columns."""
    if 0 in rows.dimensions():
        return matrix(rows.base_ring(), 0, rows.ncols()), ()
    reduced = rows.dense_matrix().echelon_form()
    pivots = tuple(int(pivot) for pivot in reduced.pivots())
    return reduced.matrix_from_rows(range(len(pivots))), pivots


def rank(rows: Matrix) -> int:
    """Return the rank."""
    return 0 if 0 in rows.dimensions() else int(rows.rank())


def independent_rows(rows: Matrix) -> Matrix:
    """Return a new matrix without the rows that depend on earlier ones."""
    return rows.matrix_from_rows(echelon(rows.transpose())[1] if rows.nrows() else [])


def reduce_on(rows: Matrix, columns: Sequence[int]) -> Matrix | None:
    """Return the basis of the row space that is the identity on ``columns``, or ``None`` if there is none."""
    order = [*columns, *complement(columns, rows.ncols())]
    reduced, pivots = echelon(rows.matrix_from_columns(order))
    if pivots != tuple(range(len(columns))):
        return None
    return reduced.matrix_from_columns(sorted(range(len(order)), key=order.__getitem__))


def kernel(reduced: Matrix, pivots: Sequence[int]) -> Matrix:
    """Return the right kernel of a matrix that is the identity on ``pivots``. It is the identity on the rest."""
    free = complement(pivots, reduced.ncols())
    basis = matrix(reduced.base_ring(), len(free), reduced.ncols())
    if free and pivots:
        basis.set_block(0, len(free), -reduced.matrix_from_columns(free).transpose())
    for row in range(len(free)):
        basis[row, row] = 1
    return basis.matrix_from_columns(sorted(range(reduced.ncols()), key=[*free, *pivots].__getitem__))


def solve(coefficients: Matrix, values: Matrix) -> Matrix | None:
    """Return the only X with ``coefficients * X == values``, or ``None`` if there are several or none."""
    unknowns = coefficients.ncols()
    if unknowns == 0:
        return matrix(values.base_ring(), 0, values.ncols()) if values.is_zero() else None
    if coefficients.nrows() < unknowns:
        return None
    reduced, pivots = echelon(coefficients.augment(values))
    if pivots != tuple(range(unknowns)):
        return None
    return reduced.matrix_from_columns(range(unknowns, reduced.ncols()))


def fill_in(checks: Matrix, words: Matrix, unknown: Sequence[int]) -> Matrix | None:
    """Return ``words`` (one a column) with the ``unknown`` rows set so that all checks hold, or ``None``."""
    filled = words.__copy__()
    for position in unknown:
        for word in range(words.ncols()):
            filled[position, word] = 0
    solution = solve(checks.matrix_from_columns(unknown), product(checks, filled))
    if solution is None:
        return None
    for index, position in enumerate(unknown):
        for word in range(words.ncols()):
            filled[position, word] = -solution[index, word]
    return filled


def kronecker(left: Matrix, right: Matrix) -> Matrix:
    """Return the Kronecker product, far sooner than Sage's ``tensor_product`` and without its subdivisions."""
    height, width = right.dimensions()
    result = matrix(left.base_ring(), left.nrows() * height, left.ncols() * width)
    for (i, j), entry in left.dict().items() if height else ():
        result.set_block(i * height, j * width, entry * right)
    return result
