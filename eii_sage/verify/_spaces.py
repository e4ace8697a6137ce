"""Compare spaces of arrays by rank."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from .._basics import Code, Matrix, Vector, echelon, kernel, product, rank, stack


class Finding(NamedTuple):
    """Whether something holds, the numbers that show it, and a word against it if there is one."""

    holds: bool
    evidence: str
    witness: Vector | None = None


def is_kernel(generator: Matrix, checks: Matrix) -> Finding:
    """Find whether the row space of ``generator`` is exactly the kernel of ``checks``."""
    syndromes = product(generator, checks.transpose())
    if not syndromes.is_zero():
        row = next(i for i in range(generator.nrows()) if syndromes.row(i))
        return Finding(False, f"row {row} of the generator matrix fails the checks", generator.row(row))
    k, r, length = rank(generator), rank(checks), generator.ncols()
    if k + r == length:
        return Finding(True, f"G H^T = 0, and rank G + rank H = {k} + {r} = {length}")
    stranger = _row_outside(null_space(checks), generator)
    return Finding(False, f"the checks leave dimension {length - r}, but the code has dimension {k}", stranger)


def same_row_space(first: Matrix, second: Matrix) -> Finding:
    """Find whether two matrices span the same space."""
    ranks = rank(first), rank(second), rank(stack(first.base_ring(), first.ncols(), [first, second]))
    evidence = "ranks {} and {}, and {} together".format(*ranks)
    if len(set(ranks)) == 1:
        return Finding(True, evidence)
    return Finding(False, evidence, _row_outside(*((first, second) if ranks[1] < ranks[2] else (second, first))))


def null_space(checks: Matrix) -> Matrix:
    """Return a basis of the words that satisfy the checks."""
    return kernel(*echelon(checks))


def can_recover(code: Code, positions: Iterable[tuple[int, int]]) -> bool:
    """Return whether the other symbols determine those at the (row, column) positions."""
    n = code.array_shape()[1]
    columns = [row * n + column for row, column in positions]
    return rank(code.parity_check_matrix().matrix_from_columns(columns)) == len(columns)


def picture(code: Code, positions: Iterable[tuple[int, int]]) -> str:
    """Return the array in one line, row by row, with an E at each of the positions."""
    (m, n), marked = code.array_shape(), set(positions)
    return " / ".join("".join("E" if (i, j) in marked else "." for j in range(n)) for i in range(m))


def _row_outside(rows: Matrix, space: Matrix) -> Vector:
    checks = null_space(space)
    return next(row for row in rows if checks * row)
