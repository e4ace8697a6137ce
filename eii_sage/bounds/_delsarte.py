"""Delsarte's bound on any code: the linear programme for rows of one symbol."""

from __future__ import annotations

import threading

from ._budget import Budget
from ._local_codes import single_symbols
from ._programme import find_certificate

NAME = "Delsarte's bound"

_LONGEST = 1024


def delsarte_dimension(n: int, d: int, q: int, known: int, budget: Budget) -> int:
    """Return a bound on the dimension at length n and distance d. It is ``known`` unless a smaller one is proved."""
    # Sage's fields are not safe on other threads.
    if n > _LONGEST or threading.current_thread() is not threading.main_thread():
        return known
    found = find_certificate(single_symbols(q), n, d, known, budget)
    return found.dimension if found else known


def delsarte_distance(n: int, k: int, q: int, reached: int, known: int) -> int:
    """Return a bound on the distance of an [n, k] code, between one that is ``reached`` and a ``known`` bound."""
    budget, step = Budget(1), 1
    # The known bound is often close, so the steps down from it start small.
    while reached < known:
        tried = max(known + 1 - step, (reached + known + 1) // 2)
        if delsarte_dimension(n, tried, q, k, budget) < k:
            known, step = tried - 1, 2 * step
        else:
            reached = tried
    return known
