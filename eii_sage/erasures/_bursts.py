"""Orders in which to send the symbols, and the longest burst of erasures that each survives."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable

import numpy as np

from .._basics import IntLike, as_int, is_iterable
from ..codes import EIICode, EIIProductCode, UVector, as_eii_code
from ._rules import as_decoder_name, longest_prefixes, redundancy

Ordering = list[list[int]]


def row_wise_ordering(code: EIICode) -> Ordering:
    """
    Return the ordering that sends one row after another. Entry ``[i][j]`` is the time of symbol (i, j).

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> erasures.row_wise_ordering(EIIReedSolomonCode(GF(2), 3, (1, 3)))
        [[0, 1, 2], [3, 4, 5]]
    """
    m, n = as_eii_code(code).array_shape()
    return as_ordering(np.arange(m * n), n)


def diagonal_ordering(code: EIICode) -> Ordering:
    """
    Return the ordering of Example 51: each step goes down and right, and a finished diagonal is followed by the next.

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> erasures.diagonal_ordering(EIIReedSolomonCode(GF(2), 4, (1, 1, 1, 4)))
        [[0, 4, 8, 12], [13, 1, 5, 9], [10, 14, 2, 6], [7, 11, 15, 3]]
    """
    m, n = as_eii_code(code).array_shape()
    times = np.arange(m * n)
    return as_ordering(times % m * n + (times + times // math.lcm(m, n)) % n, n)


def longest_burst(code: EIICode, ordering: Iterable[Iterable[IntLike]], decoder: str = "Iterative") -> int:
    """
    Return the largest L for which the decoder corrects every burst of L erasures, also those that wrap around.

    INPUT:

    - ``code`` -- an EII code
    - ``ordering`` -- m rows of n integers: ``ordering[i][j]`` is the time, from 0, at which symbol (i, j) is sent
    - ``decoder`` -- ``"Staged"``, ``"Iterative"`` or ``"Rank"``

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> C = EIIReedSolomonCode(GF(2), 4, (1, 1, 1, 4))
        >>> erasures.longest_burst(C, erasures.row_wise_ordering(C))
        5
        >>> erasures.longest_burst(C, erasures.diagonal_ordering(C))
        7
    """
    sequence = as_sequence(ordering, *as_eii_code(code).array_shape())
    return int(longest_prefixes(code, as_decoder_name(decoder), bursts(sequence, redundancy(code))).min())


def burst_bound(code: EIIProductCode) -> int:
    """
    Return the bound of Lemma 52 on the burst that staged decoding of only rows, or of only columns, always corrects.

    It is an upper bound for every ordering, with bursts that wrap around, and is not always reached. It does not bind
    the iterative decoder. The code must be a product code with u_t = n.

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> erasures.burst_bound(EIIReedSolomonCode(GF(4), 4, (1, 1, 2, 4)))
        7
    """
    u = as_eii_code(code).u_vector()
    if not isinstance(code, EIIProductCode):
        raise ValueError(f"Lemma 52 needs a product code (an EIIProductCode), not the {code}")
    u._require_full_rows("Lemma 52")
    return u.parities() - min(_largest_jump(u), _largest_jump(u.transpose())) + 1


def _largest_jump(u: UVector) -> int:
    return max([1, *(following - entry for entry, following in itertools.pairwise(u))])


def bursts(sequence: np.ndarray, length: int) -> np.ndarray:
    """Return the cells of the burst that starts at each time."""
    return sequence[np.add.outer(np.arange(len(sequence)), np.arange(length)) % len(sequence)]


def as_ordering(sequence: np.ndarray, n: int) -> Ordering:
    """Turn the cells in the order of sending into the array of their times."""
    return np.argsort(sequence).reshape(-1, n).tolist()


def as_sequence(ordering: Iterable[Iterable[IntLike]], m: int, n: int) -> np.ndarray:
    """Check an m x n array of times, and return the cells in the order of sending."""
    rows = list(ordering) if is_iterable(ordering) else [ordering]
    if not all(is_iterable(row) for row in rows):
        raise TypeError(f"ordering must be {m} rows of {n} integers, as a matrix or a list of lists")
    times = [[as_int(time, "every entry of ordering") for time in row] for row in rows]
    if [len(row) for row in times] != [n] * m:
        raise ValueError(f"ordering must have the shape of the array, {m} rows of {n} entries")
    if missing := set(range(m * n)).difference(*times):
        raise ValueError(f"ordering is no permutation of 0, ..., {m * n - 1}: the time {min(missing)} is missing")
    return np.argsort(np.array(times).ravel())
