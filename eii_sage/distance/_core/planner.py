"""Estimate what each method would cost on a code, and pick the cheapest."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable, Iterable, Sequence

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
        self,
        space: Subspace,
        methods: Iterable[type[Method]],
        seed: int,
        clock: Stop,
        facts: Facts | None = None,
        effort: float = math.inf,
    ) -> None:
        self._problem = Problem(space, seed, clock, facts or Facts(), effort)
        usable = (method(self._problem) for method in methods if method.obstacle(space) is None)
        self.methods = {method.name: method for method in sorted(usable, key=lambda each: each.needs_planning)}
        self._offers: dict[tuple[str, int, int], Round] = {}
        self._cheapest: dict[tuple[int, int], tuple[Round, float]] = {}  # with the ceiling up to which it holds
        self._corrections: dict[str, float] = {}

    def correct(self, factors: dict[str, float]) -> None:
        """From now on, compare the methods as if their estimates were multiplied by these factors."""
        if factors != self._corrections:
            self._corrections, self._cheapest = factors, {}

    def offer(self, method: str, max_weight: int, to_beat: float = math.inf) -> Round | None:
        """Return one method's round, if it has one. Asking again gives the same object."""
        key = method, max_weight, self._problem.facts.revision
        if key not in self._offers and method in self.methods:
            self._problem.clock.check()
            if (round_ := self.methods[method].round(max_weight, to_beat)) is not None:
                self._offers[key] = round_
        return self._offers.get(key)

    def cheapest(self, max_weight: int, ceiling: float = math.inf) -> Round:
        """Return the cheapest round that rules out the weights up to this one, or finds a word among them.

        Little is spent on planning rounds that cost more than ``ceiling``, and among those the choice may be poor.
        """
        key = max_weight, self._problem.facts.revision
        if key not in self._cheapest or self._cheapest[key][1] < ceiling:
            best, to_beat = None, math.inf
            for name, method in self.methods.items():
                if method.needs_planning and to_beat <= _NOT_WORTH_PLANNING:
                    break
                factor = self._corrections.get(name, 1.0)
                offer = self.offer(name, max_weight, min(to_beat, ceiling) / factor)
                if offer is not None and (best is None or factor * offer.seconds < to_beat):
                    best, to_beat = offer, factor * offer.seconds
            best = best or hopeless_round(next(iter(self.methods)), max_weight)
            self._cheapest[key] = best, math.inf if to_beat <= ceiling else ceiling
        return self._cheapest[key][0]

    def has_quick_round(self, max_weight: int, seconds: float) -> bool:
        """Whether a method that needs no planning is this quick."""
        offers = (self.offer(name, max_weight) for name, method in self.methods.items() if not method.needs_planning)
        return any(offer is not None and offer.seconds <= seconds for offer in offers)

    def deepest(
        self, weights: Sequence[int], seconds: float, cost: Callable[[Round], float], hurry: Stop | None = None
    ) -> Round | None:
        """Return the round for the largest of ``weights`` whose ``cost`` is at most ``seconds``, if there is one.

        Once ``hurry`` has run out, the deepest that is known to fit will do.
        """

        def is_too_long(weight: int) -> bool:
            if fitting and hurry is not None and not hurry.seconds_left():
                return True
            return cost(self.cheapest(weight, 2 * seconds)) > seconds

        # Low weights are quick to plan, so the search gallops up from them.
        fitting, reach = 0, 1
        while fitting + reach <= len(weights) and not is_too_long(weights[fitting + reach - 1]):
            fitting, reach = fitting + reach, 2 * reach
        fitting = bisect.bisect_left(weights, True, fitting, min(len(weights), fitting + reach - 1), key=is_too_long)
        return self.cheapest(weights[fitting - 1], 2 * seconds) if fitting else None
