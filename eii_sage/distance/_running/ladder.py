"""Choose the next round, so that the search has a good lower bound whenever it is stopped.

Cheap rounds come first, each many times as long as all the work before it. The last, which would settle the distance,
follows as soon as it is in reach. If it does not fit the time that is left, the deepest round that fits replaces it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..._basics import Stop
from .._core.planner import Planner
from .._core.rounds import HOPELESS_SECONDS, Round

_GROWTH = 12
_FIRST_ROUND = 0.01
# A last round this short is run at once.
_SHORT_ROUND = 1.0
# The rest of the time is for sampling, and for an estimate that is too low.
_DEEPEST_SHARE = 0.7


class Budget(NamedTuple):
    """Processor seconds: those spent, and those that the limits leave. Work that is cut short may be resumable."""

    spent: float
    spent_on_rounds: float
    left: float
    is_resumable: bool

    @property
    def ceiling(self) -> float:
        """A round with a higher estimate is not worth planning: it cannot fit, or much other work comes first."""
        in_sight = 4.0 ** math.ceil(math.log(300 * (self.spent + _FIRST_ROUND) * (1 + self.spent) ** 2, 4))
        return in_sight if self.is_resumable else min(in_sight, 1.5 * self.left)


def next_round(
    planner: Planner, weights: Sequence[int], cost: Callable[[Round], float], budget: Budget, hurry: Stop | None = None
) -> Round | None:
    """Return the round that rules out some of ``weights`` next, or ``None`` if none is worth beginning."""
    last = planner.cheapest(weights[-1], budget.ceiling)
    to_finish, patience = cost(last), max(_FIRST_ROUND, _GROWTH * budget.spent_on_rounds)

    def deepest(seconds: float) -> Round | None:
        return planner.deepest(weights, seconds, cost, hurry)

    def shallowest(seconds: float) -> Round | None:
        round_ = planner.cheapest(weights[0], 2 * seconds)
        return round_ if cost(round_) <= min(seconds, HOPELESS_SECONDS) else None

    if to_finish <= min(budget.left, HOPELESS_SECONDS):
        is_risky = to_finish > budget.left / 4
        if not is_risky and to_finish <= max(_SHORT_ROUND, _GROWTH * budget.spent):
            return last
        # A round that only just fits may overrun, so a fair bound is secured first.
        spare = min(to_finish / 4, (budget.left - to_finish) / 2) if is_risky else to_finish / _GROWTH
        return deepest(min(patience, spare)) or shallowest(spare) or last
    final = min(_DEEPEST_SHARE * budget.left / (2 if budget.is_resumable else 1), HOPELESS_SECONDS)
    # A rung close to the final one would only take its time.
    if round_ := deepest(min(patience, final / 5)) or deepest(min(final, 5 * patience)):
        return round_
    if budget.is_resumable:
        return next_round(planner, weights, cost, budget._replace(left=math.inf, is_resumable=False), hurry)
    return shallowest(1.1 * budget.left)
