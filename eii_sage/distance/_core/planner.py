"""Estimate what each method would cost on a code, and pick the cheapest."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable

from ..._basics import Stop
from .knowledge import Facts
from .method import Method, Problem
from .rounds import Round, hopeless_round
from .subspace import Subspace

# Below this, planning a round costs more than it could save.
_NOT_WORTH_PLANNING = 1e-3


class Planner:
    """Offers rounds for one code, by those of the given methods that can run on it."""

    def __init__(
        self, space: Subspace, methods: Iterable[type[Method]], seed: int, clock: Stop, facts: Facts | None = None
    ) -> None:
        self._problem = Problem(space, seed, clock, facts or Facts())
        usable = (method(self._problem) for method in methods if method.obstacle(space) is None)
        self.methods = {method.name: method for method in sorted(usable, key=lambda each: each.needs_planning)}
        self._cheapest: dict[tuple[int, int], Round] = {}

    def again(self, method: str, max_weight: int) -> Round | None:
        """Return the round that an earlier search chose, if it is still on offer."""
        return self.methods[method].round(max_weight) if method in self.methods else None

    def cheapest(self, max_weight: int) -> Round:
        """Return the cheapest round that rules out the weights up to this one, or finds a word among them."""
        key = max_weight, self._problem.facts.revision
        if key not in self._cheapest:
            best: Round | None = None
            for method in self.methods.values():
                to_beat = math.inf if best is None else best.seconds
                if method.needs_planning and to_beat <= _NOT_WORTH_PLANNING:
                    break
                offer = method.round(max_weight, to_beat)
                if offer is not None and (best is None or offer.seconds < to_beat):
                    best = offer
            self._cheapest[key] = best or hopeless_round(next(iter(self.methods)), max_weight)
        return self._cheapest[key]

    def has_quick_round(self, max_weight: int, seconds: float) -> bool:
        """Whether a method that needs no planning is this quick."""
        offers = (method.round(max_weight, seconds) for method in self.methods.values() if not method.needs_planning)
        return any(offer is not None and offer.seconds <= seconds for offer in offers)

    def deepest(self, weights: range, seconds: float) -> Round:
        """Return the round for the largest of ``weights`` that fits in ``seconds``, or for the first if none does."""
        fitting = bisect.bisect_right(weights, seconds, key=lambda weight: self.cheapest(weight).seconds)
        return self.cheapest(weights[max(0, fitting - 1)])
