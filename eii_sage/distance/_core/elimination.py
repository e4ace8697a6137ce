"""What a Gaussian elimination costs, in estimated seconds."""

from __future__ import annotations

import math

from .subspace import Subspace


def kernel_seconds(q: int, rows: int, columns: int) -> float:
    """Estimate the compiled loop alone, as a job runs it."""
    if q == 2:
        return 1e-9 * rows * (rows * (1.5 + columns / 300) + columns / 3)
    return 1e-9 * rows * (rows * (6 + columns / 20) + columns * (0.6 * min(rows, q) + math.log2(q)))


def elimination_seconds(space: Subspace, rows: int, columns: int) -> float:
    """Estimate an echelon form over the code's field, from a NumPy array and back."""
    if space.compiled is None:
        return 2e-4 + rows * columns * (1e-6 + 5e-9 * min(rows, columns))
    step = 4e-12 if space.q == 2 else 5e-11 if space.q % 2 == 0 or space.degree == 1 else 8e-10
    return 3e-5 + rows * columns * (4e-9 + 1e-9 * min(rows, space.q) + step * min(rows, columns))


def reduction_seconds(space: Subspace, *, or_dual: bool = False) -> float:
    """Estimate reducing the generator matrix on other columns, or with ``or_dual`` the checks if they are fewer."""
    rows = min(space.dimension, space.redundancy) if or_dual else space.dimension
    return elimination_seconds(space, rows, space.rows.shape[1])
