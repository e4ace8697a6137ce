"""The simplex method in long decimals, for Delsarte's programme where its sums cancel beyond the reach of floats."""

from __future__ import annotations

import decimal
import math

import numpy as np

from ._budget import Budget
from ._characters import krawtchouk

_STEPS_PER_ENTRY, _PIVOTS_PER_VALUE = 100, 2


def affordable_degree(m: int, far: int, budget: Budget) -> int:
    """Return a degree for :func:`best_values` that the budget allows, or 0 if none is of use."""
    most = math.isqrt(max(0, budget.left) // (_STEPS_PER_ENTRY * _PIVOTS_PER_VALUE * m))
    degree = min(m, most, max(3 * far // 2 + 2, min(3 * far, most * 2 // 3) if 4 * far > m else 0))
    return degree if degree >= min(m, far + 1) else 0


def best_values(m: int, alphabet: int, far: int, degree: int, budget: Budget) -> list[int]:
    """Return f(0), ..., f(degree) for words of m symbols, with f <= 0 from ``far`` on and f^(0) / f(0) largest.

    Each basis on the way gives a function with f^ >= 0, up to rounding, so the budget may end the work early.
    """
    sums = [krawtchouk(m, alphabet, j, degree) for j in range(m + 1)]
    signs = [1 if weight < far else -1 for weight in range(degree + 1)]
    digits = 30 + max(sums[0]).bit_length() // 3
    with decimal.localcontext(decimal.Context(prec=digits, Emax=decimal.MAX_EMAX)):
        # Row j gives f^(j), and later another variable, in terms of 1 and the variables that are now zero.
        table = np.array([[decimal.Decimal(x * s) for x, s in zip(row, signs, strict=True)] for row in sums])
        in_row, in_column = [0] * (m + 1), list(range(degree + 1))  # the weight of a value; 0 for a transform
        tiny = decimal.Decimal(10) ** -20
        while (column := _entering(table, in_column, far)) and budget.left > 0:
            budget.spent += _STEPS_PER_ENTRY * table.size
            direction = 1 if table[0, column] > 0 else -1
            blocking = [j for j in range(1, m + 1) if not 0 < in_row[j] < far and direction * table[j, column] < 0]
            if not blocking:
                break
            row = min(blocking, key=lambda j: (table[j, 0] + tiny) / abs(table[j, column]))
            solved, factors = -table[row] / table[row, column], table[:, column].copy()
            solved[column], table[:, column] = 1 / table[row, column], 0
            table += np.outer(factors, solved)
            table[row], in_row[row], in_column[column] = solved, in_column[column], in_row[row]
        budget.has_skipped |= bool(column)
        found = {weight: int(table[j, 0].scaleb(digits)) for j, weight in enumerate(in_row) if weight}
    values = [10**digits, *(found.get(weight, 0) for weight in range(1, degree + 1))]
    return [value if weight < far else min(0, -value) for weight, value in enumerate(values)]


def _entering(table: np.ndarray, in_column: list[int], far: int) -> int:
    """Return the column along which f^(0) rises most steeply, or 0 at the optimum."""
    free = [column for column, weight in enumerate(in_column) if 0 < weight < far and table[0, column]]
    if free:
        return free[0]
    rising = [column for column in range(1, len(in_column)) if table[0, column] > 0]
    return max(rising, key=lambda c: table[0, c] / max(abs(table[1:, c] / (table[1:, 0] + 1))), default=0)
