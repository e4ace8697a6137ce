"""How a structured code helps the search without the engine knowing its class."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..._basics import Code, Vector, to_integers
from .._core.knowledge import Confinement, Knowledge
from .._core.subspace import weight_of
from .._result import DistanceResult
from .._running.engine import Resources


class Hints:
    """``effort`` is the estimated seconds that the whole search is allowed."""

    def __init__(
        self,
        code: Code,
        known: Knowledge,
        resources: Resources,
        search: Callable[..., DistanceResult],
        seed: int,
        effort: float,
    ) -> None:
        self._code, self._known, self._search = code, known, search
        self._scheduler, self._clock, self._bar = resources.scheduler, resources.scheduler.clock, resources.bar
        self.seed, self.effort = seed, effort

    @property
    def is_settled(self) -> bool:
        return self._known.is_settled

    @property
    def goal(self) -> int:
        """The lower bound that would end the search."""
        return self._known.goal

    @property
    def upper(self) -> int:
        return self._known.upper

    @property
    def should_stop(self) -> bool:
        """Whether the search is settled, or has a witness and no time left."""
        return self._known.is_settled or (self._known.witness is not None and not self._clock.seconds_left())

    def prove(self, lower: int, steps: Sequence[str]) -> None:
        """Report a lower bound whose hypotheses have been checked on this code."""
        self._known.prove(lower, steps, by_theorem=True)

    def confine(self, block_length: int, most_blocks: Callable[[int], int]) -> None:
        """Report that a word of weight at most w touches at most ``most_blocks(w)`` blocks of consecutive positions."""
        self._known.facts.add(Confinement(block_length, most_blocks))

    def offer(self, word: Vector, origin: str) -> None:
        """Report a Sage vector, which is tested for membership before it is believed."""
        entries = to_integers(word)
        if 0 < weight_of(entries, self._known.symbol_size) < self.upper:
            if word not in self._code:
                raise RuntimeError(f"internal error: the word {origin} is not in the code")
            self._known.offer(entries, origin)

    def search(self, code: Code, *, effort: float, is_subcode: bool = False) -> DistanceResult:
        """Search another code within the same time limit, for at most ``effort`` estimated seconds.

        The search of a subcode, with or without zero columns, starts from this code's lower bound. It is only after
        a witness, so it spends no time on theorems.
        """
        lower = self._known.lower if is_subcode else 1
        # A bound is a product of several components' distances, so one of them must not take all the time.
        with self._scheduler.limited_to(0.7 if effort >= self.effort else 0.25):
            return self._search(code, effort=min(effort, self.effort), lower=lower, use_theorems=not is_subcode)

    def show(self, activity: str) -> None:
        self._bar.restart(None, f"{self._known}, {activity}")
        self._bar.update(0)
