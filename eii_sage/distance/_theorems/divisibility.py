"""The remainders that weights can have. They are checked on the generator matrix, and used with or without theorems."""

from __future__ import annotations

import numpy as np

from ..._basics import Stop
from .._core.residues import Residues
from .._core.subspace import Subspace

_PRODUCTS_AT_ONCE = 1 << 28


def weight_residues(space: Subspace, clock: Stop | None = None) -> Residues:
    rows, clock = space.rows, clock or Stop()
    if space.symbol_size > 1 or space.q > 4:
        return Residues()
    weights = np.count_nonzero(rows, axis=1)
    if space.q < 4 and (found := _of_self_orthogonal_extension(space, weights, clock)):
        return found
    if space.q == 3 or (weights % 2).any():
        return Residues()
    if space.q == 2:
        return Residues(2, 0, "The generator rows have even weights, so every weight is even.")
    # With x = a + bw and y = c + dw, x times the conjugate of y is (ac + ad + bd) + (ad + bc)w.
    a, b = rows & 1, rows >> 1
    if all(_are_orthogonal(clock, 2, np.hstack([a, b]), np.hstack(other)) for other in ([a ^ b, b], [b, a])):
        return Residues(2, 0, "The code is Hermitian self-orthogonal over GF(4), so every weight is even.")
    return Residues()


def _of_self_orthogonal_extension(space: Subspace, weights: np.ndarray, clock: Stop) -> Residues | None:
    """Try a binary or ternary code as it is, or with copies of one more column: a weight gains all of them or none."""
    rows, p, modulus = space.rows, space.q, 4 if space.q == 2 else 3
    remainders = weights % modulus
    other = int(remainders.max(initial=0))
    if (p, other) == (2, 2) or (remainders[remainders > 0] != other).any():
        return None
    if other:
        # The only column that can work is that of the products with a row that is not orthogonal to itself.
        column = rows @ rows[remainders.argmax()].astype(np.int32) % p
        if ((column > 0) != (remainders > 0)).any():
            return None
        rows = np.hstack([rows, *[column[:, None].astype(rows.dtype)] * (modulus - other)])
    if not _are_orthogonal(clock, p, rows, rows):
        return None
    if other:
        extension = "one more column" if modulus - other == 1 else f"{modulus - other} copies of one more column"
        kind = "doubly even" if p == 2 else "self-orthogonal"
        reason = f"With {extension} the code is {kind}, so every weight is 0 or {other} modulo {modulus}."
    elif p == 2:
        reason = "The generator rows are orthogonal and have weights divisible by 4, so every weight is."
    else:
        reason = "The code is ternary and self-orthogonal, so every weight is divisible by 3."
    return Residues(modulus, other, reason)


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
