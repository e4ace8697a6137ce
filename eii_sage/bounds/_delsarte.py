"""Delsarte's bound on any code: the linear programme for rows of one symbol."""

from __future__ import annotations

import functools
import threading

from . import _brouwer
from ._budget import Budget
from ._local_codes import single_symbols
from ._programme import find_certificate

NAME = "Delsarte's bound"
SHORT = 40  # up to this length a programme takes hundredths of a second

_LONGEST = 1024
_PROGRAMMES_IF_LONG = 3


def applies(n: int, q: int, tables: bool) -> bool:
    """Say whether to use the bound. The tables are sharper, and who turns them off gets it only where it is quick."""
    # Sage's fields are not safe on other threads.
    if n > _LONGEST or threading.current_thread() is not threading.main_thread():
        return False
    if tables:
        return not _brouwer.covers(n, q)
    return n <= SHORT or n > _brouwer.LONGEST_TABULATED.get(q, 0)


@functools.lru_cache(maxsize=1 << 12)
def delsarte_dimension(n: int, d: int, q: int) -> int:
    """Return a bound on the dimension at length n and distance d, which is Singleton's if no better one is proved."""
    budget = Budget(1)
    budget.spent = budget.left // 2
    found = find_certificate(single_symbols(q), n, d, n - d + 1, budget)
    return found.dimension if found else n - d + 1


def delsarte_distance(n: int, k: int, q: int, reached: int, known: int) -> int:
    """Return a bound on the distance of an [n, k] code, between one that is ``reached`` and a ``known`` bound."""
    # The known bound is often close, so the steps down from it start small.
    for attempt in range(n if n <= SHORT else _PROGRAMMES_IF_LONG):
        if reached >= known:
            break
        tried = max(known + 1 - 2**attempt, (reached + known + 1) // 2)
        if delsarte_dimension(n, tried, q) < k:
            known = tried - 1
        else:
            reached = tried
    return known
