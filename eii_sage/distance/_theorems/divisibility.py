"""A number that divides every weight. It is checked on the generator matrix, and used with or without theorems."""

from __future__ import annotations

import numpy as np

from .._core.subspace import Subspace


def weight_divisor(space: Subspace) -> tuple[int, str]:
    """Return a number that divides every weight, and the check that shows it."""
    rows = space.rows
    if space.symbol_size > 1 or space.q > 4:
        return 1, ""
    weights = np.count_nonzero(rows, axis=1)
    if space.q == 2 and not (weights % 2).any():
        if not (weights % 4).any() and _are_orthogonal(2, rows, rows):
            return 4, "The generator rows are orthogonal and have weights divisible by 4, so every weight is."
        return 2, "The generator rows have even weights, so every weight is even."
    if space.q == 3 and not (weights % 3).any() and _are_orthogonal(3, rows, rows):
        return 3, "The code is ternary and self-orthogonal, so every weight is divisible by 3."
    if space.q == 4 and not (weights % 2).any():
        # With x = a + bw and y = c + dw, x times the conjugate of y is (ac + ad + bd) + (ad + bc)w.
        a, b = rows & 1, rows >> 1
        if _are_orthogonal(2, np.hstack([a, b]), np.hstack([a ^ b, b])) and _are_orthogonal(
            2, np.hstack([a, b]), np.hstack([b, a])
        ):
            return 2, "The code is Hermitian self-orthogonal over GF(4), so every weight is even."
    return 1, ""


def _are_orthogonal(p: int, left: np.ndarray, right: np.ndarray) -> bool:
    # Floating point is exact on sums this small, and far faster than NumPy's integer product.
    return not (left.astype(np.float64) @ right.astype(np.float64).T % p).any()
