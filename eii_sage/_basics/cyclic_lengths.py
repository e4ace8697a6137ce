"""Which cyclic codes a code of a given length can come from, by shortening and extending."""

from __future__ import annotations

import itertools
import math

_LARGEST_SPLITTING_FIELD = 1 << 32


def cyclic_shapes(q: int, n: int) -> list[tuple[int, bool]]:
    """Return the cyclic lengths worth trying for a BCH code of length n, each with whether the code is extended."""
    shapes = [(n, False), (n - 1, True), (primitive_length(q, n), False), (primitive_length(q, n - 1), True)]
    return [
        (length, extended)
        for length, extended in dict.fromkeys(shapes)
        if math.gcd(length, q) == 1 and q ** splitting_degree(q, length) <= _LARGEST_SPLITTING_FIELD
    ]


def primitive_length(q: int, length: int) -> int:
    """Return the least q^e - 1 that is at least ``length``."""
    return next(q**e - 1 for e in itertools.count(1) if q**e > length)


def splitting_degree(q: int, cyclic_length: int) -> int:
    """Return the least e for which GF(q^e) has an element of order ``cyclic_length``."""
    return next(e for e in itertools.count(1) if (pow(q, e, cyclic_length) - 1) % cyclic_length == 0)
