"""What an exhaustive search has to offer the planner."""

from __future__ import annotations

import abc
import math
from typing import ClassVar, NamedTuple

from ..._basics import Stop
from .knowledge import Facts
from .rounds import Round
from .subspace import Subspace


class Problem(NamedTuple):
    """``facts`` may grow while the search runs, so a method reads it anew for each round."""

    space: Subspace
    seed: int
    clock: Stop
    facts: Facts
    effort: float = math.inf  # the estimated seconds that the whole search is allowed


class Method(abc.ABC):
    """Makes the rounds of one algorithm for one code. Making the method itself must cost next to nothing."""

    name: ClassVar[str]
    lists_words: ClassVar[bool] = False  # it sees every word up to the weight, and not only a lightest one
    needs_planning: ClassVar[bool] = False  # pricing a round takes more than a formula, so it is asked last
    uses_theorems: ClassVar[bool] = False  # it has no round without facts, so `method=` cannot name it

    def __init__(self, problem: Problem) -> None:
        self.space, self.seed, self.clock, self.facts, self.effort = problem

    @staticmethod
    def obstacle(space: Subspace) -> str | None:
        """Return why the method cannot run on this code, or ``None`` if it can."""
        return None

    @abc.abstractmethod
    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        """Return a round that finds a word of at most this weight if there is one.

        It may answer ``None`` if it does not apply or cannot beat ``to_beat`` seconds, and it spends only a small
        share of those on planning. It raises ``TimeoutError`` when the clock runs out.
        """
