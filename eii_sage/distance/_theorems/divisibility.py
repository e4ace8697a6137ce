"""A number that divides every weight. It is checked on the generator matrix, and used with or without theorems."""

from __future__ import annotations

import functools

import numpy as np

from ..._basics import Stop
from .._core.subspace import Subspace

_PRODUCTS_AT_ONCE = 1 << 28


def weight_divisor(space: Subspace, clock: Stop | None = None) -> tuple[int, str]:
    """Return a number that divides every weight, and the check that shows it."""
    rows, are_orthogonal = space.rows, functools.partial(_are_orthogonal, clock or Stop())
    if space.symbol_size > 1 or space.q > 4:
        return 1, ""
    weights = np.count_nonzero(rows, axis=1)
    if space.q == 2 and not (weights % 2).any():
        if not (weights % 4).any() and are_orthogonal(2, rows, rows):
            return 4, "The generator rows are orthogonal and have weights divisible by 4, so every weight is."
        return 2, "The generator rows have even weights, so every weight is even."
    if space.q == 3 and not (weights % 3).any() and are_orthogonal(3, rows, rows):
        return 3, "The code is ternary and self-orthogonal, so every weight is divisible by 3."
    if space.q == 4 and not (weights % 2).any():
        # With x = a + bw and y = c + dw, x times the conjugate of y is (ac + ad + bd) + (ad + bc)w.
        a, b = rows & 1, rows >> 1
        if are_orthogonal(2, np.hstack([a, b]), np.hstack([a ^ b, b])) and are_orthogonal(
            2, np.hstack([a, b]), np.hstack([b, a])
        ):
            return 2, "The code is Hermitian self-orthogonal over GF(4), so every weight is even."
    return 1, ""


def _are_orthogonal(clock: Stop, p: int, left: np.ndarray, right: np.ndarray) -> bool:
    """The answer is no once time has run out."""
    # Floating point is exact on sums this small, and far faster than NumPy's integer product.
    columns = right.astype(np.float32 if 4 * right.shape[1] < 1 << 24 else np.float64).T
    step = max(8, _PRODUCTS_AT_ONCE // max(1, right.size))
    for first in range(0, len(left), step):
        if (first and not clock.seconds_left()) or (
            left[first : first + step].astype(columns.dtype) @ columns % p
        ).any():
            return False
    return True
