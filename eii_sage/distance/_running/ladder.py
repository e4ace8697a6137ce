"""Choose the next round, so that the search has a good lower bound whenever it is stopped.

Cheap rounds come first, each many times as long as all the work before it. The last, which would settle the distance,
follows as soon as it is in reach. If it does not fit the time that is left, the deepest round that fits replaces it.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from .._core.planner import Planner
from .._core.rounds import HOPELESS_SECONDS, Round

_GROWTH = 12
_FIRST_ROUND = 0.01
# A last round this short is run at once.
_SHORT_ROUND = 0.3
# The rest of the time is for sampling, and for an estimate that is too low.
_DEEPEST_SHARE = 0.7


class Budget(NamedTuple):
    """Processor seconds: those spent, and those that the limits leave. Work that is cut short may be ``resumable``."""

    spent: float
    left: float
    is_resumable: bool = False


def next_round(planner: Planner, weights: range, cost: Callable[[Round], float], budget: Budget) -> Round | None:
    """Return the round that rules out some of ``weights`` next, or ``None`` if none is worth beginning."""
    last = planner.cheapest(weights[-1])
    to_finish, patience = cost(last), max(_FIRST_ROUND, _GROWTH * budget.spent)

    def deepest(seconds: float) -> Round | None:
        return planner.deepest(weights, lambda round_: cost(round_) <= seconds)

    if to_finish <= min(budget.left, HOPELESS_SECONDS):
        is_risky = to_finish > budget.left / 4
        if not is_risky and to_finish <= max(_SHORT_ROUND, patience):
            return last
        # A round that only just fits may overrun, so a fair bound is secured first.
        spare = min(to_finish / 4, (budget.left - to_finish) / 2) if is_risky else to_finish / _GROWTH
        first = deepest(min(patience, spare)) or (deepest(spare) and planner.cheapest(weights[0]))
        return first or last
    share = _DEEPEST_SHARE / 2 if budget.is_resumable else _DEEPEST_SHARE
    final = min(share * budget.left, HOPELESS_SECONDS)
    # A rung close to the final one would only take its time.
    round_ = deepest(min(patience, final / 5)) or deepest(min(final, 5 * patience))
    if round_ is None:
        round_ = planner.cheapest(weights[0])
        if budget.is_resumable:
            return next_round(planner, weights, cost, Budget(budget.spent, float("inf")))
        if cost(round_) > min(1.1 * budget.left, HOPELESS_SECONDS):
            return None
    return round_
