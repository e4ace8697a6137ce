"""Read Brouwer's tables of bounds on linear codes from GUAVA, where it is installed.

An entry of the tables is either a value with a reference, or a rule that leads to other entries. GUAVA's own
``BoundsMinimumDistance`` reads the whole table again at each call, which is too slow for a search, so the rules are
followed here.
"""

from __future__ import annotations

import functools
import threading
from typing import TYPE_CHECKING

from .._basics import libgap_with_guava
from ._parameters import ceiling

if TYPE_CHECKING:
    from sage.libs.gap.element import GapElement

NAME = "Brouwer's tables"

LONGEST_TABULATED = {2: 257, 3: 243, 4: 256}
_LOWER, _UPPER = 0, 1
_loaded: dict[int, list[GapElement]] = {}


def table_bounds(n: int, k: int, q: int) -> tuple[int, int] | None:
    """Return a lower and an upper bound on d_opt[n, k], or ``None`` where the tables say nothing."""
    excess = max(0, n - LONGEST_TABULATED.get(q, 0))
    if excess >= k or not _load(q):
        return None
    # A longer code is shortened into the tables for its upper bound, and padded out of them for its lower bound.
    return _lower(n - excess, k, q) if k <= n - excess else 1, _upper(n - excess, k - excess, q)


def covers(n: int, q: int) -> bool:
    """Say whether the tables can be read and have the codes of this length."""
    return n <= LONGEST_TABULATED.get(q, 0) and _load(q)


def _load(q: int) -> bool:
    # GAP is not safe on other threads. There the answer is what it is without the tables.
    if threading.current_thread() is not threading.main_thread():
        return False
    if q not in _loaded:
        gap = libgap_with_guava()
        if gap is None:
            return False
        gap.BoundsMinimumDistance(7, 3, q)
        _loaded[q] = [gap.eval(f"GUAVA_BOUNDS_TABLE[{side + 1}][{q}]") for side in (_LOWER, _UPPER)]
    return True


def _rule(side: int, n: int, k: int, q: int) -> list[int]:
    """Return the number of the entry's rule and its integer arguments; the list is empty for a trivial entry."""
    row = _loaded[q][side][n - 1]
    if not 1 < k < n - 1 or not libgap_with_guava().ISB_LIST(row, k):  # type: ignore[union-attr]
        return []
    entry = row[k - 1]
    return [int(part) for part in entry if not part.is_string()] if entry.is_list() else [int(entry)]


@functools.cache
def _lower(n: int, k: int, q: int) -> int:
    if k <= 1 or k == n:
        return n if k <= 1 else 1
    if k == 2:
        return n - ceiling(n, q + 1)
    match _rule(_LOWER, n, k, q):
        case [0, d]:
            return d
        case [1]:
            return _lower(n + 1, k + 1, q)
        case [2]:
            return _lower(n + 1, k, q) - 1
        case [3]:
            d = _lower(n - 1, k, q)
            return d + (q == 2 and d % 2 == 1)
        case [4, dual_weight]:
            return _lower(n + dual_weight, k + dual_weight - 1, q)
        case [5, first]:
            return min(2 * _lower(n // 2, first, q), _lower(n // 2, k - first, q))
        case [6, part]:
            return _lower(part, k, q) + _lower(n - part, k, q)
        case [7, length]:
            return ceiling(length - n if length > LONGEST_TABULATED[q] else _lower(length, k + 1, q), q)
        case [20]:
            return _lower(n, k + 1, q)
        case [21, removed, j]:
            return _lower(n + removed, k + removed - 2 * j - 1, q) - 2 * j
        case [22, first, second]:
            parts = (3, first), (2, second), (1, k - first - second)
            return min(factor * _lower(n // 3, dimension, q) for factor, dimension in parts if dimension)
    return 2


@functools.cache
def _upper(n: int, k: int, q: int) -> int:
    if k == 2:
        return n - ceiling(n, q + 1)
    match _rule(_UPPER, n, k, q):
        case [0, d] | [15, d] | [16, d]:
            return d
        case [11]:
            return _upper(n - 1, k - 1, q)
        case [12]:
            return _upper(n - 1, k, q) + 1
        case [13]:
            d = _upper(n + 1, k, q)
            return d - (q == 2 and d % 2 == 1)
        case [14, dual_weight]:
            return _upper(n - dual_weight, k - dual_weight + 1, q)
    return n - k + 1
