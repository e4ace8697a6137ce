"""The covering radius, from the least weight in every coset. Sage leaves it to GUAVA, which knows few fields."""

from __future__ import annotations

import numpy as np

from ..._basics import Matrix, to_integers

MOST_SYNDROMES = 1 << 24
_UNREACHED = 100  # above any weight of a coset leader, which is at most the redundancy


def covering_radius(checks: Matrix) -> int:
    """Return the least t for which every syndrome of independent checks is a combination of t columns."""
    field = checks.base_ring()
    p, degree, count = int(field.characteristic()), int(field.degree()), checks.nrows() * int(field.degree())
    if p**count > MOST_SYNDROMES:
        raise ValueError(
            f"the covering radius takes a table of all {field.order()}^{checks.nrows()} syndromes, "
            f"and the limit is {MOST_SYNDROMES}"
        )
    if not count:
        return 0
    # The first half of a syndrome's base-p digits name its row in the table, and the second half its column.
    half = count // 2
    least = np.full((p**half, p ** (count - half)), _UNREACHED, dtype=np.int8)
    least[0, 0] = 0
    multiples = [to_integers(field.gen() ** i * checks).astype(np.int64) for i in range(degree)]
    for column in range(checks.ncols()):
        nearby = least
        for multiple in multiples:
            digits = (multiple[:, column, np.newaxis] // p ** np.arange(degree) % p).ravel()
            for doubling in range((p - 1).bit_length()):
                step = (digits << doubling) % p
                nearby = np.minimum(nearby, nearby[_moved(step[:half], p)].take(_moved(step[half:], p), axis=1))
        least = np.minimum(least, nearby + 1)
    return int(least.max())


def _moved(step: np.ndarray, p: int) -> np.ndarray:
    """Return for each number with these many base-p digits its digit-wise sum with ``step``."""
    numbers = np.zeros(1, dtype=np.int64)
    for digit in step:
        numbers = (numbers[:, np.newaxis] * p + (np.arange(p) + digit) % p).ravel()
    return numbers
